//! Synthetic houses for the round trip: a layout is stretched and turned, only its outside is kept,
//! and the estimates of that are scored against its rooms.

use serde_json::{Value, json};

use super::random::Random;

type Rect = [f64; 4];
type Point = [f64; 2];

pub struct House {
    pub rooms: Vec<(String, Rect)>,
    pub building: Value,
}

/// Means over the houses. A house that is refused counts as 0.
#[derive(Debug)]
pub struct Scores {
    pub first: f64,
    pub best_of_five: f64,
}

fn rect(thing: &Value) -> Rect {
    serde_json::from_value(thing["rect"].clone()).unwrap()
}

fn rooms(layout: &Value) -> Vec<(String, Rect)> {
    layout["rooms"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (it["name"].to_string(), rect(it)))
        .collect()
}

fn between(random: &mut Random, low: f64, high: f64) -> f64 {
    low + (high - low) * random.within(0..=100_000) as f64 / 1e5
}

/// A `noisy` one has each coordinate off by up to 6 inches, and lacks each window with a chance of one in five.
pub fn house(layout: &Value, is_noisy: bool, random: &mut Random) -> House {
    let mut rooms = rooms(layout);
    let lines = [0, 1].map(|axis| stretch(&mut rooms, axis, random));
    let walls = outer_walls(&rooms, &lines);
    let (sine, cosine) = between(random, 0.0, std::f64::consts::TAU).sin_cos();
    let surveyed = |at: Point, random: &mut Random| {
        let [x, y] = at.map(|it| it + if is_noisy { between(random, -0.5, 0.5) } else { 0.0 });
        [x * cosine - y * sine + 300.0, x * sine + y * cosine - 70.0]
    };
    let turns = |at: usize| {
        direction(walls[at].1) != direction(walls[(at + walls.len() - 1) % walls.len()].1)
    };
    let footprint: Vec<Point> = (0..walls.len())
        .filter(|&at| turns(at))
        .map(|at| surveyed(walls[at].1[0], random))
        .collect();
    let mut features = Vec::new();
    for wall in walls.chunk_by(|a, b| a.0 == b.0 && direction(a.1) == direction(b.1)) {
        let (from, to) = (wall[0].1[0], wall[wall.len() - 1].1[1]);
        let at = surveyed([0, 1].map(|axis| from[axis].midpoint(to[axis])), random);
        if rooms[wall[0].0].0.contains("Hall") && [from[1], to[1]] == [0.0; 2] {
            features.push(json!({"kind": "door", "at": at, "front": true}));
        } else if !(is_noisy && random.one_in(5)) {
            features.push(json!({"kind": "window", "at": at}));
        }
    }
    House { rooms, building: json!({"footprint": footprint, "features": features}) }
}

/// Each bay between two lines of walls, by its own factor. Returns the lines.
fn stretch(rooms: &mut [(String, Rect)], axis: usize, random: &mut Random) -> Vec<f64> {
    let mut old: Vec<f64> = rooms.iter().flat_map(|it| [it.1[axis], it.1[axis + 2]]).collect();
    old.sort_by(f64::total_cmp);
    old.dedup();
    let mut new = vec![0.0];
    for bay in old.windows(2) {
        new.push(new[new.len() - 1] + (bay[1] - bay[0]) * between(random, 0.9, 1.25));
    }
    for (_, rect) in rooms {
        for edge in [axis, axis + 2] {
            rect[edge] = new[old.iter().position(|&it| it == rect[edge]).unwrap()];
        }
    }
    new
}

fn direction([from, to]: [Point; 2]) -> [Option<std::cmp::Ordering>; 2] {
    [0, 1].map(|axis| to[axis].partial_cmp(&from[axis]))
}

/// The sides of cells that face out, anticlockwise from the front left corner, each with its room.
fn outer_walls(
    rooms: &[(String, Rect)],
    [across, along]: &[Vec<f64>; 2],
) -> Vec<(usize, [Point; 2])> {
    let mut sides = Vec::new();
    for (x, y) in across.windows(2).flat_map(|x| along.windows(2).map(move |y| (x, y))) {
        let holds = |it: &(String, Rect)| {
            it.1[0] <= x[0] && x[1] <= it.1[2] && it.1[1] <= y[0] && y[1] <= it.1[3]
        };
        let corners = [[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]], [x[0], y[0]]];
        if let Some(room) = rooms.iter().position(holds) {
            sides.extend(corners.windows(2).map(|it| (room, [it[0], it[1]])));
        }
    }
    let is_outer =
        |&&(_, [from, to]): &&(usize, [Point; 2])| sides.iter().all(|it| it.1 != [to, from]);
    let outer: Vec<_> = sides.iter().filter(is_outer).copied().collect();
    let next = |wall: &(usize, [Point; 2])| outer.iter().copied().find(|it| it.1[0] == wall.1[1]);
    std::iter::successors(Some(outer[0]), next).take(outer.len()).collect()
}

/// Rooms are paired one to one, the best pairs first, and one that is left over on either side counts as 0.
fn overlap(truth: &[(String, Rect)], estimate: &[(String, Rect)], by_name: bool) -> f64 {
    let area = |it: Rect| (it[2] - it[0]).max(0.0) * (it[3] - it[1]).max(0.0);
    let mut pairs = Vec::new();
    for (t, (name, a)) in truth.iter().enumerate() {
        for (e, (_, b)) in estimate.iter().enumerate().filter(|it| !by_name || it.1.0 == *name) {
            let shared = area([a[0].max(b[0]), a[1].max(b[1]), a[2].min(b[2]), a[3].min(b[3])]);
            pairs.push((shared / (area(*a) + area(*b) - shared), t, e));
        }
    }
    let mut sum = 0.0;
    while let Some((best, t, e)) = pairs.iter().copied().max_by(|a, b| a.0.total_cmp(&b.0)) {
        sum += best;
        pairs.retain(|it| it.1 != t && it.2 != e);
    }
    sum / truth.len().max(estimate.len()) as f64
}

/// If `by_name`, only rooms of the same name are paired.
pub fn scores(houses: &[House], answers: &[Value], by_name: bool) -> Scores {
    assert_eq!(houses.len(), answers.len());
    let mean = |shown: usize| {
        let best = |(house, answer): (&House, &Value)| {
            let layouts = answer["layouts"].as_array().into_iter().flatten().take(shown);
            layouts.map(|it| overlap(&house.rooms, &rooms(it), by_name)).fold(0.0, f64::max)
        };
        houses.iter().zip(answers).map(best).sum::<f64>() / houses.len() as f64
    };
    Scores { first: mean(1), best_of_five: mean(5) }
}

pub fn file(houses: &[House]) -> String {
    Value::from_iter(houses.iter().map(|it| it.building.clone())).to_string()
}
