//! This module remembers which blocks are folded.
//!
//! A fold remembers what the block holds, not where it is, so it survives edits around the block.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::editor::document::RulesDocument;
use crate::rule::Path;

/// A mark is a hash of a block and its rule's name, and how many equal blocks come before it in the
/// rule.
type Mark = (u64, usize);

/// These are the folded blocks of all rules.
#[derive(Default)]
pub struct Folds {
    marks: FxHashSet<Mark>,
    in_rule: Vec<Path>,
}

impl Folds {
    /// The folded blocks of the selected rule.
    pub fn paths(&self) -> &[Path] {
        &self.in_rule
    }

    pub fn toggle(&mut self, document: &RulesDocument) {
        let selected =
            marks(document).into_iter().filter(|(path, _)| document.selection().includes(path));
        for (_, mark) in selected {
            if !self.marks.remove(&mark) {
                self.marks.insert(mark);
            }
        }
        self.follow(document);
    }

    /// Finds the folds again, and opens any that hides the selection.
    pub fn follow(&mut self, document: &RulesDocument) {
        self.in_rule.clear();
        if self.marks.is_empty() {
            return;
        }
        let selected = &document.selection().path;
        for (path, mark) in marks(document) {
            if selected.len() > path.len() && selected.starts_with(&path) {
                self.marks.remove(&mark);
            } else if self.marks.contains(&mark) {
                self.in_rule.push(path);
            }
        }
    }
}

fn marks(document: &RulesDocument) -> Vec<(Path, Mark)> {
    let Some(rule) = document.rule() else { return Vec::new() };
    let mut seen: FxHashMap<u64, usize> = FxHashMap::default();
    let holders = rule
        .block
        .paths()
        .into_iter()
        .zip(rule.block.walk())
        .filter(|(_, block)| !block.form.is_leaf());
    let mark = |(path, block)| {
        let hash = FxBuildHasher.hash_one((&rule.name, block));
        (path, (hash, *seen.entry(hash).and_modify(|before| *before += 1).or_default()))
    };
    holders.map(mark).collect()
}
