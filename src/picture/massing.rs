//! This module draws a building as plain boxes.

use super::axonometric::{Mass, draw_masses};
use super::{Frame, Ink, Picture, extruded};
use crate::model::{Model, Room, Zone};

/// Draws the lowest storey: a layout as its walls, and a row of trays as a box for each zone.
pub fn massing(picture: &mut Picture, model: &Model, area: Frame) {
    let storey = &model.storeys[0];
    if storey.trays.is_empty() && !storey.walls.is_empty() {
        return extruded(picture, storey, area);
    }
    // Trays list their rooms from left to right and from back to front, so nothing hides what follows.
    let masses = storey.rooms.iter().filter(|room| !room.bounds().is_empty()).map(mass);

    draw_masses(picture, &Vec::from_iter(masses), area, |_| Ink::Text);
}

fn mass(room: &Room) -> Mass {
    let inks = match room.zone {
        Some(Zone { is_dense: true, .. }) => [Ink::Dense, Ink::Faint, Ink::Muted],
        Some(Zone { is_great_room: true, .. }) => [Ink::GreatRoom, Ink::GreatRoom, Ink::AnyFill],
        _ => [Ink::Card, Ink::Panel, Ink::AnyFill],
    };
    let Frame { min, max } = room.bounds().to_f32();
    Mass { low: [min.x, -max.y, 0.0], high: [max.x, -min.y, room.height as f32], inks }
}
