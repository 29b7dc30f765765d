//! This module carries out `planwright report`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::progress::ProgressDisplay;
use super::target::Force;
use super::{Outcome, input};
use crate::analysis::Analysis;
use crate::base::{Problem, Result, disk};
use crate::space::Limits;
use crate::{publish, review};

/// Write a page of HTML that shows each rule, the plans that it prunes, the findings and the survivors
#[derive(Args)]
#[command(after_help = "Example:\n  planwright report house.rules -o house.html")]
pub struct Report {
    /// The .rules file
    rules: PathBuf,

    /// The file to write; `-` is standard output
    #[arg(short, long, value_name = "FILE.html")]
    output: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    #[command(flatten)]
    force: Force,
}

impl Report {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let target = self.force.target(&self.output, "html");
        if !["html", "htm"].contains(&disk::ending(&target.path).as_str()) {
            let problem =
                Problem::new(format!("{} is no name for a report", self.output.display()));
            return Err(problem
                .hint("use one that ends in `.html`; a browser can print it as PDF")
                .into());
        }
        target.refuse_inputs(self.plans.files().chain([&self.rules]))?;
        target.refuse_other_kinds("a report", publish::is_report)?;
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let origin = self.plans.origin(&file)?;
        let plans = Arc::new(review::Plans::new(input::library(&origin, &file, watch)?));
        let page = watch.during(|proceed| {
            let outcome = review::Outcome::new(file.clone(), None, plans, None, proceed)?;
            let analysis = Analysis::new(file, None, Limits::default(), proceed)?;
            let title = self.rules.file_name().unwrap_or_default().to_string_lossy();
            Ok(publish::report(&title, &origin, &outcome, &analysis))
        })?;
        target.write(page.as_bytes())
    }
}
