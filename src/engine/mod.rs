//! What rules mean, and evaluating them on one plan or on a whole library.
//!
//! [`Program`] lowers a file to a graph in which equal parts are one node. [`meaning`] gives the
//! nodes their meaning once, over any [`boolean::Boolean`] algebra. [`single`] runs that on `bool`,
//! and [`Planes`] on hundreds of plans at a time.

mod boolean;
mod code;
mod counter;
mod lanes;
mod meaning;
mod planes;
mod program;
mod runs;
mod schedule;
mod single;
#[cfg(test)]
mod tests;
mod verdicts;

pub use planes::{PlanSet, Planes};
pub use program::{NodeId, Program};
pub use single::Probe;
pub use verdicts::{Detail, RuleVerdict, Verdicts};

/// Asked between the steps of long work, which stops if it fails.
pub type Proceed<'a> = &'a dyn Fn() -> crate::base::Result<()>;

/// For work that nothing interrupts.
pub const ALWAYS: Proceed<'static> = &|| Ok(());
