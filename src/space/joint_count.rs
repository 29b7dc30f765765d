//! This module counts the plans that several diagrams share, without making the diagram of those
//! plans.
//!
//! All diagrams are walked in step, one variable at a time, and walks that reach the same nodes
//! are merged. Only the front of the walk is held, and nothing is made for each pair on the way.
//! Plans of all lengths are lined up at their last trays, so one walk serves them all.

use std::hash::BuildHasher;
use std::hint::select_unpredictable;

use biodivine_lib_bdd::Bdd;
use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::budget::Budget;
use super::encoding::links;

/// The two ends of every diagram.
const FAILED: u32 = 0;
const PASSED: u32 = 1;
/// Walks of this many diagrams count as one node, and as one step more.
const DIAGRAMS_IN_A_NODE: usize = 8;

/// A node tests one variable, and links to a node for each of its values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    variable: u32,
    links: [u32; 2],
}

/// A front holds the walks that wait at one variable.
#[derive(Default)]
struct Front {
    /// For each walk, a node of each diagram.
    nodes: Vec<u32>,
    /// For each walk, how many values of all variables lead to it, least significant word first.
    /// A `BigUint` for each would double the time.
    plans: Vec<u64>,
    walks: HashTable<u32>,
}

/// A question holds diagrams for one length, each with the value that is wanted of it.
pub type Question<'a> = Vec<(&'a Bdd, bool)>;

/// How many plans meet the question of their length. All questions have as many diagrams.
pub fn count(questions: &[Question<'_>], budget: &Budget<'_>) -> Option<BigUint> {
    let variables = |question: &Question<'_>| u32::from(question[0].0.num_vars());
    let Some(end) = questions.iter().map(variables).max() else { return Some(BigUint::ZERO) };
    let mut shared = SharedNodes::new(end);
    let mut fronts: Vec<Front> = (0..=end).map(|_| Front::default()).collect();
    // The longest plans alone may need one bit more than they have variables, and the rest another.
    let (mut plans, mut held) = (vec![0; (end as usize + 2).div_ceil(64)], 0);
    for question in questions {
        budget.charge(question.iter().map(|(diagram, _)| diagram.size()).sum());
        let roots: Vec<u32> =
            question.iter().map(|&(diagram, wanted)| shared.add(diagram, wanted)).collect();
        plans.fill(0);
        plans[variables(question) as usize / 64] = 1 << (variables(question) % 64);
        if !roots.contains(&FAILED) {
            held += fronts[(end - variables(question)) as usize].add(&roots, &plans);
        }
    }
    let (mut next, mut spare) = (vec![FAILED; questions[0].len()], Front::default());
    let (nodes, weight) = (shared.nodes, next.len().div_ceil(DIAGRAMS_IN_A_NODE));
    for variable in 0..end {
        let front = std::mem::take(&mut fronts[variable as usize]);
        budget.charge(front.walks.len() * (2 + weight));
        if !front.walks.is_empty() && (budget.is_spent() || held * weight > budget.nodes()) {
            return None;
        }
        spare.take_over(&fronts[variable as usize + 1], next.len(), plans.len());
        fronts[variable as usize + 1] = spare;
        for (walk, whole) in front.nodes.chunks(next.len()).zip(front.plans.chunks(plans.len())) {
            halve(whole, &mut plans);
            for link in [0, 1] {
                if let Some(stop) = step(&nodes, walk, variable, link, &mut next) {
                    held += fronts[stop as usize].add(&next, &plans);
                }
            }
        }
        held -= front.walks.len();
        spare = front;
    }
    let words = fronts.pop()?.plans;
    Some(BigUint::from_bytes_le(&words.into_iter().flat_map(u64::to_le_bytes).collect::<Vec<u8>>()))
}

/// Takes one link at a variable. Returns the next variable that matters, unless a diagram has failed the walk.
fn step(nodes: &[Node], walk: &[u32], variable: u32, link: usize, next: &mut [u32]) -> Option<u32> {
    let mut stop = u32::MAX;
    for (next, &at) in next.iter_mut().zip(walk) {
        let node = &nodes[at as usize];
        *next = select_unpredictable(node.variable == variable, node.links[link], at);
        if *next == FAILED {
            return None;
        }
        stop = stop.min(nodes[*next as usize].variable);
    }
    Some(stop)
}

fn halve(whole: &[u64], half: &mut [u64]) {
    let mut carry = 0;
    for (half, word) in half.iter_mut().zip(whole).rev() {
        *half = word >> 1 | std::mem::replace(&mut carry, word << 63);
    }
}

/// These are the nodes of many diagrams, each once, with their variables counted so that all end
/// together.
struct SharedNodes {
    nodes: Vec<Node>,
    places: FxHashMap<Node, u32>,
}

impl SharedNodes {
    fn new(end: u32) -> Self {
        Self {
            nodes: [FAILED, PASSED]
                .map(|end_node| Node { variable: end, links: [end_node; 2] })
                .into(),
            places: FxHashMap::default(),
        }
    }

    /// Returns the place of its root.
    fn add(&mut self, diagram: &Bdd, wanted: bool) -> u32 {
        let offset = self.nodes[0].variable - u32::from(diagram.num_vars());
        let mut places = if wanted { vec![FAILED, PASSED] } else { vec![PASSED, FAILED] };
        for node in diagram.pointers().skip(2) {
            let node = Node {
                variable: offset + diagram.var_of(node).to_index() as u32,
                links: links(diagram, node).map(|link| places[link.to_index()]),
            };
            places.push(*self.places.entry(node).or_insert_with(|| {
                self.nodes.push(node);
                self.nodes.len() as u32 - 1
            }));
        }
        places[diagram.root_pointer().to_index()]
    }
}

impl Front {
    /// Returns how many walks are new: 1 or 0.
    fn add(&mut self, walk: &[u32], plans: &[u64]) -> usize {
        let nodes_of = |known: &u32| &self.nodes[*known as usize * walk.len()..][..walk.len()];
        let hash = FxBuildHasher.hash_one(walk);
        if let Some(&known) = self.walks.find(hash, |known| nodes_of(known).iter().eq(walk)) {
            let mut carry = false;
            for (sum, &word) in self.plans[known as usize * plans.len()..].iter_mut().zip(plans) {
                (*sum, carry) = sum.carrying_add(word, carry);
            }
            return 0;
        }
        self.walks.insert_unique(hash, self.walks.len() as u32, |known| {
            FxBuildHasher.hash_one(nodes_of(known))
        });
        self.nodes.extend_from_slice(walk);
        self.plans.extend_from_slice(plans);
        1
    }

    /// Replaces its walks by those of another. A front that is used again need not grow again.
    fn take_over(&mut self, other: &Self, diagrams: usize, words: usize) {
        self.nodes.clear();
        self.plans.clear();
        self.walks.clear();
        for (walk, plans) in other.nodes.chunks(diagrams).zip(other.plans.chunks(words)) {
            self.add(walk, plans);
        }
    }
}
