//! This module gives a row of trays its walls and windows.
//!
//! A plan states neither, so they are assumed. Walls go around the house and around its dense parts,
//! and an open room has a window wherever it faces the front or an end.

use geo::{Coord, Line};

use super::parts::HEAD;
use super::{Opening, OpeningKind, Storey, Wall, Zone};
use crate::layout::tolerance::{INNER_WALL, OUTER_WALL};
use crate::plan::Unit;

/// A window takes this share of its stretch of wall.
const GLAZED: f64 = 0.55;
/// A shorter wall, in feet, has no window.
const SHORTEST_GLAZED: f64 = 6.0;
const SILL: f64 = 2.0;

/// This is a zone, with where it starts and ends from the front to the back.
type Slab = (Zone, [f64; 2]);

impl Storey {
    pub(super) fn add_tray_walls(&mut self, unit: Unit) {
        let slabs = |tray| {
            let slabs = self
                .zones_of(tray)
                .map(|(room, zone)| (zone, [room.bounds().min.y, room.bounds().max.y]));
            Vec::from_iter(slabs.filter(|(_, [front, back])| front < back))
        };
        let columns: Vec<Vec<Slab>> = self.trays.iter().map(slabs).collect();
        let spans = Vec::from_iter(self.trays.iter().map(|tray| tray.span.clone()));
        for (column, span) in columns.iter().zip(&spans) {
            for y in levels(&[column]) {
                let sides = [1, 0]
                    .map(|end| column.iter().find(|(_, ends)| ends[end] == y).map(|slab| slab.0));
                self.add_wall(
                    Line::new((span.start, y), (span.end, y)),
                    sides,
                    (0.0, 1.0).into(),
                    unit,
                );
            }
        }
        let joints = spans.iter().map(|span| span.start).chain(spans.last().map(|span| span.end));
        for (joint, x) in joints.enumerate() {
            let beside = [joint.checked_sub(1), Some(joint)]
                .map(|tray| tray.and_then(|tray| columns.get(tray)).map_or(&[][..], Vec::as_slice));
            for ends in levels(&beside).windows(2) {
                let covers = |(_, [front, back]): &&Slab| *front <= ends[0] && ends[1] <= *back;
                let sides = beside.map(|column| column.iter().find(covers).map(|slab| slab.0));
                self.add_wall(
                    Line::new((x, ends[0]), (x, ends[1])),
                    sides,
                    (1.0, 0.0).into(),
                    unit,
                );
            }
        }
    }

    /// `towards` points from the first side to the second. A side without a zone is outside.
    fn add_wall(&mut self, axis: Line, sides: [Option<Zone>; 2], towards: Coord, unit: Unit) {
        let (thickness, open_room) = match sides {
            [None, None] => return,
            [Some(a), Some(b)] if a.is_dense == b.is_dense && (!a.is_dense || a.kind == b.kind) => {
                return;
            }
            [Some(_), Some(_)] => (INNER_WALL, None),
            [Some(zone), None] => {
                (OUTER_WALL, (!zone.is_dense && towards.x != 0.0).then_some(-towards))
            }
            [None, Some(zone)] => (OUTER_WALL, (!zone.is_dense).then_some(towards)),
        };
        let is_long = axis.dx().max(axis.dy()) >= unit.of_feet(SHORTEST_GLAZED);
        let mut openings = Vec::new();
        if let Some(inward) = open_room.filter(|_| is_long) {
            let jamb = axis.delta() * (1.0 - GLAZED) / 2.0;
            let axis = Line::new(axis.start + jamb, axis.end - jamb);
            openings.push(self.openings.len());
            self.openings.push(Opening {
                kind: OpeningKind::Window,
                axis,
                inward,
                sill: unit.of_feet(SILL),
                head: unit.of_feet(HEAD),
            });
        }
        self.walls.push(Wall {
            axis,
            thickness: unit.of_feet(thickness),
            is_outer: sides.contains(&None),
            openings,
        });
    }
}

/// Returns each place from the front to the back at which a zone starts or ends.
fn levels(columns: &[&[Slab]]) -> Vec<f64> {
    let mut levels =
        Vec::from_iter(columns.iter().flat_map(|column| column.iter().flat_map(|(_, ends)| *ends)));
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    levels
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Model;

    #[test]
    fn walls_go_around_the_house_and_its_dense_parts() {
        let tray = |rest: &str| {
            format!(
                "tray(width: 8, height: single, public: true, great_room: false, room_depth: 16, {rest})"
            )
        };
        let trays = [
            tray("machine: dense, machine_depth: 6, room: open, bay: open, bay_depth: 4"),
            tray("machine: empty, room: dense, bay: empty"),
        ];
        let file = crate::rule::parsed(&format!("pin kept \"a\" {{ {} }}", trays.concat()));
        let storey = &Model::of_plan(&file.pins[0].plan, Unit::Feet).storeys[0];
        let length = |thickness: f64| {
            storey
                .walls
                .iter()
                .filter(|wall| wall.thickness == thickness)
                .map(|wall| wall.axis.dx() + wall.axis.dy())
                .sum::<f64>()
        };
        assert_eq!([OUTER_WALL, INNER_WALL].map(length), [2.0 * (16.0 + 26.0), 8.0 + 16.0]);
        // The bay has one in front, and the open room one at the end.
        assert_eq!(
            Vec::from_iter(storey.openings.iter().map(|window| window.inward.x_y())),
            [(0.0, 1.0), (1.0, 0.0)]
        );
    }
}
