//! Measures, fields of one's own and preferences, from the command line.

use serde_json::{Value, json};

use crate::support::{Folder, json_lines, project, read};

fn fixture(ending: &str) -> String {
    project(&format!("tests/data/formats/version-2.{ending}"))
}

#[test]
fn files_of_version_2_open_and_their_seed_gives_the_same_plans() {
    let (folder, rules) = (Folder::new(), fixture("rules"));
    for origin in
        [["--plans", &fixture("plans")], ["--plans", &fixture("jsonl")], ["--count", "12"]]
    {
        let lines = folder.output(&[&["check", &rules, "--each"][..], &origin].concat());
        assert_eq!(lines, read(fixture("expected.jsonl")), "{origin:?}");
    }
}

#[test]
fn mistakes_are_refused_with_their_place() {
    let folder = Folder::new();
    for (rules, place, words) in [
        ("prune \"a\" { total lenght x > 3 { tray() } }", "1:19", "did you mean `length`"),
        ("prune \"a\" { total length x mod 2 = 1 { tray() } }", "1:28", "`mod`"),
        ("prune \"a\" { total x > 3 { tray() } }", "1:19", "name what is added up"),
        ("prune \"a\" { total area x > 1.2345 { tray() } }", "1:28", "three decimals"),
        ("field v: a, b prune \"a\" { total v x > 1 { tray() } }", "1:33", "is a choice"),
        ("field total: number", "1:7", "is a keyword"),
        ("field width: number", "1:7", "already has"),
        ("field area: number", "1:7", "name of a measure"),
        ("prefer 0 \"a\" { tray() }", "1:8", "above 0"),
        ("avoid \"a\" { tray() }", "1:7", "weight"),
    ] {
        folder.write("a.rules", rules);
        let message = folder.refusal(&["check", "a.rules"]);
        assert!(
            message.contains(&format!("a.rules:{place}")) && message.contains(words),
            "{message}"
        );
    }
}

#[test]
fn a_field_needs_a_column_only_if_a_rule_reads_it() {
    let folder = Folder::new();
    folder.write("plain.rules", "");
    for name in ["a.csv", "a.xlsx", "a.jsonl", "a.plans"] {
        folder.output(&["generate", "plain.rules", "--count", "5", "-o", name]);
        folder.write("a.rules", "field cost: number");
        assert!(folder.output(&["check", "a.rules", "--plans", name]).contains("5 kept"));
        folder.write("a.rules", "field cost: number avoid 1 per cost \"a\" { tray() }");
        let message = folder.refusal(&["check", "a.rules", "--plans", name]);
        assert!(message.contains("`cost`") && message.contains(name), "{message}");
    }
}

#[test]
fn best_ranks_a_file_as_check_scores_it() {
    let (folder, rules, plans) = (Folder::new(), fixture("rules"), fixture("jsonl"));
    let mut kept = json_lines(&read(fixture("expected.jsonl")));
    kept.retain(|line| line["kept"] == true);
    kept.sort_by(|a, b| b["score"].as_f64().partial_cmp(&a["score"].as_f64()).unwrap());
    let best =
        folder.output(&["best", &rules, "--plans", &plans, "--top", "4", "--format", "json"]);
    let found =
        json_lines(&best).into_iter().map(|line| json!([line["rank"], line["id"], line["score"]]));
    let expected = (1..=4).zip(kept).map(|(rank, line)| json!([rank, line["id"], line["score"]]));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
}

#[test]
fn varied_leaves_out_reverses_and_near_copies() {
    let folder = Folder::new();
    let space = "space { trays: 3 width: 1, 2 height: single public: true great_room: true machine: empty room: open room_depth: 9 bay: empty }";
    folder.write("a.rules", format!("{space} prefer 1 per length \"a\" {{ tray() }}"));
    let widths = |flags: &[&str]| {
        let lines = folder.output(&[&["best", "a.rules", "--format", "json"], flags].concat());
        let row = |line: Value| {
            String::from_iter(
                line["trays"].as_array().unwrap().iter().map(|tray| tray["width"].to_string()),
            )
        };
        Vec::from_iter(json_lines(&lines).into_iter().map(row))
    };
    assert_eq!(widths(&[]).len(), 8);
    assert_eq!(widths(&["--varied"]), ["222", "211", "121"]);
}

#[test]
fn the_example_is_exact_at_64_trays() {
    let folder = Folder::new();
    let example = read(project("rules/lahave.rules"));
    let json = |trays: &str, arguments: &[&str]| {
        folder.write("a.rules", example.replace("3..9", trays));
        json_lines(&folder.output(&[arguments, &["a.rules", "--format", "json"]].concat()))
    };
    // No plan of more than 15 trays fits the lot, so the longer ones must change neither answer.
    let [short, long] = ["3..15", "3..64"].map(|trays| json(trays, &["analyse"]).remove(0));
    assert_eq!((&long["exact"], &long["kept"]), (&json!(true), &short["kept"]));
    let [short, long] = ["3..15", "3..64"].map(|trays| json(trays, &["best"]));
    assert_eq!((&long[0]["exact"], &long), (&json!(true), &short));
    let checked = json("3..64", &["check", "--count", "620"]).remove(0);
    let rules = checked["rules"].as_array().unwrap().iter();
    let generating = Vec::from_iter(
        rules.filter(|rule| rule["kind"] == "generate").map(|rule| &rule["matches"]),
    );
    assert_eq!(generating, [620; 10]);
}

#[test]
fn the_widest_trays_in_the_longest_plans_are_counted() {
    let folder = Folder::new();
    let choices = Vec::from_iter((0..256).map(|choice| format!("c{choice}"))).join(", ");
    let fields = String::from_iter((0..16).map(|field| format!("field f{field}: {choices}\n")));
    let rules = "space { trays: 64 } prune \"a\" { tray(f0: c1, f15: c7) } prefer 1 per length \"b\" { tray(f7: c9) }";
    folder.write("a.rules", fields + rules);
    assert!(folder.output(&["analyse", "a.rules"]).contains("plans in the space"));
    let best = json_lines(&folder.output(&["best", "a.rules", "--top", "2", "--format", "json"]));
    assert_eq!(best[1]["score"], 64 * 12);
}
