//! The architect's hold on each step: the brief, the rules and the tiles.

use super::*;

#[test]
fn the_brief_decides_bedrooms_baths_and_floors() {
    let folder = Folder::new();
    for (bedrooms, baths, floors) in [(1, 1, 1.0), (2, 2, 1.0), (3, 2, 1.5), (4, 3, 2.0)] {
        let house = house_of(
            &folder,
            &format!("brief {{ bedrooms: {bedrooms}  baths: {baths}  floors: {floors} }}"),
            FAMILY,
        );
        let counts =
            ["bedroom", "bath"].map(|purpose| those(&house, "rooms", "use", purpose).len());
        assert_eq!((counts, house["floors"].as_f64()), ([bedrooms, baths], Some(floors)));
    }
}

#[test]
fn the_rules_of_each_step_change_the_house() {
    let folder = Folder::new();
    let house = |rules: &str| house_of(&folder, &format!("brief {{ floors: 1 }} {rules}"), FAMILY);
    let usual = house("");
    assert_eq!(
        (those(&usual, "features", "kind", "chimney").len(), &usual["section"][1]["roof"]),
        (1, &json!("gable"))
    );

    let cold = house(
        "totems { prune \"a\" { tray(totem: hearth) } require \"b\" { neighbours { tray(bump: true) end } } }",
    );
    assert!(those(&cold, "features", "kind", "chimney").is_empty());
    assert!(cold["footprint"].as_array().unwrap().iter().any(|corner| corner[0] == 58.0));
    let shed = house("sections { prefer 1 \"a\" { zone(kind: room, roof: shed, pitch: 3) } }");
    assert_eq!(
        (&shed["section"][1]["roof"], &shed["section"][1]["pitch"]),
        (&json!("shed"), &json!(3.0))
    );
    for count in [1, 2] {
        let baths = house(&format!(
            "rooms {{ require \"a\" {{ count x = {count} {{ room(label: bath) }} }} }}"
        ));
        assert_eq!(those(&baths, "rooms", "use", "bath").len(), count);
    }

    // A house scores what every step gives it.
    let scored = house(
        "prefer 1000 \"p\" { tray() } totems { prefer 100 \"t\" { tray() } } sections { prefer 10 \"s\" { zone() } } rooms { avoid 1 \"r\" { room() } }",
    );
    assert_eq!(scored["score"], 1109.0);
}

#[test]
fn tiles_are_data_and_can_be_switched_off() {
    let folder = Folder::new();
    let tiles = folder.output(&["example", "tiles"]);
    assert!(tiles.matches("[[room]]").count() + tiles.matches("[[wall]]").count() >= 40);
    let used = house_of(&folder, "", FAMILY)["tiles"]
        .as_array()
        .unwrap()
        .iter()
        .find(|name| name.as_str().unwrap().contains("bed"))
        .unwrap()
        .clone();
    let without = house_of(&folder, &format!("brief {{ off: {used} }}"), FAMILY);
    assert!(!without["tiles"].as_array().unwrap().contains(&used));

    let own = "[[room]]\nname = \"Own\"\nfor = [\"study\", \"dining\"]\nleast = [6, 6]\npieces = [\"table 50%-1..50%+1 25%..75%\"]\n\n[[room]]";
    folder.write(
        "own.tiles",
        tiles.replacen("[[room]]", own, 1).replace("storey = 9 ", "storey = 10"),
    );
    let house = house_of(&folder, "brief { tiles: \"own.tiles\"  floors: 2 }", FAMILY);
    assert!(
        house["tiles"].as_array().unwrap().contains(&json!("Own"))
            && those(&house, "furniture", "kind", "table").len() == 1
    );
    assert_eq!(house["levels"][1]["elevation"], 10.0);
    assert_eq!(serde_json::from_value::<House>(house).unwrap().check(&[]), Ok(()));

    let faults = [
        ("bed 50%-2.6..50%+2.6 0..6.8", "bed 50%-2.6..half 0..6.8", "is not a span"),
        ("bed 50%-2.6..50%+2.6 0..6.8", "bed 0..100% 0..6.8", "overlaps the bed"),
        ("bed 50%-2.6..50%+2.6 0..6.8", "bed? 50%-2.6..50%+2.6 0..6.8", "needs a bed"),
        ("riser = 0.6458", "riser = 0", "`riser` must be from"),
        ("riser = 0.6458", "riser = nan", "`riser` must be from"),
        ("off = { kitchen = 0 }", "off = { bedroom = 0 }", "no way may lead through a bedroom"),
        ("name = \"Twin beds\"", "name = \"Single bed\"", "an earlier tile has this name"),
        ("focus = true", "fokus = true", "unknown field"),
    ];
    for (sound, faulty, words) in faults {
        folder.write("own.tiles", tiles.replacen(sound, faulty, 1));
        let refusal = folder.refusal(&["houses", "a.rules", "--plans", "a.jsonl"]);
        assert!(refusal.contains(words) && refusal.contains("own.tiles:"), "{refusal}");
    }
    folder.write("a.rules", "brief { off: \"Twin bed\" }");
    assert!(folder.refusal(&["houses", "a.rules"]).contains("did you mean “Twin beds”?"));
}

