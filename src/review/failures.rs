//! This module lists each rule that each plan breaks, and why.

use super::Outcome;
use super::explain::{self, Reason};
use crate::plan::Plan;

/// A failure is one rule that prunes one plan.
pub struct Failure {
    pub plan: Plan,
    pub rule: usize,
    pub reason: Reason,
}

impl Outcome {
    pub fn failure_count(&self) -> usize {
        self.file
            .active()
            .filter_map(|(rule, _)| self.verdicts.rule(rule))
            .map(|verdict| verdict.prunes)
            .sum()
    }

    /// They come plan by plan, and each is worked out only when it is taken.
    pub fn failures(&self) -> impl Iterator<Item = Failure> {
        let library = &self.plans.library;
        let pruned = library
            .slots()
            .iter()
            .enumerate()
            .filter(|(_, slot)| !self.verdicts.kept.contains(**slot));
        pruned.flat_map(move |(index, &slot)| {
            let prunes = move |rule: &usize| {
                self.verdicts.rule(*rule).is_some_and(|verdict| verdict.prunes_plan(slot))
            };
            self.file.active().map(|(rule, _)| rule).filter(prunes).filter_map(move |rule| {
                let plan = library.plan(index);
                Some(Failure {
                    reason: explain::reason(&self.file, &self.verdicts.program, rule, &plan)?,
                    plan,
                    rule,
                })
            })
        })
    }
}
