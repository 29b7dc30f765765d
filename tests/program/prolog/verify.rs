//! `planwright verify`, in every system that it can use.

use super::*;
use crate::support::Finished;

fn engines() -> impl Iterator<Item = &'static str> {
    SYSTEMS.into_iter().chain(cfg!(feature = "swipl").then_some("built-in"))
}

/// On `a.rules`. It must leave no file behind.
fn verify(folder: &Folder, engine: &str, flags: &str) -> Finished {
    let scratch = tempfile::Builder::new().prefix("Küche's ").tempdir().unwrap();
    let mut command = folder.planwright();
    command.args(["verify", "a.rules", "--engine", engine]).args(flags.split_whitespace());
    let finished = finish(command.env("TMPDIR", scratch.path()).env("LANG", "C"));
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
    finished
}

fn differences(finished: &Finished) -> Vec<Value> {
    assert_eq!(finished.status, Some(1), "{finished:?}");
    json_lines(&finished.out)[0]["differences"].as_array().unwrap().clone()
}

fn with_rules(rules: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.rules", rules);
    folder
}

#[test]
fn a_sound_export_passes() {
    for name in CASES {
        let folder = with_rules(&read(case(&format!("{name}.rules"))));
        for engine in engines() {
            let finished = verify(&folder, engine, "--count 600");
            assert_eq!((finished.status, &*finished.err), (Some(0), ""), "{finished:?}");
            assert!(finished.out.ends_with("on every rule, on 600 plans.\n"), "{finished:?}");
        }
    }
}

#[test]
fn a_broken_export_fails_with_the_rule_and_the_plan() {
    let folder =
        with_rules("match \"Sound\" { tray(bay: open) } match \"Wide\" { tray(width: 12) }");
    folder.write("a.pl", folder.output(&["export", "a.rules"]).replace("=:= 12", ">= 8"));
    folder.output(&["generate", "a.rules", "--count", "700", "-o", "plans.jsonl"]);
    let has = |plan: &Value, width: u8| {
        plan["trays"].as_array().unwrap().iter().any(|it| it["width"] == width)
    };
    let plans = json_lines(&folder.read("plans.jsonl"));
    let wrong: Vec<&Value> = plans.iter().filter(|plan| has(plan, 8) && !has(plan, 12)).collect();
    let shortest = wrong.iter().min_by_key(|plan| plan["trays"].as_array().unwrap().len()).unwrap();

    for engine in engines() {
        let flags = "--plans plans.jsonl --export a.pl";
        let [found] = &differences(&verify(&folder, engine, &format!("{flags} --format json")))[..]
        else {
            panic!()
        };
        assert_eq!(
            json!([found["rule"], found["prolog"], found["plans"], found["examples"][0]["trays"]]),
            json!(["Wide", true, wrong.len(), shortest["trays"]])
        );
        let told = verify(&folder, engine, flags).out;
        assert!(
            told.starts_with("“Wide” matches") && told.contains(shortest["id"].as_str().unwrap())
        );
    }
}

#[test]
fn the_slip_in_hand_written_rules_is_found() {
    let folder =
        with_rules("prune \"End\" { symmetric { beginning tray(room: dense, width: 8..) } }");
    folder.write("host.toml", read(project("tests/data/legacy/host.toml")));
    let test = "fetch(T, body_zone, dense), \\+ fetch(T, width, tartan)";
    for engine in engines() {
        folder.write("old.pl", format!("prune_plan([T|_]) :- {test}.\n"));
        let flags = "--host host.toml --against old.pl --count 700";
        let [found] = &differences(&verify(&folder, engine, &format!("{flags} --format json")))[..]
        else {
            panic!()
        };
        let example = &found["examples"][0];
        assert_eq!(json!([found["drawn"], example["pruned_by"]]), json!([true, ["End"]]));
        assert!(example["trays"][2]["room"] == "dense" && example["trays"][3].is_null());

        // An engine's own accessor reads other terms, and gives way.
        let mended = format!("prune_plan(Ts) :- ( Ts = [T|_] ; last(Ts, T) ), {test}.\n");
        folder.write("old.pl", read(project("tests/data/legacy/engine.pl")) + &mended);
        assert_eq!(verify(&folder, engine, flags).status, Some(0));
        assert!(
            verify(&folder, engine, "--against old.pl --count 9").err.contains("field `body_zone`")
        );
    }
}

