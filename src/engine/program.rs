//! This module lowers a rules file to a graph of simple nodes.
//!
//! `use` is resolved, `symmetric` becomes a choice of two rows, and equal parts become one node.
//! Every block is lowered once, together with its mirror image, so nesting multiplies nothing.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::counter::Counter;
use super::sums::SumTest;
use crate::plan::floors::MOST_ROOMS;
use crate::plan::{Item, Link, MAX_TRAYS, Number, Plan, Row};
use crate::rule::{Block, Condition, Distance, Edge, Form, Pattern, Quantifier, RuleFile};

/// This is a node's position in its program. Its parts come before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) usize);

/// A node is a block whose parts are other nodes.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// An item that passes the leaf test with this number.
    Leaf(usize),
    Edge(Edge),
    Row(Vec<NodeId>),
    Any(Vec<NodeId>),
    All(Vec<NodeId>),
    Not(NodeId),
    Count(Counter, NodeId),
    /// This is a `total` of its first part, or with a second, a `share` of that.
    Sum(SumTest, NodeId, Option<NodeId>),
    Distance(Reach),
    /// Its part is worked out on another row.
    Along(Row, NodeId),
}

/// These are the settings of a `distance`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Reach {
    pub from: Quantifier,
    pub to: Quantifier,
    pub sources: NodeId,
    pub targets: NodeId,
    pub separators: NodeId,
    /// The distances looked for: those that meet the condition for `to some`, and fail it for `to every`.
    pub sought: Sought,
}

/// This says which gaps a `distance` looks for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Sought {
    Count(Counter),
    Sum(SumTest),
    /// These steps from room to room meet the condition, also for `to every`.
    Steps(Link, Condition),
}

impl Sought {
    pub fn accepts_zero(&self) -> bool {
        match self {
            Self::Count(counter) => counter.accepts_zero(),
            Self::Sum(SumTest { condition, .. }) | Self::Steps(_, condition) => {
                condition.accepts(Number::ZERO)
            }
        }
    }
}

/// A program holds the nodes of all rules of a file, each once.
#[derive(Debug, Default)]
pub struct Program {
    nodes: Table<Node>,
    leaves: Table<Pattern>,
    /// In the order of the file.
    rules: Vec<Lowered>,
    /// For each label of the rules, these are the labels of the rooms that it stands for.
    names: FxHashMap<String, Vec<String>>,
    /// No plan has more items.
    longest: usize,
}

/// This says what became of a block and of each of its parts.
#[derive(Debug, Clone, Default)]
struct Lowered {
    /// Missing if the block has a hole, or uses a rule that has one.
    images: Option<Images>,
    /// The block as the whole plan sees it: on the row of the nearest `along` around it.
    placed: Option<NodeId>,
    /// Holds when the block does what its place asks of it: within a stretch, to mark a tray.
    counted: Option<NodeId>,
    parts: Vec<Lowered>,
}

/// These are the nodes for a block and for its mirror image.
#[derive(Debug, Clone, Copy)]
struct Images {
    plain: NodeId,
    mirrored: NodeId,
}

impl Program {
    pub fn new(file: &RuleFile) -> Self {
        let mut program =
            Self { rules: vec![Lowered::default(); file.rules.len()], ..Self::default() };
        program.longest = if file.item() == Item::Room { MOST_ROOMS } else { MAX_TRAYS };
        let blocks = file
            .rules
            .iter()
            .filter(|_| file.item() == Item::Room)
            .flat_map(|rule| rule.block.walk());
        for label in blocks.filter_map(|block| block.form.label()) {
            program.names.entry(label.to_owned()).or_insert_with(|| file.naming().names(label));
        }
        let mut named = FxHashMap::default();
        for index in file.uses().order() {
            let rule = &file.rules[index];
            let lowered = program.lower(&rule.block, true, None, &named);
            named.extend(lowered.images.map(|images| (rule.name.as_str(), images)));
            program.rules[index] = lowered;
        }
        program
    }

    /// The node of a rule, unless it is a draft.
    pub fn rule(&self, rule: usize) -> Option<NodeId> {
        self.block(rule, &[])
    }

    /// Returns the node that means the same on a plan that is read from its other end.
    pub fn mirrored_rule(&self, rule: usize) -> Option<NodeId> {
        Some(self.lowered(rule, &[])?.images?.mirrored)
    }

    /// The node of a block within a rule, unless it is unfinished.
    pub fn block(&self, rule: usize, path: &[usize]) -> Option<NodeId> {
        Some(self.lowered(rule, path)?.images?.plain)
    }

    /// The same, on the row that it stands in.
    pub fn placed(&self, rule: usize, path: &[usize]) -> Option<NodeId> {
        self.lowered(rule, path)?.placed
    }

