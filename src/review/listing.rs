//! This module decides which plans to show, and in what order.

use std::ops::Range;

use super::{Order, Outcome};
use crate::plan::PlanSet;

/// A listing says which plans to show, and in what order.
#[derive(Debug, Clone, PartialEq)]
pub struct Listing {
    pub source: Source,
    pub narrowing: Narrowing,
    pub order: Order,
}

/// The source is the set of plans that a listing starts from. Rules are named by their position. A
/// draft has no plans.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    PrunedBy(usize),
    PrunedOnlyBy(usize),
    Matching(usize),
    Kept,
    All,
    NewlyPruned,
    NewlyKept,
}

/// A narrowing holds the filters of a listing. A plan is listed if it meets all that is set.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Narrowing {
    /// A rule that it matches.
    pub rule: Option<usize>,
    pub trays: Option<usize>,
    pub area: Option<Range<f32>>,
}

impl Listing {
    pub fn set(&self, outcome: &Outcome) -> PlanSet {
        let (Narrowing { rule, trays, area }, library) = (&self.narrowing, &outcome.plans.library);
        let mut set = self.source.set(outcome).unwrap_or_else(|| library.nothing());
        if let Some(rule) = rule {
            set = Source::Matching(*rule)
                .set(outcome)
                .map_or_else(|| library.nothing(), |matching| set.and(&matching));
        }
        if let Some(trays) = *trays {
            set = set.and(&library.with_trays(trays..=trays));
        }
        if let Some(area) = area {
            set = set.and(&outcome.plans.with_area(area));
        }
        set
    }

    /// The first plans of a set, by their positions in the library. The search stops at the last of them.
    pub fn first(&self, count: usize, set: &PlanSet, outcome: &Outcome) -> Vec<u32> {
        let library = &outcome.plans.library;
        let slots = library.slots();
        match outcome.plans.in_order(self.order, &outcome.file) {
            None => library.members(set).take(count).map(|plan| plan as u32).collect(),
            Some(order) => order
                .iter()
                .copied()
                .filter(|&plan| set.contains(slots[plan as usize]))
                .take(count)
                .collect(),
        }
    }
}

impl Source {
    fn set(self, outcome: &Outcome) -> Option<PlanSet> {
        let verdicts = &outcome.verdicts;
        Some(match self {
            Self::PrunedBy(rule) => verdicts.pruned_by(verdicts.rule(rule)?),
            Self::PrunedOnlyBy(rule) => verdicts.pruned_only_by(verdicts.rule(rule)?),
            Self::Matching(rule) => PlanSet::clone(&verdicts.rule(rule)?.matching),
            Self::Kept => verdicts.kept.clone(),
            Self::All => outcome.plans.library.everything(),
            Self::NewlyPruned => outcome.saved.as_ref()?.verdicts.kept.without(&verdicts.kept),
            Self::NewlyKept => verdicts.kept.without(&outcome.saved.as_ref()?.verdicts.kept),
        })
    }
}
