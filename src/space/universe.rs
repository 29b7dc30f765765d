//! This module answers questions about regions: which plans they share, how many, and whether there
//! is one.
//!
//! The sample settles most questions at once, and stands in wherever a diagram was past the budget.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::budget::{Budget, Limits};
use super::count::Count;
use super::diagram::{Conjunction, Diagrams, NO_PLAN, Ways};
use super::encoding::Encoding;
use super::plan_sampler::PlanSampler;
use super::region::{Example, Limit, Region, Search, Side, excludes_all};
use crate::base::{Proceed, Progress, Result};
use crate::plan::{Group, Lanes, Library, Plan, PlanSet};

/// However small a length's share of the space, it gets this part of a full sample.
const SMALLEST_SHARE: usize = 64;
const FEWEST_HITS: usize = 100;
/// The sample has no bearing on libraries, and must not change from run to run.
const SEED: u64 = 0;
const EXAMPLE: &str = "example";

/// The universe is all plans that an encoding can describe, with a sample of them.
pub struct Universe {
    pub encoding: Encoding,
    /// Its plans are in order of length.
    pub sample: Library,
    everything: PlanSet,
    strata: Vec<Stratum>,
}

/// A stratum is the plans of one length, and where their sample is.
struct Stratum {
    size: BigUint,
    plans: Range<usize>,
    batches: Range<usize>,
}

impl Universe {
    /// `outlines` has, for each length, a diagram of at least all plans that will be asked about.
    pub(super) fn new(
        encoding: Encoding,
        outlines: &Diagrams,
        sample: usize,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let samplers = PlanSampler::each(outlines, &encoding, SEED);
        let all = samplers.iter().map(|sampler| &sampler.size).sum::<BigUint>().max(1_u8.into());
        let (mut lengths, mut strata) = (Vec::new(), Vec::<Stratum>::new());
        for (sampler, length) in samplers.iter().zip(&encoding.lengths) {
            let share = (&sampler.size * sample / &all).to_usize().unwrap_or(sample);
            let drawn = share.max(sample.div_ceil(SMALLEST_SHARE)).min(sampler.len());
            let (plan, batch) = (lengths.len(), strata.last().map_or(0, |last| last.batches.end));
            lengths.resize(plan + drawn, *length as u8);
            strata.push(Stratum {
                size: sampler.size.clone(),
                plans: plan..plan + drawn,
                batches: batch..batch + drawn.div_ceil(Lanes::WIDTH),
            });
        }
        let lanes_of =
            |trays: usize, plans: Range<usize>| samplers[encoding.position(trays)].lanes_of(plans);
        let sample = Library::assemble(encoding.code.clone(), lengths, lanes_of, proceed)?;
        Ok(Self { everything: sample.everything(), encoding, sample, strata })
    }

    /// Its sample is all the layouts, so every answer is exact without any diagram.
    pub(super) fn of_layouts(mut layouts: Vec<Plan>) -> Self {
        layouts.sort_by_key(Plan::len);
        let (sample, mut end) = (Library::of_layouts(layouts), 0);
        let stratum = |group: &Group| {
            end += group.plans;
            Stratum {
                size: group.plans.into(),
                plans: end - group.plans..end,
                batches: group.batches.clone(),
            }
        };
        let strata = sample.groups.iter().map(stratum).collect();
        Self {
            everything: sample.everything(),
            encoding: Encoding::of_layouts(&sample),
            sample,
            strata,
        }
    }

