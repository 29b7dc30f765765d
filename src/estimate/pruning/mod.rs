//! This module estimates by generating and pruning.
//!
//! The outside gives a [`partial`] layout, and that gives [`constraints`], which are ordinary rules.
//! The engine prunes the layouts of the style with them, and the survivors are fitted and ranked.

mod constraints;
mod partial;
mod patterns;
#[cfg(test)]
mod tests;
mod thresholds;
mod tree;

use std::collections::BTreeMap;
use std::sync::Arc;

use rayon::prelude::*;

pub use constraints::are_untouched;

use super::fit::{Fitted, Freedom, Site};
use super::footprint::Footprint;
use super::outline::{Frame, Outline};
use super::{Estimate, MOST_LAYOUTS, check_size};
use crate::base::{Problem, Proceed, Progress, words};
use crate::engine::{Detail, Verdicts};
use crate::layout::grammar::Derivation;
use crate::layout::{FixtureKind, Layout, Point, Rect, Sided};
use crate::plan::Library;
use crate::rule::{RuleFile, Style};
use crate::space::{self, Limits, Origin, Sampling};
use partial::Partial;
pub use partial::Stage;
use thresholds::Thresholds;
pub use tree::Tree;

/// The least overlap of an outline and its rooms, as a share of their union.
const WORST_FIT: f64 = 0.7;
/// Less is remarked on.
const GOOD_FIT: f64 = 0.92;
/// What a layout costs for each likelier one that has the same walls, so that other walls get a turn.
const SAME_WALLS: f64 = 0.4;

/// The trace records how the estimates of one building were come by.
pub struct PruningTrace {
    /// The squared outline with its doors and windows, and no rooms.
    pub shell: Layout,
    pub chimneys: Vec<Point>,
    pub stages: Vec<Stage>,
    pub constraints: Arc<RuleFile>,
    pub library: Library,
    pub verdicts: Verdicts,
    /// If no layout survives, the fewest constraints that prune them all.
    pub conflict: Vec<usize>,
}

impl PruningTrace {
    pub fn layouts(&self) -> impl Iterator<Item = (usize, &Derivation)> {
        self.library
            .layouts
            .iter()
            .flatten()
            .flat_map(|plan| plan.rooms.as_deref()?.derivation())
            .enumerate()
    }

    pub fn is_kept(&self, layout: usize) -> bool {
        self.verdicts.kept.contains(self.library.slots()[layout])
    }

    /// The constraints that prune a layout.
    pub fn broken_by(&self, layout: usize) -> Vec<usize> {
        let prunes = |&rule: &usize| {
            self.verdicts
                .rule(rule)
                .is_some_and(|verdict| verdict.prunes_plan(self.library.slots()[layout]))
        };
        (0..self.constraints.rules.len()).filter(prunes).collect()
    }

    /// What the constraints leave, as a sentence.
    pub fn outcome(&self) -> String {
        let (all, names) = (
            words::counted(self.library.len(), "layout"),
            words::list(self.conflict.iter().map(|&rule| self.constraints.name(rule)), "and"),
        );
        match self.conflict.len() {
            0 => format!(
                "The constraints leave {} of {all}.",
                words::thousands(self.verdicts.kept_count)
            ),
            1 => format!("None of the {all} meets {names}."),
            _ => format!("{names} are in conflict: none of the {all} meets them together."),
        }
    }
}

/// The likeliest first. `own` rules take the place of the building's constraints.
pub(super) fn estimates(
    outline: &Outline,
    style: &Style,
    own: Option<&RuleFile>,
    proceed: Proceed<'_>,
) -> Result<(Vec<Estimate>, PruningTrace), Problem> {
    if own.is_some_and(|own| {
        own.style.as_ref().is_none_or(|it| it.grammar.checksum != style.grammar.checksum)
    }) {
        return Err(Problem::new("the constraints are not for this style"));
    }
    let readings =
        outline.frames().into_iter().map(|frame| reading(outline, frame, style, own, proceed));
    let rank = |reading: &Result<Reading, Problem>| {
        reading
            .as_ref()
            .map_or((usize::MAX, 0.0), |reading| (reading.estimates[0].breaks.len(), reading.cost))
    };
    let best = readings.reduce(|best, next| if rank(&next) < rank(&best) { next } else { best });
    let Reading { estimates, trace, .. } = best.expect("an outline has a frame")?;
    Ok((estimates, trace))
}

/// A reading is what comes of taking one side for the front.
struct Reading {
    estimates: Vec<Estimate>,
    /// Of the first.
    cost: f64,
    trace: PruningTrace,
}

fn reading(
    outline: &Outline,
    frame: Frame,
    style: &Style,
    own: Option<&RuleFile>,
    proceed: Proceed<'_>,
) -> Result<Reading, Problem> {
    let limits = Thresholds::of(&style.grammar)?;
    check_size(&outline.within(frame).corners, &style.grammar)?;
    let (frame, local, footprint) = Footprint::framed(outline, frame, limits.wall)?;
    let site = Site::new(local, footprint);
    let trace = prune_layouts(&Partial::of(&site, limits), style, own, proceed)?;

    let fitted = nearest_fits(&trace, &site, proceed)?;
    let cost = fitted.first().map(|fit| fit.1.cost).ok_or_else(|| {
        Problem::new(format!(
            "no layout of {} fits the outline and its openings",
            words::with_article(&style.grammar.title)
        ))
    })?;
    let derivations: Vec<&Derivation> = trace.layouts().map(|layout| layout.1).collect();
    let estimate = |(index, Fitted { mut layout, overlap, .. }): (usize, Fitted)| {
        let breaks = trace.broken_by(index);
        layout.assumed.extend(assumed(&trace, &site, &breaks, overlap));
        let derivation = Some(derivations[index].clone());
        Estimate { derivation, breaks, ..Estimate::new(layout, outline, frame) }
    };
    Ok(Reading { estimates: varied(fitted).into_iter().map(estimate).collect(), cost, trace })
}

