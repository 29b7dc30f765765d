//! This module reads a row of which only the first cells are new.
//!
//! Most rows of a large table differ from an earlier one in just a few cells at their head, such as
//! the id and a measured width. The text of the rest is their tail, which is looked up whole.

use super::{Cells, Rows, position};
use crate::base::Result;
use crate::plan::Field;
use crate::plan::builder::Draft;
use crate::plan::collector::{KnownTray, PlanCollector};
use crate::plan::spelling::Notation;
use crate::plan::table::header::{Column, Header};

/// Beyond this many cells, a head is no quicker to read than a row.
pub const MOST_HEAD_CELLS: usize = 8;
/// A field with more different values than this belongs in the head.
const MOST_TAIL_VALUES: usize = 64;

/// The head says how many cells of a row vary, and which fields are among them.
#[derive(Clone, Default)]
pub struct Head {
    /// With none, rows are read whole.
    cells: usize,
    /// Each has its column, its position in the schema, and how it is written.
    fields: Vec<(usize, usize, Notation)>,
    draft: Draft,
}

impl Rows {
    /// Gets ready for a row, and returns how many cells its head has.
    #[inline]
    pub fn prepare(&mut self, collector: &mut PlanCollector<'_>) -> usize {
        if collector.trays().is_full() {
            collector.make_room(self.open.as_mut().map_or(&mut [], |open| &mut open.trays));
            // No tail is known now, so the head is free to change.
            self.renew_head(collector);
        }
        self.head.cells
    }

    pub(super) fn renew_head(&mut self, collector: &PlanCollector<'_>) {
        self.head = Head::default();
        // What a unit or a count means depends on the rows before it.
        let Some(header @ Header { unit: None, count: None, .. }) = &self.header else { return };
        let is_varied =
            |column: &&Column| collector.trays().variety(column.position) > MOST_TAIL_VALUES;
        let cells = header
            .fields
            .iter()
            .filter(is_varied)
            .map(|column| column.index)
            .fold(header.plan, usize::max)
            + 1;
        let own = Vec::from_iter(header.fields.iter().filter(|column| column.index < cells));
        // What a depth means depends on its zone, so the two stay together.
        let is_cut_from_depth = |column: &&Column| matches!(column.field, Field::Feature(zone) if zone.0.depth.is_some_and(|depth| own.iter().all(|other| other.field != Field::Measure(depth))));
        if cells <= MOST_HEAD_CELLS && !own.iter().any(is_cut_from_depth) {
            let field = |column: &&Column| {
                (column.index, column.position, self.notation(collector, column))
            };
            self.head = Head {
                cells,
                fields: own.iter().map(field).collect(),
                draft: collector.trays().blank(),
            };
        }
    }

    /// Returns the tray of a row from that of its tail, unless its head has a fault.
    #[inline(always)]
    pub fn with_head(
        &mut self,
        collector: &mut PlanCollector<'_>,
        head: &Cells<'_>,
        tail: KnownTray,
    ) -> Option<KnownTray> {
        if head.len() == 1 { Some(tail) } else { self.with_cells(collector, head, tail) }
    }

    fn with_cells(
        &mut self,
        collector: &mut PlanCollector<'_>,
        head: &Cells<'_>,
        mut known: KnownTray,
    ) -> Option<KnownTray> {
        if !self.head.fields.is_empty() {
            let draft = &mut self.head.draft;
            draft.copy_from_slice(collector.trays().get(known.id));
            for &(index, position, notation) in &self.head.fields {
                collector.fill(draft, position, head[index], notation).ok()?;
            }
            known.id = collector.trays_mut().add(draft);
        }
        if head.len() > 1 + self.head.fields.len() {
            let number = self.header.as_ref()?.position.and_then(|column| head.get(column));
            known.number = number.map_or(known.number, |cell| position(cell));
            self.unread.add(head, head.len());
        }
        Some(known)
    }

    /// Adds a row whose tray [`Self::with_head`] has given.
    #[inline]
    pub fn add_known(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        head: &Cells<'_>,
        known: KnownTray,
    ) -> Result<()> {
        if self.enter_plan(collector, row, self.id_in(head))? {
            self.extend_plan(collector, row, Some(known.id), 1, known.number)?;
        }
        Ok(())
    }

    /// Adds such a row to the plan that [is open under](Self::is_open_under) its first cell.
    #[inline(always)]
    pub fn add_under_same_id(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        known: KnownTray,
    ) -> Result<()> {
        self.has_repeated_ids = true;
        self.extend_plan(collector, row, Some(known.id), 1, known.number)
    }
}
