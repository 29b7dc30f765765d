//! This module is the one model of a building: storeys with rooms, walls, openings and stairs.
//!
//! A row of [`trays`] and the [`layouts`] of a style each become a [`Model`] here, and every drawing reads only
//! that. The front is at low y, and right is as seen from the street.

pub mod drafting;
mod layouts;
mod parts;
mod tray_walls;
mod trays;

pub use parts::{
    Model, Opening, OpeningKind, Room, Storey, Tray, Wall, Zone, ZoneKind, bounds, corners,
};

use crate::plan::{Plan, Unit};

impl Model {
    /// Makes the one storey of a plan. A plan's trays are measured in `unit`.
    pub fn of_plan(plan: &Plan, unit: Unit) -> Self {
        match &plan.rooms {
            Some(rooms) => {
                Self { storeys: vec![Storey::of_layout(rooms.layout(), &rooms.grammar)] }
            }
            None => Self { storeys: vec![Storey::of_trays(&plan.trays, unit)] },
        }
    }
}
