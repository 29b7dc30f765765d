//! This module makes the nodes of diagrams, each once, for as long as a budget lasts.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{EVERY_PLAN, Id, NO_PLAN, Node, View};
use crate::space::budget::Budget;

const FIRST_RESULTS: usize = 1 << 8;
const MOST_RESULTS: usize = 1 << 22;
/// This stands for the third operand of an operation that has two.
const NO_OPERAND: Id = Id::MAX;

/// A store holds nodes, and remembers what its operations came to.
///
/// Once it is spent, its operations return at once, and what they return means nothing.
pub struct Store<'a> {
    nodes: Vec<Node>,
    ids: HashTable<Id>,
    /// Each entry has three operands and their result. A newer one may take its place.
    results: Vec<[Id; 4]>,
    remembered: usize,
    budget: &'a Budget<'a>,
    /// It may hold this many nodes.
    pub room: usize,
    is_spent: bool,
}

impl<'a> Store<'a> {
    pub fn new(budget: &'a Budget<'a>) -> Self {
        Self::above(Node::ENDS.into(), budget)
    }

    /// Goes on from existing nodes. A new node may equal one of those, which costs only memory.
    pub fn above(nodes: Vec<Node>, budget: &'a Budget<'a>) -> Self {
        let (room, results) =
            (budget.nodes().saturating_add(nodes.len()), vec![[NO_OPERAND; 4]; FIRST_RESULTS]);
        Self { nodes, ids: HashTable::new(), results, remembered: 0, budget, room, is_spent: false }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn into_nodes(self) -> Vec<Node> {
        self.nodes
    }

    pub fn view(&self) -> View<'_> {
        View { nodes: &self.nodes, is_inside: true }
    }

    pub fn is_spent(&self) -> bool {
        self.is_spent
    }

    /// Charges for one step of work that holds so many entries of its own. Returns whether to go on.
    pub fn step(&mut self, held: usize) -> bool {
        let nodes = self.nodes.len() + held;
        self.is_spent |= !self.budget.take_step(nodes) || nodes > self.room;
        !self.is_spent
    }

    pub fn node(&mut self, level: u32, links: [Id; 2]) -> Id {
        if links[0] == links[1] {
            return links[0];
        }
        let (node, Self { nodes, ids, .. }) = (Node { level, links }, self);
        let hash = |id: &Id| FxBuildHasher.hash_one(nodes[*id as usize]);
        let entry = ids.entry(FxBuildHasher.hash_one(node), |id| nodes[*id as usize] == node, hash);
        let id = *entry.or_insert(nodes.len() as Id).get();
        if id as usize == nodes.len() {
            nodes.push(node);
        }
        id
    }

    /// Returns the plans of `then` where `test` holds, and those of `otherwise` elsewhere.
    pub fn choose(&mut self, test: Id, then: Id, otherwise: Id) -> Id {
        let then = if then == test { EVERY_PLAN } else { then };
        let otherwise = if otherwise == test { NO_PLAN } else { otherwise };
        if test == EVERY_PLAN || then == otherwise {
            return then;
        } else if test == NO_PLAN {
            return otherwise;
        } else if [then, otherwise] == [EVERY_PLAN, NO_PLAN] {
            return test;
        }
        let operands = [test, then, otherwise];
        if let Some(known) = self.recall(operands) {
            return known;
        }
        let level = operands.into_iter().fold(0, |top, id| top.max(self.nodes[id as usize].level));
        let [a, b, c] = operands.map(|id| self.nodes[id as usize].links_at(level, id));
        let links = [self.choose(a[0], b[0], c[0]), self.choose(a[1], b[1], c[1])];
        self.finish(operands, level, links)
    }

    /// Returns the plans that two nodes of other lists share. It must be given the same two views
    /// each time. Every node that it makes is part of the result.
    pub fn both(&mut self, views: &[View<'_>; 2], ids: [Id; 2]) -> Id {
        match [views[0].constant(ids[0]), views[1].constant(ids[1])] {
            [Some(false), _] | [_, Some(false)] => return NO_PLAN,
            [Some(true), Some(true)] => return EVERY_PLAN,
            _ => {}
        }
        let operands = [ids[0], ids[1], NO_OPERAND];
        if let Some(known) = self.recall(operands) {
            return known;
        }
        let [a, b] = [views[0].nodes[ids[0] as usize], views[1].nodes[ids[1] as usize]];
        let level = a.level.max(b.level);
        let [a, b] = [a.links_at(level, ids[0]), b.links_at(level, ids[1])];
        let links = [self.both(views, [a[0], b[0]]), self.both(views, [a[1], b[1]])];
        self.finish(operands, level, links)
    }

    fn place(&self, operands: [Id; 3]) -> usize {
        FxBuildHasher.hash_one((operands[0], operands[1], operands[2])) as usize
            & (self.results.len() - 1)
    }

    /// Returns nothing if the operation has to be worked out, and can be.
    fn recall(&mut self, operands: [Id; 3]) -> Option<Id> {
        match self.results[self.place(operands)] {
            [a, b, c, result] if [a, b, c] == operands => Some(result),
            _ => (!self.step(0)).then_some(NO_PLAN),
        }
    }

    fn finish(&mut self, [a, b, c]: [Id; 3], level: u32, links: [Id; 2]) -> Id {
        self.remembered += 1;
        if 2 * self.remembered > self.results.len() && self.results.len() < MOST_RESULTS {
            let larger = vec![[NO_OPERAND; 4]; 4 * self.results.len()];
            for entry @ [a, b, c, _] in std::mem::replace(&mut self.results, larger) {
                if a != NO_OPERAND {
                    let place = self.place([a, b, c]);
                    self.results[place] = entry;
                }
            }
        }
        let (result, place) = (self.node(level, links), self.place([a, b, c]));
        self.results[place] = [a, b, c, result];
        result
    }
}
