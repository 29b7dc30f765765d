//! This module decides which plans the gallery lists, and which trays it outlines. This is worked
//! out in the background.

use std::ops::Range;
use std::sync::Arc;

use crate::base::{Proceed, Result};
use crate::editor::job::{self, Same};
use crate::engine;
use crate::plan::{Number, Plan};
use crate::review::{Listing, Outcome};
use crate::rule::Path;
use crate::space::{Best, Limits, Wanted};

/// A run of edits is not searched step by step.
const PAUSE_MILLISECONDS: u64 = 60;

/// A query is all that the list of plans depends on.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub outcome: Same<Outcome>,
    /// Without one, the pinned plans are listed, the broken ones first.
    pub listing: Option<Listing>,
    /// With this, the best plans of the whole space are listed instead of the library's.
    pub best: Option<Wanted>,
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
    pub best: Option<Arc<Best>>,
    outlines: Vec<Vec<bool>>,
    /// Like the outlines, these are only of the plans that are near.
    scores: Vec<Number>,
}

impl Query {
    pub fn lists_the_same(&self, other: &Self) -> bool {
        (&self.outcome, &self.listing, self.best) == (&other.outcome, &other.listing, other.best)
    }
}

impl ListedPlans {
    /// Takes the list from the `last` one if only the outlines differ.
    pub fn new(query: Query, last: Option<&Self>, proceed: Proceed<'_>) -> Result<Self> {
        let outcome = &*query.outcome.0;
        let search = |wanted| match last
            .filter(|last| last.query.lists_the_same(&query))
            .and_then(|last| last.best.clone())
        {
            Some(known) => Ok(known),
            None => {
                job::pause(PAUSE_MILLISECONDS, proceed)?;
                let search = || Best::in_space(&outcome.file, wanted, Limits::default(), proceed);
                job::aside(search).map(Arc::new)
            }
        };
        let best = query.best.map(search).transpose()?;
        let (total, plans) = match (last, &query.listing) {
            _ if let Some(best) = &best => (best.plans.len(), Arc::default()),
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
        let list = Self { query, total, plans, best, outlines: Vec::new(), scores: Vec::new() };
        let Query { rule, block, near, .. } = &list.query;
        let (outcome, plans) = (list.outcome(), near.clone().map_while(|place| list.plan(place)));
        let outlines = outcome.outlines(*rule, block, plans.clone());
        let score = |plan: Plan| {
            engine::score(&engine::gains(&outcome.file, &outcome.verdicts.program, &plan))
        };
        let scores = plans.take_while(|_| outcome.file.has_preferences()).map(score).collect();
        Ok(Self { outlines, scores, ..list })
    }

    pub fn score(&self, place: usize) -> Option<Number> {
        self.scores.get(place.checked_sub(self.query.near.start)?).copied()
    }

    pub fn outcome(&self) -> &Outcome {
        &self.query.outcome.0
    }

    pub fn plan(&self, place: usize) -> Option<Plan> {
        if let Some(best) = &self.best {
            return Some(best.plans.get(place)?.0.clone());
        }
        let (index, outcome) = (*self.plans.get(place)? as usize, self.outcome());
        Some(if self.query.listing.is_some() {
            outcome.plans.library.plan(index)
        } else {
            outcome.file.pins[index].plan.clone()
        })
    }

    pub fn is_kept(&self, place: usize) -> bool {
        if self.best.is_some() {
            return true;
        }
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
