//! This module works out what one version of the rules does to one library.

use std::sync::Arc;

use super::{Pins, Plans};
use crate::base::{Proceed, Result};
use crate::engine::{Detail, PlanEvaluator, RuleVerdict, Verdicts};
use crate::plan::Plan;
use crate::rule::{Fate, RuleFile};

/// An outcome is what one version of the rules does to one library.
pub struct Outcome {
    pub file: Arc<RuleFile>,
    pub plans: Arc<Plans>,
    pub verdicts: Verdicts,
    pub pins: Pins,
    pub saved: Option<Arc<Saved>>,
    pub newly_pruned: usize,
    pub newly_kept: usize,
}

/// This is what the rules did at the last save, to the same plans.
pub struct Saved {
    pub file: Arc<RuleFile>,
    pub verdicts: Verdicts,
    pins: Pins,
}

impl Outcome {
    /// Whatever the `last` outcome has in common with this one is not worked out again.
    pub fn new(
        file: Arc<RuleFile>,
        saved: Option<Arc<RuleFile>>,
        plans: Arc<Plans>,
        last: Option<&Self>,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        // The work has several short parallel steps. From inside the pool, its threads stay awake between them.
        rayon::scope(|_| Self::work_out(file, saved, plans, last, proceed))
    }

    fn work_out(
        file: Arc<RuleFile>,
        saved: Option<Arc<RuleFile>>,
        plans: Arc<Plans>,
        last: Option<&Self>,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let pins = Pins::new(&file, last.map(|last| &last.pins), proceed)?;
        let last = last.filter(|last| Arc::ptr_eq(&last.plans, &plans));
        let last_saved = last.and_then(|last| last.saved.as_ref());
        let earlier: Vec<&Verdicts> = last
            .map(|last| &last.verdicts)
            .into_iter()
            .chain(last_saved.map(|saved| &saved.verdicts))
            .collect();
        let verdicts = Verdicts::new(&file, &plans.library, Detail::EveryBlock, &earlier, proceed)?;

        let saved = match (saved, last_saved) {
            (Some(saved), Some(known)) if Arc::ptr_eq(&saved, &known.file) => Some(known.clone()),
            // Rules that read a field which has gone since cannot be tried on these plans.
            (Some(saved), _) if let Ok(adapted) = saved.with_schema(file.trays) => {
                let verdicts = Verdicts::new(
                    &adapted,
                    &plans.library,
                    Detail::ActiveRules,
                    &[&verdicts],
                    proceed,
                )?;
                Some(Arc::new(Saved {
                    pins: Pins::new(&saved, Some(&pins), proceed)?,
                    file: saved,
                    verdicts,
                }))
            }
            _ => None,
        };
        let (newly_pruned, newly_kept) = saved.as_ref().map_or((0, 0), |saved| {
            let still_kept = saved.verdicts.kept.count_shared(&verdicts.kept);
            (saved.verdicts.kept_count - still_kept, verdicts.kept_count - still_kept)
        });
        Ok(Self { file, plans, verdicts, pins, saved, newly_pruned, newly_kept })
    }

    /// Where a rule of a later version of the file stood in this one.
    pub fn position(&self, file: &RuleFile, rule: usize) -> Option<usize> {
        let name = &file.rules.get(rule)?.name;
        let in_place = self.file.rules.get(rule).is_some_and(|old| old.name == *name);
        let renamed = || (self.file.rules.len() == file.rules.len()).then_some(rule);
        in_place.then_some(rule).or_else(|| self.file.position(name)).or_else(renamed)
    }

    pub fn verdict(&self, file: &RuleFile, rule: usize) -> Option<&RuleVerdict> {
        self.verdicts.rule(self.position(file, rule)?)
    }

    /// For each plan, the trays that a block is about. An unfinished block has none.
    pub fn outlines(
        &self,
        rule: usize,
        path: &[usize],
        plans: impl Iterator<Item = Plan>,
    ) -> Vec<Vec<bool>> {
        let Some(node) = self.verdicts.program.placed(rule, path) else { return Vec::new() };
        let (probe, is_claim) = (
            PlanEvaluator::new(&self.verdicts.program, [node]),
            self.file.rules[rule].block.is_claim(path),
        );
        let sights = plans.map(|plan| probe.look(&plan));
        sights
            .map(|sight| if is_claim { sight.evidence(node) } else { sight.marks(node).to_vec() })
            .collect()
    }

    /// What happens to a pinned plan, as a clause. If it has slipped through, which rule let it.
    pub fn pin_cause(&self, pin: usize) -> String {
        let (check, pin) = (&self.pins.checks[pin], &self.file.pins[pin]);
        let before = self
            .saved
            .as_ref()
            .filter(|_| pin.must_be == Fate::Pruned && check.responsible().is_empty())
            .and_then(|saved| {
                let rules = &saved.pins.checks[saved.file.pin_of(&pin.plan)?].pruned_by;
                (!rules.is_empty()).then(|| {
                    format!(
                        "{} no longer prune{} it",
                        saved.file.names(rules),
                        if rules.len() == 1 { "s" } else { "" }
                    )
                })
            });
        before.unwrap_or_else(|| check.cause(&self.file))
    }
}
