//! This module decides which plans the gallery lists, and which trays it outlines. This is worked
//! out in the background.

use std::ops::Range;
use std::sync::Arc;

use crate::editor::job::Same;
use crate::plan::Plan;
use crate::review::{Listing, Outcome};
use crate::rule::Path;

/// A query is all that the list of plans depends on.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub outcome: Same<Outcome>,
    /// Without one, the pinned plans are listed, the broken ones first.
    pub listing: Option<Listing>,
    pub rule: usize,
    pub block: Path,
    /// The places in the list that are in sight, or nearly.
    pub near: Range<usize>,
    /// At first the list ends with those, so that they are shown the sooner.
    pub is_whole: bool,
}

/// These are the plans that answer a query, with the trays to outline in them.
pub struct ListedPlans {
    pub query: Query,
    pub total: usize,
    /// Positions in the library, or among the pins.
    plans: Arc<Vec<u32>>,
    outlines: Vec<Vec<bool>>,
}

impl Query {
    pub fn lists_the_same(&self, other: &Self) -> bool {
        (&self.outcome, &self.listing) == (&other.outcome, &other.listing)
    }
}

impl ListedPlans {
    /// Takes the list from the `last` one if only the outlines differ.
    pub fn new(query: Query, last: Option<&Self>) -> Self {
        let outcome = &*query.outcome.0;
        let (total, plans) = match (last, &query.listing) {
            (Some(last), _)
                if last.query.lists_the_same(&query) && last.plans.len() == last.total =>
            {
                (last.total, last.plans.clone())
            }
            (_, Some(listing)) => {
                let set = listing.set(outcome);
                let total = set.count();
                (
                    total,
                    Arc::new(listing.first(
                        if query.is_whole { total } else { total.min(query.near.end) },
                        &set,
                        outcome,
                    )),
                )
            }
            (_, None) => {
                let mut pins: Vec<u32> = (0..outcome.pins.checks.len() as u32).collect();
                pins.sort_by_key(|&pin| !outcome.pins.checks[pin as usize].is_broken);
                (pins.len(), Arc::new(pins))
            }
        };
        let list = Self { query, total, plans, outlines: Vec::new() };
        let Query { rule, block, near, .. } = &list.query;
        let outlines =
            list.outcome().outlines(*rule, block, near.clone().map_while(|place| list.plan(place)));
        Self { outlines, ..list }
    }

    pub fn outcome(&self) -> &Outcome {
        &self.query.outcome.0
    }

    pub fn plan(&self, place: usize) -> Option<Plan> {
        let (index, outcome) = (*self.plans.get(place)? as usize, self.outcome());
        Some(if self.query.listing.is_some() {
            outcome.plans.library.plan(index)
        } else {
            outcome.file.pins[index].plan.clone()
        })
    }

    pub fn is_kept(&self, place: usize) -> bool {
        let (index, outcome) = (self.plans[place] as usize, self.outcome());
        match self.query.listing {
            Some(_) => outcome.verdicts.kept.contains(outcome.plans.library.slots()[index]),
            None => outcome.pins.checks[index].pruned_by.is_empty(),
        }
    }

    /// The pin of the plan at this place.
    pub fn pin(&self, place: usize, plan: &Plan) -> Option<usize> {
        if self.query.listing.is_some() {
            self.outcome().file.pin_of(plan)
        } else {
            Some(self.plans[place] as usize)
        }
    }

    /// For each tray of the plan at this place in the list, whether it is outlined.
    pub fn outline(&self, place: usize) -> &[bool] {
        place
            .checked_sub(self.query.near.start)
            .and_then(|index| self.outlines.get(index))
            .map_or(&[], Vec::as_slice)
    }
}
