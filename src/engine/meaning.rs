//! This module states the meaning of the blocks. This is its only statement; it knows nothing of
//! trays.

use std::cell::OnceCell;

use super::boolean::Boolean;
use super::program::{Node, NodeId, Program, Reach, Sought};
use super::runs::Runs;
use super::schedule::Needs;
use super::steps::{Links, Walk};
use super::sums::{Adder, Counted};
use crate::plan::Link;
use crate::rule::{Edge, Quantifier};

/// This is one row of items, or many of the same length at once.
pub trait Row {
    type Bit: Boolean;

    /// Whether an item passes a leaf test.
    fn passes(&self, leaf: usize, item: usize) -> Self::Bit;

    fn adder(&self) -> &impl Adder<Self::Bit>;

    /// Returns the steps between its rooms. Trays have none.
    fn links(&self, _link: Link) -> Option<&Links<Self::Bit>> {
        None
    }

    /// Whether the part of the `along` that is being added marks an item, on any of its own rows. Trays stand in no such row.
    fn is_marked_along(&self, _item: usize) -> Self::Bit {
        Self::Bit::never()
    }

    /// Whether that part holds on any of them.
    fn holds_along(&self) -> Self::Bit {
        Self::Bit::never()
    }
}

/// This says what the scheduled nodes come to in a row.
pub struct Meaning<B> {
    items: usize,
    runs: Vec<Option<Runs<B>>>,
    /// Worked out when first asked for.
    marks: Vec<OnceCell<Vec<B>>>,
    holds: Vec<Option<B>>,
    has_shortcuts: bool,
}

impl<B: Boolean> Meaning<B> {
    /// For a row of this many items. Nodes are then added in the order of a schedule.
    pub fn new(program: &Program, items: usize) -> Self {
        let nodes = program.nodes().len();
        Self {
            items,
            runs: vec![None; nodes],
            marks: vec![OnceCell::new(); nodes],
            holds: vec![None; nodes],
            has_shortcuts: false,
        }
    }

    /// Gives the same results with far fewer gates on long rows.
    ///
    /// Decision diagrams go without: their seeds keep their plans only while they take the same steps.
    pub fn with_shortcuts(self) -> Self {
        Self { has_shortcuts: true, ..self }
    }

    pub fn add(&mut self, program: &Program, id: NodeId, needs: Needs, row: &impl Row<Bit = B>) {
        let node = &program.nodes()[id.0];
        if needs.runs {
            self.runs[id.0] = Some(self.find_runs(node, row));
            if let Some(marks) = self.marks_without_runs(id, node) {
                self.marks[id.0] = marks.into();
            }
        }
        if needs.holds {
            self.holds[id.0] = Some(self.find_holds(program, id, row));
        }
    }

    /// Gives a node's result without its parts.
    pub fn assume(&mut self, id: NodeId, holds: B) {
        self.holds[id.0] = Some(holds);
    }

    pub fn runs(&self, node: NodeId) -> &Runs<B> {
        self.runs[node.0].as_ref().expect("the schedule puts parts first")
    }

    pub fn marks(&self, node: NodeId) -> &[B] {
        self.marks[node.0].get_or_init(|| self.runs(node).marks())
    }

    pub fn holds(&self, node: NodeId) -> B {
        self.holds[node.0].clone().expect("the schedule puts parts first")
    }

