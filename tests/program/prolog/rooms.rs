//! Rules about rooms, in the naive evaluator, the engine and both Prologs.

use super::*;
use crate::oracle::drawn;
use crate::oracle::rooms::{self, EDGES, FEATURES};
use crate::support::queen_anne_layouts;

fn term(plan: &oracle::Plan) -> String {
    let room = |room: &oracle::Tray| {
        let values = |fields: &[&str]| {
            Vec::from_iter(fields.iter().map(|it| text::value(room[it]))).join(", ")
        };
        format!(
            "room({}, size({}), features({}), rect({}))",
            values(&["label"]),
            values(&["width", "depth", "area"]),
            values(&FEATURES),
            values(&EDGES)
        )
    };
    format!("[{}].\n", Vec::from_iter(plan.iter().map(room)).join(", "))
}

#[test]
fn random_room_rules_agree_everywhere() {
    let plans: Vec<oracle::Plan> = queen_anne_layouts().iter().map(rooms::plan).collect();
    let mut telling = 0;
    for seed in 0..5 {
        let (folder, mut random) = (Folder::new(), Random::of_rooms(seed));
        let rules = if seed == 0 { random.common_rules(60) } else { random.rules(60, 4) };
        folder.write("a.rules", format!("style \"queen-anne\"\n{}", text::rules(&rules)));
        folder.write("plans.txt", String::from_iter(plans.iter().map(term)));
        all_agree_in(&folder, &[], &verdicts(&rules, &plans));
        let matching =
            |rule: &oracle::Rule| plans.iter().filter(|it| naive::holds(&rule.block, it)).count();
        telling += rules.iter().filter(|it| (1..plans.len()).contains(&matching(it))).count();
    }
    assert!(telling > 80, "only {telling} rules tell layouts apart");
}

#[test]
fn verify_passes_room_rules_and_finds_a_changed_export() {
    let (folder, house) = (Folder::new(), project("rules/house-w.rules"));
    for system in SYSTEMS {
        folder.output(&["verify", &house, "--engine", system]);
    }
    let export = folder.output(&["export", &house]);
    folder.write("a.pl", export.replace("dining_room", "parlor"));
    let finished = folder.run(&["verify", &house, "--export", "a.pl"]);
    assert!(
        finished.status == Some(1) && finished.out.contains("A dining room behind the hall"),
        "{finished:?}"
    );
}

/// The Prologs get the facts that `convert` writes, as a user's would.
fn all_agree_on_floor_plans(buildings: &[Value], seeds: std::ops::Range<u64>) {
    let judged = buildings.iter().filter_map(|it| Some((it.clone(), drawn::plan(it)?)));
    let (mut judged, plans): (Vec<Value>, Vec<oracle::Plan>) = judged.unzip();
    assert!(plans.len() > 35, "only {} plans are clear", plans.len());
    (1..).zip(&mut judged).for_each(|(number, it)| it["id"] = format!("p{number}").into());
    let folder = Folder::new();
    folder.write("plans.json", json!(judged).to_string());
    folder.output(&["convert", "plans.json", "-o", "plans.pl"]);
    let term = |fact: &str| format!("{}.\n", &fact[fact.find('[').unwrap()..fact.len() - 2]);
    folder.write("plans.txt", String::from_iter(folder.read("plans.pl").lines().map(term)));
    for seed in seeds {
        let mut random = Random::of_floors(seed);
        let rules = if seed % 2 == 0 { random.common_rules(60) } else { random.rules(40, 3) };
        folder.write("a.rules", drawn::HEAD.to_owned() + &text::rules(&rules));
        all_agree_in(&folder, &["--plans", "plans.json"], &verdicts(&rules, &plans));
        let matching =
            |rule: &oracle::Rule| plans.iter().filter(|it| naive::holds(&rule.block, it)).count();
        assert!(rules.iter().filter(|it| (1..plans.len()).contains(&matching(it))).count() > 8);
    }
}

#[test]
fn random_rules_agree_everywhere_on_the_traced_houses() {
    let mut houses = json_lines(&Folder::new().output(&["example", "houses"]));
    for feature in houses.iter_mut().flat_map(|it| it["features"].as_array_mut().unwrap()) {
        feature["front"] = false.into();
    }
    // With corners in tenths, no area lies half way between two thousandths, where either is right.
    for room in houses.iter_mut().flat_map(|it| it["rooms"].as_array_mut().unwrap()) {
        let corners: Vec<[f64; 2]> = serde_json::from_value(room["polygon"].take()).unwrap();
        room["polygon"] =
            corners.iter().map(|at| json!(at.map(|it| (it * 10.0).round() / 10.0))).collect();
    }
    all_agree_on_floor_plans(&houses, 0..4);
}

#[test]
fn random_rules_agree_everywhere_on_made_up_houses_of_several_storeys() {
    let mut random = Random::new(5);
    all_agree_on_floor_plans(&[(); 80].map(|()| drawn::made_up(&mut random)), 4..10);
}

#[test]
fn verify_passes_rules_about_doors_on_floor_plans_and_on_a_style() {
    let (folder, homes) = (Folder::new(), project("rules/homes.rules"));
    folder.write("a.rules", "style \"queen-anne\"\nrequire \"a\" { distance { from every { room(label: parlor) } to some { room(label: kitchen, storey: 0) } between walls x <= 1 { room() } } }");
    for system in SYSTEMS {
        folder.output(&["verify", &homes, "--plans", &project("rules/houses"), "--engine", system]);
        folder.output(&["verify", "a.rules", "--engine", system]);
    }
}
