//! This module has the exact numbers that measures, thresholds and scores are given in.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

use crate::base::{Problem, words};

const PER_UNIT: i128 = 1_000_000_000;
const PER_THOUSANDTH: i128 = PER_UNIT / 1000;
/// A float in Prolog can tell the thousandths of a number up to this.
const LARGEST_TYPED: i128 = 1_000_000_000_000;

/// A number is held in billionths. A weight times a width times a depth, each with three decimals,
/// is therefore exact.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub i128);

impl Number {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(PER_UNIT);
    pub const HUNDRED: Self = Self(100 * PER_UNIT);
    pub const THOUSANDTH: Self = Self(PER_THOUSANDTH);

    /// Returns the nearest number that can be typed.
    pub fn of(number: f64) -> Self {
        let number = number.clamp(0.0, LARGEST_TYPED as f64);
        Self((number * 1000.0).round() as i128 * PER_THOUSANDTH)
    }

    /// Returns the least of 0.001, 0.002, 0.005, 0.01 and so on that reaches a number.
    pub fn round_at_least(least: Self) -> Self {
        let steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_i128.pow(power)));
        steps
            .map(|steps| Self(steps * PER_THOUSANDTH))
            .find(|&round| round >= least)
            .expect("they grow without end")
    }

    /// Returns a percentage, unless the whole is 0. What is cut off makes the last digit odd, so the
    /// result lies on the same side of any typed number as the true share does.
    pub fn share(part: Self, whole: Self) -> Option<Self> {
        let scaled = part.0 * Self::HUNDRED.0;
        Some(Self(scaled.checked_div(whole.0)? | i128::from(scaled % whole.0 != 0)))
    }

    /// Multiplies it by a number that has at most three decimals.
    pub fn times(self, factor: Self) -> Self {
        Self(self.0 * factor.thousandths() / 1000)
    }

    pub fn thousandths(self) -> i128 {
        self.0 / PER_THOUSANDTH
    }

    /// Returns it as a count, if it is one.
    pub fn whole(self) -> Option<u32> {
        u32::try_from(self.0 / PER_UNIT).ok().filter(|_| self.0 % PER_UNIT == 0)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / PER_UNIT as f64
    }

    /// Writes it for people: with commas between thousands, and at most three decimals.
    pub fn grouped(self) -> String {
        let rounded = (self.0.abs() + PER_THOUSANDTH / 2) / PER_THOUSANDTH * PER_THOUSANDTH;
        let (digits, sign) = (Self(rounded).to_string(), if self.0 < 0 { "−" } else { "" });
        let point = digits.find('.').unwrap_or(digits.len());
        format!("{sign}{}{}", words::grouped(&digits[..point]), &digits[point..])
    }
}

impl From<u32> for Number {
    fn from(whole: u32) -> Self {
        Self(i128::from(whole) * PER_UNIT)
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Number {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(numbers: I) -> Self {
        numbers.fold(Self::ZERO, Add::add)
    }
}

impl FromStr for Number {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        let refusal = |cause: &str, hint: &str| {
            Problem::new(format!("`{}` {cause}", words::clipped(text))).hint(hint)
        };
        if !is_digits(whole) || !is_digits(fraction) {
            let cause = if text.starts_with('-') { "is below 0" } else { "is not a number" };
            return Err(refusal(cause, "write a plain number, such as 60 or 3.6"));
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > 3 {
            let hint = "numbers are compared exactly: round it to three decimals";
            return Err(refusal("has more than three decimals", hint));
        }
        match format!("{whole}{fraction:0<9}").parse() {
            Ok(steps) if steps <= LARGEST_TYPED * PER_UNIT => Ok(Self(steps)),
            _ => Err(refusal("is too large", &format!("write at most {LARGEST_TYPED}"))),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        match (self.0.abs() / PER_UNIT, self.0.abs() % PER_UNIT) {
            (whole, 0) => write!(out, "{sign}{whole}"),
            (whole, rest) => {
                write!(out, "{sign}{whole}.{}", format!("{rest:09}").trim_end_matches('0'))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> Number {
        text.parse().unwrap()
    }

    #[test]
    fn sums_products_and_shares_are_exact() {
        assert_eq!(number("1.2") + number("2.4"), number("3.6"));
        let product = number("0.001").times(number("0.001")).times(-number("0.001"));
        assert_eq!(product.to_string(), "-0.000000001");
        let third = Number::share(Number::ONE, 3.into()).unwrap();
        assert!(number("33.333") < third && third < number("33.334"));
        let just_over = Number::share(Number(10_i128.pow(20) + 1), Number(2 * 10_i128.pow(20)));
        assert!(just_over > Some(50.into()));
        assert_eq!(Number::share(Number::ZERO, Number::ZERO), None);
        assert_eq!([number("1234.5"), -third].map(Number::grouped), ["1,234.5", "−33.333"]);
    }
}
