//! The export, run in SWI-Prolog and in GNU Prolog.

mod file;
mod host;
mod rooms;
mod verify;

use std::process::Stdio;

use serde_json::{Value, json};

use crate::oracle::random::Random;
use crate::oracle::{self, naive, text};
use crate::support::{CASES, Folder, case, finish, json_lines, project, read};

const SYSTEMS: [&str; 2] = ["swipl", "gprolog"];

/// The lines starting with `@` that a goal prints. Any warning or error fails the test.
fn query(system: &str, folder: &Folder, files: &[&str], goal: &str) -> Vec<String> {
    let loading: String = files.iter().map(|file| format!("consult('{file}'), ")).collect();
    let goal = format!("{loading}{goal}, write(done), nl, halt");
    let mut command = folder.command(system);
    match system {
        "swipl" => command.args(["-q", "-f", "none", "-g", &goal, "-t", "halt(1)"]),
        _ => command.args(["--init-goal", &goal, "--init-goal", "halt(1)"]),
    };
    let finished = finish(command.env("LANG", "C").stdin(Stdio::null()));
    let (answers, chatter): (Vec<&str>, Vec<&str>) =
        finished.out.lines().partition(|line| line.starts_with('@'));
    let is_expected = |line: &&str| {
        *line == "done" || line.starts_with("compiling ") || line.contains(" compiled, ")
    };
    assert!(
        finished.status == Some(0)
            && finished.err.is_empty()
            && chatter.iter().all(is_expected)
            && chatter.ends_with(&["done"]),
        "{system}: {chatter:#?}\n{}",
        finished.err
    );
    answers.into_iter().map(str::to_owned).collect()
}

fn terms(plans: &[Value]) -> String {
    let tray = |tray: &Value| {
        let [w, h, p, g, m, md, r, rd, b, bd] =
            oracle::random::FIELDS.map(|(field, _)| tray[field].to_string().replace('"', ""));
        let own = oracle::random::OWN_FIELDS.iter().filter_map(|(field, _)| tray.get(field));
        let own = String::from_iter(own.map(|value| format!(", {value}").replace('"', "")));
        format!("tray({w}, {h}, {p}, {g}, zone({m}, {md}), zone({r}, {rd}), zone({b}, {bd}){own})")
    };
    let term = |plan: &Value| {
        let trays: Vec<String> = plan["trays"].as_array().unwrap().iter().map(tray).collect();
        format!("[{}].\n", trays.join(", "))
    };
    plans.iter().map(term).collect()
}

/// Undoes the documented spelling of names.
fn unspell(codes: &str) -> String {
    let spelled = String::from_utf8(serde_json::from_str(codes).unwrap()).unwrap();
    let mut pieces = spelled.split("\\u{");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |name, piece| {
        let (hex, rest) = piece.split_once('}').unwrap();
        format!("{name}{}{rest}", char::from_u32(u32::from_str_radix(hex, 16).unwrap()).unwrap())
    })
}

/// Requires `check --each` and both Prologs to give the expected lines.
fn all_agree(rules: &str, plans: &str, expected: &[Value]) {
    let folder = Folder::new();
    folder.write("a.rules", rules);
    folder.write("plans.jsonl", plans);
    folder.write("plans.txt", terms(&json_lines(plans)));
    all_agree_in(&folder, &["--plans", "plans.jsonl"], expected);
}

/// The folder has `a.rules`, and the same plans as the `origin` in `plans.txt`.
fn all_agree_in(folder: &Folder, origin: &[&str], expected: &[Value]) {
    let check = |flags: &[&str]| {
        json_lines(&folder.output(&[&["check", "a.rules"], origin, flags].concat()))
    };
    let mut lines = check(&["--each"]);
    for score in lines.iter_mut().filter_map(|line| line.get_mut("score")) {
        *score = json!(score.as_f64());
    }
    assert_eq!(lines, expected);
    let summary = &check(&["--format", "json"])[0];
    folder.output(&["export", "a.rules", "-o", "export.pl"]);
    assert!(folder.read("export.pl").is_ascii());
    for system in SYSTEMS {
        let lines =
            query(system, folder, &["export.pl", &project("tests/data/driver.pl")], "report");
        let words = |tag| {
            lines
                .iter()
                .filter_map(move |line| line.strip_prefix(tag))
                .map(|line| line.split(' ').collect::<Vec<_>>())
        };
        let rules: Vec<(&str, &str, String)> =
            words("@rule ").map(|it| (it[0], it[1], unspell(it[2]))).collect();
        let listed = summary["rules"]
            .as_array()
            .unwrap()
            .iter()
            .map(|rule| json!([rule["kind"], rule["name"]]));
        assert!(
            rules.iter().map(|(_, kind, name)| json!([kind, name])).eq(listed),
            "{system}: {rules:?}"
        );

        assert_eq!(words("@plan ").count(), expected.len());
        for (answer, expected) in words("@plan ").zip(expected) {
            let ids = answer[1].trim_matches(['[', ']']).split_terminator(',');
            let names: Vec<&String> =
                ids.map(|id| &rules.iter().find(|rule| rule.0 == id).unwrap().2).collect();
            let [theirs, ours] =
                [answer.get(2).map(|score| score.parse().unwrap()), expected["score"].as_f64()];
            assert_eq!(theirs, ours, "{system} on {}", expected["id"]);
            assert_eq!(json!(names), expected["matches"], "{system} on {}", expected["id"]);
            assert_eq!(
                answer[0],
                if expected["kept"] == true { "[]" } else { "[pruned]" },
                "{system} on {}",
                expected["id"]
            );
        }
    }
}

