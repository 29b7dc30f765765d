//! This module is the one model of a building: storeys with rooms, walls, openings and stairs.
//!
//! A row of [`trays`], the [`layouts`] of a style and [`floors`] each become a [`Model`] here, and every drawing reads only
//! that: flat through [`drafting`], and solid through [`elements`]. The front is at low y, and right is as seen from the street.

pub mod drafting;
pub mod elements;
mod floors;
mod houses;
mod layouts;
mod masonry;
mod parts;
pub mod solid;
pub mod symbols;
#[cfg(test)]
mod tests;
mod tray_walls;
mod trays;
mod wall_solids;
mod walls;

pub use parts::{
    Furniture, Model, Opening, OpeningKind, Roof, Room, Storey, Tray, Wall, Zone, ZoneKind, bounds,
    corners,
};

use crate::plan::{Plan, RoomSource, Unit};

impl Model {
    /// A plan's trays are measured in `unit`.
    pub fn of_plan(plan: &Plan, unit: Unit) -> Self {
        match &plan.rooms {
            Some(rooms) => match &rooms.source {
                RoomSource::Layout(derivation, grammar) => {
                    Self::of_storeys([Storey::of_layout(derivation.result(), grammar)])
                }
                RoomSource::Floors(plan) => Self::of_floor_plan(plan),
            },
            None => Self::of_storeys([Storey::of_trays(&plan.trays, unit)]),
        }
    }
}
