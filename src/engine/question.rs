//! This module writes leaf tests as Boolean functions of the bits of a tray.

use std::ops::Range;

use super::boolean::Boolean;
use super::meaning::Row;
use super::sums::Adder;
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

    /// Returns whether these bits spell a tray, and one that passes a question of each list.
    pub fn is_one_of<B: Boolean>(choices: &[Vec<Self>], code: &Code, tray: &[B]) -> B {
        let one_of = |list: &Vec<Self>| B::any(list.iter().map(|question| question.answer(tray)));
        let fits = B::all(choices.iter().map(one_of));
        // No other question asks whether each rank is that of a value.
        let ranks = code.with_spare_ranks();
        fits.and(&B::all(ranks.map(|(bits, ranks)| at_least(&tray[bits], ranks).not())))
    }

    pub(super) fn new(pattern: &Pattern, code: &Code) -> Self {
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
pub struct Inputs<'a, B, A> {
    /// These are the bits of each tray in turn.
    pub bits: &'a [B],
    pub code: &'a Code,
    /// There is one for each leaf of the program.
    pub questions: &'a [Question],
    pub adder: &'a A,
}

impl<B: Boolean, A: Adder<B>> Row for Inputs<'_, B, A> {
    type Bit = B;

    fn passes(&self, leaf: usize, item: usize) -> B {
        self.questions[leaf].answer(&self.bits[item * self.code.bits()..][..self.code.bits()])
    }

    fn adder(&self) -> &impl Adder<B> {
        self.adder
    }
}
