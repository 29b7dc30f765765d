//! This module finds the kept plans of the whole space that are nearest to a row of trays.

mod search;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use super::diagram::{NO_PLAN, Store};
use super::{Budget, KeptPlans, kept};
use crate::base::{Proceed, Progress, Result};
use crate::plan::{Difference, Plan, Tray};
use search::Search;

const SEARCHING: Progress = Progress { doing: "Looking for the nearest plans", done: 0, total: 1 };

/// These are kept plans, those with the fewest changed, added or removed trays first.
#[derive(Debug)]
pub struct Nearest {
    pub plans: Vec<Plan>,
    /// Otherwise the budget ran out, and a nearer plan may exist.
    pub is_exact: bool,
}

impl KeptPlans {
    /// The row need not be in the space. If it is kept, it comes first.
    pub fn nearest(&self, row: &[Tray], count: usize, proceed: Proceed<'_>) -> Result<Nearest> {
        let (encoding, diagrams) = (&self.universe.encoding, &self.region.diagrams);
        let lengths = encoding.lengths.iter().copied().zip(diagrams.roots.iter().copied());
        let mut roots =
            Vec::from_iter(lengths.clone().filter_map(|(trays, root)| Some((trays, root?))));
        let mut rows: Vec<Vec<Tray>> = Vec::new();
        let is_spent = Budget::spend(self.limits, SEARCHING, proceed, |budget| {
            let store = RefCell::new(Store::above(diagrams.nodes.clone(), budget));
            let mut search = Search::new(row, &encoding.code);
            while rows.len() < count {
                let Some((place, trays)) = search.first(&mut store.borrow_mut(), &roots) else {
                    break;
                };
                let found = kept::near(&trays, 0, &encoding.code, &store).id;
                roots[place].1 = store.borrow_mut().choose(found, NO_PLAN, roots[place].1);
                rows.push(trays);
            }
            Ok(store.borrow().is_spent())
        })?;

        // A length without a diagram matters only if it could hold a nearer plan than the last.
        let difference = |trays: &Vec<Tray>| Difference::between(row, trays);
        let reach = rows
            .last()
            .filter(|_| rows.len() == count)
            .map_or(u32::MAX, |last| difference(last).trays);
        let matters = |(trays, root): (usize, Option<_>)| {
            root.is_none() && (trays.abs_diff(row.len()) as u32) < reach
        };
        let is_exact = !is_spent && !lengths.clone().any(matters);
        if !is_exact {
            let sample = &self.universe.sample;
            let sampled = sample.members(&self.region.sample).map(|plan| sample.plan(plan).trays);
            let others = Vec::from_iter(sampled.filter(|trays| !rows.contains(trays)));
            rows.extend(others);
            rows.sort_by_cached_key(difference);
        }
        let plan =
            |(trays, rank): (Vec<Tray>, usize)| Plan::of_trays(format!("mended{rank}"), trays);
        Ok(Nearest { plans: rows.into_iter().zip(1..=count).map(plan).collect(), is_exact })
    }
}
