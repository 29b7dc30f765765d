//! This module reads and writes plans as Prolog facts. They are read as text, and never run.

mod clause;
mod conditions;
mod plan;
mod read;
mod term;
mod write;

pub use read::read;
pub use write::write;
