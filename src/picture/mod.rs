//! This module draws rules and plans as lyon paths and labels, with no window in sight.

mod axonometric;
pub mod diagram;
mod dimension_line;
mod dimensions;
mod extrusion;
mod floor;
pub mod font;
mod ink;
mod interior;
mod legend;
mod massing;
mod paint;
mod scale;
mod storeys;
pub mod symbol;
mod trays;

pub use dimension_line::{worded, worded_area};
pub use dimensions::{dimensioned, side_by_side};
pub use extrusion::extruded;
pub use floor::{Floor, thumbnail};
pub use font::{Type, Weight};
pub use ink::{Hue, Ink};
pub use interior::{Interior, key};
pub use legend::legend;
pub use lyon_algorithms::geom::euclid::default::SideOffsets2D as SideOffsets;
pub use lyon_algorithms::math::{Box2D as Frame, Point, Size, Vector, point, size, vector};
pub use massing::massing;
pub use paint::{Align, Label, Pen, Picture, Shape, frame};
pub use scale::Scale;
pub use storeys::clear_part;
