//! This module finds the plans that several sets share, one length at a time.

use super::{Diagrams, Id, NO_PLAN, Node, Store, View};
use crate::space::budget::Budget;

/// A conjunction narrows the plans of its first set by each other set in turn. What it has worked
/// out for one length serves the next.
pub struct Conjunction<'a> {
    /// Each has whether it is the plans inside that are wanted. The smallest come first, so that
    /// the largest is gone through only once.
    sets: Vec<(&'a Diagrams, bool)>,
    /// There is one for each set after the first, with the result so far.
    stages: Vec<Store<'a>>,
    budget: &'a Budget<'a>,
}

impl<'a> Conjunction<'a> {
    /// There must be at least one set.
    pub fn new(mut sets: Vec<(&'a Diagrams, bool)>, budget: &'a Budget<'a>) -> Self {
        sets.sort_by_key(|(diagrams, _)| diagrams.nodes.len());
        if let [only] = *sets {
            sets.push(only);
        }
        Self { stages: sets[1..].iter().map(|_| Store::new(budget)).collect(), sets, budget }
    }

    /// Returns the plans of one length, unless that is past the budget. A set that has no diagram
    /// for the length is passed over.
    pub fn root(&mut self, length: usize) -> Option<Id> {
        let side = |&(diagrams, is_inside): &(&'a Diagrams, bool)| {
            let view = diagrams.view(is_inside);
            (view, diagrams.roots[length].unwrap_or(view.everything()))
        };
        if self.sets.iter().map(side).any(|(view, root)| view.constant(root) == Some(false)) {
            return Some(NO_PLAN);
        } else if self.stages.iter().any(Store::is_spent) {
            return None;
        }
        let (first, mut root) = side(&self.sets[0]);
        for (stage, (view, other)) in self.sets[1..].iter().map(side).enumerate() {
            let held: usize = self.stages.iter().map(|store| store.nodes().len()).sum();
            let (earlier, [store, ..]) = self.stages.split_at_mut(stage) else { break };
            store.room = self.budget.nodes().saturating_sub(held - store.nodes().len());
            let so_far: View<'_> = earlier.last().map_or(first, Store::view);
            root = store.both(&[so_far, view], [root, other]);
            if store.is_spent() {
                return None;
            }
        }
        Some(root)
    }

    /// Returns the nodes that the roots are among.
    pub fn nodes(&self) -> &[Node] {
        self.stages[self.stages.len() - 1].nodes()
    }

    /// Works out every length that it can.
    pub fn finish(mut self) -> Diagrams {
        let lengths = self.sets[0].0.roots.len();
        let root = |length: usize| {
            let is_known = self.sets.iter().all(|(diagrams, _)| diagrams.roots[length].is_some());
            self.root(length).filter(|&root| is_known || root == NO_PLAN)
        };
        let roots = (0..lengths).map(root).collect();
        let last = self.stages.pop().expect("there is a stage");
        drop(self);
        Diagrams::new(last.into_nodes(), roots)
    }
}
