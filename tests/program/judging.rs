//! `pin`, `suggest`, `mend`, `like`, `compare` and `loosen`, and groups of rules.

use serde_json::{Value, json};

use crate::support::{Folder, json_lines, project};

const RULES: &str = "# Mine.\r\nspace { trays: 2..3  height: single  public: true  great_room: false  room: open  bay: empty }\r\n\
    prune \"Long\" { total length x > 24 { tray() } }\r\nprefer 2 \"Wide\" { tray(width: 12) }\r\n";

fn with_rules() -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", RULES);
    folder
}

fn lines(folder: &Folder, command: &str) -> Vec<Value> {
    json_lines(&folder.output(&Vec::from_iter(command.split(' '))))
}

fn widths(plan: &Value) -> Vec<u64> {
    plan["trays"].as_array().unwrap().iter().map(|tray| tray["width"].as_u64().unwrap()).collect()
}

#[test]
fn a_script_answers_the_questions_and_adopts_the_rule() {
    let folder = with_rules();
    assert!(folder.run(&["suggest", "a.rules"]).err.contains("No plan is marked as unwanted"));
    for _ in 0..16 {
        let plan = &lines(&folder, "suggest a.rules --next")[0];
        let fate = if widths(plan)[0] == 4 { "pruned" } else { "kept" };
        folder.output(&["pin", "a.rules", fate, plan["id"].as_str().unwrap()]);
    }
    let text = folder.read("a.rules");
    assert!(
        text.starts_with("# Mine.\r\n")
            && text.matches('\n').count() == text.matches("\r\n").count()
    );
    assert_eq!(folder.run(&["check", "a.rules"]).status, Some(1));

    let first = &lines(&folder, "suggest a.rules")[0];
    assert_eq!(first["sentence"], "Prune a plan if it begins with a 4′ tray.");
    // There are nine trays, and a third of them are narrow.
    assert_eq!(
        [&first["prunes"], &first["space"], &first["explains"]],
        [&json!("270"), &json!("810"), &first["unexplained"]]
    );
    folder.write("a.rules", text + first["rule"].as_str().unwrap());
    assert!(folder.output(&["check", "a.rules"]).ends_with("16 pins: 0 broken\n"));
    assert_eq!(folder.output(&["suggest", "a.rules"]), "");
}

#[test]
fn a_pin_that_fails_changes_nothing_and_one_can_be_taken_out() {
    let folder = with_rules();
    assert!(
        folder.refusal(&["pin", "a.rules", "kept", "p1", "nobody"]).contains("no plan `nobody`")
    );
    assert_eq!(folder.read("a.rules"), RULES);
    folder.output(&["pin", "a.rules", "kept", "p1", "p2"]);
    folder.output(&["pin", "a.rules", "unpinned", "p1", "--pinned"]);
    assert_eq!(folder.read("a.rules").matches("pin kept").count(), 1);
    folder.write("rooms.rules", "style \"queen-anne\"");
    for command in ["suggest rooms.rules", "mend rooms.rules 1", "like rooms.rules 1"] {
        assert!(folder.refusal(&Vec::from_iter(command.split(' '))).contains("plans of trays"));
    }
}

#[test]
fn a_plan_is_mended_compared_and_matched() {
    let folder = with_rules();
    let plans = lines(&folder, "generate a.rules -o -");
    let id = |wanted: [u64; 3]| {
        plans.iter().find(|plan| widths(plan) == wanted).unwrap()["id"].as_str().unwrap()
    };
    let (long, short) = (id([12, 8, 8]), id([4, 4, 4]));

    let mended = lines(&folder, &format!("mend a.rules {long} --format json --top 3"));
    assert_eq!(mended.len(), 3);
    for plan in &mended {
        assert!(
            widths(plan).iter().sum::<u64>() == 24
                && plan["exact"] == true
                && plan["changes"].as_array().unwrap().len() == 1,
            "{plan}"
        );
    }
    assert!(
        folder
            .output(&["mend", "a.rules", long])
            .contains("“Long”: it is 28′ long, 4′ over the limit of 24′.")
    );

    let alike = lines(&folder, &format!("like a.rules {short} --format json --top 2"));
    assert!(
        alike.len() == 2
            && alike.iter().all(|plan| plan["id"] != short && widths(plan) == [4, 4, 4])
    );

    let compared = lines(&folder, &format!("compare a.rules {long} {short} --format json"));
    let figures = |plan: &Value| {
        json!([plan["kept"], plan["pruned_by"], plan["measures"]["length"], plan["score"]])
    };
    assert_eq!(
        Vec::from_iter(compared.iter().map(figures)),
        [json!([false, ["Long"], 28, 2]), json!([true, [], 12, 0])]
    );
    assert!(folder.output(&["compare", "a.rules", long, short]).contains("12′ (−16)"));
    folder.refusal(&["compare", "a.rules", long]);
}

#[test]
fn loosen_says_what_each_threshold_brings_back() {
    // Of the 27 rows of three widths, 6 are 28′ long, 3 are 32′ and 1 is 36′. Each has 27 sets of machines.
    let moved = |to: u32, rows: u32| json!({"from": 24, "to": to, "brings_back": 27 * rows});
    assert_eq!(
        lines(&with_rules(), "loosen a.rules --format json"),
        [
            json!({"rules": ["Long"], "brings_back": 270, "thresholds": [moved(28, 6), moved(32, 9), moved(36, 10)]})
        ]
    );
}

#[test]
fn groups_are_kept_and_change_no_result() {
    let (folder, file) = (Folder::new(), project("tests/data/formats/version-2.groups.rules"));
    folder.output(&["fmt", "--check", &file]);
    let text = crate::support::read(&file);
    folder.write(
        "plain.rules",
        text.replace(r#" in "The \"old\" rules""#, "").replace(" in \"Wünsche\"", ""),
    );
    for command in [&["export"][..], &["check", "--count", "500", "--each"]] {
        assert_eq!(
            folder.output(&[command, &[&file]].concat()),
            folder.output(&[command, &["plain.rules"]].concat())
        );
    }
}

#[test]
fn each_starting_point_keeps_plans() {
    let folder = Folder::new();
    for name in ["cabin", "family-house", "narrow-lot", "metric"] {
        folder.write("a.rules", folder.output(&["example", name]));
        assert!(
            lines(&folder, "check a.rules --count 1000 --format json")[0]["kept"].as_u64().unwrap()
                > 20,
            "{name}"
        );
    }
}
