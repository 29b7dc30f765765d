//! This module tries the rowhouse rules one by one.

use crate::base::{ALWAYS, Problem, Source};
use crate::estimate::Estimate;
use crate::estimate::building::{self, Building};
use crate::layout::{Layout, Rect};

/// Blocks as left, right and depth. The door is at `door`, beside so many windows.
fn house(blocks: &[[f64; 3]], door: f64, windows: usize) -> Building {
    let (mut right, mut left, mut y) = (Vec::new(), Vec::new(), 0.0);
    for &[from, to, depth] in blocks {
        right.extend([[to, y], [to, y + depth]]);
        left.extend([[from, y], [from, y + depth]]);
        y += depth;
    }
    right.extend(left.into_iter().rev());
    let window = |number: usize| serde_json::json!({"kind": "window", "at": [blocks[0][1] / 2.0 + number as f64, 0], "width": 1});
    let door = serde_json::json!({"kind": "door", "at": [door, 0], "front": true});
    let features = Vec::from_iter((0..windows).map(window).chain([door]));
    serde_json::from_value(serde_json::json!({"footprint": right, "features": features})).unwrap()
}

fn estimate(building: &Building) -> Result<Vec<Estimate>, Problem> {
    Ok(crate::estimate::estimate(building, &crate::estimate::own_style(building)?, None, ALWAYS)?
        .estimates)
}

fn edges(rect: &Rect) -> String {
    format!(
        "{} {} {} {}",
        rect.min.x as f32, rect.min.y as f32, rect.max.x as f32, rect.max.y as f32
    )
}

/// What each step adds, by its rule.
fn additions(building: &Building) -> Vec<(u32, String)> {
    let things = |layout: &Layout| {
        let rooms = layout.rooms.iter().map(|room| format!("{} {}", room.label, edges(&room.rect)));
        let stairs = layout.stairs.iter().map(|stair| format!("stair {}", edges(stair)));
        let openings = layout.openings.iter().map(|opening| {
            format!("{} {}", if opening.has_door { "door" } else { "gap" }, edges(&opening.wall))
        });
        let mut all = Vec::from_iter(
            rooms
                .chain(stairs)
                .chain(openings)
                .chain(layout.flags.iter().map(|flag| format!("flag {flag}"))),
        );
        all.sort();
        all
    };
    let estimate = estimate(building).unwrap().remove(0);
    let added = |[before, after]: [&Layout; 2]| {
        let new = things(after).into_iter().filter(|thing| !things(before).contains(thing));
        Vec::from_iter(
            new.map(|thing| if thing.starts_with("flag") { "flag".to_owned() } else { thing }),
        )
        .join(", ")
    };
    estimate
        .derivation
        .unwrap()
        .steps()
        .into_iter()
        .map(|(rule, pair)| (rule, added(pair)))
        .collect()
}

