//! This module finds what has changed between two versions of a file: in its text, and in the fate
//! of plans.
//!
//! A plan that has left the space counts as pruned, and one that has joined it and passes as kept.

mod edits;

use std::sync::Arc;

use crate::base::{Proceed, Progress, Result};
use crate::engine::{Detail, Program, Verdicts};
use crate::plan::{Library, Plan, PlanSet};
use crate::review::explain;
use crate::rule::{Kind, RuleFile};
use crate::space::{Budget, Count, Example, Limits, RuleRegions, Search, Side};
pub use edits::{Edit, edits};

const MOST_EXAMPLES: usize = 3;

/// These are the plans that one version keeps and the other does not.
#[derive(Debug, Default)]
pub struct Losses {
    pub count: Count,
    /// How many of them are not in the other's space.
    pub outside: Count,
    pub examples: Vec<Loss>,
}

/// A loss is a plan that is no longer kept, with the rules that now prune it.
#[derive(Debug)]
pub struct Loss {
    pub example: Example,
    /// The other version's rules that prune it, or that keep it out of the space.
    /// There are none if it is the `space` itself that does.
    pub rules: Vec<usize>,
}

/// The fates say which plans have been pruned or brought back.
#[derive(Debug)]
pub struct Fates {
    pub newly_pruned: Losses,
    pub newly_kept: Losses,
    /// The rules of each version that made a count an estimate.
    pub past_budget: [Vec<usize>; 2],
}

impl Fates {
    /// Over all plans of both spaces.
    pub fn in_spaces(
        files: [Arc<RuleFile>; 2],
        limits: Limits,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let [old, new] = RuleRegions::pair(files, limits, proceed)?;
        let progress = Progress { doing: "Comparing the rules", done: 0, total: 1 };
        let losses =
            |from, to| Budget::spend(limits, progress, proceed, |budget| losses(from, to, budget));
        let (pruned, kept) = rayon::join(|| losses(&old, &new), || losses(&new, &old));
        let ((newly_pruned, [a, b]), (newly_kept, [c, d])) = (pruned?, kept?);
        let past_budget = [[a, d], [b, c]].map(|rules| {
            let mut rules = rules.concat();
            rules.sort_unstable();
            rules.dedup();
            rules
        });
        Ok(Self { newly_pruned, newly_kept, past_budget })
    }

    /// Over the plans of a file.
    pub fn in_library(
        [old, new]: [&RuleFile; 2],
        library: &Library,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let before = Verdicts::new(old, library, Detail::ActiveRules, &[], proceed)?;
        let after = Verdicts::new(new, library, Detail::ActiveRules, &[&before], proceed)?;
        let losses = |lost: PlanSet, to: &RuleFile| {
            let mut plans: Vec<usize> = library.members(&lost).collect();
            plans.sort_by_key(|&plan| library.trays_in(plan));
            let loss = |&plan: &usize| {
                let example = Example {
                    plan: library.plan(plan),
                    is_shortest: library.trays_in(plan) == library.trays_in(plans[0]),
                };
                Loss { rules: against(to, &example.plan, false), example }
            };
            Losses {
                count: Count::exact(plans.len()),
                outside: Count::default(),
                examples: plans.iter().take(MOST_EXAMPLES).map(loss).collect(),
            }
        };
        Ok(Self {
            newly_pruned: losses(before.kept.without(&after.kept), new),
            newly_kept: losses(after.kept.without(&before.kept), old),
            past_budget: Default::default(),
        })
    }

    pub fn differ(&self) -> bool {
        [&self.newly_pruned, &self.newly_kept]
            .iter()
            .any(|losses| !losses.count.is_zero() || !losses.examples.is_empty())
    }

    pub fn is_exact(&self) -> bool {
        [&self.newly_pruned, &self.newly_kept]
            .iter()
            .all(|losses| losses.count.is_exact() && losses.outside.is_exact())
    }
}

