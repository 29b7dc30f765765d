//! Rules as ISO Prolog.
//!
//! [`translate`] turns each rule into [`term`]s, [`print`] does all the quoting, and
//! [`helpers`] supplies the few fixed predicates that the clauses call.

mod export;
mod helpers;
mod host;
mod leaves;
mod names;
mod pieces;
mod print;
mod term;

mod translate;

pub use export::{excerpt, export};
pub use host::Host;
