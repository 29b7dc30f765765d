//! This module grows the tree of derivations. The rules are taken in their order, each on every
//! layout so far.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::expression::Attempt;
use super::{Grammar, Rule};
use crate::base::{Problem, Proceed, Progress, Result, words};
use crate::layout::Layout;
use crate::layout::interior::Key;
use crate::layout::rect::Turn;

const MOST_NODES: usize = 100_000;
const MOST_STEPS: usize = 1000;

/// A derivation is a node of the tree, which knows its way back to the root.
#[derive(Debug, Clone)]
pub struct Derivation(Arc<Node>);

/// A node holds the layout after some steps.
#[derive(Debug)]
struct Node {
    layout: Layout,
    state: Arc<State>,
    /// With the number of the rule that led from it.
    parent: Option<(Derivation, u32)>,
    steps: usize,
}

/// These are the finished derivations, and the demands that none could meet.
pub struct Derivations {
    pub derivations: Vec<Derivation>,
    /// What the first layout that was not kept failed to do.
    pub unmet: Option<String>,
}

impl Derivation {
    pub fn result(&self) -> &Layout {
        &self.0.layout
    }

    /// The node that it came from, and the number of the rule that led from there.
    pub fn parent(&self) -> Option<&(Self, u32)> {
        self.0.parent.as_ref()
    }

    /// The same for a node and its clones, and for no other that is alive.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Itself, and then each node back to the root.
    pub fn ancestry(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |derivation| {
            derivation.parent().map(|(parent, _)| parent)
        })
    }

    /// Each rule that changed something, with the layout before it and after.
    pub fn steps(&self) -> Vec<(u32, [&Layout; 2])> {
        let steps = self.ancestry().filter_map(|derivation| {
            derivation
                .0
                .parent
                .as_ref()
                .map(|(parent, rule)| (*rule, [parent.result(), derivation.result()]))
        });
        Vec::from_iter(steps).into_iter().rev().collect()
    }

    pub fn numbers(&self) -> Vec<u32> {
        self.steps().into_iter().map(|(number, _)| number).collect()
    }
}

/// The state is all of a layout that later rules can see. Layouts that are equal in this have the
/// same future.
type State = (Key, BTreeSet<usize>);

fn state(layout: &Layout) -> Arc<State> {
    Arc::new((layout.key(), layout.flags.clone()))
}

impl Grammar {
    pub fn derive(&self, start: Layout, proceed: Proceed<'_>) -> Result<Derivations> {
        let root = Node { state: state(&start), layout: start, parent: None, steps: 0 };
        let (mut leaves, mut nodes) = (vec![Derivation(Arc::new(root))], 0);
        for (done, rule) in self.rules.iter().enumerate().filter(|(_, rule)| !rule.off) {
            let mut waiting: VecDeque<_> = leaves.drain(..).map(|leaf| (leaf, true)).collect();
            let mut made = FxHashSet::default();
            while let Some((leaf, may_apply)) = waiting.pop_front() {
                proceed(Progress { doing: "Deriving layouts", done, total: self.rules.len() })?;
                let results = if may_apply { self.results(rule, &leaf.0) } else { Vec::new() };
                leaves.extend((results.is_empty() || rule.is_optional).then(|| leaf.clone()));
                for (layout, state) in
                    results.into_iter().filter(|result| made.insert(result.1.clone()))
                {
                    let node = Node {
                        layout,
                        state,
                        parent: Some((leaf.clone(), rule.number)),
                        steps: leaf.0.steps + 1,
                    };
                    nodes += 1;
                    if nodes > MOST_NODES || node.steps > MOST_STEPS {
                        return Err(too_many_steps(rule).into());
                    }
                    waiting.push_back((Derivation(Arc::new(node)), rule.is_repeated));
                }
            }
            if leaves.len() > 1 && !made.is_empty() {
                let mut seen = FxHashSet::default();
                leaves.retain(|leaf| seen.insert(leaf.0.state.clone()));
            }
        }
        let attempt = Attempt { grammar: self, turn: Turn::default(), each: None };
        let unmet = |leaf: &Derivation| {
            self.keeps.iter().find(|(_, test)| !attempt.holds(test, leaf.result()))
        };
        let first_unmet = leaves.iter().find_map(unmet).map(|(words, _)| words.clone());
        leaves.retain(|leaf| unmet(leaf).is_none() && !leaf.result().rooms.is_empty());
        Ok(Derivations { derivations: leaves, unmet: first_unmet })
    }

    /// One for each way in which the rule applies and changes something.
    fn results(&self, rule: &Rule, node: &Node) -> Vec<(Layout, Arc<State>)> {
        let layout = &node.layout;
        let rooms = rule
            .each
            .as_ref()
            .map_or(vec![None], |label| layout.labelled(label).into_iter().map(Some).collect());
        let attempts = Turn::all()
            .take(rule.turns)
            .flat_map(|turn| rooms.iter().map(move |&each| Attempt { grammar: self, turn, each }));
        let fitting = attempts.filter(|attempt| {
            rule.condition.iter().all(|condition| attempt.holds(condition, layout))
        });
        let results = fitting.filter_map(|attempt| {
            let mut result = layout.clone();
            attempt.perform(&rule.actions, &mut result)?;
            let state = state(&result);
            (state != node.state).then_some((result, state))
        });
        results.collect()
    }
}

fn too_many_steps(rule: &Rule) -> Problem {
    let [nodes, steps] = [MOST_NODES, MOST_STEPS].map(words::thousands);
    Problem::new(format!(
        "at rule {} the derivations pass their limit of {nodes} layouts, or {steps} steps for one",
        rule.number
    ))
    .hint("give the rules that are `optional` or `repeated` narrower conditions")
}
