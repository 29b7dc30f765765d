//! `planwright estimate`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::layouts;
use super::output::{Format, line};
use super::progress::Watch;
use super::{Outcome, evidence, input, output};
use crate::base::{Problem, Proceed, Progress, Result, words};
use crate::estimate::building::{self, Buildings, Entry};
use crate::estimate::{self, Answer};
use crate::layout::{Point, json};
use crate::plan::Unit;
use crate::publish::{Medium, Sheet};
use crate::rule::{RuleFile, Style};

/// So many are worked out side by side, and then printed.
const BATCH: usize = 256;
const MOST_DRAWN: usize = 500;

/// Estimate the rooms of existing buildings from their outlines
#[derive(Args, Default)]
#[command(
    after_help = "Examples:\n  planwright estimate street.geojson --style rowhouse\n  planwright estimate street.geojson --id 42 -o 42.svg\n  planwright estimate house.json --style queen-anne --save-constraints house.rules"
)]
pub struct Estimate {
    /// A JSON or GeoJSON file of buildings
    file: PathBuf,

    /// rowhouse, queen-anne, apartments, or the path of a grammar file [default: each building's own, or rowhouse]
    #[arg(long)]
    style: Option<String>,
    /// Prune with these rules, in place of the constraints that each building's outside gives
    #[arg(long, value_name = "FILE.rules")]
    constraints: Option<PathBuf>,
    /// Write the constraints of a single building as rules, to look at or change
    #[arg(long, value_name = "FILE.rules")]
    save_constraints: Option<PathBuf>,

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

struct Answered {
    id: String,
    unit: Unit,
    answer: Result<Answer, Problem>,
}

impl Estimate {
    pub fn of(file: PathBuf) -> Self {
        Self { file, ..Self::default() }
    }

    pub fn run(self, watch: &Watch) -> Result<Outcome> {
        let medium = self.output.as_deref().map(Medium::of).transpose()?;
        let constraints = self.constraints.as_deref().map(input::finished_rules).transpose()?;
        let style = self.style.as_deref().map(estimate::style).transpose()?;
        input::note_style(style.as_ref());
        let style = style.or_else(|| constraints.as_ref()?.style.clone());
        let Buildings { entries, remark, .. } = building::read(&self.file)?;
        output::notes(&remark);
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
        } else if self.save_constraints.is_some() && chosen.len() != 1 {
            return Err(Problem::new("`--save-constraints` takes a single building")
                .hint("choose one with `--id`")
                .into());
        }
        if entries.is_empty() {
            output::note(&format!("{} holds no buildings.", self.file.display()));
        }
        let (is_single, mut refused, mut drawn) = (chosen.len() == 1, 0, Vec::new());
        for (batch, entries) in chosen.chunks(BATCH).enumerate() {
            let answers = watch.during(|proceed| {
                let answers = entries
                    .par_iter()
                    .map(|(id, entry)| {
                        Answered::new(id, entry, style.as_ref(), constraints.as_ref(), proceed)
                    })
                    .collect::<Vec<_>>();
                // Being stopped is no reason to refuse a building.
                proceed(Progress {
                    doing: "Estimating",
                    done: batch * BATCH + entries.len(),
                    total: chosen.len(),
                })
                .map(|()| answers)
            })?;
            output::print(|out| {
                answers.iter().try_for_each(|answer| match self.format {
                    Format::Table => answer.text(out, is_single),
                    Format::Json => output::json_line(out, &answer.json()),
                })
            })?;
            refused += answers.iter().filter(|answer| answer.answer.is_err()).count();
            if let Some(path) = &self.save_constraints {
                output::spare(path, &self.file)?;
                output::write(path, answers[0].constraints()?.as_bytes())?;
            }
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
            drawn.iter().flat_map(|answer| answer.sheets(is_single)).collect();
        layouts::draw(&path, medium, &sheets)
    }
}

impl Answered {
    fn new(
        id: &str,
        entry: &Entry,
        style: Option<&Style>,
        constraints: Option<&RuleFile>,
        proceed: Proceed<'_>,
    ) -> Self {
        let answer = entry.building().and_then(|building| {
            let style = style.map_or_else(|| estimate::own_style(building), |it| Ok(it.clone()))?;
            estimate::estimate(building, &style, constraints, proceed)
        });
        Self { id: id.to_owned(), unit: entry.building().map_or(Unit::Feet, |it| it.unit), answer }
    }

