//! This module carries out `planwright loosen`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde::Serialize;
use serde_json::Value;

use super::output::{Exact, Format, json_line, line};
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::{Result, words};
use crate::review::loosening::{self, Cost};
use crate::review::{self, Plans};
use crate::rule::RuleFile;

/// Show which rules and thresholds cost the most plans, and what relaxing each brings back
#[derive(Args)]
#[command(after_help = "Example:\n  planwright loosen house.rules")]
pub struct Loosen {
    /// The .rules file
    rules: PathBuf,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    plans: input::Plans,
}

/// This is the line of JSON for one rule, or for several that must be off together.
#[derive(Serialize)]
struct Line {
    rules: Value,
    brings_back: usize,
    thresholds: Vec<MoveLine>,
}

/// This is the JSON for one move of a threshold.
#[derive(Serialize)]
struct MoveLine {
    from: Exact,
    to: Exact,
    brings_back: usize,
}

impl Loosen {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = Arc::new(input::finished_rules(&self.rules)?);
        let plans = Arc::new(Plans::new(input::library(&self.plans.origin(&file)?, &file, watch)?));
        let outcome = watch
            .during(|proceed| review::Outcome::new(file.clone(), None, plans, None, proceed))?;
        let costs = watch.during(|proceed| loosening::costs(&outcome, proceed))?;
        if outcome.plans.library.is_empty() {
            output::note(
                "There are no plans to prune. `planwright analyse` names `generate` rules that contradict each other.",
            );
        }
        output::print(|out| match self.format {
            Format::Json => costs.iter().try_for_each(|cost| json_line(out, &json(&file, cost))),
            Format::Table => {
                let all = words::counted(outcome.plans.library.len(), "plan");
                writeln!(out, "{all}: {} kept", words::thousands(outcome.verdicts.kept_count))?;
                costs.iter().try_for_each(|cost| table(out, &file, cost))
            }
        })?;
        Ok(Outcome::Done)
    }
}

fn json(file: &RuleFile, cost: &Cost) -> Line {
    let moves = cost.thresholds.iter().flat_map(|threshold| {
        threshold.moves.iter().map(|own| MoveLine {
            from: Exact(threshold.now),
            to: Exact(own.to),
            brings_back: own.plans,
        })
    });
    Line {
        rules: evidence::names(file, &cost.rules),
        brings_back: cost.plans,
        thresholds: moves.collect(),
    }
}

fn table(out: &mut dyn Write, file: &RuleFile, cost: &Cost) -> io::Result<()> {
    let names = words::list(cost.rules.iter().map(|&rule| file.name(rule)), "and");
    writeln!(out)?;
    line(
        out,
        0,
        &format!("Switching off {names} brings back {}.", words::counted(cost.plans, "plan")),
    )?;
    for (threshold, own) in cost
        .thresholds
        .iter()
        .flat_map(|threshold| threshold.moves.iter().map(move |own| (threshold, own)))
    {
        let [from, to] =
            [threshold.now, own.to].map(|number| own.form.label_of(number, file.unit()));
        line(
            out,
            1,
            &format!("Moving its {from} to {to} brings back {}.", words::thousands(own.plans)),
        )?;
    }
    Ok(())
}
