//! This module holds a list of plans, stored sideways: a machine word holds the same bit of 64
//! plans.
//!
//! That is the form in which rules are evaluated, and a plan of nine trays takes about 12 bytes.

use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::planes::Planes;
use super::{Code, Declaration, Ids, Lanes, Plan, PlanSet, ROOMS, Schema, Slot};
use crate::base::{Proceed, Progress, Result};

/// How many batches are made side by side before they are put in place.
const BATCHES_AT_ONCE: usize = 32;
/// Floor plans with more rooms share the group of those with this many.
const LONGEST: usize = u8::MAX as usize;

/// A library is a list of plans with their ids.
#[derive(Debug)]
pub struct Library {
    pub code: Code,
    pub ids: Ids,
    /// What was assumed or passed over in reading it.
    pub remarks: Vec<String>,
    /// The other files that its file named, and that were read with it.
    pub included: Vec<PathBuf>,
    /// These are the fields that would read the columns of its table that were passed over.
    pub unread: Vec<Declaration>,
    /// Shortest first.
    pub groups: Vec<Group>,
    /// The number of trays in each plan, which is all that is needed to restore their order.
    pub(super) lengths: Vec<u8>,
    slots: OnceLock<Vec<Slot>>,
    /// Plans of rooms are kept whole, and their groups have no planes.
    pub layouts: Option<Vec<Plan>>,
}

/// A group holds the plans with one number of trays, in their order.
#[derive(Debug)]
pub struct Group {
    pub trays: usize,
    pub plans: usize,
    /// Where its batches are in a [`PlanSet`].
    pub batches: Range<usize>,
    /// For each tray and each bit of its code, a plane: that bit for every batch.
    pub(super) planes: Planes,
}

impl Library {
    /// The groups have no planes yet.
    pub(super) fn new(code: Code, ids: Ids, lengths: Vec<u8>) -> Self {
        let mut counts = [0; LONGEST + 1];
        lengths.iter().for_each(|&trays| counts[usize::from(trays)] += 1);
        let mut next = 0;
        let group = |(trays, plans): (usize, usize)| {
            let first = next;
            next += plans.div_ceil(Lanes::WIDTH);
            Group { trays, plans, batches: first..next, planes: Planes::default() }
        };
        let groups =
            counts.into_iter().enumerate().filter(|&(_, plans)| plans > 0).map(group).collect();
        Self {
            code,
            ids,
            remarks: Vec::new(),
            included: Vec::new(),
            unread: Vec::new(),
            groups,
            lengths,
            slots: OnceLock::new(),
            layouts: None,
        }
    }

    pub fn of_layouts(layouts: Vec<Plan>) -> Self {
        let (lengths, mut ids) = (
            layouts.iter().map(|layout| layout.len().min(LONGEST) as u8).collect(),
            Ids::default(),
        );
        layouts.iter().for_each(|layout| ids.push(&layout.id));
        let code = Code::new(&ROOMS, ROOMS.measures().map(|_| Vec::new()).collect());
        Self { layouts: Some(layouts), ..Self::new(code, ids, lengths) }
    }

