//! This module says what rules mean, and evaluates them on one plan or on a whole library.
//!
//! [`Program`] lowers a file to a graph in which equal parts are one node. [`meaning`] gives the
//! nodes their meaning once, over any [`boolean::Boolean`] algebra. [`single`] runs that on `bool`.
//! [`evaluate`] runs it on wires to make a [`circuit`], and a [`tape`] runs that on thousands of
//! plans at a time. A [`Formula`] is such a circuit for [`crate::space`] to run on all plans at once.

mod boolean;
mod circuit;
mod counter;
mod evaluate;
mod fates;
mod formula;
mod meaning;
mod program;
mod question;
mod runs;
mod schedule;
#[cfg(test)]
mod shrinking_tests;
mod single;
mod tape;
#[cfg(test)]
mod tests;
mod verdicts;

pub use circuit::Signal;
pub use evaluate::{Query, evaluate, matching_all};
pub use formula::Formula;
pub use program::{NodeId, Program};
pub use single::{PlanAnswers, PlanEvaluator};
pub use verdicts::{Detail, RuleVerdict, Verdicts};
