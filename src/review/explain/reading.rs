//! A plan read from one of its ends, and words for places in it.

use std::ops::Range;

use crate::base::words;
use crate::engine::{NodeId, Program, Sight};

/// Runs are counted in the direction of reading. Marks and words are always the plan's own way round.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub program: &'a Program,
    pub rule: usize,
    pub sight: &'a Sight<'a>,
    pub backwards: bool,
    pub trays: usize,
}

impl Reading<'_> {
    fn node(self, path: &[usize]) -> NodeId {
        self.program.block(self.rule, path).expect("the parts of a finished block are finished")
    }

    pub fn holds(self, path: &[usize]) -> bool {
        self.sight.holds(self.node(path))
    }

    pub fn runs(self, path: &[usize]) -> Vec<Range<usize>> {
        self.sight.runs(self.node(path)).collect()
    }

    pub fn marks(self, path: &[usize]) -> Vec<bool> {
        self.turned(self.sight.marks(self.node(path)).to_vec())
    }

    pub fn evidence(self, path: &[usize]) -> Vec<bool> {
        self.turned(self.sight.evidence(self.node(path)))
    }

    /// A run, counted from the plan's own beginning.
    pub fn in_plan(self, run: &Range<usize>) -> Range<usize> {
        if self.backwards { self.trays - run.end..self.trays - run.start } else { run.clone() }
    }

    pub fn covered(self, runs: &[Range<usize>]) -> Vec<bool> {
        self.turned(
            (0..self.trays).map(|tray| runs.iter().any(|run| run.contains(&tray))).collect(),
        )
    }

    fn turned(self, mut marks: Vec<bool>) -> Vec<bool> {
        if self.backwards {
            marks.reverse();
        }
        marks
    }
}

/// `tray 3` or `trays 1–2`. People count from 1.
pub fn run_words(run: &Range<usize>) -> String {
    format!("tray{} {}", if run.len() == 1 { "" } else { "s" }, numbers(run))
}

/// `tray 3`, or `trays 1–2 and 5`.
pub fn trays_in(marks: &[bool]) -> String {
    let plural = if marks.iter().filter(|&&is| is).count() == 1 { "" } else { "s" };
    format!("tray{plural} {}", words::list(stretches(marks), "and"))
}

/// `1–2` and `5`.
pub fn stretches(marks: &[bool]) -> Vec<String> {
    let mut end = 0;
    let stretch = |same: &[bool]| {
        end += same.len();
        same[0].then(|| numbers(&(end - same.len()..end)))
    };
    marks.chunk_by(|a, b| a == b).filter_map(stretch).collect()
}

fn numbers(run: &Range<usize>) -> String {
    if run.len() == 1 { run.end.to_string() } else { format!("{}–{}", run.start + 1, run.end) }
}
