//! What the rules of a file do to a library.

use rustc_hash::FxHashMap;

use super::{NodeId, PlanSet, Planes, Proceed, Program};
use crate::base::Result;
use crate::rule::RuleFile;

/// How much to work out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    ActiveRules,
    /// Also the rules that are `off`, and a count for every block.
    EveryBlock,
}

#[derive(Debug)]
pub struct Verdicts {
    pub kept: PlanSet,
    /// In the order of the file. Drafts have none.
    rules: Vec<Option<RuleVerdict>>,
    holds_in: FxHashMap<NodeId, usize>,
}

/// For a rule that is `off`, this is what it would do if it were on.
#[derive(Debug)]
pub struct RuleVerdict {
    pub matches: PlanSet,
    pub prunes: PlanSet,
    /// The plans that it prunes and no other rule does.
    pub prunes_alone: PlanSet,
}

impl Verdicts {
    pub fn new(
        file: &RuleFile,
        program: &Program,
        planes: &Planes,
        detail: Detail,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let wanted = (0..file.rules.len())
            .filter(|&rule| detail == Detail::EveryBlock || !file.rules[rule].off);
        let (indices, nodes): (Vec<usize>, Vec<NodeId>) =
            wanted.filter_map(|rule| Some((rule, program.rule(rule)?))).unzip();
        let blocks = if detail == Detail::EveryBlock { program.blocks() } else { Vec::new() };
        let (matches, counts) = planes.evaluate(program, &nodes, &blocks, proceed)?;

        let everything = planes.everything();
        let nothing = everything.without(&everything);
        let (mut pruned, mut pruned_twice) = (nothing.clone(), nothing.clone());
        let mut rules: Vec<Option<RuleVerdict>> = file.rules.iter().map(|_| None).collect();
        for (index, matches) in indices.into_iter().zip(matches) {
            let prunes = match file.rules[index].kind.prunes_when() {
                Some(true) => matches.clone(),
                Some(false) => everything.without(&matches),
                None => nothing.clone(),
            };
            if !file.rules[index].off {
                pruned_twice = pruned_twice.or(&pruned.and(&prunes));
                pruned = pruned.or(&prunes);
            }
            rules[index] = Some(RuleVerdict { matches, prunes, prunes_alone: PlanSet::default() });
        }
        for (rule, verdict) in file.rules.iter().zip(&mut rules) {
            if let Some(verdict) = verdict {
                verdict.prunes_alone =
                    verdict.prunes.without(if rule.off { &pruned } else { &pruned_twice });
            }
        }
        Ok(Self {
            kept: everything.without(&pruned),
            rules,
            holds_in: blocks.into_iter().zip(counts).collect(),
        })
    }

    pub fn rule(&self, index: usize) -> Option<&RuleVerdict> {
        self.rules.get(index)?.as_ref()
    }

    /// The number of plans in which a block holds, under [`Detail::EveryBlock`].
    pub fn holds_in(&self, block: NodeId) -> Option<usize> {
        self.holds_in.get(&block).copied()
    }
}
