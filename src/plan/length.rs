//! This module has exact lengths, and the unit they are shown in.

use std::fmt;
use std::str::FromStr;

use super::Number;
use crate::base::{Problem, words};

const DECIMALS: usize = 3;
const STEPS_PER_UNIT: u64 = 1000;
const LONGEST: u64 = 1_000_000;
/// A declared number, such as a cost, may be larger than any length.
const LARGEST_NUMBER: u64 = 1_000_000_000;
const METRES_IN_A_FOOT: f64 = 0.3048;

/// A length is held in thousandths of the unit, so that comparing is exact. The value of a declared
/// number is held in the same way.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(u64);

impl Length {
    pub const ZERO: Self = Self(0);

    pub const fn whole(units: u16) -> Self {
        Self(units as u64 * STEPS_PER_UNIT)
    }

    pub(super) fn from_thousandths(steps: usize) -> Option<Self> {
        u64::try_from(steps).ok().filter(|&steps| steps <= LONGEST * STEPS_PER_UNIT).map(Self)
    }

    /// Takes back what [`Self::thousandths`] gave.
    pub(super) fn of_stored(thousandths: u64) -> Self {
        Self(thousandths)
    }

    /// Takes the value of a declared number, which has at most three decimals.
    pub fn of_number(number: Number) -> Result<Self, Problem> {
        let steps = u64::try_from(number.thousandths()).ok();
        steps.filter(|&steps| steps <= LARGEST_NUMBER * STEPS_PER_UNIT).map(Self).ok_or_else(|| {
            Problem::new(format!("`{number}` is too large for a field"))
                .hint(format!("a number is at most {LARGEST_NUMBER}: count in thousands"))
        })
    }

    /// Returns the nearest length.
    pub fn of(number: f64) -> Self {
        Self((number.min(LONGEST as f64) * STEPS_PER_UNIT as f64).round() as u64)
    }

    pub fn thousandths(self) -> u64 {
        self.0
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / STEPS_PER_UNIT as f64
    }

    /// The nearest float, for drawing.
    pub fn to_f32(self) -> f32 {
        self.0 as f32 / STEPS_PER_UNIT as f32
    }
}

impl FromStr for Length {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        if !is_digits(whole) || !is_digits(fraction) {
            let cause = if text.starts_with('-') { "is below 0" } else { "is not a length" };
            return Err(Problem::new(format!("`{text}` {cause}"))
                .hint("write a length as a plain number, such as 12 or 3.6"));
        }
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > DECIMALS {
            return Err(Problem::new(format!("`{text}` has more than three decimals"))
                .hint("lengths are compared exactly: round it to three decimals"));
        }
        match format!("{whole}{fraction:0<DECIMALS$}").parse() {
            Ok(steps) if steps <= LONGEST * STEPS_PER_UNIT => Ok(Self(steps)),
            _ => Err(Problem::new(format!("`{text}` is too long for a length"))
                .hint(format!("a length is at most {LONGEST}"))),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_steps(out, self.0)
    }
}

/// A total is a sum of lengths, which may be longer than any one of them can be.
#[derive(Debug, Clone, Copy)]
pub struct Total(u64);

impl FromIterator<Length> for Total {
    fn from_iter<I: IntoIterator<Item = Length>>(lengths: I) -> Self {
        Self(lengths.into_iter().map(|length| length.0).sum())
    }
}

impl Total {
    pub fn to_f32(self) -> f32 {
        self.0 as f32 / STEPS_PER_UNIT as f32
    }
}

impl fmt::Display for Total {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_steps(out, self.0)
    }
}

fn write_steps(out: &mut fmt::Formatter<'_>, steps: u64) -> fmt::Result {
    match (steps / STEPS_PER_UNIT, steps % STEPS_PER_UNIT) {
        (whole, 0) => write!(out, "{whole}"),
        (whole, rest) => write!(out, "{whole}.{}", format!("{rest:03}").trim_end_matches('0')),
    }
}

impl From<Length> for Number {
    fn from(length: Length) -> Self {
        Self(i128::from(length.thousandths()) * Self::THOUSANDTH.0)
    }
}

/// The unit is what lengths are measured in. It changes labels, never numbers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Unit {
    #[default]
    Feet,
    Metres,
}

impl serde::Serialize for Unit {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.word())
    }
}

impl<'a> serde::Deserialize<'a> for Unit {
    fn deserialize<D: serde::Deserializer<'a>>(text: D) -> Result<Self, D::Error> {
        use Unit::{Feet, Metres};
        let words =
            [("feet", Feet), ("ft", Feet), ("metres", Metres), ("meters", Metres), ("m", Metres)];
        crate::base::json::choice(text, &words)
    }
}

impl Unit {
    pub const ALL: [Self; 2] = [Self::Feet, Self::Metres];

    pub fn word(self) -> &'static str {
        match self {
            Self::Feet => "feet",
            Self::Metres => "metres",
        }
    }

    /// A length in feet, in this unit.
    pub const fn of_feet(self, feet: f64) -> f64 {
        match self {
            Self::Feet => feet,
            Self::Metres => feet * METRES_IN_A_FOOT,
        }
    }

    /// Returns how many of this unit make one of the other.
    pub fn per(self, other: Self) -> f64 {
        self.of_feet(1.0) / other.of_feet(1.0)
    }

    /// How many feet one unit is, for drawing at one scale.
    pub fn feet(self) -> f32 {
        self.of_feet(1.0).recip() as f32
    }

    pub fn square(self) -> &'static str {
        match self {
            Self::Feet => "sq\u{a0}ft",
            Self::Metres => "m²",
        }
    }

    /// `1,088 sq ft` or `61.2 m²`.
    pub fn area(self, area: f32) -> String {
        let number = match self {
            Self::Feet => words::thousands(area.round() as usize),
            Self::Metres => format!("{area:.1}"),
        };
        format!("{number}\u{a0}{}", self.square())
    }

    /// `12′` or `3.6 m`.
    pub fn label(self, length: impl fmt::Display) -> String {
        match self {
            Self::Feet => format!("{length}′"),
            Self::Metres => format!("{length}\u{a0}m"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_lengths_have_one_spelling() {
        let cases = [
            ("12.0", "12"),
            ("012", "12"),
            ("0.050", "0.05"),
            ("3.6000", "3.6"),
            ("0.001", "0.001"),
        ];
        for (typed, shown) in cases {
            assert_eq!(typed.parse::<Length>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn inexact_and_malformed_lengths_are_refused() {
        for typed in [
            "1.0005",
            "-4",
            "",
            ".",
            "4.",
            "1,5",
            "+4",
            "4ft",
            "1000000.001",
            "99999999999999999999",
        ] {
            assert!(typed.parse::<Length>().is_err(), "{typed}");
        }
    }
}
