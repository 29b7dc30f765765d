//! This module works out what one version of the rules does to one library.

use std::sync::Arc;

use super::{Pins, Plans, explain};
use crate::base::{Proceed, Result};
use crate::engine::{Detail, PlanEvaluator, RuleVerdict, Verdicts};
use crate::plan::Plan;
use crate::rule::{Fate, Kind, RuleFile};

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

/// The marks say what one rule has to do with the trays of one plan. A list that is empty marks none.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Marks {
    /// These trays make the rule prune the plan, or match it.
    pub deciding: Vec<bool>,
    pub is_pruned: bool,
    /// These fit one block inside the rule.
    pub selected: Vec<bool>,
    /// These are the rooms along the way that was measured.
    pub way: Vec<usize>,
}

impl Marks {
    pub fn of_reason(reason: Option<&explain::Reason>, is_pruned: bool) -> Self {
        let (deciding, way) =
            reason.map(|reason| (reason.trays.clone(), reason.way.clone())).unwrap_or_default();
        Self { deciding, is_pruned, selected: Vec::new(), way }
    }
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

    /// Returns what to pick out in a plan for a rule, and for the block of it at a path.
    pub fn marks(&self, rule: usize, path: &[usize], plan: &Plan) -> Marks {
        let program = &self.verdicts.program;
        let Some(own) = self.file.rules.get(rule) else { return Marks::default() };
        let (whole, part) =
            (program.rule(rule), program.placed(rule, path).filter(|_| !path.is_empty()));
        let sight = PlanEvaluator::new(program, whole.into_iter().chain(part)).look(plan);
        let matches = whole.map(|node| sight.holds(node));
        let is_pruned = matches.is_some() && matches == own.kind.prunes_when();
        let is_told = is_pruned || matches == Some(true) && own.kind != Kind::Require;
        let reason = is_told.then(|| explain::reason(&self.file, program, rule, plan)).flatten();
        let selected = |node| {
            if own.block.is_claim(path) { sight.evidence(node) } else { sight.marks(node).to_vec() }
        };
        Marks {
            selected: part.map(selected).unwrap_or_default(),
            ..Marks::of_reason(reason.as_ref(), is_pruned && !own.off)
        }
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
