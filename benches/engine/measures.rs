//! Rules in feet and square feet, and the search for the best plans.

use std::fs;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use planwright::internals::{
    ALWAYS, EXAMPLE, Feature, Library, Measure, Origin, Outcome, Plans, Sampling, parsed,
};

use crate::process::{self, ALL_CORES};
use crate::table::{Table, Target, median, timed};
use crate::{MILLION, evaluation, library, verdicts, with_trays};

const AREA: usize = 1800;
const FRAME: Duration = Duration::from_micros(16_667);

pub fn measures(table: &mut Table) {
    let rule = |limit| parsed(&format!("prune \"a\" {{ total area x > {limit} {{ tray() }} }}"));
    let (file, nine) = (rule(AREA), library("trays: 9", MILLION));
    let (ours, (matches, theirs)) = (evaluation(&file, &nine), polars(&nine));
    assert_eq!(verdicts(&file, &nine).rule(0).map(|rule| rule.matches), Some(matches));
    table.share(
        "a rule on total area, one thread, beside Polars",
        ours,
        theirs,
        Target::AtMost(0.2),
    );

    let many = evaluation(&file, &library("trays: 9", 10 * MILLION));
    table.share("the same on ten times the plans", many, ours, Target::None);
    let [short, long] = [6, 60]
        .map(|trays| evaluation(&rule(200 * trays), &library(&format!("trays: {trays}"), MILLION)));
    table.share("the same on 60 trays, beside 6", long, short, Target::None);

    table.share(
        "new counts after a threshold moves, beside a frame",
        moved_threshold(),
        FRAME,
        Target::AtMost(2.0),
    );

    let times = |trays| {
        ["best", "analyse"].map(|command| {
            process::cost(ALL_CORES, &with_trays(EXAMPLE.text, 3..=trays), &[command])
        })
    };
    let [best, analyse] = times(16);
    table.share(
        "`best` of the example at 3 to 16 trays, beside `analyse`",
        best.time,
        analyse.time,
        Target::AtMost(2.0),
    );
    let [best, analyse] = times(64);
    table.cost("`analyse` it at 3 to 64 trays", &analyse);
    table.cost("`best` at 3 to 64 trays", &best);
}

/// How long the editor's work takes when the example's limit on area moves.
fn moved_threshold() -> Duration {
    let file = Arc::new(parsed(EXAMPLE.text));
    let moved = Arc::new(parsed(&EXAMPLE.text.replace("x < 1600", "x < 1250")));
    let library = Origin::Space(Sampling::default()).library(&file, ALWAYS).expect("it has plans");
    let plans = Arc::new(Plans::new(library));
    let outcome = |now: &Arc<_>, last: Option<&Outcome>| {
        Outcome::new(Arc::clone(now), Some(file.clone()), plans.clone(), last, ALWAYS)
            .expect("nothing stops it")
    };
    let before = outcome(&file, None);
    assert_ne!(outcome(&moved, Some(&before)).verdicts.kept_count, before.verdicts.kept_count);
    median(|| timed(|| outcome(&moved, Some(&before))))
}

/// How many plans exceed the area, and the time that Polars takes once they are in memory.
fn polars(library: &Library) -> (usize, Duration) {
    let measures = [[Measure::WIDTH].as_slice(), &Feature::ZONES.map(|(_, depth)| depth)].concat();
    let row = |plan: usize| {
        let trays = library.plan(plan).trays;
        let cells =
            trays.iter().flat_map(|tray| measures.iter().map(|&measure| tray[measure].to_string()));
        Vec::from_iter(cells).join(",") + "\n"
    };
    let table = tempfile::NamedTempFile::new().expect("there is a place for files");
    fs::write(&table, String::from_iter((0..library.len()).map(row))).expect("it is written");
    let output = Command::new("python3")
        .args(["-c", include_str!("area.py")])
        .arg(table.path())
        .arg(AREA.to_string())
        .env("POLARS_MAX_THREADS", "1")
        .output()
        .expect("python3 starts");
    let figures: Vec<f64> =
        String::from_utf8_lossy(&output.stdout).split_whitespace().flat_map(str::parse).collect();
    let [count, seconds] = figures[..] else { panic!("`pip install polars` first: {output:?}") };
    (count as usize, Duration::from_secs_f64(seconds))
}
