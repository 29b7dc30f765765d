//! The same work, done by SWI-Prolog and by the `regex` crate. Their answers must agree with ours.

use std::fs;
use std::process::Command;
use std::time::Duration;

use regex::bytes::Regex;

use crate::table::{median, timed};
use crate::verdicts;
use planwright::internals::{Choice, Feature, Length, Library, Measure, RuleFile, Tray, parsed};

/// Times only the calls: the plans are in memory by then.
const DRIVER: &str = "
main :-
    read_file_to_terms('plans.txt', Plans, []),
    timed((member(Plan, Plans), rule_matches(_, Plan))),
    timed((member(Plan, Plans), prune_plan(Plan))).
timed(Goal) :-
    garbage_collect,
    statistics(cputime, Start),
    aggregate_all(count, Goal, Count),
    statistics(cputime, End),
    Seconds is End - Start,
    format('~w ~w~n', [Count, Seconds]).
";

/// Scaled up to the whole library.
pub struct PrologTimes {
    /// To find every rule that matches each plan, as `check` does.
    pub every_rule: Duration,
    pub first_to_prune: Duration,
}

/// Runs a program that means the same as `file` on the first plans of a library.
pub fn swipl(program: &str, file: &RuleFile, library: &Library, plans: usize) -> PrologTimes {
    let folder = tempfile::tempdir().expect("there is a place for files");
    let list = |plan: usize| {
        format!("[{}].\n", library.plan(plan).trays.iter().map(term).collect::<Vec<_>>().join(","))
    };
    for (name, text) in [
        ("rules.pl", program),
        ("driver.pl", DRIVER),
        ("plans.txt", &(0..plans).map(list).collect::<String>()),
    ] {
        fs::write(folder.path().join(name), text).expect("the file is written");
    }
    let arguments = ["-O", "-f", "none", "-g", "main", "-t", "halt", "rules.pl", "driver.pl"];
    let output = Command::new("swipl")
        .args(arguments)
        .current_dir(&folder)
        .output()
        .expect("swipl starts. `tests/run` installs it");
    let figures: Vec<f64> =
        String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse).collect();
    let [matches, every_rule, pruned, first_to_prune] = figures[..] else { panic!("{output:?}") };

    let (ours, slots) = (verdicts(file, library), &library.slots()[..plans]);
    let matching = |rule| {
        slots
            .iter()
            .filter(|&&slot| ours.rule(rule).is_some_and(|rule| rule.matching.contains(slot)))
            .count()
    };
    assert_eq!(matches as usize, (0..file.rules.len()).map(matching).sum::<usize>());
    assert_eq!(pruned as usize, slots.iter().filter(|&&slot| !ours.kept.contains(slot)).count());
    let scaled =
        |seconds: f64| Duration::from_secs_f64(seconds * library.len() as f64 / plans as f64);
    PrologTimes { every_rule: scaled(every_rule), first_to_prune: scaled(first_to_prune) }
}

fn term(tray: &Tray) -> String {
    let values = Vec::from_iter(tray.values().map(|value| value.to_string()));
    let [width, height, public, great_room, zones @ ..] = &values[..] else { unreachable!() };
    let zones: Vec<String> =
        zones.chunks(2).map(|zone| format!("zone({})", zone.join(","))).collect();
    format!("tray({width},{height},{public},{great_room},{})", zones.join(","))
}

/// Each rule with the better time of a search plan by plan and a search of one long text.
pub fn regexes(library: &Library) -> Vec<(RuleFile, Duration)> {
    // A letter for the width, in capitals if the room is dense. A plan is a line.
    let letter = |tray: &Tray| {
        let letter = b'a'
            + [4, 8]
                .into_iter()
                .filter(|&width| tray[Measure::WIDTH] > Length::whole(width))
                .count() as u8;
        if tray[Feature::ROOM] == Choice::DENSE { letter.to_ascii_uppercase() } else { letter }
    };
    let lines: Vec<Vec<u8>> = (0..library.len())
        .map(|plan| library.plan(plan).trays.iter().map(letter).collect())
        .collect();
    let (text, trays) = (lines.join(&b'\n'), lines[0].len());
    let rules = [
        ("neighbours { tray(width: 4) tray(width: 4) }", "[aA][aA]"),
        ("symmetric { beginning tray(room: dense) }", "(?:^[ABC]|[ABC]$)"),
        (
            "neighbours { tray(width: 4) count x = 0 { tray(width: 8) } tray(width: 4) }",
            "[aA][acAC]*[aA]",
        ),
        ("count x >= 3 { tray(width: 12, room: dense) }", "C.*C.*C"),
    ];
    let compare = |(block, pattern): (&str, &str)| {
        let file = parsed(&format!("prune \"a\" {{ {block} }}"));
        let expected = verdicts(&file, library).rule(0).map(|rule| rule.matches);
        let [in_plan, in_text] = [format!("(?-u){pattern}"), format!("(?m-u){pattern}.*")]
            .map(|it| Regex::new(&it).expect("it is valid"));
        let time =
            |count: &dyn Fn() -> usize| median(|| timed(|| assert_eq!(Some(count()), expected)));
        let by_plan = time(&|| {
            text.chunks(trays + 1).filter(|line| in_plan.is_match(&line[..trays])).count()
        });
        (file, by_plan.min(time(&|| in_text.find_iter(&text).count())))
    };
    rules.map(compare).into()
}
