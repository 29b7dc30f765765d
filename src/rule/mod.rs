//! This module is the rule language: its tree, its text, its edits and its plain-English reading.
//!
//! The tree mirrors what was typed, comments included. [`crate::engine`] drops the sugar.

mod block;
mod brief;
mod clipping;
mod condition;
mod conversion;
pub mod edit;
mod example;
mod fields;
mod file;
mod groups;
mod labels;
mod later_steps;
mod name;
mod parse;
mod pattern;
mod pin;
mod print;
pub mod sentence;
mod space;
mod step;
mod storeys;
mod style;
mod trimming;
mod uses;
mod weight;

use crate::base::Source;
pub use block::{Block, Comments, Distance, Edge, Form, Path, Quantifier};
pub use brief::{Brief, BriefLine, Demand};
pub use clipping::Clipping;
pub use condition::{Comparator, Condition, Reading};
pub use file::{Kind, Rule, RuleFile, Terms};
pub use labels::{Label, Naming};
pub use parse::{
    parse, parse_clipping, parse_condition, parse_finished, parse_setting, rule_lines,
};
pub use pattern::{Bounds, Pattern, Test};
pub use pin::{Fate, Pin};
pub use space::{Setting, Space};
pub use step::{BUMP, Step, TOTEM, TOTEMS};
pub use storeys::Storeys;
pub use style::Style;
pub use trimming::Trimming;
pub use uses::Uses;
pub use weight::Weight;

/// The example that is built into the program, and the name of its file.
pub const EXAMPLE: Source<'static> = EXAMPLES[0];

pub const ROOM_EXAMPLE: Source<'static> = EXAMPLES[3];
pub const FLOORS_EXAMPLE: Source<'static> = EXAMPLES[9];
/// These are what a new file can start from, each with its title and what it holds.
pub const STARTS: [(Source<'static>, &str, &str); 4] = [
    (EXAMPLES[6], "A cabin", "One storey, up to 800 sq ft"),
    (EXAMPLES[7], "A family house", "1,200 to 1,800 sq ft"),
    (EXAMPLES[8], "A narrow lot", "Deep, and at most 40′ long"),
    (EXAMPLES[2], "A garden house", "In metres, on a grid of 1.2 m"),
];

pub const EXAMPLES: [Source<'static>; 10] = [
    Source::new("lahave.rules", include_str!("../../rules/lahave.rules")),
    Source::new("first.rules", include_str!("../../rules/first.rules")),
    Source::new("metric.rules", include_str!("../../rules/metric.rules")),
    Source::new("house-w.rules", include_str!("../../rules/house-w.rules")),
    Source::new("house-a.rules", include_str!("../../rules/house-a.rules")),
    Source::new("house-i.rules", include_str!("../../rules/house-i.rules")),
    Source::new("cabin.rules", include_str!("../../rules/cabin.rules")),
    Source::new("family-house.rules", include_str!("../../rules/family-house.rules")),
    Source::new("narrow-lot.rules", include_str!("../../rules/narrow-lot.rules")),
    Source::new("homes.rules", include_str!("../../rules/homes.rules")),
];

/// Rules that a test knows to be valid.
#[cfg(any(test, feature = "internals"))]
pub fn parsed(text: &str) -> RuleFile {
    parse(crate::base::Source::new("test.rules", text))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}
