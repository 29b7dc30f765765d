//! This module checks whether each pinned plan has the fate it must have.

use std::sync::Arc;

use crate::base::{Proceed, Result};
use crate::engine::{Detail, Verdicts};
use crate::plan::Library;
use crate::rule::{Fate, Pin, RuleFile};

/// These are the checks of all pins. The pinned plans are a small library of their own.
pub struct Pins {
    /// In the order of the file's pins.
    pub checks: Vec<PinCheck>,
    pins: Arc<Vec<Pin>>,
    /// Without pins there is nothing to evaluate.
    judged: Option<(Arc<Library>, Verdicts)>,
}

/// A check says whether one pin holds, and which rules decide that.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PinCheck {
    pub is_broken: bool,
    /// The rules that are on and prune the plan.
    pub pruned_by: Vec<usize>,
    /// The rules that would prune it, were they on.
    pub spared_by: Vec<usize>,
}

impl Pins {
    pub fn new(file: &RuleFile, last: Option<&Self>, proceed: Proceed<'_>) -> Result<Self> {
        if file.pins.is_empty() {
            return Ok(Self { checks: Vec::new(), pins: file.pins.clone(), judged: None });
        }
        let last = last.filter(|last| last.pins == file.pins).and_then(|last| last.judged.as_ref());
        // Floor plans are equal in any unit, so what was worked out for them may be in another.
        let last =
            last.filter(|(library, _)| library.schema() == file.schema() && !file.has_floors());
        let library = last.map_or_else(
            || Arc::new(Library::of_plans(file.schema(), file.pins.iter().map(|pin| &pin.plan))),
            |(library, _)| library.clone(),
        );
        let verdicts = Verdicts::new(
            file,
            &library,
            Detail::EveryRule,
            last.map(|(_, verdicts)| verdicts).as_slice(),
            proceed,
        )?;
        let check = |(pin, &slot): (&Pin, _)| {
            let pruning = (0..file.rules.len()).filter(|&rule| {
                verdicts.rule(rule).is_some_and(|verdict| verdict.prunes_plan(slot))
            });
            let (spared_by, pruned_by): (Vec<usize>, Vec<usize>) =
                pruning.partition(|&rule| file.rules[rule].off);
            PinCheck {
                is_broken: pin.must_be != Fate::of(pruned_by.is_empty()),
                pruned_by,
                spared_by,
            }
        };
        let checks = file.pins.iter().zip(library.slots()).map(check).collect();
        Ok(Self { checks, pins: file.pins.clone(), judged: Some((library, verdicts)) })
    }

    pub fn broken(&self) -> impl Iterator<Item = (&Pin, &PinCheck)> {
        self.pins.iter().zip(&self.checks).filter(|(_, check)| check.is_broken)
    }

    /// How many broken pins a rule is responsible for.
    pub fn broken_by(&self, rule: usize) -> usize {
        self.broken().filter(|(_, check)| check.responsible().contains(&rule)).count()
    }
}

impl PinCheck {
    /// If the pin is broken, the rules to look at.
    pub fn responsible(&self) -> &[usize] {
        if self.pruned_by.is_empty() { &self.spared_by } else { &self.pruned_by }
    }

    /// What happens to the plan, as a clause.
    pub fn cause(&self, file: &RuleFile) -> String {
        let rules = file.names(self.responsible());
        match (self.pruned_by.len(), self.spared_by.len()) {
            (0, 0) => "no rule prunes it".to_owned(),
            (0, 1) => format!("{rules}, which would prune it, is off"),
            (0, _) => format!("{rules}, which would prune it, are off"),
            (1, _) => format!("{rules} prunes it"),
            _ => format!("{rules} prune it"),
        }
    }
}
