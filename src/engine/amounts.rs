//! This module writes the quantities of a tray as binary numbers made from its bits, and adds them.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::binary::Binary;
use super::boolean::Boolean;
use super::question::Question;
use super::sums::{Adder, common_divisor};
use crate::plan::{Choice, Code, Length, Measure, Number, Quantity};
use crate::rule::{Pattern, Test};

/// Returns the largest number of thousandths that divides every value of some measures.
fn divisor(code: &Code, measures: impl IntoIterator<Item = Measure>) -> i128 {
    let values = measures.into_iter().flat_map(|measure| &code.scale(measure).ascending);
    values.map(|value| value.thousandths().into()).fold(0, common_divisor).max(1)
}

/// Returns the measure that a quantity is, or that it multiplies by a depth.
fn main_measure(quantity: Quantity) -> Option<Measure> {
    match quantity {
        Quantity::Items(_) => None,
        Quantity::Field(measure) => Some(measure),
        Quantity::Length | Quantity::Area | Quantity::ZoneArea(_) => Some(Measure::WIDTH),
    }
}

fn depths(quantity: Quantity) -> impl Iterator<Item = Measure> {
    quantity.zones().iter().map(|&(_, depth)| depth)
}

/// Returns the amount that every tray has a whole number of. Counting in it keeps circuits small:
/// widths of 4, 8 and 12 need two digits.
pub fn step(quantity: Quantity, code: &Code) -> Number {
    let thousandths = |count: i128| Number(count * Number::THOUSANDTH.0);
    let main =
        main_measure(quantity).map_or(Number::ONE, |main| thousandths(divisor(code, [main])));
    match quantity.zones() {
        [] => main,
        _ => main.times(thousandths(divisor(code, depths(quantity)))),
    }
}

/// Returns the quantity of the tray with these bits, in [steps](step).
pub fn amount<B: Boolean>(quantity: Quantity, code: &Code, tray: &[B]) -> Binary<B> {
    let value = |measure: Measure, divisor: i128| {
        let scale = code.scale(measure);
        let steps = |value: &Length| u128::from(value.thousandths()) / divisor as u128;
        Binary::look_up(
            &Vec::from_iter(scale.ascending.iter().map(steps)),
            &tray[scale.bits.clone()],
        )
    };
    let Some(main) = main_measure(quantity) else { return Binary::constant(1) };
    let (main, common) = (value(main, divisor(code, [main])), divisor(code, depths(quantity)));
    let zones = quantity.zones().iter().map(|&(fill, depth)| {
        let empty = Pattern::default().with(Test::Is(fill, Choice::EMPTY));
        let is_empty = match fill.choices().contains(&Choice::EMPTY) {
            true => Question::new(&empty, code).answer(tray),
            false => B::never(),
        };
        value(depth, common).only_if(&is_empty.not())
    });
    zones.reduce(|sum, depth| sum.plus(&depth)).map_or(main.clone(), |depth| depth.times(&main))
}

/// This adder works on binary digits, so a circuit grows only with the logarithm of the sums.
pub struct BinaryAdder<'a, B> {
    code: &'a Code,
    /// These are the bits of each tray in turn.
    bits: &'a [B],
    amounts: RefCell<FxHashMap<(Quantity, usize), Binary<B>>>,
    steps: RefCell<FxHashMap<Quantity, Number>>,
}

impl<'a, B> BinaryAdder<'a, B> {
    pub fn new(code: &'a Code, bits: &'a [B]) -> Self {
        Self { code, bits, amounts: RefCell::default(), steps: RefCell::default() }
    }
}

impl<B: Boolean> Adder<B> for BinaryAdder<'_, B> {
    type Sums = (Quantity, [Binary<B>; 2]);

    fn nothing(&self, quantity: Quantity) -> Self::Sums {
        (quantity, [0, 0].map(Binary::constant))
    }

    fn add(&self, (quantity, sums): &Self::Sums, item: usize, is_counted: [&B; 2]) -> Self::Sums {
        let (mut amounts, bits) = (self.amounts.borrow_mut(), self.code.bits());
        let amount = amounts
            .entry((*quantity, item))
            .or_insert_with(|| amount(*quantity, self.code, &self.bits[item * bits..][..bits]));
        (*quantity, [0, 1].map(|sum| sums[sum].plus(&amount.only_if(is_counted[sum]))))
    }

    fn reach(&self, (quantity, sums): &Self::Sums, factors: [i128; 2], least: Number) -> B {
        let step =
            *self.steps.borrow_mut().entry(*quantity).or_insert_with(|| step(*quantity, self.code));
        let least = Binary::constant((least.0 as u128).div_ceil(step.0 as u128));
        let [first, second] =
            [0, 1].map(|sum| sums[sum].times(&Binary::constant(factors[sum].unsigned_abs())));
        if factors[1] < 0 {
            first.at_least(&second.plus(&least))
        } else {
            first.plus(&second).at_least(&least)
        }
    }
}
