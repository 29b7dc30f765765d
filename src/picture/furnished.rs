//! This module draws one storey of a floor plan: rooms of any shape, with their walls and whatever stands in them.

use super::room_names::{LEAST_FOR_WALLS, name};
use super::{Hue, Ink, Pen, Picture, Scale};
use crate::model::drafting::{Drafting, Line};
use crate::model::{OpeningKind, Room, Storey};
use crate::plan::Unit;

/// With fewer, a house has its furniture as plain shapes, and no names.
const LEAST_FOR_DETAIL: f32 = 5.5;

pub fn draw_storey(picture: &mut Picture, storey: &Storey, scale: Scale, unit: Unit) {
    let is_house = !storey.walls.is_empty();
    let has_walls = is_house || scale.pixels_per_foot >= LEAST_FOR_WALLS;
    // A space may take in others, and must not hide them.
    let mut rooms = Vec::from_iter(&storey.rooms);
    rooms.sort_by(|a, b| b.bounds().area().total_cmp(&a.bounds().area()));
    rooms.iter().for_each(|room| {
        picture.rings(
            scale.rings(&room.outline),
            if is_house { wash(room) } else { Ink::Card },
            None,
        )
    });
    if !is_house {
        let outlines = rooms.iter().flat_map(|room| scale.rings(&room.outline));
        picture.rings(
            outlines,
            if has_walls { Ink::Line } else { Ink::Text },
            Some(Pen::solid(1.0)),
        );
    }
    let has_detail = !is_house || scale.pixels_per_foot >= LEAST_FOR_DETAIL;
    if has_walls {
        walls(picture, storey, scale, has_detail);
    } else {
        for door in storey.openings.iter().filter(|opening| opening.kind != OpeningKind::Window) {
            let ink = if door.kind == OpeningKind::FrontDoor {
                Ink::Solid(Hue::Green)
            } else {
                Ink::Card
            };
            picture.line(
                &[door.axis.start, door.axis.end].map(|end| scale.coord(end)),
                ink,
                Pen::solid(2.4),
            );
        }
    }
    rooms.iter().filter(|_| has_detail).for_each(|room| name(picture, room, storey, scale, unit));
}

/// The great room and the machines keep the colours that they have in a row of trays.
fn wash(room: &Room) -> Ink {
    match room.purpose.as_deref() {
        Some("living" | "dining" | "other") => Ink::GreatRoom,
        Some("kitchen" | "bath" | "laundry" | "pantry") => Ink::Tint(Hue::Teal),
        _ => Ink::Card,
    }
}

fn walls(picture: &mut Picture, storey: &Storey, scale: Scale, has_detail: bool) {
    let drafting = Drafting::of(storey);
    let pieces = || {
        storey
            .furniture
            .iter()
            .filter(|piece| !has_detail || piece.kind != "toilet")
            .flat_map(|piece| scale.rings(&piece.outline))
    };
    if !storey.furniture.is_empty() {
        picture.rings(pieces(), Ink::Card, None);
        picture.rings(pieces().filter(|_| !has_detail), Ink::Muted, Some(Pen::solid(0.6)));
    }
    let chimney = if storey.walls.is_empty() { Ink::Faint } else { Ink::Muted };
    drafting.chimneys.iter().for_each(|own| picture.fill(scale.frame(own), 0.0, chimney));
    drafting.sills.iter().for_each(|(sill, _)| picture.fill(scale.frame(sill), 0.0, Ink::Glass));
    for (line, points) in drafting
        .lines
        .iter()
        .filter(|(line, _)| has_detail || matches!(line, Line::Stair | Line::Door))
    {
        let (ink, pen) = line_style(*line);
        picture.line(
            &Vec::from_iter(points.iter().map(|&at| scale.place(at))),
            ink,
            if has_detail { pen } else { Pen::solid(0.5) },
        );
    }
    picture.rings(drafting.masonry.iter().flat_map(|wall| scale.rings(wall)), Ink::Text, None);
    let rects = drafting.walls.iter().map(|wall| {
        crate::model::drafting::rect_corners(wall).map(|corner| scale.place(corner)).into()
    });
    picture.rings(rects, Ink::Text, None);
}

pub(super) fn line_style(line: Line) -> (Ink, Pen) {
    match line {
        Line::Opening => (Ink::Faint, Pen::dashed(1.0)),
        Line::Vent => (Ink::SELECTED, Pen::solid(1.5)),
        Line::Door | Line::Stair | Line::Furniture => (Ink::Muted, Pen::solid(0.8)),
        Line::Window | Line::Fireplace => (Ink::Text, Pen::solid(0.9)),
    }
}
