//! `explain`, pins, and long commands.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Folder, case, finish, json_lines, project, read};

const TRAY: &str = "tray(width: 4, height: single, public: true, great_room: false, machine: empty, room: open, room_depth: 16, bay: empty)";

fn pinned(rules: &str) -> Folder {
    let folder = Folder::new();
    folder.write(
        "a.rules",
        format!("{rules}\npin kept \"twin\" {{ {TRAY} {TRAY} }}\npin pruned \"one\" {{ {TRAY} }}"),
    );
    folder
}

#[test]
fn explain_gives_the_expected_verdict_of_every_rule() {
    let (folder, rules, plans) = (Folder::new(), case("nesting.rules"), case("plans.jsonl"));
    for expected in json_lines(&read(case("nesting.expected.jsonl"))).iter().step_by(40) {
        let printed = folder.output(&[
            "explain",
            &rules,
            expected["id"].as_str().unwrap(),
            "--plans",
            &plans,
        ]);
        assert_eq!(printed.lines().next().unwrap().ends_with(" is kept."), expected["kept"]);
        let headings = printed
            .lines()
            .skip(1)
            .filter(|line| !line.starts_with(['o', ' ']) && line.contains("” matches"));
        let matching: Vec<&str> =
            headings.map(|line| line.split(['“', '”']).nth(1).unwrap()).collect();
        assert_eq!(json!(matching), expected["matches"]);
    }
    assert!(
        folder
            .refusal(&["explain", &rules, "p0x", "--count", "5"])
            .contains("the library has 5 plans, from `p1` to `p5`")
    );
}

#[test]
fn explain_says_where_a_rule_fails_on_a_pinned_plan() {
    let folder = pinned("require \"Wide\" { all { tray() count x >= 1 { tray(width: 12) } } }");
    let printed = folder.output(&["explain", "a.rules", "one", "--pinned"]);
    assert!(printed.starts_with("one (1 tray, 4′ long, 64 sq ft) is pruned by “Wide”. It is pinned, and must be pruned.\n"), "{printed}");
    let expected = "
require “Wide” does not match, so it prunes the plan.
  no  all: part 2 does not hold
    yes a tray: fits tray 1
    no  count: counts 0, but needs at least 1  <- fails here
      no  a 12′ tray: fits no tray; the nearest is tray 1, with width 4′
";
    assert!(printed.ends_with(expected), "{printed}");
}

#[test]
fn a_broken_pin_is_named_with_its_rule_and_makes_check_exit_1() {
    let holding = pinned("require \"Two\" { count x = 2 { tray() } }");
    assert!(holding.output(&["check", "a.rules", "--count", "9"]).ends_with("2 pins: 0 broken\n"));

    let folder = pinned("prune \"Two\" { count x = 2 { tray() } }");
    let flags = "broken pin: twin must be kept, but “Two” prunes it\nbroken pin: one must be pruned, but no rule prunes it\n";
    let [table, summary, each] = [&[][..], &["--format", "json"], &["--each"]]
        .map(|form| folder.run(&[&["check", "a.rules", "--count", "9"], form].concat()));
    assert_eq!([table.status, summary.status, each.status], [Some(1); 3]);
    assert!(table.out.ends_with(flags) && summary.err == flags && each.err == flags, "{table:?}");
    assert_eq!(json_lines(&each.out).len(), 9);
    let summary: Value = serde_json::from_str(&summary.out).unwrap();
    assert_eq!(
        summary["pins"][0],
        json!({"id": "twin", "must_be": "kept", "broken": true, "pruned_by": ["Two"]})
    );
}

#[test]
fn a_pin_that_is_not_one_exact_plan_is_refused() {
    let folder = Folder::new();
    let cases = [
        (TRAY.replace("width: 4", "width: 4..8"), "cannot have a range"),
        (
            TRAY.replace("height: single, ", "").replace("machine: empty", "machine: dense"),
            "lacks `height` and `machine_depth`",
        ),
        (TRAY.replace("width", "widht"), "did you mean `width`?"),
        (String::new(), "has 0 trays"),
        (TRAY.repeat(65), "has 65 trays"),
        ("any { tray() }".to_owned(), "expected a tray"),
    ];
    for (trays, cause) in cases {
        folder.write("a.rules", format!("pin kept \"p\" {{ {trays} }}"));
        let message = folder.refusal(&["check", "a.rules"]);
        assert!(message.contains(cause) && message.matches("error:").count() == 1, "{message}");
    }
}

#[test]
fn pins_of_the_first_version_open_whole() {
    let (folder, file) = (Folder::new(), project("tests/data/formats/version-1.pins.rules"));
    folder.output(&["fmt", "--check", &file]);
    assert!(folder.output(&["check", &file, "--count", "9"]).ends_with("2 pins: 0 broken\n"));
    assert!(
        folder
            .output(&["explain", &file, "Tom's \"hut\"", "--pinned"])
            .contains("2 trays, 4.8 m long, 25.4 m²")
    );
}

#[cfg(unix)]
#[test]
fn a_terminal_shows_progress_and_ctrl_c_leaves_the_old_file() {
    use std::io::Write;

    let folder = Folder::new();
    folder.write("a.rules", "space { trays: 64 }");
    let old = folder.output(&["generate", "a.rules", "--count", "1", "-o", "-"]);
    folder.write("out.jsonl", &old);
    // `script` gives the program a terminal, on which Ctrl-C can be typed.
    let program = format!(
        "exec {} generate a.rules --count 300000 -o out.jsonl",
        env!("CARGO_BIN_EXE_planwright")
    );
    let mut command = folder.command("script");
    command.args(["-qec", &program, "/dev/null"]).env("TERM", "xterm").env("SHELL", "/bin/sh");
    let mut terminal = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("`tests/run` installs `script`");
    let (mut keys, mut screen) = (terminal.stdin.take().unwrap(), terminal.stdout.take().unwrap());
    let mut shown = Vec::new();
    while !shown.ends_with(b"Writing plans [") {
        shown.push(0);
        screen.read_exact(shown.last_chunk_mut::<1>().unwrap()).expect("a bar is shown");
    }
    keys.write_all(b"\x03").unwrap();
    screen.read_to_end(&mut shown).unwrap();
    assert_eq!(terminal.wait().unwrap().code(), Some(130));
    assert!(shown.ends_with(b"Stopped. No file has been changed.\r\n"));
    assert_eq!(
        (folder.read("out.jsonl").as_str(), std::fs::read_dir(folder.path("")).unwrap().count()),
        (old.as_str(), 2)
    );

    let piped = finish(folder.planwright().args([
        "generate",
        "a.rules",
        "--count",
        "300000",
        "-o",
        "out.plans",
    ]));
    assert_eq!(piped.err, "wrote 300,000 plans to out.plans\n");
}
