//! This module turns the cells of a sheet into rows, as someone who looks at the sheet sees them.

use std::collections::BTreeSet;
use std::ops::Range;

use calamine::{DataRef, Dimensions};

use super::format::Format;
use super::{COLUMNS_IN_A_SHEET, ROWS_IN_A_SHEET, damaged};
use crate::base::{Result, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::UNCALCULATED;
use crate::plan::table::header::Role;
use crate::plan::table::rows::Rows;

/// A position is a row and a column, counted from 0.
pub type Position = (u32, u32);

/// The marks are what changes the meaning of a sheet's values.
#[derive(Default)]
pub struct Marks {
    /// In order, each with whether a filter or an outline hides it, which only changes the view.
    pub hidden: Vec<(Range<u32>, bool)>,
    pub merged: Vec<Dimensions>,
    /// The formulas that have no value.
    pub uncalculated: BTreeSet<Position>,
    /// The formulas whose values the workbook itself does not trust.
    pub stale: BTreeSet<Position>,
}

/// A sheet gathers cells into rows, and passes each finished row on.
pub struct Sheet<'s, 'a> {
    collector: &'s mut PlanCollector<'a>,
    rows: &'s mut Rows,
    /// Its merged cells are those still to come, the next last.
    marks: Marks,
    height: usize,
    row: u32,
    texts: Vec<String>,
    /// The merged cells of trays that reach down to this row, each with its text.
    merged: Vec<(Dimensions, String)>,
    has_cells: bool,
    /// The hidden trays that were left out, and those that were read.
    hidden: [Vec<u32>; 2],
}

impl<'s, 'a> Sheet<'s, 'a> {
    pub fn new(
        mut marks: Marks,
        height: usize,
        collector: &'s mut PlanCollector<'a>,
        rows: &'s mut Rows,
    ) -> Self {
        marks.merged.retain(|area| area.end.0 < ROWS_IN_A_SHEET && area.end.1 < COLUMNS_IN_A_SHEET);
        marks.merged.sort_by_key(|merged| std::cmp::Reverse(merged.start));
        let (texts, merged, hidden) = Default::default();
        Self { collector, rows, marks, height, row: 0, texts, merged, has_cells: false, hidden }
    }

    /// Cells come row by row. Returns whether more are wanted.
    pub fn add(
        &mut self,
        at: Position,
        value: &DataRef<'_>,
        format: Option<&Format>,
    ) -> Result<bool> {
        if at.0 < self.row || at.1 >= COLUMNS_IN_A_SHEET {
            return Err(damaged(self.collector.path, "its cells are out of order"));
        }
        self.go_to(at.0)?;
        let column = at.1 as usize;
        let shown =
            format.zip(number(value)).map(|(format, number)| self.shown(column, number, format));
        if let Some(text) = shown.transpose()?.flatten().or_else(|| text(value)) {
            self.set(column, text);
        }
        if self.marks.stale.contains(&at) && self.rows.role(column) != Role::Unused {
            self.collector.remark(
                "asks for its formulas to be calculated anew, and their saved values were used",
            );
        }
        Ok(!self.rows.has_passed_header_limit() && !self.collector.has_enough())
    }

    /// Returns whether it had any cells.
    pub fn end(mut self) -> Result<bool> {
        if !self.collector.has_enough() {
            self.go_to(u32::MAX)?;
        }
        let fates = ["left out", "read all the same, as only a filter or an outline hides them"];
        for (rows, fate) in self.hidden.iter().zip(fates).filter(|(rows, _)| !rows.is_empty()) {
            let (count, first) = (words::counted(rows.len(), "hidden row"), rows[0] + 1);
            let verb = if rows.len() == 1 { "was" } else { "were" };
            self.collector
                .remark(format!("has {count} of trays, from row {first} on, which {verb} {fate}"));
        }
        Ok(self.has_cells)
    }

    fn set(&mut self, column: usize, text: String) {
        self.texts.resize(self.texts.len().max(column + 1), String::new());
        (self.texts[column], self.has_cells) = (text, true);
    }

    /// The text of a number, if its format matters in this column.
    fn shown(&mut self, column: usize, number: f64, format: &Format) -> Result<Option<String>> {
        Ok(match (self.rows.role(column), format.unit()) {
            (Role::Id, _) => format.id(number).inspect(|_| {
                self.collector
                    .remark("has numbers for ids, which were read as their format shows them")
            }),
            (Role::Length, Ok(Some(unit))) => {
                self.collector.note_unit(unit, "shows by a number format");
                // With four decimals, no point can pass for a sign for thousands.
                let digits = number.to_string();
                let pad = if digits.contains('.') { "0000" } else { "" };
                Some(format!("{digits}{pad} {}", unit.word()))
            }
            (Role::Length, Err(problem)) => {
                self.collector
                    .fault(problem.within(self.rows.cell(self.row as usize + 1, column)))?;
                None
            }
            _ => None,
        })
    }

    /// Ends the rows above this one. A row without cells of its own may still show something.
    fn go_to(&mut self, row: u32) -> Result<()> {
        while self.row < row && !self.rows.has_passed_header_limit() {
            self.end_row()?;
            self.merged.retain(|(merged, _)| merged.end.0 > self.row);
            let formula = self.marks.uncalculated.first().map_or(row, |at| at.0);
            let next = if self.merged.is_empty() { formula.min(row) } else { 0 };
            self.row = next.max(self.row + 1);
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        while let Some(&(_, column)) = self.marks.uncalculated.first().filter(|at| at.0 <= self.row)
        {
            self.marks.uncalculated.pop_first();
            // Elsewhere it would make a blank row look like a note.
            if self.rows.role(column as usize) != Role::Unused {
                self.set(column as usize, UNCALCULATED.to_owned());
            }
        }
        self.fill_from_above();
        self.fill_from_this_row();
        if self.texts.is_empty() {
            return Ok(());
        }
        let (row, cells) =
            (self.row as usize, Vec::from_iter(self.texts.iter().map(String::as_bytes)));
        self.collector.advance_in(row.min(self.height), self.height)?;
        self.rows.prepare(self.collector);
        let next = self.marks.hidden.partition_point(|(rows, _)| rows.end <= self.row);
        let hidden = self.marks.hidden.get(next).filter(|(rows, _)| rows.contains(&self.row));
        let is_only_the_view = hidden.filter(|_| self.rows.is_tray(&cells)).map(|it| it.1);
        is_only_the_view.iter().for_each(|&it| self.hidden[usize::from(it)].push(self.row));
        match is_only_the_view {
            Some(false) => self.rows.skip(self.collector, row + 1, &cells)?,
            _ => self.rows.add(self.collector, row + 1, &cells, None)?,
        }
        self.texts.clear();
        Ok(())
    }

    /// The columns of a merged cell that take its text: those of the same role as its first.
    fn columns(&self, merged: Dimensions) -> Vec<usize> {
        let (first, last) = (merged.start.1 as usize, merged.end.1 as usize);
        let role = self.rows.role(first);
        let takes = |column: &usize| {
            ![Role::Id, Role::Unused].contains(&role) && self.rows.role(*column) == role
        };
        (first..=last.min(first + self.rows.schema.fields.len())).filter(takes).collect()
    }

    fn fill(&mut self, merged: Dimensions, text: &str) {
        self.columns(merged).into_iter().for_each(|column| self.set(column, text.to_owned()));
    }

    fn fill_from_above(&mut self) {
        let Some(&(first, _)) = self.merged.first() else { return };
        let is_field =
            |column: usize| [Role::Length, Role::Plain].contains(&self.rows.role(column));
        let covered = Vec::from_iter(
            self.merged
                .iter()
                .flat_map(|merged| self.columns(merged.0))
                .filter(|&column| is_field(column)),
        );
        let mut own = self.texts.iter().enumerate().filter(|(column, _)| !covered.contains(column));
        if covered.len() < self.rows.fields()
            && !own.any(|(column, cell)| is_field(column) && !cell.is_empty())
        {
            return;
        }
        let has_own_id = self
            .texts
            .iter()
            .enumerate()
            .any(|(column, cell)| self.rows.role(column) == Role::Id && !cell.is_empty());
        let is_one_tall_row = covered.len() >= self.rows.fields()
            && !has_own_id
            && self
                .merged
                .iter()
                .all(|(area, _)| (area.start.0, area.end.0) == (first.start.0, first.end.0));
        if is_one_tall_row {
            self.collector.remark(
                "has trays whose every value is merged over the same rows, and each was read once",
            );
            return self.texts.clear();
        }
        for (merged, text) in self.merged.clone() {
            self.fill(merged, &text);
        }
    }

    /// A merged title, heading or note stays in its first cell.
    fn fill_from_this_row(&mut self) {
        let mut is_tray = None;
        while let Some(merged) = self.marks.merged.pop_if(|area| area.start.0 <= self.row) {
            if self.rows.role(merged.start.1 as usize) == Role::Id {
                self.rows.under_merged_id = merged.start.0 as usize + 2..merged.end.0 as usize + 2;
            }
            let cells = || Vec::from_iter(self.texts.iter().map(String::as_bytes));
            let is_free = self.merged.iter().all(|(area, _)| area.start.1 != merged.start.1);
            let is_used = merged.start.0 == self.row && is_free && !self.columns(merged).is_empty();
            if is_used && *is_tray.get_or_insert_with(|| self.rows.is_tray(&cells())) {
                let text = self.texts.get(merged.start.1 as usize).cloned().unwrap_or_default();
                self.fill(merged, &text);
                self.merged.push((merged, text));
            }
        }
    }
}

fn number(cell: &DataRef<'_>) -> Option<f64> {
    match *cell {
        DataRef::Int(number) => Some(number as f64),
        DataRef::Float(number) => Some(number),
        _ => None,
    }
}

fn text(cell: &DataRef<'_>) -> Option<String> {
    Some(match cell {
        DataRef::Empty => return None,
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        // Its number would pass for a length.
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
    })
}
