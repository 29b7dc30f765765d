//! This module collects plans one by one, and turns them sideways into a [`Library`].

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::lanes::WORD_BITS;
use super::planes::Planes;
use super::{Code, Group, Ids, Lanes, Library, MAX_TRAYS, Plan, PlanSet, Schema, Tray};
use crate::base::{Proceed, Progress, Result};

/// This stands for a tray that a builder has met. A million plans repeat a few hundred of them.
#[derive(Debug, Clone, Copy)]
pub struct TrayId(u32);

/// The builder holds the plans so far, and each distinct tray once.
#[derive(Default)]
pub struct Builder {
    schema: &'static Schema,
    distinct: Vec<Tray>,
    known: FxHashMap<Tray, TrayId>,
    /// For each number of trays, those plans end to end.
    rows: Vec<Vec<TrayId>>,
    lengths: Vec<u8>,
    ids: Ids,
}

impl Builder {
    pub fn new(schema: &'static Schema) -> Self {
        Self { schema, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    pub fn distinct_trays(&self) -> usize {
        self.distinct.len()
    }

    pub fn intern(&mut self, tray: &Tray) -> TrayId {
        self.known.get(tray).copied().unwrap_or_else(|| {
            let id = TrayId(self.distinct.len() as u32);
            self.distinct.push(tray.clone());
            self.known.insert(tray.clone(), id);
            id
        })
    }

    pub fn tray(&self, TrayId(index): TrayId) -> &Tray {
        &self.distinct[index as usize]
    }

    /// Adds a plan of 1 to [`MAX_TRAYS`] trays. Without an id, it is numbered.
    pub fn push(&mut self, id: Option<&str>, trays: &[TrayId]) {
        assert!((1..=MAX_TRAYS).contains(&trays.len()), "callers check the number of trays");
        self.rows.resize_with(MAX_TRAYS + 1, Vec::new);
        self.rows[trays.len()].extend_from_slice(trays);
        self.lengths.push(trays.len() as u8);
        self.ids.push(id);
    }

    pub fn push_plan(&mut self, plan: &Plan) {
        let trays: Vec<TrayId> = plan.trays.iter().map(|tray| self.intern(tray)).collect();
        self.push(Some(&plan.id), &trays);
    }

    pub fn finish(self) -> Library {
        let code = Code::for_trays(self.schema, &self.distinct);
        let spelled = Vec::from_iter(self.distinct.iter().flat_map(|tray| code.encode(tray)));
        let mut library = Library::new(code, self.ids, self.lengths);
        let bits = library.code.bits();
        library
            .groups
            .iter_mut()
            .for_each(|group| turn(group, &self.rows[group.trays], &spelled, bits));
        library
    }
}

fn turn(group: &mut Group, rows: &[TrayId], spelled: &[u8], bits: usize) {
    let stride = bits.div_ceil(8);
    let (trays, batches) = (group.trays, group.batches.len());
    group.planes = Planes::zeroed(trays * bits * batches);
    group.planes.par_chunks_mut(bits * batches).enumerate().for_each(|(position, planes)| {
        for (word, plans) in rows.chunks(WORD_BITS * trays).enumerate() {
            for first in (0..bits).step_by(8) {
                let mut bytes = [0; WORD_BITS];
                bytes.iter_mut().zip(plans.chunks(trays)).for_each(|(into, plan)| {
                    *into = spelled[plan[position].0 as usize * stride + first / 8]
                });
                for bit in first..bits.min(first + 8) {
                    planes[bit * batches + word / Lanes::WORDS].0[word % Lanes::WORDS] =
                        gather(&bytes, bit % 8);
                }
            }
        }
    });
}

/// One bit of each byte. The product lines up eight of them in its top byte.
fn gather(bytes: &[u8; WORD_BITS], bit: usize) -> u64 {
    let eight = |bytes: &[u8; 8]| {
        (u64::from_le_bytes(*bytes) >> bit & 0x0101_0101_0101_0101)
            .wrapping_mul(0x0102_0408_1020_4080)
            >> 56
    };
    bytes.as_chunks().0.iter().rev().fold(0, |word, bytes| word << 8 | eight(bytes))
}

impl Library {
    pub fn of_plans<'a>(
        schema: &'static Schema,
        plans: impl IntoIterator<Item = &'a Plan>,
    ) -> Self {
        if schema.item == super::Item::Room {
            return Self::of_layouts(plans.into_iter().cloned().collect());
        }
        let mut builder = Builder::new(schema);
        plans.into_iter().for_each(|plan| builder.push_plan(plan));
        builder.finish()
    }

    /// Makes a library of some of these plans.
    pub fn subset(&self, set: &PlanSet, proceed: Proceed<'_>) -> Result<Self> {
        if self.layouts.is_some() {
            return Ok(Self::of_layouts(self.members(set).map(|index| self.plan(index)).collect()));
        }
        let mut builder = Builder::new(self.code.schema());
        for index in self.members(set) {
            proceed(Progress { doing: "Choosing plans", done: index, total: self.len() })?;
            builder.push_plan(&self.plan(index));
        }
        Ok(builder.finish())
    }
}
