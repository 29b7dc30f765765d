//! This module holds the space of a file as diagrams: rows of its trays, cut down by its `generate`
//! rules.

use biodivine_lib_bdd::Bdd;
use rayon::prelude::*;

use super::budget::{Budget, Limits};
use super::encoding::{Encoding, PlanLength};
use crate::base::{Proceed, Progress, Result};
use crate::plan::Unit;
use crate::rule::{Block, Kind, RuleFile, Space};

/// All outlines of a space may hold this many times the nodes of one rule.
const SHARES: usize = 4;
/// Rules are shared out in at most this many lots, which bounds memory on machines with many cores.
pub const MOST_LOTS: usize = 4;

const SHAPING: Progress = Progress { doing: "Shaping the space", done: 0, total: 1 };

/// This describes the plans of one length.
pub struct Outline {
    pub diagram: Bdd,
    /// The `generate` rules that were past the budget. The diagram takes no account of them.
    pub left_out: Vec<usize>,
}

/// An outline for each length. They depend on nothing but the space and the `generate` rules.
pub fn outlines(
    file: &RuleFile,
    encoding: &Encoding,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Vec<Outline>> {
    let (rules, uses, space) = (generating(file), file.uses(), file.space());
    let matching = |&rule: &usize| {
        Budget::spend(limits.for_each_of(rules.len()), SHAPING, proceed, |budget| {
            Ok(encoding.matching(&file.excerpt([rule], &uses), budget))
        })
    };
    let lot = rules.len().div_ceil(MOST_LOTS).max(1);
    let matching: Vec<Vec<Option<Bdd>>> =
        rules.par_iter().with_min_len(lot).map(matching).collect::<Result<_>>()?;

    let outline = |(index, length): (usize, &PlanLength)| {
        let mut outline =
            Outline { diagram: rows(&space, encoding, length, proceed)?, left_out: Vec::new() };
        let [nodes, steps] = [limits.nodes, limits.steps]
            .map(|whole| whole.min(encoding.share(SHARES * whole, length)));
        Budget::spend(Limits { nodes, steps, ..limits }, SHAPING, proceed, |budget| {
            for (&rule, diagrams) in rules.iter().zip(&matching) {
                let diagram = diagrams[index].as_ref();
                match diagram
                    .and_then(|diagram| budget.and((&outline.diagram, true), (diagram, true)))
                {
                    Some(narrower) => outline.diagram = narrower,
                    None => outline.left_out.push(rule),
                }
            }
            outline.left_out.retain(|_| !outline.diagram.is_false());
            Ok(outline)
        })
    };
    encoding.lengths.par_iter().enumerate().map(outline).collect()
}

/// For each length, at least the plans of both files, and if the budget allows, no others.
pub fn either(
    [(old, before), (new, after)]: [(&RuleFile, &[Outline]); 2],
    encoding: &Encoding,
    limits: Limits,
    proceed: Proceed<'_>,
) -> Result<Vec<Bdd>> {
    let either = |((before, after), length): ((&Outline, &Outline), &PlanLength)| {
        let neither =
            Budget::spend(limits.for_each_of(encoding.lengths.len()), SHAPING, proceed, |budget| {
                Ok(budget.and((&before.diagram, false), (&after.diagram, false)))
            });
        let rows = |file: &RuleFile| rows(&file.space(), encoding, length, proceed);
        neither?.map_or_else(|| Ok(rows(old)?.or(&rows(new)?)), |neither| Ok(neither.into_not()))
    };
    before.iter().zip(after).zip(&encoding.lengths).map(either).collect()
}

/// These diagrams are always small, and there is nothing to fall back on.
fn rows(
    space: &Space,
    encoding: &Encoding,
    length: &PlanLength,
    proceed: Proceed<'_>,
) -> Result<Bdd> {
    let unlimited = Limits { nodes: usize::MAX, steps: usize::MAX, ..Limits::default() };
    let rows = Budget::spend(unlimited, SHAPING, proceed, |budget| {
        Ok(encoding.rows(space, length, budget))
    })?;
    Ok(rows.expect("the budget ends only when the work is stopped"))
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