    /// The node whose plans are counted for a block.
    pub(super) fn counted(&self, rule: usize, path: &[usize]) -> Option<NodeId> {
        self.lowered(rule, path)?.counted
    }

    fn lowered(&self, rule: usize, path: &[usize]) -> Option<&Lowered> {
        path.iter().try_fold(self.rules.get(rule)?, |block, &part| block.parts.get(part))
    }

    /// The counted nodes of all finished blocks in all rules.
    pub(super) fn blocks(&self) -> Vec<NodeId> {
        let mut waiting: Vec<&Lowered> = self.rules.iter().collect();
        let mut nodes = Vec::new();
        while let Some(block) = waiting.pop() {
            nodes.extend(block.counted);
            waiting.extend(&block.parts);
        }
        nodes
    }

    /// Returns the claims of the rules that take many steps, and so are worth keeping while others are edited.
    pub(super) fn costly_claims(&self) -> Vec<NodeId> {
        let mut waiting =
            Vec::from_iter(self.rules.iter().filter_map(|rule| Some(rule.images?.plain)));
        let (mut seen, mut claims) = (FxHashSet::default(), Vec::new());
        while let Some(id) = waiting.pop() {
            match &self.nodes()[id.0] {
                _ if !seen.insert(id) => {}
                Node::All(parts) | Node::Any(parts) => waiting.extend(parts),
                Node::Not(part) => waiting.push(*part),
                Node::Count(..) | Node::Sum(..) | Node::Distance(_) => claims.push(id),
                Node::Leaf(_) | Node::Edge(_) | Node::Row(_) | Node::Along(..) => {}
            }
        }
        claims
    }

    /// For each node, the one in another program that is built the same.
    pub fn twins_in(&self, other: &Self) -> impl Fn(NodeId) -> Option<NodeId> + use<> {
        let mut twins: Vec<Option<NodeId>> = Vec::with_capacity(self.nodes().len());
        let is_named_alike = |label: Option<&str>| self.names(label) == other.names(label);
        for node in self.nodes() {
            let twin = || {
                let parts: Vec<NodeId> =
                    node.parts().iter().map(|part| twins[part.0]).collect::<Option<_>>()?;
                let node = match node {
                    Node::Leaf(leaf) if !is_named_alike(self.leaves()[*leaf].label.as_deref()) => {
                        return None;
                    }
                    Node::Along(row, _) if !is_named_alike(row.label()) => return None,
                    Node::Leaf(leaf) => {
                        Node::Leaf(*other.leaves.positions.get(&self.leaves()[*leaf])?)
                    }
                    Node::Edge(_) => node.clone(),
                    Node::Row(_) => Node::Row(parts),
                    Node::Any(_) => Node::Any(distinct(parts)),
                    Node::All(_) => Node::All(distinct(parts)),
                    Node::Not(_) => Node::Not(parts[0]),
                    Node::Along(row, _) => Node::Along(row.clone(), parts[0]),
                    Node::Count(counter, _) => Node::Count(counter.clone(), parts[0]),
                    Node::Sum(test, ..) => Node::Sum(test.clone(), parts[0], parts.get(1).copied()),
                    Node::Distance(reach) => Node::Distance(Reach {
                        sources: parts[0],
                        targets: parts[1],
                        separators: parts[2],
                        ..reach.clone()
                    }),
                };
                other.nodes.positions.get(&node).copied().map(NodeId)
            };
            twins.push(twin());
        }
        move |node| twins[node.0]
    }

    /// Returns the labels of the rooms that a label of the rules stands for.
    pub fn names(&self, label: Option<&str>) -> &[String] {
        label.and_then(|label| self.names.get(label)).map_or(&[], Vec::as_slice)
    }

    /// Returns the rows that an `along` of the rules picks in a plan.
    pub fn rows(&self, plan: &Plan, row: &Row) -> Vec<Vec<usize>> {
        plan.rooms
            .as_ref()
            .map(|rooms| rooms.rows(row, self.names(row.label())))
            .unwrap_or_default()
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes.entries
    }

    pub fn leaves(&self) -> &[Pattern] {
        &self.leaves.entries
    }

