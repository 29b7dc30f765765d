//! The rooms of existing buildings, estimated from their outside.
//!
//! A [`building`] is read from a file, and a [`survey`] of it gives a few likely sets of blocks. A
//! [`grammar`] derives a [`Layout`] from each, and [`drafting`] turns that into walls and lines.
//! Lengths are in feet. The front lies along y = 0, and right is as seen from the street.

pub mod building;
pub mod drafting;
mod edit;
mod estimate;
pub mod grammar;
mod interior;
mod rect;
mod survey;
#[cfg(test)]
mod tests;
mod tolerance;

pub use estimate::{Estimate, estimate, typical};
pub use interior::{Fixture, FixtureKind, Layout, Opening, Room};
pub use rect::{Point, Rect, Side, Sided};
pub use survey::nearest_on;
