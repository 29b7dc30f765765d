//! `estimate` and `layouts`, on made-up buildings.

mod apartments;
mod queen_anne;
mod rowhouses;

use serde_json::{Value, json};

use crate::oracle::random::Random;
use crate::support::{Folder, json_lines, project, read};

fn items<'a>(value: &'a Value, key: &str) -> &'a [Value] {
    value[key].as_array().unwrap_or_else(|| panic!("no {key} in {value}"))
}

fn rect(thing: &Value) -> [f64; 4] {
    serde_json::from_value(thing["rect"].clone()).unwrap()
}

/// One of the buildings in `rules/`.
fn example(file: &str, index: usize) -> Value {
    serde_json::from_str::<Value>(&read(project(&format!("rules/{file}.json")))).unwrap()[index]
        .clone()
}

fn answers(buildings: &Value, flags: &[&str]) -> Vec<Value> {
    let folder = Folder::new();
    folder.write("a.json", buildings.to_string());
    json_lines(&folder.output(&[&["estimate", "a.json", "--format", "json"], flags].concat()))
}

/// How far two rectangles overlap, each way. A gap is negative.
fn shared(a: [f64; 4], b: [f64; 4]) -> [f64; 2] {
    [0, 1].map(|axis| a[axis + 2].min(b[axis + 2]) - a[axis].max(b[axis]))
}

fn assert_rooms_lie_apart(layout: &Value, tolerance: f64) {
    let rooms = Vec::from_iter(items(layout, "rooms").iter().map(rect));
    for (index, &room) in rooms.iter().enumerate() {
        assert!(shared(room, room).iter().all(|&size| size > 1.99), "{layout}");
        assert!(
            rooms[..index]
                .iter()
                .all(|&other| shared(room, other).iter().any(|&it| it < tolerance)),
            "{layout}"
        );
    }
}

/// Returns its area.
fn assert_sound(layout: &Value) -> f64 {
    let rooms: Vec<[f64; 4]> = items(layout, "rooms").iter().map(rect).collect();
    assert_rooms_lie_apart(layout, 0.01);
    let [stair] = items(layout, "stairs") else { panic!("{layout}") };
    let [inside, whole] = [rooms[stair["room"].as_u64().unwrap() as usize], rect(stair)]
        .map(|it| shared(it, rect(stair)));
    assert!((inside[0] * inside[1] - whole[0] * whole[1]).abs() < 0.05, "{layout}");

    let ways = items(layout, "openings")
        .iter()
        .map(|it| serde_json::from_value::<[usize; 2]>(it["between"].clone()).unwrap());
    let mut groups: Vec<usize> = (0..rooms.len()).collect();
    for [a, b] in ways {
        let [across, along] = shared(rooms[a], rooms[b]);
        assert!(across.min(along).abs() < 0.01 && across.max(along) > 1.99, "{layout}");
        groups = groups.iter().map(|&it| if it == groups[a] { groups[b] } else { it }).collect();
    }
    assert!(groups.iter().all(|&it| it == groups[0]), "{layout}");
    rooms.iter().map(|it| (it[2] - it[0]) * (it[3] - it[1])).sum()
}

#[test]
fn rooms_have_uses_and_polygons_in_the_coordinates_of_their_building() {
    // A house of 5 by 14 metres, turned by an angle whose sine is 0.6, and moved.
    let place = |x: f64, y: f64| [100.0 + 0.8 * x - 0.6 * y, 50.0 + 0.6 * x + 0.8 * y];
    let corners = [(5.0, 9.0), (3.5, 9.0), (3.5, 14.0), (0.0, 14.0), (0.0, 0.0), (5.0, 0.0)];
    let house = json!({
        "unit": "metres",
        "footprint": corners.map(|(x, y)| place(x, y)),
        "features": [{"kind": "door", "at": place(1.0, 0.0), "front": true}],
    });
    let answer = &answers(&house, &[])[0];
    let rooms = items(&answer["layouts"][0], "rooms");
    for room in rooms {
        let [left, front, right, back] = rect(room).map(|feet| feet * 0.3048);
        let wanted =
            [(left, front), (right, front), (right, back), (left, back)].map(|(x, y)| place(x, y));
        let found: [[f64; 2]; 4] = serde_json::from_value(room["polygon"].clone()).unwrap();
        assert!(
            found
                .as_flattened()
                .iter()
                .zip(wanted.as_flattened())
                .all(|(a, b)| (a - b).abs() < 0.01),
            "{room}"
        );
    }
    for (name, purpose) in [("Parlor", "parlor"), ("Kitchen", "kitchen")] {
        assert_eq!(rooms.iter().find(|it| it["name"] == name).unwrap()["use"], purpose);
    }
}
