//! Plans as DXF, at true scale.

use super::{Dxf, Point};
use crate::plan::{Choice, Feature, Length, Measure, Plan, Tray, Unit};

/// Each with its colour's number. The first three are those of [`Feature::ZONES`].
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
pub fn drawing(plans: &[Plan], unit: Unit) -> String {
    let letter = if unit == Unit::Metres { 0.45 } else { 1.5 };
    let reach = |plan: &Plan, zones: &[usize]| {
        let of = |tray: &Tray| zones.iter().map(|&zone| tray.depths()[zone].to_f64()).sum();
        plan.trays.iter().map(of).fold(0.0, f64::max)
    };
    let (mut entities, mut foot, mut right) = (Dxf::default(), None, 0.0_f64);
    for plan in plans {
        let spine = foot.map_or(0.0, |foot| foot - 3.0 * letter - reach(plan, &[0]));
        let front = spine - reach(plan, &[1, 2]);
        let mut left = 0.0;
        for tray in &plan.trays {
            entities.tray(tray, [left, spine], front - letter / 2.0);
            left += tray[Measure::Width].to_f64();
        }
        let corner = [0.0, front - 2.0 * letter];
        entities.label(LABELS, corner, letter, &plan.id);
        (foot, right) = (Some(corner[1]), right.max(left));
    }
    let top = plans.first().map_or(0.0, |plan| reach(plan, &[0]));

    entities.file(unit, &LAYERS, [[0.0, foot.unwrap_or_default()], [right, top]])
}

impl Dxf {
    /// `bar` is the height of the line that marks the public end.
    fn tray(&mut self, tray: &Tray, [left, spine]: Point, bar: f64) {
        let (right, depths) = (left + tray[Measure::Width].to_f64(), tray.depths());
        let mut back = spine + depths[0].to_f64();
        for (((zone, _), (layer, _)), depth) in Feature::ZONES.into_iter().zip(LAYERS).zip(depths) {
            if depth == Length::ZERO {
                continue;
            }
            let front = back - depth.to_f64();
            let corners @ [a, b, c, d] =
                [[left, front], [right, front], [right, back], [left, back]];
            if tray[zone] == Choice::Dense {
                self.fill(DENSE, corners);
            }
            self.polyline(layer, &corners, true);
            if zone == Feature::Room && tray[Feature::GreatRoom] == Choice::Yes {
                self.polyline(GREAT_ROOM, &corners, true);
            }
            if zone == Feature::Room && tray[Feature::Height] == Choice::Double {
                self.line(DOUBLE_HEIGHT, [a, c]);
                self.line(DOUBLE_HEIGHT, [b, d]);
            }
            back = front;
        }
        if tray[Feature::Public] == Choice::Yes {
            self.line(PUBLIC, [[left, bar], [right, bar]]);
        }
    }
}
