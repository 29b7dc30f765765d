//! This module finds the plans that each rule of a file matches, among all that there can be.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::budget::{Budget, Limits};
use super::diagram::Diagrams;
use super::encoding::Encoding;
use super::layouts;
use super::region::{Region, Side};
use super::shape::{
    MOST_LOTS, Outlines, either, generating, layouts_of, needs_space, outlines, same_space,
};
use super::universe::Universe;
use crate::base::{Problem, Proceed, Progress, Result};
use crate::engine::{NodeId, PlanEvaluator, Program, Query, evaluate, matching_all};
use crate::plan::{Plan, PlanSet};
use crate::rule::{Kind, RuleFile};

/// These are the regions of the space and of each rule of one file.
pub struct RuleRegions {
    pub file: Arc<RuleFile>,
    pub universe: Arc<Universe>,
    pub limits: Limits,
    pub program: Program,
    space_region: Arc<SpaceRegion>,
    /// Of the rules that are on and finished, `generate` rules aside. Equal rules share one.
    regions: FxHashMap<NodeId, Arc<Region>>,
}

/// This is the space of a file.
struct SpaceRegion {
    region: Region,
    /// Each rule that was past the budget, by its place among the `generate` rules, with the fewest
    /// trays at which it was.
    left_out: Vec<(usize, usize)>,
}

impl RuleRegions {
    /// What has not changed since an `earlier` one is not worked out again.
    pub fn new(
        file: Arc<RuleFile>,
        earlier: Option<&Self>,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        needs_space(&file)?;
        if let Some(earlier) = earlier.filter(|earlier| same_space(&earlier.file, &file)) {
            return Self::on(
                earlier.universe.clone(),
                earlier.space_region.clone(),
                file,
                Some(earlier),
                limits,
                proceed,
            );
        }
        if let Some(style) = &file.style {
            let universe = Universe::of_layouts(layouts::all(style, file.unit(), proceed)?);
            return Self::on_layouts(Arc::new(universe), file, None, limits, proceed);
        }
        let encoding = Encoding::new(file.trays, &[&file.space()]);
        let outlines = outlines(&file, &encoding, limits, proceed)?;
        let universe = Universe::new(encoding, &outlines.diagrams, limits.sample, proceed)?;
        let space_region =
            SpaceRegion::new(&file, outlines, universe.sample.everything(), &universe, proceed)?;
        Self::on(Arc::new(universe), Arc::new(space_region), file, None, limits, proceed)
    }

