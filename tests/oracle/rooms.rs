//! Layouts as the reference sees them, worked out from their rectangles, and the rows in them.

use serde_json::Value as Json;

use super::Value::{Length, Word};
use super::{Plan, Tray, Value};

pub const LABELS: [&str; 7] =
    ["hall", "parlor", "dining_room", "kitchen", "sitting_room", "pantry", "stair"];
pub const FEATURES: [&str; 8] =
    ["stair", "fireplace", "window", "entrance", "at_front", "at_back", "at_left", "at_right"];
pub const EDGES: [&str; 4] = ["left", "front", "right", "back"];

/// From a line of `planwright layouts --format json`.
pub fn plan(layout: &Json) -> Plan {
    let list = |key: &str| layout[key].as_array().unwrap();
    let rects: Vec<[f64; 4]> = list("rooms")
        .iter()
        .map(|it| serde_json::from_value(it["rect"].clone()).unwrap())
        .collect();
    let furthest = |edge: usize| rects.iter().map(|it| it[edge]).fold(0.0, f64::max);
    let room = |(index, &[left, front, right, back]): (usize, &[f64; 4])| {
        let has = |kind: &str| {
            list("features")
                .iter()
                .any(|it| it["room"] == index && it["kind"].as_str().unwrap().ends_with(kind))
        };
        let features = [
            list("stairs").iter().any(|it| it["room"] == index),
            has("fireplace"),
            has("window"),
            has("door"),
            front == 0.0,
            back == furthest(3),
            left == 0.0,
            right == furthest(2),
        ];
        let name = list("rooms")[index]["name"].as_str().unwrap().to_lowercase().replace(' ', "_");
        let (width, depth) = (right - left, back - front);
        let mut room = Tray::from([
            ("width", Length(width)),
            ("depth", Length(depth)),
            ("area", Length(width * depth)),
        ]);
        room.insert("label", Word(LABELS.into_iter().find(|it| *it == name).unwrap()));
        room.extend(
            FEATURES.into_iter().zip(features.map(|it| Word(if it { "true" } else { "false" }))),
        );
        room.extend(EDGES.into_iter().zip([left, front, right, back].map(Length)));
        room
    };
    let mut plan: Plan = rects.iter().enumerate().map(room).collect();
    plan.sort_by_key(|room| (at(room, "front"), at(room, "left")));
    plan
}

pub fn at(room: &Tray, edge: &str) -> i64 {
    let Length(length) = room[edge] else { unreachable!() };
    (length * 1000.0).round() as i64
}

/// The rows that `along` picks in a whole layout.
pub fn rows(words: &str, label: Option<&'static str>, whole: &Plan) -> Vec<Plan> {
    let overlap = |a: &Tray, b: &Tray, [low, high]: [&str; 2]| {
        a.get("storey") == b.get("storey") && at(a, low) < at(b, high) && at(b, low) < at(a, high)
    };
    let before =
        |a: &Tray, b: &Tray| at(a, "back") <= at(b, "front") && overlap(a, b, ["left", "right"]);
    let left_of =
        |a: &Tray, b: &Tray| a.get("storey") == b.get("storey") && at(a, "right") <= at(b, "left");
    let beside = |a: &Tray, b: &Tray| left_of(a, b) && overlap(a, b, ["front", "back"]);
    let those = |is_in: &dyn Fn(&Tray) -> bool| -> Plan {
        whole.iter().filter(|it| is_in(it)).cloned().collect()
    };
    let unhidden = |hides: &dyn Fn(&Tray, &Tray) -> bool, from: &str| {
        let mut row = those(&|room| !whole.iter().any(|other| hides(other, room)));
        row.sort_by_key(|room| (room.get("storey").map(|_| at(room, "storey")), at(room, from)));
        row.chunk_by(|a, b| a.get("storey") == b.get("storey")).map(<[Tray]>::to_vec).collect()
    };
    let anchors = whole.iter().filter(|room| Some(room["label"]) == label.map(Value::Word));
    match words {
        "front" => unhidden(&before, "left"),
        "back" => unhidden(&|a, b| before(b, a), "left"),
        "left" => unhidden(&beside, "front"),
        "right" => unhidden(&|a, b| beside(b, a), "front"),
        "left of" => anchors.map(|anchor| those(&|room| left_of(room, anchor))).collect(),
        "right of" => anchors.map(|anchor| those(&|room| left_of(anchor, room))).collect(),
        "behind" => anchors.map(|anchor| those(&|room| before(anchor, room))).collect(),
        _ => unreachable!(),
    }
}
