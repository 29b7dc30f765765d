//! This module turns rows of cells into plans. Every row is used, blank, remarked on, or a fault.

mod counts;
mod other_rows;
mod units;
mod unread;

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::header::{self, Column, Header, Role, letters};
use super::id;
use crate::base::{Problem, Result, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::{Feature, MAX_TRAYS, Schema, Tray, TrayId};
use counts::Counts;
use other_rows::Sums;
use units::Units;
use unread::UnreadColumns;

/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 1000;
/// A row with this many words like `dense` is a tray.
const FEWEST_CHOICES: usize = 3;

/// These are the cells of one row. Cells are bytes, so that only those that matter have to be
/// decoded.
pub type Cells<'a> = [&'a [u8]];

/// This reads the rows of one sheet after another.
#[derive(Default)]
pub struct Rows {
    pub schema: &'static Schema,
    /// The file, and the sheet if there are such.
    name: String,
    has_decimal_commas: bool,
    header: Option<Header>,
    titles: usize,
    open: Option<OpenPlan>,
    /// The first row of each plan, by a hash of its id.
    starts: FxHashMap<u64, usize>,
    hasher: RandomState,
    /// An id may stand in every row of its plan, or only in the first. A mixture hides a slip.
    first_without_id: Option<usize>,
    has_repeated_ids: bool,
    /// The rows below the top of a merged id. They leave no doubt about their plan.
    pub under_merged_id: Range<usize>,
    spelling: Vec<u8>,
    sums: Sums,
    counts: Counts,
    units: Units,
    unread: UnreadColumns,
}

/// This is the plan whose rows are being read.
struct OpenPlan {
    id: String,
    row: usize,
    rows: usize,
    trays: Vec<TrayId>,
    position: Option<u32>,
}

fn lossy<'a>(cells: &Cells<'a>) -> Vec<Cow<'a, str>> {
    cells.iter().map(|cell| String::from_utf8_lossy(cell)).collect()
}

fn is_tray(cells: &[Cow<'_, str>], schema: &Schema) -> bool {
    let is_choice = |cell: &&Cow<'_, str>| {
        let word = spelling::bare(cell);
        schema
            .features()
            .flat_map(Feature::choices)
            .any(|choice| choice.word().eq_ignore_ascii_case(word))
    };
    cells.iter().filter(is_choice).count() >= FEWEST_CHOICES
}

