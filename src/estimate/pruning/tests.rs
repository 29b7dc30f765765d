//! This module tries the initial estimation step by step, the constraints that it gives, and the
//! tree.

use serde_json::{Value, json};

use super::*;
use crate::base::ALWAYS;
use crate::estimate::{self, Answer};

const SQUARE: [[i32; 2]; 4] = [[0, 0], [36, 0], [36, 30], [0, 30]];

fn answer(footprint: Value, door: f64, others: &[(&str, [f64; 2])]) -> Answer {
    let door = json!({"kind": "door", "at": [door, 0], "front": true});
    let features = Vec::from_iter(
        others.iter().map(|(kind, at)| json!({"kind": kind, "at": at})).chain([door]),
    );
    let building =
        serde_json::from_value(json!({"footprint": footprint, "features": features})).unwrap();
    estimate::estimate(&building, &estimate::style("queen-anne").unwrap(), None, ALWAYS).unwrap()
}

fn rooms(answer: &Answer, title: &str) -> Vec<[f32; 4]> {
    let stages = &answer.trace.as_ref().unwrap().stages;
    let rooms = &stages.iter().find(|stage| stage.title.starts_with(title)).unwrap().rooms;
    rooms
        .iter()
        .map(|rect| [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(|rect| rect as f32))
        .collect()
}

fn names(answer: &Answer) -> Vec<&str> {
    answer.trace.as_ref().unwrap().constraints.rules.iter().map(|rule| &*rule.name).collect()
}

#[test]
fn chimneys_give_rooms_which_grow_step_by_step() {
    let answer = answer(
        json!(SQUARE),
        18.0,
        &[("chimney", [0.0, 4.5]), ("window", [8.0, 0.0]), ("chimney", [29.5, 15.0])],
    );
    let pair = [[25.5, 7.0, 33.5, 15.0], [25.5, 15.0, 33.5, 23.0]];
    assert_eq!(rooms(&answer, "2."), [[0.0, 0.5, 8.0, 8.5], pair[0], pair[1]]);
    assert_eq!(rooms(&answer, "3.")[0], [0.0, 0.0, 8.0, 8.5]);
    assert_eq!(rooms(&answer, "4.")[0], [0.0, 0.0, 9.5, 8.5]);
    assert_eq!(rooms(&answer, "5.")[1], [25.5, 7.0, 36.0, 15.0]);
    assert_eq!(rooms(&answer, "7.")[3], [15.5, 0.0, 20.5, 5.0]);
    assert_eq!(rooms(&answer, "8.").into_iter().find(|it| it[0] == 0.0).unwrap()[2], 15.5);
}

#[test]
fn an_inner_chimney_shows_no_room_along_the_front() {
    let trace = answer(json!(SQUARE), 18.0, &[("chimney", [29.5, 15.0])]).trace.unwrap();
    assert!(trace.constraints.rules[1].note.as_ref().unwrap().contains("has 1 room here"));
}

#[test]
fn the_door_tells_the_type_of_hall() {
    for (door, name) in [
        (2.5, "A side hall on the left"),
        (32.0, "A side or corner hall on the right"),
        (7.0, "A corner hall on the left"),
        (18.0, "A centre hall"),
    ] {
        assert_eq!(names(&answer(json!(SQUARE), door, &[]))[0], name);
    }
}

#[test]
fn a_corner_bulge_is_a_room_and_a_bay_is_a_rectangle() {
    let footprint = json!([
        [-2, -2],
        [14, -2],
        [14, 0],
        [28, 0],
        [28, 17],
        [30, 19],
        [30, 24],
        [28, 26],
        [28, 29],
        [0, 29],
        [0, 14],
        [-2, 14]
    ]);
    let answer = answer(footprint, 21.0, &[]);
    assert_eq!(rooms(&answer, "Patterns"), [[0.0, 0.0, 16.0, 16.0]]);
    assert!(names(&answer).contains(&"A main room in the front left corner"));
    let area: f64 = answer.trace.unwrap().shell.blocks.iter().map(Rect::area).sum();
    assert!((area - (28.0 * 29.0 + 60.0 + 2.0 * 9.0)).abs() < 0.1, "{area}");
}

#[test]
fn the_tree_holds_each_layout_once_and_a_branch_is_blamed_only_on_what_prunes_all_of_it() {
    let answer = answer(json!(SQUARE), 18.0, &[]);
    let trace = answer.trace.as_ref().unwrap();
    let tree = Tree::of(trace);
    assert_eq!(
        (tree.0[0].layouts.len(), tree.0[0].kept),
        (trace.library.len(), trace.verdicts.kept_count)
    );
    for branch in &tree.0 {
        let below: usize = branch.children.iter().map(|&child| tree.0[child].layouts.len()).sum();
        assert_eq!(branch.layouts.len(), below.max(1));
        assert!(branch.pruned_by.iter().all(|rule| {
            branch.layouts.iter().all(|&layout| trace.broken_by(layout).contains(rule))
        }));
    }
    assert!(tree.0.iter().any(|branch| branch.layouts.len() > 20 && branch.pruned_by.contains(&0)));
    let trail = tree.trail(answer.estimates[0].derivation.as_ref().unwrap());
    assert!(
        trail.len() == answer.estimates[0].numbers().len() + 1
            && trail.iter().all(|&branch| tree.0[branch].kept > 0)
    );
}
