//! Where libraries come from: a file, or the `space` of a rules file.

mod candidates;
mod sample;
#[cfg(test)]
mod tests;
mod trays;

use std::path::PathBuf;

use crate::base::{Proceed, Result};
use crate::plan::{self, Library};
use crate::rule::{Block, Kind, RuleFile, Uses};
pub use sample::Sampling;
pub use trays::Trays;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    Space(Sampling),
}

impl Origin {
    /// Whether two versions of a file have the same library.
    pub fn same_library(&self, a: &RuleFile, b: &RuleFile) -> bool {
        matches!(self, Self::File(_)) || a.space() == b.space() && shaping(a).eq(shaping(b))
    }

    pub fn library(&self, rules: &RuleFile, proceed: Proceed<'_>) -> Result<Library> {
        match self {
            Self::File(path) => plan::read(path, proceed),
            Self::Space(sampling) => sample::generate(rules, *sampling, proceed),
        }
    }
}

/// The blocks that a generated library depends on, each with whether it is a `generate` rule's own.
fn shaping(file: &RuleFile) -> impl Iterator<Item = (&Block, bool)> {
    let generates =
        |index: usize| !file.rules[index].off && file.rules[index].kind == Kind::Generate;
    let needed = Uses::of(file).needed_by((0..file.rules.len()).filter(|&index| generates(index)));
    (0..needed.len())
        .filter(move |&index| needed[index])
        .map(move |index| (&file.rules[index].block, generates(index)))
}