impl Rows {
    /// Runs a reader of rows. If late rows show that the earlier meant something else, as a unit at
    /// the foot or a count of repeats does, it runs again.
    pub fn read(
        collector: &mut PlanCollector<'_>,
        read: impl Fn(&mut PlanCollector<'_>, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let schema = collector.dialect.schema;
        let mut first = Self { schema, ..Self::default() };
        let result = read(collector, &mut first);
        let (counts, units) =
            (first.counts.second_reading(), first.units.second_reading(collector));
        if counts.is_none() && units.is_none() {
            return result;
        }
        collector.restart();
        let (counts, units) = (counts.unwrap_or_default(), units.unwrap_or_default());
        read(collector, &mut Self { schema, counts, units, ..Self::default() })
    }

    pub fn begin(&mut self, name: String, has_decimal_commas: bool) {
        let Self { schema, starts, hasher, counts, units, .. } = std::mem::take(self);
        let units = units.for_next_sheet();
        *self = Self {
            schema,
            name,
            has_decimal_commas,
            starts,
            hasher,
            counts,
            units,
            ..Self::default()
        };
    }

    /// Takes note of any unit in words that go with the table, such as its sheet's name.
    pub fn read_stated_unit(&mut self, collector: &mut PlanCollector<'_>, words: &str) {
        self.units.read_stated_unit(collector, words);
    }

    /// Above the header, no column has one.
    pub fn role(&self, column: usize) -> Role {
        self.header.as_ref().map_or(Role::Unused, |header| header.role(column))
    }

    /// Returns how many fields have a column.
    pub fn fields(&self) -> usize {
        self.header.as_ref().map_or(self.schema.fields.len(), |header| header.fields.len())
    }

    pub fn is_tray(&self, cells: &Cells<'_>) -> bool {
        self.header.is_some() && is_tray(&lossy(cells), self.schema)
    }

    /// For a tray that is left out. Its row may be the only one with its plan's id.
    pub fn skip(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        self.enter_plan(collector, row, cells).map(drop)
    }

    /// Returns whether the sheet had a header.
    pub fn end(&mut self, collector: &mut PlanCollector<'_>) -> Result<bool> {
        self.close(collector)?;
        self.sums.remark(collector);
        self.unread.offer(collector);
        if let (Some(row), true, Some(header)) =
            (self.first_without_id, self.has_repeated_ids, &self.header)
        {
            let problem = Problem::new("this tray has no plan").hint(
                "write the plan's id in all of its rows, or for every plan only in the first",
            );
            collector.fault(problem.within(self.cell(row, header.plan)))?;
        }
        Ok(self.header.is_some())
    }

    pub fn no_header(&self, name: &str) -> Problem {
        let names = header::written(self.schema);
        Problem::new(format!("{name} has no header row"))
            .hint(format!("above the trays, name the columns {}", words::list(names, "and")))
    }

    pub fn has_passed_header_limit(&self) -> bool {
        self.header.is_none() && self.titles >= MOST_TITLE_ROWS
    }

    pub fn place(&self, row: usize) -> String {
        format!("{}, row {row}", self.name)
    }

    pub fn cell(&self, row: usize, column: usize) -> String {
        format!("{}, column {}", self.place(row), letters(column))
    }

    /// Rows are counted from 1.
    pub fn add(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        let Some(header) = &self.header else { return self.look_for_header(collector, row, cells) };
        let unit = self.units.of_row(header.unit.and_then(|column| cells.get(column).copied()));
        self.spelling.clear();
        self.spelling.push(unit.map_or(0, |unit| unit as u8 + 1));
        for column in &header.fields {
            let cell = cells.get(column.index).copied().unwrap_or_default();
            self.spelling.extend((cell.len() as u32).to_le_bytes().iter().chain(cell));
        }
        // A decimal comma without quotes moves the last value's decimals into a column of their own.
        let last = header.fields.iter().map(|column| column.index).max().unwrap_or_default();
        let spills = |cell: &&[u8]| {
            !cell.trim_ascii().is_empty() && cell.trim_ascii().iter().all(u8::is_ascii_digit)
        };
        if cells.len() > header.width && cells.get(last + 1).is_some_and(spills) {
            let problem = Problem::new("this row has more cells than the header").hint(
                "look for a decimal comma without quotes, or give the extra column a heading",
            );
            return collector.fault(problem.within(self.cell(row, header.width)));
        }
        let tray = match collector.known(&self.spelling) {
            Some(tray) => Some(tray),
            None if self.handle_other_row(collector, row, cells)? => return Ok(()),
            None => self.tray(collector, row, cells, unit)?,
        };
        self.units.use_for_tray(collector);
        self.unread.add(cells);
        self.assign(collector, row, cells, tray)
    }

    fn look_for_header(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        let texts = lossy(cells);
        self.titles += 1;
        if is_tray(&texts, self.schema) {
            return Err(self.no_header("the table").within(self.place(row)).into());
        } else if !header::is_header(&texts, self.schema) {
            self.read_stated_unit(collector, &texts.join(" "));
            return Ok(());
        }
        self.close(collector)?;
        collector.forget();
        for heading in texts.iter().filter(|heading| spelling::is_about_all_lengths(heading)) {
            self.read_stated_unit(collector, heading);
        }
        let header = Header::read(&texts, collector.dialect).map_err(|problems| {
            problems
                .into_iter()
                .map(|problem| problem.within(self.place(row)))
                .collect::<crate::base::Error>()
        })?;
        for &field in self.schema.declared() {
            if header.fields.iter().all(|column| column.field != field) {
                collector.goes_without(field);
            }
        }
        self.unread.follow(&header, &texts);
        self.header = Some(header);
        Ok(())
    }

    /// `None` if it has faults.
    fn tray(
        &self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
        unit: Option<LengthUnit>,
    ) -> Result<Option<TrayId>> {
        let (mut draft, mut is_sound) = (Tray::blank(self.schema), true);
        let columns = self.header.iter().flat_map(|header| &header.fields);
        for &Column { field, index: column, unit: stated } in columns {
            let notation = Notation {
                wanted: collector.dialect.unit,
                stated: stated.or(unit),
                has_decimal_commas: self.has_decimal_commas,
            };
            let cell = collector.text(cells.get(column).copied().unwrap_or_default());
            let cell = self.units.check_heading(stated).and(cell);
            if let Err(problem) =
                cell.and_then(|cell| collector.fill(&mut draft, field, &cell, notation))
            {
                collector.fault(problem.within(format!(
                    "{} ({})",
                    self.cell(row, column),
                    field.word()
                )))?;
                is_sound = false;
            }
        }
        let learnt = is_sound.then(|| collector.learn(&self.spelling, &draft)).transpose();
        Ok(learnt.map_err(|problem| problem.within(self.place(row)))?)
    }

    /// Opens the row's plan, unless that is open. Returns whether it has one.
    fn enter_plan(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<bool> {
        let Some(Header { plan: column, .. }) = self.header else { return Ok(false) };
        let cell = collector.text(cells.get(column).copied().unwrap_or_default());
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
            (_, _, id) => self.start(collector, row, column, id)?,
        }
        Ok(self.open.is_some())
    }

    /// Adds a row to its plan.
    fn assign(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
        tray: Option<TrayId>,
    ) -> Result<()> {
        let (true, Some(header)) = (self.enter_plan(collector, row, cells)?, &self.header) else {
            return Ok(());
        };
        let (position, mut times) = (header.position, 1);
        if let Some((column, heading)) = &header.count {
            match self.counts.read(
                collector,
                heading,
                cells.get(*column).copied().unwrap_or_default(),
            ) {
                Ok(count) => times = count,
                Err(problem) => collector.fault(problem.within(self.cell(row, *column)))?,
            }
        }
        let number =
            position.and_then(|at| str::from_utf8(cells.get(at)?).ok()?.trim().parse().ok());
        let Some(open) = &mut self.open else { return Ok(()) };
        open.rows += times;
        let tray = tray.filter(|_| open.rows <= MAX_TRAYS);
        open.trays.extend(std::iter::repeat_n(tray, times).flatten());
        match (std::mem::replace(&mut open.position, number), number, position) {
            (Some(before), Some(number), Some(column)) if number < before => {
                let problem = Problem::new(format!("tray {number} comes after tray {before}"))
                    .hint("the rows give the order of the trays: sort them by plan, and then by this column");
                collector.fault(problem.within(self.cell(row, column)))
            }
            _ => Ok(()),
        }
    }

    fn start(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        column: usize,
        id: &str,
    ) -> Result<()> {
        self.close(collector)?;
        self.open =
            Some(OpenPlan { id: id.to_owned(), row, rows: 0, trays: Vec::new(), position: None });
        let first = match self.starts.entry(self.hasher.hash_one(id)) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(place) => {
                place.insert(row);
                return Ok(());
            }
        };
        let problem = Problem::new(format!(
            "plan `{}` already has trays from row {first} on",
            words::clipped(id)
        ))
        .hint("keep the rows of a plan together, and give each plan an id of its own");
        collector.fault(problem.within(self.cell(row, column)))
    }

    fn close(&mut self, collector: &mut PlanCollector<'_>) -> Result<()> {
        // All the rows of a plan may have been left out.
        let open = self.open.take().filter(|open| open.rows > 0);
        let Some(OpenPlan { id, row, rows, trays, .. }) = open else { return Ok(()) };
        self.sums.add_plan(collector, &trays);
        if let Some((_, heading)) = self.header.as_ref().and_then(|header| header.count.as_ref()) {
            self.counts.end_plan(collector, heading);
        }
        // A plan with a faulty tray has been reported.
        let add = |()| if trays.len() == rows { collector.add(&id, &trays) } else { Ok(()) };
        let added = PlanCollector::check_length(&id, rows).and_then(add);
        added.or_else(|problem| collector.fault(problem.within(self.place(row))))
    }
}