    fn find_runs(&self, node: &Node, row: &impl Row<Bit = B>) -> Runs<B> {
        let items = self.items;
        let fold = |parts: &[NodeId], combine: fn(&Runs<B>, &Runs<B>) -> Runs<B>| {
            parts[1..]
                .iter()
                .fold(self.runs(parts[0]).clone(), |runs, &part| combine(&runs, self.runs(part)))
        };
        match node {
            Node::Leaf(leaf) => Runs::singles(items, |item| row.passes(*leaf, item)),
            Node::Along(..) => Runs::singles(items, |item| row.is_marked_along(item)),
            Node::Edge(Edge::Beginning) => Runs::boundary(items, 0),
            Node::Edge(Edge::End) => Runs::boundary(items, items),
            Node::Row(parts) => fold(parts, Runs::then),
            Node::Any(parts) => fold(parts, Runs::union),
            Node::All(parts) => fold(parts, Runs::intersection),
            Node::Not(part) => Runs::singles(items, |item| self.marks(*part)[item].not()),
            Node::Count(counter, part) if self.has_shortcuts => Runs::growing(items, |start| {
                counter.follow_in_binary(&self.marks(*part)[start..]).into_iter()
            }),
            Node::Count(counter, part) => {
                Runs::growing(items, |start| counter.follow(&self.marks(*part)[start..]))
            }
            Node::Sum(test, part, whole) => {
                let counted = self.counted(*part, *whole);
                Runs::growing(items, |start| counted.follow(row.adder(), test, start).into_iter())
            }
            Node::Distance(reach) => match reach.from {
                Quantifier::Some => self.sources(reach, true, row),
                Quantifier::Every => {
                    let all_good = self.all_good(reach, row);
                    match reach.sought {
                        Sought::Steps(..) => Runs::singles(items, |room| {
                            self.marks(reach.sources)[room].and(&all_good)
                        }),
                        _ => self.runs(reach.sources).filter_nonempty(|_| all_good.clone()),
                    }
                }
            },
        }
    }

    /// Where runs have many lengths, they are about as many as the square of the items. Often only their marks are needed.
    fn marks_without_runs(&self, id: NodeId, node: &Node) -> Option<Vec<B>> {
        match node {
            _ if !self.has_shortcuts => None,
            Node::Count(counter, part) => Some(counter.covers(self.marks(*part))),
            Node::Any(parts) if self.runs(id).has_long_ones() => {
                let marked =
                    |item: usize| B::any(parts.iter().map(|&part| self.marks(part)[item].clone()));
                Some((0..self.items).map(marked).collect())
            }
            _ => None,
        }
    }

    fn find_holds(&self, program: &Program, id: NodeId, row: &impl Row<Bit = B>) -> B {
        match &program.nodes()[id.0] {
            Node::Along(..) => row.holds_along(),
            Node::All(parts) => B::all(parts.iter().map(|&part| self.holds(part))),
            Node::Any(parts) => B::any(parts.iter().map(|&part| self.holds(part))),
            Node::Not(part) => self.holds(*part).not(),
            Node::Count(counter, part) if self.has_shortcuts => {
                counter.follow_in_binary(self.marks(*part)).pop().unwrap_or_else(B::never)
            }
            Node::Count(counter, part) => {
                counter.follow(self.marks(*part)).last().unwrap_or_else(B::never)
            }
            Node::Sum(test, part, whole) => self.counted(*part, *whole).holds(row.adder(), test),
            // Either all sources are good, and so marked, or there are none.
            Node::Distance(reach) if reach.from == Quantifier::Every => {
                self.marks_any(id).or(&self.marks_any(reach.sources).not())
            }
            Node::Row(parts) => self.row_holds(program, parts),
            Node::Leaf(_) | Node::Edge(_) | Node::Distance(_) => self.marks_any(id),
        }
    }

    /// Whether a run of each part, one after another, can cover an item.
    ///
    /// Where such a chain starts does not matter, so this is far cheaper than finding the row's runs.
    fn row_holds(&self, program: &Program, parts: &[NodeId]) -> B {
        let nowhere = vec![B::never(); self.items + 1];
        // For each boundary: whether a chain of the parts so far ends there, and one that covers an item.
        let start = (vec![B::constant(true); self.items + 1], nowhere.clone());
        let (_, covering) = parts.iter().fold(start, |(ended, covered), &part| {
            let (mut ending, mut covering) = (nowhere.clone(), nowhere.clone());
            let mut arrive = |end: usize, chain: B, covers: B| {
                ending[end].include(&chain);
                covering[end].include(&covers);
            };
            if let Node::Count(counter, counted) = &program.nodes()[part.0] {
                let sweep = counter.sweep(self.marks(*counted).iter(), ended.iter().cloned());
                (1..).zip(sweep).for_each(|(end, chain)| arrive(end, chain.clone(), chain));
                (0..=self.items)
                    .filter(|_| counter.accepts_zero())
                    .for_each(|at| arrive(at, ended[at].clone(), covered[at].clone()));
            } else {
                for (run, bit) in self.runs(part).iter() {
                    let before = if run.is_empty() { &covered } else { &ended };
                    arrive(run.end, bit.and(&ended[run.start]), bit.and(&before[run.start]));
                }
            }
            (ending, covering)
        });
        B::any(covering)
    }

