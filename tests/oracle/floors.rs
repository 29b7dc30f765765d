//! Made-up apartment floors: two full rows of units, with a corridor between.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::random::Random;

const DEPTH: i64 = 56;
const UNIT_DEPTH: i64 = 25;

/// Each unit's type, left edge and front edge, to the nearest foot.
pub type Units = BTreeSet<(String, i64, i64)>;

/// It has 12 to 18 units of the example's types. Each pipe is at the middle of its bathroom, or else anywhere in it.
pub fn floor(is_centred: bool, random: &mut Random) -> (Units, Value) {
    let example: Value =
        serde_json::from_str(include_str!("../../rules/apartment-floor.json")).unwrap();
    let types = example[0]["unit_types"].as_array().unwrap();
    let mut row = Vec::from_iter((0..random.within(6..=9)).map(|_| random.pick(types)));
    let (mut units, mut vents, mut left) = (Units::new(), Vec::new(), 0.0);
    for is_back in [false, true] {
        (1..row.len()).for_each(|at| row.swap(at, random.within(0..=at)));
        left = 0.0;
        for unit in &row {
            let (rooms, is_mirrored) = (unit["rooms"].as_array().unwrap(), random.one_in(2));
            let edge = |room: &Value, edge: usize| room["rect"][edge].as_f64().unwrap();
            let width = rooms.iter().map(|it| edge(it, 2)).fold(0.0, f64::max);
            for bathroom in rooms.iter().filter(|it| it["name"] == "Bathroom") {
                let [x, y] = [0, 1].map(|axis| {
                    let share =
                        if is_centred { 0.5 } else { random.within(10..=90) as f64 / 100.0 };
                    edge(bathroom, axis) + share * (edge(bathroom, axis + 2) - edge(bathroom, axis))
                });
                let at = [
                    left + if is_mirrored { width - x } else { x },
                    if is_back { DEPTH as f64 - y } else { y },
                ];
                vents.push(json!({"kind": "vent", "at": at}));
            }
            units.insert((
                unit["name"].to_string(),
                left as i64,
                if is_back { DEPTH - UNIT_DEPTH } else { 0 },
            ));
            left += width;
        }
    }
    let footprint = json!([[0, 0], [left, 0], [left, DEPTH], [0, DEPTH]]);
    (
        units,
        json!({"footprint": footprint, "features": vents, "unit_types": types, "adjust": {"style": "apartments"}}),
    )
}

pub fn units(layout: &Value) -> Units {
    let unit = |unit: &Value| {
        let rooms = || {
            unit["rooms"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| &layout["rooms"][it.as_u64().unwrap() as usize])
        };
        let least = |edge: usize| {
            rooms().map(|it| it["rect"][edge].as_f64().unwrap().round() as i64).min().unwrap()
        };
        (unit["type"].to_string(), least(0), least(1))
    };
    layout["units"].as_array().into_iter().flatten().map(unit).collect()
}
