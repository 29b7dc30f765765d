//! From rows of cells to plans. Every row is used, blank, remarked on, or a fault.

use std::borrow::Cow;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, RandomState};

use rustc_hash::FxHashMap;

use super::header::{self, Header, letters};
use super::id;
use crate::base::{Problem, Result, words};
use crate::plan::intake::{Draft, Intake};
use crate::plan::spelling::{self, Notation, Yardstick};
use crate::plan::{Feature, Field, MAX_TRAYS, TrayId};

/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 1000;
/// A row with this many words like `dense` is a tray.
const FEWEST_CHOICES: usize = 3;

/// Cells are bytes, so that only those that matter have to be decoded.
pub type Cells<'a> = [&'a [u8]];

/// One sheet after another.
#[derive(Default)]
pub struct Rows {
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
    spelling: Vec<u8>,
}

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

fn is_tray(cells: &[Cow<'_, str>]) -> bool {
    let is_choice = |cell: &&Cow<'_, str>| {
        let word = spelling::bare(cell);
        Feature::OF_TRAYS
            .iter()
            .flat_map(|it| it.choices())
            .any(|it| it.word().eq_ignore_ascii_case(word))
    };
    cells.iter().filter(is_choice).count() >= FEWEST_CHOICES
}

impl Rows {
    pub fn begin(&mut self, name: String, has_decimal_commas: bool) {
        let (starts, hasher) = (std::mem::take(&mut self.starts), self.hasher.clone());
        *self = Self { name, has_decimal_commas, starts, hasher, ..Self::default() };
    }

    /// Returns whether the sheet had a header.
    pub fn end(&mut self, intake: &mut Intake<'_>) -> Result<bool> {
        self.close(intake)?;
        if let (Some(row), true, Some(header)) =
            (self.first_without_id, self.has_repeated_ids, &self.header)
        {
            let problem = Problem::new("this tray has no plan").hint(
                "write the plan's id in all of its rows, or for every plan only in the first",
            );
            intake.fault(problem.within(self.cell(row, header.plan)))?;
        }
        Ok(self.header.is_some())
    }

    pub fn no_header(name: &str) -> Problem {
        let names = [header::PLAN].into_iter().chain(Field::OF_TRAYS.map(Field::word));
        Problem::new(format!("{name} has no header row"))
            .hint(format!("above the trays, name the columns {}", words::list(names, "and")))
    }

    pub fn is_hopeless(&self) -> bool {
        self.header.is_none() && self.titles >= MOST_TITLE_ROWS
    }

    pub fn place(&self, row: usize) -> String {
        format!("{}, row {row}", self.name)
    }

    fn cell(&self, row: usize, column: usize) -> String {
        format!("{}, column {}", self.place(row), letters(column))
    }

    /// Rows are counted from 1.
    pub fn add(&mut self, intake: &mut Intake<'_>, row: usize, cells: &Cells<'_>) -> Result<()> {
        let Some(header) = &self.header else { return self.look_for_header(intake, row, cells) };
        self.spelling.clear();
        for &(column, _) in &header.fields {
            let cell = cells.get(column).copied().unwrap_or_default();
            self.spelling.extend((cell.len() as u32).to_le_bytes().iter().chain(cell));
        }
        // A decimal comma without quotes moves the last value's decimals into a column of their own.
        let last = header.fields.iter().map(|&(column, _)| column).max().unwrap_or_default();
        let spills = |cell: &&[u8]| {
            !cell.trim_ascii().is_empty() && cell.trim_ascii().iter().all(u8::is_ascii_digit)
        };
        if cells.len() > header.width && cells.get(last + 1).is_some_and(spills) {
            let problem = Problem::new("this row has more cells than the header").hint(
                "look for a decimal comma without quotes, or give the extra column a heading",
            );
            return intake.fault(problem.within(self.cell(row, header.width)));
        }
        let tray = match intake.known(&self.spelling) {
            Some(tray) => Some(tray),
            None if self.is_aside(intake, row, cells)? => return Ok(()),
            None => self.tray(intake, row, cells)?,
        };
        self.assign(intake, row, cells, tray)
    }

