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
    pub leak: Count,
}

/// This searches for the smallest cover.
struct Hunt<'a> {
    rule_regions: &'a RuleRegions,
    prey: &'a [Side<'a>],
    /// Rules, each with the plans that it lets through. The lists below are of places in this one.
    pruners: &'a [(usize, Side<'a>)],
    budget: &'a Budget<'a>,
    /// For each plan that has slipped through some set, the pruners that catch it.
    catchers: Vec<Vec<usize>>,
    tries: usize,
    is_exhaustive: bool,
}

impl RuleRegions {
    /// Nothing if some plan on the sides of `prey` passes all the `pruners`.
    pub fn cover(
        &self,
        prey: &[Side<'_>],
        pruners: &[(usize, Side<'_>)],
        budget: &Budget<'_>,
    ) -> Option<Cover> {
        let mut hunt = Hunt {
            rule_regions: self,
            prey,
            pruners,
            budget,
            catchers: Vec::new(),
            tries: 0,
            is_exhaustive: true,
        };
        if self.universe.is_sampled(&hunt.sides(&(0..pruners.len()).collect::<Vec<_>>())) {
            return None;
        }
        let (mut chosen, mut leak) = hunt.greedy()?;
        hunt.trim(&mut chosen, &mut leak);
        let smaller =
            (1..chosen.len()).find_map(|size| hunt.extend(&mut Vec::new(), size, leak.is_exact()));
        let (mut chosen, leak) = smaller.unwrap_or((chosen, leak));
        chosen.sort_unstable();
        let rules = chosen.into_iter().map(|pruner| pruners[pruner].0).collect();
        Some(Cover { rules, is_smallest: hunt.is_exhaustive, leak })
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

impl<'a> Hunt<'a> {
    fn sides(&self, chosen: &[usize]) -> Vec<Side<'a>> {
        chosen
            .iter()
            .map(|&pruner| self.pruners[pruner].1)
            .chain(self.prey.iter().copied())
            .collect()
    }

    /// How much leaks if no plan is found to slip through, or else the catchers of one that does.
    fn test(&mut self, chosen: &[usize]) -> Result<Count, Vec<usize>> {
        self.budget.charge(STEPS_TO_TRY);
        let slipping =
            self.catchers.iter().filter(|catchers| !chosen.iter().any(|rule| catchers.contains(rule)));
        if let Some(catchers) = slipping.min_by_key(|catchers| catchers.len()) {
            return Err(catchers.clone());
        }
        let (universe, sides) = (&self.rule_regions.universe, self.sides(chosen));
        let plan =
            match universe.sampled_plan(&sides).ok_or_else(|| universe.search(&sides, self.budget))
            {
                Ok(plan) => plan,
                Err(Search::Found(example)) => example.plan,
                Err(Search::Nothing(leak)) => return Ok(leak),
            };
        self.budget.charge(STEPS_TO_TRY * self.pruners.len());
        let catches = |&pruner: &usize| {
            let (rule, passing) = self.pruners[pruner];
            !self.rule_regions.is_on(rule, passing, &plan)
        };
        let catchers: Vec<usize> = (0..self.pruners.len()).filter(catches).collect();
        self.catchers.push(catchers.clone());
        Err(catchers)
    }

    /// Each time adds the rule that lets the least of the sample through.
    fn greedy(&mut self) -> Option<(Vec<usize>, Count)> {
        let mut chosen = Vec::new();
        loop {
            let catchers = match self.test(&chosen) {
                Ok(leak) => return Some((chosen, leak)),
                Err(catchers) => catchers,
            };
            let left = |&pruner: &usize| {
                self.rule_regions.universe.hits(&self.sides(&[&chosen[..], &[pruner]].concat()))
            };
            chosen.push(catchers.into_iter().min_by_key(left)?);
        }
    }

    /// Drops the rules that later ones made needless. A proof is not given up for that.
    fn trim(&mut self, chosen: &mut Vec<usize>, leak: &mut Count) {
        for place in (0..chosen.len()).rev() {
            let others = [&chosen[..place], &chosen[place + 1..]].concat();
            if let Some(left) =
                self.test(&others).ok().filter(|left| left.is_exact() || !leak.is_exact())
            {
                (*chosen, *leak) = (others, left);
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
            Ok(leak) if leak.is_exact() || !needs_proof => Some((chosen.clone(), leak)),
            Ok(_) => {
                self.is_exhaustive = false;
                None
            }
            Err(_) if chosen.len() == size => None,
            Err(catchers) => catchers.into_iter().find_map(|pruner| {
                chosen.push(pruner);
                let found = self.extend(chosen, size, needs_proof);
                chosen.pop();
                found
            }),
        }
    }
}
