//! This module lets later rows of a table be read by themselves, and joins them to the earlier.

use super::Rows;
use crate::base::Result;
use crate::plan::collector::PlanCollector;

impl Rows {
    /// Returns a reader for rows that start with a new plan, and counts them from 1.
    pub fn fork(&self) -> Option<Self> {
        // What a count means depends on the plans before it.
        let header = self.header.clone().filter(|header| header.count.is_none())?;
        Some(Self {
            schema: self.schema,
            has_decimal_commas: self.has_decimal_commas,
            header: Some(header),
            head: self.head.clone(),
            starts: self.starts.fork(),
            units: self.units.clone(),
            unread: self.unread.clone(),
            is_fork: true,
            ..Self::default()
        })
    }

    /// Takes what a fork has read after so many rows, unless this would have read it otherwise.
    /// The fork can then go on with any later rows.
    pub fn join(
        &mut self,
        collector: &mut PlanCollector<'_>,
        fork: &mut Self,
        collected: &mut PlanCollector<'_>,
        rows: usize,
    ) -> Result<bool> {
        let is_unchanged = fork.units == self.units && fork.unread == self.unread;
        let Some(mut last) = fork.open.take() else { return Ok(false) };
        if !is_unchanged || !self.starts.append(&mut fork.starts, rows) {
            return Ok(false);
        }
        self.close(collector)?;
        collector.append(collected);
        // The fork's last plan may go on after it.
        collector.make_room(&mut []);
        last.trays = collector.trays_mut().import(&collected.trays().export(&last.trays));
        last.row += rows;
        self.open = Some(last);
        self.sums.width += std::mem::take(&mut fork.sums.width);
        self.has_repeated_ids |= fork.has_repeated_ids;
        let without_id = fork.first_without_id.take().map(|row| rows + row);
        self.first_without_id = self.first_without_id.or(without_id);
        Ok(true)
    }
}
