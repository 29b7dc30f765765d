//! The export as a file that people read, load and keep.

use std::io::Write;

use super::*;

#[test]
fn it_loads_twice_asserts_nothing_and_leaves_no_choice() {
    let (folder, mut random) = (Folder::new(), Random::new(5000));
    let rules = random.rules(30, 3);
    let common = text::rules(&random.common_rules(30)).replace("\"rule ", "\"common ");
    folder.write("a.rules", text::rules(&rules) + &common);
    folder.write("plans.txt", terms(&json_lines(&text::plans(&random.plans(20, 1..=7)))));
    folder.output(&["export", "a.rules", "-o", "export.pl"]);
    let export = folder.read("export.pl");
    assert!(!export.contains("assert") && !export.lines().any(|line| line.starts_with(":-")));

    for (system, is_det) in [
        (
            "swipl",
            "call_cleanup(Goal, Ended = true), ( Ended == true -> Det = true ; Det = false )",
        ),
        ("gprolog", "call_det(Goal, Det)"),
    ] {
        let probe = format!(
            "goal(Trays, prune_plan(Trays)).
             goal(Trays, rule_matches(Id, Trays)) :- plan_rule(Id, _, _).
             goal([Tray|_], fetch(Tray, width, _)).
             det(Goal, Det) :- {is_det}.
             probe :-
                 open('plans.txt', read, In), repeat, read(In, Trays),
                 (   Trays == end_of_file -> !
                 ;   goal(Trays, Goal), det(Goal, Det), write(@), write(Det), nl, fail
                 ).\n"
        );
        folder.write("probe.pl", probe);
        let lines = query(system, &folder, &["export.pl", "export.pl", "probe.pl"], "probe");
        assert!(lines.len() > 200 && lines.iter().all(|line| line == "@true"), "{system}");
    }
}

#[test]
fn every_predicate_has_the_prefix_and_is_called() {
    let folder = Folder::new();
    for rules in [case("samples.rules"), case("nesting.rules"), project("rules/first.rules")] {
        let export = folder.output(&["export", &rules]);
        let (heads, bodies): (Vec<&str>, Vec<&str>) =
            export.lines().filter(|it| !it.starts_with('%')).partition(|it| !it.starts_with(' '));
        let clauses = export.replace(":-\n", ":-").replace("\n ", " ");
        let called: Vec<&str> = bodies.iter().flat_map(|it| it.split([' ', '(', ','])).collect();
        for name in heads.iter().filter_map(|head| Some(head.split_once('(')?.0)) {
            let is_entry = ["prune_plan", "plan_rule", "rule_matches", "fetch"].contains(&name);
            let by_another = |it: &str| {
                !it.starts_with(&format!("{name}(")) && !it.starts_with('%') && it.contains(name)
            };
            let is_called = called.contains(&name) && clauses.lines().any(by_another);
            assert!(is_entry || name.starts_with("pw_") && is_called, "{name} in {rules}");
        }
    }
}

#[test]
fn an_edit_changes_only_the_lines_of_its_rule() {
    let folder = Folder::new();
    let rules = read(case("samples.rules"));
    let [before, after] = [rules.clone(), rules.replace("x > 1", "x > 2")].map(|rules| {
        folder.write("a.rules", rules);
        folder.output(&["export", "a.rules"])
    });
    let changed = before.split("% == ").zip(after.split("% == ")).filter(|(a, b)| a != b);
    assert_eq!(Vec::from_iter(changed.map(|(rule, _)| &rule[..12])), ["No fat totem"]);
}

#[test]
fn only_an_untouched_export_is_replaced_unasked() {
    let folder = Folder::new();
    let export = ["export", "a.rules", "-o", "a.pl"];
    folder.write("a.rules", "prune \"a\" { tray(width: 4) }");
    folder.output(&export);
    folder.write("a.pl", folder.read("a.pl").replace('\n', "\r\n"));
    folder.output(&[&export[..], &["--check"]].concat());
    folder.write("a.rules", "prune \"a\" { tray(width: 8) }");
    folder.output(&export);
    let fresh = folder.read("a.pl");

    for (found, objection, line) in [
        (fresh.replace("=:= 8", "=:= 9").into_bytes(), "edited by hand", "-    Width =:= 9,"),
        (format!("{fresh}mine.\n").into_bytes(), "edited by hand", "-mine."),
        (b"% K\xfcche \x1b[2J\n".to_vec(), "not written by Planwright", "che \\u{1b}[2J"),
    ] {
        folder.write("a.pl", &found);
        let refused = folder.run(&export);
        assert_eq!(refused.status, Some(2));
        assert!(refused.out.contains(line) && refused.err.contains(objection), "{refused:?}");
        assert_eq!(std::fs::read(folder.path("a.pl")).unwrap(), found);
        folder.output(&[&export[..], &["--force"]].concat());
        assert_eq!(folder.read("a.pl"), fresh);
    }
}

#[test]
fn an_export_of_the_first_version_is_known_to_be_untouched() {
    let folder = Folder::new();
    folder.write("a.pl", read(project("tests/data/formats/version-1.export.pl")));
    folder.output(&["export", &case("samples.rules"), "-o", "a.pl"]);
    assert!(folder.read("a.pl").contains("Dense room at an end"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_person_at_a_terminal_is_asked() {
    let folder = Folder::new();
    folder.write("a.rules", "");
    for (answer, is_replaced) in [("\n", false), ("no\n", false), ("y\n", true)] {
        folder.write("a.pl", "mine.\n");
        let program = format!("exec {} export a.rules -o a.pl", env!("CARGO_BIN_EXE_planwright"));
        let mut command = folder.command("script");
        command.args(["-qec", &program, "/dev/null"]).env("SHELL", "/bin/sh");
        let mut terminal = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        terminal.stdin.as_ref().unwrap().write_all(answer.as_bytes()).unwrap();
        let _keys = terminal.stdin.take();
        let shown = String::from_utf8(terminal.wait_with_output().unwrap().stdout).unwrap();
        assert!(shown.contains("-mine.") && shown.contains("Replace it? [y/N]"), "{shown}");
        assert_eq!(folder.read("a.pl") != "mine.\n", is_replaced);
    }
}

#[test]
fn a_rule_named_in_another_alphabet_keeps_its_id_when_one_is_added() {
    let folder = Folder::new();
    let [alone, second] = ["", "match \"玄関\" { tray() }"].map(|first| {
        folder.write("a.rules", format!("{first} match \"居間\" {{ tray() }}"));
        let export = folder.output(&["export", "a.rules"]);
        export.lines().rfind(|line| line.starts_with("plan_rule(")).unwrap().to_owned()
    });
    assert_eq!(alone, second);
}