/// With the rules of each version that were past the budget.
///
/// The rules that differ are asked first. If those agree, nothing need be known of the rest.
fn losses(
    from: &RuleRegions,
    to: &RuleRegions,
    budget: &Budget<'_>,
) -> Result<(Losses, [Vec<usize>; 2])> {
    let (universe, before, after) = (&from.universe, conditions(from), conditions(to));
    let is_among =
        |all: &[Condition<'_>], side: Side<'_>| all.iter().any(|(_, other)| *other == side);
    let added: Vec<Condition<'_>> =
        after.iter().copied().filter(|&(_, side)| !is_among(&before, side)).collect();
    let (shared, dropped): (Vec<Condition<'_>>, Vec<_>) =
        before.iter().partition(|&&(_, side)| is_among(&after, side));
    let kept = [dropped, shared].concat();

    let (passing, added_limit) = universe.meet(&sides(&added), budget);
    let failing = |side| [vec![side], sides(&kept)].concat();
    let shortest = match universe.search(&failing(!passing.inside()), budget) {
        Search::Nothing(none) if none.is_exact() => return Ok(Default::default()),
        search => search.example().cloned(),
    };
    let by_cause = added
        .iter()
        .filter_map(|&(_, side)| universe.search(&failing(!side), budget).example().cloned());
    let examples = examples(shortest.into_iter().chain(by_cause), &to.file);

    let count =
        |side| universe.count(&failing(side), from.limits, Progress::default(), &budget.watcher());
    let ((count, limit), (outside, outside_limit)) =
        (count(!passing.inside())?, count(!to.space())?);
    let blame = |rule_regions: &RuleRegions, (rule, _): Condition<'_>| {
        rule.map_or_else(
            || rule_regions.left_out().into_iter().map(|(rule, _)| rule).collect(),
            |rule| vec![rule],
        )
    };
    let past_budget = match limit.or(outside_limit).map(|limit| limit.side.checked_sub(1)) {
        None => Default::default(),
        Some(Some(side)) if !blame(from, kept[side]).is_empty() => {
            [blame(from, kept[side]), Vec::new()]
        }
        // Where no one rule stands out, all that took part are named.
        Some(_) => match added_limit
            .map(|limit| blame(to, added[limit.side]))
            .filter(|rules| !rules.is_empty())
        {
            Some(rules) => [Vec::new(), rules],
            None => [(from, &kept), (to, &added)].map(|(rule_regions, all)| {
                all.iter().flat_map(|&condition| blame(rule_regions, condition)).collect()
            }),
        },
    };
    Ok((Losses { count, outside, examples }, past_budget))
}

/// The first few of these plans that are lost for different reasons. The first is the shortest.
fn examples(plans: impl Iterator<Item = Example>, to: &RuleFile) -> Vec<Loss> {
    let mut examples: Vec<Loss> = Vec::new();
    for mut example in plans.take(2 * MOST_EXAMPLES) {
        let (rules, trays) = (against(to, &example.plan, true), example.plan.len());
        example.is_shortest &= examples
            .first()
            .is_none_or(|first| first.example.is_shortest && first.example.plan.len() == trays);
        if examples.len() < MOST_EXAMPLES && examples.iter().all(|known| known.rules != rules) {
            examples.push(Loss { example, rules });
        }
    }
    examples
}

/// This is something that a kept plan meets: being in the space, or passing a rule.
type Condition<'a> = (Option<usize>, Side<'a>);

fn sides<'a>(conditions: &[Condition<'a>]) -> Vec<Side<'a>> {
    conditions.iter().map(|&(_, side)| side).collect()
}

fn conditions(rule_regions: &RuleRegions) -> Vec<Condition<'_>> {
    let pruners = rule_regions.pruners().into_iter().map(|(rule, passing)| (Some(rule), passing));
    pruners.chain([(None, rule_regions.space())]).collect()
}

/// The rules that stand in a plan's way.
fn against(file: &RuleFile, plan: &Plan, is_generated: bool) -> Vec<usize> {
    let verdicts = explain::verdicts(&Program::new(file), file.rules.len(), plan);
    let bars = |kind: Kind| {
        if kind == Kind::Generate && is_generated { Some(false) } else { kind.prunes_when() }
    };
    let rules = file
        .active()
        .filter(|&(rule, entry)| verdicts[rule].is_some() && verdicts[rule] == bars(entry.kind));
    rules.map(|(rule, _)| rule).collect()
}