    fn lower(
        &mut self,
        block: &Block,
        is_claim: bool,
        row: Option<&Row>,
        named: &FxHashMap<&str, Images>,
    ) -> Lowered {
        let are_claims = is_claim && block.form.joins_claims();
        let inner = if let Form::Along(row) = &block.form { Some(row) } else { row };
        let parts: Vec<Lowered> =
            block.parts.iter().map(|part| self.lower(part, are_claims, inner, named)).collect();
        let finished: Option<Vec<Images>> = parts.iter().map(|part| part.images).collect();
        let images = finished.and_then(|parts| match &block.form {
            Form::Use(name) => named.get(name.as_str()).copied(),
            form => {
                let (plain, mirrored) =
                    parts.iter().map(|part| (part.plain, part.mirrored)).unzip();
                let images = Images {
                    plain: self.node(form, plain, false)?,
                    mirrored: self.node(form, mirrored, true)?,
                };
                if *form != Form::Symmetric {
                    return Some(images);
                }
                let either = self.add(Node::Any(distinct(vec![images.plain, images.mirrored])));
                Some(Images { plain: either, mirrored: either })
            }
        });
        let counted = images.map(|Images { plain, .. }| match self.nodes()[plain.0] {
            Node::Leaf(_) | Node::Edge(_) | Node::Row(_) => plain,
            _ if is_claim => plain,
            _ => self.add(Node::Row(vec![plain])),
        });
        let mut on_row =
            |node: NodeId| row.map_or(node, |row| self.add(Node::Along(row.clone(), node)));
        let (placed, counted) = (images.map(|image| on_row(image.plain)), counted.map(on_row));
        Lowered { images, placed, counted, parts }
    }

    /// One image of a block, from the same image of its parts.
    fn node(&mut self, form: &Form, mut parts: Vec<NodeId>, mirrored: bool) -> Option<NodeId> {
        let node = match form {
            Form::Hole | Form::Use(_) => return None,
            Form::Item(pattern) => Node::Leaf(self.leaves.add(pattern.clone())),
            Form::Edge(edge) => Node::Edge(if mirrored { edge.opposite() } else { *edge }),
            Form::Neighbours | Form::Symmetric => {
                if mirrored {
                    parts.reverse();
                }
                Node::Row(parts)
            }
            Form::All => Node::All(distinct(parts)),
            Form::Any => Node::Any(distinct(parts)),
            Form::Not => Node::Not(parts[0]),
            Form::Along(row) => Node::Along(row.clone(), parts[0]),
            Form::Count(condition) => {
                Node::Count(Counter::new(self.longest, |x| condition.accepts(x.into())), parts[0])
            }
            Form::Total(quantity, condition) | Form::Share { quantity, condition, .. } => {
                let whole = match form {
                    Form::Share { has_whole: false, .. } => Some(self.every_item()),
                    _ => parts.get(1).copied(),
                };
                let test = SumTest { quantity: *quantity, condition: condition.clone() };
                Node::Sum(test, parts[0], whole)
            }
            Form::Distance(Distance { from, to, quantity, link, between }) => {
                let condition =
                    if *to == Quantifier::Some { between.clone() } else { between.negated() };
                let sought = match *quantity {
                    _ if let Some(link) = link => Sought::Steps(*link, between.clone()),
                    Some(quantity) => Sought::Sum(SumTest { quantity, condition }),
                    None => {
                        Sought::Count(Counter::new(self.longest, |x| condition.accepts(x.into())))
                    }
                };
                Node::Distance(Reach {
                    from: *from,
                    to: *to,
                    sources: parts[Distance::SOURCE],
                    targets: parts[Distance::TARGET],
                    separators: parts[Distance::SEPARATOR],
                    sought,
                })
            }
        };
        Some(self.add(node))
    }

    /// Returns a node that marks every tray or room.
    fn every_item(&mut self) -> NodeId {
        let nothing = self.add(Node::Edge(Edge::Beginning));
        self.add(Node::Not(nothing))
    }

    fn add(&mut self, node: Node) -> NodeId {
        NodeId(self.nodes.add(node))
    }
}

impl Node {
    pub fn parts(&self) -> Vec<NodeId> {
        match self {
            Self::Leaf(_) | Self::Edge(_) => Vec::new(),
            Self::Row(parts) | Self::Any(parts) | Self::All(parts) => parts.clone(),
            Self::Not(part) | Self::Count(_, part) | Self::Along(_, part) => vec![*part],
            Self::Sum(_, part, whole) => [*part].into_iter().chain(*whole).collect(),
            Self::Distance(reach) => vec![reach.sources, reach.targets, reach.separators],
        }
    }
}

fn distinct(mut parts: Vec<NodeId>) -> Vec<NodeId> {
    parts.sort_unstable();
    parts.dedup();
    parts
}

/// A table is a list that holds each value once.
#[derive(Debug)]
struct Table<T> {
    entries: Vec<T>,
    positions: FxHashMap<T, usize>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), positions: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Table<T> {
    fn add(&mut self, value: T) -> usize {
        *self.positions.entry(value).or_insert_with_key(|value| {
            self.entries.push(value.clone());
            self.entries.len() - 1
        })
    }
}
