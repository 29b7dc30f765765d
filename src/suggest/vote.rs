//! This module runs the candidates on plans that are not pinned, and weighs what they say of each.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::candidate::Candidate;
use super::matching;
use super::search::BITS_FOR_A_MISS;
use crate::base::{Proceed, Result};
use crate::plan::{Library, Plan, PlanSet};
use crate::rule::RuleFile;

/// So many kept plans are voted on. A few others join them, in case the kept ones are all alike.
const KEPT_PLANS: usize = 1792;
const OTHER_PLANS: usize = 256;
/// So many of the candidates also vote with other thresholds, so that questions narrow those down.
const WITH_VARIANTS: usize = 24;
const MOST_QUESTIONS: usize = 50;

/// A vote holds what each candidate prunes of some plans.
pub struct Vote {
    plans: Library,
    /// The first so many of the plans are kept by the file's rules.
    kept: usize,
    pruned: Vec<PlanSet>,
    /// For each plan, this is the share of the weight that prunes it.
    against: Vec<f64>,
}

impl Vote {
    pub fn new(
        file: &RuleFile,
        candidates: &[Candidate],
        library: &Library,
        kept: &PlanSet,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut sample = |set: &PlanSet, count: usize| {
            let members = Vec::from_iter(library.members(set).filter(|_| file.style.is_none()));
            Vec::from_iter(members.sample(&mut random, count).map(|&plan| library.plan(plan)))
        };
        let (own, others) =
            (sample(kept, KEPT_PLANS), sample(&library.everything().without(kept), OTHER_PLANS));
        let plans = Library::of_plans(library.schema(), own.iter().chain(&others));

        let cost =
            |candidate: &Candidate| candidate.bits - BITS_FOR_A_MISS * candidate.explains as f64;
        let least = candidates.iter().map(cost).fold(f64::INFINITY, f64::min);
        let mut voters = Vec::from_iter(
            candidates.iter().map(|candidate| (&candidate.block, (least - cost(candidate)).exp2())),
        );
        for (index, candidate) in candidates.iter().enumerate().take(WITH_VARIANTS) {
            voters[index].1 /= 3.0;
            let weight = voters[index].1;
            voters.extend(candidate.variants.iter().map(|block| (block, weight)));
        }
        let pruned = matching(
            file,
            &Vec::from_iter(voters.iter().map(|voter| voter.0.clone())),
            &plans,
            proceed,
        )?;
        let all: f64 = voters.iter().map(|voter| voter.1).sum();
        let against = |&slot| {
            voters
                .iter()
                .zip(&pruned)
                .filter(|(_, pruned)| pruned.contains(slot))
                .map(|(voter, _)| voter.1 / all)
                .sum()
        };
        Ok(Self {
            against: plans.slots().iter().map(against).collect(),
            kept: own.len(),
            plans,
            pruned,
        })
    }

    /// Returns how many of the plans the others would expect a candidate to get wrong.
    pub fn dissent(&self, candidate: usize) -> usize {
        let wrong = |(&slot, against): (_, &f64)| {
            if self.pruned[candidate].contains(slot) { 1.0 - against } else { *against }
        };
        self.plans.slots().iter().zip(&self.against).map(wrong).sum::<f64>() as usize
    }

    pub fn prunes_all(&self, candidate: usize) -> bool {
        self.pruned[candidate].count() == self.plans.len()
    }

    pub fn are_alike(&self, a: usize, b: usize) -> bool {
        self.pruned[a] == self.pruned[b]
    }

    /// Returns kept plans without a pin, those on which the vote is closest first.
    pub fn questions(&self, file: &RuleFile) -> Vec<Plan> {
        let (mut order, lead) =
            (Vec::from_iter(0..self.kept), |plan: usize| (self.against[plan] - 0.5).abs());
        order.sort_by(|&a, &b| lead(a).total_cmp(&lead(b)));
        let plans = order.into_iter().map(|plan| self.plans.plan(plan));
        plans.filter(|plan| file.pin_of(plan).is_none()).take(MOST_QUESTIONS).collect()
    }
}