    fn marks_any(&self, node: NodeId) -> B {
        B::any(self.runs(node).nonempty().map(|(_, bit)| bit.clone()))
    }

    pub fn counted(&self, part: NodeId, whole: Option<NodeId>) -> Counted<'_, B> {
        Counted { part: self.marks(part), whole: whole.map(|whole| self.marks(whole)) }
    }

    fn all_good(&self, reach: &Reach, row: &impl Row<Bit = B>) -> B {
        B::any(self.sources(reach, false, row).iter().map(|(_, bad)| bad.clone())).not()
    }

    /// The good sources of a `distance`, or the others.
    ///
    /// A gap depends only on where the source stops and the target starts, or the reverse.
    /// So one pass in each direction finds them all.
    pub(super) fn sources(&self, reach: &Reach, good: bool, row: &impl Row<Bit = B>) -> Runs<B> {
        if let Sought::Steps(link, condition) = &reach.sought {
            let links = row.links(*link).expect("only rules about rooms count steps");
            let (passable, targets) = (self.marks(reach.separators), self.marks(reach.targets));
            let walk = Walk { links, passable, targets, to: reach.to, condition };
            return Runs::singles(self.items, |room| match &self.marks(reach.sources)[room] {
                is_source if is_source.is_never() => B::never(),
                is_source if good => is_source.and(&walk.is_good(room, is_source)),
                is_source => is_source.and(&walk.is_good(room, is_source).not()),
            });
        }
        let nowhere = vec![B::never(); self.items + 1];
        let (mut target_starts, mut target_ends) = (nowhere.clone(), nowhere.clone());
        for (target, bit) in self.runs(reach.targets).nonempty() {
            target_starts[target.start].include(bit);
            target_ends[target.end].include(bit);
        }
        let separators = self.marks(reach.separators);
        let (mut found_before, mut found_after) = (nowhere.clone(), nowhere);
        match &reach.sought {
            Sought::Count(counter) => {
                found_before = counter.ends(separators.iter(), target_ends.into_iter());
                found_after =
                    counter.ends(separators.iter().rev(), target_starts.into_iter().rev());
                found_after.reverse();
            }
            Sought::Steps(..) => unreachable!("steps have been counted above"),
            // Sums have too many values to go side by side, so each gap is added up by itself.
            Sought::Sum(test) => {
                let counted = self.counted(reach.separators, None);
                for start in 0..=self.items {
                    for (end, is_sought) in (start..).zip(counted.follow(row.adder(), test, start))
                    {
                        found_before[end].include(&is_sought.and(&target_ends[start]));
                        found_after[start].include(&is_sought.and(&target_starts[end]));
                    }
                }
            }
        }
        self.runs(reach.sources).filter_nonempty(|source| {
            let mut found = found_before[source.start].or(&found_after[source.end]);
            if reach.sought.accepts_zero() {
                let overlaps = self.marks(reach.targets)[source].iter().cloned();
                match self.has_shortcuts {
                    // Apart from the rest, this is shared with the shorter sources of the same start.
                    true => found.include(&B::any(overlaps)),
                    false => overlaps.for_each(|overlap| found.include(&overlap)),
                }
            }
            if good == (reach.to == Quantifier::Some) { found } else { found.not() }
        })
    }
}
