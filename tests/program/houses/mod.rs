//! Whole houses, from a row of trays to the files that other programs open.

mod formats;
mod steps;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::oracle::livable::House;
use crate::support::*;

fn lahave() -> String {
    project("rules/lahave.rules")
}

/// Spells a plan as `G12m p8b`: great, public or private, its width, and whether it has a machine, a bay, a
/// dense room or two storeys.
fn plan(id: &str, trays: &str) -> String {
    let tray = |word: &str| {
        let has = |letter: char| word[1..].contains(letter);
        json!({
            "width": word[1..].trim_end_matches(char::is_alphabetic).parse::<f64>().unwrap(),
            "height": if has('t') { "double" } else { "single" },
            "public": !word.starts_with('p'),
            "great_room": word.starts_with('G'),
            "machine": if has('m') || has('M') { "dense" } else { "empty" },
            "machine_depth": if has('m') { 8 } else if has('M') { 6 } else { 0 },
            "room": if has('d') { "dense" } else { "open" },
            "room_depth": 16,
            "bay": if has('b') { "open" } else { "empty" },
            "bay_depth": if has('b') { 4 } else { 0 },
        })
    };
    json!({"id": id, "trays": Vec::from_iter(trays.split(' ').map(tray))}).to_string() + "\n"
}

const FAMILY: &str = "G12b G12m P4m p12m p12mb";

/// Returns the line of `houses` for one plan under some rules.
fn house_of(folder: &Folder, rules: &str, trays: &str) -> Value {
    folder.write("a.rules", rules);
    folder.write("a.jsonl", plan("a", trays));
    json_lines(&folder.output(&["houses", "a.rules", "--plans", "a.jsonl", "--format", "json"]))
        .remove(0)
}

fn those<'a>(house: &'a Value, list: &str, key: &str, value: &str) -> Vec<&'a Value> {
    house[list]
        .as_array()
        .unwrap_or_else(|| panic!("{house}"))
        .iter()
        .filter(|item| item[key] == value)
        .collect()
}

/// Checks the house of each kept plan, and returns the floors and bedrooms of each, and the number of plans.
fn check_all(folder: &Folder, rules: &str, arguments: &[&str]) -> (Vec<(String, usize)>, usize) {
    let kept = folder
        .output(&[&["generate", rules, "--kept", "-o", "-", "--as", "jsonl"], arguments].concat());
    let mut program = folder
        .planwright()
        .args(["houses", rules, "--format", "json"])
        .args(arguments)
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut lines, mut houses) =
        (BufReader::new(program.stdout.take().unwrap()).lines(), Vec::new());
    for plan in kept.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let line = lines.next().expect("each kept plan has a line").unwrap();
        if line.contains("\"refused\"") {
            assert_eq!(serde_json::from_str::<Value>(&line).unwrap()["id"], plan["id"]);
            continue;
        }
        let (house, mut left): (House, f64) = (serde_json::from_str(&line).unwrap(), 0.0);
        let tall = plan["trays"].as_array().unwrap().iter().filter_map(|tray| {
            let span = [left, left + tray["width"].as_f64().unwrap()];
            left = span[1];
            (tray["height"] == "double").then_some(span)
        });
        assert_eq!(
            (house.check(&Vec::from_iter(tall)), &*house.id),
            (Ok(()), plan["id"].as_str().unwrap()),
            "{line}"
        );
        houses.push((house.floors.to_string(), house.count("bedroom")));
    }
    assert!(lines.next().is_none() && program.wait().unwrap().success());
    (houses, kept.lines().count())
}

#[test]
fn ten_thousand_houses_are_all_that_a_house_must_be() {
    let (houses, plans) =
        check_all(&Folder::new(), &lahave(), &["--seed", "18", "--count", "1000000"]);
    assert!(
        houses.len() >= 10_000 && houses.len() * 10 >= plans * 9,
        "{} of {plans}",
        houses.len()
    );
    let (mut floors, mut bedrooms) = (BTreeMap::new(), BTreeMap::new());
    for (own, count) in houses {
        *floors.entry(own).or_insert(0) += 1;
        *bedrooms.entry(count).or_insert(0) += 1;
    }
    assert!(
        floors.keys().eq(["1", "1.5", "2"]) && floors.values().all(|&count| count >= 200),
        "{floors:?}"
    );
    assert!(
        bedrooms.keys().eq(&[1, 2, 3, 4]) && bedrooms.values().all(|&count| count >= 200),
        "{bedrooms:?}"
    );
}

#[test]
fn other_spaces_give_sound_houses_or_a_reason() {
    let folder = Folder::new();
    // Nothing says here which end is public, and the sizes are off any grid.
    folder.write("odd.rules", "space { trays: 2..6  width: 3.7, 7.75, 9.1, 13.333  machine_depth: 7.1  room_depth: 18.3  bay_depth: 2.5 }");
    folder.write("shallow.rules", "space { trays: 3..6  width: 5, 10, 15  machine_depth: 9  room_depth: 13  great_room: false  height: single } brief { floors: 1.5..2 }");
    let examples = ["metric", "cabin", "family-house", "narrow-lot"]
        .map(|name| (project(&format!("rules/{name}.rules")), "600"));
    for (rules, count) in [("odd.rules".to_owned(), "500"), ("shallow.rules".to_owned(), "150")]
        .into_iter()
        .chain(examples)
    {
        let (houses, plans) = check_all(&folder, &rules, &["--count", count]);
        assert!(!houses.is_empty(), "{rules}: none of {plans}");
    }
}

