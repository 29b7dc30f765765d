//! This module runs Prolog on a library in a real system, and compares its answers with the
//! engine's.
//!
//! A [`system`] runs `driver.pl` on a file of [`questions`]. A [`session`] watches over one such
//! run, and a [`report`] gathers the plans on which the answers differ.

#[cfg(feature = "swipl")]
mod embedded;
mod log;
mod process;
mod questions;
mod report;
mod run;
mod session;
mod shorten;
mod storage;
mod system;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::Duration;

use crate::base::{Error, Problem, Proceed, Progress, Result};
use crate::engine::{Detail, Verdicts};
use crate::plan::Library;
use crate::prolog::{Export, Host};
use crate::rule::RuleFile;
pub use report::{Difference, Report, Topic};
pub use system::System;

/// How many plans are tried, unless the user names a library.
pub const USUAL_PLANS: usize = 20_000;
/// A slip in hand-written rules may touch few plans, and only their fate is asked.
pub const USUAL_PLANS_AGAINST: usize = 100_000;
pub const USUAL_PATIENCE: Duration = Duration::from_secs(10);

/// Each batch loads the program again, and its plans are in memory all at once.
const BATCH: std::ops::RangeInclusive<usize> = 500..=50_000;

/// The subject is the Prolog that is run.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Subject {
    /// The rules, exported now.
    Rules,
    /// An earlier export. It too is asked about each rule.
    Export(PathBuf),
    /// Hand-written rules. They are asked only whether a plan is pruned.
    Old(PathBuf),
}

/// A trial says which rules are compared with which Prolog, and in which system.
#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub file: &'a RuleFile,
    pub host: &'a Host,
    pub subject: &'a Subject,
    pub system: &'a System,
    /// How long Prolog may work on one plan.
    pub patience: Duration,
}

impl Subject {
    pub fn is_old(&self) -> bool {
        matches!(self, Self::Old(_))
    }

    pub fn name(&self) -> String {
        match self {
            Self::Rules => "the export".to_owned(),
            Self::Export(path) | Self::Old(path) => path.display().to_string(),
        }
    }
}

impl Trial<'_> {
    /// On the first plans of the library, up to `most`.
    pub fn run(&self, library: &Library, most: usize, proceed: Proceed<'_>) -> Result<Report> {
        let export = match self.subject {
            Subject::Rules => Some(Export::new(self.file, self.host)?.text),
            Subject::Export(_) | Subject::Old(_) => None,
        };
        let compare = |host: &Host| {
            Trial { host, ..*self }.compare(export.as_deref(), library, most, proceed)
        };
        if self.subject.is_old() {
            storage::with_advice(self, compare)
        } else {
            storage::both_ways(self.host, compare)
        }
    }

    /// One run, with the plans in the words of this trial's host.
    fn compare(
        &self,
        export: Option<&str>,
        library: &Library,
        most: usize,
        proceed: Proceed<'_>,
    ) -> Result<Report> {
        let verdicts = Verdicts::new(self.file, library, Detail::ActiveRules, &[], proceed)?;
        let (total, workers) = (library.len().min(most), self.system.workers());
        let size = total.div_ceil(workers).clamp(*BATCH.start(), *BATCH.end());

        let (next, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let (tally, failure) = (Mutex::new(report::Tally::default()), OnceLock::<Error>::new());
        let advance = |plans: usize| {
            let done = done.fetch_add(plans, Ordering::Relaxed) + plans;
            failure.get().cloned().map_or(Ok(()), Err)?;
            proceed(Progress { doing: "Running Prolog", done, total })
        };
        let work = || -> Result<()> {
            let starts = std::iter::repeat_with(|| next.fetch_add(size, Ordering::Relaxed));
            for start in starts.take_while(|&start| start < total) {
                let plans = start..total.min(start + size);
                let answers = session::ask(self, export, library, plans, &advance)?;
                tally.lock().expect("no worker panics").add(self, library, &verdicts, answers);
            }
            Ok(())
        };
        // These threads mostly wait, so they are kept out of the pool that does the counting.
        thread::scope(|scope| {
            for _ in 0..workers {
                scope.spawn(|| work().or_else(|error| failure.set(error)).ok());
            }
        });
        failure.into_inner().map_or(Ok(()), Err)?;

        let report = tally.into_inner().expect("no worker panics").report(self, library, &verdicts);
        match (report.plans, &report.without_word) {
            (0, Some(value)) => Err(Problem::new(format!(
                "no plan can be put in the host's words, which have none for `{value}`"
            ))
            .hint("add the missing words under `[values]` in the host file")
            .into()),
            (0, None) => Err(Problem::new("there are no plans to verify on").into()),
            _ => Ok(report),
        }
    }
}
