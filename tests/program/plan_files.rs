//! Reading plan files, good and bad.

use crate::support::{Folder, case, json_lines, project, read};

const TRAY: &str = r#"{"width":4,"height":"single","public":true,"great_room":false,"machine":"dense","machine_depth":6,"room":"open","room_depth":16,"bay":"empty","bay_depth":0}"#;

fn plan(trays: &str) -> String {
    format!(r#"{{"id":"p","trays":[{trays}]}}"#)
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", "prune \"narrow\" { tray(width: 4, bay_depth: 0) }");
    folder
}

#[test]
fn ordinary_variations_mean_the_same_plan() {
    let clean = plan(TRAY);
    let utf16: Vec<u8> =
        format!("\u{feff}{clean}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = [
        ("bom.jsonl", format!("\u{feff}\r\n{clean}\r\n\r\n").into_bytes()),
        ("utf16.jsonl", utf16),
        ("numbers.jsonl", clean.replace(":4,", ":0.4e1,").replace(":0}", ":-0.0}").into_bytes()),
        (
            "typed.jsonl",
            clean
                .replace(":4,", r#":"4 ft","#)
                .replace("great_room\":false", r#"greatRoom":"No""#)
                .into_bytes(),
        ),
        ("noise.jsonl", clean.replace(":4,", ":3.9999999999999996,").into_bytes()),
        ("extra.jsonl", clean.replace("{\"", "{\"remark\":[null],\"").into_bytes()),
        ("signs.jsonl", clean.replace("{\"id", "{\"@id\":0,\"id").into_bytes()),
        ("pretty.json", serde_json::to_vec_pretty(&json_lines(&clean)).unwrap()),
    ];
    let folder = folder();
    for (name, content) in files {
        folder.write(name, content);
        let printed = folder.output(&["check", "a.rules", "--each", "--plans", name]);
        assert_eq!(printed, "{\"id\":\"p\",\"kept\":false,\"matches\":[\"narrow\"]}\n", "{name}");
    }
}

#[test]
fn a_bad_plan_is_refused_with_its_place_and_cause() {
    // `§` stands before the place that the error must point at.
    let changed = |from: &str, to: &str| plan(&TRAY.replace(from, to));
    let cases = [
        (changed("\"dense\"", "§\"open\""), "`machine` cannot be `open`"),
        (changed("\"open\"", "§\"empty\""), "`room` cannot be `empty`"),
        (changed("\"empty\"", "§\"dense\""), "`bay` cannot be `dense`"),
        (changed(":4,", ":§0,"), "width of 0"),
        (changed(":4,", ":§4.0001,"), "three decimals"),
        (changed(":4,", ":§1e-400,"), "width of 0"),
        (changed(":6,", ":§-6,"), "below 0"),
        (changed(":6,", ":§null,"), "has no value"),
        (changed(":6,", ":§[6],"), "not a single value"),
        (changed(":4,", ":4,\"width\":§8,"), "given twice"),
        (changed("{\"width", "§{\"widht"), "did you mean `width` where it says `widht`?"),
        (changed(":4,", ":4 §x"), "unexpected JSON"),
        (r#"{"id":"p","trays":§[]}"#.to_owned(), "has 0 trays"),
        (plan(&[TRAY; 65].join(",")).replacen('[', "§[", 1), "1 to 64"),
        (format!(r#"§{{"trays":[{TRAY}]}}"#), "`id` is missing"),
    ];
    let folder = folder();
    for (bad, cause) in cases {
        let column = bad.find('§').unwrap() + 1;
        let (good, bad) = (plan(TRAY), bad.replace('§', ""));
        for (name, content) in
            [("p.jsonl", format!("{good}\n{bad}\n")), ("p.json", format!("[{good},\n{bad}]"))]
        {
            folder.write(name, content);
            let message = folder.refusal(&["check", "a.rules", "--plans", name]);
            assert!(
                message.contains(&format!("{name}:2:{column}\n")) && message.contains(cause),
                "{message}"
            );
        }
    }
}

#[test]
fn a_file_that_is_cut_off_or_misnamed_says_so() {
    let (folder, plan) = (folder(), plan(TRAY));
    let cases = [
        ("cut.jsonl", plan[..40].to_owned(), "stops before it is complete"),
        ("cut.json", format!("[{plan},"), "stops before it is complete"),
        ("text.plans", plan.clone(), "is not a `.plans` file"),
        ("cut.plans", "PLANS".to_owned(), "cut.plans is cut off"),
        ("array.jsonl", format!("[{plan}]"), "belongs in a `.json` file"),
        ("lines.json", format!("{plan}\n{plan}"), "belongs in a `.jsonl` file"),
    ];
    for (name, content, cause) in cases {
        folder.write(name, content);
        let message = folder.refusal(&["check", "a.rules", "--plans", name]);
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn plans_are_written_as_they_were_read() {
    let folder = folder();
    folder.output(&["generate", "a.rules", "--plans", &case("plans.jsonl"), "-o", "copy.json"]);
    folder.output(&["generate", "a.rules", "--plans", "copy.json", "-o", "copy.plans"]);
    folder.output(&["generate", "a.rules", "--plans", "copy.plans", "-o", "copy.jsonl"]);
    assert_eq!(folder.read("copy.jsonl"), read(case("plans.jsonl")));
}

#[test]
fn files_of_the_first_version_still_mean_the_same() {
    let fixture = |name: &str| project(&format!("tests/data/formats/version-1.{name}"));
    for plans in ["jsonl", "json", "plans", "csv", "tsv", "xlsx", "pl"] {
        let printed =
            folder().output(&["check", &fixture("rules"), "--each", "--plans", &fixture(plans)]);
        assert_eq!(printed, read(fixture("expected.jsonl")));
    }
}

#[test]
fn several_bad_plans_are_reported_together() {
    let (folder, bad) = (folder(), plan(&TRAY.replace("single", "tall")));
    folder.write("p.jsonl", format!("{bad}\n{}\n{bad}", plan(TRAY)));
    folder.write("p.json", format!("[{bad},{}, {bad}]", plan(TRAY)));
    let column = bad.find("\"tall").unwrap() + 1;
    let second = column + 1 + bad.len() + 1 + plan(TRAY).len() + 2;
    for (name, places) in
        [("p.jsonl", [(1, column), (3, column)]), ("p.json", [(1, column + 1), (1, second)])]
    {
        let message = folder.refusal(&["check", "a.rules", "--plans", name]);
        assert!(
            places
                .iter()
                .all(|(line, column)| message.contains(&format!("{name}:{line}:{column}\n"))),
            "{message}"
        );
    }
}

const FACT: &str =
    "plan(p, [tray(4, single, true, false, zone(dense, 6), zone(open, 16), zone(empty, 0))]).\n";

#[test]
fn a_bad_fact_is_refused_with_its_place_and_cause() {
    let folder = folder();
    for (from, to, cause) in [
        ("single", "§tall", "`height` cannot be `tall`"),
        ("single", "§Single", "variable"),
        ("zone(open, 16)", "§open", "not shaped like a tray"),
        ("tray(4,", "§tray(", "not shaped like a tray"),
        ("plan", "§plna", "not a fact of `plan/2`"),
        ("plan(p,", "§plan(p, q,", "not a fact of `plan/2`"),
        ("plan", "§:- dynamic(plan/2)\nplan", "not a fact of `plan/2`"),
        ("plan(p", "§plan('p", "not a fact of `plan/2`"),
        (
            "plan(p, [tray(4, single, true, false, zone(dense, 6), zone(open, 16), zone(empty, 0))]).",
            "§plan(p, [",
            "stops before",
        ),
        ("plan(p, [", "§plan(p, []) plan(q, [", "not a fact of `plan/2`"),
    ] {
        let bad = FACT.replace(from, to);
        folder.write("p.pl", format!("{FACT}% it's a comment. (\n{}", bad.replace('§', "")));
        let message = folder.refusal(&["check", "a.rules", "--plans", "p.pl"]);
        let place = format!("p.pl:3:{}\n", bad.find('§').unwrap() + 1);
        assert!(message.contains(&place) && message.contains(cause), "{message}");
    }
    folder.write("p.pl", format!("{FACT}/* {FACT}"));
    assert!(folder.refusal(&["check", "a.rules", "--plans", "p.pl"]).contains("never closed"));
    folder.write("p.pl", format!("{FACT}\nmade_by(engine).%\n{FACT}"));
    let finished = folder.run(&["check", "a.rules", "--plans", "p.pl"]);
    assert!(
        finished.out.contains("2 plans") && finished.err.contains("clause on line 3"),
        "{finished:?}"
    );
}

#[test]
fn rules_and_host_files_survive_a_word_processor() {
    let folder = folder();
    let typed = "Prune “Küche”\u{a0}{\r\n Count x ≥ 1 { Tray(Width: …4) }\r\n}\r\n";
    let western = typed
        .replace('≥', ">=")
        .replace('“', "\u{93}")
        .replace('”', "\u{94}")
        .replace('…', "\u{85}");
    folder.write("clean.rules", "prune \"Küche\" { count x >= 1 { tray(width: ..4) } }");
    folder.write("clean.toml", "entry = \"no\"\n[values]\nwidth = { slim = 4 }");
    folder.write("typed.toml", "\u{feff}Entry\u{a0}= “no”\r[Values]\rWidth = { ‘slim’ = “4 ft” }");
    let clean = folder.output(&["export", "clean.rules", "--host", "clean.toml"]);
    let utf16: Vec<u8> = typed.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for (bytes, is_guessed) in [
        (typed.into(), false),
        (utf16, false),
        (western.chars().map(|it| it as u8).collect(), true),
    ] {
        folder.write("typed.rules", bytes);
        let finished = folder.run(&["export", "typed.rules", "--host", "typed.toml"]);
        assert_eq!(
            (&finished.out, finished.err.contains("Windows-1252")),
            (&clean, is_guessed),
            "{}",
            finished.err
        );
    }
}

#[test]
fn input_past_a_limit_is_refused_with_the_limit() {
    let folder = folder();
    let endless = "x".repeat(1 << 21);
    for (name, content, limit) in [
        ("big.rules", "#".repeat(16_000_001), "16 MB"),
        ("many.rules", "match \"a\" { _ }\n".repeat(20_001), "20,000 rules"),
        (
            "wide.rules",
            format!("match \"a\" {{ any {{ {} }} }}", "_ ".repeat(1_000_000)),
            "1,000,000 words",
        ),
        ("long.jsonl", endless.clone(), "1 MB"),
        ("long.json", "[".repeat(1 << 21), "1 MB"),
        ("long.pl", "f(".repeat(1 << 20), "1 MB"),
        ("long.csv", format!("\"{endless}"), "1 MB"),
        ("huge.csv", String::new(), "4 GB"),
    ] {
        folder.write(name, &content);
        if content.is_empty() {
            std::fs::File::create(folder.path(name)).unwrap().set_len(4_000_000_001).unwrap();
        }
        let arguments = if name.ends_with("rules") {
            vec!["check", name]
        } else {
            vec!["check", "a.rules", "--plans", name]
        };
        let message = folder.refusal(&arguments);
        assert!(message.contains(limit) && message.len() < 1000, "{name}: {message}");
    }
}
