//! This module decides which plans the gallery lists, and which trays it outlines. This is worked
//! out in the background.

use std::ops::Range;
use std::sync::Arc;

use super::small_houses::SmallHouses;
use crate::base::{Proceed, Result};
use crate::editor::job::{self, Same};
use crate::engine;
use crate::plan::{Number, Plan};
use crate::review::{self, Listing, Marks, Outcome, explain};
use crate::rule::Path;
use crate::space::{Best, Limits, Wanted};

/// A run of edits is not searched step by step.
const PAUSE_MILLISECONDS: u64 = 60;
const MOST_ALIKE: usize = 59;

/// A query is all that the list of plans depends on.
#[derive(Clone, PartialEq)]
pub struct Query {
    pub outcome: Same<Outcome>,
    /// Without one, the pinned plans are listed, the broken ones first.
    pub listing: Option<Listing>,
    /// With this, the plans that it finds are listed instead.
    pub search: Option<Search>,
    pub rule: usize,
    pub block: Path,
    /// The places in the list that are in sight, or nearly.
    pub near: Range<usize>,
    /// At first the list ends with those, so that they are shown the sooner.
    pub is_whole: bool,
    pub shows_houses: bool,
}

/// A search looks for a few plans, where a listing goes through all.
#[derive(Clone, PartialEq)]
pub enum Search {
    Best(Wanted),
    /// The plan itself is listed first.
    Like(Arc<Plan>),
}

/// These are the plans that a search has found, each with whether it is kept.
pub struct Found {
    plans: Vec<(Plan, bool)>,
    pub is_exact: bool,
}

/// These are the plans that answer a query, with the trays to outline in them.
pub struct ListedPlans {
    pub query: Query,
    pub total: usize,
    /// Positions in the library, or among the pins.
    plans: Arc<Vec<u32>>,
    pub found: Option<Arc<Found>>,
    marks: Vec<Marks>,
    /// Like the marks, these are only of the plans that are near.
    scores: Vec<Number>,
    pub houses: Option<SmallHouses>,
}

impl Query {
    pub fn lists_the_same(&self, other: &Self) -> bool {
        (&self.outcome, &self.listing, &self.search)
            == (&other.outcome, &other.listing, &other.search)
    }
}

impl Search {
    fn run(&self, outcome: &Outcome, proceed: Proceed<'_>) -> Result<Found> {
        let Outcome { file, plans, verdicts, .. } = outcome;
        let (own, kept, is_exact) = match self {
            Self::Best(wanted) => {
                job::pause(PAUSE_MILLISECONDS, proceed)?;
                let best =
                    job::aside(|| Best::in_space(file, *wanted, Limits::default(), proceed))?;
                (None, best.plans.into_iter().map(|(plan, _)| plan).collect(), best.is_exact)
            }
            Self::Like(plan) => {
                let pruning = explain::pruning(
                    file,
                    &explain::verdicts(&verdicts.program, file.rules.len(), plan),
                );
                let others =
                    review::most_like(plan, &plans.library, &verdicts.kept, MOST_ALIKE, proceed)?;
                (Some((Plan::clone(plan), pruning.is_empty())), others, true)
            }
        };
        Ok(Found {
            plans: own.into_iter().chain(kept.into_iter().map(|plan| (plan, true))).collect(),
            is_exact,
        })
    }
}

impl ListedPlans {
    /// Takes the list from the `last` one if only the marks differ.
    pub fn new(query: Query, last: Option<&Self>, proceed: Proceed<'_>) -> Result<Self> {
        let outcome = &*query.outcome.0;
        let known = last
            .filter(|last| last.query.lists_the_same(&query))
            .and_then(|last| last.found.clone());
        let search =
            |search: &Search| known.map_or_else(|| search.run(outcome, proceed).map(Arc::new), Ok);
        let found = query.search.as_ref().map(search).transpose()?;
        let (total, plans) = match (last, &query.listing) {
            _ if let Some(found) = &found => (found.plans.len(), Arc::default()),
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
        let list = Self {
            query,
            total,
            plans,
            found,
            marks: Vec::new(),
            scores: Vec::new(),
            houses: None,
        };
        let Query { rule, block, near, .. } = &list.query;
        let (outcome, plans) = (list.outcome(), near.clone().map_while(|place| list.plan(place)));
        let marks = plans.clone().map(|plan| outcome.marks(*rule, block, &plan)).collect();
        let score = |plan: Plan| {
            engine::score(&engine::gains(&outcome.file, &outcome.verdicts.program, &plan))
        };
        let earlier = last
            .filter(|last| last.query.outcome == list.query.outcome)
            .and_then(|last| last.houses.as_ref());
        let houses = list
            .query
            .shows_houses
            .then(|| SmallHouses::new(&outcome.file, plans.clone().collect(), earlier, proceed))
            .transpose()?;
        let scores = plans.take_while(|_| outcome.file.has_preferences()).map(score).collect();
        Ok(Self { marks, scores, houses, ..list })
    }

    pub fn score(&self, place: usize) -> Option<Number> {
        self.scores.get(place.checked_sub(self.query.near.start)?).copied()
    }

    pub fn outcome(&self) -> &Outcome {
        &self.query.outcome.0
    }

    pub fn plan(&self, place: usize) -> Option<Plan> {
        if let Some(found) = &self.found {
            return Some(found.plans.get(place)?.0.clone());
        }
        let (index, outcome) = (*self.plans.get(place)? as usize, self.outcome());
        Some(if self.query.listing.is_some() {
            outcome.plans.library.plan(index)
        } else {
            outcome.file.pins[index].plan.clone()
        })
    }

    pub fn is_kept(&self, place: usize) -> bool {
        if let Some(found) = &self.found {
            return found.plans[place].1;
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

    pub fn marks(&self, place: usize) -> Option<&Marks> {
        self.marks.get(place.checked_sub(self.query.near.start)?)
    }
}
