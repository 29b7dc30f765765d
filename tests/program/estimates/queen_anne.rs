//! Queen Anne houses: the grammar, the paper's constraints, and estimates by pruning.

use super::*;
use crate::oracle::houses::{self, House};
use crate::support::queen_anne_layouts;

const STYLE: [&str; 2] = ["--style", "queen-anne"];

fn names(layout: &Value) -> Vec<&str> {
    items(layout, "rooms").iter().map(|it| it["name"].as_str().unwrap()).collect()
}

fn assert_no_wall_crosses_an_opening(layout: &Value) {
    for feature in items(layout, "features").iter().filter(|it| it["kind"] != "fireplace") {
        let (own, room) =
            (rect(feature), rect(&layout["rooms"][feature["room"].as_u64().unwrap() as usize]));
        let [inside, whole] = [room, own].map(|it| shared(it, own));
        assert!(
            (0..2).all(|axis| (inside[axis] - whole[axis]).abs() < 0.01),
            "{feature} in {layout}"
        );
    }
}

#[test]
fn the_layouts_are_distinct_sound_and_as_many_as_the_manual_says() {
    let (layouts, manual) = (queen_anne_layouts(), read(project("docs/queen-anne.md")));
    let mut halls = std::collections::BTreeSet::new();
    for (index, layout) in layouts.iter().enumerate() {
        assert_sound(layout);
        assert!(layouts[..index].iter().all(|it| it["rooms"] != layout["rooms"]), "{layout}");
        for name in ["Hall", "Parlor", "Dining room", "Kitchen"] {
            assert_eq!(names(layout).iter().filter(|it| **it == name).count(), 1, "{layout}");
        }
        let front =
            Vec::from_iter(items(layout, "rooms").iter().map(rect).filter(|it| it[1] == 0.0));
        halls.insert((front.len(), front.iter().any(|it| it[2] - it[0] == 7.0)));
    }
    assert!(
        halls.into_iter().eq([(2, false), (2, true), (3, true)]),
        "corner, side and centre halls"
    );
    assert!(manual.contains(&format!("**{}** layouts", layouts.len())));
    for house in ["w", "a", "i"] {
        let summary = Folder::new().output(&[
            "check",
            &project(&format!("rules/house-{house}.rules")),
            "--format",
            "json",
        ]);
        assert!(
            manual.contains(&format!(
                "`house-{house}.rules` | {} |",
                json_lines(&summary)[0]["kept"]
            )),
            "{summary}"
        );
    }
}

#[test]
fn stretched_layouts_are_found_again_and_no_wall_crosses_an_opening() {
    let (layouts, mut random) = (queen_anne_layouts(), Random::new(4));
    for (is_noisy, least) in [(false, 0.9), (true, 0.8)] {
        let made: Vec<House> =
            layouts.iter().step_by(3).map(|it| houses::house(it, is_noisy, &mut random)).collect();
        let answers = answers(&made.iter().map(|it| it.building.clone()).collect(), &STYLE);
        let scores = houses::scores(&made, &answers, false);
        assert!(scores.best_of_five > least, "{scores:?}");
        for (house, answer) in made.iter().zip(&answers) {
            for layout in items(answer, "layouts") {
                assert_sound(layout);
                assert_no_wall_crosses_an_opening(layout);
                assert!(
                    is_noisy
                        || items(layout, "features").len()
                            == items(&house.building, "features").len(),
                    "{layout}"
                );
            }
        }
    }
}

#[test]
fn saved_constraints_are_ordinary_rules_that_can_be_changed_and_may_conflict() {
    let (folder, house) = (Folder::new(), example("queen-anne-houses", 0));
    folder.write("a.json", house.to_string());
    let estimate = |flags: &[&str]| {
        json_lines(&folder.output(&[&["estimate", "a.json", "--format", "json"], flags].concat()))
            .remove(0)
    };
    let (first, rules) = (estimate(&["--save-constraints", "a.rules"]), folder.read("a.rules"));
    assert_eq!(
        json_lines(&folder.output(&["check", "a.rules", "--format", "json"]))[0]["kept"],
        first["survivors"]
    );
    assert_eq!(estimate(&["--constraints", "a.rules"]), first);
    assert!(!names(&first["layouts"][0]).contains(&"Pantry"));

    folder.write("a.rules", format!("{rules} require \"A pantry\" {{ room(label: pantry) }}"));
    let changed = estimate(&["--constraints", "a.rules"]);
    assert!(
        items(&changed, "layouts")
            .iter()
            .all(|it| names(it).contains(&"Pantry") && it["breaks"] == json!([]))
    );

    folder
        .write("a.rules", format!("{rules} require \"Wide\" {{ room(label: hall, width: 14..) }}"));
    let torn = estimate(&["--constraints", "a.rules"]);
    let conflict = items(&torn, "conflict");
    assert!(
        torn["survivors"] == 0 && conflict.len() == 2 && conflict.contains(&json!("Wide")),
        "{torn}"
    );
    assert_eq!(torn["layouts"][0]["breaks"], json!(["Wide"]));
    assert_eq!(torn["layouts"][0]["rooms"], first["layouts"][0]["rooms"]);
    assert!(
        folder
            .output(&["estimate", "a.json", "--constraints", "a.rules"])
            .contains("are in conflict")
    );
}

