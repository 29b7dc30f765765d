//! This module holds the tolerances, and the sizes of building parts that no grammar names. They
//! are in feet.

/// Lengths that differ by less are equal.
pub const EQUAL: f64 = 0.005;
/// Corners are rounded to a hundredth of an inch, so that turning a building changes no decision.
pub const GRID: f64 = 1.0 / 1200.0;

pub const NARROWEST_ROOM: f64 = 2.0;
/// Rooms that share less wall do not touch.
pub const NARROWEST_PASSAGE: f64 = 2.0;
/// Rooms of a floor plan that are no further apart share a wall.
pub const THICKEST_WALL: f64 = 1.5;
/// A chimney of a floor plan gives a fireplace to each room that is this near.
pub const HEARTH_REACH: f64 = 1.5;
pub const INNER_DOOR: f64 = 2.5;
/// Between a door and a corner, if there is room.
pub const JAMB: f64 = 0.5;
/// Of a door, window or fireplace whose width is not given.
pub const USUAL_FIXTURE: f64 = 3.0;
pub const OUTER_WALL: f64 = 0.75;
pub const INNER_WALL: f64 = 0.4;
/// This is the thickness of a floor.
pub const FLOOR: f64 = 0.9;
pub const TREAD: f64 = 0.85;
pub const HEARTH: f64 = 1.4;
/// The radius of the ring that is drawn for a pipe.
pub const VENT: f64 = 0.8;
/// A shorter outer wall gets no window from a grammar.
pub const NARROWEST_WINDOWED: f64 = 5.0;

/// A smaller step in a side wall is a flaw of the survey, and no break between blocks.
pub const SMALLEST_STEP: f64 = 1.0;
/// An end of an outline that is narrower, or a projection that is shallower, is a sliver.
pub const SLIVER: f64 = 3.0;
/// A door or window that is further from every outer wall is left out.
pub const REACH: f64 = 3.0;
/// A chimney may stand well inside the roof.
pub const CHIMNEY_REACH: f64 = 6.0;
/// Walls that cross by less are a flaw of the survey.
pub const SMALLEST_LOOP: f64 = 1.0;
pub const THICKEST_SLICE: f64 = 2.0;
/// A step in a wall is measured between points this far before and after it.
pub const STEP_RUN: f64 = 0.9;
/// Ends whose widths differ by less are alike.
pub const ALIKE_ENDS: f64 = 0.5;
/// Layouts in which nothing lies further apart are one answer.
pub const ALIKE_LAYOUTS: f64 = 0.5;
/// Left and right are alike if a measure of them, in square feet, differs by less.
pub const ALIKE_SIDES: f64 = 0.1;

pub const SHALLOWEST_MAIN: f64 = 8.0;
pub const SHALLOWEST_BACK: f64 = 6.0;
pub const NARROWEST_BACK: f64 = 4.5;
/// From the middle of an assumed front door to the side wall.
pub const DOOR_OFFSET: f64 = 2.5;
/// The least overlap of an outline and its blocks, as a share of their union.
pub const WORST_FIT: f64 = 0.86;

pub fn snapped(length: f64) -> f64 {
    (length / GRID).round() * GRID + 0.0
}
