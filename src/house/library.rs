//! This module makes the libraries on which the rules of the later steps are tried, counted and verified.

use std::sync::Arc;

use rayon::prelude::*;

use super::designer::Designer;
use super::row::Row;
use super::search::Search;
use super::totems::{self, Totems};
use crate::base::{Problem, Proceed, Progress, Result};
use crate::engine::{Detail, Verdicts, matching_all};
use crate::plan::{Library, Plan, Rooms};
use crate::rule::{RuleFile, Step};
use crate::space;

/// The choices of so many kept plans make a library.
pub const SAMPLE: usize = 300;
/// The sections are those for so many sets of depths at the most.
const MOST_DEPTHS: usize = 8;

/// These are the plans that a file keeps.
pub struct KeptPlans {
    pub library: Library,
    /// These are positions in the library.
    pub kept: Vec<usize>,
}

impl KeptPlans {
    pub fn new(file: &RuleFile, library: Library, proceed: Proceed<'_>) -> Result<Self> {
        let verdicts = Verdicts::new(file, &library, Detail::ActiveRules, &[], proceed)?;
        Ok(Self { kept: library.members(&verdicts.kept).collect(), library })
    }

    /// Returns some that are spread over all, each with its row.
    fn sample(&self, designer: &Designer) -> Vec<(Plan, Row)> {
        let some = self
            .kept
            .iter()
            .step_by(self.kept.len().div_ceil(SAMPLE).max(1))
            .map(|&index| self.library.plan(index));
        some.filter_map(|plan| Row::new(&plan, designer.unit()).ok().map(|row| (plan, row)))
            .collect()
    }

    fn depths(&self, designer: &Designer) -> Vec<[f64; 3]> {
        let mut all =
            Vec::from_iter(self.sample(designer).iter().map(|(_, row)| designer.depths(row)));
        all.sort_by(|a, b| a.partial_cmp(b).expect("a depth is a number"));
        all.dedup();
        all.truncate(MOST_DEPTHS);
        all
    }

    /// Returns how many sections the rules keep, for the depths that these plans have.
    pub fn sections(&self, designer: &Designer) -> usize {
        self.depths(designer).into_iter().map(|depths| designer.kept_sections(depths).len()).sum()
    }
}

/// Returns what the rules of a step are tried on. It starts from a library of the file's plans.
pub fn library(
    file: &Arc<RuleFile>,
    step: Step,
    plans: Library,
    proceed: Proceed<'_>,
) -> Result<Library> {
    if step == Step::Plans {
        return Ok(plans);
    }
    let designer = Designer::new(file)?;
    let (plans, unit) = (KeptPlans::new(file, plans, proceed)?, file.unit());
    let numbered = |plan: &Plan, number: usize| format!("{}.{number}", plan.id);
    let of_plan = |(done, (plan, row)): (usize, (Plan, Row))| -> Result<Vec<Plan>> {
        proceed(Progress { doing: "Making choices", done, total: SAMPLE })?;
        if step == Step::Totems {
            let marked = |(number, own): (usize, Totems)| {
                let mut marked = Plan { id: numbered(&plan, number), ..totems::blank(&plan) };
                own.mark(&row, &mut marked);
                marked
            };
            return Ok((1..).zip(Totems::all(&row)).map(marked).collect());
        }
        let mut search = Search::new(&designer, &plan, row);
        search.drafts = Some(Vec::new());
        search.run(None);
        let drafts = (1..).zip(search.drafts.into_iter().flatten());
        Ok(drafts
            .map(|(number, draft)| {
                Plan::of_rooms(numbered(&plan, number), Rooms::of_floor_plan(draft, unit))
            })
            .collect())
    };
    let all: Vec<Plan> = match step {
        Step::Sections => {
            let sections = plans
                .depths(&designer)
                .into_iter()
                .flat_map(|depths| designer.all_sections(depths));
            (1..)
                .zip(sections)
                .map(|(number, section): (usize, _)| section.to_plan(format!("s{number}"), unit))
                .collect()
        }
        _ => plans
            .sample(&designer)
            .into_par_iter()
            .enumerate()
            .map(of_plan)
            .collect::<Result<Vec<_>>>()?
            .concat(),
    };
    if all.is_empty() {
        let problem = Problem::new(format!("no kept plan gets as far as its {}", step.word()));
        return Err(problem.hint("loosen the brief, or the rules of an earlier step").into());
    }
    let (rules, all) =
        (designer.rules(step), Library::of_plans(designer.rules(step).schema(), &all));
    all.subset(
        &matching_all(&all, designer.program(step), &space::generating(rules), proceed)?,
        proceed,
    )
}
