//! This module has the arguments that say which rules and which plans a command works on.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser};

use super::output;
use super::progress::ProgressDisplay;
use super::usage::Kind;
use crate::base::{Problem, Result, Source, disk, words};
use crate::house;
use crate::plan::{Item, Library, Plan, floors};
use crate::prolog::Host;
use crate::review;
use crate::rule::{self, RuleFile, Step, Style};
use crate::space::{Origin, Sampling};

#[derive(Args)]
pub struct Plans {
    /// Read the plans from spreadsheets, .csv, .tsv, .pl, .jsonl, .json, .plans or .ifc files, or folders, instead of generating them
    #[arg(long, value_name = "FILE", conflicts_with_all = ["count", "seed"])]
    plans: Vec<PathBuf>,

    /// How many plans to generate [default: 1000000]
    #[arg(long, value_name = "N", value_parser = up_to(Sampling::MOST as u64))]
    count: Option<usize>,

    /// The same seed gives the same plans
    #[arg(long, value_name = "S", default_value_t = Sampling::default().seed)]
    seed: u64,

    /// A TOML file with the words that an existing engine's Prolog uses
    #[arg(long, value_name = "FILE")]
    pub host: Option<PathBuf>,
}

impl Plans {
    pub fn add(&mut self, path: PathBuf) {
        self.plans.insert(0, path);
    }

    pub fn are_in_a_file(&self) -> bool {
        !self.plans.is_empty()
    }

    /// The files that these arguments name.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.plans.iter().chain(&self.host)
    }

    pub fn host(&self, file: &RuleFile) -> Result<Host> {
        host(self.host.as_deref(), file)
    }

    pub fn origin(&self, file: &RuleFile) -> Result<Origin> {
        Ok(self.origin_in(&self.host(file)?, Sampling::default().count))
    }

    /// With a host file that has been read, and a default for the count.
    pub fn origin_in(&self, host: &Host, usual_count: usize) -> Origin {
        let sampling = Sampling { count: self.count.unwrap_or(usual_count), seed: self.seed };
        if self.are_in_a_file() {
            Origin::Files(self.plans.clone(), host.vocabulary.clone())
        } else {
            Origin::Space(sampling)
        }
    }
}

/// These arguments say where plans that are named by their ids are looked for.
#[derive(Args)]
pub struct NamedPlans {
    /// Look only among the pinned plans
    #[arg(long, conflicts_with_all = ["plans", "count", "seed"])]
    pinned: bool,
    #[command(flatten)]
    plans: Plans,
}

impl NamedPlans {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.plans.files()
    }

    pub fn find(
        &self,
        ids: &[String],
        file: &RuleFile,
        watch: &ProgressDisplay,
    ) -> Result<Vec<Plan>> {
        let library =
            (!self.pinned).then(|| library(&self.plans.origin(file)?, file, watch)).transpose()?;
        let find = |id: &String| {
            let plan = find_plan(id, library.as_ref(), file)?;
            let pinned = file.pins.iter().find(|pin| pin.plan.id == *id);
            if pinned.is_some_and(|pinned| !pinned.plan.is_same_house(&plan)) {
                output::say(
                    "A pinned plan with other trays or rooms has this id too. For that one, add `--pinned`.",
                );
            }
            Ok(plan)
        };
        ids.iter().map(find).collect()
    }

    pub fn find_one(&self, id: String, file: &RuleFile, watch: &ProgressDisplay) -> Result<Plan> {
        Ok(self.find(&[id], file, watch)?.remove(0))
    }
}

/// This argument says which step's rules a command works on.
#[derive(Args)]
pub struct AtStep {
    /// Work on the rules of a later step from a plan to a house, and on the choices that kept plans have there
    #[arg(long, value_name = "STEP", default_value = Step::Plans.word(), value_parser = PossibleValuesParser::new(Step::ALL.map(Step::word)))]
    step: String,
}

impl AtStep {
    fn step(&self) -> Step {
        Step::ALL.into_iter().find(|step| step.word() == self.step).unwrap_or_default()
    }

