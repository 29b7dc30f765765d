//! This module names how the rooms of a style's buildings are estimated.

use crate::base::{Problem, words};

/// A method is a way to get from an outline to layouts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Method {
    /// The outline is divided into blocks, and the rules derive rooms in those.
    Blocks,
    /// All the grammar's layouts are pruned, and the survivors are fitted to the outline.
    Pruning,
    /// The building's types of unit are arranged under its vent pipes.
    Apartments,
}

impl Method {
    const WORDS: [(&str, Self); 3] =
        [("blocks", Self::Blocks), ("pruning", Self::Pruning), ("apartments", Self::Apartments)];

    pub(super) fn parse(word: &str) -> Result<Self, Problem> {
        let found = Self::WORDS.iter().find(|(own, _)| *own == word);
        found.map(|&(_, method)| method).ok_or_else(|| {
            let known = Self::WORDS.map(|(word, _)| word);
            Problem::new(format!("there is no method `{word}`")).hint(words::suggest(word, &known))
        })
    }
}
