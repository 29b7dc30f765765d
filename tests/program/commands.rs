//! The output and exit status of each command.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{CASES, Folder, case, json_lines, project, read};

#[test]
fn check_each_gives_the_expected_answers() {
    for name in CASES {
        let rules = case(&format!("{name}.rules"));
        let printed =
            Folder::new().output(&["check", &rules, "--plans", &case("plans.jsonl"), "--each"]);
        assert_eq!(
            json_lines(&printed),
            json_lines(&read(case(&format!("{name}.expected.jsonl")))),
            "{name}"
        );
    }
}

#[test]
fn the_summary_agrees_with_the_expected_answers() {
    let expected = json_lines(&read(case("samples.expected.jsonl")));
    let plans =
        |wanted: &dyn Fn(&Value) -> bool| expected.iter().filter(|plan| wanted(plan)).count();
    let arguments =
        ["check", &case("samples.rules"), "--plans", &case("plans.jsonl"), "--format", "json"];
    let summary = &json_lines(&Folder::new().output(&arguments))[0];
    let table = Folder::new().output(&arguments[..4]);

    let kept = plans(&|plan| plan["kept"] == true);
    assert_eq!((&summary["plans"], &summary["kept"]), (&json!(120), &json!(kept)));
    assert!(
        table.ends_with(&format!("120 plans: {kept} kept, {} pruned\n", 120 - kept)),
        "{table}"
    );
    assert_eq!(summary["rules"].as_array().unwrap().len(), 4);
    for (rule, row) in summary["rules"].as_array().unwrap().iter().zip(table.lines().skip(1)) {
        let name = rule["name"].as_str().unwrap();
        let matches = plans(&|plan| plan["matches"].as_array().unwrap().contains(&json!(name)));
        let alone = plans(&|plan| plan["matches"] == json!([name]));
        assert_eq!(
            *rule,
            json!({"name": name, "kind": "prune", "matches": matches, "prunes": matches, "prunes_alone": alone})
        );
        assert_eq!(
            row.split_whitespace().collect::<Vec<_>>().join(" "),
            format!("{name} prune {matches} {matches} {alone}")
        );
    }
}

