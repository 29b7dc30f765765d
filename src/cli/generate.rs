//! `planwright generate`

use std::path::PathBuf;

use clap::Args;

use super::check::Checked;
use super::progress::Watch;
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

    /// The file to write, ending in .plans, .jsonl or .json
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    /// Write only the plans that no rule prunes
    #[arg(long)]
    kept: bool,
}

impl Generate {
    pub fn run(self, watch: &Watch) -> Result<Outcome> {
        let format = Format::of(&self.output)?;
        let origin = self.plans.origin();
        output::spare(&self.output, &self.rules)?;
        if let Origin::File(plans) = &origin {
            output::spare(&self.output, plans)?;
        }
        let file = input::finished_rules(&self.rules)?;
        let written = watch.during(|proceed| {
            let library = if self.kept {
                let checked = Checked::new(file, &origin, proceed)?;
                checked.library.subset(&checked.verdicts.kept, proceed)?
            } else {
                origin.library(&file, proceed)?
            };
            format.write(&self.output, &library, proceed).map(|()| library.len())
        })?;
        output::say(format_args!(
            "wrote {} to {}",
            words::counted(written, "plan"),
            self.output.display()
        ));
        Ok(Outcome::Done)
    }
}