fn verdicts(rules: &[oracle::Rule], plans: &[oracle::Plan]) -> Vec<Value> {
    let line = |(index, plan)| {
        let (kept, matches) = naive::verdict(rules, plan);
        let mut line = json!({"id": format!("p{}", index + 1), "kept": kept, "matches": matches});
        if rules.iter().any(|rule| rule.weight.is_some() && !rule.off) {
            line["score"] = json!(naive::score(rules, plan) as f64 / 1e9);
        }
        line
    };
    plans.iter().enumerate().map(line).collect()
}

fn all_agree_with_the_oracle(rules: &[oracle::Rule], plans: &[oracle::Plan]) {
    all_agree(&text::rules(rules), &text::plans(plans), &verdicts(rules, plans));
}

/// For rules that match any plan, and prune none.
fn all_match(rules: &str, names: &[String]) {
    let plans = text::plans(&Random::new(0).plans(1, 5..=5));
    all_agree(rules, &plans, &[json!({"id": "p1", "kept": true, "matches": names})]);
}

#[test]
fn the_export_gives_the_expected_answers() {
    for name in CASES {
        let expected = json_lines(&read(case(&format!("{name}.expected.jsonl"))));
        all_agree(&read(case(&format!("{name}.rules"))), &read(case("plans.jsonl")), &expected);
    }
}

#[test]
fn random_rules_agree_everywhere() {
    for seed in 1000..1006 {
        let mut random = Random::new(seed);
        let count = random.pick(&[12, 60]);
        all_agree_with_the_oracle(&random.rules(count, 4), &random.plans(30, 1..=9));
    }
}

#[test]
fn measures_fields_and_preferences_agree_everywhere_in_either_unit() {
    for (seed, unit) in (1202..1206).zip(["feet", "metres"].iter().cycle()) {
        let mut random = Random::measuring(seed);
        let rules = if seed < 1204 { random.rules(30, 3) } else { random.common_rules(60) };
        let plans = [random.plans(30, 1..=8), random.plans(1, 64..=64)].concat();
        let file = format!("unit {unit}\n{}{}", text::FIELD_LINES, text::rules(&rules));
        all_agree(&file, &text::plans(&plans), &verdicts(&rules, &plans));
    }
}

#[test]
fn the_common_shapes_agree_everywhere_without_the_general_form() {
    for seed in 1100..1103 {
        let mut random = Random::new(seed);
        let rules = random.common_rules(100);
        all_agree_with_the_oracle(
            &rules,
            &[random.plans(60, 1..=8), random.plans(1, 64..=64)].concat(),
        );
        let folder = Folder::new();
        folder.write("a.rules", text::rules(&rules));
        assert!(!folder.output(&["export", "a.rules"]).contains("pw_plan("));
    }
}

#[test]
fn overlapping_alternatives_are_not_tried_in_every_combination() {
    // Each level gives every tray, part or number two ways to pass, and then fails: 2^60, done naively.
    let either = "any { tray(width: 1..) tray(width: 2..) } ";
    let twice = "(x > 0 or x > 1) and ".repeat(60);
    let rules = format!(
        r#"off match "either" {{ {either} }}
           match "row" {{ not {{ neighbours {{ {row} tray(width: 99) }} }} }}
           match "claims" {{ not {{ all {{ {claims} tray(width: 99) }} }} }}
           match "numbers" {{ not {{ count {twice} x = 99 {{ tray() }} }} }}"#,
        row = "use \"either\" ".repeat(30),
        claims = either.repeat(60),
    );
    let plans = text::plans(&Random::new(0).plans(1, 64..=64));
    let expected = json!({"id": "p1", "kept": true, "matches": ["row", "claims", "numbers"]});
    all_agree(&rules, &plans, &[expected]);
}

