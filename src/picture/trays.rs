//! This module draws a row of trays to scale.

use std::ops::Range;

use super::{Align, Frame, Ink, Pen, Picture, Type, frame, point, vector};
use crate::model::{Room, Storey, Tray, Zone, ZoneKind};
use crate::plan::Unit;
use crate::rule::{BUMP, TOTEM, TOTEMS};

/// Small plans share the scale at which this depth, in feet, fills their area.
const USUAL_DEPTH: f32 = 32.0;
pub const MOST_PIXELS_PER_FOOT: f32 = 14.0;
/// Room under the trays for the bar that shows the public end.
const BAR_SPACE: f32 = 9.0;
const NAMES: [Type; 2] = [Type::medium(11.5), Type::medium(9.0)];

/// This is a storey of trays, fitted into an area.
pub struct TrayFloor {
    pub storey: Storey,
    pub scale: f32,
    /// Where each tray starts, and where the last ends.
    walls: Vec<f32>,
    /// The line between the machine zone and the room zone.
    spine: f32,
    /// From the back of the deepest machine zone to the front of the deepest bay.
    depth: Range<f32>,
}

impl TrayFloor {
    pub fn new(storey: Storey, area: Frame, unit: Unit) -> Self {
        Self::at_most(
            (area.height() - BAR_SPACE).max(1.0) / USUAL_DEPTH * unit.feet(),
            storey,
            area,
        )
    }

    /// The scale is in pixels for each unit of the file.
    pub fn at_most(scale: f32, storey: Storey, area: Frame) -> Self {
        let deepest = |is_behind| {
            storey.trays.iter().map(|tray| reach(&storey, tray, is_behind)).fold(0.0, f32::max)
        };
        let back = deepest(true);
        let front = deepest(false);
        let length: f32 = storey.trays.iter().map(|tray| tray.width() as f32).sum();
        let scale = scale
            .min(area.width() / length)
            .min((area.height() - BAR_SPACE) / (back + front).max(f32::EPSILON));

        let left = area.center().x - length * scale / 2.0;
        let ends = storey.trays.iter().scan(left, |x, tray| {
            *x += tray.width() as f32 * scale;
            Some(*x)
        });
        let spine = area.center().y - (BAR_SPACE + (front - back) * scale) / 2.0;
        let walls = [left].into_iter().chain(ends).collect();
        Self { storey, scale, walls, spine, depth: spine - back * scale..spine + front * scale }
    }

    /// The area of a run of trays, over the whole depth of the plan.
    pub fn area(&self, trays: Range<usize>) -> Frame {
        Frame::new(
            point(self.walls[trays.start], self.depth.start),
            point(self.walls[trays.end], self.depth.end),
        )
    }

    /// The area of each run of adjacent trays that are chosen.
    pub fn runs(&self, chosen: &[bool]) -> Vec<Frame> {
        let mut start = 0;
        let groups = chosen.chunk_by(|a, b| a == b).filter_map(|group| {
            start += group.len();
            group[0].then(|| self.area(start - group.len()..start))
        });
        groups.collect()
    }

    /// Returns the rooms of a tray from back to front, each with its zone and its area.
    pub fn zones(&self, position: usize) -> impl Iterator<Item = (&Room, Zone, Frame)> {
        let (tray, left) = (&self.storey.trays[position], self.walls[position]);
        let mut top = self.spine - reach(&self.storey, tray, true) * self.scale;
        self.storey.zones_of(tray).map(move |(room, zone)| {
            let area = frame(left, top, self.walls[position + 1] - left, depth(room) * self.scale);
            top = area.max.y;
            (room, zone, area)
        })
    }

    pub fn draw(&self, picture: &mut Picture) {
        let spaces = self.spaces();
        for (kind, area) in &spaces {
            picture.fill(area.round(), 0.0, kind.fill());
        }
        // The joints show where one tray ends, as walls do not.
        for position in 1..self.storey.trays.len() {
            let x = self.walls[position].floor() + 0.5;
            for (_, _, area) in self.zones(position) {
                picture.line(
                    &[point(x, area.min.y), point(x, area.max.y)],
                    Ink::Faint,
                    Pen::dotted(1.0),
                );
            }
        }
        for (_, area) in spaces.iter().filter(|(kind, _)| kind.is_tall) {
            picture.cross(*area, Ink::Faint, Pen::solid(0.8));
        }
        self.draw_walls(picture);
        // In a small plan, the name of every plain room would only crowd it.
        let named = spaces.iter().filter(|(kind, area)| {
            kind.fill() != Ink::Card || area.height() > 44.0 || kind.zone.kind == ZoneKind::Bay
        });
        named.for_each(|(kind, area)| name(picture, kind.names(), *area));
        (0..self.storey.trays.len()).for_each(|position| self.draw_totem(picture, position));
        let public = Vec::from_iter(self.storey.trays.iter().map(|tray| tray.is_public));
        for run in self.runs(&public) {
            picture.fill(
                frame(run.min.x, run.max.y + BAR_SPACE - 2.0, run.width(), 2.0).round(),
                0.0,
                Ink::Public,
            );
        }
    }

