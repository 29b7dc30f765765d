//! This module says what rules mean, and evaluates them on one plan or on a whole library.
//!
//! [`Program`] lowers a file to a graph in which equal parts are one node. [`meaning`] gives the
//! nodes their meaning once, over any [`boolean::Boolean`] algebra. [`single`] runs that on `bool`,
//! and [`rooms`] on words that hold 64 plans of rooms.
//! [`evaluate`] runs it on wires to make a [`circuit`], and a [`tape`] runs that on thousands of
//! plans at a time. [`crate::space`] runs it on decision diagrams, which are all plans at once.

mod amounts;
mod binary;
mod boolean;
mod circuit;
mod counter;
mod evaluate;
mod fates;
mod formula;
mod judge;
mod meaning;
mod program;
mod question;
mod rooms;
mod runs;
mod schedule;
mod scores;
#[cfg(test)]
mod shrinking_tests;
mod single;
mod steps;
mod sums;
mod tape;
#[cfg(test)]
mod tests;
mod verdicts;

pub use amounts::{amount, step};
pub use boolean::Boolean;
pub use circuit::Signal;
pub use evaluate::{Query, evaluate, matching_all};
pub use formula::Formula;
pub use judge::Judge;
pub use meaning::Meaning;
pub use program::{NodeId, Program};
pub use question::{Inputs, Question};
pub use rooms::lanes;
pub use schedule::{Needs, Schedule};
pub use scores::{Gain, Scores, gains, preferences, score};
pub use single::{PlanAnswers, PlanEvaluator};
pub use sums::{Adder, common_divisor};
pub use verdicts::{Detail, RuleVerdict, Verdicts};