    pub fn schema(&self) -> &'static Schema {
        self.code.schema()
    }

    /// Numbered plans with these numbers of trays. `batch` is given a number of trays and some of
    /// the plans that have it, and returns their part of each plane.
    pub fn assemble(
        code: Code,
        lengths: Vec<u8>,
        batch: impl Fn(usize, Range<usize>) -> Vec<Lanes> + Sync,
        proceed: Proceed<'_>,
    ) -> Result<Self> {
        let (bits, total, mut done) = (code.bits(), lengths.len(), 0);
        let mut library = Self::new(code, Ids { numbered: total, ..Ids::default() }, lengths);
        for group in &mut library.groups {
            let (trays, plans, batches) = (group.trays, group.plans, group.batches.len());
            group.planes = Planes::zeroed(trays * bits * batches);
            for first in (0..batches).step_by(BATCHES_AT_ONCE) {
                proceed(Progress {
                    doing: "Generating plans",
                    done: done + first * Lanes::WIDTH,
                    total,
                })?;
                let made = (first..batches.min(first + BATCHES_AT_ONCE)).into_par_iter();
                let made: Vec<Vec<Lanes>> = made
                    .map(|index| {
                        batch(trays, index * Lanes::WIDTH..plans.min((index + 1) * Lanes::WIDTH))
                    })
                    .collect();
                for (number, plane) in group.planes.chunks_mut(batches).enumerate() {
                    plane[first..]
                        .iter_mut()
                        .zip(&made)
                        .for_each(|(into, batch)| *into = batch[number]);
                }
            }
            done += plans;
        }
        Ok(library)
    }

    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    pub fn is_empty(&self) -> bool {
        self.lengths.is_empty()
    }

    /// The slot of each plan. Counting plans has no need of them, so they are found when first asked for.
    pub fn slots(&self) -> &[Slot] {
        self.slots.get_or_init(|| {
            let mut next = [0; LONGEST + 1];
            self.groups
                .iter()
                .for_each(|group| next[group.trays] = (group.batches.start * Lanes::WIDTH) as u32);
            let take = |&trays: &u8| {
                let next = &mut next[usize::from(trays)];
                Slot(std::mem::replace(next, *next + 1))
            };
            self.lengths.iter().map(take).collect()
        })
    }

    pub fn trays_in(&self, plan: usize) -> usize {
        self.lengths[plan].into()
    }

    pub fn plan(&self, index: usize) -> Plan {
        if let Some(layouts) = &self.layouts {
            return layouts[index].clone();
        }
        let slot = self.slots()[index].index();
        let group =
            &self.groups[self.groups.partition_point(|group| group.trays < self.trays_in(index))];
        let (batch, lane) = (slot / Lanes::WIDTH - group.batches.start, slot % Lanes::WIDTH);
        let tray = |tray: usize| {
            self.code.decode(|bit| group.plane(tray * self.code.bits() + bit)[batch].get(lane))
        };
        Plan::of_trays(self.ids.get(index), (0..group.trays).map(tray).collect())
    }

    pub fn nothing(&self) -> PlanSet {
        PlanSet(vec![Lanes::NONE; self.groups.last().map_or(0, |group| group.batches.end)])
    }

    pub fn everything(&self) -> PlanSet {
        self.with_trays(1..=LONGEST)
    }

    pub fn with_trays(&self, trays: RangeInclusive<usize>) -> PlanSet {
        let mut set = self.nothing();
        for group in self.groups.iter().filter(|group| trays.contains(&group.trays)) {
            set.0[group.batches.clone()].fill(Lanes::first(Lanes::WIDTH));
            set.0[group.batches.end - 1] = group.used(group.batches.len() - 1);
        }
        set
    }

    /// The plans that pass a test. It looks at each in turn, which is slow.
    pub fn those(&self, passes: impl Fn(&Plan) -> bool + Sync) -> PlanSet {
        let passing = (0..self.len()).into_par_iter().filter(|&index| passes(&self.plan(index)));
        self.set_of(passing.collect::<Vec<_>>())
    }

    pub fn set_of(&self, plans: impl IntoIterator<Item = usize>) -> PlanSet {
        let mut set = self.nothing();
        for slot in plans.into_iter().map(|plan| self.slots()[plan].index()) {
            set.0[slot / Lanes::WIDTH].set(slot % Lanes::WIDTH);
        }
        set
    }

    /// The plans in a set, in order.
    pub fn members(&self, set: &PlanSet) -> impl Iterator<Item = usize> {
        self.slots()
            .iter()
            .enumerate()
            .filter(|(_, slot)| set.contains(**slot))
            .map(|(plan, _)| plan)
    }
}

impl Group {
    pub fn plane(&self, plane: usize) -> &[Lanes] {
        &self.planes[plane * self.batches.len()..][..self.batches.len()]
    }

    /// The lanes that hold a plan, in one of its batches counted from its first.
    pub fn used(&self, batch: usize) -> Lanes {
        Lanes::first(self.plans - batch * Lanes::WIDTH)
    }
}