    /// Two files in one universe, even if their spaces differ.
    pub fn pair(
        [old, new]: [Arc<RuleFile>; 2],
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<[Self; 2]> {
        needs_space(&old).and(needs_space(&new))?;
        let [old, new] = match old.trays == new.trays {
            true => [old, new],
            false => RuleFile::with_common_schema([&old, &new])?.map(Arc::new),
        };
        if same_space(&old, &new) {
            let old = Self::new(old, None, limits, proceed)?;
            let new = Self::new(new, Some(&old), limits, proceed)?;
            return Ok([old, new]);
        }

        if layouts_of(&old) != layouts_of(&new) {
            return Err(Problem::new("the two files have no plans in common to compare")
                .hint("give both the same style and unit")
                .into());
        } else if old.style.is_some() {
            let old = Self::new(old, None, limits, proceed)?;
            let new = Self::on_layouts(old.universe.clone(), new, Some(&old), limits, proceed)?;
            return Ok([old, new]);
        }
        let encoding = Encoding::new(new.trays, &[&old.space(), &new.space()]);
        let (before, after) = (
            outlines(&old, &encoding, limits, proceed)?,
            outlines(&new, &encoding, limits, proceed)?,
        );
        let either = either([(&old, &before), (&new, &after)], &encoding, limits, proceed)?;
        let universe = Arc::new(Universe::new(encoding, &either, limits.sample, proceed)?);
        let rule_regions = |file: Arc<RuleFile>, outlines: Outlines, earlier: Option<&Self>| {
            let (sample, encoding) = (&universe.sample, &universe.encoding);
            let outlined = sample
                .those(|plan| encoding.contains(&outlines.diagrams, &plan.trays) == Some(true));
            let space_region = SpaceRegion::new(&file, outlines, outlined, &universe, proceed)?;
            Self::on(universe.clone(), Arc::new(space_region), file, earlier, limits, proceed)
        };
        let old = rule_regions(old, before, None)?;
        let new = rule_regions(new, after, Some(&old))?;
        Ok([old, new])
    }

    fn on_layouts(
        universe: Arc<Universe>,
        file: Arc<RuleFile>,
        earlier: Option<&Self>,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let sample =
            matching_all(&universe.sample, &Program::new(&file), &generating(&file), proceed)?;
        let region =
            Region { diagrams: Diagrams::unknown(universe.encoding.lengths.len()), sample };
        Self::on(
            universe,
            Arc::new(SpaceRegion { region, left_out: Vec::new() }),
            file,
            earlier,
            limits,
            proceed,
        )
    }

    fn on(
        universe: Arc<Universe>,
        space_region: Arc<SpaceRegion>,
        file: Arc<RuleFile>,
        earlier: Option<&Self>,
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let (program, uses) = (Program::new(&file), file.uses());
        let rules = file.active().filter(|(_, rule)| rule.kind != Kind::Generate);
        let mut rules: Vec<(NodeId, usize)> =
            rules.filter_map(|(rule, _)| Some((program.rule(rule)?, rule))).collect();
        rules.sort_unstable();
        rules.dedup_by_key(|(node, _)| *node);
        let each = limits.for_each_of(rules.len());

        let mut regions = FxHashMap::default();
        if let Some(earlier) = earlier {
            let twin = program.twins_in(&earlier.program);
            regions.extend(
                rules.iter().filter_map(|&(node, _)| {
                    Some((node, earlier.regions.get(&twin(node)?)?.clone()))
                }),
            );
            rules.retain(|(node, _)| !regions.contains_key(node));
        }
        let samples = sampled(&universe, &program, rules.iter().map(|&(node, _)| node), proceed)?;
        let (done, total) = (AtomicUsize::new(0), rules.len());
        let region = |((node, rule), sample): ((NodeId, usize), PlanSet)| {
            let progress = Progress {
                doing: "Counting rules",
                done: done.fetch_add(1, Ordering::Relaxed),
                total,
            };
            Budget::spend(each, progress, proceed, |budget| {
                let diagrams = universe.encoding.matching(&file.excerpt([rule], &uses), budget);
                Ok((node, Arc::new(Region { diagrams, sample })))
            })
        };
        let fresh =
            rules.into_par_iter().zip(samples).with_min_len(total.div_ceil(MOST_LOTS).max(1));
        regions.extend(fresh.map(region).collect::<Result<Vec<_>>>()?);
        Ok(Self { file, universe, limits, space_region, program, regions })
    }

    pub fn space(&self) -> Side<'_> {
        self.space_region.region.inside()
    }

    /// The `generate` rules that were past the budget, each with the fewest trays at which it was.
    pub fn left_out(&self) -> Vec<(usize, usize)> {
        let rules = generating(&self.file);
        self.space_region.left_out.iter().map(|&(place, trays)| (rules[place], trays)).collect()
    }

    /// The rules that have a region, with it.
    pub fn rules(&self) -> impl Iterator<Item = (usize, &Arc<Region>)> {
        (0..self.file.rules.len()).filter_map(|rule| Some((rule, self.region(rule)?)))
    }

    pub fn region(&self, rule: usize) -> Option<&Arc<Region>> {
        let is_judged = !self.file.rules[rule].off && self.file.rules[rule].kind != Kind::Generate;
        self.regions.get(&self.program.rule(rule).filter(|_| is_judged)?)
    }

