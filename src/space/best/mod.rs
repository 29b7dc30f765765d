//! This module finds the kept plans with the highest scores, in a library or in the whole space.
//!
//! The score of every plan is one diagram with numbers on its links. The best kept plan is then a
//! longest path. Taking that plan out of the kept ones, or all that are like it, leaves the next.

mod scores;
mod search;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use super::diagram::{Id, Store};
use super::encoding::Encoding;
use super::{Budget, KeptPlans, Limits, kept};
use crate::base::{Proceed, Progress, Result};
use crate::engine::{Boolean, Program, Scores};
use crate::plan::{Library, Number, Plan, PlanSet, Tray};
use crate::rule::RuleFile;
use scores::ScoreDiagrams;
use search::Search;

const SEARCHING: Progress = Progress { doing: "Looking for the best plans", done: 0, total: 1 };

/// This says how many plans are wanted, and whether they must differ clearly.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wanted {
    pub count: usize,
    pub is_varied: bool,
}

/// These are plans with their scores, the best first.
#[derive(Debug)]
pub struct Best {
    pub plans: Vec<(Plan, Number)>,
    /// Otherwise the budget ran out, and a better plan may exist.
    pub is_exact: bool,
}

/// A near copy has as many trays, and at most this many of them differ, read from either end.
fn slack(trays: usize) -> usize {
    match trays {
        0..=1 => 0,
        2..=6 => 1,
        _ => 2,
    }
}

fn is_near_copy(a: &[Tray], b: &[Tray]) -> bool {
    let is_near = |b: &mut dyn Iterator<Item = &Tray>| {
        a.iter().zip(b).filter(|(a, b)| a != b).count() <= slack(a.len())
    };
    !a.is_empty() && a.len() == b.len() && (is_near(&mut b.iter()) || is_near(&mut b.iter().rev()))
}

impl Best {
    /// Ranks the `kept` plans of a library. Equal ones stay in its order.
    pub fn in_library(
        file: &RuleFile,
        library: &Library,
        kept: &PlanSet,
        wanted: Wanted,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let scores = Scores::new(file, &Program::new(file), library, proceed)?;
        let ranked =
            scores.ranked(library, library.members(kept)).into_iter().map(|plan| plan as usize);
        let plans = ranked.map(|plan| (library.plan(plan), scores.of(library.slots()[plan])));
        let plans = first(plans.take_while(|_| proceed(SEARCHING).is_ok()), wanted);
        proceed(SEARCHING).map(|()| Self { plans, is_exact: true })
    }

    /// Ranks all kept plans of the space. Of equal ones, the shorter and plainer comes first.
    pub fn in_space(
        file: &RuleFile,
        wanted: Wanted,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let KeptPlans { universe, region: kept, .. } = KeptPlans::new(file, None, limits, proceed)?;
        let encoding = &universe.encoding;
        if file.style.is_some() {
            return Self::in_library(file, &universe.sample, &kept.sample, wanted, proceed);
        }

        let scores = Budget::spend(limits, SEARCHING, proceed, |budget| {
            Ok(ScoreDiagrams::new(file, encoding, &kept.diagrams.roots, budget))
        })?;
        let mut search = Search::new(&scores, encoding, &kept.diagrams.roots);
        let nodes = kept.diagrams.nodes;
        Budget::spend(limits, SEARCHING, proceed, |budget| {
            search.start(&nodes, budget);
            Ok(())
        })?;
        let mut plans = Vec::new();
        Budget::spend(limits, SEARCHING, proceed, |budget| {
            let store = RefCell::new(Store::above(nodes, budget));
            while plans.len() < wanted.count {
                let Some((trays, score)) =
                    search.take(&store, budget, |trays| copies(trays, wanted, encoding, &store))
                else {
                    break;
                };
                plans.push((Plan::of_trays("", trays), score));
            }
            Ok(())
        })?;
        if !search.is_exact {
            // The sample speaks for the lengths that were past the budget.
            plans.extend(
                Self::in_library(file, &universe.sample, &kept.sample, wanted, proceed)?.plans,
            );
            plans.sort_by_key(|&(_, score)| -score);
            let mut seen = rustc_hash::FxHashSet::default();
            plans = first(
                plans.into_iter().filter(|(plan, _)| seen.insert(plan.trays.clone())),
                wanted,
            );
        }
        plans.iter_mut().zip(1..).for_each(|((plan, _), rank)| plan.id = format!("best{rank}"));
        Ok(Self { plans, is_exact: search.is_exact })
    }
}

/// Takes the first plans that are wanted of some that are in order.
fn first(plans: impl Iterator<Item = (Plan, Number)>, wanted: Wanted) -> Vec<(Plan, Number)> {
    let mut taken: Vec<(Plan, Number)> = Vec::new();
    for (plan, score) in plans {
        if taken.len() == wanted.count {
            break;
        } else if !wanted.is_varied
            || taken.iter().all(|(other, _)| !is_near_copy(&other.trays, &plan.trays))
        {
            taken.push((plan, score));
        }
    }
    taken
}

/// Returns the plans that are not to follow this one: itself, or also its near copies.
fn copies(trays: &[Tray], wanted: Wanted, encoding: &Encoding, store: &RefCell<Store<'_>>) -> Id {
    let near = |trays: &[Tray], slack: usize| kept::near(trays, slack, &encoding.code, store);
    let (reversed, slack) = (Vec::from_iter(trays.iter().rev().cloned()), slack(trays.len()));
    if wanted.is_varied {
        near(trays, slack).or(&near(&reversed, slack)).id
    } else {
        near(trays, 0).id
    }
}
