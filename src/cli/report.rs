//! This module carries out `planwright report`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::progress::ProgressDisplay;
use super::target::Force;
use super::{Outcome, input};

use crate::base::{Problem, Result, disk};

use crate::{publish, review};

/// Write a page of HTML that shows each rule and the plans that it prunes, or the failures of floor plans as BCF
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright report house.rules -o house.html\n  planwright report homes.rules --plans model.ifc -o failures.bcf"
)]
pub struct Report {
    /// The .rules file
    rules: PathBuf,

    /// The file to write, ending in .html or .bcf; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    #[command(flatten)]
    force: Force,
}

impl Report {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let target = self.force.target(&self.output, "html");
        let is_bcf = ["bcf", "bcfzip"].contains(&disk::ending(&target.path).as_str());
        if !is_bcf && !["html", "htm"].contains(&disk::ending(&target.path).as_str()) {
            let problem =
                Problem::new(format!("{} is no name for a report", self.output.display()));
            return Err(problem
                .hint(
                    "use one that ends in `.html`, which a browser can print as PDF, or in `.bcf`",
                )
                .into());
        }
        target.refuse_inputs(self.plans.files().chain([&self.rules]))?;
        target.refuse_other_kinds(
            "a report",
            if is_bcf { publish::is_bcf } else { publish::is_report },
        )?;
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let origin = self.plans.origin(&file)?;
        let plans = Arc::new(review::Plans::new(input::library(&origin, &file, watch)?));
        let page = watch.during(|proceed| {
            let outcome = review::Outcome::new(file.clone(), None, plans, None, proceed)?;
            if is_bcf {
                return publish::bcf(&outcome, proceed);
            }
            let title = self.rules.file_name().unwrap_or_default().to_string_lossy();
            publish::report(&title, &origin, &outcome, None, proceed).map(String::into_bytes)
        })?;
        target.write(&page)
    }
}
