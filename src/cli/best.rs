//! This module carries out `planwright best`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use serde::Serialize;
use serde_json::Value;

use super::output::{Exact, Format, json_line, line};
use super::progress::ProgressDisplay;
use super::{Outcome, check, evidence, input, output};
use crate::base::Result;
use crate::engine::{self, Program};
use crate::plan;
use crate::review::explain;
use crate::rule::RuleFile;
use crate::space::{Best, Limits, Origin, Wanted};

const MOST: u64 = 10_000;

/// Find the kept plans with the highest scores, among all plans of the space
#[derive(Args)]
#[command(after_help = "Example:\n  planwright best house.rules --top 5 --varied")]
pub struct BestPlans {
    /// The .rules file
    rules: PathBuf,

    /// How many plans to show
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = input::up_to(MOST))]
    top: usize,

    /// Pass over a plan that is the reverse or a near copy of a better one
    #[arg(long)]
    varied: bool,

    /// Rank the plans of this file instead
    #[arg(long, value_name = "FILE")]
    plans: Vec<PathBuf>,

    /// A TOML file with the words that the file of plans uses
    #[arg(long, value_name = "FILE", requires = "plans")]
    host: Option<PathBuf>,

    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// This is the line of JSON for one plan.
#[derive(Serialize)]
struct Line {
    rank: usize,
    score: Exact,
    exact: bool,
    /// These are its `id` and its `trays`, as in a `.jsonl` file.
    #[serde(flatten)]
    plan: Value,
}

impl BestPlans {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::finished_rules(&self.rules)?;
        let wanted = Wanted { count: self.top, is_varied: self.varied };
        let best = match self.plans {
            paths if paths.is_empty() => {
                watch.during(|proceed| Best::in_space(&file, wanted, Limits::default(), proceed))?
            }
            paths => {
                let origin =
                    Origin::Files(paths, input::host(self.host.as_deref(), &file)?.vocabulary);
                let check::Checked { library, verdicts, .. } =
                    check::Checked::new(&origin, file.clone(), watch)?;
                watch.during(|proceed| {
                    Best::in_library(&file, &library, &verdicts.kept, wanted, proceed)
                })?
            }
        };
        let notes = [
            (
                !file.has_preferences(),
                "The file has no `prefer` or `avoid` rule, so every plan scores 0.",
            ),
            (best.plans.is_empty() && best.is_exact, "No plan is kept."),
            (
                !best.is_exact,
                "The rules are too intricate to search the whole space, so a better plan may exist.",
            ),
        ];
        output::notes(&Vec::from_iter(
            notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_string()),
        ));
        output::print(|out| match self.format {
            Format::Table => table(out, &file, &best),
            Format::Json => best.plans.iter().zip(1..).try_for_each(|((plan, score), rank)| {
                json_line(
                    out,
                    &Line {
                        rank,
                        score: Exact(*score),
                        exact: best.is_exact,
                        plan: plan::to_json(plan),
                    },
                )
            }),
        })?;
        Ok(Outcome::Done)
    }
}

fn table(out: &mut dyn Write, file: &RuleFile, best: &Best) -> io::Result<()> {
    let (program, unit) = (Program::new(file), file.unit());
    for ((plan, score), rank) in best.plans.iter().zip(1..) {
        if rank > 1 {
            writeln!(out)?;
        }
        let size = plan.size_words(unit);
        line(out, 0, &format!("{rank}. {} ({size}) scores {}.", plan.id, score.grouped()))?;
        for gain in engine::gains(file, &program, plan) {
            line(
                out,
                1,
                &format!("{}: {}", file.name(gain.rule), explain::gain_words(file, gain)),
            )?;
        }
        evidence::trays(out, 1, plan)?;
    }
    Ok(())
}
