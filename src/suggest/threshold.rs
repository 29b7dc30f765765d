//! This module picks a threshold in the gap between the plans to keep and those to prune.

use super::examples::{Examples, Set, members};
use super::figure::{Figure, INFINITE};
use crate::plan::Number;

/// A side is the plans whose figure is above some threshold, or below it.
#[derive(Debug, Clone, Copy)]
pub struct Side {
    pub figure: Figure,
    pub is_above: bool,
    /// This is the information that it takes to name the figure and the side.
    pub bits: f64,
}

/// Any threshold from `low` up to `high` treats the examples alike. For a side that is below its
/// threshold, all values are negated.
#[derive(Debug, Clone, Copy)]
pub struct Gap {
    low: Number,
    high: Number,
    /// All the values that were seen are multiples of this.
    grain: Number,
    is_above: bool,
    /// This is the information that it takes to hit the gap.
    pub bits: f64,
}

impl Side {
    pub fn signed(self, value: Number) -> Number {
        if self.is_above { value } else { -value }
    }

    /// Returns the lowest signed value. A threshold under it would take in every plan.
    pub fn floor(self) -> Number {
        if self.is_above { Number::ZERO } else { -self.figure.most() }
    }

    /// Returns whether a threshold can stand at this signed value. Nothing is below 0.
    pub fn can_exceed(self, value: Number) -> bool {
        self.is_above || value < Number::ZERO
    }

    /// Returns the gap that has the `inside` examples on this side, and the `outside` ones on the other.
    pub fn gap(self, examples: &Examples<'_>, inside: Set, outside: Set) -> Gap {
        let all = 0..examples.plans.len();
        let values =
            Vec::from_iter(all.map(|example| self.signed(self.figure.of(examples, example))));
        let finite = values.iter().copied().filter(|value| value.0.abs() < INFINITE.0);
        let grain = match self.figure {
            _ if self.figure.is_counted() => Number::ONE,
            Figure::Share { .. } => Number::THOUSANDTH,
            _ => Number(
                finite.clone().map(|value| value.0.abs()).fold(0, crate::engine::common_divisor),
            ),
        };
        let grain = if grain == Number::ZERO { Number::ONE } else { grain };
        let high = members(inside).map(|example| values[example]).min().unwrap_or(INFINITE);
        let low =
            members(outside).map(|example| values[example]).max().filter(|low| *low > -INFINITE);
        // With nothing on one side to go by, the threshold stays close to the other.
        let (low, high) = match (low.map(|low| low.max(self.floor())), high < INFINITE) {
            (Some(low), true) => (low, high),
            (Some(low), false) => (low, low + grain),
            (None, true) => ((high - grain).max(self.floor()), high),
            (None, false) if self.is_above => (Number::ZERO, grain),
            (None, false) => (-grain, Number::ZERO),
        };
        let range = finite.clone().max().unwrap_or_default() - finite.min().unwrap_or_default();
        let bits = (range.to_f64() / (high - low).to_f64()).log2().max(0.0);
        Gap { low, high, grain, is_above: self.is_above, bits }
    }
}

impl Gap {
    /// Returns the roundest threshold at about this `place` across the gap. If it `is_inclusive`, a plan
    /// whose figure is just that is on the side.
    pub fn threshold(self, place: f64, is_inclusive: bool) -> Number {
        let first = if is_inclusive { self.low + self.grain } else { self.low };
        let width = (self.high - self.low - self.grain).0.max(0);
        let [from, to] = [place - 0.2, place + 0.2]
            .map(|part| first.0 + (width as f64 * part.clamp(0.0, 1.0)) as i128);
        let units =
            (0..13).rev().flat_map(|power| [10_i128.pow(power + 1) / 2, 10_i128.pow(power)]);
        let mut units = units
            .map(|unit| unit * Number::THOUSANDTH.0)
            .filter(|unit| *unit >= self.grain.0.min(Number::ONE.0));
        let nearest = |unit: i128| (from.midpoint(to) + unit / 2).div_euclid(unit) * unit;
        let round = units
            .find_map(|unit| Some(nearest(unit)).filter(|number| (from..=to).contains(number)));
        let typed =
            self.grain.0.max(Number::THOUSANDTH.0) / Number::THOUSANDTH.0 * Number::THOUSANDTH.0;
        let signed = Number(round.unwrap_or_else(|| nearest(typed)));
        if self.is_above { signed } else { -signed }.max(Number::ZERO)
    }
}
