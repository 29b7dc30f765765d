//! Estimates of made-up buildings: how long they take, and how near they come.

use serde_json::Value;

use crate::oracle::floors;
use crate::oracle::houses::{self, House};
use crate::oracle::random::Random;
use crate::process::{self, ONE_CORE};
use crate::table::{Table, Target};

const ESTIMATE: [&str; 5] = ["estimate", "--style", "queen-anne", "--format", "json"];
/// For each layout.
const HOUSES: usize = 3;
const FLOORS: usize = 50;

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|it| serde_json::from_str(it).expect("it is JSON")).collect()
}

/// Of made-up outlines of three skewed blocks, with no door or window known.
pub fn rowhouses(table: &mut Table) {
    let mut random = Random::new(1);
    let mut outline = || {
        let [width, link, back, first, second, third] =
            [11..=22, 5..=7, 8..=10, 14..=34, 38..=44, 55..=75].map(|it| random.within(it) as f64);
        let corners = [
            [0.0, 0.0],
            [width, 0.0],
            [width, first],
            [link, first],
            [link, second],
            [back, second],
            [back, third],
            [0.0, third],
        ];
        serde_json::json!({"footprint": corners.map(|corner| corner.map(|it| it + random.within(0..=50) as f64 / 100.0))})
    };
    let file = Value::from_iter((0..10_000).map(|_| outline())).to_string();
    table.cost(
        "`estimate` 10,000 rowhouses",
        &process::cost(ONE_CORE, &file, &["estimate", "--format", "json"]),
    );
}

pub fn queen_anne(table: &mut Table) {
    let grammar = include_str!("../../rules/queen-anne.grammar");
    let listing = process::cost(ONE_CORE, grammar, &["layouts", "--format", "json", "--style"]);
    let (layouts, mut random) = (lines(&listing.printed), Random::new(9));
    let mut made = |is_noisy| -> Vec<House> {
        layouts
            .iter()
            .cycle()
            .take(HOUSES * layouts.len())
            .map(|it| houses::house(it, is_noisy, &mut random))
            .collect()
    };
    let (exact, noisy) = (made(false), made(true));
    let time = |building: &Value| process::cost(ONE_CORE, &building.to_string(), &ESTIMATE).time;
    let slowest = noisy
        .iter()
        .step_by(noisy.len() / 12)
        .map(|it| time(&it.building))
        .max()
        .expect("there are houses");
    table.time("`estimate` one Queen Anne house, the slowest of 12", slowest);
    for (name, houses, target) in
        [("exact", exact, Target::AtLeast(0.85)), ("noisy", noisy, Target::None)]
    {
        let answers = lines(&process::printed(&houses::file(&houses), &ESTIMATE));
        for (pairing, by_name) in [("any rooms", false), ("rooms of one name", true)] {
            let (scores, name) = (
                houses::scores(&houses, &answers, by_name),
                format!("round trip, {} {name} houses, {pairing}", houses.len()),
            );
            table.score(&format!("{name}: best of five"), scores.best_of_five, target);
            table.score(&format!("{name}: first"), scores.first, Target::None);
        }
    }
}

pub fn apartments(table: &mut Table) {
    for (pipes, is_centred) in [("at the middle of", true), ("anywhere in", false)] {
        let mut random = Random::new(3);
        let (truths, buildings): (Vec<_>, Vec<Value>) =
            (0..FLOORS).map(|_| floors::floor(is_centred, &mut random)).unzip();
        let answers = lines(&process::printed(
            &Value::from(buildings).to_string(),
            &["estimate", "--format", "json"],
        ));
        for (which, shown) in [("first", 1), ("among five", 5)] {
            let is_found = |(truth, answer): &(&floors::Units, &Value)| {
                (0..shown).any(|it| floors::units(&answer["layouts"][it]) == **truth)
            };
            let found = truths.iter().zip(&answers).filter(is_found).count();
            table.score(
                &format!("{FLOORS} floors, pipes {pipes} the bathrooms: share recovered, {which}"),
                found as f64 / FLOORS as f64,
                Target::None,
            );
        }
    }
    let floor = include_str!("../../rules/apartment-floor.json");
    table.cost(
        "`estimate` a floor of fourteen apartments",
        &process::cost(ONE_CORE, floor, &["estimate"]),
    );
}
