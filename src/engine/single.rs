//! This module evaluates blocks in one plan: whether they hold, and on which items.
//!
//! The meaning is run on the plan's own row, and on each row that an `along` picks. All of them go
//! through the nodes together, parts first, so that nesting multiplies nothing.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::meaning::{self, Meaning};
use super::program::{Node, NodeId, Program};
use super::schedule::{Needs, Schedule};
use super::steps::Links;
use super::sums::Adder;
use crate::plan::{Link, Number, Plan, Quantity, Row};
use crate::rule::Quantifier;

/// This evaluator asks about some nodes, plan after plan.
pub struct PlanEvaluator<'a> {
    program: &'a Program,
    /// Each with the row that it is worked out on. `None` is the one that is looked along.
    steps: Vec<(NodeId, Option<&'a Row>, Needs)>,
}

/// These answers say what the evaluator's nodes come to in one plan.
pub struct PlanAnswers<'a> {
    program: &'a Program,
    /// A distance is measured again to tell which of its sources fail.
    plan: Plan,
    lines: BTreeMap<Option<&'a Row>, Vec<Line>>,
}

/// A line is one row of a plan.
struct Line {
    /// By their positions in the plan.
    items: Vec<usize>,
    meaning: Meaning<bool>,
}

impl<'a> PlanEvaluator<'a> {
    pub fn new(program: &'a Program, nodes: impl IntoIterator<Item = NodeId>) -> Self {
        let nodes: Vec<NodeId> = nodes.into_iter().collect();
        let mut is_needed = vec![false; program.nodes().len()];
        nodes.iter().for_each(|node| is_needed[node.0] = true);
        let mut roots = BTreeMap::from([(None, nodes)]);
        for (id, node) in program.nodes().iter().enumerate().rev() {
            if is_needed[id] {
                node.parts().iter().for_each(|part| is_needed[part.0] = true);
                if let Node::Along(row, part) = node {
                    roots.entry(Some(row)).or_default().push(*part);
                }
            }
        }
        let steps = roots.into_iter().flat_map(|(row, roots)| {
            let schedule = Schedule::new(program, roots, Needs::BOTH);
            schedule.0.into_iter().map(move |(node, needs)| (node, row, needs))
        });
        let mut steps: Vec<_> = steps.collect();
        steps.sort_by_key(|&(node, ..)| node);
        Self { program, steps }
    }

    pub fn look(&self, plan: &Plan) -> PlanAnswers<'a> {
        self.look_along(plan, &Vec::from_iter(0..plan.len()), false)
    }

    /// Along some of a plan's items. Reading every row `backwards` gives each block's mirror image.
    pub fn look_along(&self, plan: &Plan, items: &[usize], backwards: bool) -> PlanAnswers<'a> {
        let program = self.program;
        let lines_of = |row: Option<&Row>| {
            let rows = match row {
                None => vec![items.to_vec()],
                Some(row) => program.rows(plan, row),
            };
            let line = |mut items: Vec<usize>| {
                if backwards {
                    items.reverse();
                }
                Line { meaning: Meaning::new(program, items.len()), items }
            };
            rows.into_iter().map(line).collect::<Vec<_>>()
        };
        let mut sight = PlanAnswers { program, plan: plan.clone(), lines: BTreeMap::new() };
        for &(id, row, needs) in &self.steps {
            sight.lines.entry(row).or_insert_with(|| lines_of(row));
            let along = sight.along(id);
            for Line { items, meaning } in sight.lines.get_mut(&row).into_iter().flatten() {
                meaning.add(program, id, needs, &LineView::new(program, plan, items, &along));
            }
        }
        sight
    }
}

