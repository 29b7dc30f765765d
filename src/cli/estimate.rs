//! This module carries out `planwright estimate`.

use std::path::PathBuf;

use clap::Args;
use rayon::prelude::*;

use super::building_output::BuildingOutput;
use super::layouts;
use super::output::Format;
use super::progress::ProgressDisplay;
use super::target::{Drawing, Target, Writing};
use super::usage::Kind;
use super::{Outcome, input, output};
use crate::base::{Problem, Progress, Result, disk, words};
use crate::estimate;
use crate::estimate::building::{self, Buildings, Crs, Entry};
use crate::publish::Sheet;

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

impl Estimate {
    pub fn of(file: PathBuf) -> Self {
        Self { file, ..Self::default() }
    }

    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let (drawing, saving) = self.targets()?;
        let medium = drawing.as_ref().map(|&(_, medium)| medium);
        let mut targets = drawing.iter().map(|(target, _)| target).chain(&saving);
        let prints = !targets.any(|target| target.is_standard);
        let constraints = self.constraints.as_deref().map(input::finished_rules).transpose()?;
        let style = self.style.as_deref().map(estimate::style).transpose()?;
        input::note_style(style.as_ref());
        let style = style.or_else(|| constraints.as_ref()?.style.clone());
        let crs = self.crs.as_deref().map(Crs::named).transpose()?;
        let Buildings { entries, remarks, is_geographic } =
            building::read(&self.file, crs.as_ref())
                .map_err(|error| Kind::Buildings.explain(&self.file, error))?;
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
                        BuildingOutput::new(
                            id,
                            entry,
                            style.as_ref(),
                            constraints.as_ref(),
                            proceed,
                        )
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
                target.refuse_other_kinds("a file of constraints", is_own)?;
                target.write(fresh.to_string().as_bytes())?;
            }
            output::print(|out| {
                answers.iter().filter(|_| prints).try_for_each(|answer| match self.format {
                    Format::Table => answer.text(out, is_single),
                    Format::Json => output::json_line(out, &answer.json(is_geographic)),
                })
            })?;
            refused += answers.iter().filter(|answer| answer.refusal().is_some()).count();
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
        let sheets: Vec<Sheet> = drawn.iter().flat_map(|answer| answer.sheets(is_single)).collect();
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
        saving.refuse_inputs(inputs())?;
        Ok((drawing, Some(saving)))
    }
}
