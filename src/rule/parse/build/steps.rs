//! This module builds the brief, and the rules of the steps that follow a plan.

use super::super::{Pair, Parts, Token, span, values};
use super::{Builder, labels};
use crate::base::{Problem, words};
use crate::plan::Measure;
use crate::rule::{Brief, BriefLine, Comments, Demand, RuleFile, Step};

impl Builder<'_> {
    pub(super) fn step(&mut self, pair: Pair<'_>, mut comments: Comments) -> RuleFile {
        let mut parts = Parts::of(pair);
        let step = values::keyword(&parts.take(), &Step::ALL, Step::word);
        self.open(&mut comments, &mut parts);
        let mut inner = Builder::new(std::mem::take(&mut self.comments), step.schema());
        inner.file = RuleFile::of_step(step);
        inner.item = Some(inner.file.item());
        if let Some(labels) = inner.accept(labels(&parts)) {
            inner.labels = labels;
            let items = parts.0.clone().take_while(|item| item.as_rule() != Token::close);
            items.for_each(|item| inner.item(item, false));
        }
        inner.check_references();
        inner.check_pins();
        inner.close(&mut comments, &mut parts);
        inner.file.footer = std::mem::take(&mut comments.closing);

        self.comments = inner.comments;
        self.problems.extend(inner.problems);
        self.later_holes.extend(inner.holes.into_iter().map(|(rule, place)| (step, rule, place)));
        RuleFile { step_comments: comments, ..inner.file }
    }

    /// The line `unit` may stand anywhere, so the steps learn of it last.
    pub(super) fn share_unit(&mut self) {
        if let Some((unit, _)) = self.file.unit {
            self.file.set_unit(unit);
        }
    }

    pub(super) fn brief(&mut self, pair: Pair<'_>, comments: Comments) -> Brief {
        let (mut brief, mut parts) = (Brief { lines: Vec::new(), comments }, Parts::of(pair));
        self.open(&mut brief.comments, &mut parts);
        while let Some(line) = parts.optional(Token::brief_line) {
            let (place, mut comments) = (span(&line), Comments::default());
            self.surround(&mut comments, &place);
            let Some(line) = self.accept(self.brief_line(line)) else { continue };
            if brief.lines.iter().any(|(earlier, _)| earlier.word() == line.word()) {
                self.problems.push(values::given_twice(line.word()).at(place));
            }
            brief.lines.push((line, comments));
        }
        self.close(&mut brief.comments, &mut parts);
        brief
    }

    fn brief_line(&self, line: Pair<'_>) -> Result<BriefLine, Problem> {
        let (place, mut parts) = (span(&line), Parts::of(line));
        let (word, _, value) = (parts.take(), parts.take(), parts.optional(Token::value));
        let names: Vec<String> =
            parts.0.map(|name| values::string(&name)).collect::<Result<_, _>>()?;
        let demand = Demand::ALL.into_iter().find(|demand| demand.word() == word.as_str());
        let expected = |what: &str, example: &str| {
            let word = word.as_str();
            Err(Problem::new(format!("`{word}` takes {what}"))
                .hint(format!("write, say, `{word}: {example}`"))
                .at(place.clone()))
        };
        match (word.as_str(), demand, value, &names[..]) {
            (_, Some(demand), value, _) => {
                match value.map(|value| values::bounds(Measure::FLOORS, value)) {
                    Some(Ok(bounds)) => Ok(BriefLine::Within(demand, bounds)),
                    _ => expected("a number above 0, or a rising range", "1..2"),
                }
            }
            (Brief::TILES, _, _, [name]) => {
                Ok(BriefLine::Tiles(name.clone(), self.folder.join(name)))
            }
            (Brief::TILES, ..) => expected("the name of one file, in quotes", "\"own.tiles\""),
            (Brief::OFF, _, None, _) => Ok(BriefLine::Off(names)),
            (Brief::OFF, ..) => expected("the names of tiles, in quotes", "\"Twin beds\""),
            (other, ..) => {
                let known =
                    [&Demand::ALL.map(Demand::word)[..], &[Brief::TILES, Brief::OFF]].concat();
                Err(Problem::new(format!("a brief has no line `{other}`"))
                    .hint(words::suggest(other, &known))
                    .at(span(&word)))
            }
        }
    }
}
