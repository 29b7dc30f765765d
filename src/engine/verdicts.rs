//! This module works out what the rules of a file do to a library.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::evaluate::{Answer, Query, evaluate_given};
use super::fates::{Fates, Pruner};
use super::{NodeId, Program};
use crate::base::{Proceed, Result};
use crate::plan::{Library, PlanSet, Slot};
use crate::rule::{Rule, RuleFile};

/// The detail says how much to work out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    ActiveRules,
    /// Also the rules that are `off`.
    EveryRule,
    /// Also a count for every block.
    EveryBlock,
}

/// The verdicts say what each rule of a file does to each plan of a library.
#[derive(Debug)]
pub struct Verdicts {
    pub program: Program,
    pub kept: PlanSet,
    pub kept_count: usize,
    everything: PlanSet,
    /// The plans that just one rule prunes.
    pruned_once: PlanSet,
    /// In the order of the file. Drafts have none.
    rules: Vec<Option<RuleVerdict>>,
    answers: FxHashMap<NodeId, Answer>,
}

/// This is what one rule does to the library. For a rule that is `off`, this is what it would do if
/// it were on.
#[derive(Debug)]
pub struct RuleVerdict {
    pub matching: Arc<PlanSet>,
    pub matches: usize,
    pub prunes: usize,
    /// How many plans it prunes that no other rule does.
    pub prunes_alone: usize,
    prunes_when: Option<bool>,
    off: bool,
}

impl Verdicts {
    /// A block that means the same as one in `earlier` verdicts on this library is not evaluated again,
    /// unless a changed block around it needs to know which trays it marks.
    pub fn new(
        file: &RuleFile,
        library: &Library,
        detail: Detail,
        earlier: &[&Self],
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let program = Program::new(file);
        let wanted = |rule: usize| {
            program.rule(rule).filter(|_| detail != Detail::ActiveRules || !file.rules[rule].off)
        };
        let (blocks, kept_for_edits) = match detail {
            Detail::EveryBlock => (program.blocks(), program.costly_claims()),
            _ => Default::default(),
        };
        let rules = (0..file.rules.len()).filter_map(wanted);
        let queries: FxHashMap<NodeId, bool> = blocks
            .into_iter()
            .map(|node| (node, false))
            .chain(kept_for_edits.into_iter().chain(rules).map(|node| (node, true)))
            .collect();
        let answers = answer(&program, queries, library, earlier, proceed)?;

        let verdict = |(index, rule): (usize, &Arc<Rule>)| {
            let Answer { count, plans } = answers[&wanted(index)?].clone();
            let prunes_when = rule.kind.prunes_when();
            let prunes = prunes_when
                .map_or(0, |matching| if matching { count } else { library.len() - count });
            Some(RuleVerdict {
                matching: plans?,
                matches: count,
                prunes,
                prunes_alone: 0,
                prunes_when,
                off: rule.off,
            })
        };
        let mut rules: Vec<Option<RuleVerdict>> =
            file.rules.iter().enumerate().map(verdict).collect();

        let everything = library.everything();
        let pruners: Vec<Pruner<'_>> =
            rules.iter().flatten().filter_map(RuleVerdict::pruner).collect();
        let Fates { kept, pruned_once, alone } = Fates::new(&everything, &pruners);
        let pruning = rules.iter_mut().flatten().filter(|rule| rule.prunes_when.is_some());
        pruning.zip(alone).for_each(|(rule, alone)| rule.prunes_alone = alone);
        Ok(Self {
            program,
            kept_count: kept.count(),
            kept,
            everything,
            pruned_once,
            rules,
            answers,
        })
    }

    pub fn rule(&self, index: usize) -> Option<&RuleVerdict> {
        self.rules.get(index)?.as_ref()
    }

    /// The number of plans in which a block holds, under [`Detail::EveryBlock`]. A block that stands
    /// for a stretch of the plan holds where it marks a tray.
    pub fn holds_in(&self, rule: usize, path: &[usize]) -> Option<usize> {
        Some(self.answers.get(&self.program.counted(rule, path)?)?.count)
    }

    pub fn pruned_by(&self, rule: &RuleVerdict) -> PlanSet {
        rule.prunes_among(&self.everything)
    }

    pub fn pruned_only_by(&self, rule: &RuleVerdict) -> PlanSet {
        rule.prunes_among(if rule.off { &self.kept } else { &self.pruned_once })
    }
}

impl RuleVerdict {
    fn pruner(&self) -> Option<Pruner<'_>> {
        Some(Pruner { matching: &self.matching, prunes_when: self.prunes_when?, is_on: !self.off })
    }

    pub fn prunes_plan(&self, slot: Slot) -> bool {
        self.prunes_when == Some(self.matching.contains(slot))
    }

    /// How many it prunes of a set of `count` plans.
    pub fn prunes_in(&self, plans: &PlanSet, count: usize) -> usize {
        self.prunes_when.map_or(0, |when| match self.matching.count_shared(plans) {
            matching if when => matching,
            matching => count - matching,
        })
    }

    fn prunes_among(&self, plans: &PlanSet) -> PlanSet {
        match self.prunes_when {
            Some(true) => plans.and(&self.matching),
            Some(false) => plans.without(&self.matching),
            None => plans.without(plans),
        }
    }
}

/// Each query is a node, and whether its plans are to be listed.
fn answer(
    program: &Program,
    queries: FxHashMap<NodeId, bool>,
    library: &Library,
    earlier: &[&Verdicts],
    proceed: Proceed<'_>,
) -> Result<FxHashMap<NodeId, Answer>> {
    let twins: Vec<_> = earlier
        .par_iter()
        .map(|earlier| (program.twins_in(&earlier.program), &earlier.answers))
        .collect();
    let mut answers: FxHashMap<NodeId, Answer> = FxHashMap::default();
    let mut open = Vec::new();
    for (node, is_listed) in queries {
        let mut known = twins.iter().filter_map(|(twin, answers)| answers.get(&twin(node)?));
        match known.find(|answer| answer.plans.is_some() || !is_listed) {
            Some(Answer { count, plans }) => drop(answers.insert(
                node,
                Answer { count: *count, plans: plans.clone().filter(|_| is_listed) },
            )),
            None => open.push(Query { is_listed, ..Query::listed(node) }),
        }
    }
    let known = answers.iter().filter_map(|(&node, answer)| Some((node, answer.plans.as_deref()?)));
    let mut known = Vec::from_iter(known);
    known.sort_unstable_by_key(|&(node, _)| node);
    let found = evaluate_given(library, program, &open, &known, proceed)?;
    answers.extend(open.iter().map(|query| query.node).zip(found));
    Ok(answers)
}