impl PlanAnswers<'_> {
    fn own(&self) -> &Meaning<bool> {
        &self.lines[&None][0].meaning
    }

    pub fn holds(&self, node: NodeId) -> bool {
        self.own().holds(node)
    }

    /// For each item that was looked along, whether the block marks it.
    pub fn marks(&self, node: NodeId) -> &[bool] {
        self.own().marks(node)
    }

    pub fn runs(&self, node: NodeId) -> impl Iterator<Item = Range<usize>> {
        self.own().runs(node).iter().map(|(run, _)| run)
    }

    /// What the part of an `along` comes to on its rows. Any other node has none.
    fn along(&self, node: NodeId) -> Along {
        let Node::Along(row, part) = &self.program.nodes()[node.0] else { return Along::default() };
        let mut along = Along { holds: false, marks: vec![false; self.plan.len()] };
        for line in &self.lines[&Some(row)] {
            along.holds |= line.meaning.holds(*part);
            line.show(line.meaning.marks(*part), &mut along.marks);
        }
        along
    }

    /// For each item of the plan, whether it is a reason why the block holds, or why it does not.
    ///
    /// Marks alone would mislead at the top of a rule: `not` marks the items that are beside the
    /// point, and `count` nearly all of them.
    pub fn evidence(&self, node: NodeId) -> Vec<bool> {
        let (mut evidence, mut seen) = (vec![false; self.plan.len()], FxHashSet::default());
        let mut waiting = vec![(&self.lines[&None][0], node)];
        while let Some((line, id)) = waiting.pop() {
            let (meaning, holds) = (&line.meaning, line.meaning.holds(id));
            match &self.program.nodes()[id.0] {
                _ if !seen.insert((std::ptr::from_ref(line), id)) => {}
                Node::All(parts) | Node::Any(parts) => {
                    let telling = parts.iter().filter(|&&part| meaning.holds(part) == holds);
                    waiting.extend(telling.map(|&part| (line, part)));
                }
                Node::Along(row, part) => {
                    let telling = self.lines[&Some(row)]
                        .iter()
                        .filter(|line| line.meaning.holds(*part) == holds);
                    waiting.extend(telling.map(|line| (line, *part)));
                }
                Node::Not(part) => waiting.push((line, *part)),
                Node::Count(_, part) => line.show(meaning.marks(*part), &mut evidence),
                Node::Sum(_, part, whole) => {
                    let is_counted = |(item, &is): (usize, &bool)| {
                        is && whole.is_none_or(|whole| meaning.marks(whole)[item])
                    };
                    let marks = meaning.marks(*part).iter().enumerate().map(is_counted);
                    line.show(&Vec::from_iter(marks), &mut evidence);
                }
                Node::Distance(reach) if reach.from == Quantifier::Every && !holds => {
                    let none = Along::default();
                    let view = LineView::new(self.program, &self.plan, &line.items, &none);
                    line.show(&meaning.sources(reach, false, &view).marks(), &mut evidence);
                }
                Node::Leaf(_) | Node::Edge(_) | Node::Row(_) | Node::Distance(_) => {
                    line.show(meaning.marks(id), &mut evidence);
                }
            }
        }
        evidence
    }
}

impl Line {
    /// Adds marks on this row to those on the plan.
    fn show(&self, marks: &[bool], in_plan: &mut [bool]) {
        self.items.iter().zip(marks).for_each(|(&item, is_marked)| in_plan[item] |= is_marked);
    }
}

/// This is what an `along` comes to in a plan.
#[derive(Default)]
struct Along {
    holds: bool,
    /// For each item of the plan.
    marks: Vec<bool>,
}

/// This is a line, as one node sees it.
struct LineView<'a> {
    program: &'a Program,
    plan: &'a Plan,
    items: &'a [usize],
    along: &'a Along,
    adder: IntegerAdder<'a>,
    links: OnceCell<Links<bool>>,
}

impl<'a> LineView<'a> {
    fn new(program: &'a Program, plan: &'a Plan, items: &'a [usize], along: &'a Along) -> Self {
        Self {
            program,
            plan,
            items,
            along,
            adder: IntegerAdder { plan, items },
            links: OnceCell::new(),
        }
    }
}

/// This adds up the items of one line as plain numbers.
struct IntegerAdder<'a> {
    plan: &'a Plan,
    items: &'a [usize],
}

impl Adder<bool> for IntegerAdder<'_> {
    type Sums = (Quantity, [Number; 2]);

    fn nothing(&self, quantity: Quantity) -> Self::Sums {
        (quantity, [Number::ZERO; 2])
    }

    fn add(
        &self,
        &(quantity, sums): &Self::Sums,
        item: usize,
        is_counted: [&bool; 2],
    ) -> Self::Sums {
        let amount = quantity.of(self.plan, self.items[item]);
        (quantity, [0, 1].map(|sum| if *is_counted[sum] { sums[sum] + amount } else { sums[sum] }))
    }

    fn reach(&self, (_, sums): &Self::Sums, factors: [i128; 2], least: Number) -> bool {
        factors[0] * sums[0].0 + factors[1] * sums[1].0 >= least.0
    }
}

impl meaning::Row for LineView<'_> {
    type Bit = bool;

    fn passes(&self, leaf: usize, item: usize) -> bool {
        let pattern = &self.program.leaves()[leaf];
        pattern.fits(self.plan, self.items[item], self.program.names(pattern.label.as_deref()))
    }

    /// A view serves one node, and so one kind of link. A step never leaves the line.
    fn links(&self, link: Link) -> Option<&Links<bool>> {
        let rooms = &self.plan.rooms.as_ref()?.list;
        Some(self.links.get_or_init(|| {
            let mut places = vec![None; rooms.len()];
            self.items.iter().enumerate().for_each(|(place, &room)| places[room] = Some(place));
            let linked = |&room: &usize| {
                rooms[room].linked(link).filter_map(|next| Some((places[next]?, true))).collect()
            };
            self.items.iter().map(linked).collect()
        }))
    }

    fn adder(&self) -> &impl Adder<bool> {
        &self.adder
    }

    fn is_marked_along(&self, item: usize) -> bool {
        self.along.marks[self.items[item]]
    }

    fn holds_along(&self) -> bool {
        self.along.holds
    }
}
