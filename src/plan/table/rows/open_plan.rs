//! This module gathers the rows that follow each other with one id into a plan.

use std::num::NonZeroU32;

use super::{Cells, Rows, cell_in};
use crate::base::{Problem, Result, words};
use crate::plan::builder::TrayId;
use crate::plan::collector::PlanCollector;
use crate::plan::table::id;
use crate::plan::{MAX_TRAYS, spelling};

/// This is the plan whose rows are being read.
#[derive(Default)]
pub struct OpenPlan {
    pub id: String,
    /// The id was read from this cell.
    cell: Vec<u8>,
    pub row: usize,
    rows: usize,
    pub trays: Vec<TrayId>,
    position: Option<NonZeroU32>,
}

impl Rows {
    /// Opens the plan that a row's cell names, unless that is open. Returns whether the row has one.
    #[inline]
    pub(super) fn enter_plan(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cell: &[u8],
    ) -> Result<bool> {
        if self.open.as_ref().is_some_and(|open| open.cell == cell) {
            self.has_repeated_ids = true;
            return Ok(true);
        }
        self.read_id(collector, row, cell)
    }

    /// Returns whether ids stand first, and the open plan's was read from a cell like this.
    #[inline]
    pub fn is_open_under(&self, cell: &[u8]) -> bool {
        self.id_column() == Some(0) && self.open.as_ref().is_some_and(|open| open.cell == cell)
    }

    fn read_id(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        bytes: &[u8],
    ) -> Result<bool> {
        let Some(column) = self.id_column() else { return Ok(false) };
        if let Some(id) =
            id::plain(bytes).filter(|id| self.open.as_ref().is_none_or(|open| open.id != *id))
        {
            return self.start(collector, row, column, id, bytes).map(|()| true);
        }
        let cell = collector.text(bytes);
        let cell = match cell.and_then(|cell| spelling::check_formula(&cell).map(|()| cell)) {
            Ok(cell) => cell,
            Err(problem) => {
                return collector.fault(problem.within(self.cell(row, column))).map(|()| false);
            }
        };
        match (&self.open, spelling::bare(&cell).is_empty(), id::read(&cell)) {
            (None, true, _) => {
                let problem =
                    Problem::new("this tray has no plan").hint("write the plan's id here");
                collector.fault(problem.within(self.cell(row, column)))?;
            }
            (Some(_), true, _) if self.under_merged_id.contains(&row) => {}
            (Some(_), true, _) => self.first_without_id = self.first_without_id.or(Some(row)),
            (Some(open), _, id) if open.id == id => self.has_repeated_ids = true,
            (_, _, id) => self.start(collector, row, column, id, bytes)?,
        }
        Ok(self.open.is_some())
    }

    /// Returns how many trays a row stands for.
    pub(super) fn times(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<usize> {
        let Some((column, heading)) = self.header.as_ref().and_then(|it| it.count.as_ref()) else {
            return Ok(1);
        };
        self.counts
            .read(collector, heading, cell_in(cells, *column))
            .or_else(|problem| collector.fault(problem.within(self.cell(row, *column))).map(|()| 1))
    }

    /// Adds a row's tray some times, unless it has faults. The row may have a `number` for its position.
    #[inline(always)]
    pub(super) fn extend_plan(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        tray: Option<TrayId>,
        times: usize,
        number: Option<NonZeroU32>,
    ) -> Result<()> {
        let Some(open) = &mut self.open else { return Ok(()) };
        open.rows += times;
        if let Some(tray) = tray.filter(|_| open.rows <= MAX_TRAYS) {
            (0..times).for_each(|_| open.trays.push(tray));
        }
        match (std::mem::replace(&mut open.position, number), number) {
            (Some(before), Some(number)) if number < before => {
                self.refuse_order(collector, row, before.get() - 1, number.get() - 1)
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn refuse_order(
        &self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        before: u32,
        number: u32,
    ) -> Result<()> {
        let problem = Problem::new(format!("tray {number} comes after tray {before}")).hint(
            "the rows give the order of the trays: sort them by plan, and then by this column",
        );
        let column = self.header.as_ref().and_then(|header| header.position);
        collector.fault(problem.within(self.cell(row, column.unwrap_or_default())))
    }

    fn start(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        column: usize,
        id: &str,
        cell: &[u8],
    ) -> Result<()> {
        // The last plan's memory is used again.
        let mut plan = self.close(collector)?.unwrap_or_default();
        id.clone_into(&mut plan.id);
        cell.clone_into(&mut plan.cell);
        plan.trays.clear();
        self.open = Some(OpenPlan { row, rows: 0, position: None, ..plan });
        let Some(first) = self.starts.add(id, row) else { return Ok(()) };
        let problem = Problem::new(format!(
            "plan `{}` already has trays from row {first} on",
            words::clipped(id)
        ))
        .hint("keep the rows of a plan together, and give each plan an id of its own");
        collector.fault(problem.within(self.cell(row, column)))
    }

    /// Gives the open plan to the collector, and returns it.
    pub(super) fn close(&mut self, collector: &mut PlanCollector<'_>) -> Result<Option<OpenPlan>> {
        // All the rows of a plan may have been left out.
        let Some(plan) = self.open.take().filter(|open| open.rows > 0) else { return Ok(None) };
        self.sums.add_plan(collector, &plan.trays);
        if let Some((_, heading)) = self.header.as_ref().and_then(|header| header.count.as_ref()) {
            self.counts.end_plan(collector, heading);
        }
        // A plan with a faulty tray has been reported.
        let is_sound = plan.trays.len() == plan.rows;
        let add = |()| if is_sound { collector.add(&plan.id, &plan.trays) } else { Ok(()) };
        let added = PlanCollector::check_length(&plan.id, plan.rows).and_then(add);
        added.or_else(|problem| collector.fault(problem.within(self.place(plan.row))))?;
        Ok(Some(plan))
    }
}
