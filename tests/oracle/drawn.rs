//! Floor plans as the reference sees them, and made-up ones. Lengths are in feet.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};

use super::Value::{Length, Word};
use super::random::Random;
use super::rooms::{EDGES, FEATURES, LABELS, at};
use super::{Plan, Tray};

/// This starts a file, and maps the words of the traced houses to the reference's labels.
pub const HEAD: &str = "floors\nlabel dining_room: \"Dining\"\nlabel sitting_room: \"sitting\"\n";
/// Walls are measured by trying a point this often.
const SAMPLE: f64 = 0.02;
/// Edges within about 10 degrees of each other run side by side.
const SLOPE: f64 = 0.18;

type Point = [f64; 2];

/// It has rectangular rooms on up to three storeys, some far enough apart to share no wall.
pub fn made_up(random: &mut Random) -> Json {
    let (mut rooms, mut doors) = (Vec::new(), Vec::new());
    for storey in random.pick(&[0..=0, 0..=1, -1..=1]) {
        for front in [0.0, 15.5, 31.5].into_iter().take(random.within(1..=3)) {
            let mut left = random.pick(&[0.0, 0.0, 6.0, 12.5]);
            for _ in 0..random.within(1..=2) {
                let (right, back) = (left + random.pick(&[7.0, 14.0]), front + 14.0);
                let name = random.pick(&LABELS).replace('_', " ").to_uppercase()
                    + random.pick(&["", " 2"]);
                let polygon = [[left, front], [left, back], [right, back], [right, front]];
                rooms.push(json!({"name": name, "storey": storey, "polygon": polygon}));
                left = right + random.pick(&[0.0, 0.5, 1.5, 1.75]);
            }
        }
    }
    (1..rooms.len()).for_each(|at| rooms.swap(at, random.within(0..=at)));
    for _ in 0..=rooms.len() {
        let [a, b] = [(); 2].map(|()| random.within(0..=rooms.len() - 1));
        let is_stair = rooms[a]["storey"] != rooms[b]["storey"];
        doors.push(json!({"between": [a, (a != b).then_some(b)], "stair": is_stair}));
    }
    json!({"rooms": rooms, "doors": doors})
}

/// Returns the edges of a room, anticlockwise, and its area.
fn outline(room: &Json) -> (Vec<[Point; 2]>, f64) {
    let corners: Vec<Point> = serde_json::from_value(room["polygon"].clone()).unwrap();
    let edges = (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]]);
    let area = edges.clone().map(|[a, b]| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0;
    (edges.map(|[a, b]| if area > 0.0 { [a, b] } else { [b, a] }).collect(), area.abs())
}

/// Returns the length of an edge, and where a point is along it and outward from it.
fn seen_from([a, b]: [Point; 2], at: Point) -> (f64, Point) {
    let ([x, y], [u, v]) = ([b[0] - a[0], b[1] - a[1]], [at[0] - a[0], at[1] - a[1]]);
    let length = x.hypot(y);
    (length, [(u * x + v * y) / length, (u * y - v * x) / length])
}