#[test]
fn the_check_notices_each_kind_of_breach() {
    let sound: House =
        serde_json::from_value(house_of(&Folder::new(), "brief { floors: 2 }", FAMILY)).unwrap();
    assert_eq!(sound.check(&[]), Ok(()));
    assert!(sound.check(&[[0.0, 12.0]]).is_err());
    let faults: [fn(&mut House); 9] = [
        |house| house.rooms[0].polygon.iter_mut().for_each(|at| at[0] += 0.5),
        |house| house.doors.retain(|door| !door.stair),
        |house| {
            house
                .rooms
                .iter_mut()
                .filter(|room| room.purpose == "passage")
                .for_each(|room| room.purpose = "bath".into())
        },
        |house| house.doors[0].at = house.doors[0].at.map(|number| number + 0.5),
        |house| house.features[0].width += 30.0,
        |house| house.furniture.push(house.furniture[0].clone()),
        |house| house.furniture.retain(|piece| piece.kind != "sink"),
        |house| drop(house.roofs.remove(0)),
        |house| drop(house.stairs[0].treads.pop()),
    ];
    let breaches = BTreeSet::from_iter(faults.map(|fault| {
        let mut house = sound.clone();
        fault(&mut house);
        house.check(&[]).unwrap_err()
    }));
    assert!(breaches.len() >= 8, "{breaches:?}");
}

#[test]
fn a_plan_without_a_house_says_why() {
    let folder = Folder::new();
    let cases = [
        ("", "G12m G12M p12", "the depths 6′ and 8′"),
        ("", "G12m p8m G12m p12", "tray 2 stands between trays 1 and 3"),
        ("", "p12m p12m", "no great room"),
        ("", "G12m G12md p12", "tray 2 is in the great room and has a dense room"),
        ("brief { floors: 1 }", "G12m G12m p4m", "that is 7.5′ wide, as a bedroom needs"),
        ("brief { floors: 1  bedrooms: 4 }", FAMILY, "room for 2 bedrooms"),
        ("brief { floors: 2  bedrooms: 4 }", "G12mt G12mt p12m p8m", "and the brief asks for 4"),
        ("brief { floors: 2 }", "G12mt G12mt p12m", "no room for a bedroom beside the stair"),
        ("brief { floors: 2 }", "G12mt G12mt p4m", "upper floor"),
        (
            "sections { space { floors: 1  roof: flat } }",
            "G12mt G12mt p12m",
            "tray 1 is double height",
        ),
        ("sections { prune \"All\" { zone() } }", FAMILY, "prune every section"),
        ("totems { prune \"None\" { tray() } }", FAMILY, "“None” prunes"),
        ("rooms { prune \"No baths\" { room(label: bath) } }", FAMILY, "“No baths” prunes"),
    ];
    for (rules, trays, words) in cases {
        let line = house_of(&folder, rules, trays);
        assert!(
            line["refused"].as_str().is_some_and(|reason| reason.contains(words)),
            "{trays}: {}",
            line["refused"]
        );
    }
    assert!(
        folder
            .refusal(&["house", "a.rules", "a", "--plans", "a.jsonl", "-o", "a.ifc"])
            .contains("a gives no house, as")
    );
    assert!(!folder.path("a.ifc").exists());
    assert!(
        folder
            .refusal(&["houses", &project("rules/homes.rules")])
            .contains("made from plans of trays")
    );
}

#[test]
fn near_duplicates_are_counted_and_folded() {
    let folder = Folder::new();
    let reverse = Vec::from_iter(FAMILY.rsplit(' ')).join(" ");
    let plans = [
        ("a", FAMILY),
        ("mirror", &reverse),
        ("joints", "G12b G4m G8m P4m p12m p12mb"),
        ("other", "G12m G8m p12m"),
    ];
    folder.write("a.jsonl", String::from_iter(plans.map(|(id, trays)| plan(id, trays))));
    folder.write("a.rules", "brief { floors: 1 }");
    let houses = |more: &[&str]| {
        folder.output(&[&["houses", "a.rules", "--plans", "a.jsonl"], more].concat())
    };
    let all = json_lines(&houses(&["--format", "json"]));
    assert_eq!(
        Vec::from_iter(all.iter().map(|house| house["like"].as_str())),
        [None, Some("a"), Some("a"), None]
    );
    assert_eq!(serde_json::from_value::<House>(all[1].clone()).unwrap().check(&[]), Ok(()));
    assert_eq!(json_lines(&houses(&["--format", "json", "--fold"])).len(), 2);
    assert!(houses(&[]).contains("4 kept plans: 4 houses, of which 2 nearly repeat"));
}