    /// The plans on all these sides.
    pub fn meet(&self, sides: &[Side<'_>], budget: &Budget<'_>) -> (Region, Option<Limit>) {
        let diagrams = self.shared(sides, budget);
        let limit =
            diagrams.roots.iter().position(Option::is_none).map(|length| self.limit(sides, length));
        let sample =
            PlanSet((0..self.everything.0.len()).map(|batch| self.sampled(sides, batch)).collect());
        (Region { diagrams, sample }, limit)
    }

    /// How many plans are on all these sides.
    pub fn count(
        &self,
        sides: &[Side<'_>],
        limits: Limits,
        progress: Progress,
        proceed: Proceed<'_>,
    ) -> Result<(Count, Option<Limit>)> {
        let shared =
            Budget::spend(limits, progress, proceed, |budget| Ok(self.shared(sides, budget)))?;
        let (ways, lengths) = (Ways::new(&shared.nodes), 0..self.strata.len());
        let of_length =
            |length| Some(ways.through(shared.roots[length]?, self.encoding.top(length)));
        let plans: BigUint = lengths.clone().filter_map(of_length).sum();
        let estimate = |length: usize| {
            let stratum = &self.strata[length];
            (
                length,
                stratum.estimate(
                    stratum.batches.clone().map(|batch| self.sampled(sides, batch).count()).sum(),
                ),
            )
        };
        let estimates: Vec<(usize, Count)> =
            lengths.filter(|&length| shared.roots[length].is_none()).map(estimate).collect();
        let limit = estimates
            .iter()
            .find(|(_, count)| !count.is_exact())
            .map(|&(length, _)| self.limit(sides, length));
        Ok((
            estimates.into_iter().map(|(_, count)| count).chain([Count::exact(plans)]).sum(),
            limit,
        ))
    }

    fn limit(&self, sides: &[Side<'_>], length: usize) -> Limit {
        // The space comes last in a question. It is often the largest, but seldom to blame.
        let weight = |&side: &usize| {
            let size = sides[side].has_diagram(length).then(|| sides[side].set().0.nodes.len());
            std::cmp::Reverse(
                size.map_or(usize::MAX, |size| if side + 1 == sides.len() { 0 } else { size }),
            )
        };
        Limit {
            trays: self.encoding.lengths[length],
            side: (0..sides.len()).min_by_key(weight).unwrap_or(0),
        }
    }

    /// Looks for a plan on all these sides, among the shortest first.
    pub fn search(&self, sides: &[Side<'_>], budget: &Budget<'_>) -> Search {
        let mut doubts: Vec<Count> = Vec::new();
        let mut shared = Conjunction::new(sides.iter().map(|side| side.set()).collect(), budget);
        for (length, stratum) in self.strata.iter().enumerate() {
            let plan =
                match if excludes_all(sides, length) { Some(NO_PLAN) } else { shared.root(length) }
                {
                    Some(NO_PLAN) => continue,
                    Some(root) if sides.iter().all(|side| side.has_diagram(length)) => {
                        Some(Plan::of_trays(
                            EXAMPLE,
                            self.encoding.plainest(shared.nodes(), root, length),
                        ))
                    }
                    _ => self.first_sampled(sides, stratum).map(|plan| self.sample.plan(plan)),
                };
            let Some(plan) = plan else {
                doubts.push(stratum.estimate(0));
                continue;
            };
            // Only a layout has an id that means something outside the sample.
            let plan =
                if plan.rooms.is_some() { plan } else { Plan::of_trays(EXAMPLE, plan.trays) };
            return Search::Found(Example {
                plan,
                is_shortest: doubts.iter().all(Count::is_exact),
            });
        }
        Search::Nothing(doubts.into_iter().sum())
    }

    /// If no plan is on all these sides, a count of 0, which may be an estimate.
    pub fn emptiness(&self, sides: &[Side<'_>], budget: &Budget<'_>) -> Option<Count> {
        match (!self.is_sampled(sides)).then(|| self.search(sides, budget))? {
            Search::Nothing(count) => Some(count),
            Search::Found(_) => None,
        }
    }

    /// Whether some plan of the sample is on all these sides.
    pub fn is_sampled(&self, sides: &[Side<'_>]) -> bool {
        (0..self.everything.0.len()).any(|batch| self.sampled(sides, batch) != Lanes::NONE)
    }

    /// How many are.
    pub fn hits(&self, sides: &[Side<'_>]) -> usize {
        (0..self.everything.0.len()).map(|batch| self.sampled(sides, batch).count()).sum()
    }

    /// Whether the sample has enough plans on these sides to support a claim about them all.
    pub fn has_enough_hits(&self, sides: &[Side<'_>]) -> bool {
        self.hits(sides) >= FEWEST_HITS
    }

    /// A short plan of the sample that is on all these sides.
    pub fn sampled_plan(&self, sides: &[Side<'_>]) -> Option<Plan> {
        Some(
            self.sample
                .plan(self.strata.iter().find_map(|stratum| self.first_sampled(sides, stratum))?),
        )
    }

    fn sampled(&self, sides: &[Side<'_>], batch: usize) -> Lanes {
        sides.iter().fold(self.everything.0[batch], |plans, side| {
            let invert = if side.is_inside { 0 } else { u64::MAX };
            plans.zip(&side.region.sample.0[batch], |plans, members| plans & (members ^ invert))
        })
    }

    fn first_sampled(&self, sides: &[Side<'_>], stratum: &Stratum) -> Option<usize> {
        stratum.batches.clone().enumerate().find_map(|(number, batch)| {
            Some(
                stratum.plans.start
                    + number * Lanes::WIDTH
                    + self.sampled(sides, batch).first_set()?,
            )
        })
    }

    /// The sides that are known may have no plan in common, whatever the others are.
    fn shared(&self, sides: &[Side<'_>], budget: &Budget<'_>) -> Diagrams {
        let mut diagrams = Diagrams::unknown(self.strata.len());
        if sides.is_empty() || sides.iter().any(|&side| sides.contains(&!side)) {
            diagrams.roots.fill(Some(sides.is_empty().into()));
            return diagrams;
        }
        Conjunction::new(sides.iter().map(|side| side.set()).collect(), budget).finish()
    }
}

impl Stratum {
    fn estimate(&self, hits: usize) -> Count {
        Count::sampled(hits, self.plans.len(), &self.size)
    }
}