#[test]
fn a_generated_small_space_has_the_exact_counts() {
    let expected: Value = serde_json::from_str(&read(case("small-space.expected.json"))).unwrap();
    let summary = &json_lines(&Folder::new().output(&[
        "check",
        &case("small-space.rules"),
        "--format",
        "json",
    ]))[0];
    let counts = |it: &Value, total: &str| {
        let matches = it["rules"].as_array().unwrap().iter().map(|rule| &rule["matches"]);
        matches
            .chain([&it[total], &it["kept"]])
            .map(|count| count.to_string().replace('"', ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(counts(summary, "plans"), counts(&expected, "space"));
}

#[test]
fn generate_writes_the_library_that_check_uses() {
    let (folder, rules) = (Folder::new(), project("rules/lahave.rules"));
    let sampling = ["--count", "700", "--seed", "5"];
    let direct = folder.output(&[&["check", &rules, "--each"], &sampling[..]].concat());
    for name in ["all.jsonl", "all.JSON"] {
        assert_eq!(folder.output(&[&["generate", &rules, "-o", name], &sampling[..]].concat()), "");
        assert_eq!(folder.output(&["check", &rules, "--each", "--plans", name]), direct);
    }
    assert_eq!(
        serde_json::from_str::<Vec<Value>>(&folder.read("all.JSON")).unwrap(),
        json_lines(&folder.read("all.jsonl"))
    );

    folder.output(&[&["generate", &rules, "-o", "kept.jsonl", "--kept"], &sampling[..]].concat());
    let kept: Vec<Value> =
        json_lines(&direct).into_iter().filter(|plan| plan["kept"] == true).collect();
    assert!(!kept.is_empty());
    assert_eq!(
        json_lines(&folder.output(&["check", &rules, "--each", "--plans", "kept.jsonl"])),
        kept
    );
}

#[test]
fn fmt_rewrites_a_file_and_its_check_only_compares() {
    let folder = Folder::new();
    let untidy = "prune\"a\"{# why\r\nnot{tray(room:dense,width:4.0)}}";
    folder.write("a.rules", untidy);
    let checked = folder.run(&["fmt", "--check", "a.rules"]);
    assert!(
        checked.status == Some(1) && checked.out.contains("+prune \"a\" { # why"),
        "{checked:?}"
    );
    assert_eq!(folder.read("a.rules"), untidy);

    folder.write("bad.rules", "prune");
    assert!(folder.refusal(&["fmt", "a.rules", "bad.rules"]).contains("bad.rules:1:6"));
    assert_eq!(folder.read("a.rules"), untidy);

    folder.output(&["fmt", "a.rules"]);
    assert_eq!(
        folder.read("a.rules"),
        "prune \"a\" { # why\n  not { tray(width: 4, room: dense) }\n}\n"
    );
    assert_eq!(folder.output(&["fmt", "--check", "a.rules"]), "");
}

#[test]
fn the_export_of_each_example_is_current() {
    for path in crate::support::examples() {
        let export = project(&format!("exports/{}.pl", path.file_stem().unwrap().display()));
        let checked =
            Folder::new().run(&["export", path.to_str().unwrap(), "-o", &export, "--check"]);
        assert_eq!(checked.status, Some(0), "export {} again:\n{}", path.display(), checked.out);
    }
}

#[test]
fn export_check_shows_a_difference_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.rules", "prune \"a\" { tray(width: 4) }");
    folder.output(&["export", "a.rules", "-o", "a.pl"]);
    let exported = folder.read("a.pl");
    assert_eq!(folder.output(&["export", "a.rules"]), exported);

    folder.write("a.rules", "prune \"a\" { tray(width: 8) }");
    let checked = folder.run(&["export", "a.rules", "-o", "a.pl", "--check"]);
    assert!(
        checked.status == Some(1) && checked.out.contains("-    Width =:= 4,\n+    Width =:= 8,"),
        "{checked:?}"
    );
    assert_eq!(folder.read("a.pl"), exported);
}

#[test]
fn bad_input_and_usage_exit_2_with_the_cause() {
    let folder = Folder::new();
    folder.write("a.rules", "prune \"a\" { tray() }");
    folder.write("draft.rules", "prune \"a\" {\n  not { _ }\n}");
    folder.write("host.toml", "[values]\nwidth = { main = \"wide\" }");
    let cases: [(&[&str], &str); 12] = [
        (&["check", "missing.rules"], "cannot read missing.rules"),
        (&["check", "draft.rules"], "draft.rules:2:9"),
        (&["export", "draft.rules"], "draft.rules:2:9"),
        (&["generate", "draft.rules", "-o", "p.json"], "draft.rules:2:9"),
        (&["generate", "a.rules", "-o", "p.txt"], "`.json` or `.plans`"),
        (&["check", "a.rules", "--count", "0"], "--count"),
        (&["check", "a.rules", "--format", "xml"], "json"),
        (&["export", "a.rules", "--check"], "--output"),
        (&["export", "a.rules", "-o", "./a.rules"], "overwrite the input"),
        (&["export", "a.rules", "-o", "nowhere/a.pl"], "cannot write nowhere/a.pl"),
        (&["export", "a.rules", "--host", "host.toml"], "host.toml:2:18"),
        (&["chekc"], "did you mean `planwright check`?"),
    ];
    for (arguments, cause) in cases {
        let message = folder.refusal(arguments);
        assert!(message.contains(cause), "{arguments:?}: {message}");
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn names_cannot_control_the_terminal() {
    let folder = Folder::new();
    folder.write("a.rules", "prune \"\u{1b}[2J\\nb\" { tray() }");
    let table = folder.output(&["check", "a.rules", "--count", "1"]);
    assert!(table.contains(r"\u{1b}[2J\nb  prune"), "{table}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    let mut command = folder.planwright();
    command.args(["check", &project("rules/lahave.rules"), "--each", "--count", "20000"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn without_a_display_the_example_is_checked_instead() {
    let folder = Folder::new();
    let finished = folder.run(&[]);
    assert_eq!((finished.status, finished.err.lines().count()), (Some(0), 1), "{finished:?}");
    assert!(finished.err.contains(if cfg!(feature = "editor") {
        "No display"
    } else {
        "no editor"
    }));
    assert_eq!(finished.out, folder.output(&["check", &project("rules/lahave.rules")]));
}

#[test]
fn a_file_of_buildings_or_plans_is_not_taken_for_rules() {
    let (folder, houses) = (Folder::new(), project("rules/rowhouses.json"));
    assert_eq!(folder.run(&[&houses]).out, folder.output(&["estimate", &houses]));
    folder.write("a.rules", "");
    for plans in ["p.json", "p.jsonl", "p.csv"] {
        folder.run(&["generate", "a.rules", "--count", "3", "-o", plans]);
        assert!(folder.refusal(&[plans]).contains(&format!("`--plans {plans}`")));
    }
}

#[test]
fn a_guessed_encoding_is_noted_for_buildings_grammars_and_host_files() {
    let folder = Folder::new();
    folder.write("a.rules", "");
    folder.write("host.toml", b"# K\xfcche\n");
    folder.write("b.json", b"{\"id\": \"K\xfcche\", \"footprint\": []}");
    let exported = folder.run(&["export", "a.rules", "--host", "host.toml"]);
    let estimated = folder.run(&["estimate", "b.json"]);
    assert!(estimated.out.contains("Küche"), "{estimated:?}");
    let grammar = std::fs::read_to_string(project("rules/rowhouse.grammar")).unwrap();
    folder.write(
        "c.grammar",
        [b"# K\xfcche\n", grammar.replace(|it: char| !it.is_ascii(), "").as_bytes()].concat(),
    );
    folder.write("c.rules", "style \"c.grammar\"");
    let styled = [
        &["layouts", "--style", "c.grammar"][..],
        &["estimate", "b.json", "--style", "c.grammar"],
        &["check", "c.rules"],
    ];
    let styled = styled.map(|arguments| (folder.run(arguments), "c.grammar"));
    for (finished, file) in
        [(exported, "host.toml"), (estimated, "b.json")].into_iter().chain(styled)
    {
        assert!(
            finished.err.lines().any(|it| it.contains(file) && it.contains("Windows-1252")),
            "{finished:?}"
        );
    }
}
