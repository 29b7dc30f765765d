//! Blocks in one plan: whether they hold, and on which trays.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::boolean::Boolean;
use super::meaning::{Meaning, Row};
use super::program::{Node, NodeId, Program};
use super::schedule::{Needs, Schedule};
use crate::plan::Tray;
use crate::rule::{Pattern, Quantifier};

/// Asks about some nodes, plan after plan.
pub struct Probe<'a> {
    program: &'a Program,
    schedule: Schedule,
}

/// What a probe's nodes come to in one plan.
pub struct Sight<'a> {
    program: &'a Program,
    meaning: Meaning<bool>,
}

impl<'a> Probe<'a> {
    pub fn new(program: &'a Program, nodes: impl IntoIterator<Item = NodeId>) -> Self {
        Self { program, schedule: Schedule::new(program, nodes, Needs::BOTH) }
    }

    pub fn look(&self, trays: &[Tray]) -> Sight<'a> {
        let (program, mut meaning) = (self.program, Meaning::new(self.program, trays.len()));
        self.schedule.0.iter().for_each(|&(id, needs)| {
            meaning.add(program, id, needs, &OnePlan { trays, leaves: program.leaves() })
        });
        Sight { program, meaning }
    }
}

impl Sight<'_> {
    pub fn holds(&self, node: NodeId) -> bool {
        self.meaning.holds(node)
    }

    /// For each tray, whether the block marks it.
    pub fn marks(&self, node: NodeId) -> &[bool] {
        self.meaning.marks(node)
    }

    pub fn runs(&self, node: NodeId) -> impl Iterator<Item = Range<usize>> {
        self.meaning.runs(node).iter().map(|(run, _)| run)
    }

    /// For each tray, whether it is a reason why the block holds, or why it does not.
    ///
    /// Marks alone would mislead at the top of a rule: `not` marks the trays that are beside the
    /// point, and `count` nearly all of them.
    pub fn evidence(&self, node: NodeId) -> Vec<bool> {
        let meaning = &self.meaning;
        let mut evidence = vec![false; self.marks(node).len()];
        let mut show = |marks: &[bool]| {
            evidence.iter_mut().zip(marks).for_each(|(shown, mark)| shown.include(mark))
        };
        let mut seen = FxHashSet::default();
        let mut waiting = vec![node];
        while let Some(id) = waiting.pop() {
            match &self.program.nodes()[id.0] {
                _ if !seen.insert(id) => {}
                Node::All(parts) | Node::Any(parts) => {
                    waiting.extend(
                        parts.iter().filter(|&&part| meaning.holds(part) == meaning.holds(id)),
                    );
                }
                Node::Not(part) => waiting.push(*part),
                Node::Count(_, part) => show(meaning.marks(*part)),
                Node::Distance(reach) if reach.from == Quantifier::Every && !meaning.holds(id) => {
                    show(&meaning.sources(reach, false).marks());
                }
                Node::Leaf(_) | Node::Edge(_) | Node::Row(_) | Node::Distance(_) => {
                    show(meaning.marks(id))
                }
            }
        }
        evidence
    }
}

struct OnePlan<'a> {
    trays: &'a [Tray],
    leaves: &'a [Pattern],
}

impl Row for OnePlan<'_> {
    type Bit = bool;

    fn passes(&self, leaf: usize, item: usize) -> bool {
        self.leaves[leaf].tests().iter().all(|test| test.passes(&self.trays[item]))
    }
}
