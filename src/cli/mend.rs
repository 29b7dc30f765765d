//! This module carries out `planwright mend`.

use std::path::PathBuf;

use clap::Args;

use super::output::{Format, line};
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::Result;
use crate::engine::Program;
use crate::review::explain;
use crate::space::{KeptPlans, Limits};

/// Find the kept plans of the whole space that differ from one plan in the fewest trays
#[derive(Args)]
#[command(after_help = "Example:\n  planwright mend house.rules mine --plans sketch.csv")]
pub struct Mend {
    /// The .rules file
    rules: PathBuf,
    /// The id of a plan in the library, or else of a pinned plan
    plan_id: String,
    /// How many plans to show
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = input::up_to(1000))]
    top: usize,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    plans: input::NamedPlans,
}

impl Mend {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::rules_about_trays(&self.rules)?;
        let plan = self.plans.find_one(self.plan_id, &file, watch)?;
        let nearest = watch.during(|proceed| {
            KeptPlans::new(&file, None, Limits::default(), proceed)?.nearest(
                &plan.trays,
                self.top,
                proceed,
            )
        })?;
        if !nearest.is_exact {
            output::note(
                "The rules are too intricate to search the whole space, so a nearer plan may exist.",
            );
        } else if nearest.plans.is_empty() {
            output::note("No plan of the space is kept.");
        }
        let program = Program::new(&file);
        let (broken, objection) = (
            explain::broken(&file, &explain::verdicts(&program, file.rules.len(), &plan)),
            file.space().objection(&plan),
        );
        output::print(|out| {
            if let Format::Table = self.format {
                let state = if broken.is_empty() && objection.is_none() {
                    "is kept as it is."
                } else {
                    "needs mending:"
                };
                line(out, 0, &format!("{} ({}) {state}", plan.id, plan.size_words(file.unit())))?;
                evidence::reasons(out, &file, &program, &broken, &plan)?;
                objection
                    .iter()
                    .try_for_each(|objection| line(out, 1, &format!("The space: {objection}.")))?;
            }
            evidence::related(
                out,
                self.format,
                &file,
                &plan,
                &nearest.plans,
                &[("exact", nearest.is_exact)],
            )
        })?;
        Ok(Outcome::Done)
    }
}
