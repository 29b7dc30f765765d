//! This module carries out `planwright generate`.

use std::path::PathBuf;

use clap::Args;

use super::check::Checked;
use super::progress::ProgressDisplay;
use super::target::Writing;
use super::{Outcome, input, output};
use crate::base::{Result, words};
use crate::plan::Format;
use crate::space::Sampling;

/// Write a library of plans
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright generate house.rules -o plans.jsonl --count 5000\n  planwright generate house.rules --plans all.xlsx --kept -o survivors.xlsx"
)]
pub struct Generate {
    /// The .rules file
    rules: PathBuf,

    /// The file to write, ending in .csv, .tsv, .xlsx, .pl, .jsonl, .json or .plans; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    /// Write only the plans that no rule prunes
    #[arg(long)]
    kept: bool,

    #[command(flatten)]
    writing: Writing,
}

impl Generate {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let target = self.writing.target(&self.output, "jsonl")?;
        let format = Format::of(&target.path)?;
        target.refuse_inputs(self.plans.files().chain([&self.rules]))?;
        let file = input::finished_rules(&self.rules)?;
        target.refuse_other_kinds("a file of plans", |path| {
            format.has_written(path, file.schema())
        })?;
        let host = self.plans.host(&file)?;
        let origin = self.plans.origin_in(&host, Sampling::default().count);
        let dialect = file.dialect(host.vocabulary);
        let library = if self.kept {
            let checked = Checked::new(&origin, file, watch)?;
            target.refuse_inputs(&checked.library.included)?;
            watch.during(|proceed| checked.library.subset(&checked.verdicts.kept, proceed))?
        } else {
            input::library(&origin, &file, watch)?
        };
        target.refuse_inputs(&library.included)?;
        watch.during(|proceed| {
            target.write_with(|out| format.write_to(out, &library, &dialect, proceed))
        })?;
        output::say(format_args!(
            "wrote {} to {}",
            words::counted(library.len(), "plan"),
            target.name()
        ));
        Ok(Outcome::Done)
    }
}