    /// The `prune` and `require` rules, each with the plans that it lets through.
    pub fn pruners(&self) -> Vec<(usize, Side<'_>)> {
        let prunes_when = |rule: usize| self.file.rules[rule].kind.prunes_when();
        self.rules()
            .filter_map(|(rule, region)| Some((rule, region.side(!prunes_when(rule)?))))
            .collect()
    }

    /// Whether a plan is on one side of a rule's region.
    pub(super) fn is_on(&self, rule: usize, side: Side<'_>, plan: &Plan) -> bool {
        let encoding = &self.universe.encoding;
        let by_diagram =
            plan.rooms.is_none().then(|| encoding.contains(&side.region.diagrams, &plan.trays));
        let matches = by_diagram.flatten().unwrap_or_else(|| {
            let node = self.program.rule(rule);
            node.is_some_and(|node| {
                PlanEvaluator::new(&self.program, [node]).look(plan).holds(node)
            })
        });
        matches == side.is_inside
    }

    /// Whether it is proved that the first rules of an excerpt match the same plans of the space as
    /// these rules do, one for one.
    pub fn is_rewrite(
        &self,
        rules: &[usize],
        excerpt: &RuleFile,
        budget: &Budget<'_>,
    ) -> Result<bool> {
        let (program, uses, universe) = (Program::new(excerpt), excerpt.uses(), &self.universe);
        let nodes = (0..rules.len()).filter_map(|rule| program.rule(rule));
        let samples = sampled(universe, &program, nodes, &budget.watcher())?;
        let mut pairs: Vec<(&Region, Region)> =
            (rules.iter().filter_map(|&rule| self.region(rule)).zip(samples))
                .map(|(old, sample)| (&**old, Region { diagrams: Diagrams::unknown(0), sample }))
                .collect();
        if pairs.iter().any(|(old, new)| {
            differences(old, new, self.space()).iter().any(|sides| universe.is_sampled(sides))
        }) {
            return Ok(false);
        }
        Ok(pairs.iter_mut().enumerate().all(|(rule, (old, new))| {
            new.diagrams = universe.encoding.matching(&excerpt.excerpt([rule], &uses), budget);
            differences(old, new, self.space())
                .iter()
                .all(|sides| universe.emptiness(sides, budget).is_some_and(|none| none.is_exact()))
        }))
    }
}

/// The plans of a space that are in one region and not the other, each way round.
fn differences<'a>(a: &'a Region, b: &'a Region, space: Side<'a>) -> [[Side<'a>; 3]; 2] {
    [[a.inside(), !b.inside(), space], [!a.inside(), b.inside(), space]]
}

fn sampled(
    universe: &Universe,
    program: &Program,
    nodes: impl Iterator<Item = NodeId>,
    proceed: Proceed<'_>,
) -> Result<Vec<PlanSet>> {
    let queries: Vec<Query> = nodes.map(Query::listed).collect();
    let answers = evaluate(&universe.sample, program, &queries, proceed)?;
    Ok(answers.into_iter().filter_map(|answer| answer.plans).map(Arc::unwrap_or_clone).collect())
}

impl SpaceRegion {
    /// `outlined` is the plans of the sample that the outlines hold.
    fn new(
        file: &RuleFile,
        outlines: Outlines,
        outlined: PlanSet,
        universe: &Universe,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let rules = generating(file);
        let first_left_out = |(place, rule): (usize, &usize)| {
            let length = outlines.left_out.iter().position(|rules| rules.contains(rule))?;
            Some((place, universe.encoding.lengths[length]))
        };
        let left_out: Vec<(usize, usize)> =
            rules.iter().enumerate().filter_map(first_left_out).collect();
        let filters: Vec<usize> = left_out.iter().map(|&(place, _)| rules[place]).collect();
        let sample =
            outlined.and(&matching_all(&universe.sample, &Program::new(file), &filters, proceed)?);
        let mut diagrams = outlines.diagrams;
        for (root, rules) in diagrams.roots.iter_mut().zip(&outlines.left_out) {
            root.take_if(|_| !rules.is_empty());
        }
        Ok(Self { region: Region { diagrams, sample }, left_out })
    }
}
