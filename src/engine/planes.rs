//! A library turned sideways, so that one machine word holds the same bit of many plans.

use super::Proceed;
use super::boolean::Boolean;
use super::code::{Code, Question};
use super::lanes::Lanes;
use super::meaning::{Meaning, Row};
use super::program::{NodeId, Program};
use super::schedule::{Needs, Schedule};
use crate::base::Result;
use crate::plan::{Library, MAX_TRAYS, Plan};

/// The plans of a library, in batches of equal length.
#[derive(Debug)]
pub struct Planes {
    code: Code,
    batches: Vec<Batch>,
    /// For each plan, its batch times [`Lanes::WIDTH`], plus its lane.
    slots: Vec<usize>,
}

#[derive(Debug)]
struct Batch {
    trays: usize,
    /// The lanes that hold a plan.
    used: Lanes,
    /// For each tray, a plane for each bit of its code.
    planes: Vec<Lanes>,
}

/// Some of the plans of one [`Planes`].
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct PlanSet(Vec<Lanes>);

impl Planes {
    pub fn new(library: &Library) -> Self {
        let code = Code::for_trays(library.distinct_trays());
        let spelled: Vec<Vec<usize>> =
            library.distinct_trays().iter().map(|tray| code.true_bits(tray)).collect();
        let mut batches: Vec<Batch> = Vec::new();
        let mut next_slot = [0; MAX_TRAYS + 1];
        let place = |plan: Plan<'_>| {
            let next = &mut next_slot[plan.len()];
            if *next % Lanes::WIDTH == 0 {
                *next = batches.len() * Lanes::WIDTH;
                let planes = vec![Lanes::never(); plan.len() * code.bits()];
                batches.push(Batch { trays: plan.len(), used: Lanes::never(), planes });
            }
            let slot = *next;
            *next += 1;
            let (batch, lane) = (&mut batches[slot / Lanes::WIDTH], slot % Lanes::WIDTH);
            batch.used.set(lane);
            for (planes, tray) in batch.planes.chunks_mut(code.bits()).zip(plan.tray_ids) {
                spelled[tray.index()].iter().for_each(|&bit| planes[bit].set(lane));
            }
            slot
        };
        let slots = library.plans().map(place).collect();
        Self { code, batches, slots }
    }

    pub fn everything(&self) -> PlanSet {
        PlanSet(self.batches.iter().map(|batch| batch.used).collect())
    }

    pub fn contains(&self, set: &PlanSet, plan: usize) -> bool {
        let slot = self.slots[plan];
        set.0[slot / Lanes::WIDTH].get(slot % Lanes::WIDTH)
    }

    /// The plans in a set, in the library's order.
    pub fn members(&self, set: &PlanSet) -> impl Iterator<Item = usize> {
        (0..self.slots.len()).filter(|&plan| self.contains(set, plan))
    }

    /// The plans in which each of `listed` holds, and the number in which each of `counted` does.
    pub fn evaluate(
        &self,
        program: &Program,
        listed: &[NodeId],
        counted: &[NodeId],
        proceed: Proceed<'_>,
    ) -> Result<(Vec<PlanSet>, Vec<usize>)> {
        let schedule = Schedule::new(program, listed.iter().chain(counted).copied(), Needs::HOLDS);
        let questions: Vec<Question> =
            program.leaves().iter().map(|pattern| self.code.question(pattern)).collect();
        let mut sets = vec![PlanSet::default(); listed.len()];
        let mut counts = vec![0; counted.len()];
        for batch in &self.batches {
            proceed()?;
            let row = BatchRow { batch, bits: self.code.bits(), questions: &questions };
            let meaning = Meaning::of(program, &schedule, &row);
            let holds = |node: &NodeId| meaning.holds(*node).and(&batch.used);
            sets.iter_mut().zip(listed).for_each(|(set, node)| set.0.push(holds(node)));
            counts.iter_mut().zip(counted).for_each(|(count, node)| *count += holds(node).count());
        }
        Ok((sets, counts))
    }
}

struct BatchRow<'a> {
    batch: &'a Batch,
    bits: usize,
    questions: &'a [Question],
}

impl Row for BatchRow<'_> {
    type Bit = Lanes;

    fn items(&self) -> usize {
        self.batch.trays
    }

    fn passes(&self, leaf: usize, item: usize) -> Lanes {
        self.questions[leaf].answer(&self.batch.planes[item * self.bits..][..self.bits])
    }
}

impl PlanSet {
    pub fn count(&self) -> usize {
        self.0.iter().map(Lanes::count).sum()
    }

    pub fn and(&self, other: &Self) -> Self {
        self.combine(other, Lanes::and)
    }

    pub fn or(&self, other: &Self) -> Self {
        self.combine(other, Lanes::or)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own.and(&other.not()))
    }

    fn combine(&self, other: &Self, operation: impl Fn(&Lanes, &Lanes) -> Lanes) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(own, other)| operation(own, other)).collect())
    }
}
