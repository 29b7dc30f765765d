//! This module works out what there is to say of each rule by itself.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Analysis, Claim, Finding};
use crate::base::{Proceed, Progress, Result};
use crate::space::{Budget, Count, Limits, MOST_LOTS, Region, RuleRegions, Search};

/// The figures count the plans of the space that one rule matches.
#[derive(Debug)]
pub struct Figures {
    pub matches: Count,
    /// The search for a plan that it matches, and for one that it does not.
    pub matching: Search,
    pub other: Search,
    /// The fewest trays at which the rule itself is the reason for an estimate.
    pub(super) past_budget: Option<usize>,
}

impl Figures {
    fn new(
        rule_regions: &RuleRegions,
        region: &Region,
        limits: Limits,
        progress: Progress,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let (universe, space) = (&rule_regions.universe, rule_regions.space());
        let search = |matches: bool| {
            Budget::spend(limits, progress, proceed, |budget| {
                Ok(universe.search(&[region.side(matches), space], budget))
            })
        };
        let (matching, other) = (search(true)?, search(false)?);
        let (matches, limit) = match &matching {
            Search::Nothing(none) if none.is_exact() => (none.clone(), None),
            _ => universe.count(&[region.inside(), space], limits, progress, proceed)?,
        };
        Ok(Self {
            matches,
            matching,
            other,
            past_budget: limit.filter(|limit| limit.side == 0).map(|limit| limit.trays),
        })
    }

    /// Whether it matches some plans and not others.
    pub(super) fn tells_plans_apart(&self) -> bool {
        self.matching.example().is_some() && self.other.example().is_some()
    }

    /// The search for a plan that it matches, or for one that it does not.
    pub fn search(&self, is_matching: bool) -> &Search {
        if is_matching { &self.matching } else { &self.other }
    }
}

pub fn of_rules(
    rule_regions: &RuleRegions,
    earlier: Option<&Analysis>,
    proceed: Proceed<'_>,
) -> Result<Vec<Option<Arc<Figures>>>> {
    // A region is shared only within one space, so equal addresses mean equal figures.
    let address = |region: &Arc<Region>| Arc::as_ptr(region).addr();
    let known = earlier.iter().flat_map(|earlier| {
        earlier
            .rule_regions
            .rules()
            .filter_map(|(rule, region)| Some((address(region), earlier.figures[rule].clone()?)))
    });
    let mut known: FxHashMap<usize, Arc<Figures>> = known.collect();
    let open: FxHashMap<usize, &Arc<Region>> =
        rule_regions.rules().map(|(_, region)| (address(region), region)).collect();
    let limits = rule_regions.limits.for_each_of(open.len());
    let open: Vec<(usize, &Arc<Region>)> =
        open.into_iter().filter(|(address, _)| !known.contains_key(address)).collect();

    let (done, total) = (AtomicUsize::new(0), open.len());
    let count = |(address, region): (usize, &Arc<Region>)| {
        let progress =
            Progress { doing: "Counting plans", done: done.fetch_add(1, Ordering::Relaxed), total };
        Ok((address, Arc::new(Figures::new(rule_regions, region, limits, progress, proceed)?)))
    };
    let lot = total.div_ceil(MOST_LOTS).max(1);
    known.extend(open.into_par_iter().with_min_len(lot).map(count).collect::<Result<Vec<_>>>()?);
    Ok((0..rule_regions.file.rules.len())
        .map(|rule| Some(known[&address(rule_regions.region(rule)?)].clone()))
        .collect())
}

pub fn findings(analysis: &Analysis) -> impl Iterator<Item = Finding> {
    let rules =
        (0..analysis.figures.len()).filter_map(|rule| Some((rule, analysis.figures(rule)?)));
    rules.flat_map(|(rule, figures)| {
        let extreme = match (&figures.matching, &figures.other) {
            (Search::Nothing(none), _) => Some(Finding::new(Claim::Never, [rule]).unless(none)),
            (_, Search::Nothing(none)) => Some(Finding::new(Claim::Always, [rule]).unless(none)),
            _ => None,
        };
        extreme.into_iter().chain(
            figures.past_budget.map(|trays| Finding::new(Claim::TooIntricate { trays }, [rule])),
        )
    })
}
