//! This module turns rows of cells into plans. Every row is used, blank, remarked on, or a fault.

mod counts;
mod fork;
mod head;
mod open_plan;
mod other_rows;
mod starts;
mod units;
mod unread;

use std::borrow::Cow;

use std::num::NonZeroU32;
use std::ops::Range;

use super::header::{self, Column, Header, Role, letters};

use crate::base::{Problem, Result, words};
use crate::plan::builder::{Draft, TrayId};
use crate::plan::collector::{KnownTray, PlanCollector};
use crate::plan::spelling::{self, LengthUnit, Notation};
use crate::plan::{Feature, Schema};
use counts::Counts;
use head::Head;
use open_plan::OpenPlan;
use other_rows::Sums;
use starts::Starts;
use units::Units;
use unread::UnreadColumns;

pub use head::MOST_HEAD_CELLS;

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
    head: Head,
    open: Option<OpenPlan>,
    starts: Starts,
    /// An id may stand in every row of its plan, or only in the first. A mixture hides a slip.
    first_without_id: Option<usize>,
    has_repeated_ids: bool,
    /// The rows below the top of a merged id. They leave no doubt about their plan.
    pub under_merged_id: Range<usize>,

    sums: Sums,
    counts: Counts,
    units: Units,
    unread: UnreadColumns,
    /// A fork reads only trays and blank rows, as any other may change how the rest is read.
    is_fork: bool,
}

fn lossy<'a>(cells: &Cells<'a>) -> Vec<Cow<'a, str>> {
    cells.iter().map(|cell| String::from_utf8_lossy(cell)).collect()
}

#[inline]
fn cell_in<'a>(cells: &Cells<'a>, column: usize) -> &'a [u8] {
    cells.get(column).copied().unwrap_or_default()
}

/// Returns one more than the number in the cell, since trays may be counted from 0.
fn position(cell: &[u8]) -> Option<NonZeroU32> {
    NonZeroU32::MIN.checked_add(str::from_utf8(cell).ok()?.trim().parse().ok()?)
}

fn is_tray(cells: &Cells<'_>, schema: &Schema) -> bool {
    let is_choice = |cell: &&&[u8]| {
        let word = str::from_utf8(cell).map_or("", spelling::bare);
        let mut choices = schema.features().flat_map(Feature::choices);
        choices.any(|choice| choice.word().eq_ignore_ascii_case(word))
    };
    cells.iter().filter(is_choice).nth(FEWEST_CHOICES - 1).is_some()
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
        *collector = collector.fresh();
        let (counts, units) = (counts.unwrap_or_default(), units.unwrap_or_default());
        read(collector, &mut Self { schema, counts, units, ..Self::default() })
    }

    pub fn begin(&mut self, name: String, has_decimal_commas: bool) {
        let Self { schema, starts, counts, units, .. } = std::mem::take(self);
        let units = units.for_next_sheet();
        *self = Self { schema, name, has_decimal_commas, starts, counts, units, ..Self::default() };
    }

    /// Takes note of any unit in words that go with the table, such as its sheet's name.
    pub fn read_stated_unit(&mut self, collector: &mut PlanCollector<'_>, words: &str) {
        self.units.read_stated_unit(collector, words);
        collector.forget();
        self.renew_head(collector);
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
        self.header.is_some() && is_tray(cells, self.schema)
    }

    /// For a tray that is left out. Its row may be the only one with its plan's id.
    pub fn skip(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        self.enter_plan(collector, row, self.id_in(cells)).map(drop)
    }

    /// Returns whether the sheet had a header.
    pub fn end(&mut self, collector: &mut PlanCollector<'_>) -> Result<bool> {
        // Where reading was cut short, the last plan may lack rows.
        self.open.take_if(|_| collector.has_enough());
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

    pub fn id_column(&self) -> Option<usize> {
        self.header.as_ref().map(|header| header.plan)
    }

    #[inline]
    fn id_in<'a>(&self, cells: &Cells<'a>) -> &'a [u8] {
        self.id_column().map_or(&[], |column| cell_in(cells, column))
    }

    /// Rows are counted from 1. If it is a tray, the collector learns its `tail`, for [`Self::add_known`].
    pub fn add(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
        tail: Option<&[u8]>,
    ) -> Result<()> {
        let Some(header) = &self.header else { return self.look_for_header(collector, row, cells) };

        let unit = self.units.of_row(header.unit.and_then(|column| cells.get(column).copied()));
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
        let number = header.position.and_then(|column| position(cell_in(cells, column)));
        let tray = match self.known_tray(collector, header, cells, unit) {
            Some(draft) => Some(collector.trays_mut().add(&draft)),
            None if self.handle_other_row(collector, row, cells)? => return Ok(()),
            None => self.tray(collector, row, cells)?,
        };
        if let Some((id, tail)) = tray.zip(tail).filter(|(_, tail)| collector.known(tail).is_none())
        {
            collector.learn(tail, KnownTray { id, number });
        }
        self.units.use_for_tray(collector);
        self.unread.add(cells, usize::MAX);
        if self.enter_plan(collector, row, self.id_in(cells))? {
            let times = self.times(collector, row, cells)?;
            self.extend_plan(collector, row, tray, times, number)?;
        }
        Ok(())
    }

    fn look_for_header(
        &mut self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        let texts = lossy(cells);
        self.titles += 1;
        if is_tray(cells, self.schema) {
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
        self.renew_head(collector);
        Ok(())
    }

    /// Returns the row's values if each of its cells has been read before.
    #[inline]
    fn known_tray(
        &self,
        collector: &PlanCollector<'_>,
        header: &Header,
        cells: &Cells<'_>,
        unit: Option<LengthUnit>,
    ) -> Option<Draft> {
        let mut draft = collector.trays().blank();
        let values = &mut draft[..];
        for column in &header.fields {
            self.units.agree_with(column.unit).then_some(())?;
            values[column.position] = collector.known_value(
                column.position,
                cell_in(cells, column.index),
                column.unit.or(unit),
            )?;
        }
        Some(draft)
    }

    fn notation(&self, collector: &PlanCollector<'_>, column: &Column) -> Notation {
        Notation {
            wanted: collector.dialect.unit,
            stated: column.unit.or(self.units.current()),
            has_decimal_commas: self.has_decimal_commas,
        }
    }

    /// `None` if it has faults.
    fn tray(
        &self,
        collector: &mut PlanCollector<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<Option<TrayId>> {
        let (mut draft, mut is_sound) = (collector.trays().blank(), true);
        let columns = self.header.as_ref().map_or(&[][..], |header| &header.fields);
        for own @ &Column { field, position, index: column, unit: stated } in columns {
            let notation = self.notation(collector, own);
            let fill = |()| collector.fill(&mut draft, position, cell_in(cells, column), notation);
            if let Err(problem) = self.units.check_heading(stated).and_then(fill) {
                collector.fault(problem.within(format!(
                    "{} ({})",
                    self.cell(row, column),
                    field.word()
                )))?;
                is_sound = false;
            }
        }
        Ok(is_sound.then(|| collector.trays_mut().add(&draft)))
    }
}
