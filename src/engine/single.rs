//! One block in one plan: whether it holds, and on which trays.

use rustc_hash::FxHashSet;

use super::boolean::Boolean;
use super::meaning::{Meaning, Row};
use super::program::{Node, NodeId, Program};
use super::schedule::{Needs, Schedule};
use crate::plan::Plan;
use crate::rule::{Pattern, Quantifier};

/// Asks about one node, plan after plan.
pub struct Probe<'a> {
    program: &'a Program,
    node: NodeId,
    schedule: Schedule,
}

impl<'a> Probe<'a> {
    pub fn new(program: &'a Program, node: NodeId) -> Self {
        Self { program, node, schedule: Schedule::new(program, [node], Needs::BOTH) }
    }

    fn meaning(&self, plan: Plan<'_>) -> Meaning<bool> {
        Meaning::of(self.program, &self.schedule, &OnePlan { plan, leaves: self.program.leaves() })
    }

    #[cfg(test)]
    pub fn holds(&self, plan: Plan<'_>) -> bool {
        self.meaning(plan).holds(self.node)
    }

    /// For each tray, whether the block marks it.
    pub fn marks(&self, plan: Plan<'_>) -> Vec<bool> {
        self.meaning(plan).marks(self.node).to_vec()
    }

    /// For each tray, whether it is a reason why the block holds, or why it does not.
    ///
    /// Marks alone would mislead at the top of a rule: `not` marks the trays that are beside the
    /// point, and `count` nearly all of them.
    pub fn evidence(&self, plan: Plan<'_>) -> Vec<bool> {
        let meaning = self.meaning(plan);
        let mut evidence = vec![false; plan.len()];
        let mut show = |marks: &[bool]| {
            evidence.iter_mut().zip(marks).for_each(|(shown, mark)| shown.include(mark))
        };
        let mut seen = FxHashSet::default();
        let mut waiting = vec![self.node];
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
    plan: Plan<'a>,
    leaves: &'a [Pattern],
}

impl Row for OnePlan<'_> {
    type Bit = bool;

    fn items(&self) -> usize {
        self.plan.len()
    }

    fn passes(&self, leaf: usize, item: usize) -> bool {
        self.leaves[leaf].tests().iter().all(|test| test.passes(self.plan.tray(item)))
    }
}
