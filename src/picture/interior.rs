//! This module draws a storey as a floor plan, with its front at the foot.

use std::collections::BTreeSet;

use super::dimension_line::{FIGURE, TOTAL, measure, worded};
use super::furnished::{draw_storey, line_style};
use super::{Align, Frame, Hue, Ink, Pen, Picture, Point, Scale, SideOffsets, Type, point};
use crate::layout::tolerance::{EQUAL, OUTER_WALL};
use crate::layout::{Rect, Side, Sided};
use crate::model::drafting::Drafting;
use crate::model::{OpeningKind, Room, Storey, bounds, corners};
use crate::plan::Unit;

const NAME: Type = Type::medium(12.0);
/// A name may shrink to this share of its size.
const SMALLEST: f32 = 0.7;
const MOST_PIXELS_PER_FOOT: f32 = 18.0;
/// With fewer pixels for a foot, apartments are told apart by their colours, and rooms get no names.
const LEAST_FOR_ROOMS: f32 = 6.0;
/// With fewer, the names in a house run into its walls.
const LEAST_FOR_NAMES: f32 = 3.5;
const TYPE_HUES: [Hue; 6] = [Hue::Ochre, Hue::Green, Hue::Violet, Hue::Red, Hue::Teal, Hue::Slate];

/// This says how a storey is to be drawn.
#[derive(Clone, Copy)]
pub struct Interior<'a> {
    /// Lengths are written in this unit.
    pub unit: Unit,
    /// What is new since this earlier state is picked out.
    pub before: Option<&'a Storey>,
}

impl Interior<'_> {
    pub fn new(unit: Unit) -> Self {
        Self { unit, before: None }
    }

    fn scale(storey: &Storey, area: Frame) -> Scale {
        let room = area.inner_box(SideOffsets::new(12.0, 60.0, 48.0, 12.0));
        Scale::new(storey.extent().inflate(0.5, 0.5), room, MOST_PIXELS_PER_FOOT)
    }

    /// Draws a thumbnail where the plan would be too small for names.
    pub(super) fn draw_legibly(self, picture: &mut Picture, storey: &Storey, area: Frame) -> Scale {
        let scale = Self::scale(storey, area);
        if scale.pixels_per_foot >= LEAST_FOR_NAMES {
            return self.draw(picture, storey, area);
        }
        super::thumbnail(picture, storey, scale);
        self.dimensions(picture, scale.frame(&storey.bounds()), storey.bounds());
        scale
    }

    pub fn draw(self, picture: &mut Picture, storey: &Storey, area: Frame) -> Scale {
        let scale = Self::scale(storey, area);
        if storey.is_drawn() {
            draw_storey(picture, storey, scale, self.unit);
            self.dimensions(picture, scale.frame(&storey.bounds()), storey.bounds());
            return scale;
        }
        let (place, frame) = (|at| scale.place(at), |rect: &Rect| scale.frame(rect));

        storey.floors().for_each(|floor| picture.fill(frame(&bounds(floor)), 0.0, Ink::Card));
        let apartments =
            storey.rooms.iter().filter_map(|room| Some((room, room.apartment.as_ref()?)));
        let types = Vec::from_iter(BTreeSet::from_iter(apartments.clone().map(|(_, name)| name)));
        for (room, name) in apartments {
            let hue = TYPE_HUES[types.partition_point(|other| *other < name) % TYPE_HUES.len()];
            picture.fill(frame(&room.bounds()), 0.0, Ink::Tint(hue));
        }
        for new in self.before.into_iter().flat_map(|before| new_since(before, storey)) {
            picture.fill(frame(&new), 0.0, Ink::Tint(Hue::Blue));
        }
        if let Some(surveyed) = storey.surveyed.as_ref().map(corners) {
            let ring = surveyed.iter().chain(surveyed.first()).map(|&at| place(at));
            picture.line(&Vec::from_iter(ring), Ink::PRUNED, Pen::dotted(1.2));
        }
        let drafting = Drafting::of(storey);
        drafting
            .chimneys
            .iter()
            .for_each(|chimney| picture.fill(frame(chimney).round(), 0.0, Ink::Faint));
        for (line, points) in &drafting.lines {
            let (ink, pen) = line_style(*line);
            picture.line(&Vec::from_iter(points.iter().map(|&at| place(at))), ink, pen);
        }
        let is_crowded = !types.is_empty() && scale.pixels_per_foot < LEAST_FOR_ROOMS;
        for wall in &drafting.walls {
            let is_light = is_crowded && wall.width().min(wall.height()) < OUTER_WALL - EQUAL;
            picture.fill(
                if is_light { frame(wall) } else { frame(wall).round_out() },
                0.0,
                if is_light { Ink::Faint } else { Ink::Text },
            );
        }
        if is_crowded {
            legend(picture, &types, area)
        } else {
            for room in &storey.rooms {
                self.name(picture, room, frame(&clear_of_stairs(room.bounds(), storey)));
            }
        }
        if storey.bounds().is_empty() {
            picture.label("Nothing yet", area.center(), Align::Centre, NAME, Ink::Muted);
        } else {
            self.dimensions(picture, frame(&storey.bounds()), storey.bounds());
        }
        scale
    }

    fn name(self, picture: &mut Picture, room: &Room, area: Frame) {
        let size = format!(
            "{} × {}",
            worded(room.bounds().width(), self.unit),
            worded(room.bounds().height(), self.unit)
        );
        // A label is shorter than a name, and better than a part of one.
        let name = room.name.as_str();
        let first_word = name.split(' ').next().unwrap_or(name);
        let fitting = [name, first_word, &room.label]
            .into_iter()
            .find(|words| SMALLEST * NAME.width(words) + 4.0 < area.width());
        let name = fitting.unwrap_or(first_word);
        let face = Type {
            size: NAME.size * ((area.width() - 8.0) / NAME.width(name)).clamp(SMALLEST, 1.0),
            ..NAME
        };
        let has_size = FIGURE.width(&size) + 8.0 < area.width() && area.height() > 36.0;
        let at = |down: f32| point(area.center().x, area.center().y + down);
        picture.label(
            face.fit(name, area.width()),
            at(if has_size { -8.0 } else { 0.0 }),
            Align::Centre,
            face,
            Ink::Text,
        );
        if has_size {
            picture.label(size, at(8.0), Align::Centre, FIGURE, Ink::Muted);
        }
    }

    fn dimensions(self, picture: &mut Picture, drawn: Frame, bounds: Rect) {
        let (x, y) = (drawn.max.x + 18.0, drawn.max.y + 30.0);
        let mut line =
            |ends: [Point; 2], feet| measure(picture, ends, worded(feet, self.unit), TOTAL);
        line([point(drawn.min.x, y), point(drawn.max.x, y)], bounds.width());
        line([point(x, drawn.min.y), point(x, drawn.max.y)], bounds.height());
        picture.label(
            "front",
            point(drawn.center().x, y + 11.0),
            Align::Centre,
            FIGURE,
            Ink::Muted,
        );
    }
}

