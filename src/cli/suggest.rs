//! This module carries out `planwright suggest`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::check::Checked;
use super::output::{Format, json_line, line};
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::{Problem, Result};
use crate::plan;
use crate::rule::{RuleFile, sentence};
use crate::space::Count;
use crate::suggest::{Suggestion, Suggestions};

/// Questions and rivals are judged on a few thousand kept plans, so a whole million is not needed.
const USUAL_PLANS: usize = 100_000;

/// Suggest the simplest rules that prune the plans pinned as pruned, and none pinned as kept
#[derive(Args)]
#[command(
    after_help = "The library has 100000 plans here, unless --count says otherwise.\n\nExample:\n  planwright suggest house.rules --format table"
)]
pub struct Suggest {
    /// The .rules file
    rules: PathBuf,
    /// Print instead the plan that best tells the candidates apart, as a line of JSON
    #[arg(long, conflicts_with = "format")]
    next: bool,
    /// How to print the rules
    #[arg(long, value_enum, default_value_t = Format::Json)]
    format: Format,
    #[command(flatten)]
    plans: input::Plans,
}

impl Suggest {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::finished_rules(&self.rules)?;
        if file.style.is_some() {
            return Err(Problem::new("these rules are about the rooms of a style")
                .hint("this command needs plans of trays, or floor plans")
                .into());
        }
        let origin = self.plans.origin_in(&self.plans.host(&file)?, USUAL_PLANS);
        let Checked { library, verdicts, .. } = Checked::new(&origin, file.clone(), watch)?;
        let found =
            watch.during(|proceed| Suggestions::new(&file, &library, &verdicts.kept, proceed))?;
        if self.next {
            match found.questions.first() {
                Some(plan) => output::print(|out| json_line(out, &plan::to_json(plan)))?,
                None => output::note("No kept plan is left to ask about."),
            }
            return Ok(Outcome::Done);
        }
        output::notes(&found.shortfall(&file));
        if !found.rules.is_empty() {
            let shares = watch.during(|proceed| found.shares(&file, None, proceed))?;
            let mut rules = found.rules.iter().zip(&shares.pruned);
            output::print(|out| {
                rules.try_for_each(|(rule, pruned)| {
                    self.print(out, &file, rule, found.unexplained, [pruned, &shares.space])
                })
            })?;
        }
        Ok(Outcome::Done)
    }

    fn print(
        &self,
        out: &mut dyn Write,
        file: &RuleFile,
        suggestion: &Suggestion,
        unexplained: usize,
        [pruned, space]: [&Count; 2],
    ) -> io::Result<()> {
        let Suggestion { rule, explains, .. } = suggestion;
        let sentence = sentence::sentence(rule, file.terms()).to_string();
        if let Format::Json = self.format {
            let object = json!({"rule": rule.to_string().trim_end(), "sentence": sentence, "explains": explains, "unexplained": unexplained});
            return json_line(
                out,
                &evidence::with_counts(object, [("prunes", pruned), ("space", space)]),
            );
        }
        let effect = format!(
            "It prunes {explains} of the {unexplained} unwanted plans, and {} of the {}.",
            pruned.share_of(space),
            if file.has_floors() { "library" } else { "space" }
        );
        sentence
            .lines()
            .chain([&*effect])
            .try_for_each(|text| line(out, 0, &format!("# {text}")))?;
        rule.to_string().lines().chain([""]).try_for_each(|text| line(out, 0, text))
    }
}
