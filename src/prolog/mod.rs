//! This module writes rules as ISO Prolog.
//!
//! [`translate`] turns each rule into [`term`]s, [`print`] does all the quoting, and
//! [`helpers`] supplies the few fixed predicates that the clauses call.

mod checksum;
mod export;
mod helpers;
mod host;
mod names;
mod pieces;
mod print;
pub mod room;
pub mod term;
mod translate;
pub mod tray;

pub use checksum::{ExportState, Found};
pub use export::Export;
pub use host::Host;
pub use names::ids;
