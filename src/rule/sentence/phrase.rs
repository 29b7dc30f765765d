//! This module has the pieces that the names of trays and of rooms are both made of.

use crate::plan::Measure;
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
