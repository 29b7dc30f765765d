//! This module reports where Prolog and the engine disagree.

use std::collections::{BTreeMap, BTreeSet};

use super::Trial;
use super::session::Answers;
use crate::base::words;
use crate::engine::Verdicts;
use crate::plan::{Library, Plan};
use crate::prolog;
use crate::rule::{RuleFile, Test};

const MOST_EXAMPLES: usize = 3;

/// A report says on which plans Prolog and the engine differ.
#[derive(Debug, Clone)]
pub struct Report {
    /// How many were compared.
    pub plans: usize,
    /// How many were not, as the host has no word for one of their values.
    pub left_out: usize,
    /// One such value.
    pub without_word: Option<Test>,
    /// On how many there is any difference.
    pub differing: usize,
    pub differences: Vec<Difference>,
    /// What Prolog said while it loaded hand-written rules, and any advice on the host file.
    pub warnings: Vec<String>,
}

/// A difference holds the plans on which Prolog differs about one thing, in one direction.
#[derive(Debug, Clone)]
pub struct Difference {
    pub topic: Topic,
    /// The engine's answer: that the rule matches, or that the plan is pruned.
    pub ours: bool,
    pub plans: usize,
    /// The shortest, each with the rules that prune it.
    pub examples: Vec<(Plan, Vec<usize>)>,
}

/// The topic is what a difference is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Rule(usize),
    Fate,
    /// Only Prolog ever "says" this, as it compares the two scores itself.
    Score,
}

impl Report {
    pub fn conclusion(&self, trial: &Trial<'_>, theirs: &str) -> String {
        let system = trial.system.title();
        let plans = words::counted(self.plans, "plan");
        let verdict = match (self.differing, trial.subject.is_old()) {
            (0, true) => format!("agrees with the drawn rules on the fate of {plans}"),
            (0, false) => format!("agrees with the drawn rules on every rule, on {plans}"),
            (some, _) => {
                format!("differs from the drawn rules on {} of {plans}", words::thousands(some))
            }
        };
        format!("In {system}, {theirs} {verdict}.")
    }

    /// What was not compared, if anything.
    pub fn omission(&self) -> Option<String> {
        let plans = words::counted(self.left_out, "plan");
        self.without_word.map(|value| {
            format!(
                "Left out: {plans} with a value that the host has no word for, such as `{value}`."
            )
        })
    }
}

impl Difference {
    /// `theirs` names the Prolog.
    pub fn sentence(&self, file: &RuleFile, theirs: &str) -> String {
        let plans = words::counted(self.plans, "plan");
        match (self.topic, self.ours) {
            (Topic::Rule(rule), true) => {
                format!("{} matches {plans} as drawn, but not in {theirs}.", file.name(rule))
            }
            (Topic::Rule(rule), false) => {
                format!("{} matches {plans} in {theirs}, but not as drawn.", file.name(rule))
            }
            (Topic::Score, _) => format!("The score of {plans} is not the same in {theirs}."),
            (Topic::Fate, true) => format!("The drawn rules prune {plans} that {theirs} keeps."),
            (Topic::Fate, false) => format!("The drawn rules keep {plans} that {theirs} prunes."),
        }
    }
}

/// A tally is a report in the making. The order in which answers arrive does not change it.
#[derive(Default)]
pub(super) struct Tally {
    plans: usize,
    left_out: usize,
    without_word: BTreeMap<usize, Test>,
    differing: usize,
    cases: BTreeMap<(Topic, bool), Cases>,
    warnings: Vec<String>,
}

/// These are the plans of one difference so far.
#[derive(Default)]
struct Cases {
    plans: usize,
    /// The number of trays, and the plan.
    shortest: BTreeSet<(usize, usize)>,
}

impl Tally {
    pub fn add(
        &mut self,
        trial: &Trial<'_>,
        library: &Library,
        verdicts: &Verdicts,
        answers: Answers,
    ) {
        let ids = prolog::ids(trial.file);
        let asked = trial.file.active().filter(|_| !trial.subject.is_old());
        let rules: Vec<_> =
            asked.filter_map(|(rule, _)| Some((rule, &*ids[rule], verdicts.rule(rule)?))).collect();
        for (plan, is_pruned, matching) in answers.each() {
            let slot = library.slots()[plan];
            let rules = rules.iter().map(|(rule, id, verdict)| {
                (Topic::Rule(*rule), verdict.matching.contains(slot), matching.contains(id))
            });
            let all = rules.chain([
                (Topic::Fate, !verdicts.kept.contains(slot), is_pruned),
                (Topic::Score, false, matching.contains(&"pw__other_score")),
            ]);
            let mut differs = false;
            for (topic, ours, _) in all.filter(|(_, ours, theirs)| ours != theirs) {
                let cases = self.cases.entry((topic, !ours)).or_default();
                cases.plans += 1;
                cases.shortest.insert((library.trays_in(plan), plan));
                if cases.shortest.len() > MOST_EXAMPLES {
                    cases.shortest.pop_last();
                }
                differs = true;
            }
            self.plans += 1;
            self.differing += usize::from(differs);
        }
        self.left_out += answers.left_out.len();
        self.without_word.extend(answers.left_out.first().copied());
        self.warnings = answers.warnings;
    }

    pub fn report(self, trial: &Trial<'_>, library: &Library, verdicts: &Verdicts) -> Report {
        let example = |(_, plan): (usize, usize)| {
            let prunes = |rule: &usize| {
                verdicts.rule(*rule).is_some_and(|it| it.prunes_plan(library.slots()[plan]))
            };
            (library.plan(plan), (0..trial.file.rules.len()).filter(prunes).collect())
        };
        let difference = |((topic, theirs), cases): ((Topic, bool), Cases)| Difference {
            topic,
            ours: !theirs,
            plans: cases.plans,
            examples: cases.shortest.into_iter().map(example).collect(),
        };
        Report {
            plans: self.plans,
            left_out: self.left_out,
            without_word: self.without_word.into_values().next(),
            differing: self.differing,
            differences: self.cases.into_iter().map(difference).collect(),
            warnings: self.warnings,
        }
    }
}
