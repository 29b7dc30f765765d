//! Rules about rooms, in the naive evaluator, the engine and both Prologs.

use super::*;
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