#[test]
fn each_direction_has_its_shortest_plans_even_if_the_library_has_none_so_short() {
    let rare = "tray(width: 4, height: double, machine_depth: 8, bay: open, room: dense)";
    let folder = with_rules(&format!(
        "space {{ trays: 2..40 }} prune \"Rare\" {{ {rare} }} generate \"g\" {{ count x != 2 {{ tray() }} }}"
    ));
    folder.write("old.pl", "prune_plan([tray(12, _, _, _, _, _, _)|_]).\n");
    for engine in engines() {
        let found =
            differences(&verify(&folder, engine, "--against old.pl --count 38 --format json"));
        let brief =
            |it: &Value| json!([it["drawn"], it["examples"][0]["trays"].as_array().unwrap().len()]);
        assert_eq!(Value::from_iter(found.iter().map(brief)), json!([[true, 3], [false, 3]]));
    }
}

#[test]
fn hand_written_rules_that_agree_pass_with_their_own_accessor() {
    let folder = with_rules(&read(case("samples.rules")));
    folder.write("old.pl", read(case("samples.pl")));
    for engine in engines() {
        let finished = verify(&folder, engine, "--against old.pl --count 1000");
        assert!(finished.out.ends_with("on the fate of 1,000 plans.\n"), "{finished:?}");
    }
}

#[test]
fn exactly_the_file_that_is_named_is_loaded() {
    let folder = with_rules("prune \"All\" { tray() }");
    for (named, other) in [
        ("Job [2]/old.pl", "Job 2/old.pl"),
        ("old", "old.pl"),
        ("o*.pl", "other.pl"),
        ("$HOME.pl", "a.pl"),
        ("{a,b}.pl", "a.pl"),
        ("Küche's.pl", "a.pl"),
    ] {
        for (name, text) in [(other, "prune_plan(_).\n"), (named, "prune_plan(_) :- fail.\n")] {
            std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            folder.write(name, text);
        }
        for engine in engines() {
            let finished = folder.run(&[
                "verify",
                "a.rules",
                "--count",
                "9",
                "--engine",
                engine,
                "--against",
                named,
            ]);
            assert_eq!(finished.status, Some(1), "{engine}, {named}: {finished:?}");
        }
    }
}

#[test]
fn a_word_with_decimals_is_a_number_or_an_atom_as_the_host_file_says() {
    let folder = with_rules("space { trays: 1 width: 4, 8 } prune \"a\" { tray(width: 4) }");
    let values = "[values]\nwidth = { \"1.2\" = 4, \"2.4\" = 8 }\n";
    let hosts =
        [("unsaid", ""), ("number", "numbers = [\"width\"]\n"), ("atom", "atoms = [\"width\"]\n")];
    for (name, line) in hosts {
        folder.write(&format!("{name}.toml"), format!("{line}{values}"));
        folder.output(&[
            "export",
            "a.rules",
            "--host",
            &format!("{name}.toml"),
            "-o",
            &format!("{name}.pl"),
        ]);
    }
    folder.write("old.pl", "prune_plan([Tray]) :- arg(1, Tray, 1.2).\n");
    for engine in engines() {
        for (flags, status, said) in [
            ("--host number.toml --against old.pl", 0, "agree"),
            ("--host atom.toml --against old.pl", 1, "numbers = [\"width\"]"),
            ("--host unsaid.toml --against old.pl", 1, "numbers = [\"width\"]"),
            ("--host unsaid.toml", 0, "Both were tried"),
            ("--host number.toml --export unsaid.pl", 0, "agree"),
            ("--host atom.toml --export unsaid.pl", 0, "agree"),
            ("--host number.toml --export atom.pl", 1, ""),
            ("--host unsaid.toml --export atom.pl", 1, "Export the rules again"),
        ] {
            let Finished { status: found, out, err } = verify(&folder, engine, flags);
            assert!(
                found == Some(status) && (out.contains(said) || err.contains(said)),
                "{engine} {flags}: {out}{err}"
            );
        }
    }
}

#[test]
fn plans_that_the_host_has_no_words_for_are_counted() {
    let folder = with_rules("space { trays: 1 width: 4, 5 } prune \"a\" { tray(width: 4) }");
    folder.write("host.toml", "[values]\nwidth = { narrow = 4 }");
    let told = verify(&folder, "swipl", "--host host.toml").out;
    assert!(
        told.contains("on 96 plans")
            && told.contains("Left out: 96 plans")
            && told.contains("`width: 5`"),
        "{told}"
    );
}

