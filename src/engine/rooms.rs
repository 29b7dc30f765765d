//! This module evaluates blocks on plans of rooms. Plans with as many rooms go side by side, one to each
//! bit of a word, so the meaning is run once for 64 of them.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::boolean::Boolean;
use super::meaning::{Meaning, Row};
use super::program::{Node, NodeId, Program};
use super::schedule::{Needs, Schedule};
use super::single::PlanEvaluator;
use super::steps::Links;
use super::sums::Adder;
use crate::base::{Proceed, Progress, Result};
use crate::plan::{
    Field, FieldSlot, Library, Link, Measure, Number, Plan, PlanSet, Quantity, Room, Value,
    WORD_BITS,
};
use crate::rule::Pattern;

impl Boolean for u64 {
    fn constant(value: bool) -> Self {
        if value { Self::MAX } else { 0 }
    }

    fn and(&self, other: &Self) -> Self {
        self & other
    }

    fn or(&self, other: &Self) -> Self {
        self | other
    }

    fn not(&self) -> Self {
        !self
    }

    fn is_never(&self) -> bool {
        *self == 0
    }
}

/// A batch is up to 64 plans with one number of rooms.
struct Batch<'a> {
    program: &'a Program,
    plans: Vec<&'a Plan>,
    rooms: Vec<&'a [Room]>,
    /// For each leaf, these say where a room has the values that it tests.
    slots: &'a [Vec<FieldSlot>],
    /// Rooms repeat a few labels and storeys, and each of these stands for all that have the same.
    labels: Vec<&'a Room>,
    /// For each place in the row, these are positions among those, each with the plans that have it there.
    labelled: Vec<Vec<(usize, u64)>>,
    links: [OnceCell<Links<u64>>; 2],
    /// This is what the `along` that is being added comes to: whether it holds, and its marks.
    along: (u64, Vec<u64>),
}

/// Returns the plans in which each node holds.
pub fn evaluate(
    library: &Library,
    plans: &[Plan],
    program: &Program,
    nodes: &[NodeId],
    proceed: Proceed<'_>,
) -> Result<Vec<PlanSet>> {
    let schedule = Schedule::new(program, nodes.iter().copied(), Needs::HOLDS);
    // Each plan has rows of its own, so an `along` is worked out plan by plan.
    let is_along = |node: &NodeId| matches!(program.nodes()[node.0], Node::Along(..));
    let alongs = Vec::from_iter(schedule.0.iter().map(|&(node, _)| node).filter(is_along));
    let evaluator = PlanEvaluator::new(program, alongs.iter().copied());
    let slots = |pattern: &Pattern| {
        pattern.tests().iter().filter_map(|test| FieldSlot::of(test.field())).collect()
    };
    let slots = Vec::from_iter(program.leaves().iter().map(slots));
    let mut order = Vec::from_iter(plans.iter().map(Plan::len).zip(0..));
    order.par_sort_unstable();
    let batches =
        Vec::from_iter(order.chunk_by(|a, b| a.0 == b.0).flat_map(|same| same.chunks(WORD_BITS)));
    let done = AtomicUsize::new(0);
    let answers = |members: &&[(usize, usize)]| -> Result<Vec<u64>> {
        proceed(Progress {
            doing: "Checking rules",
            done: done.fetch_add(members.len(), Ordering::Relaxed),
            total: plans.len(),
        })?;
        let rooms = members[0].0;
        let mut batch =
            Batch::new(program, members.iter().map(|&(_, plan)| &plans[plan]).collect(), &slots);
        let rows = Vec::from_iter(
            batch.plans.iter().filter(|_| !alongs.is_empty()).map(|plan| evaluator.look(plan)),
        );
        let mut meaning = Meaning::new(program, rooms);
        for &(node, needs) in &schedule.0 {
            if is_along(&node) {
                let marks =
                    (0..rooms).map(|room| word(rows.iter().map(|row| row.marks(node)[room])));
                batch.along = (word(rows.iter().map(|row| row.holds(node))), marks.collect());
            }
            meaning.add(program, node, needs, &batch);
        }
        Ok(nodes.iter().map(|&node| meaning.holds(node)).collect())
    };
    let answers: Vec<Vec<u64>> = batches.par_iter().map(answers).collect::<Result<_>>()?;
    let set = |node: usize| {
        let holding = batches.iter().zip(&answers).flat_map(|(members, words)| {
            lanes(words[node]).map_while(|lane| members.get(lane)).map(|&(_, plan)| plan)
        });
        library.set_of(holding)
    };
    Ok((0..nodes.len()).into_par_iter().map(set).collect())
}

