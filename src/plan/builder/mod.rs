//! This module collects plans one by one, and makes a [`Library`] of them.
//!
//! The code of a library depends on all its lengths, so plans wait in packed [`part`]s until the end.

mod packed;
mod part;
mod transpose;
mod tray_table;

use std::borrow::Borrow;

use super::{Ids, Library, MAX_TRAYS, Plan, PlanSet, Schema};
use crate::base::{Proceed, Progress, Result};
use part::Part;

pub use tray_table::{Draft, TrayId, TrayTable, ValueId};

/// The builder holds the plans so far.
pub struct Builder {
    schema: &'static Schema,
    pub(super) table: TrayTable,
    /// For each number of trays, this has the plans that are in no part yet, end to end.
    unpacked: Vec<Vec<TrayId>>,
    unpacked_trays: usize,
    parts: Vec<Part>,
    lengths: Vec<u8>,
    ids: Ids,
}

impl Builder {
    pub fn new(schema: &'static Schema) -> Self {
        Self {
            schema,
            table: TrayTable::new(schema),
            unpacked: vec![Vec::new(); MAX_TRAYS + 1],
            unpacked_trays: 0,
            parts: Vec::new(),
            lengths: Vec::new(),
            ids: Ids::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    /// Adds a plan of 1 to [`MAX_TRAYS`] trays.
    pub(super) fn push(&mut self, id: &str, trays: &[TrayId]) {
        assert!((1..=MAX_TRAYS).contains(&trays.len()), "callers check the number of trays");
        self.unpacked[trays.len()].extend_from_slice(trays);
        self.unpacked_trays += trays.len();
        self.lengths.push(trays.len() as u8);
        self.ids.push(id);
        if self.unpacked_trays >= part::MOST_TRAYS {
            self.pack();
        }
    }

    pub fn push_plan(&mut self, plan: &Plan) {
        if self.table.is_full() {
            self.clear_table();
        }
        let trays = Vec::from_iter(plan.trays.iter().map(|tray| self.table.add_tray(tray)));
        self.push(&plan.id, &trays);
    }

    /// After this, no earlier id of a tray is valid. Returns whether that also goes for those of values.
    pub(super) fn clear_table(&mut self) -> bool {
        self.pack();
        self.table.clear()
    }

    pub(super) fn pack(&mut self) {
        if std::mem::take(&mut self.unpacked_trays) > 0 {
            self.parts.push(Part::new(&self.table, &self.unpacked));
            self.unpacked.iter_mut().for_each(Vec::clear);
        }
    }

    /// Moves the plans of another builder to the end of these. Both keep their tables.
    pub(super) fn append(&mut self, other: &mut Self) {
        self.pack();
        other.pack();
        self.parts.append(&mut other.parts);
        self.lengths.append(&mut other.lengths);
        self.ids.extend(&std::mem::take(&mut other.ids));
    }

    pub fn finish(mut self) -> Library {
        self.pack();
        let mut library = transpose::library(self.schema, self.parts, self.lengths);
        library.ids = self.ids;
        library
    }
}

impl Library {
    pub fn of_plans(
        schema: &'static Schema,
        plans: impl IntoIterator<Item = impl Borrow<Plan>>,
    ) -> Self {
        if schema.item == super::Item::Room {
            return Self::of_layouts(plans.into_iter().map(|plan| plan.borrow().clone()).collect());
        }
        let mut builder = Builder::new(schema);
        plans.into_iter().for_each(|plan| builder.push_plan(plan.borrow()));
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
