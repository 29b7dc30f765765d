//! This module writes one page of HTML that shows the rules and what they do, and needs no other
//! file.

mod failures;
mod html;

use std::path::Path;

use super::page::Page;
use crate::analysis::{Analysis, Finding, Phrase};
use crate::base::words::{self, counted, thousands};
use crate::base::{Proceed, Result, disk};
use crate::engine::RuleVerdict;
use crate::picture::{Floor, Picture, frame, size};
use crate::plan::{Item, Plan, PlanSet};
use crate::review::{Marks, Outcome};
use crate::rule::sentence::{Outline, sentence};
use crate::rule::{Kind, Rule};
use crate::space::{Limits, Origin};
use html::{Html, tag, text, worded};

const SAMPLES_FOR_A_RULE: usize = 4;
const SURVIVORS: usize = 32;
const MOST_FINDINGS: usize = 100;
const KEY: &str = "A plan is drawn with its machine zones at the top and its bays at the foot. Grey \
    zones are dense, a cross means double height, a warm tint the great room, and a bar the public end. \
    An orange outline marks the trays that break a rule. In a rule, pale grey means any.";

const ROOM_KEY: &str = "A plan is drawn with its front at the foot, a green mark at its front door and its stair in grey. An orange outline marks the rooms that break a rule.";

const FLOORS_KEY: &str = "A plan is drawn with its front at the foot, and its storeys side by side. Orange marks the rooms that break a rule, and the way that was measured.";

/// A report is made from an outcome and an analysis of the same rules.
struct Report<'a> {
    outcome: &'a Outcome,
    /// Floor plans have no space to analyse.
    analysis: Option<&'a Analysis>,
}

/// What is in an `earlier` analysis is not worked out again.
pub fn report(
    title: &str,
    origin: &Origin,
    outcome: &Outcome,
    earlier: Option<&Analysis>,
    proceed: Proceed<'_>,
) -> Result<String> {
    let file = &outcome.file;
    let analysis = (!file.has_floors())
        .then(|| Analysis::new(file.clone(), earlier, Limits::default(), proceed))
        .transpose()?;
    let report = Report { outcome, analysis: analysis.as_ref() };
    let rules = file.rules.iter().enumerate().map(|(index, rule)| report.rule(index, rule));
    let key = match file.item() {
        _ if file.has_floors() => FLOORS_KEY,
        Item::Room => ROOM_KEY,
        Item::Tray | Item::Zone => KEY,
    };
    let body = [
        worded("h1", title),
        report.totals(origin),
        report.overview(),
        report.pins(),
        if file.has_floors() { failures::section(outcome) } else { Html::default() },
        worded("h2", "The rules"),
        worded("p class=\"quiet\"", key),
        rules.collect(),
        analysis
            .iter()
            .flat_map(|analysis| [worded("h2", "Findings"), report.findings(analysis)])
            .collect(),
        worded("h2", "The survivors"),
        report.survivors(),
    ];
    Ok(html::document(title, body))
}

fn outline(Outline { text: words, below }: &Outline) -> Html {
    let items = below.iter().map(|item| tag("li", [outline(item)]));
    [text(words)].into_iter().chain((!below.is_empty()).then(|| tag("ul", items))).collect()
}

