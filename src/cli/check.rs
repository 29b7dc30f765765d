//! `planwright check`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::{Outcome, input, output};
use crate::base::{Result, words};
use crate::engine::{ALWAYS, Detail, Planes, Program, RuleVerdict, Verdicts};
use crate::plan::Library;
use crate::rule::{Rule, RuleFile};
use crate::space::Origin;

/// Show what each rule matches and prunes
#[derive(Args)]
#[command(after_help = "Example:\n  planwright check house.rules --plans plans.jsonl --each")]
pub struct Check {
    /// The .rules file
    rules: PathBuf,

    #[command(flatten)]
    plans: input::Plans,

    /// How to print the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Print a line of JSON for each plan, instead of a summary
    #[arg(long)]
    each: bool,
}

#[derive(Debug, Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Table,
    Json,
}

impl Check {
    pub fn run(self) -> Result<Outcome> {
        let checked = Checked::new(input::finished_rules(&self.rules)?, &self.plans.origin())?;
        output::print(|out| match self.format {
            _ if self.each => checked.each(out),
            Format::Table => checked.table(out),
            Format::Json => json_line(out, &checked.summary()),
        })?;
        Ok(Outcome::Done)
    }
}

/// Rules, and what they do to a library.
pub struct Checked {
    file: RuleFile,
    pub library: Library,
    planes: Planes,
    verdicts: Verdicts,
}

#[derive(Serialize)]
struct Summary<'a> {
    plans: usize,
    kept: usize,
    rules: Vec<RuleSummary<'a>>,
}

#[derive(Serialize)]
struct RuleSummary<'a> {
    name: &'a str,
    kind: &'a str,
    matches: usize,
    prunes: usize,
    prunes_alone: usize,
}

#[derive(Serialize)]
struct PlanLine<'a> {
    id: &'a str,
    kept: bool,
    matches: Vec<&'a str>,
}

impl Checked {
    pub fn new(file: RuleFile, origin: &Origin) -> Result<Self> {
        let library = origin.library(&file, ALWAYS)?;
        let planes = Planes::new(&library);
        let verdicts =
            Verdicts::new(&file, &Program::new(&file), &planes, Detail::ActiveRules, ALWAYS)?;
        Ok(Self { file, library, planes, verdicts })
    }

    pub fn kept(&self) -> impl Iterator<Item = usize> {
        self.planes.members(&self.verdicts.kept)
    }

    fn rules(&self) -> impl Iterator<Item = (&Rule, &RuleVerdict)> {
        self.file.active().filter_map(|(index, rule)| Some((rule, self.verdicts.rule(index)?)))
    }

    fn summary(&self) -> Summary<'_> {
        let rules = self.rules().map(|(rule, verdict)| RuleSummary {
            name: &rule.name,
            kind: rule.kind.word(),
            matches: verdict.matches.count(),
            prunes: verdict.prunes.count(),
            prunes_alone: verdict.prunes_alone.count(),
        });
        Summary {
            plans: self.library.len(),
            kept: self.verdicts.kept.count(),
            rules: rules.collect(),
        }
    }

    fn each(&self, out: &mut dyn Write) -> io::Result<()> {
        self.library.plans().enumerate().try_for_each(|(index, plan)| {
            let matching =
                self.rules().filter(|(_, verdict)| self.planes.contains(&verdict.matches, index));
            let line = PlanLine {
                id: plan.id,
                kept: self.planes.contains(&self.verdicts.kept, index),
                matches: matching.map(|(rule, _)| rule.name.as_str()).collect(),
            };
            json_line(out, &line)
        })
    }

    pub fn table(&self, out: &mut dyn Write) -> io::Result<()> {
        const TEXT_COLUMNS: usize = 2;
        let Summary { plans, kept, rules } = self.summary();
        let row = |rule: &RuleSummary| {
            let [matches, prunes, alone] =
                [rule.matches, rule.prunes, rule.prunes_alone].map(words::thousands);
            [words::printable(rule.name), rule.kind.to_owned(), matches, prunes, alone]
        };
        let heading = ["rule", "kind", "matches", "prunes", "alone"].map(str::to_owned);
        let rows: Vec<[String; 5]> = [heading].into_iter().chain(rules.iter().map(row)).collect();
        let widths: [usize; 5] = std::array::from_fn(|column| {
            rows.iter().map(|row| row[column].width()).max().unwrap_or(0)
        });
        for row in &rows {
            let cells = row.iter().zip(widths).enumerate().map(|(column, (cell, width))| {
                let padding = " ".repeat(width - cell.width());
                if column < TEXT_COLUMNS {
                    format!("{cell}{padding}")
                } else {
                    format!("{padding}{cell}")
                }
            });
            writeln!(out, "{}", cells.collect::<Vec<_>>().join("  "))?;
        }
        let [kept, pruned] = [kept, plans - kept].map(words::thousands);
        writeln!(out, "\n{}: {kept} kept, {pruned} pruned", words::counted(plans, "plan"))
    }
}

fn json_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
