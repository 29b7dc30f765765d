//! This module gathers what the user should know about a file, each thing once.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::base::words;

const MOST_SHOWN: usize = 10;

/// These are the first few remarks, and the hashes of all, by which the rest are counted.
#[derive(Default)]
pub struct Remarks {
    shown: Vec<String>,
    all: FxHashSet<u64>,
}

impl Remarks {
    pub fn add(&mut self, remark: String) {
        if self.all.insert(FxBuildHasher.hash_one(&remark)) && self.shown.len() < MOST_SHOWN {
            self.shown.push(remark);
        }
    }

    pub fn extend(&mut self, later: Self) {
        later.shown.into_iter().for_each(|remark| self.add(remark));
        self.all.extend(later.all);
    }

    pub fn into_lines(self) -> impl Iterator<Item = String> {
        let more = self.all.len() - self.shown.len();
        let more =
            (more > 0).then(|| format!("has {} like these", words::counted(more, "more place")));
        self.shown.into_iter().chain(more)
    }
}