#[test]
fn constraints_are_refused_by_a_style_that_would_not_heed_them() {
    let rules = project("rules/house-w.rules");
    for (file, style) in [("rowhouses", "rowhouse"), ("apartment-floor", "apartments")] {
        let answers = answers(&example(file, 0), &["--style", style, "--constraints", &rules]);
        assert_eq!(answers[0]["refused"], "this style is not estimated with constraints");
    }
}

#[test]
fn less_knowledge_weakens_an_estimate_but_does_not_prevent_it() {
    let house = example("queen-anne-houses", 1);
    let without = |kinds: &[&str]| {
        let mut house = house.clone();
        house["features"]
            .as_array_mut()
            .unwrap()
            .retain(|it| !kinds.iter().any(|kind| it["kind"] == *kind));
        house
    };
    let answers = answers(
        &json!([house, without(&["chimney"]), without(&["chimney", "window", "door"])]),
        &[],
    );
    for (answer, assumed) in answers.iter().zip([0, 1, 3]) {
        assert_eq!(items(answer, "assumed").len(), assumed, "{answer}");
        assert!((assert_sound(&answer["layouts"][0]) - 1080.0).abs() < 60.0, "{answer}");
    }
    let fireplaces = |answer: &Value| {
        items(&answer["layouts"][0], "features")
            .iter()
            .filter(|it| it["kind"] == "fireplace")
            .count()
    };
    assert_eq!([fireplaces(&answers[0]), fireplaces(&answers[1])], [4, 0]);
}

#[test]
fn an_upper_storey_stands_on_the_walls_below() {
    let mut house = example("queen-anne-houses", 0);
    let attic = json!({"footprint": [[0, 0], [37, 0], [37, 15], [0, 15]]});
    house["upper_storeys"].as_array_mut().unwrap().push(attic);
    let ground = answers(&house, &[])[0]["layouts"][0].clone();
    let [second, attic] = items(&ground, "upper_storeys") else { panic!("{ground}") };
    assert_no_wall_crosses_an_opening(second);
    assert!(
        second["stairs"][0]["rect"] == ground["stairs"][0]["rect"]
            && names(second).contains(&"Landing"),
        "{ground}"
    );
    assert!(
        (second["area"].as_f64(), attic["area"].as_f64()) == (Some(1194.0), Some(555.0)),
        "{ground}"
    );
    house["upper_storeys"][1]["footprint"] = json!([[0, 0], [1, 1]]);
    assert_eq!(
        answers(&house, &[])[0]["refused"],
        "on storey 3, the outline has fewer than three corners"
    );
}

#[test]
fn blocks_and_plans_of_the_wrong_kind_are_refused() {
    let folder = Folder::new();
    for (text, cause) in [
        ("prune \"a\" { room() }", "these plans have trays"),
        ("prune \"a\" { along front { tray() } }", "these plans have trays"),
        ("style \"queen-anne\" prune \"a\" { tray() }", "these plans have rooms"),
        ("style \"queen-anne\" prune \"a\" { room(label: parlour) }", "did you mean `parlor`?"),
        ("style \"queen-anne\" prune \"a\" { room(height: double) }", "a room has no field"),
        ("style \"gothic\"", "no style or file `gothic`"),
        ("style \"queen-anne\" space { trays: 3 }", "space"),
    ] {
        folder.write("a.rules", text);
        let told = folder.refusal(&["check", "a.rules"]);
        assert!(told.contains(cause) && told.contains("a.rules:1:"), "{told}");
    }
}

#[test]
fn saved_files_of_rooms_and_styles_still_mean_the_same() {
    let fixture = |name: &str| project(&format!("tests/data/formats/version-1.{name}"));
    let folder = Folder::new();
    folder.output(&["fmt", "--check", &fixture("rooms.rules")]);
    let summary =
        json_lines(&folder.output(&["check", &fixture("rooms.rules"), "--format", "json"]))
            .remove(0);
    assert_eq!(
        Value::from_iter(items(&summary, "rules").iter().map(|it| it["matches"].clone())),
        json!([1, 1, 1, 2])
    );
    let answers =
        json_lines(&folder.output(&["estimate", &fixture("styles.json"), "--format", "json"]));
    assert!(
        answers[0]["constraints"].as_str().unwrap().contains("A wide hall")
            && answers[0]["layouts"][0]["upper_storeys"][0]["area"] == 841.0,
        "{answers:?}"
    );
    assert_eq!(items(&answers[1]["layouts"][0], "units").len(), 2);
}