    pub fn rules(&self, whole: &Arc<RuleFile>) -> Result<Arc<RuleFile>> {
        if self.step() != Step::Plans {
            whole.needs_houses()?;
        }
        Ok(whole.at(self.step()))
    }

    pub fn library(
        &self,
        whole: &Arc<RuleFile>,
        origin: &Origin,
        watch: &ProgressDisplay,
    ) -> Result<Library> {
        let plans = library(origin, whole, watch)?;
        let choices = watch.during(|proceed| house::library(whole, self.step(), plans, proceed))?;
        if self.step() == Step::Rooms {
            review::label_warnings(&whole.at(Step::Rooms), &choices)
                .iter()
                .for_each(|warning| output::warn(warning));
        }
        Ok(choices)
    }
}

/// Reads rules for a command that can do nothing with rooms.
pub fn rules_about_trays(path: &Path) -> Result<RuleFile> {
    let file = finished_rules(path)?;
    match file.item() {
        Item::Tray => Ok(file),
        Item::Room | Item::Zone => Err(Problem::new("these rules are about rooms")
            .hint("this command needs plans of trays")
            .into()),
    }
}

/// Parses how many plans are wanted.
pub fn up_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}

/// Says what was assumed in reading it.
pub fn library(origin: &Origin, file: &RuleFile, watch: &ProgressDisplay) -> Result<Library> {
    let library = watch.during(|proceed| origin.library(file, proceed));
    let library = library.map_err(|error| match origin {
        Origin::Files(paths, _) if paths.len() == 1 && !floors::are_in(&paths[0]) => {
            Kind::Plans.explain(&paths[0], error)
        }
        _ => error,
    })?;
    output::notes(&library.remarks);
    review::label_warnings(file, &library).iter().for_each(|warning| output::warn(warning));
    Ok(library)
}

/// Says what was assumed in reading it.
pub fn host(path: Option<&Path>, file: &RuleFile) -> Result<Host> {
    let host = Host::at(path, file)?;
    output::notes(&host.remark);
    Ok(host)
}

/// They may hold drafts.
pub fn rules(path: &Path) -> Result<RuleFile> {
    rules_with_text(path, rule::parse).map(|(file, _)| file)
}

/// Reads rules that are to be evaluated or exported.
pub fn finished_rules(path: &Path) -> Result<RuleFile> {
    rules_with_text(path, rule::parse_finished).map(|(file, _)| file)
}

/// Says what was assumed in reading them.
pub fn rules_with_text(
    path: &Path,
    parse: fn(Source<'_>) -> Result<RuleFile>,
) -> Result<(RuleFile, String)> {
    let explained = |error| Kind::Rules.explain(path, error);
    let disk::Text { text, remark } = disk::read_text(path).map_err(explained)?;
    let file = parse(Source::new(&path.display().to_string(), &text)).map_err(explained)?;
    output::notes(&remark);
    note_style(file.style.as_ref());
    Ok((file, text))
}

/// Says what was assumed in reading its grammar.
pub fn note_style(style: Option<&Style>) {
    output::notes(style.and_then(|style| style.grammar.remark.as_ref()));
}

/// In the library, or else among the pins.
pub fn find_plan(id: &str, library: Option<&Library>, file: &RuleFile) -> Result<Plan> {
    let listed = library.and_then(|library| Some(library.plan(library.ids.find(id)?)));
    let pinned = || file.pins.iter().find(|pin| pin.plan.id == id).map(|pin| pin.plan.clone());
    listed.or_else(pinned).ok_or_else(|| {
        let hint = match library.map(|library| (library.len(), &library.ids)) {
            None => "give the id that follows `pin kept` or `pin pruned`".to_owned(),
            Some((0, _)) => "the library is empty".to_owned(),
            Some((count, ids)) => {
                let (plans, first, last) =
                    (words::counted(count, "plan"), ids.get(0), ids.get(count - 1));
                format!("the library has {plans}, from `{first}` to `{last}`")
            }
        };
        Problem::new(format!("there is no plan `{id}`")).hint(hint).into()
    })
}
