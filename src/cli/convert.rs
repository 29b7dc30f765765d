//! This module carries out `planwright convert`.

use std::io::BufRead;
use std::path::{Path, PathBuf};

use clap::Args;

use super::progress::ProgressDisplay;
use super::target::{Target, Writing};
use super::{Outcome, input, output};
use crate::base::{Problem, Result, disk, words};
use crate::model::Model;
use crate::plan::{Format, Library, Plan, Unit, Vocabulary, floors};
use crate::prolog::room;
use crate::publish::{Medium, Sheet};
use crate::rule::RuleFile;
use crate::space::Origin;

const MOST_DRAWN: usize = 1000;

/// Write floor plans, IFC models or plans of trays in another form
#[derive(Args)]
#[command(
    after_help = "Examples:\n  planwright convert model.ifc -o model.json\n  planwright convert projects/ -o plans.pl --rules homes.rules"
)]
pub struct Convert {
    /// The files or folders of plans
    #[arg(required = true, value_name = "IN")]
    plans: Vec<PathBuf>,
    /// The file to write, ending in .json, .jsonl, .pl, .svg, .png or .dxf, or for trays in any ending of `generate`; `-` is standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Use the unit and the fields of these rules, so that Prolog facts suit their export [default: feet for facts, and otherwise a plan's own unit]
    #[arg(long, value_name = "RULES")]
    rules: Option<PathBuf>,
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
                .hint("use a name that ends in `.json`, `.jsonl`, `.pl`, `.svg`, `.png` or `.dxf`")
                .into());
        }
        let own = self.rules.as_deref().map(input::rules).transpose()?;
        let file = match own.clone() {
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
            Some(medium) => draw(&target, medium, &library, &file, own.map(|own| own.unit()))?,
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
        output::say(format_args!(
            "wrote {} to {}",
            words::counted(library.len(), "plan"),
            target.name()
        ));
        Ok(Outcome::Done)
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

fn draw(
    target: &Target,
    medium: Medium,
    library: &Library,
    file: &RuleFile,
    unit: Option<Unit>,
) -> Result<()> {
    target.refuse_other_kinds("a drawing", |path| medium.has_written(path))?;
    if !(1..=MOST_DRAWN).contains(&library.len()) {
        let (plans, most) = (words::counted(library.len(), "plan"), words::thousands(MOST_DRAWN));
        return Err(Problem::new(format!("there are {plans}, and a drawing takes 1 to {most}"))
            .hint("choose some with `planwright draw`")
            .into());
    }
    let plans = Vec::from_iter((0..library.len()).map(|index| library.plan(index)));
    let sheets = |plan: &Plan| {
        plan.floor_plan()
            .map(|own| Sheet::of(&plan.id, Model::of_floor_plan(own), unit.unwrap_or(own.unit)))
    };
    let bytes = match plans.iter().map(sheets).collect::<Option<Vec<Vec<Sheet>>>>() {
        Some(sheets) => medium.draw_layouts(&Vec::from_iter(sheets.into_iter().flatten()))?,
        None => medium.draw(file, &[], &plans)?,
    };
    target.write_with(|out| out.write_all(&bytes))
}

fn has_room_facts(path: &Path) -> bool {
    let is_own = |line: &str| {
        line.starts_with("plan(") && line.contains(", [room(") && line.ends_with("))]).")
    };
    disk::open(path).is_ok_and(|file| file.lines().all(|line| line.is_ok_and(|line| is_own(&line))))
}