#[test]
fn the_longest_clauses_load() {
    let tray = "tray(width: 1..99, machine_depth: 0..99, room_depth: 0..99) ";
    let full = "tray(width: 1..99, machine_depth: 0..99, room_depth: 0..99, bay_depth: 0..99) ";
    let numbers: Vec<String> = (100..600).map(|number| format!("x != {number}")).collect();
    let rules = format!(
        r#"match "row" {{ not {{ symmetric {{ {} }} }} }}
           match "tray" {{ neighbours {{ all {{ {} }} }} }}
           match "claims" {{ all {{ {} }} }}
           match "condition" {{ count {} {{ tray() }} }}"#,
        tray.repeat(30),
        full.repeat(30),
        tray.repeat(31),
        numbers.join(" and "),
    );
    all_match(&rules, &["row", "tray", "claims", "condition"].map(str::to_owned));
}

#[test]
fn random_rules_agree_on_plans_of_64_trays_within_default_stacks() {
    let mut random = Random::new(2000);
    all_agree_with_the_oracle(&random.rules(30, 3), &random.plans(2, 64..=64));
}

#[test]
fn rules_too_large_for_one_clause_agree_everywhere() {
    use oracle::Block::{All, Any, Not, Symmetric};
    let mut random = Random::new(3000);
    let mut rules = random.rules(80, 2);
    let blocks: Vec<oracle::Block> = rules.iter().map(|rule| rule.block.clone()).collect();
    // Parts that may be empty, so that a long row can match a short plan.
    let nothing = oracle::Block::Count(
        oracle::Condition::Compare(None, "=", 0),
        Box::new(oracle::Block::Tray(vec![])),
    );
    let row = blocks
        .iter()
        .enumerate()
        .map(|(n, block)| if n % 39 == 0 { block.clone() } else { nothing.clone() });
    let rare =
        blocks.chunks(2).map(|pair| All(vec![pair[0].clone(), Not(Box::new(pair[1].clone()))]));
    let large = [
        Symmetric(row.collect()),
        Any(rare.collect::<Vec<_>>().chunks(5).map(|it| All(it.to_vec())).collect()),
    ];
    rules.extend(
        large
            .into_iter()
            .enumerate()
            .map(|(n, block)| oracle::Rule::new("match", n.to_string(), block)),
    );
    all_agree_with_the_oracle(&rules, &random.plans(30, 2..=7));
}

#[test]
fn a_file_without_rules_prunes_nothing() {
    all_match("", &[]);
    all_match("off prune \"a\" { _ }", &[]);
}

#[test]
fn any_name_or_note_stays_text() {
    let long = "😀".repeat(1000);
    let names = [
        "",
        "mod",
        "dynamic",
        "[]",
        "'",
        "a\nb.\n:- halt.",
        "\r\t\0\u{7f}",
        "\\u{41}",
        "\\",
        "/*",
        "A",
        "a",
        "a 2",
        &long,
    ];
    let rule = |name: &&str| {
        let quoted = format!("\"{}\"", name.replace('\\', "\\\\").replace('\n', "\\n"));
        format!("match {quoted} {{ note {quoted} tray() }}\n")
    };
    all_match(&names.iter().map(rule).collect::<String>(), &names.map(str::to_owned));
}

#[test]
fn shared_parts_are_worked_out_once() {
    // Each level uses the one below by two ways, as a test and as a row: 2^60 calls, done naively.
    let level = |n: usize| {
        format!(
            r#"off match "a{n}" {{ not {{ not {{ use "r{0}" }} }} }}
               off match "b{n}" {{ all {{ not {{ any {{ not {{ use "r{0}" }} not {{ use "r{0}" }} }} }} }} }}
               off match "r{n}" {{ all {{ use "a{n}" use "b{n}" }} }}"#,
            n - 1
        )
    };
    let rules = r#"off match "r0" { tray() } match "top" { all { use "r60" symmetric { use "r60" tray() } } }"#;
    all_match(&(rules.to_owned() + &(1..=60).map(level).collect::<String>()), &["top".to_owned()]);
}

#[test]
fn the_deepest_and_very_wide_rules_load() {
    let deep = (1..200).fold("tray()".to_owned(), |inner, level| match level % 4 {
        0 => format!("any {{ tray(width: 99) {inner} }}"),
        1 => format!("symmetric {{ {inner} }}"),
        _ => format!("not {{ {inner} }}"),
    });
    let trays: String = (1..=400).map(|width| format!("tray(width: {width}) ")).collect();
    let rules = format!(
        r#"match "deep" {{ {deep} }} match "wide" {{ all {{ any {{ {trays} }} neighbours {{ any {{ {trays} }} }} }} }}"#
    );
    all_match(&rules, &["deep".to_owned(), "wide".to_owned()]);
}
