//! This module makes the library of a file that names a style: the layouts of its grammar.

use super::Sampling;
use super::shape::generating;
use super::shuffle::{Shuffle, random};
use crate::base::{Problem, Proceed, Result};
use crate::engine::{Program, matching_all};
use crate::plan::{Library, MAX_TRAYS, Plan, Rooms, Unit};
use crate::rule::{RuleFile, Style};

/// They are numbered as `planwright layouts` lists them.
pub fn all(style: &Style, unit: Unit, proceed: Proceed<'_>) -> Result<Vec<Plan>> {
    let layouts = style.grammar.layouts(proceed)?;
    if layouts.iter().any(|it| it.result().rooms.len() > MAX_TRAYS) {
        let problem = format!(
            "rules take layouts of up to {MAX_TRAYS} rooms, and this style has larger ones"
        );
        return Err(Problem::new(problem).into());
    }
    let plan = |(number, derivation)| {
        Plan::of_rooms(format!("p{number}"), Rooms::new(derivation, style.grammar.clone(), unit))
    };
    Ok((1_usize..).zip(layouts.iter().cloned()).map(plan).collect())
}

/// Those that match the `generate` rules. If they are more than the count, the seed picks some.
pub fn library(
    file: &RuleFile,
    style: &Style,
    sampling: Sampling,
    proceed: Proceed<'_>,
) -> Result<Library> {
    let all = Library::of_layouts(all(style, file.unit(), proceed)?);
    let inside = matching_all(&all, &Program::new(file), &generating(file), proceed)?;
    let inside: Vec<usize> = all.members(&inside).collect();
    let shuffle = Shuffle::new(inside.len() as u128, random(sampling.seed, 0));
    let picked =
        (0..inside.len().min(sampling.count)).map(|it| inside[shuffle.at(it as u64) as usize]);
    all.subset(&all.set_of(picked), proceed)
}
