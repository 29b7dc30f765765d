//! This module recognises rows that are no trays: blank ones, another header, units, notes and
//! sums.

use super::{Cells, Rows, is_tray, lossy};
use crate::base::{Problem, Result, words};
use crate::plan::builder::TrayId;
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit};
use crate::plan::table::header::{self, Role};
use crate::plan::{Field, Measure, Value};

/// How spreadsheets and people label a sum, also in other languages.
const LABELS: &str = "total totals subtotal subtotals grandtotal sum count average min max summe \
    zwischensumme gesamt ergebnis gesamtergebnis somme totale totaal suma";

/// These are the rows of sums that were passed over. A table may have one for each plan, so they
/// share a note.
#[derive(Default)]
pub struct Sums {
    first: Option<(usize, String)>,
    rows: usize,
    /// This is the sum for all plans that are closed, in thousandths.
    pub width: u64,
}

impl Sums {
    pub fn add_plan(&mut self, collector: &PlanCollector<'_>, trays: &[TrayId]) {
        self.width += sum(collector, trays, Measure::WIDTH);
    }

    pub fn remark(&self, collector: &mut PlanCollector<'_>) {
        match &self.first {
            Some((row, label)) if self.rows == 1 => pass_over(collector, *row, label),
            Some((row, label)) => collector.remark(format!(
                "has {} rows of sums, from row {row} (`{label}`) on, which were passed over",
                words::thousands(self.rows)
            )),
            None => {}
        }
    }
}

/// Returns the sum in thousandths.
fn sum(collector: &PlanCollector<'_>, trays: &[TrayId], measure: Measure) -> u64 {
    let (table, field) =
        (collector.trays(), collector.dialect.schema.position(Field::Measure(measure)));
    field.map_or(0, |field| table.sum(field, trays))
}

fn shown(cell: &str) -> String {
    words::clipped(if cell == spelling::UNCALCULATED { "a formula" } else { cell })
}

fn pass_over(collector: &mut PlanCollector<'_>, row: usize, label: &str) {
    collector.remark(format!("has no tray in row {row} (`{label}`), which was passed over"));
}

impl Rows {
    /// Deals with the row if it is no tray.
    pub(super) fn handle_other_row(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<bool> {
        if is_tray(cells, self.schema) {
            return Ok(false);
        } else if cells.iter().all(|cell| cell.is_empty()) {
            return Ok(true);
        } else if self.is_fork {
            return Err(Problem::new("this has to be read in order").into());
        }
        let texts = lossy(cells);
        if header::is_header(&texts, self.schema) {
            return self.look_for_header(collector, row, cells).map(|()| true);
        }
        let texts = Vec::from_iter(texts.iter().map(|cell| spelling::bare(cell)));
        let all = Vec::from_iter(texts.iter().copied().filter(|it| !it.is_empty()));
        let Some(first) = all.first() else { return Ok(true) };
        if self.take_units(&texts) {
            collector.forget();
            self.renew_head(collector);
            return Ok(true);
        }
        if self.is_sum(collector, &texts, first) {
            self.sums.first.get_or_insert_with(|| (row, shown(first)));
            self.sums.rows += 1;
            return Ok(true);
        }
        let is_comment = first.starts_with('#') && !spelling::is_error(first);
        let is_note =
            self.filled(&texts).is_empty() || all.len() == 1 && first.contains(' ') || is_comment;
        if is_note {
            pass_over(collector, row, &shown(first));
            self.read_stated_unit(collector, &all.join(" "));
        }
        Ok(is_note)
    }

    /// The fields that have something in them, each by its place among the header's.
    fn filled<'a>(&self, texts: &[&'a str]) -> Vec<(usize, &'a str)> {
        let columns = self.header.iter().flat_map(|header| &header.fields);
        let cells = columns.map(|column| texts.get(column.index).copied().unwrap_or_default());
        cells.enumerate().filter(|(_, cell)| !spelling::is_dash(cell)).collect()
    }

    /// Returns whether it is a row of units under the header.
    fn take_units(&mut self, texts: &[&str]) -> bool {
        let units =
            self.filled(texts).into_iter().map(|(at, cell)| Some((at, LengthUnit::written(cell)?)));
        let units = units.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty());
        let (Some(units), Some(header), None) = (units, &mut self.header, &self.open) else {
            return false;
        };
        units.into_iter().for_each(|(at, unit)| header.fields[at].unit = Some(unit));
        true
    }

    /// A row without a label is one only if its first length adds up.
    fn is_sum(&self, collector: &PlanCollector<'_>, texts: &[&str], first: &str) -> bool {
        let starts = ["total", "sum", "subtotal", "grandtotal"];
        if starts.iter().any(|start| spelling::key(first).starts_with(start)) {
            return true;
        }
        let is_label = |cell: &&str| {
            let mut words = cell.split(|it: char| !it.is_alphanumeric());
            words.any(|word| LABELS.split(' ').any(|label| label.eq_ignore_ascii_case(word)))
        };
        let filled = self.filled(texts);
        let columns = self.header.as_ref().map_or(&[][..], |header| &header.fields);
        let is_length = |at: usize| matches!(columns[at].field, Field::Measure(_));
        let is_figure = |cell: &str| cell.parse::<f64>().is_ok() || cell == spelling::UNCALCULATED;
        if filled.is_empty()
            || !filled.iter().all(|(at, cell)| is_length(*at) || is_label(cell) || is_figure(cell))
        {
            return false;
        } else if texts.iter().any(is_label) {
            return true;
        }
        let (Some(open), Some(&(at, cell))) = (&self.open, filled.first()) else {
            return false;
        };
        let is_of_plan = |(column, id): (usize, &&str)| {
            self.role(column) != Role::Id || id.is_empty() || *id == open.id
        };
        if !texts.iter().enumerate().all(is_of_plan) || !filled.iter().all(|it| is_length(it.0)) {
            return false;
        }
        let notation = self.notation(collector, &columns[at]);
        match spelling::value(columns[at].field, cell, notation).map(|reading| reading.value) {
            Ok(Value::Length(measure, length)) => {
                let own = sum(collector, &open.trays, measure);
                // Each length may have been rounded to a thousandth.
                let is_near =
                    |sum: u64| sum.abs_diff(length.thousandths()) < 50 + sum.div_ceil(10_000);
                is_near(own) || measure == Measure::WIDTH && is_near(own + self.sums.width)
            }
            _ => cell == spelling::UNCALCULATED,
        }
    }
}