    fn look_for_header(
        &mut self,
        intake: &mut Intake<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<()> {
        let texts = lossy(cells);
        self.titles += 1;
        if is_tray(&texts) {
            return Err(Self::no_header("the table").within(self.place(row)).into());
        } else if !header::is_header(&texts) {
            return Ok(());
        }
        self.close(intake)?;
        intake.forget();
        self.header = Some(Header::read(&texts).map_err(|problems| {
            problems
                .into_iter()
                .map(|problem| problem.within(self.place(row)))
                .collect::<crate::base::Error>()
        })?);
        Ok(())
    }

    /// Deals with a row that is no tray: a blank one, another header, units, a note or a sum.
    fn is_aside(&mut self, intake: &mut Intake<'_>, row: usize, cells: &Cells<'_>) -> Result<bool> {
        let texts = lossy(cells);
        if header::is_header(&texts) && !is_tray(&texts) {
            return self.look_for_header(intake, row, cells).map(|()| true);
        }
        let Some(header) = &mut self.header else { return Ok(false) };
        let text = |column: usize| texts.get(column).map_or("", |cell| spelling::bare(cell));
        let filled = Field::OF_TRAYS
            .into_iter()
            .zip(&mut header.fields)
            .filter(|(_, (column, _))| !spelling::is_dash(text(*column)));
        let mut filled: Vec<_> = filled.collect();
        let unit = |column: usize| {
            Yardstick::named(
                text(column).trim_matches(['(', ')', '[', ']']).to_lowercase().as_str(),
            )
        };
        if !filled.is_empty()
            && self.open.is_none()
            && filled.iter().all(|(_, (column, _))| unit(*column).is_some())
        {
            filled.iter_mut().for_each(|(_, (column, stated))| *stated = unit(*column));
            return Ok(true);
        }
        let all: Vec<&str> = (0..texts.len()).map(text).filter(|it| !it.is_empty()).collect();
        let Some(first) = all.first() else { return Ok(true) };
        let is_sum = ["total", "sum", "subtotal", "grandtotal"]
            .iter()
            .any(|it| spelling::key(first).starts_with(it));
        let is_note =
            filled.is_empty() || all.len() == 1 && first.contains(' ') || first.starts_with('#');
        let is_aside = (is_sum || is_note) && !is_tray(&texts);
        if is_aside {
            intake.remark(format!(
                "has no tray in row {row} (`{}`), which was passed over",
                words::clipped(first)
            ));
        }
        Ok(is_aside)
    }

    /// `None` if it has faults.
    fn tray(
        &self,
        intake: &mut Intake<'_>,
        row: usize,
        cells: &Cells<'_>,
    ) -> Result<Option<TrayId>> {
        let (mut draft, mut is_sound) = (Draft::default(), true);
        let columns = self.header.iter().flat_map(|header| &header.fields);
        for (field, &(column, stated)) in Field::OF_TRAYS.into_iter().zip(columns) {
            let notation = Notation {
                wanted: intake.dialect.unit,
                stated,
                has_decimal_commas: self.has_decimal_commas,
            };
            let cell = intake.text(cells.get(column).copied().unwrap_or_default());
            if let Err(problem) =
                cell.and_then(|cell| intake.fill(&mut draft, field, &cell, notation))
            {
                intake.fault(problem.within(format!(
                    "{} ({})",
                    self.cell(row, column),
                    field.word()
                )))?;
                is_sound = false;
            }
        }
        let learnt = is_sound.then(|| intake.learn(&self.spelling, draft)).transpose();
        Ok(learnt.map_err(|problem| problem.within(self.place(row)))?)
    }

    /// Adds a row to its plan.
    fn assign(
        &mut self,
        intake: &mut Intake<'_>,
        row: usize,
        cells: &Cells<'_>,
        tray: Option<TrayId>,
    ) -> Result<()> {
        let Some(Header { plan: column, position, .. }) = self.header else { return Ok(()) };
        let cell = match intake.text(cells.get(column).copied().unwrap_or_default()) {
            Ok(cell) => cell,
            Err(problem) => return intake.fault(problem.within(self.cell(row, column))),
        };
        match (&self.open, spelling::bare(&cell).is_empty(), id::read(&cell)) {
            (None, true, _) => {
                let problem =
                    Problem::new("this tray has no plan").hint("write the plan's id here");
                return intake.fault(problem.within(self.cell(row, column)));
            }
            (Some(_), true, _) => self.first_without_id = self.first_without_id.or(Some(row)),
            (Some(open), _, id) if open.id == id => self.has_repeated_ids = true,
            (_, _, id) => self.start(intake, row, column, id)?,
        }
        let number =
            position.and_then(|it| str::from_utf8(cells.get(it)?).ok()?.trim().parse().ok());
        let Some(open) = &mut self.open else { return Ok(()) };
        open.rows += 1;
        open.trays.extend(tray.filter(|_| open.rows <= MAX_TRAYS));
        match (std::mem::replace(&mut open.position, number), number, position) {
            (Some(before), Some(number), Some(column)) if number < before => {
                let problem = Problem::new(format!("tray {number} comes after tray {before}"))
                    .hint("the rows give the order of the trays: sort them by plan, and then by this column");
                intake.fault(problem.within(self.cell(row, column)))
            }
            _ => Ok(()),
        }
    }

    fn start(
        &mut self,
        intake: &mut Intake<'_>,
        row: usize,
        column: usize,
        id: &str,
    ) -> Result<()> {
        self.close(intake)?;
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
        intake.fault(problem.within(self.cell(row, column)))
    }

    fn close(&mut self, intake: &mut Intake<'_>) -> Result<()> {
        let Some(OpenPlan { id, row, rows, trays, .. }) = self.open.take() else { return Ok(()) };
        // A plan with a faulty tray has been reported.
        let add = |()| if trays.len() == rows { intake.add(&id, &trays) } else { Ok(()) };
        let added = Intake::check_length(&id, rows).and_then(add);
        added.or_else(|problem| intake.fault(problem.within(self.place(row))))
    }
}