impl Report<'_> {
    fn totals(&self, origin: &Origin) -> Html {
        let (all, kept) = (self.outcome.plans.library.len(), self.outcome.verdicts.kept_count);
        let figures = [(all, "plans"), (kept, "kept"), (all - kept, "pruned")];
        let figure = |(number, noun)| tag("div", [worded("b", thousands(number)), text(noun)]);
        let source = match origin {
            Origin::Files(paths, _) => {
                let names = paths
                    .iter()
                    .map(|path| path.file_name().unwrap_or(path.as_os_str()).display().to_string());
                format!("read from {}", words::some_of(names.collect(), 5))
            }
            Origin::Houses => "traced by a model from old pattern books".to_owned(),
            Origin::Space(_) if let Some(style) = &self.outcome.file.style => {
                format!("derived by the grammar of {}", words::with_article(&style.grammar.title))
            }
            Origin::Space(sampling) => {
                format!("generated from the space, with seed {}", sampling.seed)
            }
        };
        let whole = self.analysis.map(|Analysis { space, kept, .. }| {
            format!(
                " The whole space has {} plans, of which the rules keep {} ({}).",
                space.brief(),
                kept.brief(),
                kept.share_of(space)
            )
        });
        let words = format!("These plans were {source}.{}", whole.unwrap_or_default());
        Html::from_iter([
            tag("div class=\"totals\"", figures.map(figure)),
            worded("p class=\"quiet\"", words),
        ])
    }

    fn overview(&self) -> Html {
        let all = self.outcome.plans.library.len().max(1);
        let row = |(index, rule): (usize, &Rule)| {
            let verdict = self.outcome.verdicts.rule(index)?;
            let prunes =
                |number| rule.kind.prunes_when().map_or(String::new(), |_| thousands(number));
            let numbers =
                [thousands(verdict.matches), prunes(verdict.prunes), prunes(verdict.prunes_alone)];
            let bar =
                rule.kind.prunes_when().map(|_| html::bar(verdict.prunes as f64 / all as f64));
            let cells =
                [tag("td", [html::link(index, &rule.name)]), worded("td", rule.weighted_kind())];
            let numbers = numbers.map(|number| worded("td class=\"number\"", number));
            Some(tag("tr", cells.into_iter().chain(numbers).chain([tag("td", bar)])))
        };
        let numbers =
            ["matches", "prunes", "alone"].map(|word| worded("th class=\"number\"", word));
        let headings = ["rule", "kind"].map(|word| worded("th", word)).into_iter().chain(numbers);
        let head = tag("thead", [tag("tr", headings.chain([tag("td", [])]))]);
        let table = tag("table", [head, tag("tbody", self.outcome.file.active().filter_map(row))]);
        Html::from_iter([
            table,
            worded("p class=\"quiet\"", "“Alone” counts the plans that no other rule prunes."),
        ])
    }

    fn pins(&self) -> Html {
        let lines = self.outcome.pins.broken().map(|(pin, check)| {
            let (id, fate, cause) =
                (&pin.plan.id, pin.must_be.word(), check.cause(&self.outcome.file));
            worded("p class=\"broken\"", format!("Pinned plan {id} must be {fate}, but {cause}."))
        });
        lines.collect()
    }

    fn rule(&self, index: usize, rule: &Rule) -> Html {
        let file = &self.outcome.file;
        let heading =
            tag("h3", [text(&rule.name), worded("span class=\"kind\"", rule.kind_words())]);
        let note = rule.note.iter().map(|note| worded("p class=\"quiet note\"", note)).collect();
        let words = tag("div", [outline(&sentence(rule, file.terms()))]);
        let drawn = tag("div class=\"rule\"", [html::drawing(&Page::blocks(rule, file)), words]);
        let effect = match self.outcome.verdicts.rule(index) {
            Some(verdict) => self.effect(index, rule, verdict),
            None => worded("p class=\"quiet\"", "This rule is a draft."),
        };
        html::target(index, [heading, note, drawn, effect])
    }

    /// Plans that no other rule prunes come first, as they show most plainly what this one is for.
    fn effect(&self, index: usize, rule: &Rule, verdict: &RuleVerdict) -> Html {
        let verdicts = &self.outcome.verdicts;
        let (words, plans) = match rule.kind {
            Kind::Generate if !rule.off && verdict.matches == self.outcome.plans.library.len() => {
                ("It shapes the space, and every plan here matches it.".to_owned(), Vec::new())
            }
            Kind::Generate | Kind::Match | Kind::Prefer | Kind::Avoid => (
                format!("It matches {}.", counted(verdict.matches, "plan")),
                self.first(&verdict.matching, SAMPLES_FOR_A_RULE),
            ),
            Kind::Prune | Kind::Require => {
                let alone = verdicts.pruned_only_by(verdict);
                let mut plans = self.first(&alone, SAMPLES_FOR_A_RULE);
                let shared = verdicts.pruned_by(verdict).without(&alone);
                plans.extend(self.first(&shared, SAMPLES_FOR_A_RULE - plans.len()));
                let verb = if rule.off { "If it were on, it would prune" } else { "It prunes" };
                let (all, alone) =
                    (counted(verdict.prunes, "plan"), thousands(verdict.prunes_alone));
                (format!("{verb} {all}, and {alone} of them alone."), plans)
            }
        };
        let cards =
            plans.iter().map(|plan| self.card(plan, &self.outcome.marks(index, &[], plan), None));
        Html::from_iter([worded("p class=\"quiet\"", words), tag("div class=\"plans\"", cards)])
    }

    fn findings(&self, analysis: &Analysis) -> Html {
        let rare: Vec<Finding> = analysis.rare(self.outcome).collect();
        let all: Vec<&Finding> = analysis.worth_reporting().iter().chain(&rare).collect();
        let phrase = |phrase| match phrase {
            Phrase::Words(words) => text(words.replace('`', "")),
            Phrase::Rule(rule) => html::link(rule, &analysis.file().rules[rule].name),
        };
        let shown = all.iter().take(MOST_FINDINGS).map(|finding| {
            let words = tag("p", finding.phrases(analysis.file()).into_iter().map(phrase));
            let example = finding.example.iter().map(|example| {
                let marks = Marks { deciding: analysis.outline(finding), ..Marks::default() };
                self.card(&example.plan, &marks, finding.caption())
            });
            tag("div class=\"finding\"", [words].into_iter().chain(example))
        });
        let lead = match all.len() {
            0 => "No rule repeats, hides or contradicts another.".to_owned(),
            1..=MOST_FINDINGS => "These speak of every plan of the space.".to_owned(),
            all => format!(
                "The first {MOST_FINDINGS} of {}. They speak of every plan of the space.",
                thousands(all)
            ),
        };
        [worded("p class=\"quiet\"", lead)].into_iter().chain(shown).collect()
    }

    fn survivors(&self) -> Html {
        let verdicts = &self.outcome.verdicts;
        let lead = match verdicts.kept_count {
            0 => "No plan is kept.".to_owned(),
            1..=SURVIVORS => "All the plans that are kept.".to_owned(),
            all => format!("The first {SURVIVORS} of the {} that are kept.", counted(all, "plan")),
        };
        let plans = self.first(&verdicts.kept, SURVIVORS);
        let cards = plans.iter().map(|plan| self.card(plan, &Marks::default(), None));
        Html::from_iter([worded("p class=\"quiet\"", lead), tag("div class=\"plans\"", cards)])
    }

    fn first(&self, set: &PlanSet, most: usize) -> Vec<Plan> {
        let library = &self.outcome.plans.library;
        library.members(set).take(most.min(set.count())).map(|plan| library.plan(plan)).collect()
    }

    fn card(&self, plan: &Plan, marks: &Marks, caption: Option<String>) -> Html {
        let (mut picture, unit) = (Picture::default(), self.outcome.file.unit());
        let floor = Floor::new(plan, frame(4.0, 6.0, 184.0, 98.0), unit);
        floor.draw(&mut picture);
        floor.mark(&mut picture, marks);
        let caption = caption.unwrap_or_else(|| {
            format!("{} · {} · {}", plan.id, unit.label(plan.extent()), unit.area(plan.area()))
        });
        let page = Page::single(&caption, picture, size(192.0, 106.0));
        tag("figure", [html::drawing(&page), worded("figcaption", caption)])
    }
}

/// Whether the file is an earlier report, by its head and its own style sheet.
pub fn is_report(path: &Path) -> bool {
    let start = String::from_utf8_lossy(&disk::start_of(path)).into_owned();
    start.starts_with("<!doctype html>\n<html lang=\"en\">\n")
        && start.contains("</title>\n<style>\n* { box-sizing: border-box; }\n")
}
