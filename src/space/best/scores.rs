//! This module makes the diagrams that give every plan of a space its score.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::engine::{self, Needs, Program};
use crate::rule::RuleFile;
use crate::space::Budget;
use crate::space::diagram::{Branch, EVERY_PLAN, Id, NO_PLAN, Store};
use crate::space::encoding::{Encoding, Evaluator};

/// One of these nodes, with what is remembered about it, takes the memory of so many plain ones.
const PLAIN_NODES: usize = 4;

/// A score is a number for each plan: so many billionths, and what the path from a node adds.
pub type Score = (i128, usize);

/// No path from this node adds anything.
const END: usize = 0;

/// A node tests one bit. Only its high link adds to the score, so two scores that differ by a
/// constant have the same node.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Node {
    level: u32,
    links: [u32; 2],
    gain: i128,
}

/// These diagrams give the score of each plan.
pub struct ScoreDiagrams {
    nodes: Vec<Node>,
    /// For each node, this is the most that any path from it adds.
    most: Vec<i128>,
    /// There is one for each length that has kept plans, unless it was past the budget.
    pub roots: Vec<Option<Score>>,
}

/// The builder makes each node once, and remembers what its operations came to.
struct Builder<'a, 'b> {
    diagrams: ScoreDiagrams,
    positions: FxHashMap<Node, usize>,
    sums: FxHashMap<[usize; 2], usize>,
    gated: FxHashMap<(Id, Score), Score>,
    /// This holds the sets of plans that the preferences speak of.
    store: &'a RefCell<Store<'b>>,
}

impl ScoreDiagrams {
    pub fn new(
        file: &RuleFile,
        encoding: &Encoding,
        kept: &[Option<Id>],
        budget: &Budget<'_>,
    ) -> Self {
        let (program, store) = (Program::new(file), RefCell::new(Store::new(budget)));
        let evaluator = Evaluator::new(encoding, &program, &store, budget);
        let preferences = engine::preferences(file, &program).into_iter();
        let preferences = Vec::from_iter(
            preferences.filter_map(|(index, rule, _)| Some((rule, program.mirrored_rule(index)?))),
        );
        let diagrams = Self { nodes: vec![Node::default()], most: vec![0], roots: Vec::new() };
        let (positions, sums, gated) = Default::default();
        let mut builder = Builder { diagrams, positions, sums, gated, store: &store };

        let root = |(&trays, kept): (&usize, &Option<Id>)| {
            kept.filter(|&kept| kept != NO_PLAN)?;
            let needs = |is_per: bool| if is_per { Needs::RUNS } else { Needs::HOLDS };
            let nodes =
                preferences.iter().map(|&(rule, node)| (node, needs(rule.weight.per.is_some())));
            let (meaning, mut score) = (evaluator.meaning(nodes, trays)?, (0, END));
            for &(rule, node) in &preferences {
                let own = match rule.weight.per.map(|quantity| evaluator.adder.tree(quantity)) {
                    None => builder.only_if(meaning.holds(node).id, (rule.points().0, END)),
                    Some(tree) => meaning.marks(node).iter().enumerate().fold(
                        (0, END),
                        |sum, (item, mark)| {
                            let base = (item * encoding.code.bits()) as u32;
                            let amount = builder.amount(
                                &tree.branches,
                                base,
                                tree.step.times(rule.points()).0,
                            );
                            let gain = builder.only_if(mark.id, amount);
                            builder.add(gain, sum)
                        },
                    ),
                };
                score = builder.add(score, own);
            }
            (!store.borrow().is_spent()).then_some(score)
        };
        let roots = encoding.lengths.iter().zip(kept).map(root).collect();
        Self { roots, ..builder.diagrams }
    }

    pub fn level(&self, node: usize) -> u32 {
        self.nodes[node].level
    }

    /// Returns a bound on what any plan can score.
    pub fn most(&self, (so_far, node): Score) -> i128 {
        so_far + self.most[node]
    }

    /// Returns what is left of a score for each value of a bit at its level or above.
    pub fn links_at(&self, level: u32, (so_far, position): Score) -> [Score; 2] {
        match self.nodes[position] {
            Node { level: own, links: [low, high], gain } if own == level => {
                [(so_far, low as usize), (so_far + gain, high as usize)]
            }
            _ => [(so_far, position); 2],
        }
    }
}

impl Builder<'_, '_> {
    fn step(&self) -> bool {
        let held = self.positions.len() + self.sums.len() + self.gated.len();
        self.store.borrow_mut().step(PLAIN_NODES * held)
    }

    fn node(&mut self, level: u32, [low, high]: [Score; 2]) -> Score {
        if low == high {
            return low;
        }
        let node = Node { level, links: [low.1 as u32, high.1 as u32], gain: high.0 - low.0 };
        let diagrams = &mut self.diagrams;
        let position = *self.positions.entry(node).or_insert_with(|| {
            diagrams.most.push(diagrams.most(low).max(diagrams.most(high)) - low.0);
            diagrams.nodes.push(node);
            diagrams.nodes.len() - 1
        });
        (low.0, position)
    }

    /// Returns the amount of the tray whose levels start above `base`, at so much for each step.
    fn amount(&mut self, branches: &[Branch], base: u32, each: i128) -> Score {
        let mut made: Vec<Score> = Vec::with_capacity(branches.len());
        for &branch in branches {
            made.push(match branch {
                _ if !self.step() => return (0, END),
                Branch::Amount(steps) => (steps * each, END),
                Branch::Fork(level, links) => self.node(base + level, links.map(|link| made[link])),
            });
        }
        made[made.len() - 1]
    }

    fn add(&mut self, a: Score, b: Score) -> Score {
        let nodes = [a.1.min(b.1), a.1.max(b.1)];
        let known = if nodes[0] == END { Some(nodes[1]) } else { self.sums.get(&nodes).copied() };
        let node = known.or_else(|| (!self.step()).then_some(END)).unwrap_or_else(|| {
            let level = self.diagrams.level(a.1).max(self.diagrams.level(b.1));
            let [a, b] = nodes.map(|node| self.diagrams.links_at(level, (0, node)));
            let links = [self.add(a[0], b[0]), self.add(a[1], b[1])];
            let (_, node) = self.node(level, links);
            *self.sums.entry(nodes).or_insert(node)
        });
        (a.0 + b.0, node)
    }

    /// Returns this score for some plans, and 0 for all others.
    fn only_if(&mut self, plans: Id, score: Score) -> Score {
        match (plans, self.gated.get(&(plans, score))) {
            (EVERY_PLAN, _) => return score,
            (_, Some(&known)) => return known,
            _ if plans == NO_PLAN || !self.step() => return (0, END),
            _ => {}
        }
        let test = self.store.borrow().nodes()[plans as usize];
        let level = test.level.max(self.diagrams.level(score.1));
        let (a, b) = (test.links_at(level, plans), self.diagrams.links_at(level, score));
        let links = [self.only_if(a[0], b[0]), self.only_if(a[1], b[1])];
        let result = self.node(level, links);
        *self.gated.entry((plans, score)).or_insert(result)
    }
}