#[test]
fn the_rules_of_later_steps_export_and_verify() {
    let folder = Folder::new();
    for (step, item) in [("totems", "tray"), ("sections", "zone"), ("rooms", "room")] {
        let at_step = |command: &str, more: &[&str]| {
            folder.output(&[&[command, &lahave(), "--step", step], more].concat())
        };
        assert!(at_step("export", &[]).contains(&format!(", {item}(")));
        let summary =
            json_lines(&at_step("check", &["--count", "600", "--format", "json"])).remove(0);
        assert!(
            summary["rules"]
                .as_array()
                .unwrap()
                .iter()
                .any(|rule| rule["matches"] != 0 && rule["matches"] != summary["plans"])
        );
        for engine in ["swipl", "gprolog"] {
            let report = json_lines(&at_step(
                "verify",
                &["--count", "600", "--engine", engine, "--format", "json"],
            ))
            .remove(0);
            assert_eq!(
                (&report["plans"], &report["differing"]),
                (&summary["plans"], &json!(0)),
                "{step}"
            );
        }
    }
}

#[test]
fn faulty_steps_are_refused_at_their_place() {
    let folder = Folder::new();
    let cases = [
        ("prune \"a\" { zone() }", "inside `sections"),
        ("sections { prune \"a\" { tray() } }", "have zones"),
        ("sections { prune \"a\" { total area x > 1 { zone() } } }", "not a measure"),
        ("sections { space { floors: 3 } }", "1, 1.5 or 2 floors"),
        ("sections { space { pitch: 0 } }", "from 1 to 24"),
        ("sections { space { depth: 4 } }", "no line `depth`"),
        ("totems { space { width: 4 } }", "no space of their own"),
        ("rooms { prune \"a\" { _ } }", "not filled in"),
        ("match \"a\" { tray() } totems { prune \"b\" { use \"a\" } }", "no rule is named"),
        ("rooms {} rooms {}", "given twice"),
        ("floors rooms {}", "these plans have rooms"),
        ("brief { bedroom: 2 }", "`bedrooms`"),
        ("brief { baths: 3..1 }", "a rising range"),
    ];
    for (rules, words) in cases {
        folder.write("a.rules", rules);
        let refusal = folder.refusal(&["check", "a.rules", "--count", "10"]);
        assert!(refusal.contains(words) && refusal.contains("a.rules:1:"), "{refusal}");
    }
}

#[test]
fn steps_keep_their_comments_and_their_words_stay_free() {
    let folder = Folder::new();
    let text = "unit metres\n\nfield zone: rooms, brief\nfield totem: sections, totems\n\nprune \"a\" {\n  tray(totem: totems, zone: brief)\n}\n\n\
        # Above.\nbrief { # Opening.\n  baths: 2.. # Beside.\n  off: \"Twin beds\", \"Window\"\n}\n\n\
        # Steps.\nsections {\n  # First.\n  prune \"a\" {\n    zone(ridge: 7.5..)\n  }\n\n  # Last.\n} # After.\n\nrooms {\n  label wet: \"bath\"\n}\n";
    folder.write("a.rules", text);
    folder.output(&["fmt", "a.rules", "--check"]);
    folder.write("b.rules", text.replace("7.5..", "8..").replace("baths: 2..", "baths: 1"));
    let changes = folder.run(&["diff", "a.rules", "b.rules"]);
    assert!(changes.out.contains("brief") && changes.out.contains("sections"), "{changes:?}");
}

#[test]
fn saved_steps_tiles_and_houses_still_open() {
    let (folder, saved) =
        (Folder::new(), |name: &str| project(&format!("tests/data/formats/version-2.{name}")));
    folder.write("a.jsonl", plan("a", FAMILY));
    folder.output(&["fmt", &saved("steps.rules"), "--check"]);
    let house = json_lines(&folder.output(&[
        "houses",
        &saved("steps.rules"),
        "--plans",
        "a.jsonl",
        "--format",
        "json",
    ]))
    .remove(0);
    assert_eq!(
        (&house["floors"], &house["section"][1]["pitch"]),
        (&json!(1.5), &json!(12.0)),
        "{house}"
    );

    let stored = json_lines(&read(saved("house.json")));
    assert_eq!(json_lines(&folder.output(&["convert", &saved("house.json"), "-o", "-"])), stored);
    let model = folder.output(&["convert", &saved("house.json"), "-o", "-", "--as", "ifc"]);
    assert_eq!(
        model.matches("=IFCFURNITURE(").count(),
        stored[0]["furniture"].as_array().unwrap().len()
    );
    // Before there were houses, these keys were anyone's to use.
    let mut older = stored[0].clone();
    (older["furniture"], older["roofs"], older["doors"][0]["hinge"]) =
        (json!("oak"), json!([1, 2]), json!("left"));
    folder.write("older.json", older.to_string());
    assert_eq!(json_lines(&folder.output(&["convert", "older.json", "-o", "-"])), [older]);
    folder.output(&["convert", "older.json", "-o", "older.ifc"]);
}
