//! This module holds the space of a file as diagrams: rows of its trays, cut down by its `generate`
//! rules.

use rayon::prelude::*;

use super::budget::{Budget, Limits};
use super::diagram::{Conjunction, Diagrams, EVERY_PLAN, NO_PLAN};
use super::encoding::Encoding;
use crate::base::{Problem, Proceed, Progress, Result};
use crate::plan::Unit;
use crate::rule::{Block, Kind, RuleFile, Step};

/// Rules are shared out in at most this many lots, which bounds memory on machines with many cores.
pub const MOST_LOTS: usize = 4;

pub(super) const SHAPING: Progress = Progress { doing: "Shaping the space", done: 0, total: 1 };

/// The outlines hold at least the plans of a space.
pub struct Outlines {
    /// These have a root for every length.
    pub diagrams: Diagrams,
    /// For each length, these are the `generate` rules that were past the budget. Its diagram takes
    /// no account of them.
    pub left_out: Vec<Vec<usize>>,
}

/// The outlines depend on nothing but the space and the `generate` rules.
pub fn outlines(
    file: &RuleFile,
    encoding: &Encoding,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Outlines> {
    let (rules, uses) = (generating(file), file.uses());
    let each = limits.for_each_of(rules.len());
    let matching = |&rule: &usize| {
        Budget::spend(each, SHAPING, proceed, |budget| {
            Ok(encoding.matching(&file.excerpt([rule], &uses), budget))
        })
    };
    let lot = rules.len().div_ceil(MOST_LOTS).max(1);
    let matching: Vec<Diagrams> =
        rules.par_iter().with_min_len(lot).map(matching).collect::<Result<_>>()?;

    let (mut diagrams, mut left_out) =
        (rows(file, encoding, proceed)?, vec![Vec::new(); encoding.lengths.len()]);
    for (rule, mut own) in rules.into_iter().zip(matching) {
        let mut narrower = shared([(&diagrams, true), (&own, true)], each, proceed)?;
        if narrower.roots.contains(&None) {
            // The rule is left out at those lengths, so this makes no more nodes than are known to fit.
            for length in (0..left_out.len()).filter(|&length| narrower.roots[length].is_none()) {
                own.roots[length] = Some(EVERY_PLAN);
                left_out[length].push(rule);
            }
            narrower = shared([(&diagrams, true), (&own, true)], Limits::NONE, proceed)?;
        }
        diagrams = narrower;
    }
    left_out
        .iter_mut()
        .zip(&diagrams.roots)
        .for_each(|(rules, root)| rules.retain(|_| *root != Some(NO_PLAN)));
    Ok(Outlines { diagrams, left_out })
}

/// For each length, at least the plans of both files, and if the budget allows, no others.
pub fn either(
    [(old, before), (new, after)]: [(&RuleFile, &Outlines); 2],
    encoding: &Encoding,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Diagrams> {
    let mut neither =
        shared([(&before.diagrams, false), (&after.diagrams, false)], limits, proceed)?;
    if neither.roots.contains(&None) {
        let rows = [rows(old, encoding, proceed)?, rows(new, encoding, proceed)?];
        neither = shared([(&rows[0], false), (&rows[1], false)], Limits::NONE, proceed)?;
    }
    shared([(&neither, false); 2], Limits::NONE, proceed)
}

fn shared(sets: [(&Diagrams, bool); 2], limits: Limits, proceed: Proceed<'_>) -> Result<Diagrams> {
    Budget::spend(limits, SHAPING, proceed, |budget| {
        Ok(Conjunction::new(sets.into(), budget).finish())
    })
}

fn rows(file: &RuleFile, encoding: &Encoding, proceed: Proceed<'_>) -> Result<Diagrams> {
    Budget::spend(Limits::NONE, SHAPING, proceed, |budget| Ok(encoding.rows(&file.space(), budget)))
}

/// Refuses rules about floor plans, as nothing can generate or count all of those.
pub fn needs_space(file: &RuleFile) -> Result<()> {
    if file.step != Step::Plans {
        return Err(Problem::new(format!(
            "the {} come from the kept plans, and have no space of all plans",
            file.step.word()
        ))
        .into());
    }
    if file.has_floors() {
        let problem =
            Problem::new("these rules are about floor plans, which have no space of all plans");
        return Err(problem
            .hint("try them on your own, as in `planwright check RULES --plans model.ifc`")
            .into());
    }
    Ok(())
}

/// The `generate` rules that are on and finished.
pub fn generating(file: &RuleFile) -> Vec<usize> {
    let holed = (0..file.rules.len()).filter(|&rule| file.rules[rule].block.holes() > 0);
    let is_draft = file.uses().needing(holed);
    let rules =
        file.active().filter(|(index, rule)| rule.kind == Kind::Generate && !is_draft[*index]);
    rules.map(|(index, _)| index).collect()
}

/// For each rule, whether the space depends on it.
pub fn shaping(file: &RuleFile) -> Vec<bool> {
    file.uses().needed_by(generating(file))
}

/// Whether two files are sure to have the same space, from their text alone.
pub fn same_space(a: &RuleFile, b: &RuleFile) -> bool {
    layouts_of(a) == layouts_of(b)
        && a.trays == b.trays
        && a.labels == b.labels
        && a.space() == b.space()
        && shaping_blocks(a).eq(shaping_blocks(b))
}

/// Equal for files whose styles give the same layouts.
pub fn layouts_of(file: &RuleFile) -> Option<(u32, Unit)> {
    file.style.as_ref().map(|style| (style.grammar.checksum, file.unit()))
}

/// Each with whether it is a `generate` rule's own, and with its name if another may use it.
fn shaping_blocks(file: &RuleFile) -> impl Iterator<Item = (&Block, bool, Option<&str>)> {
    let (own, uses) = (generating(file), file.uses());
    let shaping =
        file.rules.iter().enumerate().zip(shaping(file)).filter(|(_, is_needed)| *is_needed);
    shaping.map(move |((index, rule), _)| {
        (&rule.block, own.contains(&index), uses.users(index).next().map(|_| rule.name.as_str()))
    })
}
