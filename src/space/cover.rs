//! This module finds the fewest rules that, between them, prune all of some plans.
//!
//! A plan that slips through some rules must be pruned by one more, so only the rules that prune
//! that plan are tried next. Such plans are kept, and refute most later sets without any diagram.

use std::sync::Arc;

use super::budget::{Budget, Limits};
use super::count::Count;
use super::region::{Search, Side};
use super::rule_regions::RuleRegions;
use super::shape::generating;
use crate::base::{Proceed, Progress, Result};
use crate::rule::{Kind, RuleFile};

/// What it costs to try one set of rules, apart from its diagrams.
const STEPS_TO_TRY: usize = 200;
/// How many sets are tried in the search for a smaller one.
const MOST_TRIES: usize = 20_000;

/// A cover is a set of rules that prune all of some plans between them.
#[derive(Debug, Clone)]
pub struct Cover {
    /// In the order of the file.
    pub rules: Vec<usize>,
    /// Otherwise the search for a smaller set was given up.
    pub is_smallest: bool,
    /// How many plans slip through: 0, which may be an estimate.
    pub uncovered: Count,
}

/// This searches for the smallest cover.
struct CoverSearch<'a> {
    rule_regions: &'a RuleRegions,
    to_prune: &'a [Side<'a>],
    /// Rules, each with the plans that it lets through. The lists below are of places in this one.
    pruners: &'a [(usize, Side<'a>)],
    budget: &'a Budget<'a>,
    /// For each plan that has slipped through some set, the pruners that catch it.
    pruner_sets: Vec<Vec<usize>>,
    tries: usize,
    is_exhaustive: bool,
}

impl RuleRegions {
    /// Nothing if some plan on the sides of `to_prune` passes all the `pruners`.
    pub fn cover(
        &self,
        to_prune: &[Side<'_>],
        pruners: &[(usize, Side<'_>)],
        budget: &Budget<'_>,
    ) -> Option<Cover> {
        let mut search = CoverSearch {
            rule_regions: self,
            to_prune,
            pruners,
            budget,
            pruner_sets: Vec::new(),
            tries: 0,
            is_exhaustive: true,
        };
        if self.universe.is_sampled(&search.sides(&(0..pruners.len()).collect::<Vec<_>>())) {
            return None;
        }
        let (mut chosen, mut uncovered) = search.greedy()?;
        search.trim(&mut chosen, &mut uncovered);
        let smaller = (1..chosen.len())
            .find_map(|size| search.extend(&mut Vec::new(), size, uncovered.is_exact()));
        let (mut chosen, uncovered) = smaller.unwrap_or((chosen, uncovered));
        chosen.sort_unstable();
        let rules = chosen.into_iter().map(|pruner| pruners[pruner].0).collect();
        Some(Cover { rules, is_smallest: search.is_exhaustive, uncovered })
    }
}

/// The fewest `generate` rules that leave no plan, if they do leave none.
pub fn contradiction(
    file: &RuleFile,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Option<Cover>> {
    let (generating, mut required) = (generating(file), file.clone());
    for rule in 0..file.rules.len() {
        let changed = required.rule_mut(rule);
        (changed.kind, changed.off) = (Kind::Require, !generating.contains(&rule));
    }
    conflict(Arc::new(required), limits, proceed)
}

/// The fewest rules that prune every plan, if they do.
pub fn conflict(
    file: Arc<RuleFile>,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Option<Cover>> {
    let rule_regions = RuleRegions::new(file, None, limits, proceed)?;
    let progress = Progress { doing: "Looking for the contradiction", done: 0, total: 1 };
    Budget::spend(limits, progress, proceed, |budget| {
        Ok(rule_regions.cover(&[rule_regions.space()], &rule_regions.pruners(), budget))
    })
}

impl<'a> CoverSearch<'a> {
    fn sides(&self, chosen: &[usize]) -> Vec<Side<'a>> {
        chosen
            .iter()
            .map(|&pruner| self.pruners[pruner].1)
            .chain(self.to_prune.iter().copied())
            .collect()
    }

    /// How many may be uncovered if no uncovered plan is found, or else the rules that prune one.
    fn test(&mut self, chosen: &[usize]) -> Result<Count, Vec<usize>> {
        self.budget.charge(STEPS_TO_TRY);
        let slipping = self
            .pruner_sets
            .iter()
            .filter(|pruning| !chosen.iter().any(|rule| pruning.contains(rule)));
        if let Some(pruning) = slipping.min_by_key(|pruning| pruning.len()) {
            return Err(pruning.clone());
        }
        let (universe, sides) = (&self.rule_regions.universe, self.sides(chosen));
        let plan =
            match universe.sampled_plan(&sides).ok_or_else(|| universe.search(&sides, self.budget))
            {
                Ok(plan) => plan,
                Err(Search::Found(example)) => example.plan,
                Err(Search::Nothing(uncovered)) => return Ok(uncovered),
            };
        self.budget.charge(STEPS_TO_TRY * self.pruners.len());
        let catches = |&pruner: &usize| {
            let (rule, passing) = self.pruners[pruner];
            !self.rule_regions.is_on(rule, passing, &plan)
        };
        let pruning: Vec<usize> = (0..self.pruners.len()).filter(catches).collect();
        self.pruner_sets.push(pruning.clone());
        Err(pruning)
    }

    /// Each time adds the rule that lets the least of the sample through.
    fn greedy(&mut self) -> Option<(Vec<usize>, Count)> {
        let mut chosen = Vec::new();
        loop {
            let pruning = match self.test(&chosen) {
                Ok(uncovered) => return Some((chosen, uncovered)),
                Err(pruning) => pruning,
            };
            let left = |&pruner: &usize| {
                self.rule_regions.universe.hits(&self.sides(&[&chosen[..], &[pruner]].concat()))
            };
            chosen.push(pruning.into_iter().min_by_key(left)?);
        }
    }

    /// Drops the rules that later ones made needless. A proof is not given up for that.
    fn trim(&mut self, chosen: &mut Vec<usize>, uncovered: &mut Count) {
        for place in (0..chosen.len()).rev() {
            let others = [&chosen[..place], &chosen[place + 1..]].concat();
            if let Some(left) =
                self.test(&others).ok().filter(|left| left.is_exact() || !uncovered.is_exact())
            {
                (*chosen, *uncovered) = (others, left);
            }
        }
    }

    /// A set of this size that starts with `chosen`.
    fn extend(
        &mut self,
        chosen: &mut Vec<usize>,
        size: usize,
        needs_proof: bool,
    ) -> Option<(Vec<usize>, Count)> {
        self.tries += 1;
        if self.tries > MOST_TRIES || self.budget.is_spent() {
            self.is_exhaustive = false;
            return None;
        }
        match self.test(chosen) {
            Ok(uncovered) if uncovered.is_exact() || !needs_proof => {
                Some((chosen.clone(), uncovered))
            }
            Ok(_) => {
                self.is_exhaustive = false;
                None
            }
            Err(_) if chosen.len() == size => None,
            Err(pruning) => pruning.into_iter().find_map(|pruner| {
                chosen.push(pruner);
                let found = self.extend(chosen, size, needs_proof);
                chosen.pop();
                found
            }),
        }
    }
}
