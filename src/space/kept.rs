//! This module holds the plans of the whole space that a file's rules keep.

use std::cell::RefCell;
use std::sync::Arc;

use super::diagram::{Function, Store};
use super::universe::Universe;
use super::{Budget, Limits, Region, RuleRegions, Side};
use crate::base::{Proceed, Progress, Result};
use crate::engine::Boolean;
use crate::plan::{Code, Tray};
use crate::rule::{Kind, RuleFile};

const FINDING: Progress = Progress { doing: "Finding the kept plans", done: 0, total: 1 };

/// These are all the kept plans, ready to be searched.
pub struct KeptPlans {
    pub(super) universe: Arc<Universe>,
    pub(super) region: Region,
    pub(super) limits: Limits,
}

impl KeptPlans {
    /// What is in `earlier` regions is not worked out again.
    pub fn new(
        file: &RuleFile,
        earlier: Option<&RuleRegions>,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        // Only the rules that prune need regions.
        let mut pruning = file.clone();
        for (rule, _) in
            file.active().filter(|(_, rule)| rule.kind == Kind::Match || rule.kind.is_preference())
        {
            pruning.rule_mut(rule).off = true;
        }
        let regions = RuleRegions::new(Arc::new(pruning), earlier, limits, proceed)?;
        let passing = regions.pruners().into_iter().map(|(_, side)| side);
        let sides: Vec<Side<'_>> = passing.chain([regions.space()]).collect();
        let (region, _) = Budget::spend(limits, FINDING, proceed, |budget| {
            Ok(regions.universe.meet(&sides, budget))
        })?;
        Ok(Self { universe: regions.universe.clone(), region, limits })
    }
}

/// Returns the plans that have as many trays as a row, and differ from it in at most `slack` of them.
pub(super) fn near<'a, 'b>(
    trays: &[Tray],
    slack: usize,
    code: &Code,
    store: &'a RefCell<Store<'b>>,
) -> Function<'a, 'b> {
    let bits = Function::backwards(store, trays.len(), code.bits());
    // For each number up to the slack, these are the plans with at most so many differences.
    let mut within = vec![Function::constant(true); slack + 1];
    for (tray, bits) in trays.iter().rev().zip(bits.chunks(code.bits())) {
        let values = bits.iter().zip(code.spell(std::slice::from_ref(tray))).rev();
        let is_same =
            Function::all(values.map(|(bit, is_set)| if is_set { *bit } else { bit.not() }));
        let fewer = [Function::never()].into_iter().chain(within.clone());
        within =
            within.iter().zip(fewer).map(|(same, fewer)| is_same.choose(same, &fewer)).collect();
    }
    within[slack]
}
