//! Timing, and the table of results.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use crate::process::Cost;

#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

pub struct Table {
    missed: usize,
}

pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed()
}

/// Of 21 runs, or of as many as fit in three seconds, but at least three.
pub fn median(mut run: impl FnMut() -> Duration) -> Duration {
    alternating(|| [run()])[0]
}

/// Gives the [`median`] of each side. They take turns, so that a busy moment slows them all.
pub fn alternating<const N: usize>(mut run: impl FnMut() -> [Duration; N]) -> [Duration; N] {
    let (start, mut runs) = (Instant::now(), Vec::new());
    while runs.len() < 3 || runs.len() < 21 && start.elapsed().as_secs() < 3 * N as u64 {
        runs.push(run());
    }
    std::array::from_fn(|side| {
        runs.sort_by_key(|run| run[side]);
        runs[runs.len() / 2][side]
    })
}

fn shown(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", figure(seconds)),
        seconds => format!("{} ms", figure(seconds * 1000.0)),
    }
}

fn figure(number: f64) -> String {
    match number {
        10.0.. => planwright::internals::thousands(number.round() as usize),
        1.0.. => format!("{number:.2}"),
        _ => format!("{number:.3}"),
    }
}

impl Table {
    pub fn start() -> Self {
        println!("| measure | Planwright | beside | result | target |\n|---|---|---|---|---|");
        Self { missed: 0 }
    }

    pub fn faster(&mut self, measure: &str, ours: Duration, theirs: Duration, target: Target) {
        self.row(
            measure,
            [shown(ours), shown(theirs)],
            theirs.div_duration_f64(ours),
            "× faster",
            target,
        );
    }

    pub fn share(&mut self, measure: &str, part: Duration, whole: Duration, target: Target) {
        self.row(measure, [shown(part), shown(whole)], part.div_duration_f64(whole), "×", target);
    }

    pub fn memory(&mut self, measure: &str, part: &Cost, whole: &Cost, target: Target) {
        let shown = [part, whole].map(|cost| format!("{} MB", figure(cost.megabytes)));
        self.row(measure, shown, part.megabytes / whole.megabytes, "×", target);
    }

    pub fn score(&mut self, measure: &str, score: f64, target: Target) {
        self.row(measure, Default::default(), score, "", target);
    }

    pub fn beside(&mut self, measure: &str, figures: [f64; 2], target: Target) {
        self.row(measure, figures.map(figure), figures[0], "", target);
    }

    pub fn time(&self, measure: &str, time: Duration) {
        println!("| {measure} | {} | | | |", shown(time));
    }

    pub fn cost(&self, measure: &str, cost: &Cost) {
        println!("| {measure} | {}, {} MB | | | |", shown(cost.time), figure(cost.megabytes));
    }

    pub fn cost_within(&mut self, measure: &str, cost: &Cost, megabytes: f64) {
        self.row(
            measure,
            [shown(cost.time), String::new()],
            cost.megabytes,
            " MB",
            Target::AtMost(megabytes),
        );
    }

    pub fn status(&self) -> ExitCode {
        if self.missed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }

    fn row(
        &mut self,
        measure: &str,
        [ours, theirs]: [String; 2],
        result: f64,
        unit: &str,
        target: Target,
    ) {
        let (target, is_met) = match target {
            Target::AtLeast(least) => (format!("at least {least}"), result >= least),
            Target::AtMost(most) => (format!("at most {most}"), result <= most),
            Target::None => (String::new(), true),
        };
        self.missed += usize::from(!is_met);
        println!(
            "| {measure} | {ours} | {theirs} | {}{unit} | {target}{} |",
            figure(result),
            if is_met { "" } else { ": **missed**" }
        );
    }
}
