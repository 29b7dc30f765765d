//! This module has binary decision diagrams in which plans of all lengths share their nodes.
//!
//! A node's level counts the bits from the end of the plan. What is left to decide with five trays
//! to go is then the same node in a plan of 9 trays and in one of 64. So a rule that needs only a
//! little memory of the trays so far has a few nodes for each tray, for all lengths together.
//!
//! The crates for such diagrams either give each diagram its own nodes, or cannot be stopped after a
//! number of steps, so these are our own.

mod conjunction;
mod function;
mod store;
mod thresholds;

use num_bigint::BigUint;

pub use conjunction::Conjunction;
pub use function::Function;
pub use store::Store;
pub use thresholds::{Branch, ThresholdAdder};

/// An id is the position of a node in its list. A node comes after those that it links to.
pub type Id = u32;

pub const NO_PLAN: Id = 0;
pub const EVERY_PLAN: Id = 1;

/// A node tests one bit, and links to a node for each of its values.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    /// The last bit of a plan has level 1, and the two ends of every diagram have level 0.
    pub level: u32,
    pub links: [Id; 2],
}

/// These are the diagrams of one set of plans.
#[derive(Debug, Clone)]
pub struct Diagrams {
    pub nodes: Vec<Node>,
    /// There is one for each length, unless that length was past the budget.
    pub roots: Vec<Option<Id>>,
}

/// A view reads the nodes of some diagrams as they are, or as those of all other plans.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub nodes: &'a [Node],
    pub is_inside: bool,
}

impl Node {
    const ENDS: [Self; 2] =
        [Self { level: 0, links: [NO_PLAN; 2] }, Self { level: 0, links: [EVERY_PLAN; 2] }];

    /// Returns where the node with this id leads for each value of a bit at its level or above.
    pub fn links_at(self, level: u32, id: Id) -> [Id; 2] {
        if self.level == level { self.links } else { [id; 2] }
    }
}

impl View<'_> {
    /// Returns whether the node takes in every plan or none, if it does either.
    pub fn constant(self, id: Id) -> Option<bool> {
        (id <= EVERY_PLAN).then_some((id == EVERY_PLAN) == self.is_inside)
    }

    /// Returns the id of the node that takes in every plan.
    pub fn everything(self) -> Id {
        self.is_inside.into()
    }
}

impl Diagrams {
    pub fn unknown(lengths: usize) -> Self {
        Self { nodes: Node::ENDS.into(), roots: vec![None; lengths] }
    }

    /// Keeps just the nodes that the roots lead to.
    pub fn new(mut nodes: Vec<Node>, mut roots: Vec<Option<Id>>) -> Self {
        let mut is_used = vec![false; nodes.len()];
        [NO_PLAN, EVERY_PLAN]
            .iter()
            .chain(roots.iter().flatten())
            .for_each(|&id| is_used[id as usize] = true);
        for id in (0..nodes.len()).rev() {
            if is_used[id] {
                nodes[id].links.into_iter().for_each(|link| is_used[link as usize] = true);
            }
        }
        let (mut new_ids, mut kept) = (vec![NO_PLAN; nodes.len()], 0);
        for id in (0..nodes.len()).filter(|&id| is_used[id]) {
            new_ids[id] = kept as Id;
            nodes[kept] =
                Node { links: nodes[id].links.map(|link| new_ids[link as usize]), ..nodes[id] };
            kept += 1;
        }
        nodes.truncate(kept);
        nodes.shrink_to_fit();
        roots.iter_mut().flatten().for_each(|root| *root = new_ids[*root as usize]);
        Self { nodes, roots }
    }

    pub fn view(&self, is_inside: bool) -> View<'_> {
        View { nodes: &self.nodes, is_inside }
    }

    /// Returns whether the plan with these bits is in the set, if that is known for its length.
    pub fn contains(&self, length: usize, bits: &[bool]) -> Option<bool> {
        let mut id = self.roots[length]?;
        while id > EVERY_PLAN {
            let node = self.nodes[id as usize];
            id = node.links[usize::from(bits[bits.len() - node.level as usize])];
        }
        Some(id == EVERY_PLAN)
    }
}

/// This holds, for each node, how many values of the bits from its level down lead to a plan.
pub struct Ways<'a> {
    nodes: &'a [Node],
    /// Each node has as many words as its number needs, the least significant first. A `BigUint`
    /// for each of millions of nodes would take several times the memory and the time.
    words: Vec<u64>,
    starts: Vec<usize>,
}

impl<'a> Ways<'a> {
    pub fn new(nodes: &'a [Node]) -> Self {
        let mut ways = Self { nodes, words: vec![1], starts: vec![0, 0, 1] };
        let mut sum = Vec::new();
        for node in &nodes[Node::ENDS.len()..] {
            sum.clear();
            node.links.into_iter().for_each(|link| ways.add_to(&mut sum, link, node.level - 1));
            ways.words.extend_from_slice(&sum);
            ways.starts.push(ways.words.len());
        }
        ways
    }

    /// Returns the ways through a node from a level at or above its own.
    pub fn through(&self, id: Id, level: u32) -> BigUint {
        let mut sum = Vec::new();
        self.add_to(&mut sum, id, level);
        BigUint::new(sum.into_iter().flat_map(|word| [word as u32, (word >> 32) as u32]).collect())
    }

    /// Each level that is skipped on the way to the node doubles its ways.
    fn add_to(&self, sum: &mut Vec<u64>, id: Id, level: u32) {
        let words = &self.words[self.starts[id as usize]..self.starts[id as usize + 1]];
        let skipped = (level - self.nodes[id as usize].level) as usize;
        sum.resize(sum.len().max(skipped / 64 + words.len()) + 2, 0);
        let (mut words, mut carry) = (words.iter(), 0_u128);
        for place in &mut sum[skipped / 64..] {
            carry += u128::from(*place)
                + words.next().map_or(0, |&word| u128::from(word) << (skipped % 64));
            (*place, carry) = (carry as u64, carry >> 64);
        }
        while sum.pop_if(|word| *word == 0).is_some() {}
    }
}
