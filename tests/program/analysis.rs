//! `analyse` and `diff`.

use serde_json::{Value, json};

use crate::support::{Folder, case, json_lines, read};

const SPACE: &str = "space { trays: 1..3 width: 4, 8 height: single public: true great_room: true
    machine: empty room: open bay: empty }\n";

/// Counts modulo primes, each of another field, need a node for every combination of remainders.
const INTRICATE: &str = r#"space { trays: 60 }
    prune "Intricate" { any {
        count x mod 23 = 9 { tray(width: 4) } count x mod 19 = 9 { tray(height: single) }
        count x mod 17 = 9 { tray(public: true) } count x mod 13 = 9 { tray(room: open) }
        count x mod 11 = 9 { tray(bay: open) } } }
    prune "Plain" { neighbours { beginning tray(room: dense) } }"#;

fn analysis(folder: &Folder, rules: &str) -> Value {
    json_lines(&folder.output(&["analyse", rules, "--format", "json"])).remove(0)
}

/// The line of `check --each` for an example plan.
fn verdict(folder: &Folder, rules: &str, example: &Value) -> Value {
    folder.write("example.jsonl", example.to_string());
    json_lines(&folder.output(&["check", rules, "--plans", "example.jsonl", "--each"])).remove(0)
}

fn each(list: &Value, keys: [&str; 2]) -> Vec<String> {
    list.as_array().unwrap().iter().map(|it| json!(keys.map(|key| &it[key])).to_string()).collect()
}

#[test]
fn the_small_space_gives_the_expected_analysis_and_check_confirms_its_examples() {
    let (folder, rules) = (Folder::new(), case("small-space.rules"));
    let expected: Value = serde_json::from_str(&read(case("small-space.expected.json"))).unwrap();
    let found = analysis(&folder, &rules);
    let fixed = |it: &Value| {
        let mut findings = each(&it["findings"], ["kind", "rules"]);
        findings.sort();
        (it["space"].clone(), it["kept"].clone(), each(&it["rules"], ["name", "matches"]), findings)
    };
    assert_eq!(fixed(&found), fixed(&expected));
    assert_eq!(found["exact"], true);

    let text = folder.output(&["analyse", &rules]);
    for finding in found["findings"].as_array().unwrap() {
        assert!(text.contains(finding["text"].as_str().unwrap()), "{finding}");
        if finding["kind"] == "implies" {
            let matches = verdict(&folder, &rules, &finding["example"])["matches"].clone();
            let is_matched =
                |rule: usize| matches.as_array().unwrap().contains(&finding["rules"][rule]);
            assert_eq!([0, 1].map(is_matched), [false, true], "{finding}");
        }
    }
}

#[test]
fn every_example_is_analysed_exactly_keeps_some_plans_and_has_no_needless_rule() {
    // Floor plans have no space to analyse.
    for path in crate::support::examples().filter(|path| !path.ends_with("homes.rules")) {
        let found = analysis(&Folder::new(), path.to_str().unwrap());
        assert!(found["exact"] == true && found["kept"] != "0" && found["kept"] != found["space"]);
        // The paper's constraints are kept as it has them, though some are redundant.
        let is_the_papers = crate::support::read(&path).contains("queen-anne");
        // A preference that is given for each square foot is meant to match every plan.
        let is_per_area = |it: &Value| it["rules"] == json!(["Floor area costs money"]);
        let is_allowed = |it: &Value| {
            it["kind"] == "implies" || is_per_area(it) || is_the_papers && it["kind"] == "redundant"
        };
        assert!(found["findings"].as_array().unwrap().iter().all(is_allowed), "{found}");
    }
}

#[test]
fn contradictory_generate_rules_are_named_by_analyse_and_by_generate() {
    let folder = Folder::new();
    let rules = r#"generate "Narrow" { tray(width: 4) } generate "Harmless" { tray() }
        generate "Never narrow" { not { tray(width: 4) } }"#;
    folder.write("a.rules", SPACE.to_owned() + rules);
    let found = analysis(&folder, "a.rules");
    assert_eq!(found["space"], "0");
    assert_eq!(
        each(&found["remarks"], ["kind", "rules"]),
        [r#"["contradiction",["Narrow","Never narrow"]]"#]
    );
    let refusal = folder.refusal(&["generate", "a.rules", "-o", "a.json"]);
    assert!(refusal.contains("Never narrow") && !refusal.contains("Harmless"), "{refusal}");
}

#[test]
fn past_the_budget_the_rule_is_named_and_only_its_figures_are_estimates() {
    let folder = Folder::new();
    folder.write("a.rules", INTRICATE);
    let found = analysis(&folder, "a.rules");
    assert_eq!(
        each(&found["rules"], ["name", "exact"]),
        [r#"["Intricate",false]"#, r#"["Plain",true]"#]
    );
    assert!(found["exact"] == false && found["space_margin"].is_null());
    assert!(found["kept_margin"].is_string() && found["rules"][0]["matches_margin"].is_string());
    assert_eq!(each(&found["remarks"], ["kind", "rules"])[0], r#"["past_budget",["Intricate"]]"#);
}

#[test]
fn diff_counts_the_plans_that_change_fate_and_check_confirms_its_examples() {
    let folder = Folder::new();
    let old = r#"prune "Ends narrow" { neighbours { tray(width: 4) end } } match "Old name" { tray() }
        match "Gone" { tray(width: 8) }"#;
    let new = r#"prune "Ends narrow" { neighbours { beginning tray(width: 4) } } match "New name" { tray() }
        match "Fresh" { count x = 2 { tray() } }"#;
    folder.write("old.rules", SPACE.to_owned() + old);
    folder.write("new.rules", SPACE.to_owned() + new);
    let finished = folder.run(&["diff", "old.rules", "new.rules", "--format", "json"]);
    let found = json_lines(&finished.out).remove(0);
    // Plans that start narrow and end wide: one of two trays, and two of three.
    assert_eq!(
        (finished.status, &found["newly_pruned"], &found["newly_kept"]),
        (Some(1), &json!("3"), &json!("3"))
    );
    let mut changes = each(&found["changes"], ["kind", "name"]);
    changes.sort();
    assert_eq!(
        changes.concat(),
        r#"["added","Fresh"]["changed","Ends narrow"]["removed","Gone"]["renamed","New name"]"#
    );
    for (list, was_kept) in [("newly_pruned", true), ("newly_kept", false)] {
        let example = &found["examples"][list][0];
        let fates = ["old.rules", "new.rules"]
            .map(|rules| verdict(&folder, rules, example)["kept"] == true);
        assert_eq!(fates, [was_kept, !was_kept]);
    }
    let text = folder.run(&["diff", "old.rules", "new.rules"]).out;
    assert!(text.contains("+     beginning") && text.contains("plans newly kept: 3"), "{text}");
}

#[test]
fn diff_calls_a_rewrite_equivalent() {
    let folder = Folder::new();
    folder.write("old.rules", r#"prune "a" { tray(width: 4) }"#);
    folder.write("new.rules", r#"require "a" { count x = 0 { tray(width: ..5) } }"#);
    assert!(folder.output(&["diff", "old.rules", "new.rules"]).contains("equivalent"));
}
