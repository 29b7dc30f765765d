//! This module draws a row of trays to scale.

use std::ops::Range;

use super::paint::sharp;
use super::{Frame, Ink, Pen, Picture, frame, point};
use crate::model::{Room, Storey, Tray, Zone, ZoneKind};
use crate::plan::Unit;

/// Small plans share this scale, so that they can be compared at a glance.
const PIXELS_PER_FOOT: f32 = 2.9;

/// Room under the trays for the bar that shows the public end.
const BAR_SPACE: f32 = 10.0;

/// This is a storey of trays, fitted into an area.
pub struct TrayFloor {
    pub storey: Storey,
    scale: f32,
    /// Where each tray starts, and where the last ends.
    walls: Vec<f32>,
    /// The line between the machine zone and the room zone.
    spine: f32,
    /// From the back of the deepest machine zone to the front of the deepest bay.
    depth: Range<f32>,
}

impl TrayFloor {
    pub fn new(storey: Storey, area: Frame, unit: Unit) -> Self {
        Self::at_most(PIXELS_PER_FOOT * unit.feet(), storey, area)
    }

    pub fn large(storey: Storey, area: Frame, unit: Unit) -> Self {
        Self::at_most(8.0 * PIXELS_PER_FOOT * unit.feet(), storey, area)
    }

    fn at_most(scale: f32, storey: Storey, area: Frame) -> Self {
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
        for position in 0..self.storey.trays.len() {
            for (room, zone, area) in self.zones(position) {
                let (fill, on_fill) = match (zone.is_dense, zone.is_great_room) {
                    (true, true) => (Ink::Text, Ink::GreatRoom),
                    (true, false) => (Ink::Text, Ink::Faint),
                    (false, true) => (Ink::GreatRoom, Ink::Muted),
                    (false, false) => (Ink::Card, Ink::Muted),
                };
                let area = sharp(area);
                picture.card(area, 0.0, fill, Ink::Text);
                // Two dense zones side by side would run together without a line.
                let is_dense_too =
                    |(_, other, _): (_, Zone, _)| other.kind == zone.kind && other.is_dense;
                if zone.is_dense && position > 0 && self.zones(position - 1).any(is_dense_too) {
                    picture.line(
                        &[area.min, point(area.min.x, area.max.y)],
                        Ink::Muted,
                        Pen::solid(1.0),
                    );
                }
                if on_fill == Ink::GreatRoom {
                    picture.outline(area.inflate(-2.0, -2.0), 0.0, on_fill, Pen::solid(1.0));
                }
                if self.storey.is_double_height(room) {
                    picture.cross(area, on_fill, Pen::solid(0.8));
                }
            }
        }
        let public = Vec::from_iter(self.storey.trays.iter().map(|tray| tray.is_public));
        for run in self.runs(&public) {
            picture.fill(
                frame(run.min.x, run.max.y + BAR_SPACE - 3.0, run.width(), 3.0).round(),
                0.0,
                Ink::Public,
            );
        }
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
