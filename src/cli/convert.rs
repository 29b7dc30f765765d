//! This module carries out `planwright convert`.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use clap::Args;

use super::building_output::BuildingOutput;
use super::progress::ProgressDisplay;
use super::target::{Target, Writing};
use super::{Outcome, input, output};
use crate::base::{Problem, Progress, Result, disk, words};
use crate::estimate::building;
use crate::model::Model;
use crate::plan::floors::fabric::Fabric;
use crate::plan::{Format, Library, Plan, Unit, Vocabulary, floors};
use crate::prolog::room;
use crate::publish::{Medium, Sheet};
use crate::rule::RuleFile;
use crate::space::Origin;

const MOST_DRAWN: usize = 1000;

/// Write floor plans, IFC models, houses or plans of trays in another form
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright convert model.ifc -o model.json\n  planwright convert projects/ -o plans.pl --rules homes.rules"
)]
pub struct Convert {
    /// The files or folders of plans. Outlines without rooms are estimated first
    #[arg(required = true, value_name = "IN")]
    plans: Vec<PathBuf>,
    /// The file to write, ending in .json, .jsonl, .pl, .svg, .png, .dxf, .pdf, .ifc or .glb, or for trays in any ending of `generate`; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Use the unit and the fields of these rules, so that Prolog facts suit their export [default: feet for facts, and otherwise a plan's own unit]
    #[arg(long, value_name = "RULES")]
    rules: Option<PathBuf>,
    /// Draw a sheet with a section and elevations as .svg or .png too, as .pdf always has
    #[arg(long)]
    sheet: bool,
    #[command(flatten)]
    writing: Writing,
}

impl Convert {
    pub fn run(self, watch: &ProgressDisplay) -> Result<Outcome> {
        let target = self.writing.target(&self.output, "jsonl")?;
        target.refuse_inputs(self.plans.iter().chain(&self.rules))?;
        let medium = Medium::of(&target.path).ok();
        if medium.is_none() && Format::of(&target.path).is_err() {
            let problem = Problem::new(format!(
                "{} is not a kind of file that plans can be written as",
                target.name()
            ));
            return Err(problem
                .hint("use a name that ends in `.json`, `.jsonl`, `.pl`, `.svg`, `.png`, `.dxf`, `.pdf`, `.ifc` or `.glb`")
                .into());
        }
        let own = self.rules.as_deref().map(input::rules).transpose()?;
        let unit = own.as_ref().map(RuleFile::unit);
        let has_outlines = |path: &PathBuf| building::are_plainly_in(path) && !floors::are_in(path);
        if let Some(medium) = medium.filter(|_| self.plans.iter().all(has_outlines)) {
            return self.draw(&target, medium, &estimates(&self.plans, unit, watch)?);
        }
        let file = match own {
            Some(file) => file,
            None if self.has_floor_plans()? => RuleFile::of_floors(),
            None => RuleFile::default(),
        };
        let library = input::library(
            &Origin::Files(self.plans.clone(), Vocabulary::default()),
            &file,
            watch,
        )?;
        target.refuse_inputs(&library.included)?;
        match medium {
            Some(medium) if file.has_floors() => {
                let sheet = |plan: &Plan| {
                    plan.floor_plan().map(|own| {
                        for fault in Fabric::read(&own.other).1 {
                            output::warn(&format!(
                                "in {}, {fault}, so that list is left out",
                                words::printable(&plan.id)
                            ));
                        }

                        Sheet::of(&plan.id, Model::of_floor_plan(own), unit.unwrap_or(own.unit))
                    })
                };
                return self.draw(
                    &target,
                    medium,
                    &Vec::from_iter(drawable(&library)?.iter().filter_map(sheet)),
                );
            }
            Some(medium) => {
                write(&target, medium, &medium.draw(&file, &[], &drawable(&library)?)?)?
            }
            None => watch.during(|proceed| {
                let format = Format::of(&target.path)?;
                let rooms = library.layouts.as_deref().filter(|_| format == Format::Facts);
                let is_own = |path: &Path| {
                    if rooms.is_some() {
                        has_room_facts(path)
                    } else {
                        format.has_written(path, file.schema())
                    }
                };
                target.refuse_other_kinds("a file of plans", is_own)?;
                target.write_with(|out| match rooms {
                    Some(plans) => room::write_facts(out, plans),
                    None => format.write_to(
                        out,
                        &library,
                        &file.dialect(Vocabulary::default()),
                        proceed,
                    ),
                })
            })?,
        }
        Ok(report(library.len(), &target))
    }

