//! This module says what a preference adds to the score of a plan.

use std::fmt;

use crate::base::Problem;
use crate::plan::{Number, Quantity};

const HEAVIEST: u32 = 1_000_000;

/// A weight is what a preference gives a plan that matches, or for each unit of what it marks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Weight {
    /// These are above 0, also for `avoid`.
    pub points: Number,
    pub per: Option<Quantity>,
}

impl Default for Weight {
    fn default() -> Self {
        Self { points: Number::ONE, per: None }
    }
}

impl Weight {
    pub fn parse_points(text: &str) -> Result<Number, Problem> {
        let refusal = || {
            Problem::new(format!("`{text}` cannot be a weight")).hint(format!(
                "write a number above 0 and up to {HEAVIEST}; to count against a plan, use `avoid`"
            ))
        };
        let points: Number = if text.starts_with('-') { Number::ZERO } else { text.parse()? };
        (Number::ZERO < points && points <= HEAVIEST.into()).then_some(points).ok_or_else(refusal)
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.points.fmt(out)?;
        self.per.map_or(Ok(()), |quantity| write!(out, " per {}", quantity.word()))
    }
}
