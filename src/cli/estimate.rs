//! `planwright estimate`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::layouts;
use super::output::{Format, line};
use super::progress::Watch;
use super::target::{Drawing, Target, Writing};
use super::usage::Kind;
use super::{Outcome, evidence, input, output};
use crate::base::{Problem, Proceed, Progress, Result, disk, words};
use crate::estimate::building::{self, Buildings, Crs, Entry};
use crate::estimate::{self, Answer};
use crate::layout::{Point, json};
use crate::plan::Unit;
use crate::publish::Sheet;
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
    /// A file of buildings: JSON, GeoJSON, Esri JSON or a shapefile
    file: PathBuf,
    /// What a map's coordinates are, if its file does not say: a code such as EPSG:2248, or feet or metres
    #[arg(long, value_name = "CODE")]
    crs: Option<String>,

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

    /// Also draw each building's likeliest layout, or all those of a single building, as .svg, .png or .dxf; with `-`, the drawing is printed instead
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    writing: Writing,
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
        let (drawing, saving) = self.targets()?;
        let medium = drawing.as_ref().map(|&(_, medium)| medium);
        let mut targets = drawing.iter().map(|(target, _)| target).chain(&saving);
        let prints = !targets.any(|target| target.is_standard);
        let constraints = self.constraints.as_deref().map(input::finished_rules).transpose()?;
        let style = self.style.as_deref().map(estimate::style).transpose()?;
        input::note_style(style.as_ref());
        let style = style.or_else(|| constraints.as_ref()?.style.clone());
        let crs = self.crs.as_deref().map(Crs::named).transpose()?;
        let Buildings { entries, remarks, .. } = building::read(&self.file, crs.as_ref())
            .map_err(|it| Kind::Buildings.explain(&self.file, it))?;
        output::notes(&remarks);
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
            if let Some(target) = &saving {
                let fresh = answers[0].constraints()?;
                let is_own = |path: &_| estimate::are_saved_constraints(path, fresh);
                target.spare_others("a file of constraints", is_own)?;
                target.write(fresh.to_string().as_bytes())?;
            }
            output::print(|out| {
                answers.iter().filter(|_| prints).try_for_each(|answer| match self.format {
                    Format::Table => answer.text(out, is_single),
                    Format::Json => output::json_line(out, &answer.json()),
                })
            })?;
            refused += answers.iter().filter(|answer| answer.answer.is_err()).count();
            drawn.extend(answers.into_iter().filter(|_| medium.is_some()));
        }
        if prints && matches!(self.format, Format::Table) {
            let (all, refused) =
                (words::counted(chosen.len(), "building"), words::thousands(refused));
            output::print(|out| {
                writeln!(
                    out,
                    "{all}, {refused} refused. These are estimates, and no substitute for a look inside."
                )
            })?;
        }
        let Some((target, medium)) = drawing else { return Ok(Outcome::Done) };
        let sheets: Vec<Sheet<'_>> =
            drawn.iter().flat_map(|answer| answer.sheets(is_single)).collect();
        layouts::draw(&target, medium, &sheets)
    }

    /// Where the drawing and the constraints go.
    fn targets(&self) -> Result<(Option<Drawing>, Option<Target>)> {
        let style = self.style.as_ref().map(PathBuf::from);
        let inputs = || [&self.file].into_iter().chain(&self.constraints).chain(&style);
        let drawing = self.output.as_deref().map(|path| self.writing.drawing(path, inputs()));
        let drawing = drawing.transpose()?;
        let Some(path) = &self.save_constraints else { return Ok((drawing, None)) };
        let saving = self.writing.force.target(path, "rules");
        let is_shared = |(other, _): &(Target, _)| {
            other.is_standard && saving.is_standard
                || other.path == saving.path
                || disk::same_file(&other.path, &saving.path)
        };
        if drawing.as_ref().is_some_and(is_shared) {
            let problem = format!("the drawing and the constraints both go to {}", saving.name());
            return Err(Problem::new(problem).hint("give each a file of its own").into());
        }
        saving.spare_inputs(inputs())?;
        Ok((drawing, Some(saving)))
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

    fn constraints(&self) -> Result<&RuleFile, Problem> {
        let inquiry = self.answer.as_ref().map_err(Problem::clone)?.inquiry.as_ref();
        Ok(&inquiry.ok_or_else(estimate::without_constraints)?.constraints)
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