    /// A totem is marked by its letter, and a bump by a block beside its end.
    fn draw_totem(&self, picture: &mut Picture, position: usize) {
        let tray = &self.storey.trays[position];
        let value = |field: &str| {
            tray.properties.iter().find(|(name, _)| *name == field).map(|(_, value)| value.as_str())
        };
        let Some((_, _, area)) =
            self.zones(position).find(|(_, zone, _)| zone.kind == ZoneKind::Room)
        else {
            return;
        };
        let Some(totem) = value(TOTEM).filter(|totem| TOTEMS.contains(totem)) else { return };
        if value(BUMP) == Some("true") {
            let x = if position == 0 { area.min.x - 3.0 } else { area.max.x + 3.0 };
            picture.fill(
                Frame::new(point(x, area.center().y), point(x, area.center().y))
                    .inflate(3.0, area.height() / 5.0),
                0.0,
                Ink::Muted,
            );
        }
        if totem != TOTEMS[0] {
            let at = point(area.center().x, area.min.y + area.height() * 0.78);
            super::legend::totem(picture, totem, at);
        }
    }

    /// Joins zones of one kind that stand side by side and are equally deep.
    fn spaces(&self) -> Vec<(SpaceKind, Frame)> {
        let mut spaces: Vec<(SpaceKind, Frame)> = Vec::new();
        for (position, tray) in self.storey.trays.iter().enumerate() {
            for (room, zone, area) in self.zones(position) {
                let is_public = tray.is_public && zone.kind == ZoneKind::Room;
                let kind =
                    SpaceKind { zone, is_public, is_tall: self.storey.is_double_height(room) };
                let meets = |own: &Frame| {
                    [own.max.x - area.min.x, own.min.y - area.min.y, own.max.y - area.max.y]
                        .iter()
                        .all(|gap| gap.abs() < 0.01)
                };
                match spaces.iter_mut().find(|(own, own_area)| *own == kind && meets(own_area)) {
                    Some((_, own)) => own.max.x = area.max.x,
                    None => spaces.push((kind, area)),
                }
            }
        }
        spaces
    }

    fn draw_walls(&self, picture: &mut Picture) {
        // However small the plan, a wall keeps whole pixels, and an outer one more of them.
        let outer = self.storey.walls.iter().map(|wall| wall.thickness).fold(0.0, f64::max);
        let stretch = |line: geo::Line, thickness: f64| {
            let pixels = (thickness as f32 * self.scale).round().max(if thickness == outer {
                2.0
            } else {
                1.0
            });
            let ends = [line.start, line.end].map(|at| {
                point(
                    self.walls[0] + at.x as f32 * self.scale,
                    self.spine - at.y as f32 * self.scale,
                )
            });
            let (axis, before) = (Frame::from_points(ends).round(), (pixels / 2.0).floor());
            Frame::new(
                axis.min - vector(before, before),
                axis.max + vector(pixels - before, pixels - before),
            )
        };
        for wall in &self.storey.walls {
            picture.fill(stretch(wall.axis, wall.thickness), 0.0, Ink::Text);
        }
        self.storey
            .openings
            .iter()
            .for_each(|opening| picture.fill(stretch(opening.axis, outer), 0.0, Ink::Glass));
    }
}

/// This is what a reader takes one part of a plan for.
#[derive(Clone, Copy, PartialEq)]
struct SpaceKind {
    zone: Zone,
    is_public: bool,
    is_tall: bool,
}

impl SpaceKind {
    fn fill(self) -> Ink {
        match self.zone {
            Zone { is_dense: true, .. } => Ink::Dense,
            Zone { is_great_room: true, .. } => Ink::GreatRoom,
            _ => Ink::Card,
        }
    }

    /// The longest comes first.
    fn names(self) -> &'static [&'static str] {
        match self.zone {
            Zone { kind: ZoneKind::Machine, .. } => {
                &["Machine: kitchen, baths", "Kitchen, baths", "Machine"]
            }
            Zone { kind: ZoneKind::Bay, .. } => &["Bay"],
            Zone { is_dense: true, is_great_room: true, .. } => &["Great room, dense", "Core"],
            Zone { is_dense: true, .. } => &["Dense core", "Core"],
            Zone { is_great_room: true, .. } => &["Great room", "Great"],
            _ if self.is_public => &["Public"],
            _ => &["Private rooms", "Private"],
        }
    }
}

/// Writes the longest name that has room, as large as it can be.
fn name(picture: &mut Picture, names: &[&str], area: Frame) {
    let faces = NAMES
        .into_iter()
        .skip(usize::from(area.height() < 44.0 && area.width() < 160.0 || area.height() < 22.0));
    let mut tries = faces.flat_map(|face| names.iter().map(move |name| (face, name)));
    if let Some((face, name)) = tries.find(|(face, name)| {
        face.width(name) + 6.0 < area.width() && face.size + 1.5 < area.height()
    }) {
        picture.label(*name, area.center(), Align::Centre, face, Ink::Text);
    }
}

fn depth(room: &Room) -> f32 {
    room.bounds().height() as f32
}

/// Returns how far a tray reaches behind the spine, or in front of it.
fn reach(storey: &Storey, tray: &Tray, is_behind: bool) -> f32 {
    let zones =
        storey.zones_of(tray).filter(|(_, zone)| (zone.kind == ZoneKind::Machine) == is_behind);
    zones.fold(0.0, |sum, (room, _)| sum + depth(room))
}
