//! Leaf tests as Boolean functions of the bits of a tray.

use std::ops::Range;

use super::boolean::Boolean;
use crate::plan::{Code, Scale};
use crate::rule::{Pattern, Test};

/// A [`Pattern`] in the terms of one [`Code`].
pub struct Question(Vec<Part>);

enum Part {
    Bit { bit: usize, is: bool },
    Rank { bits: Range<usize>, within: Range<usize>, ranks: usize },
}

impl Question {
    pub fn new(pattern: &Pattern, code: &Code) -> Self {
        let part = |test: &Test| match *test {
            Test::Is(feature, choice) => {
                Part::Bit { bit: Code::bit(feature), is: choice == feature.choices()[1] }
            }
            Test::Within(measure, bounds) => {
                let Scale { ascending, bits } = code.scale(measure);
                let first =
                    ascending.iter().position(|&length| bounds.contains(length)).unwrap_or(0);
                let inside = ascending[first..].partition_point(|&length| bounds.contains(length));
                Part::Rank {
                    bits: bits.clone(),
                    within: first..first + inside,
                    ranks: ascending.len(),
                }
            }
        };
        Self(pattern.tests().iter().map(part).collect())
    }

    /// Whether the tray with these bits passes.
    pub fn answer<B: Boolean>(&self, tray: &[B]) -> B {
        B::all(self.0.iter().map(|part| match part {
            Part::Bit { bit, is: true } => tray[*bit].clone(),
            Part::Bit { bit, is: false } => tray[*bit].not(),
            Part::Rank { bits, within, ranks } => {
                let at_least = |bound: usize| {
                    if bound < *ranks { at_least(&tray[bits.clone()], bound) } else { B::never() }
                };
                at_least(within.start).and(&at_least(within.end).not())
            }
        }))
    }
}

/// Compares from the least significant bit up, so that each bit overrules those before it.
fn at_least<B: Boolean>(rank: &[B], bound: usize) -> B {
    rank.iter().enumerate().fold(B::constant(true), |so_far, (place, bit)| {
        match bound >> place & 1 {
            1 => bit.and(&so_far),
            _ => bit.or(&so_far),
        }
    })
}