    fn constraints(&self) -> Result<String, Problem> {
        let inquiry = self.answer.as_ref().map_err(Problem::clone)?.inquiry.as_ref();
        Ok(inquiry.ok_or_else(estimate::without_constraints)?.constraints.to_string())
    }

    /// Each storey of each layout that is shown, with the numbers of the rules that derived it.
    fn shown(&self, shows_all: bool) -> Vec<(Sheet<'_>, Vec<u32>)> {
        let Ok(Answer { estimates, grammar, .. }) = &self.answer else { return Vec::new() };
        let title = |index: usize| match estimates.len() {
            1 => self.id.clone(),
            count => format!("{}, layout {} of {count}", self.id, index + 1),
        };
        let shown = estimates.iter().take(if shows_all { usize::MAX } else { 1 }).enumerate();
        let storeys = shown.flat_map(|(index, it)| {
            Sheet::of_estimate(&title(index), it, grammar, self.unit)
                .into_iter()
                .zip(it.storeys().map(estimate::Estimate::numbers))
        });
        storeys.collect()
    }

    fn sheets(&self, shows_all: bool) -> impl Iterator<Item = Sheet<'_>> {
        self.shown(shows_all).into_iter().map(|(sheet, _)| sheet)
    }

    fn text(&self, out: &mut dyn Write, shows_all: bool) -> io::Result<()> {
        match &self.answer {
            Err(reason) => {
                line(out, 0, &format!("{}: refused, as {}", self.id, reason.message))?;
                writeln!(out)?;
            }
            Ok(Answer { inquiry: Some(inquiry), .. }) => {
                line(out, 0, &format!("{}: {}", self.id, inquiry.outcome()))?;
                for (index, rule) in inquiry.constraints.active().filter(|_| shows_all) {
                    let prunes = inquiry.verdicts.rule(index).map_or(0, |it| it.prunes);
                    line(
                        out,
                        1,
                        &format!(
                            "{} prunes {}. {}",
                            inquiry.constraints.name(index),
                            words::thousands(prunes),
                            rule.note.as_deref().unwrap_or_default()
                        ),
                    )?;
                }
                writeln!(out)?;
            }
            Ok(_) => {}
        }
        self.shown(shows_all).iter().try_for_each(|(sheet, numbers)| {
            layouts::text(
                out,
                &sheet.title,
                sheet.layout,
                numbers,
                sheet.interior.grammar,
                self.unit,
            )
        })
    }

    fn json(&self) -> Value {
        let Answer { grammar, estimates, inquiry, search } = match &self.answer {
            Ok(answer) => answer,
            Err(reason) => return json!({"id": self.id, "refused": reason.message}),
        };
        let names =
            |rules: &[usize]| inquiry.as_ref().map(|it| evidence::names(&it.constraints, rules));
        let layout = |estimate: &estimate::Estimate| {
            // All storeys are measured from one corner, so that they can be laid over each other.
            let corner =
                if search.is_some() { Point::zero() } else { estimate.layout.bounds().min };
            let storey = |it: &estimate::Estimate| {
                let mut object = json::of(&it.layout, &it.numbers(), grammar, corner);
                object["fit"] = json::rounded(it.fit).into();
                object
            };
            let mut object = storey(estimate);
            names(&estimate.breaks).into_iter().for_each(|names| object["breaks"] = names);
            if !estimate.upper.is_empty() {
                object["upper_storeys"] = estimate.upper.iter().map(storey).collect();
            }
            object
        };
        let layouts = Vec::from_iter(estimates.iter().map(layout));
        let mut object =
            json!({"id": self.id, "assumed": estimates[0].layout.assumed, "layouts": layouts});
        if let Some(inquiry) = inquiry {
            object["constraints"] = inquiry.constraints.to_string().into();
            object["survivors"] = inquiry.verdicts.kept_count.into();
            object["conflict"] = json!(names(&inquiry.conflict));
        }
        if let Some(search) = search {
            object["arrangements"] = search.found.into();
            object["limit_reached"] = (!search.is_complete).into();
        }
        object
    }
}
