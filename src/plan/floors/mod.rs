//! This module reads and writes floor plans that people drew: rooms as polygons, with their doors.

mod check;
pub mod fabric;
mod file;
mod front;
pub mod geometry;
mod ifc;
mod json;
mod parts;

pub use file::{ENDINGS, FloorPlans, HOUSES, are_in, are_plainly_in, houses, read};
pub use front::FrontAxes;
pub use json::{is_written, parse_one, print_lines};
pub use parts::{Door, Feature, FeatureKind, FloorPlan, Level, MOST_ROOMS, Ring, Room};
