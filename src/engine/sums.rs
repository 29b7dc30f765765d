//! This module states what the blocks that add up a quantity mean, for any way of adding.

use super::boolean::Boolean;
use crate::plan::{Number, Quantity};
use crate::rule::{Comparator, Condition};

/// An adder keeps two sums of a quantity side by side, as a share needs. Each algebra has its own
/// way: integers for one plan, binary digits for a circuit, and thresholds for a diagram.
pub trait Adder<B> {
    type Sums: Clone;

    fn nothing(&self, quantity: Quantity) -> Self::Sums;

    /// Adds the quantity of an item to each sum in which it is counted.
    fn add(&self, sums: &Self::Sums, item: usize, is_counted: [&B; 2]) -> Self::Sums;

    /// Returns whether the sums, each times its factor, come to at least so much together. Only the
    /// second factor is ever below 0.
    fn reach(&self, sums: &Self::Sums, factors: [i128; 2], least: Number) -> B;
}

/// A test says what is added up, and what is asked of the result.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SumTest {
    pub quantity: Quantity,
    pub condition: Condition,
}

/// These are the items that a block adds up.
pub struct Counted<'a, B> {
    pub part: &'a [B],
    /// Only a share has a whole.
    pub whole: Option<&'a [B]>,
}

impl<B: Boolean> Counted<'_, B> {
    /// Returns the sums with no items, and then after each from `start` on.
    pub fn sums<A: Adder<B>>(
        &self,
        adder: &A,
        quantity: Quantity,
        start: usize,
    ) -> impl Iterator<Item = A::Sums> {
        let nothing = adder.nothing(quantity);
        let later = (start..self.part.len()).scan(nothing.clone(), move |sums, item| {
            *sums = match self.whole {
                Some(whole) => {
                    adder.add(sums, item, [&self.part[item].and(&whole[item]), &whole[item]])
                }
                None => adder.add(sums, item, [&self.part[item], &B::never()]),
            };
            Some(sums.clone())
        });
        std::iter::once(nothing).chain(later)
    }

    /// Returns whether each run from `start` passes the test, the empty one first.
    pub fn follow(&self, adder: &impl Adder<B>, test: &SumTest, start: usize) -> Vec<B> {
        self.sums(adder, test.quantity, start).map(|sums| self.passes(adder, test, &sums)).collect()
    }

    /// Returns whether the whole row passes the test.
    pub fn holds(&self, adder: &impl Adder<B>, test: &SumTest) -> B {
        let sums = self.sums(adder, test.quantity, 0).last();
        sums.map_or_else(B::never, |sums| self.passes(adder, test, &sums))
    }

    fn passes<A: Adder<B>>(&self, adder: &A, test: &SumTest, sums: &A::Sums) -> B {
        if self.whole.is_none() {
            let reaches = |number, more| adder.reach(sums, [1, 0], number + more);
            return meets(&test.condition, &reaches);
        }
        // The part is at least p per cent of the whole if 100 × part − p × whole is at least 0.
        let reaches = |percent: Number, more| {
            let percent = percent.min(Number::HUNDRED + Number::ONE);
            let common = common_divisor(Number::HUNDRED.0, percent.0);
            adder.reach(sums, [Number::HUNDRED.0 / common, -percent.0 / common], more)
        };
        meets(&test.condition, &reaches).and(&adder.reach(sums, [0, 1], LEAST))
    }
}

/// No two different sums lie closer than this.
const LEAST: Number = Number(1);

/// `reaches` says whether x is at least a number, by at least so much more.
fn meets<B: Boolean>(condition: &Condition, reaches: &impl Fn(Number, Number) -> B) -> B {
    let each = |parts: &[Condition]| Vec::from_iter(parts.iter().map(|part| meets(part, reaches)));
    match *condition {
        Condition::Compare { comparator, number, .. } => {
            let (at_least, above) = (|| reaches(number, Number::ZERO), || reaches(number, LEAST));
            match comparator {
                Comparator::AtLeast => at_least(),
                Comparator::FewerThan => at_least().not(),
                Comparator::MoreThan => above(),
                Comparator::AtMost => above().not(),
                Comparator::Exactly => at_least().and(&above().not()),
                Comparator::OtherThan => at_least().not().or(&above()),
            }
        }
        Condition::Not(ref inner) => meets(inner, reaches).not(),
        Condition::And(ref parts) => B::all(each(parts)),
        Condition::Or(ref parts) => B::any(each(parts)),
    }
}

pub fn common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}
