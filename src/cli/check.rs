//! This module carries out `planwright check`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use serde::Serialize;

use super::output::{Exact, Format, json_line};
use super::progress::ProgressDisplay;
use super::{Outcome, input, output, signals};
use crate::base::{Result, words};
use crate::engine::{Detail, RuleVerdict, Scores, Verdicts};
use crate::plan::Library;
use crate::review::{PinCheck, Pins};
use crate::rule::{Pin, Rule, RuleFile};
use crate::space::Origin;

/// Show what each rule matches and prunes, and exit 1 if a pin is broken
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright check house.rules --plans plans.jsonl --each\n  planwright check homes.rules --plans projects/ --fail-on-pruned"
)]
pub struct Check {
    /// The .rules file
    rules: PathBuf,

    #[command(flatten)]
    plans: input::Plans,
    #[command(flatten)]
    step: input::AtStep,

    /// How to print the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Print a line of JSON for each plan, instead of a summary
    #[arg(long)]
    each: bool,
    /// Also exit 1 if any plan is pruned
    #[arg(long)]
    fail_on_pruned: bool,
}

impl Check {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let whole = Arc::new(input::finished_rules(&self.rules)?);
        let file = RuleFile::clone(&*self.step.rules(&whole)?);
        let checked = Checked::of(
            self.step.library(&whole, &self.plans.origin(&whole)?, watch)?,
            file,
            watch,
        )?;
        let Checked { file, library, verdicts, .. } = &checked;
        let scores =
            || watch.during(|proceed| Scores::new(file, &verdicts.program, library, proceed));
        let scores = (self.each && file.has_preferences()).then(scores).transpose()?;
        output::print(|out| match self.format {
            _ if self.each => checked.each(out, scores.as_ref()),
            Format::Table => checked.table(out),
            Format::Json => json_line(out, &checked.summary()),
        })?;
        if self.each && signals::was_received() {
            return Ok(Outcome::Stopped);
        }
        if self.each || matches!(self.format, Format::Json) {
            checked.broken_pins().for_each(output::say);
        }
        let fails = self.fail_on_pruned && verdicts.kept_count < library.len();
        Ok(if fails || checked.pins.broken().next().is_some() {
            Outcome::Differs
        } else {
            Outcome::Done
        })
    }
}

/// These are rules, and what they do to a library.
pub struct Checked {
    file: RuleFile,
    pub library: Library,
    pub verdicts: Verdicts,
    pins: Pins,
}

/// This is the JSON that `check` prints.
#[derive(Serialize)]
struct Summary<'a> {
    plans: usize,
    kept: usize,
    rules: Vec<RuleSummary<'a>>,
    pins: Vec<PinSummary<'a>>,
}

/// This is the JSON for one pin.
#[derive(Serialize)]
struct PinSummary<'a> {
    id: &'a str,
    must_be: &'a str,
    broken: bool,
    pruned_by: Vec<&'a str>,
}

/// This is the JSON for one rule.
#[derive(Serialize)]
struct RuleSummary<'a> {
    name: &'a str,
    kind: &'a str,
    matches: usize,
    prunes: usize,
    prunes_alone: usize,
}

/// This is the line of JSON for one plan.
#[derive(Serialize)]
struct PlanLine<'a> {
    id: &'a str,
    kept: bool,
    matches: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<Exact>,
}

impl Checked {
    pub fn new(origin: &Origin, file: RuleFile, watch: &ProgressDisplay) -> Result<Self> {
        Self::of(input::library(origin, &file, watch)?, file, watch)
    }

    fn of(library: Library, file: RuleFile, watch: &ProgressDisplay) -> Result<Self> {
        watch.during(|proceed| {
            let verdicts = Verdicts::new(&file, &library, Detail::ActiveRules, &[], proceed)?;
            Ok(Self { pins: Pins::new(&file, None, proceed)?, file, library, verdicts })
        })
    }

    fn rules(&self) -> impl Iterator<Item = (&Rule, &RuleVerdict)> {
        self.file.active().filter_map(|(index, rule)| Some((rule, self.verdicts.rule(index)?)))
    }

    fn broken_pins(&self) -> impl Iterator<Item = String> {
        let line = |(pin, check): (&Pin, &PinCheck)| {
            format!(
                "broken pin: {} must be {}, but {}",
                pin.plan.id,
                pin.must_be.word(),
                check.cause(&self.file)
            )
        };
        self.pins.broken().map(line).map(|line| words::printable(&line))
    }

    fn summary(&self) -> Summary<'_> {
        let rules = self.rules().map(|(rule, verdict)| RuleSummary {
            name: &rule.name,
            kind: rule.kind.word(),
            matches: verdict.matches,
            prunes: verdict.prunes,
            prunes_alone: verdict.prunes_alone,
        });
        let pins = self.file.pins.iter().zip(&self.pins.checks).map(|(pin, check)| PinSummary {
            id: &pin.plan.id,
            must_be: pin.must_be.word(),
            broken: check.is_broken,
            pruned_by: check
                .pruned_by
                .iter()
                .map(|&rule| self.file.rules[rule].name.as_str())
                .collect(),
        });
        Summary {
            plans: self.library.len(),
            kept: self.verdicts.kept_count,
            rules: rules.collect(),
            pins: pins.collect(),
        }
    }

    /// When it is stopped, the last line is still whole.
    fn each(&self, out: &mut dyn Write, scores: Option<&Scores>) -> io::Result<()> {
        self.library
            .slots()
            .iter()
            .enumerate()
            .take_while(|_| !signals::was_received())
            .try_for_each(|(index, &slot)| {
                let matching = self.rules().filter(|(_, verdict)| verdict.matching.contains(slot));
                let matches = matching.map(|(rule, _)| rule.name.as_str()).collect();
                json_line(
                    out,
                    &PlanLine {
                        id: &self.library.ids.get(index),
                        kept: self.verdicts.kept.contains(slot),
                        matches,
                        score: scores.map(|scores| Exact(scores.of(slot))),
                    },
                )
            })
    }

    pub fn table(&self, out: &mut dyn Write) -> io::Result<()> {
        let Summary { plans, kept, rules, pins } = self.summary();
        let row = |rule: &RuleSummary| {
            let [matches, prunes, alone] =
                [rule.matches, rule.prunes, rule.prunes_alone].map(words::thousands);
            vec![words::printable(rule.name), rule.kind.to_owned(), matches, prunes, alone]
        };
        let heading = ["rule", "kind", "matches", "prunes", "alone"].map(str::to_owned).into();
        output::table(
            out,
            0,
            &[heading].into_iter().chain(rules.iter().map(row)).collect::<Vec<_>>(),
            2,
        )?;
        let [kept, pruned] = [kept, plans - kept].map(words::thousands);
        writeln!(out, "\n{}: {kept} kept, {pruned} pruned", words::counted(plans, "plan"))?;
        if !pins.is_empty() {
            writeln!(
                out,
                "{}: {} broken",
                words::counted(pins.len(), "pin"),
                self.pins.broken().count()
            )?;
        }
        self.broken_pins().try_for_each(|line| writeln!(out, "{line}"))
    }
}
