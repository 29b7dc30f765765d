//! This module works out how the kept plans spread over length and area, and which sizes a rule
//! wipes out.

use std::ops::Range;

use super::Outcome;
use crate::base::words;
use crate::plan::PlanSet;

/// That a handful of plans are all pruned says nothing about their size.
const FEWEST_TO_WARN_OF: usize = 20;

/// The axis is the size by which plans are put into bins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    Trays,
    Area,
}

/// An overview sorts the plans of a library into bins by their size. It dwells on one rule, the
/// selected one.
pub struct Overview {
    pub by_trays: Vec<Bin>,
    pub by_area: Vec<Bin>,
    /// For each rule, how many of the plans that it prunes the selected rule prunes too.
    pub shared: Vec<usize>,
    pub warnings: Vec<String>,
}

/// A bin counts the plans of one range of sizes.
#[derive(Debug, Clone, PartialEq)]
pub struct Bin {
    pub range: Range<f32>,
    pub plans: usize,
    pub kept: usize,
    /// How many the selected rule prunes, if it is on.
    pub pruned_by_selected: usize,
    /// The rules that each prune every plan in it.
    all_pruned_by: Vec<usize>,
}

impl Overview {
    pub fn new(outcome: &Outcome, selected: usize) -> Self {
        let Outcome { file, plans, verdicts, .. } = outcome;
        let by_selected = verdicts
            .rule(selected)
            .map_or_else(|| plans.library.nothing(), |rule| verdicts.pruned_by(rule));
        let is_on = file.rules.get(selected).is_some_and(|rule| !rule.off);
        let pruned_among = |rule: usize, set: &PlanSet, count: usize| {
            verdicts.rule(rule).map_or(0, |rule| rule.prunes_in(set, count))
        };

        let bin = |range: Range<f32>, set: &PlanSet| {
            let (plans, kept) = (set.count(), set.count_shared(&verdicts.kept));
            let suspects = file.active().map(|(rule, _)| rule).filter(|_| kept == 0 && plans > 0);
            let all_pruned_by =
                suspects.filter(|&rule| pruned_among(rule, set, plans) == plans).collect();
            Bin {
                range,
                plans,
                kept,
                pruned_by_selected: if is_on { set.count_shared(&by_selected) } else { 0 },
                all_pruned_by,
            }
        };
        let groups = &plans.library.groups;
        let lengths = groups
            .first()
            .zip(groups.last())
            .map_or(0..0, |(first, last)| first.trays..last.trays + 1);
        let by_trays: Vec<Bin> = lengths
            .map(|trays| {
                bin(trays as f32..trays as f32 + 1.0, &plans.library.with_trays(trays..=trays))
            })
            .collect();
        let by_area: Vec<Bin> =
            plans.by_area().iter().map(|(range, set)| bin(range.clone(), set)).collect();

        let selected_count = by_selected.count();
        let shared = (0..file.rules.len())
            .map(|rule| pruned_among(rule, &by_selected, selected_count))
            .collect();
        // If nothing is kept, both axes would say the same.
        let axes = [(Axis::Trays, &by_trays), (Axis::Area, &by_area)]
            .into_iter()
            .take(if verdicts.kept_count == 0 { 1 } else { 2 });
        let warnings = axes.flat_map(|(axis, bins)| warnings(axis, bins, outcome)).collect();
        Self { by_trays, by_area, shared, warnings }
    }
}

impl Axis {
    /// `3 trays`, `3 to 5 trays` or `200 to 400 sq ft`.
    pub fn describe(self, range: &Range<f32>, outcome: &Outcome) -> String {
        let (first, end) = (range.start as usize, range.end as usize);
        match self {
            Self::Trays if end == first + 1 => words::counted(first, outcome.file.item().word()),
            Self::Trays => format!("{first} to {} {}s", end - 1, outcome.file.item().word()),
            Self::Area if first == 0 => {
                format!("less than {}\u{a0}{}", words::thousands(end), outcome.file.unit().square())
            }
            Self::Area => format!(
                "{} to {}\u{a0}{}",
                words::thousands(first),
                words::thousands(end),
                outcome.file.unit().square()
            ),
        }
    }
}

fn warnings(axis: Axis, bins: &[Bin], outcome: &Outcome) -> Vec<String> {
    let filled: Vec<&Bin> = bins.iter().filter(|bin| bin.plans > 0).collect();
    let stretches =
        filled.chunk_by(|a, b| (a.kept, b.kept) == (0, 0) && a.all_pruned_by == b.all_pruned_by);
    let warning = |bins: &[&Bin]| {
        let size = axis.describe(&(bins[0].range.start..bins[bins.len() - 1].range.end), outcome);
        match &*bins[0].all_pruned_by {
            [] => format!("Together, the rules prune every plan of {size}."),
            [rule] => format!("{} prunes every plan of {size}.", outcome.file.names(&[*rule])),
            rules => format!("{} each prune every plan of {size}.", outcome.file.names(rules)),
        }
    };
    stretches
        .filter(|bins| {
            bins[0].kept == 0
                && bins.iter().map(|bin| bin.plans).sum::<usize>() >= FEWEST_TO_WARN_OF
        })
        .map(warning)
        .collect()
}
