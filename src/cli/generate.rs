//! `planwright generate`

use std::path::PathBuf;

use clap::Args;

use super::check::Checked;
use super::{Outcome, input, output};
use crate::base::{Result, words};
use crate::plan::Format;
use crate::space::Origin;

/// Write a library of plans
#[derive(Args)]
#[command(
    after_help = "Example:\n  planwright generate house.rules -o plans.jsonl --count 5000 --kept"
)]
pub struct Generate {
    /// The .rules file
    rules: PathBuf,

    /// The file to write, ending in .jsonl or .json
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    /// Write only the plans that no rule prunes
    #[arg(long)]
    kept: bool,
}

impl Generate {
    pub fn run(self) -> Result<Outcome> {
        let format = Format::of(&self.output)?;
        let origin = self.plans.origin();
        output::spare(&self.output, &self.rules)?;
        if let Origin::File(plans) = &origin {
            output::spare(&self.output, plans)?;
        }
        let checked = Checked::new(input::finished_rules(&self.rules)?, &origin)?;
        let chosen: Vec<usize> =
            if self.kept { checked.kept().collect() } else { (0..checked.library.len()).collect() };
        format.write(&self.output, chosen.iter().map(|&index| checked.library.plan(index)))?;
        output::say(format_args!(
            "wrote {} to {}",
            words::counted(chosen.len(), "plan"),
            self.output.display()
        ));
        Ok(Outcome::Done)
    }
}
