//! This module writes leaf tests as Boolean functions of the bits of a tray.

use std::ops::Range;

use super::boolean::Boolean;
use super::circuit::{Circuit, Wire};
use super::meaning::Row;
use crate::plan::{Code, Scale};
use crate::rule::{Pattern, Test};

/// A question is a [`Pattern`] in the terms of one [`Code`].
pub struct Question(Vec<Part>);

/// A part asks whether the rank in some bits is within a range, out of so many ranks.
struct Part {
    bits: Range<usize>,
    within: Range<usize>,
    ranks: usize,
}

impl Question {
    pub fn each(patterns: &[Pattern], code: &Code) -> Vec<Self> {
        patterns.iter().map(|pattern| Self::new(pattern, code)).collect()
    }

    /// Whether each rank in these bits is that of a value. No other question asks that.
    pub fn is_tray<B: Boolean>(code: &Code, tray: &[B]) -> B {
        B::all(code.with_spare_ranks().map(|(bits, ranks)| at_least(&tray[bits], ranks).not()))
    }

    fn new(pattern: &Pattern, code: &Code) -> Self {
        let part = |test: &Test| match *test {
            Test::Is(feature, choice) => {
                let rank = feature.rank(choice);
                Part {
                    bits: code.bits_of(feature),
                    within: rank..rank + 1,
                    ranks: feature.choices().len(),
                }
            }
            Test::Within(measure, bounds) => {
                let Scale { ascending, bits } = code.scale(measure);
                let first =
                    ascending.iter().position(|&length| bounds.contains(length)).unwrap_or(0);
                let inside = ascending[first..].partition_point(|&length| bounds.contains(length));
                Part { bits: bits.clone(), within: first..first + inside, ranks: ascending.len() }
            }
        };
        Self(pattern.tests().iter().map(part).collect())
    }

    /// Whether the tray with these bits passes.
    pub fn answer<B: Boolean>(&self, tray: &[B]) -> B {
        B::all(self.0.iter().map(|Part { bits, within, ranks }| {
            let at_least = |bound: usize| {
                if bound < *ranks { at_least(&tray[bits.clone()], bound) } else { B::never() }
            };
            at_least(within.start).and(&at_least(within.end).not())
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

/// These inputs stand for a plan of which only the number of trays is known.
pub struct Inputs<'a> {
    wires: Vec<Wire<'a>>,
    bits: usize,
    questions: &'a [Question],
}

impl<'a> Inputs<'a> {
    pub fn new(circuit: &'a Circuit, code: &Code, questions: &'a [Question]) -> Self {
        Self { wires: circuit.inputs(), bits: code.bits(), questions }
    }
}

impl<'a> Row for Inputs<'a> {
    type Bit = Wire<'a>;

    fn passes(&self, leaf: usize, item: usize) -> Wire<'a> {
        self.questions[leaf].answer(&self.wires[item * self.bits..][..self.bits])
    }
}