fn word(truths: impl Iterator<Item = bool>) -> u64 {
    truths.enumerate().fold(0, |word, (lane, is_true)| word | u64::from(is_true) << lane)
}

/// Returns the positions of the bits that are set.
pub fn lanes(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(lane)
    })
}

/// Adds some plans to the entry with a key.
fn include(entries: &mut Vec<(usize, u64)>, key: usize, plans: u64) {
    match entries.iter_mut().find(|(own, _)| *own == key) {
        Some((_, word)) => *word |= plans,
        None => entries.push((key, plans)),
    }
}

impl<'a> Batch<'a> {
    fn new(program: &'a Program, plans: Vec<&'a Plan>, slots: &'a [Vec<FieldSlot>]) -> Self {
        let rooms =
            Vec::from_iter(plans.iter().flat_map(|plan| &plan.rooms).map(|rooms| &*rooms.list));
        let (mut labels, mut known) = (Vec::new(), rustc_hash::FxHashMap::default());
        let mut labelled = vec![Vec::new(); rooms[0].len()];
        for (lane, list) in rooms.iter().enumerate() {
            for (room, entries) in list.iter().zip(&mut labelled) {
                let label = *known.entry((&*room.label, room.storey)).or_insert_with(|| {
                    labels.push(room);
                    labels.len() - 1
                });
                include(entries, label, 1 << lane);
            }
        }
        Self {
            program,
            plans,
            rooms,
            slots,
            labels,
            labelled,
            links: Default::default(),
            along: Default::default(),
        }
    }
}

impl Row for Batch<'_> {
    type Bit = u64;

    fn passes(&self, leaf: usize, item: usize) -> u64 {
        let pattern = &self.program.leaves()[leaf];
        let names = self.program.names(pattern.label.as_deref());
        let named = self.labelled[item]
            .iter()
            .filter(|(label, _)| pattern.speaks_of(self.labels[*label], names));
        let named = named.fold(0, |all, (_, plans)| all | plans);
        pattern.tests().iter().zip(&self.slots[leaf]).fold(named, |passing, (test, &slot)| {
            let failing =
                lanes(passing).filter(|&lane| !test.accepts(self.rooms[lane][item].value(slot)));
            failing.fold(passing, |passing, lane| passing & !(1 << lane))
        })
    }

    fn adder(&self) -> &impl Adder<u64> {
        self
    }

    fn links(&self, link: Link) -> Option<&Links<u64>> {
        Some(self.links[link as usize].get_or_init(|| {
            let mut words = vec![0; self.labelled.len()];
            let of_room = |room: usize| {
                for (lane, list) in self.rooms.iter().enumerate() {
                    list[room].linked(link).for_each(|next| words[next] |= 1 << lane);
                }
                words
                    .iter_mut()
                    .map(std::mem::take)
                    .enumerate()
                    .filter(|&(_, word)| word != 0)
                    .collect()
            };
            (0..self.labelled.len()).map(of_room).collect()
        }))
    }

    fn is_marked_along(&self, item: usize) -> u64 {
        self.along.1[item]
    }

    fn holds_along(&self) -> u64 {
        self.along.0
    }
}

/// The area of a room has three decimals, so sums are kept in thousandths.
impl Adder<u64> for Batch<'_> {
    type Sums = (Option<FieldSlot>, [[u64; WORD_BITS]; 2]);

    fn nothing(&self, quantity: Quantity) -> Self::Sums {
        let area = Field::Measure(Measure::AREA);
        (FieldSlot::of(area).filter(|_| quantity == Quantity::Area), [[0; WORD_BITS]; 2])
    }

    fn add(
        &self,
        &(slot, mut sums): &Self::Sums,
        item: usize,
        is_counted: [&u64; 2],
    ) -> Self::Sums {
        for (sums, &is_counted) in sums.iter_mut().zip(is_counted) {
            for lane in lanes(is_counted).take_while(|&lane| lane < self.rooms.len()) {
                sums[lane] += match slot.map(|slot| self.rooms[lane][item].value(slot)) {
                    Some(Value::Length(_, area)) => area.thousandths(),
                    _ => 1000,
                };
            }
        }
        (slot, sums)
    }

    fn reach(&self, (_, [first, second]): &Self::Sums, factors: [i128; 2], least: Number) -> u64 {
        let sum = |(&first, &second): (&u64, &u64)| {
            factors[0] * i128::from(first) + factors[1] * i128::from(second)
        };
        word(
            first
                .iter()
                .zip(second)
                .take(self.rooms.len())
                .map(|sums| sum(sums) * Number::THOUSANDTH.0 >= least.0),
        )
    }
}
