//! Everything is compared with brute force over spaces that are small enough to list.

mod differences;
mod findings;

use std::collections::BTreeSet;

use super::*;
use crate::base::ALWAYS;
use crate::oracle::random::Random;
use crate::oracle::space::Space;
use crate::oracle::{self, naive};
use crate::plan::{Tray, from_oracle};
use crate::rule::parsed;

/// Enough for short plans and simple rules, so that answers are part exact and part estimated.
const TIGHT: Limits = Limits { nodes: 60, steps: 20_000, sample: 400 };

type Set = BTreeSet<usize>;

fn analysed(text: &str, limits: Limits) -> Analysis {
    Analysis::new(Arc::new(parsed(text)), None, limits, ALWAYS).unwrap()
}

/// The plans of a space, and for each rule those that it matches.
struct Listed {
    rules: Vec<oracle::Rule>,
    plans: Vec<Vec<Tray>>,
    matching: Vec<Set>,
}

impl Listed {
    fn new(space: &Space, rules: &[oracle::Rule]) -> Self {
        let plans = space.plans(rules);
        let matching = |rule: &oracle::Rule| {
            (0..plans.len()).filter(|&plan| naive::holds(&rule.block, &plans[plan])).collect()
        };
        let library = from_oracle(&plans);
        Self {
            rules: rules.to_vec(),
            matching: rules.iter().map(matching).collect(),
            plans: (0..plans.len()).map(|plan| library.plan(plan).trays).collect(),
        }
    }

    fn all(&self) -> Set {
        (0..self.plans.len()).collect()
    }

    fn of_kinds(&self, kinds: &[&str]) -> Vec<usize> {
        (0..self.rules.len())
            .filter(|&rule| !self.rules[rule].off && kinds.contains(&self.rules[rule].kind))
            .collect()
    }

    fn pruners(&self) -> Vec<usize> {
        self.of_kinds(&["prune", "require"])
    }

    fn pruned(&self, rules: &[usize]) -> Set {
        let prunes = |rule: usize, plan: &usize| {
            self.matching[rule].contains(plan) == (self.rules[rule].kind == "prune")
        };
        self.all().into_iter().filter(|plan| rules.iter().any(|&rule| prunes(rule, plan))).collect()
    }

    fn kept(&self) -> Set {
        &self.all() - &self.pruned(&self.pruners())
    }
}

/// How estimates have fared. An exact count is simply asserted.
#[derive(Debug, Default)]
struct Score {
    exact: usize,
    within: usize,
    beyond: usize,
}

impl Score {
    fn judge(&mut self, count: &Count, truth: usize, context: &str) {
        let plans = usize::try_from(&count.plans).unwrap();
        match &count.margin {
            None => {
                assert_eq!(plans, truth, "{context}");
                self.exact += 1;
            }
            Some(margin) if *margin >= plans.abs_diff(truth).into() => self.within += 1,
            Some(_) => self.beyond += 1,
        }
    }

    fn assert_sound(&self) {
        assert!(self.exact > 20 && self.within > 20 && self.beyond * 19 <= self.within, "{self:?}");
    }
}
