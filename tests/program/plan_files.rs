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
        ("extra.jsonl", clean.replace("{\"", "{\"remark\":[null],\"").into_bytes()),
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
        (changed(":4,", ":§4.0000000000000000001,"), "three decimals"),
        (changed(":4,", ":§1e-400,"), "not a length"),
        (changed(":6,", ":§-6,"), "below 0"),
        (changed(":6,", ":§null,"), "not a single value"),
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
    for plans in ["jsonl", "json", "plans"] {
        let printed =
            folder().output(&["check", &fixture("rules"), "--each", "--plans", &fixture(plans)]);
        assert_eq!(printed, read(fixture("expected.jsonl")));
    }
}
