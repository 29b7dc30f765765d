//! Trays, plans and libraries of plans, and the files that hold them.

mod field;
mod file;
mod json;
mod length;
mod library;
mod tray;

pub use field::{Choice, Feature, Field, Measure};
pub use file::{Format, read};
pub use length::{Length, Unit};
pub use library::{Library, Plan, TrayId};
pub use tray::Tray;

/// The most trays in a plan.
pub const MAX_TRAYS: usize = 64;
