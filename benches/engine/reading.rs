//! A whole `check` of a file of plans, beside other tools that only load it.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use calamine::{Reader, Xlsx};
use planwright::internals::{ALWAYS, Dialect, Format, Length, Library, Measure, thousands};
use tempfile::TempDir;

use crate::oracle::random::Random;
use crate::process::{self, ALL_CORES};
use crate::table::{Table, Target, alternating, timed};
use crate::{MILLION, SAMPLES, library, verdicts};

const TRAYS: usize = 9;
const MOST_MEGABYTES: f64 = 150.0;

pub fn reading(table: &mut Table) {
    let (usual, mut tools) = (library(&format!("trays: {TRAYS}"), 150_000), Tools::start());
    let measured = with_measured_widths(&usual, 50_000);
    for (name, ending, plans, most) in [
        ("plans", "csv", &usual, 0.5),
        ("plans", "jsonl", &usual, 0.5),
        ("plans", "json", &usual, 0.5),
        ("plans with measured widths", "csv", &measured, 1.5),
    ] {
        let file = PlanFile::new(ending, plans);
        let rows = plans.len() * if ending == "csv" { TRAYS } else { 1 };
        let tool = ["Polars", "DuckDB"].into_iter().min_by_key(|tool| {
            // The first run loads the tool itself.
            tools.load(tool, &file, rows).min(tools.load(tool, &file, rows))
        });
        let tool = tool.expect("there are two");
        let [ours, theirs] = alternating(|| [file.check(), tools.load(tool, &file, rows)]);
        let measure = format!("{} {name} in `.{ending}`, beside {tool}", thousands(plans.len()));
        table.share(&measure, ours, theirs, Target::AtMost(most));
    }

    let [facts, lines] = ["pl", "jsonl"].map(|ending| PlanFile::new(ending, &usual));
    let [ours, of_lines] = alternating(|| [facts.check(), lines.check()]);
    table.share("150,000 plans in `.pl`, beside our own `.jsonl`", ours, of_lines, Target::None);

    let file = PlanFile::new("xlsx", &library(&format!("trays: {TRAYS}"), 20_000));
    let [ours, theirs] = alternating(|| [file.check(), timed(|| with_calamine(&file, 20_000))]);
    table.share("20,000 plans in `.xlsx`, beside `calamine`", ours, theirs, Target::AtMost(1.25));

    let million = library(&format!("trays: {TRAYS}"), MILLION);
    let measured = with_measured_widths(&million, MILLION);
    let usual = ["plans", "csv", "pl", "jsonl", "json"].map(|ending| ("", ending, &million));
    for (name, ending, plans) in
        usual.into_iter().chain([(" with measured widths", "csv", &measured)])
    {
        let file = PlanFile::new(ending, plans);
        let cost = process::cost(ALL_CORES, SAMPLES, &file.arguments());
        table.cost_within(&format!("a million plans{name} in `.{ending}`"), &cost, MOST_MEGABYTES);
    }
}

/// Each width is one of the 11,000 thousandths from 3 to 14.
fn with_measured_widths(library: &Library, plans: usize) -> Library {
    let mut random = Random::new(1);
    let measured = (0..plans).map(|plan| library.plan(plan)).map(|mut plan| {
        for tray in &mut plan.trays {
            tray[Measure::WIDTH] = Length::of(random.within(3000..=13_999) as f64 / 1000.0);
        }
        plan
    });
    Library::of_plans(library.schema(), measured)
}

/// This file is in the system's cache, having just been written.
struct PlanFile {
    _folder: TempDir,
    path: PathBuf,
    /// `check` has to print this.
    counts: String,
}

impl PlanFile {
    fn new(ending: &str, library: &Library) -> Self {
        let folder = tempfile::tempdir().expect("there is a place for files");
        let path = folder.path().join("a").with_extension(ending);
        let format = Format::of(&path).expect("the ending is known");
        format.write(&path, library, &Dialect::default(), ALWAYS).expect("the plans are written");
        let kept = verdicts(&planwright::internals::parsed(SAMPLES), library).kept_count;
        let counts = format!("{} plans: {} kept", thousands(library.len()), thousands(kept));
        Self { _folder: folder, path, counts }
    }

    fn arguments(&self) -> [&str; 3] {
        ["check", "--plans", self.path.to_str().expect("the path is text")]
    }

    fn check(&self) -> Duration {
        timed(|| assert!(process::printed(SAMPLES, &self.arguments()).contains(&self.counts)))
    }
}

/// It only steps through the cells, which is the least that the crate can be asked to do.
fn with_calamine(file: &PlanFile, plans: usize) {
    let mut book: Xlsx<_> = calamine::open_workbook(&file.path).expect("it is a workbook");
    let sheet = book.sheet_names().remove(0);
    let mut cells = book.worksheet_cells_reader(&sheet).expect("it has that sheet");
    let last = std::iter::from_fn(|| cells.next_cell().expect("it is sound")).last();
    assert_eq!(last.map(|cell| cell.get_position().0 as usize), Some(plans * TRAYS));
}

/// This is a Python that waits to be told what to load.
struct Tools(Child);

impl Tools {
    fn start() -> Self {
        let mut python = Command::new("python3");
        python.args(["-c", include_str!("load.py")]).stdin(Stdio::piped()).stdout(Stdio::piped());
        Self(python.spawn().expect("python3 starts"))
    }

    fn load(&mut self, tool: &str, file: &PlanFile, rows: usize) -> Duration {
        const MISSING: &str = "`pip install polars duckdb` first";
        let (input, output) =
            self.0.stdin.as_mut().zip(self.0.stdout.as_mut()).expect("both are piped");
        writeln!(input, "{tool} {}", file.path.display()).expect(MISSING);
        let answer = BufReader::new(output).lines().next().and_then(Result::ok).expect(MISSING);
        let (found, seconds) = answer.split_once(' ').expect("it prints two figures");
        assert_eq!(found.parse(), Ok(rows), "{tool}");
        Duration::from_secs_f64(seconds.parse().expect("it prints seconds"))
    }
}

impl Drop for Tools {
    fn drop(&mut self) {
        let _ = self.0.wait();
    }
}
