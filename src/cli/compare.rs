//! This module carries out `planwright compare`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use serde_json::Value;

use super::output::{Exact, Format, json_line, line};
use super::progress::ProgressDisplay;
use super::{Outcome, evidence, input, output};
use crate::base::{Result, words};
use crate::engine;
use crate::review::comparison::{self, Compared, MOST_COMPARED};
use crate::rule::{Fate, RuleFile};

/// Set two to four plans side by side, with their measures, scores and differences
#[derive(Args)]
#[command(after_help = "Example:\n  planwright compare house.rules p7 p12 p42")]
pub struct Compare {
    /// The .rules file
    rules: PathBuf,
    /// The ids of plans in the library, or else of pinned plans
    #[arg(required = true, num_args = 2..=MOST_COMPARED)]
    plan_ids: Vec<String>,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    plans: input::NamedPlans,
}

/// This is the line of JSON for one plan.
#[derive(Serialize)]
struct Line<'a> {
    id: &'a str,
    kept: bool,
    pruned_by: Value,
    measures: BTreeMap<&'a str, Exact>,
    score: Exact,
    changes: &'a [String],
}

impl Compare {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let file = input::finished_rules(&self.rules)?;
        let compared = comparison::compare(&file, &self.plans.find(&self.plan_ids, &file, watch)?);
        output::print(|out| match self.format {
            Format::Table => table(out, &file, &compared),
            Format::Json => compared.iter().try_for_each(|own| {
                let measures =
                    own.measures.iter().map(|&(quantity, amount)| (quantity.word(), Exact(amount)));
                json_line(
                    out,
                    &Line {
                        id: &own.plan.id,
                        kept: own.pruned_by.is_empty(),
                        pruned_by: evidence::names(&file, &own.pruned_by),
                        measures: measures.collect(),
                        score: Exact(engine::score(&own.gains)),
                        changes: &own.changes.words,
                    },
                )
            }),
        })?;
        Ok(Outcome::Done)
    }
}

fn table(out: &mut dyn Write, file: &RuleFile, compared: &[Compared]) -> io::Result<()> {
    let ids = compared.iter().map(|own| own.plan.id.clone()).collect();
    let fates =
        compared.iter().map(|own| Fate::of(own.pruned_by.is_empty()).word().to_owned()).collect();
    let rows = [(String::new(), ids), ("Fate".to_owned(), fates)]
        .into_iter()
        .chain(comparison::table(file, compared));
    let rows = rows.map(|(name, cells)| {
        [name].iter().chain(&cells).map(|cell| words::printable(cell)).collect()
    });
    output::table(out, 0, &Vec::from_iter(rows), usize::MAX)?;
    for own in compared.iter().filter(|own| !own.changes.words.is_empty()) {
        writeln!(out)?;
        line(out, 0, &format!("From {} to {}:", compared[0].plan.id, own.plan.id))?;
        own.changes.words.iter().try_for_each(|change| line(out, 1, &words::sentence(change)))?;
    }
    Ok(())
}
