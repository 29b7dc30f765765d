//! This module gives the plans of one diagram, in a uniformly random order.
//!
//! Its plans are numbered by their paths, and a shuffle of the numbers has no repeats. Beyond
//! 2^128 plans, each fork is taken by a weighted coin instead. A repeat among twenty million
//! such plans has a chance below 2^-80.

use std::hint::select_unpredictable;

use biodivine_lib_bdd::{Bdd, BddPointer};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::encoding::links;
use super::shuffle::{Shuffle, random};
use crate::plan::{Lanes, WORD_BITS};

/// A sampler gives the plan at any place in a random order of a diagram's plans.
pub struct PlanSampler {
    pub size: BigUint,
    /// The diagram's nodes. The last is its root.
    forks: Vec<Fork>,
    variables: usize,
    /// Missing where coins are used.
    shuffle: Option<Shuffle>,
    key: u64,
}

/// A fork is a node of the diagram, with how its plans divide between its links.
struct Fork {
    /// Numbers below this go to the low link: those of plans, or a coin's 64 bits.
    split: u128,
    links: [u32; 2],
    variable: u32,
}

impl PlanSampler {
    pub fn new(diagram: &Bdd, trays: usize, seed: u64) -> Self {
        let variable = |node: BddPointer| diagram.var_of(node).to_index();
        let links = |node: BddPointer| links(diagram, node);
        // For each node, the ways from its variable on, and those of them that take its low link.
        // A node comes after those that it links to.
        let mut ways: Vec<[BigUint; 2]> = Vec::with_capacity(diagram.size());
        for node in diagram.pointers() {
            ways.push(match node.as_bool() {
                Some(is_plan) => [is_plan.into(), BigUint::ZERO],
                None => {
                    let [low, high] = links(node).map(|link| {
                        &ways[link.to_index()][0] << (variable(link) - variable(node) - 1)
                    });
                    [high + &low, low]
                }
            });
        }
        let size = &ways[ways.len() - 1][0] << variable(diagram.root_pointer());
        let key = random(random(seed, 0), trays as u64);
        let shuffle = size.to_u128().map(|size| Shuffle::new(size, key));
        let fork = |(node, [all, low]): (BddPointer, [BigUint; 2])| {
            let split = if shuffle.is_some() || all.is_zero() { low } else { (low << 64) / all };
            Fork {
                split: split.to_u128().expect("a part is no larger than its whole"),
                links: links(node).map(|link| link.to_index() as u32),
                variable: variable(node) as u32,
            }
        };
        let forks = diagram.pointers().zip(ways).map(fork).collect();
        Self { size, forks, variables: diagram.num_vars().into(), shuffle, key }
    }

    /// How many plans it has, as far as a library can tell.
    pub fn len(&self) -> usize {
        self.size.to_usize().unwrap_or(usize::MAX)
    }

    /// The plans at up to a batch of places in the order, as a plane for each variable.
    pub fn lanes_of(&self, places: impl Iterator<Item = usize>) -> Vec<Lanes> {
        let places: Vec<u64> = places.map(|place| place as u64).collect();
        let mut planes = vec![Lanes::NONE; self.variables];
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
        let mut walkers: Vec<(State, u32)> =
            states.map(|state| (state, self.forks.len() as u32 - 1)).collect();
        for (variable, word) in (0..).zip(words) {
            *word = walkers.iter_mut().rev().fold(0, |word, (state, node)| {
                let fork = &self.forks[*node as usize];
                let is_free = fork.variable != variable;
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