fn distance(edges: &[[Point; 2]], at: Point) -> f64 {
    let crosses = |[a, b]: &&[Point; 2]| {
        (a[1] > at[1]) != (b[1] > at[1])
            && at[0] < a[0] + (at[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    let to_edge = |&edge: &[Point; 2]| {
        let (length, [along, out]) = seen_from(edge, at);
        (along - along.clamp(0.0, length)).hypot(out)
    };
    if edges.iter().filter(crosses).count() % 2 == 1 {
        0.0
    } else {
        edges.iter().map(to_edge).fold(f64::MAX, f64::min)
    }
}

/// Returns the length along which an edge of one room faces one of the other, at most 1.5 ft away.
fn shared(own: &[[Point; 2]], other: &[[Point; 2]]) -> f64 {
    let samples = |edge: [Point; 2], [start, end]: [Point; 2]| {
        let ((length, from), (_, to)) = (seen_from(edge, end), seen_from(edge, start));
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        let is_beside = |x: &f64| {
            from[0] < *x && *x < to[0] && (from[1] + slope * (x - from[0])).abs() < 1.500_001
        };
        let places = (0..(length / SAMPLE).round() as usize).map(|i| (i as f64 + 0.5) * SAMPLE);
        if slope.abs() < SLOPE { places.filter(is_beside).count() } else { 0 }
    };
    own.iter().flat_map(|&a| other.iter().map(move |&b| samples(a, b))).sum::<usize>() as f64
        * SAMPLE
}

/// The front must be at low y. It gives nothing if a wall or a window is too close to call.
pub fn plan(building: &Json) -> Option<Plan> {
    let list = |key: &str| building[key].as_array().cloned().unwrap_or_default();
    let (rooms, doors, features) = (list("rooms"), list("doors"), list("features"));
    let outlines = Vec::from_iter(rooms.iter().map(outline));
    let storey = |room: usize| rooms[room]["storey"].as_f64().unwrap_or(0.0);
    let around = |edges: &mut dyn Iterator<Item = &[Point; 2]>| {
        edges.fold([f64::MAX, f64::MAX, f64::MIN, f64::MIN], |[l, f, r, b], [[x, y], _]| {
            [l.min(*x), f.min(*y), r.max(*x), b.max(*y)]
        })
    };
    let whole = around(&mut outlines.iter().flat_map(|it| &it.0));
    let mut near = BTreeSet::new();
    for feature in &features {
        let at = serde_json::from_value(feature["at"].clone()).unwrap();
        let mut away = Vec::from_iter(outlines.iter().map(|it| distance(&it.0, at)).zip(0..));
        away.sort_by(|a, b| a.0.total_cmp(&b.0));
        match feature["kind"].as_str().unwrap() {
            "window" if away[1].0 - away[0].0 < 1e-6 => return None,
            "window" => near.extend((away[0].0 <= 3.0).then_some(("window", away[0].1))),
            "chimney" => {
                near.extend(away.iter().filter(|it| it.0 < 1.500_001).map(|it| ("fireplace", it.1)))
            }
            _ => {}
        }
    }
    let mut plan = Plan::new();
    for (index, (edges, area)) in outlines.iter().enumerate() {
        let has_door = |to: Json| {
            doors.iter().any(|it| {
                it["between"] == json!([index, to]) || it["between"] == json!([to, index])
            })
        };
        let (mut by_doors, mut by_walls) = (0_u64, 0_u64);
        for other in (0..rooms.len()).filter(|&other| other != index) {
            let (is_joined, length) = (has_door(other.into()), shared(edges, &outlines[other].0));
            if !is_joined && (length - 2.0).abs() < 4.0 * SAMPLE {
                return None;
            }
            by_doors |= u64::from(is_joined) << other;
            by_walls |=
                u64::from(storey(index) == storey(other) && (is_joined || length > 2.0)) << other;
        }
        let name = rooms[index]["use"].as_str().or(rooms[index]["name"].as_str()).unwrap();
        let name = name.to_lowercase().trim_end_matches(" 2").replace(' ', "_");
        let label =
            LABELS.into_iter().find(|it| *it == name || it.strip_suffix("_room") == Some(&name));
        let rect = around(&mut edges.iter());
        let is_at = |edge: usize| (rect[edge] - whole[edge]).abs() < 0.001;
        let has_stair = doors.iter().any(|it| {
            it["stair"] == true && it["between"].as_array().unwrap().contains(&index.into())
        });
        let has = [
            has_stair || name == "stair",
            near.contains(&("fireplace", index)),
            near.contains(&("window", index)),
            has_door(Json::Null),
            is_at(1),
            is_at(3),
            is_at(0),
            is_at(2),
        ];
        let numbers = [
            ("width", rect[2] - rect[0]),
            ("depth", rect[3] - rect[1]),
            ("area", *area),
            ("storey", storey(index)),
            ("index", index as f64),
            ("doors", by_doors as f64),
            ("walls", by_walls as f64),
        ];
        let numbers = numbers.into_iter().chain(EDGES.into_iter().zip(rect));
        let mut room = Tray::from_iter(
            numbers.map(|(field, it)| (field, Length((it * 1000.0).round() / 1000.0))),
        );
        room.extend(
            FEATURES.into_iter().zip(has.map(|it| Word(if it { "true" } else { "false" }))),
        );
        room.insert("label", Word(label.unwrap_or("other")));
        plan.push(room);
    }
    plan.sort_by_key(|room| (at(room, "storey"), at(room, "front"), at(room, "left")));
    Some(plan)
}

/// Returns the fewest steps from the source to each room, by shortening ways until none can be.
pub fn steps(
    plan: &Plan,
    link: &str,
    source: usize,
    passable: &BTreeSet<usize>,
) -> Vec<Option<usize>> {
    let is_linked =
        |a: usize, b: usize| (at(&plan[a], link) / 1000) >> (at(&plan[b], "index") / 1000) & 1 == 1;
    let mut steps = vec![None; plan.len()];
    steps[source] = Some(0);
    loop {
        let before = steps.clone();
        for from in passable.iter().copied().chain([source]) {
            for to in (0..plan.len()).filter(|&to| is_linked(from, to)) {
                steps[to] = steps[to].into_iter().chain(steps[from].map(|it| it + 1)).min();
            }
        }
        if steps == before {
            return steps;
        }
    }
}
