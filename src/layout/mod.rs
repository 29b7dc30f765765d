//! This module has layouts of rectangular rooms, and the shape grammars that derive them.
//!
//! A [`grammar`] derives a [`Layout`]. Lengths are in feet. The front lies along y = 0, and right is as seen from the street.

mod edit;
mod fixtures;
pub mod grammar;
mod interior;
pub mod json;
mod rect;
pub mod tolerance;

pub use edit::OpeningPlace;
pub use fixtures::Mark;
pub use interior::{Dwelling, Fixture, FixtureKind, Layout, Opening, Room};
pub use rect::{Point, Rect, Side, Sided, Turn};
