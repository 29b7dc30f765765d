//! What commands write, and what they leave alone.

use std::fs;

use crate::support::{Folder, finish, project, read};

const RULES: &str = "space { trays: 2..3 } prune \"Narrow\" { tray(width: 4) }\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", RULES);
    let houses: Vec<serde_json::Value> =
        serde_json::from_str(&read(project("rules/queen-anne-houses.json"))).unwrap();
    folder.write("house.json", houses[0].to_string());
    folder
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn files(folder: &Folder) -> usize {
    fs::read_dir(folder.path("")).unwrap().count()
}

/// Each command line ends in the file that it writes.
fn writers() -> Vec<String> {
    let with = |start: &str, endings: &str| {
        Vec::from_iter(endings.split(' ').map(|it| format!("{start} out.{it}")))
    };
    [
        with("generate a.rules --count 9 -o", "pl csv tsv json jsonl xlsx plans"),
        with("draw a.rules --count 9 -o", "svg png dxf"),
        with("export a.rules -o", "pl"),
        with("report a.rules --count 9 -o", "html"),
        with("layouts --style rowhouse -o", "svg dxf"),
        with("estimate house.json --style queen-anne -o", "svg png"),
        with("estimate house.json --style queen-anne --save-constraints", "rules"),
    ]
    .concat()
}

#[test]
fn a_command_replaces_its_own_output_and_nothing_else_unless_forced() {
    for line in writers() {
        let (folder, arguments) = (folder(), words(&line));
        let name = arguments[arguments.len() - 1];
        folder.output(&arguments);
        folder.output(&arguments);

        let own =
            if name.ends_with(".rules") { RULES } else { "engine(X) :- written_by_hand(X).\n" };
        folder.write(name, own);
        let refused = folder.run(&arguments);
        assert!(refused.status == Some(2) && refused.err.contains("`--force`"), "{line}");
        assert_eq!((folder.read(name).as_str(), files(&folder)), (own, 3), "{line}");
        folder.output(&[&arguments[..], &["--force"]].concat());
        assert_ne!(fs::read(folder.path(name)).unwrap(), own.as_bytes(), "{line}");
    }
}

#[test]
fn an_output_that_someone_has_added_to_is_theirs() {
    for (line, addition) in [
        ("generate a.rules --count 9 -o out.pl", "wide(Id) :- plan(Id, _).\n"),
        (
            "estimate house.json --style queen-anne --save-constraints out.rules",
            "prune \"Mine\" { room() }\n",
        ),
    ] {
        let (folder, arguments) = (folder(), words(line));
        let name = arguments[arguments.len() - 1];
        folder.output(&arguments);
        folder.write(name, folder.read(name) + addition);
        assert!(folder.refusal(&arguments).contains("`--force`"), "{line}");
    }
}

#[test]
fn no_input_is_replaced_under_any_of_its_names() {
    let folder = folder();
    folder.output(&words("generate a.rules --count 9 -o plans.csv"));
    fs::hard_link(folder.path("plans.csv"), folder.path("link.csv")).unwrap();
    let before = folder.read("plans.csv");
    for name in ["plans.csv", "./plans.csv", "link.csv"] {
        let said =
            folder.refusal(&words(&format!("generate a.rules --plans plans.csv --kept -o {name}")));
        assert!(said.contains("overwrite the input"), "{said}");
    }
    assert_eq!(folder.read("plans.csv"), before);
}

#[test]
fn a_dash_is_standard_output() {
    for line in writers().iter().filter(|it| !it.ends_with("xlsx")) {
        let (folder, (start, ending)) = (folder(), line.rsplit_once(" out.").unwrap());
        let has_kinds = !["export", "report"].contains(&words(line)[0]) && ending != "rules";
        let piped =
            if has_kinds { format!("{start} - --as {ending}") } else { format!("{start} -") };
        let printed = folder.planwright().args(words(&piped)).output().unwrap().stdout;
        assert_eq!(files(&folder), 2, "{line}");
        folder.output(&words(line));
        assert!(printed == fs::read(folder.path(&format!("out.{ending}"))).unwrap(), "{line}");
    }
}

#[cfg(unix)]
#[test]
fn no_signal_leaves_a_temporary_file() {
    for (signal, name) in
        [("INT", "out.csv"), ("HUP", "out.csv"), ("TERM", "out.pl"), ("HUP", "out.xlsx")]
    {
        let folder = folder();
        folder.write("a.rules", "space { trays: 9 }");
        let mut command = folder.planwright();
        command.args(["generate", "a.rules", "--count", "110000", "-o", name]);
        let mut run = command
            .env("TMPDIR", folder.path(""))
            .stderr(std::process::Stdio::null())
            .spawn()
            .unwrap();
        while files(&folder) == 2 {
            assert_eq!(run.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        finish(folder.command("sh").args(["-c", &format!("kill -{signal} {}", run.id())]));
        // The signal may come after the file is finished.
        let status = run.wait().unwrap().code();
        assert_eq!(
            files(&folder),
            2 + usize::from(folder.path(name).exists()),
            "{signal}: {status:?}"
        );
    }
}

#[test]
fn a_bad_temporary_folder_is_named_as_the_cause() {
    let folder = folder();
    for line in
        ["generate a.rules --count 9 -o out.xlsx", "verify a.rules --count 9 --engine swipl"]
    {
        let finished =
            finish(folder.planwright().args(words(line)).env("TMPDIR", folder.path("lost")));
        assert!(finished.status == Some(2) && finished.err.contains("TMPDIR"), "{finished:?}");
    }
}

#[test]
fn a_slip_in_the_command_line_is_told_with_what_to_type() {
    let folder = folder();
    folder.output(&words("generate a.rules --count 9 -o plans.xlsx"));
    for (line, advice) in [
        ("chek a.rules", "did you mean `planwright check`?"),
        ("exprot a.rules -o a.pl", "did you mean `planwright export`?"),
        ("check plans.xlsx", "planwright check house.rules --plans plans.xlsx"),
        ("export plans.xlsx", "is a file of plans"),
        ("check house.json", "planwright estimate house.json"),
        ("estimate a.rules", "is a file of rules"),
        ("estimate plans.xlsx", "is a file of plans"),
    ] {
        let said = folder.refusal(&words(line));
        assert!(said.contains(advice), "{line}: {said}");
    }
}
