//! This module says in one sentence what a rule finds in a plan, and which trays decide it.

use super::reading::{Reading, against};
use super::{Explainer, Reason, View, distance, miss, steps, sums};
use crate::base::words;
use crate::engine::Program;
use crate::plan::{Field, Measure, Number, Plan, ROOMS, Value};
use crate::rule::edit::below;
use crate::rule::sentence::{self, item_name};
use crate::rule::{Block, Condition, Form, Pattern, RuleFile};

/// More facts than this do not make a sentence that can be read.
const MOST_FACTS: usize = 3;
/// A longer chain of `use` is named, and not followed.
const MOST_USES: usize = 8;

/// Says why a rule matches the plan, or why it does not. A draft has no reason.
pub fn reason(file: &RuleFile, program: &Program, rule: usize, plan: &Plan) -> Option<Reason> {
    program.rule(rule)?;
    let (explainer, mut facts) = (Explainer::new(file, program, rule, plan), Vec::new());
    explainer.gather(&explainer.view((0..plan.len()).collect()), &[], 0, &mut facts);
    let trays = (0..plan.len()).map(|tray| facts.iter().any(|fact| fact.trays[tray])).collect();
    let way =
        facts.iter().map(|fact| &fact.way).find(|way| !way.is_empty()).cloned().unwrap_or_default();
    let mut clauses = Vec::from_iter(facts.into_iter().map(|fact| fact.words));
    if clauses.len() > MOST_FACTS {
        clauses.splice(MOST_FACTS.., ["so on".to_owned()]);
    }
    let last = clauses.pop()?;
    let words =
        if clauses.is_empty() { last } else { format!("{}, and {last}", clauses.join(", ")) };
    Some(Reason { words, trays, way })
}

impl<'a> Explainer<'a> {
    /// Adds the facts that make the claim at a path come out as it does.
    fn gather(&self, view: &View<'a>, path: &[usize], uses: usize, facts: &mut Vec<Reason>) {
        if facts.len() > MOST_FACTS {
            return;
        }
        let (block, reading) = (&self.root[path], self.reading(view, false));
        let holds = reading.holds(path);
        match &block.form {
            Form::Not => self.gather(view, &below(path, 0), uses, facts),
            Form::All | Form::Any => {
                let parts = (0..block.parts.len()).map(|part| below(path, part));
                for part in parts.filter(|part| reading.holds(part) == holds) {
                    self.gather(view, &part, uses, facts);
                }
            }
            Form::Use(name)
                if let Some(rule) = self.file.position(name).filter(|_| uses < MOST_USES) =>
            {
                let used = Explainer::new(self.file, self.program, rule, self.plan);
                used.gather(&used.view(view.items.clone()), &[], uses + 1, facts);
            }
            Form::Along(row) if let Some(own) = self.deciding_row(row, path, false) => {
                let first = facts.len();
                self.gather(&own, &below(path, 0), uses, facts);
                facts[first].words.insert_str(0, &format!("{}, ", row.in_words()));
            }
            _ => {
                let fact = self.fact(reading, path, holds);
                facts.push(Reason { trays: reading.spread(&fact.trays), ..fact });
            }
        }
    }

    /// Its trays are those of the row that is being read.
    fn fact(&self, reading: Reading<'_>, path: &[usize], holds: bool) -> Reason {
        let (block, terms) = (&self.root[path], self.file.terms());
        let trays = reading.evidence(path);
        let place = if trays.contains(&true) {
            format!(" ({})", reading.words(&trays))
        } else {
            String::new()
        };
        let stated = || {
            let vague =
                if holds { "it has what is drawn" } else { "it does not have what is drawn" };
            sentence::statement(block, holds, terms).unwrap_or(vague.to_owned())
        };
        let words = match &block.form {
            Form::Distance(settings) if let Some(link) = settings.link => {
                return steps::fact(reading, block, settings, link, path, terms);
            }
            Form::Distance(settings) => {
                return distance::fact(reading, block, settings, path, terms);
            }
            Form::Total(..) | Form::Share { .. } => sums::fact(reading, block, path, terms),
            Form::Count(condition) => {
                let count = Number::from(trays.iter().filter(|&&is| is).count() as u32);
                let noun = item_name(&block.parts[0], "counted", terms);
                let found = noun.amount(&Condition::exactly(count)).replacen("exactly ", "", 1);
                format!("it has {found}{place}, {}", against(condition, holds, Condition::in_words))
            }
            _ if !holds && let Some(misses) = self.misses(block, reading) => {
                return self.nearest_fact(stated(), block, reading, &misses);
            }
            Form::Item(pattern)
                if holds && let Some(words) = self.measured_rooms(pattern, reading, &trays) =>
            {
                words
            }
            _ => stated() + &place,
        };
        Reason { words, trays, way: Vec::new() }
    }

    /// Gives the sizes of the rooms that fit a pattern about sizes, as in "the bedroom has 72 sq ft".
    fn measured_rooms(
        &self,
        pattern: &Pattern,
        reading: Reading<'_>,
        marks: &[bool],
    ) -> Option<String> {
        let rooms = self.plan.rooms.as_ref().filter(|rooms| rooms.floor_plan().is_some())?;
        let measures =
            Vec::from_iter(ROOMS.measures().filter(|&measure| pattern.bounds(measure).is_some()));
        let sizes = |room: usize| {
            let size = |&measure: &Measure| match self.plan.value(room, Field::Measure(measure))? {
                Value::Length(_, length) => {
                    Some(format!("{} {}", measure.0.name, measure.label(length, self.unit)))
                }
                Value::Choice(..) => None,
            };
            format!(
                "the {}, with {}",
                rooms.name(room),
                words::list(measures.iter().filter_map(size), "and")
            )
        };
        let marked =
            reading.items.iter().zip(marks).filter(|(_, is)| **is).map(|(&room, _)| sizes(room));
        let stated = sentence::statement(
            &Block::fresh(Form::Item(pattern.clone())),
            true,
            self.file.terms(),
        )?;
        (!measures.is_empty())
            .then(|| format!("{stated} ({})", Vec::from_iter(marked.take(MOST_FACTS)).join("; ")))
    }

    fn misses(&self, block: &Block, reading: Reading<'_>) -> Option<Vec<miss::Miss>> {
        match &block.form {
            Form::Item(pattern) => Some(vec![miss::nearest(pattern, reading)?]),
            form => miss::nearest_row(block, reading).filter(|_| form.is_row()),
        }
    }

    fn nearest_fact(
        &self,
        lack: String,
        block: &Block,
        reading: Reading<'_>,
        misses: &[miss::Miss],
    ) -> Reason {
        let wrong = Vec::from_iter(misses.iter().filter(|miss| !miss.values.is_empty()));
        let is = |miss: &&miss::Miss| {
            let noun = sentence::with_values(&miss.values, self.file.terms());
            format!("{} is {noun}", reading.run_words(&(miss.at..miss.at + 1)))
        };
        let has_place =
            block.form == Form::Neighbours && block.parts.iter().any(|part| part.edge().is_some());
        let lead = if has_place { "as" } else { "and where it comes nearest," };
        Reason {
            words: format!(
                "{lack}, {lead} {}",
                words::some_of(wrong.iter().map(is).collect(), MOST_FACTS)
            ),
            trays: (0..reading.items.len())
                .map(|at| wrong.iter().any(|miss| miss.at == at))
                .collect(),
            way: Vec::new(),
        }
    }
}
