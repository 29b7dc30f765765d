//! This module reads a row of a plan from one of its ends, and has words for places in it.

use std::ops::Range;

use crate::base::words;
use crate::engine::{NodeId, PlanAnswers, Program};
use crate::plan::Plan;
use crate::rule::Condition;

/// A sentence names no more rooms.
const MOST_ROOMS: usize = 10;

/// A reading looks at a row from one of its ends. Runs are counted in the direction of reading.
/// Marks and words are always the row's own way round.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub program: &'a Program,
    pub rule: usize,
    pub sight: &'a PlanAnswers<'a>,
    pub backwards: bool,
    pub plan: &'a Plan,
    /// Those of the row, by their positions in the plan.
    pub items: &'a [usize],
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
        let evidence = self.sight.evidence(self.node(path));
        self.items.iter().map(|&item| evidence[item]).collect()
    }

    /// Marks on the row, as marks on the whole plan.
    pub fn spread(self, marks: &[bool]) -> Vec<bool> {
        let mut spread = vec![false; self.plan.len()];
        self.items.iter().zip(marks).for_each(|(&item, &is)| spread[item] |= is);
        spread
    }

    /// Our own words about trays and plans, said of what is being read.
    pub fn reworded(self, words: &str) -> String {
        let words = self.plan.item().worded(words);
        if self.items.len() < self.plan.len() { words.replace("plan", "row") } else { words }
    }

    pub fn words(self, marks: &[bool]) -> String {
        place_words(self.plan, &self.spread(marks))
    }

    pub fn run_words(self, run: &Range<usize>) -> String {
        self.words(&Vec::from_iter((0..self.items.len()).map(|item| run.contains(&item))))
    }

    /// A run, counted from the row's own beginning.
    pub fn in_plan(self, run: &Range<usize>) -> Range<usize> {
        if self.backwards {
            self.items.len() - run.end..self.items.len() - run.start
        } else {
            run.clone()
        }
    }

    pub fn covered(self, runs: &[Range<usize>]) -> Vec<bool> {
        self.turned(
            (0..self.items.len()).map(|tray| runs.iter().any(|run| run.contains(&tray))).collect(),
        )
    }

    fn turned(self, mut marks: Vec<bool>) -> Vec<bool> {
        if self.backwards {
            marks.reverse();
        }
        marks
    }
}

/// `tray 3`, `trays 1–2 and 5`, or `the hall and the parlor`.
pub fn place_words(plan: &Plan, marks: &[bool]) -> String {
    let places = places(plan, marks);
    if plan.rooms.is_some() {
        return words::some_of(
            places.iter().map(|name| format!("the {name}")).collect(),
            MOST_ROOMS,
        );
    }
    let plural = if marks.iter().filter(|&&is| is).count() == 1 { "" } else { "s" };
    format!("tray{plural} {}", words::list(places, "and"))
}

/// `1–2` and `5`, as people count from 1, or the names of rooms.
fn places(plan: &Plan, marks: &[bool]) -> Vec<String> {
    if let Some(rooms) = &plan.rooms {
        return (0..marks.len())
            .filter(|&index| marks[index])
            .map(|index| rooms.name(index))
            .collect();
    }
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

/// Says how a figure that has been named stands to a condition.
pub fn against(
    condition: &Condition,
    is_met: bool,
    worded: impl Fn(&Condition) -> String,
) -> String {
    match condition.negated() {
        _ if is_met => format!("which is {}", worded(condition)),
        opposite if opposite.reading().is_some() => format!("which is {}", worded(&opposite)),
        _ => format!("which is not {}", worded(condition)),
    }
}
