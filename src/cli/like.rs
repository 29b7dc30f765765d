//! This module carries out `planwright like`.

use std::path::PathBuf;

use clap::Args;

use super::check::Checked;
use super::output::{Format, line};
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::Result;
use crate::review;

/// Find the kept plans of the library that look most like one plan
#[derive(Args)]
#[command(after_help = "Example:\n  planwright like house.rules p42 --top 5")]
pub struct Like {
    /// The .rules file
    rules: PathBuf,
    /// The id of a plan in the library, or else of a pinned plan
    plan_id: String,
    /// How many plans to show
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = input::up_to(10_000))]
    top: usize,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    plans: input::Plans,
}

impl Like {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::rules_about_trays(&self.rules)?;
        let Checked { library, verdicts, .. } =
            Checked::new(&self.plans.origin(&file)?, file.clone(), watch)?;
        let plan = input::find_plan(&self.plan_id, Some(&library), &file)?;
        let others = watch.during(|proceed| {
            review::most_like(&plan, &library, &verdicts.kept, self.top, proceed)
        })?;
        if others.is_empty() {
            output::note("No other plan of the library is kept.");
        }
        output::print(|out| {
            if let Format::Table = self.format {
                line(
                    out,
                    0,
                    &format!("Most like {} ({}):", plan.id, plan.size_words(file.unit())),
                )?;
            }
            evidence::related(out, self.format, &file, &plan, &others, &[])
        })?;
        Ok(Outcome::Done)
    }
}
