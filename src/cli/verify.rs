//! This module carries out `planwright verify`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use serde_json::{Value, json};

use super::output::Format;
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::Result;
use crate::plan::{self, Plan};
use crate::space::Origin;
use crate::verify::{
    Difference, Report, Subject, System, Topic, Trial, USUAL_PATIENCE, USUAL_PLANS,
    USUAL_PLANS_AGAINST,
};

/// Run the export in a real Prolog, compare its answers with Planwright's, and exit 1 if any differs
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright verify house.rules\n  planwright verify house.rules --host host.toml --against old.pl",
    mut_arg("count", |count| count.help("How many plans to generate [default: 20000, or 100000 with --against]"))
)]
pub struct Verify {
    /// The .rules file
    rules: PathBuf,

    #[command(flatten)]
    plans: input::Plans,
    #[command(flatten)]
    step: input::AtStep,

    /// swipl, gprolog, or the path of either; built-in, with the `swipl` feature [default: the first found]
    #[arg(long, value_name = "NAME")]
    engine: Option<String>,

    /// Compare with hand-written rules. This runs the file as a program, with your rights: use only a file that you trust
    #[arg(long, value_name = "OLD.pl")]
    against: Option<PathBuf>,

    /// Verify an earlier export instead of a fresh one. This too runs the file as a program
    #[arg(long, value_name = "FILE.pl", conflicts_with = "against")]
    export: Option<PathBuf>,

    /// How long Prolog may work on one plan before that counts as an endless loop
    #[arg(long, value_name = "SECONDS", default_value_t = USUAL_PATIENCE.as_secs(), value_parser = value_parser!(u64).range(1..=86_400))]
    timeout: u64,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Verify {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let whole = input::finished_rules(&self.rules)?.into();
        let file = self.step.rules(&whole)?;
        let subject = self.against.map(Subject::Old).or(self.export.map(Subject::Export));
        let trial = Trial {
            file: &file,
            host: &self.plans.host(&file)?,
            subject: &subject.unwrap_or(Subject::Rules),
            system: &System::find(self.engine.as_deref())?,
            patience: Duration::from_secs(self.timeout),
        };
        let is_old = trial.subject.is_old();
        let origin = self
            .plans
            .origin_in(trial.host, if is_old { USUAL_PLANS_AGAINST } else { USUAL_PLANS });
        let library = self.step.library(&whole, &origin, watch)?;
        let report = watch.during(|proceed| {
            let mut report = trial.run(&library, usize::MAX, proceed)?;
            if is_old && matches!(origin, Origin::Space(_)) {
                report
                    .differences
                    .iter_mut()
                    .try_for_each(|difference| trial.shorten(difference, proceed))?;
            }
            Ok(report)
        })?;
        report.warnings.iter().for_each(output::say);
        output::print(|out| match self.format {
            Format::Table => text(out, &trial, &report),
            Format::Json => output::json_line(out, &summary(&trial, &report)),
        })?;
        Ok(if report.differing > 0 { Outcome::Differs } else { Outcome::Done })
    }
}

fn text(out: &mut dyn Write, trial: &Trial<'_>, report: &Report) -> io::Result<()> {
    let (file, theirs, is_old) = (trial.file, trial.subject.name(), trial.subject.is_old());
    for difference in &report.differences {
        output::line(out, 0, &difference.sentence(file, &theirs))?;
        for (plan, rules) in difference.examples.iter().take(if is_old { usize::MAX } else { 1 }) {
            let cause = match (difference.topic, &**rules) {
                (Topic::Rule(_) | Topic::Score, _) | (_, []) => String::new(),
                (Topic::Fate, rules) => format!(", pruned by {}", file.names(rules)),
            };
            let length = plan.counted();
            output::line(out, 1, &format!("{} ({length}){cause}:", plan.id))?;
            evidence::trays(out, 2, plan)?;
        }
        writeln!(out)?;
    }
    if let ([only], true) = (&*report.differences, is_old) {
        let (ours, verb) = if only.ours { ("keep", "prunes") } else { ("prune", "keeps") };
        output::line(out, 0, &format!("The drawn rules {ours} no plan that {theirs} {verb}."))?;
    }
    output::line(out, 0, &report.conclusion(trial, &theirs))?;
    report.omission().map_or(Ok(()), |omission| output::line(out, 0, &omission))
}

fn summary(trial: &Trial<'_>, report: &Report) -> Value {
    let example = |(plan, rules): &(Plan, Vec<usize>)| {
        let mut object = plan::to_json(plan);
        object["pruned_by"] = evidence::names(trial.file, rules);
        object
    };
    let difference = |difference: &Difference| {
        let rule = match difference.topic {
            Topic::Rule(rule) => Some(&trial.file.rules[rule].name),
            Topic::Fate | Topic::Score => None,
        };
        json!({
            "rule": rule,
            "drawn": difference.ours,
            "prolog": !difference.ours,
            "plans": difference.plans,
            "examples": difference.examples.iter().map(example).collect::<Vec<_>>(),
        })
    };
    json!({
        "engine": trial.system.title(),
        "plans": report.plans,
        "left_out": report.left_out,
        "differing": report.differing,
        "differences": report.differences.iter().map(difference).collect::<Vec<_>>(),
    })
}
