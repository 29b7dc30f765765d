//! This module has the pieces that the names of trays and of rooms are both made of.

use crate::plan::{Measure, Number};
use crate::rule::{Bounds, Terms};

/// This is a noun phrase without its article.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Noun {
    pub one: String,
    pub many: String,
}

pub fn measured(bounds: Bounds, measure: Measure, terms: Terms) -> String {
    let label = |value| measure.label(value, terms.unit);
    match bounds {
        Bounds::Exactly(only) => label(only),
        Bounds::AtLeast(low) => format!("at least {}", label(low)),
        Bounds::AtMost(high) => format!("at most {}", label(high)),
        Bounds::Between(low, high) => format!("{} to {}", label(low), label(high)),
    }
}

/// A number as prose writes it.
pub fn number(number: Number) -> String {
    const SMALL: [&str; 13] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
        "eleven", "twelve",
    ];
    let small = number.whole().and_then(|whole| SMALL.get(whole as usize));
    small.map_or_else(|| number.grouped(), |&word| word.to_owned())
}
