//! Trays as bits, and leaf tests as Boolean functions of those bits.
//!
//! A feature takes one bit. A length takes its rank among the lengths that occur, in binary,
//! so a range of lengths is a range of ranks.

use std::ops::Range;

use super::boolean::Boolean;
use crate::plan::{Feature, Length, Measure, Tray};
use crate::rule::{Pattern, Test};

#[derive(Debug)]
pub struct Code {
    scales: [Scale; Measure::ALL.len()],
    bits: usize,
}

#[derive(Debug)]
struct Scale {
    ascending: Vec<Length>,
    /// The bits of the rank, least significant first.
    bits: Range<usize>,
}

/// A [`Pattern`] in the terms of one [`Code`].
pub struct Question(Vec<Part>);

enum Part {
    Bit { bit: usize, is: bool },
    Rank { bits: Range<usize>, within: Range<usize> },
}

impl Code {
    pub fn for_trays(trays: &[Tray]) -> Self {
        let mut bits = Feature::ALL.len();
        let scales = Measure::ALL.map(|measure| {
            let mut ascending: Vec<Length> = trays.iter().map(|tray| tray[measure]).collect();
            ascending.sort_unstable();
            ascending.dedup();
            let first = bits;
            bits += ascending.len().next_power_of_two().ilog2() as usize;
            Scale { ascending, bits: first..bits }
        });
        Self { scales, bits }
    }

    /// How many bits a tray takes.
    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn true_bits(&self, tray: &Tray) -> Vec<usize> {
        let features =
            Feature::ALL.into_iter().filter(|&feature| tray[feature] == feature.choices()[1]);
        let ranks = Measure::ALL.into_iter().zip(&self.scales).flat_map(|(measure, scale)| {
            let rank = scale.ascending.partition_point(|&length| length < tray[measure]);
            scale.bits.clone().filter(move |bit| rank >> (bit - scale.bits.start) & 1 == 1)
        });
        features.map(|feature| feature as usize).chain(ranks).collect()
    }

    pub fn question(&self, pattern: &Pattern) -> Question {
        let part = |test: &Test| match *test {
            Test::Is(feature, choice) => {
                Part::Bit { bit: feature as usize, is: choice == feature.choices()[1] }
            }
            Test::Within(measure, bounds) => {
                let Scale { ascending, bits } = &self.scales[measure as usize];
                let first =
                    ascending.iter().position(|&length| bounds.contains(length)).unwrap_or(0);
                let inside = ascending[first..].partition_point(|&length| bounds.contains(length));
                Part::Rank { bits: bits.clone(), within: first..first + inside }
            }
        };
        Question(pattern.tests().iter().map(part).collect())
    }
}

impl Question {
    /// Whether the tray with these bits passes.
    pub fn answer<B: Boolean>(&self, tray: &[B]) -> B {
        B::all(self.0.iter().map(|part| match part {
            Part::Bit { bit, is: true } => tray[*bit].clone(),
            Part::Bit { bit, is: false } => tray[*bit].not(),
            Part::Rank { bits, within } => {
                let rank = &tray[bits.clone()];
                at_least(rank, within.start).and(&at_least(rank, within.end).not())
            }
        }))
    }
}

/// Compares from the least significant bit up, so that each bit overrules those before it.
fn at_least<B: Boolean>(rank: &[B], bound: usize) -> B {
    if bound >> rank.len() != 0 {
        return B::never();
    }
    rank.iter().enumerate().fold(B::constant(true), |so_far, (place, bit)| {
        match bound >> place & 1 {
            1 => bit.and(&so_far),
            _ => bit.or(&so_far),
        }
    })
}
