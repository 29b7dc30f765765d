//! This module carries out `planwright house`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::progress::ProgressDisplay;
use super::target::Writing;
use super::{Outcome, input, output};
use crate::base::{Problem, Result, disk};
use crate::house::Designer;
use crate::plan::floors;
use crate::publish::{self, Medium};
use crate::review::explain;
use crate::rule::Step;

/// Write the house of one plan, for a BIM tool, a viewer or a printer
#[derive(Args)]
#[command(after_help = "Example:\n  planwright house house.rules p17 -o p17.ifc")]
pub struct OneHouse {
    /// The .rules file
    rules: PathBuf,
    /// The plan's id, as `houses` prints it
    #[arg(value_name = "PLAN_ID")]
    plan: String,
    /// The file to write, ending in .ifc, .glb, .dxf, .pdf, .svg, .png or .json; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    plans: input::NamedPlans,
    #[command(flatten)]
    writing: Writing,
}

impl OneHouse {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let target = self.writing.target(&self.output, "json")?;
        let medium = publish::house_medium(&target.path)?;
        target.refuse_inputs(self.plans.files().chain([&self.rules]))?;
        let is_house = |path: &_| floors::is_written(path) && disk::has_key(path, &["levels"]);
        target.refuse_other_kinds("a house", |path| {
            medium.map_or_else(|| is_house(path), |medium: Medium| medium.has_written(path))
        })?;
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let designer = Designer::new(&file)?;
        let plan = self.plans.find_one(self.plan, &file, watch)?;
        let pruning = explain::pruning(
            &file,
            &explain::verdicts(designer.program(Step::Plans), file.rules.len(), &plan),
        );
        if !pruning.is_empty() {
            output::note(&format!("{} is pruned by {}.", plan.id, file.names(&pruning)));
        }
        let house = designer
            .design(&plan, None)
            .house
            .map_err(|reason| Problem::new(format!("{} gives no house, as {reason}", plan.id)))?;
        target.write(&publish::house(&house, medium)?)
    }
}
