//! `planwright estimate`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::layouts::{self, Style};
use super::output::{Format, line};
use super::progress::Watch;
use super::{Outcome, output};
use crate::base::{Problem, Progress, Result, words};
use crate::layout as rooms;
use crate::layout::building::{self, Entry};
use crate::layout::grammar::Grammar;
use crate::picture::Interior;
use crate::plan::Unit;
use crate::publish::{Medium, Sheet};

/// So many are worked out side by side, and then printed.
const BATCH: usize = 256;
const MOST_DRAWN: usize = 500;

/// Estimate the rooms of existing buildings from their outlines
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright estimate street.geojson --style rowhouse\n  planwright estimate street.geojson --id 42 -o 42.svg"
)]
pub struct Estimate {
    /// A JSON or GeoJSON file of buildings
    file: PathBuf,

    #[command(flatten)]
    style: Style,

    /// Only the building with this id; may be repeated
    #[arg(long)]
    id: Vec<String>,

    /// Also draw each building's likeliest layout, or all those of a single building, as .svg, .png or .dxf
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

struct Answer {
    id: String,
    unit: Unit,
    estimates: Result<Vec<rooms::Estimate>, Problem>,
}

impl Estimate {
    pub fn run(self, watch: &Watch) -> Result<Outcome> {
        let medium = self.output.as_deref().map(Medium::of).transpose()?;
        let (grammar, entries) = (self.style.grammar()?, building::read(&self.file)?.entries);
        let all = entries.iter().enumerate().map(|(index, entry)| (entry.id(index), entry));
        let chosen: Vec<(String, &Entry)> =
            all.filter(|(id, _)| self.id.is_empty() || self.id.contains(id)).collect();
        if let Some(id) = self.id.iter().find(|id| chosen.iter().all(|(other, _)| other != *id)) {
            return Err(
                Problem::new(format!("{} has no building `{id}`", self.file.display())).into()
            );
        } else if medium.is_some() && chosen.len() > MOST_DRAWN {
            let problem = Problem::new(format!("a drawing holds at most {MOST_DRAWN} buildings"));
            return Err(problem.hint("choose some with `--id`").into());
        }
        if entries.is_empty() {
            output::note(&format!("{} holds no buildings.", self.file.display()));
        }
        let (is_single, mut refused, mut drawn) = (chosen.len() == 1, 0, Vec::new());
        for (batch, entries) in chosen.chunks(BATCH).enumerate() {
            let answers = watch.during(|proceed| {
                proceed(Progress {
                    doing: "Estimating",
                    done: batch * BATCH,
                    total: chosen.len(),
                })?;
                Ok(entries
                    .par_iter()
                    .map(|(id, entry)| Answer::new(id, entry, &grammar))
                    .collect::<Vec<_>>())
            })?;
            output::print(|out| {
                answers.iter().try_for_each(|answer| match self.format {
                    Format::Table => answer.text(out, &grammar, is_single),
                    Format::Json => output::json_line(out, &answer.json(&grammar)),
                })
            })?;
            refused += answers.iter().filter(|answer| answer.estimates.is_err()).count();
            drawn.extend(answers.into_iter().filter(|_| medium.is_some()));
        }
        if matches!(self.format, Format::Table) {
            let (all, refused) =
                (words::counted(chosen.len(), "building"), words::thousands(refused));
            output::print(|out| {
                writeln!(
                    out,
                    "{all}, {refused} refused. These are estimates, and no substitute for a look inside."
                )
            })?;
        }
        let Some((path, medium)) = self.output.zip(medium) else { return Ok(Outcome::Done) };
        let sheets: Vec<Sheet<'_>> =
            drawn.iter().flat_map(|answer| answer.sheets(&grammar, is_single)).collect();
        layouts::draw(&path, medium, &sheets)
    }
}

impl Answer {
    fn new(id: &str, entry: &Entry, grammar: &Grammar) -> Self {
        let (id, unit) = (id.to_owned(), entry.building().map_or(Unit::Feet, |it| it.unit));
        Self { id, unit, estimates: entry.building().and_then(|it| rooms::estimate(it, grammar)) }
    }

    /// Each with its title.
    fn shown(&self, shows_all: bool) -> impl Iterator<Item = (String, &rooms::Estimate)> {
        let all = self.estimates.as_deref().unwrap_or_default();
        let title = move |index: usize| match all.len() {
            1 => self.id.clone(),
            count => format!("{}, layout {} of {count}", self.id, index + 1),
        };
        all.iter()
            .take(if shows_all { usize::MAX } else { 1 })
            .enumerate()
            .map(move |(index, it)| (title(index), it))
    }

    fn text(&self, out: &mut dyn Write, grammar: &Grammar, shows_all: bool) -> io::Result<()> {
        if let Err(reason) = &self.estimates {
            line(out, 0, &format!("{}: refused, as {}", self.id, reason.message))?;
            writeln!(out)?;
        }
        self.shown(shows_all).try_for_each(|(title, it)| {
            layouts::text(out, &title, &it.derivation, grammar, self.unit)
        })
    }

    fn json(&self, grammar: &Grammar) -> Value {
        let layout = |estimate: &rooms::Estimate| {
            let mut layout = layouts::json(&estimate.derivation, grammar);
            layout["fit"] = layouts::rounded(estimate.fit).into();
            layout
        };
        match &self.estimates {
            Err(reason) => json!({"id": self.id, "refused": reason.message}),
            Ok(all) => {
                json!({"id": self.id, "assumed": all[0].layout().assumed, "layouts": Vec::from_iter(all.iter().map(layout))})
            }
        }
    }

    fn sheets<'a>(
        &'a self,
        grammar: &'a Grammar,
        shows_all: bool,
    ) -> impl Iterator<Item = Sheet<'a>> {
        self.shown(shows_all).map(move |(title, it)| Sheet {
            title,
            layout: it.layout(),
            interior: Interior { grammar, unit: self.unit, outline: &it.outline, before: None },
        })
    }
}
