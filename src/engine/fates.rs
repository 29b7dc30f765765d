//! This module puts the plans of all rules together: which are kept, and which only one rule
//! prunes.
//!
//! Every edit needs this anew, so each rule's plans are fetched from memory only once.

use multiversion::multiversion;
use rayon::prelude::*;

use crate::plan::{Lanes, PlanSet};

/// How many batches a thread takes at a time. Those of many rules still fit in its cache.
const STRIP: usize = 24;

/// A pruner is a rule that can prune.
pub struct Pruner<'a> {
    pub matching: &'a PlanSet,
    pub prunes_when: bool,
    pub is_on: bool,
}

/// The fates say which plans are kept, and how many each rule prunes alone.
#[derive(Debug)]
pub struct Fates {
    pub kept: PlanSet,
    /// The plans that just one rule prunes.
    pub pruned_once: PlanSet,
    /// For each pruner, how many plans it prunes that no other does, or would if it were on.
    pub alone: Vec<usize>,
}

impl Fates {
    pub fn new(everything: &PlanSet, pruners: &[Pruner<'_>]) -> Self {
        let (mut kept, mut pruned_once) =
            (everything.clone(), PlanSet(vec![Lanes::NONE; everything.0.len()]));
        let strips =
            kept.0.par_chunks_mut(STRIP).zip(pruned_once.0.par_chunks_mut(STRIP)).enumerate();
        let none = || vec![0; pruners.len()];
        let sums = strips.fold(none, |mut alone, (strip, (kept, once))| {
            combine(pruners, strip * STRIP, kept, once, &mut alone);
            alone
        });
        let alone = sums.reduce(none, |a, b| a.iter().zip(b).map(|(a, b)| a + b).collect());
        Self { kept, pruned_once, alone }
    }
}

/// For the batches from `first` on. At the start, `kept` has all their plans and `once` has none.
#[multiversion(targets("x86_64+avx2+popcnt", "x86_64+popcnt"))]
fn combine(
    pruners: &[Pruner<'_>],
    first: usize,
    kept: &mut [Lanes],
    once: &mut [Lanes],
    alone: &mut [usize],
) {
    let invert = |pruner: &Pruner<'_>| if pruner.prunes_when { 0 } else { u64::MAX };
    for pruner in pruners.iter().filter(|pruner| pruner.is_on) {
        // Once two rules prune each of these plans, no other can matter.
        if kept.iter().chain(&*once).all(|lanes| *lanes == Lanes::NONE) {
            return;
        }
        let invert = invert(pruner);
        for ((kept, once), matching) in
            kept.iter_mut().zip(&mut *once).zip(&pruner.matching.0[first..])
        {
            for word in 0..Lanes::WORDS {
                let pruned = matching.0[word] ^ invert;
                once.0[word] = once.0[word] & !pruned | kept.0[word] & pruned;
                kept.0[word] &= !pruned;
            }
        }
    }
    for (pruner, alone) in pruners.iter().zip(alone) {
        let (invert, among) = (invert(pruner), if pruner.is_on { &*once } else { &*kept });
        for (among, matching) in among.iter().zip(&pruner.matching.0[first..]) {
            *alone += among.zip(matching, |among, matching| among & (matching ^ invert)).count();
        }
    }
}
