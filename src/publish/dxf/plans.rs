//! This module writes rows of trays as DXF, at true scale.

use super::{Dxf, Point};
use crate::model::{Storey, Tray, corners};
use crate::plan::Unit;

/// Each layer comes with its colour's number. The first three are those of the kinds of zone.
const LAYERS: [(&str, u8); 8] = [
    ("MACHINE", 1),
    ("ROOM", 7),
    ("BAY", 4),
    (DENSE, 8),
    (DOUBLE_HEIGHT, 9),
    (GREAT_ROOM, 2),
    (PUBLIC, 30),
    (LABELS, 7),
];
const DENSE: &str = "DENSE";
const DOUBLE_HEIGHT: &str = "DOUBLE_HEIGHT";
const GREAT_ROOM: &str = "GREAT_ROOM";
const PUBLIC: &str = "PUBLIC";
const LABELS: &str = "LABELS";

/// The plans stand one under another. In the first, machine zones lie above y = 0 and rooms below.
pub fn drawing<'a>(plans: impl Iterator<Item = (&'a str, &'a Storey)>, unit: Unit) -> String {
    let letter = if unit == Unit::Metres { 0.45 } else { 1.5 };
    let (mut entities, mut foot, mut top, mut right) = (Dxf::default(), None, None, 0.0_f64);
    for (title, storey) in plans {
        let bounds = storey.bounds();
        let spine = foot.map_or(0.0, |foot| foot - 3.0 * letter - bounds.max.y);
        let front = spine + bounds.min.y;
        storey
            .trays
            .iter()
            .for_each(|tray| entities.tray(storey, tray, spine, front - letter / 2.0));
        let rows = storey.trays.first().map_or(0, |tray| tray.properties.len());
        for tray in &storey.trays {
            for ((name, value), row) in tray.properties.iter().zip(0_u8..) {
                let corner = [tray.span.start, front - letter * (1.2 + 0.4 * f64::from(row))];
                entities.label(LABELS, corner, letter / 4.0, &format!("{name}: {value}"));
            }
        }
        let corner = [0.0, front - (2.0 + 0.4 * rows as f64) * letter];
        entities.label(LABELS, corner, letter, title);
        foot = Some(corner[1]);
        top = top.or(Some(bounds.max.y));
        right = right.max(bounds.max.x);
    }
    entities.file(
        unit,
        &LAYERS,
        [[0.0, foot.unwrap_or_default()], [right, top.unwrap_or_default()]],
    )
}

impl Dxf {
    /// `bar` is the height of the line that marks the public end.
    fn tray(&mut self, storey: &Storey, tray: &Tray, spine: f64, bar: f64) {
        for (room, zone) in storey.zones_of(tray).filter(|(room, _)| !room.bounds().is_empty()) {
            let placed = Vec::from_iter(
                corners(&room.outline).iter().map(|corner| [corner.x, spine + corner.y]),
            );
            let Ok(corners @ [a, b, c, d]) = <[Point; 4]>::try_from(placed) else { continue };
            if zone.is_dense {
                self.fill(DENSE, corners);
            }
            self.polyline(LAYERS[zone.kind as usize].0, &corners, true);
            if zone.is_great_room {
                self.polyline(GREAT_ROOM, &corners, true);
            }
            if storey.is_double_height(room) {
                self.line(DOUBLE_HEIGHT, [a, c]);
                self.line(DOUBLE_HEIGHT, [b, d]);
            }
        }
        if tray.is_public {
            self.line(PUBLIC, [[tray.span.start, bar], [tray.span.end, bar]]);
        }
    }
}
