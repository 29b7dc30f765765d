//! This module reads a column such as `Count`. It may repeat its row's tray, or only number or
//! tally the plan's rows.
//!
//! The first reading takes each row once, and looks for a plan whose counts can only be repeats.

use crate::base::{Problem, words};
use crate::plan::MAX_TRAYS;
use crate::plan::collector::PlanCollector;
use crate::plan::spelling;

/// This holds what the counts of the rows so far can mean.
#[derive(Default)]
pub struct Counts {
    are_repeats: bool,
    has_seen_repeats: bool,
    /// Those of the open plan.
    counts: Vec<Option<usize>>,
    last: Option<usize>,
}

impl Counts {
    pub fn second_reading(&self) -> Option<Self> {
        self.has_seen_repeats.then(|| Self { are_repeats: true, ..Self::default() })
    }

    /// How many trays the row stands for.
    pub fn read(
        &mut self,
        collector: &mut PlanCollector<'_>,
        heading: &str,
        cell: &[u8],
    ) -> Result<usize, Problem> {
        let cell = String::from_utf8_lossy(cell);
        spelling::check_formula(&cell)?;
        let digits = spelling::bare(&cell).trim_matches(['x', 'X', '×', ' ']);
        let count = digits.trim_end_matches(".0").parse::<usize>().ok();
        if !self.are_repeats {
            self.counts.extend((self.counts.len() <= MAX_TRAYS).then_some(count));
            return Ok(1);
        }
        match count {
            _ if spelling::is_dash(digits) => Ok(1),
            Some(1) => Ok(1),
            Some(count @ 2..=MAX_TRAYS) => {
                let heading = words::clipped(heading);
                collector.remark(format!(
                    "has a column `{heading}`, and each tray was repeated by that count"
                ));
                Ok(count)
            }
            _ => Err(Problem::new(format!("`{}` is not a count of trays", words::clipped(&cell)))
                .hint(format!(
                    "write 1 to {MAX_TRAYS}, or rename the column to have it passed over"
                ))),
        }
    }

    pub fn end_plan(&mut self, collector: &mut PlanCollector<'_>, heading: &str) {
        let rows = self.counts.len();
        let stated = Vec::from_iter(self.counts.drain(..).flatten());
        let before = std::mem::replace(&mut self.last, stated.last().copied());
        if stated.iter().all(|&count| count == 1) {
            return;
        }
        let is_running = stated.len() == rows
            && stated.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
            && (stated[0] <= 1 || Some(stated[0] - 1) == before);
        let is_tally = stated.iter().all(|&count| count == rows);
        // A quantity that the whole plan shares may be that of houses.
        let is_shared = spelling::key(heading).starts_with('q')
            && stated.len() == rows
            && stated.iter().all(|&count| count == stated[0]);
        if is_running || is_tally || is_shared {
            collector.remark(format!(
                "has a column `{}` that seems to count a plan's rows or the plan itself, so no tray was repeated",
                words::clipped(heading)
            ));
        } else {
            self.has_seen_repeats = true;
        }
    }
}