fn prune_layouts(
    partial: &Partial<'_>,
    style: &Style,
    own: Option<&RuleFile>,
    proceed: Proceed<'_>,
) -> Result<PruningTrace, Problem> {
    let hall = style.grammar.layouts(proceed)?.first().and_then(|first| {
        let layout = first.result();
        Some(style.grammar.word(&layout.rooms[layout.hall()?].label))
    });
    let mut file =
        own.cloned().unwrap_or_else(|| constraints::file(partial, style, hall.as_deref()));
    file.style.iter_mut().for_each(|it| it.grammar = style.grammar.clone());
    let (file, site) = (Arc::new(file), partial.site);
    let library = Origin::Space(Sampling::default()).library(&file, proceed)?;
    let verdicts = Verdicts::new(&file, &library, Detail::EveryRule, &[], proceed)?;
    let conflict = match verdicts.kept_count {
        0 => space::conflict(file.clone(), Limits::default(), proceed)?
            .map(|conflict| conflict.rules),
        _ => None,
    };
    Ok(PruningTrace {
        shell: Layout { fixtures: site.openings.clone(), ..site.footprint.shell.clone() },
        chimneys: site.chimneys.clone(),
        stages: partial.stages.clone(),
        constraints: file,
        library,
        verdicts,
        conflict: conflict.unwrap_or_default(),
    })
}

/// The survivors that fit, or else those that fit and break the fewest constraints. The cheapest is first.
fn nearest_fits(
    trace: &PruningTrace,
    site: &Site,
    proceed: Proceed<'_>,
) -> Result<Vec<(usize, Fitted)>, Problem> {
    let mut tiers: BTreeMap<usize, Vec<(usize, &Derivation)>> = BTreeMap::new();
    for (index, derivation) in trace.layouts() {
        tiers.entry(trace.broken_by(index).len()).or_default().push((index, derivation));
    }
    for (done, tier) in tiers.values().enumerate() {
        proceed(Progress { doing: "Fitting layouts", done, total: tiers.len() })?;
        let fits = tier.par_iter().filter_map(|&(index, derivation)| {
            Some((index, site.fit(derivation.result(), Freedom::Stretching)?))
        });
        let mut fits: Vec<_> = fits.filter(|(_, fit)| fit.overlap >= WORST_FIT).collect();
        // Rounding keeps the order from depending on how the building lies.
        fits.sort_by_key(|(_, fitted)| (fitted.cost * 100.0).round() as i64);
        if !fits.is_empty() {
            return Ok(fits);
        }
    }
    Ok(Vec::new())
}

/// The first few, with those that only rename the rooms of an earlier one moved back a little.
fn varied(mut fits: Vec<(usize, Fitted)>) -> Vec<(usize, Fitted)> {
    let mut chosen: Vec<(usize, Fitted)> = Vec::new();
    while chosen.len() < MOST_LAYOUTS {
        let cost = |(_, fitted): &(usize, Fitted)| {
            let twins = chosen
                .iter()
                .filter(|(_, other)| have_the_same_walls(&other.layout, &fitted.layout));
            ((fitted.cost + SAME_WALLS * twins.count() as f64) * 100.0).round() as i64
        };
        let Some(next) = (0..fits.len()).min_by_key(|&index| cost(&fits[index])) else { break };
        chosen.push(fits.remove(next));
    }
    chosen
}

fn have_the_same_walls(a: &Layout, b: &Layout) -> bool {
    let is_alike = |a: &Rect, b: &Rect| a.overlap(b) > 0.8 * a.area().max(b.area());
    a.rooms.len() == b.rooms.len()
        && a.rooms.iter().all(|room| b.rooms.iter().any(|other| is_alike(&room.rect, &other.rect)))
}

fn assumed(
    trace: &PruningTrace,
    site: &Site,
    breaks: &[usize],
    fit: f64,
) -> impl Iterator<Item = String> + use<> {
    let lacks = |kind| site.openings.iter().all(|opening| opening.kind != kind);
    let reason = match trace.verdicts.kept_count {
        0 => trace.outcome(),
        _ => "No layout that meets the constraints fits the outline and its openings.".to_owned(),
    };
    let remarks = [
        (!breaks.is_empty()).then(|| {
            format!(
                "{reason} This is among the nearest, and breaks {}.",
                trace.constraints.names(breaks)
            )
        }),
        (fit < GOOD_FIT)
            .then(|| format!("Its rooms match only {:.0}% of the outline.", (100.0 * fit).floor())),
        lacks(FixtureKind::FrontDoor).then(|| {
            "No front door is marked, so the front is the side from which a layout fits best."
                .to_owned()
        }),
        lacks(FixtureKind::Window).then(|| {
            "No windows are known, so the rooms keep their typical proportions.".to_owned()
        }),
        site.chimneys.is_empty().then(|| {
            "No chimneys are known, so nothing shows which rooms are the main ones.".to_owned()
        }),
    ];
    remarks.into_iter().flatten()
}