    fn draw(&self, target: &Target, medium: Medium, sheets: &[Sheet]) -> Result<Outcome> {
        let bytes =
            if self.sheet { medium.draw_sheets(sheets) } else { medium.draw_buildings(sheets) };
        write(target, medium, &bytes?).map(|()| report(sheets.len(), target))
    }

    /// Faulty JSON is taken for floor plans unless it shows trays.
    fn has_floor_plans(&self) -> Result<bool> {
        let files =
            disk::files_of(&self.plans, &[&floors::ENDINGS[..], &Format::ENDINGS].concat())?;
        let may_have_rooms = |path: &Path| {
            Format::of_input(path).is_err() || floors::ENDINGS.contains(&&*disk::ending(path))
        };
        Ok(files.iter().any(|(path, _)| may_have_rooms(path) && !disk::has_key(path, &["trays"])))
    }
}

fn report(plans: usize, target: &Target) -> Outcome {
    output::say(format_args!("wrote {} to {}", words::counted(plans, "plan"), target.name()));
    Outcome::Done
}

fn write(target: &Target, medium: Medium, bytes: &[u8]) -> Result<()> {
    target.refuse_other_kinds("a drawing", |path| medium.has_written(path))?;
    target.write_with(|out| out.write_all(bytes))
}

fn check_count(count: usize, hint: &str) -> Result<()> {
    if !(1..=MOST_DRAWN).contains(&count) {
        let (plans, most) = (words::counted(count, "plan"), words::thousands(MOST_DRAWN));
        return Err(Problem::new(format!("there are {plans}, and a drawing takes 1 to {most}"))
            .hint(hint)
            .into());
    }
    Ok(())
}

fn drawable(library: &Library) -> Result<Vec<Plan>> {
    check_count(library.len(), "choose some with `planwright draw`")?;
    Ok((0..library.len()).map(|index| library.plan(index)).collect())
}

/// Returns the first estimate of each building, in its own style.
fn estimates(paths: &[PathBuf], unit: Option<Unit>, watch: &ProgressDisplay) -> Result<Vec<Sheet>> {
    const HINT: &str = "choose buildings and their style with `planwright estimate`";
    let mut sheets = Vec::new();
    for path in paths {
        let buildings = building::read(path, None)?;
        output::notes(&buildings.remarks);
        check_count(sheets.len() + buildings.entries.len(), HINT)?;
        for (index, entry) in buildings.entries.iter().enumerate() {
            let id = entry.id(index);
            let answer = watch.during(|proceed| {
                proceed(Progress::default())
                    .map(|()| BuildingOutput::new(&id, entry, None, None, proceed))
            })?;
            answer.refusal().into_iter().for_each(|reason| {
                output::warn(&format!("{id} is left out, as {}", reason.message))
            });
            sheets.extend(
                answer
                    .sheets(false)
                    .map(|sheet| Sheet { unit: unit.unwrap_or(sheet.unit), ..sheet }),
            );
        }
    }
    check_count(sheets.len(), HINT).map(|()| sheets)
}

fn has_room_facts(path: &Path) -> bool {
    let is_own = |line: &str| {
        line.starts_with("plan(") && line.contains(", [room(") && line.ends_with("))]).")
    };
    disk::open(path).is_ok_and(|file| file.lines().all(|line| line.is_ok_and(|line| is_own(&line))))
}