#[test]
fn whatever_goes_wrong_in_prolog_is_told() {
    let folder = with_rules("");
    for (old, messages) in [
        ("prune_plan(X :- .", &["does not load cleanly", "old.pl:1"][..]),
        ("other(_).", &["does not define `prune_plan/1`"]),
        ("prune_plan([_,_,_,_]) :- throw(oops(1)).", &["exception on plan p2", "oops(1)"]),
        ("prune_plan(_) :- missing(1).", &["exception on plan p1", "missing/1"]),
        ("prune_plan(_) :- halt.", &["stopped Prolog on plan p1"]),
        (":- initialization(halt).", &["stopped Prolog while loading"]),
        (
            "prune_plan(X) :- prune_plan(X), other(X).\nother(_).",
            &["on plan p1", "endless recursion"],
        ),
    ] {
        folder.write("old.pl", format!("{old}\n"));
        for engine in engines() {
            let finished = verify(&folder, engine, "--against old.pl --count 5 --timeout 60");
            let is_told = messages.iter().all(|message| finished.err.contains(message));
            assert!(finished.status == Some(2) && is_told, "{engine}: {old}: {finished:?}");
        }
    }
    folder.write("old.pl", "prune_plan(_). prune_plan(_). rule_matches(_, _) :- fail.\n");
    assert!(verify(&folder, "swipl", "--export old.pl").err.contains("more than once"));
    assert!(verify(&folder, "swipl", "--against none.pl").err.contains("cannot read none.pl"));
}

#[test]
fn a_missing_system_is_named() {
    let folder = with_rules("");
    let without = |flags: &[&str]| {
        finish(
            folder
                .planwright()
                .args(["verify", "a.rules", "--count", "9"])
                .args(flags)
                .env("PATH", ""),
        )
    };
    assert!(without(&["--engine", "gprolog"]).err.contains("cannot find GNU Prolog"));
    assert!(without(&["--engine", "sicstus"]).err.contains("write `swipl` or `gprolog`"));
    let any = without(&[]);
    match cfg!(feature = "swipl") {
        true => assert!(any.out.contains("built-in SWI-Prolog"), "{any:?}"),
        false => assert!(any.status == Some(2) && any.err.contains("swi-prolog-nox"), "{any:?}"),
    }
}

#[cfg(target_os = "linux")]
mod processes {
    use std::fs;
    use std::thread::sleep;
    use std::time::Duration;

    use super::*;

    /// The processes that work in the folder.
    fn working_in(folder: &Folder) -> usize {
        let here = fs::canonicalize(folder.path("")).unwrap();
        let all = fs::read_dir("/proc").unwrap().flatten();
        all.filter(|process| fs::read_link(process.path().join("cwd")).is_ok_and(|it| it == here))
            .count()
    }

    fn soon(is_so: impl Fn() -> bool) -> bool {
        (0..6000).any(|_| {
            is_so() || {
                sleep(Duration::from_millis(10));
                false
            }
        })
    }

    const SPINNING: &str =
        "prune_plan(_) :- open(started, write, Out), close(Out), repeat, write(noise), fail.\n";

    #[test]
    fn an_endless_loop_is_stopped_with_all_that_it_started() {
        let folder = with_rules("");
        for engine in engines() {
            let child = if engine == "built-in" {
                ""
            } else {
                ":- initialization(shell('sleep 600 &')).\n"
            };
            folder.write("old.pl", format!("{child}{SPINNING}"));
            let finished = verify(&folder, engine, "--against old.pl --count 5 --timeout 3");
            assert!(
                finished.status == Some(2) && finished.err.contains("no answer for 3 seconds"),
                "{finished:?}"
            );
            assert!(soon(|| working_in(&folder) == 0));
        }
    }

    #[test]
    fn no_prolog_outlives_an_interrupted_or_a_killed_run() {
        for (engine, (signal, status)) in
            engines().flat_map(|it| [(it, ("INT", Some(130))), (it, ("KILL", None))])
        {
            let folder = with_rules("");
            folder.write("old.pl", SPINNING);
            let mut command = folder.planwright();
            command.args([
                "verify",
                "a.rules",
                "--against",
                "old.pl",
                "--timeout",
                "600",
                "--engine",
                engine,
            ]);
            let mut run =
                command.env("TMPDIR", folder.path("")).stderr(Stdio::null()).spawn().unwrap();
            assert!(soon(|| folder.path("started").exists()) && working_in(&folder) > 0);
            finish(folder.command("sh").args(["-c", &format!("kill -{signal} {}", run.id())]));
            assert_eq!(run.wait().unwrap().code(), status, "{engine}");
            assert!(soon(|| working_in(&folder) == 0));
        }
    }
}
