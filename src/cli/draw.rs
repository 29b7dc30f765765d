//! This module carries out `planwright draw`.

use std::path::PathBuf;

use clap::Args;

use super::progress::ProgressDisplay;
use super::target::Writing;
use super::{Outcome, input, output};
use crate::base::{Problem, Result, words};
use crate::engine::{Detail, Verdicts};
use crate::plan::Plan;
use crate::publish::Medium;
use crate::rule::RuleFile;

const USUAL_PLANS: usize = 12;

/// Draw rules and plans as SVG, PNG or PDF, or plans as DXF at true scale
#[derive(Args)]
#[command(
    after_help = "With nothing chosen, it draws all the rules, or as DXF the first kept plans.

Examples:
  planwright draw house.rules -o rules.svg
  planwright draw house.rules -o why.png --rule \"Dense room at an end\" --plan p42
  planwright draw house.rules -o survivors.dxf --kept --first 20"
)]
pub struct Draw {
    /// The .rules file
    rules: PathBuf,

    /// The file to write, ending in .svg, .png, .pdf or .dxf; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// Draw this rule, and outline its trays in any plans; may be repeated
    #[arg(long, value_name = "NAME")]
    rule: Vec<String>,

    /// Draw this plan of the library, or this pinned plan; may be repeated
    #[arg(long, value_name = "ID", conflicts_with_all = ["kept", "first"])]
    plan: Vec<String>,

    /// Draw the first plans that no rule prunes
    #[arg(long)]
    kept: bool,

    /// Draw the first N plans [default with --kept or --plans: 12]
    #[arg(long, value_name = "N", value_parser = input::up_to(10_000))]
    first: Option<usize>,

    #[command(flatten)]
    plans: input::Plans,

    #[command(flatten)]
    writing: Writing,
}

impl Draw {
    pub fn run(mut self, watch: &ProgressDisplay) -> Result<Outcome> {
        let inputs = self.plans.files().chain([&self.rules]);
        let (target, medium) = self.writing.drawing(&self.output, inputs)?;
        let has_plans = self.kept
            || self.first.is_some()
            || !self.plan.is_empty()
            || self.plans.are_in_a_file();
        self.kept |= !has_plans && self.rule.is_empty() && medium == Medium::Dxf;
        let has_plans = has_plans || self.kept;
        // A draft can be drawn, though not judged.
        let file = if has_plans {
            input::finished_rules(&self.rules)?
        } else {
            input::rules(&self.rules)?
        };
        let rules: Vec<usize> = match &*self.rule {
            [] if !has_plans => (0..file.rules.len()).collect(),
            names => names.iter().map(|name| find_rule(&file, name)).collect::<Result<_>>()?,
        };
        let plans = if has_plans { self.plans(&file, watch)? } else { Vec::new() };
        if rules.is_empty() && plans.is_empty() {
            let lack = if has_plans { "no such plan" } else { "no rule" };
            return Err(Problem::new(format!("there is {lack} to draw")).into());
        }
        target.write(&medium.draw(&file, &rules, &plans)?)
    }

    fn plans(&self, file: &RuleFile, watch: &ProgressDisplay) -> Result<Vec<Plan>> {
        let library = input::library(&self.plans.origin(file)?, file, watch)?;
        if !self.plan.is_empty() {
            return self.plan.iter().map(|id| input::find_plan(id, Some(&library), file)).collect();
        }
        let set = match self.kept {
            true => {
                watch
                    .during(|proceed| {
                        Verdicts::new(file, &library, Detail::ActiveRules, &[], proceed)
                    })?
                    .kept
            }
            false => library.everything(),
        };
        let first = self.first.unwrap_or(USUAL_PLANS);
        if self.first.is_none() && set.count() > first {
            let all = words::counted(set.count(), "plan");
            output::say(format_args!("Drawing the first {first} of {all}; `--first` gives more."));
        }
        Ok(library.members(&set).take(first).map(|plan| library.plan(plan)).collect())
    }
}

fn find_rule(file: &RuleFile, name: &str) -> Result<usize> {
    file.position(name).ok_or_else(|| {
        let hint = match words::closest(name, file.rules.iter().map(|rule| rule.name.as_str())) {
            Some(closest) => format!("did you mean \"{closest}\"?"),
            None => "`planwright check` lists the rules".to_owned(),
        };
        Problem::new(format!("there is no rule \"{name}\"")).hint(hint).into()
    })
}
