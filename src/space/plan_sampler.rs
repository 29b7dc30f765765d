//! This module gives the plans of one diagram, in a uniformly random order.
//!
//! Its plans are numbered by their paths, and a shuffle of the numbers has no repeats. Beyond
//! 2^128 plans, each fork is taken by a weighted coin instead. A repeat among twenty million
//! such plans has a chance below 2^-80.

use std::hint::select_unpredictable;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::diagram::{Diagrams, Id, NO_PLAN, Node, Ways};
use super::encoding::Encoding;
use super::shuffle::{Shuffle, random};
use crate::plan::{Lanes, WORD_BITS};

/// A sampler gives the plan at any place in a random order of the plans of one length.
pub struct PlanSampler {
    pub size: BigUint,
    /// There is one for each node of the diagrams.
    forks: Arc<[Fork]>,
    root: Id,
    variables: u32,
    /// Missing where coins are used.
    shuffle: Option<Shuffle>,
    key: u64,
}

/// A fork is a node of the diagram, with how its plans divide between its links.
struct Fork {
    /// Numbers below this go to the low link: those of plans, or a coin's 64 bits.
    split: u128,
    links: [Id; 2],
    level: u32,
}

impl PlanSampler {
    /// Returns a sampler for each length. Every length must have a diagram.
    pub fn each(diagrams: &Diagrams, encoding: &Encoding, seed: u64) -> Vec<Self> {
        let ways = Ways::new(&diagrams.nodes);
        let forks = |has_coins: bool| {
            let fork = |(id, &Node { level, links }): (usize, &Node)| {
                let split = level.checked_sub(1).map(|below| match ways.through(links[0], below) {
                    low if has_coins => (low << 64) / ways.through(id as Id, level),
                    low => low,
                });
                // No plan that is numbered comes to a fork with more ways than fit.
                Fork { split: split.and_then(|split| split.to_u128()).unwrap_or(0), links, level }
            };
            diagrams.nodes.par_iter().enumerate().map(fork).collect::<Vec<_>>().into()
        };
        let mut made: [Option<Arc<[Fork]>>; 2] = Default::default();
        let sampler = |(length, root): (usize, &Option<Id>)| {
            let (root, variables) = (root.unwrap_or(NO_PLAN), encoding.top(length));
            let (size, key) = (
                ways.through(root, variables),
                random(random(seed, 0), encoding.lengths[length] as u64),
            );
            let shuffle = size.to_u128().map(|size| Shuffle::new(size, key));
            let has_coins = shuffle.is_none();
            let forks =
                made[usize::from(has_coins)].get_or_insert_with(|| forks(has_coins)).clone();
            Self { size, forks, root, variables, shuffle, key }
        };
        diagrams.roots.iter().enumerate().map(sampler).collect()
    }

    /// How many plans it has, as far as a library can tell.
    pub fn len(&self) -> usize {
        self.size.to_usize().unwrap_or(usize::MAX)
    }

    /// The plans at up to a batch of places in the order, as a plane for each variable.
    pub fn lanes_of(&self, places: impl Iterator<Item = usize>) -> Vec<Lanes> {
        let places: Vec<u64> = places.map(|place| place as u64).collect();
        let mut planes = vec![Lanes::NONE; self.variables as usize];
        for (word, places) in places.chunks(WORD_BITS).enumerate() {
            let words = planes.iter_mut().map(|plane| &mut plane.0[word]);
            match &self.shuffle {
                Some(shuffle) => {
                    self.walk(places.iter().map(|&place| shuffle.at(place)), words, by_number)
                }
                None => {
                    self.walk(places.iter().map(|&place| random(self.key, place)), words, by_coin)
                }
            }
        }
        planes
    }

    /// Takes many plans down the diagram in step, so that the processor overlaps them.
    /// `choose` gets a plan's state, the variable, the split, and whether the diagram skips the variable.
    fn walk<'a, State>(
        &self,
        states: impl Iterator<Item = State>,
        words: impl Iterator<Item = &'a mut u64>,
        choose: impl Fn(&mut State, u32, u128, bool) -> bool,
    ) {
        let mut walkers: Vec<(State, u32)> = states.map(|state| (state, self.root)).collect();
        for (variable, word) in (0..).zip(words) {
            *word = walkers.iter_mut().rev().fold(0, |word, (state, node)| {
                let fork = &self.forks[*node as usize];
                let is_free = fork.level != self.variables - variable;
                let bit = choose(state, variable, fork.split, is_free);
                *node = select_unpredictable(is_free, *node, fork.links[usize::from(bit)]);
                word << 1 | u64::from(bit)
            });
        }
    }
}

fn by_number(number: &mut u128, _: u32, split: u128, is_free: bool) -> bool {
    let (past, is_below) = number.overflowing_sub(split);
    let bit = select_unpredictable(is_free, *number & 1 == 1, !is_below);
    *number =
        select_unpredictable(is_free, *number >> 1, select_unpredictable(is_below, *number, past));
    bit
}

fn by_coin(key: &mut u64, variable: u32, split: u128, is_free: bool) -> bool {
    u128::from(random(*key, variable.into())) >= select_unpredictable(is_free, 1 << 63, split)
}
