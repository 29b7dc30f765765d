//! Where libraries come from: a file, or the `space` of a rules file.

mod candidates;
mod sample;
#[cfg(test)]
mod tests;
mod trays;

use std::path::PathBuf;

use crate::base::Result;
use crate::engine::Proceed;
use crate::plan::{self, Library};
use crate::rule::RuleFile;
pub use sample::Sampling;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    Space(Sampling),
}

impl Origin {
    pub fn library(&self, rules: &RuleFile, proceed: Proceed<'_>) -> Result<Library> {
        match self {
            Self::File(path) => plan::read(path),
            Self::Space(sampling) => sample::generate(rules, *sampling, proceed),
        }
    }
}