fn legend(picture: &mut Picture, types: &[&String], area: Frame) {
    let keys = types.iter().zip(TYPE_HUES).map(|(name, hue)| (name.as_str(), Some(hue)));
    key(picture, keys.chain([("Vent pipe", None)]), area);
}

/// At the top left of the area. A name without a hue gets the ring of a pipe.
pub fn key<'a>(
    picture: &mut Picture,
    keys: impl Iterator<Item = (&'a str, Option<Hue>)>,
    area: Frame,
) {
    for (index, (name, hue)) in keys.enumerate() {
        let at = point(area.min.x + 18.0, area.min.y + 18.0 * (index + 1) as f32);
        let around = |reach| Frame::new(at, at).inflate(reach, reach);
        match hue {
            Some(hue) => picture.card(around(6.0), 2.0, Ink::Tint(hue), Ink::Solid(hue)),
            None => picture.outline(around(2.5), 2.5, Ink::SELECTED, Pen::solid(1.5)),
        }
        picture.label(
            FIGURE.fit(name, 200.0),
            point(at.x + 12.0, at.y),
            Align::Left,
            FIGURE,
            Ink::Text,
        );
    }
}

/// Returns the places of the rooms, the stairs and the ways between rooms that were not there before.
fn new_since(before: &Storey, storey: &Storey) -> Vec<Rect> {
    let rooms = storey.rooms.iter().filter(|room| !before.rooms.contains(room)).map(Room::bounds);
    let stairs = storey.stairs.iter().filter(|stair| !before.stairs.contains(stair)).map(bounds);
    let ways = |storey: &Storey| {
        let is_way = |kind| matches!(kind, OpeningKind::InnerDoor | OpeningKind::Gap);
        Vec::from_iter(
            storey
                .openings
                .iter()
                .filter(|opening| is_way(opening.kind))
                .map(|way| bounds(&way.axis)),
        )
    };
    let old_ways = ways(before);
    let ways = ways(storey).into_iter().filter(|way| !old_ways.contains(way));
    rooms.chain(stairs).chain(ways.map(|way| way.inflate(0.9, 0.9))).collect()
}

/// Returns the largest part of a room that lies to one side of its stair.
fn clear_of_stairs(room: Rect, storey: &Storey) -> Rect {
    let stairs = storey.stairs.iter().map(bounds).filter(|stair| stair.overlaps(&room));
    let parts = stairs
        .flat_map(|stair| Side::ALL.map(|side| room.with_edge(side.opposite(), stair.edge(side))));
    parts.max_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(room)
}