#[test]
fn each_of_the_26_rules_does_what_the_paper_says() {
    let houses: [(Building, &[(u32, &str)]); 10] = [
        (
            house(&[[0., 14., 24.], [4., 14., 16.]], 11.5, 1),
            &[
                (1, "Rbs 4 24 14 40, Rfs 0 0 14 24"),
                (3, "flag"),
                (4, "flag"),
                (6, "Rfb 0 12 14 24, Rff 0 0 14 12"),
                (13, "stair 0 12 6 16"),
                (22, "door 11 24 13.5 24"),
                (23, "door 6.5 12 9 12"),
            ],
        ),
        (
            house(&[[0., 17., 16.], [0., 8., 9.], [0., 12., 26.]], 14.5, 2),
            &[
                (2, "Hm 0 16 8 25, Rbs 0 25 12 51, Rfs 0 0 17 16"),
                (4, "flag"),
                (7, "Rbb 0 38 12 51, Rbf 0 25 12 38"),
                (9, "Hf 12 0 17 16, Rfs 0 0 12 16"),
                (15, "stair 0 16 3 25"),
                (21, "door 3.5 16 6 16, door 3.5 25 6 25"),
                (24, "door 12 6.75 12 9.25"),
                (25, "door 4.75 38 7.25 38"),
            ],
        ),
        (
            house(&[[0., 13., 32.], [0., 9., 14.]], 2., 1),
            &[
                (1, ""),
                (5, "Rfb 0 19 13 32, Rff 0 0 13 13, SfS 0 13 13 19"),
                (12, "stair 4 13 13 19"),
                (18, "gap 0.5 13 3 13, gap 0.5 19 3 19"),
                (22, "door 0.5 32 3 32"),
            ],
        ),
        (
            house(&[[0., 18., 32.], [0., 12., 14.]], 2.5, 2),
            &[
                (1, ""),
                (5, ""),
                (10, "Hf 0 0 5 32, Rfb 5 19 18 32, Rff 5 0 18 13, SfS 5 13 18 19"),
                (12, "stair 9 13 18 19"),
                (17, "gap 5 13 5 19"),
                (24, "door 5 24.25 5 26.75, door 5 5.25 5 7.75"),
                (26, "door 1.25 32 3.75 32"),
            ],
        ),
        // Equal depths divide the main block.
        (
            house(&[[0., 20., 20.], [0., 8., 8.], [0., 13., 20.]], 3., 2),
            &[
                (2, ""),
                (8, "Rfb 0 10 20 20, Rff 0 0 20 10"),
                (10, ""),
                (14, "stair 0 8 3 20"),
                (19, "gap 0 20 6 20"),
                (21, ""),
                (23, ""),
                (24, ""),
            ],
        ),
        (
            house(&[[0., 17., 26.], [0., 11., 14.]], 14.5, 2),
            &[
                (1, ""),
                (4, ""),
                (6, ""),
                (10, ""),
                (13, ""),
                (20, "gap 12 13 12 26"),
                (22, ""),
                (23, ""),
                (24, "door 12 5.25 12 7.75"),
            ],
        ),
        // A kitchen of just 130 square feet, and one a little larger.
        (
            house(&[[0., 12., 14.], [0., 10., 13.]], 2., 1),
            &[(1, ""), (11, "stair 8 8 12 14"), (22, "")],
        ),
        (
            house(&[[0., 12., 14.], [0., 10., 13.1]], 2., 1),
            &[(1, ""), (16, "stair 6 14 10 20"), (22, "")],
        ),
        // Wide, but without a hallway, and then just 18 feet wide with one.
        (
            house(&[[0., 20., 17. + 1. / 3.], [0., 12., 14.]], 2., 1),
            &[(1, ""), (6, ""), (13, ""), (22, ""), (23, "")],
        ),
        (
            house(&[[0., 18., 17.], [0., 12., 14.]], 2., 2),
            &[(1, ""), (9, ""), (16, ""), (24, ""), (26, "")],
        ),
    ];
    let mut checked = std::collections::BTreeSet::new();
    for (building, expected) in houses {
        let found = additions(&building);
        assert!(found.iter().map(|it| it.0).eq(expected.iter().map(|it| it.0)), "{found:#?}");
        for ((rule, added), (_, expected)) in
            found.into_iter().zip(expected).filter(|(_, it)| !it.1.is_empty())
        {
            assert_eq!(added, *expected, "rule {rule}");
            checked.insert(rule);
        }
    }
    assert!(checked.into_iter().eq(1..=26));
}

#[test]
fn without_windows_the_front_room_decides_on_a_hallway() {
    for (width, depth, has_hallway) in [
        (16.4, 12., true),
        (16.3, 12., false),
        (15., 14.1, true),
        (15., 14., false),
        (12.5, 17., false),
    ] {
        let estimate =
            estimate(&house(&[[0., width, depth], [0., 9., 14.]], 2.5, 0)).unwrap().remove(0);
        assert_eq!(!estimate.layout.labelled("Hf").is_empty(), has_hallway, "{width} by {depth}");
    }
}

#[test]
fn a_building_can_switch_a_rule_off_and_change_a_threshold() {
    let mut building = house(&[[0., 14., 24.], [4., 14., 16.]], 11.5, 1);
    building.adjustments.values.insert("two_rooms".to_owned(), 25.0);
    assert_eq!(estimate(&building).unwrap()[0].numbers(), [1, 3, 4, 16, 22]);
    building.adjustments.off.insert(22);
    assert!(estimate(&building).unwrap_err().message.ends_with("lets every room be reached"));
}

#[test]
fn a_saved_file_keeps_what_it_does_not_understand() {
    let text = include_str!("../../../tests/data/formats/version-1.buildings.json");
    let entries = building::parse(Source::new("a", text), None).unwrap().entries;
    let values = [text.to_owned(), building::print(entries.iter())]
        .map(|it| serde_json::from_str::<serde_json::Value>(&it).unwrap());
    assert_eq!(values[0], values[1]);
    assert_eq!(estimate(entries[0].building().unwrap()).unwrap()[0].numbers(), [1, 4, 16, 22]);
    assert!(entries[1].building().is_err());
    let text = include_str!("../../../tests/data/formats/version-1.styles.json");
    let entries = building::parse(Source::new("a", text), None).unwrap().entries;
    assert_eq!(
        building::parse(Source::new("a", &building::print(entries.iter())), None).unwrap().entries,
        entries
    );
    assert!(entries.iter().all(|entry| {
        entry
            .building()
            .is_ok_and(|building| building.adjustments.style.is_some() && building.other.len() == 1)
    }));
}

#[test]
fn a_rectangle_that_is_a_hair_off_has_the_answers_of_a_true_one() {
    let [exact, surveyed] = [0.0, 0.04].map(|error| {
        let footprint = vec![[0.0, 0.0], [14.0, 0.0], [14.0 + error, 40.0], [0.0, 40.0 + error]];
        estimate(&Building { footprint, ..Building::default() }).unwrap().len()
    });
    // Two depths of the main block, each with the door on either side.
    assert_eq!([exact, surveyed], [4, 4]);
}
