//! This module reads OpenDocument spreadsheets, as LibreOffice saves them.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::rc::Rc;

use calamine::{Dimensions, Ods, Reader};

use super::archive::{Archive, Step, Tag};
use super::format::Format;
use super::sheet::Position;
use super::{COLUMNS_IN_A_SHEET, Cause, Extras, MOST_CELLS, ROWS_IN_A_SHEET, damaged, open};
use crate::base::{Problem, Result, words};
use crate::plan::collector::PlanCollector;
use crate::plan::table::rows::Rows;

pub const CONTENT: &str = "content.xml";
/// So many bytes of text take as much memory as a cell.
const BYTES_IN_A_CELL: usize = 32;

/// This is an open OpenDocument spreadsheet.
pub struct Book {
    values: Ods<BufReader<File>>,
    extras: BTreeMap<String, Extras>,
}

impl Book {
    /// A few bytes can repeat a cell a billion times, so the cells are counted before they are made.
    pub fn open(path: &Path, mut archive: Archive) -> Result<Self> {
        let mut scan = Scan::default();
        let walked = archive.walk(CONTENT, |step| scan.step(step));
        if scan.is_too_large() {
            let (name, most) = (path.display(), words::thousands(MOST_CELLS));
            let problem = format!("{name} spans more than {most} cells, which is the limit");
            return Err(Problem::new(problem).hint("save the plans as `.xlsx` or `.csv`").into());
        }
        walked.map_err(|cause| damaged(path, cause))?;
        let values = Ods::new(open(path)?).map_err(|cause| damaged(path, cause))?;
        Ok(Self { values, extras: scan.sheets })
    }
}

impl super::Book for Book {
    fn sheets(&self) -> Vec<calamine::Sheet> {
        self.values.sheets_metadata().to_owned()
    }

    fn read(
        &mut self,
        name: &str,
        collector: &mut PlanCollector<'_>,
        rows: &mut Rows,
    ) -> Result<bool> {
        let cells =
            self.values.worksheet_range(name).map_err(|error| damaged(collector.path, error))?;
        self.extras.remove(name).unwrap_or_default().read(&cells, collector, rows)
    }
}

/// A scan is a walk through the XML of all sheets.
#[derive(Default)]
struct Scan {
    sheets: BTreeMap<String, Extras>,
    name: String,
    extras: Extras,
    at: Position,
    /// How often the row at hand is repeated.
    rows: u32,
    /// For each group of rows that is open, whether it is folded.
    groups: Vec<bool>,
    cell: Option<Cell>,
    is_in_note: bool,
    /// The rows and columns of this sheet up to its last value.
    extent: (usize, usize),
    /// The cells of the sheets before, and all text counted as cells.
    spent: usize,
}

/// This is what the XML says of one cell.
struct Cell {
    columns: u32,
    number: Option<f64>,
    has_value: bool,
    is_formula: bool,
    shown: String,
}

impl Scan {
    fn is_too_large(&self) -> bool {
        self.spent.saturating_add(self.extent.0.saturating_mul(self.extent.1)) > MOST_CELLS
    }

    fn step(&mut self, step: Step<'_>) -> Result<(), Cause> {
        match step {
            Step::Open("table", tag) => {
                (self.name, self.at) = (tag.get("name").unwrap_or_default(), (0, 0))
            }
            Step::Close("table") => {
                self.sheets.insert(self.name.clone(), std::mem::take(&mut self.extras));
                (self.spent, self.extent) = (self.spent + self.extent.0 * self.extent.1, (0, 0));
            }
            Step::Open("table-row-group", tag) => {
                self.groups.push(tag.get("display").is_some_and(|display| display == "false"))
            }
            Step::Close("table-row-group") => drop(self.groups.pop()),
            Step::Open("table-row", tag) => {
                (self.rows, self.at.1) =
                    (repeats(&tag, "number-rows-repeated", ROWS_IN_A_SHEET), 0);
                if let Some(how) = tag.get("visibility").filter(|how| how != "visible") {
                    let is_only_the_view = how == "filter" || self.groups.contains(&true);
                    let rows = self.at.0..self.at.0.saturating_add(self.rows);
                    self.extras.marks.hidden.push((rows, is_only_the_view));
                }
            }
            Step::Close("table-row") => self.at.0 = self.at.0.saturating_add(self.rows),
            Step::Open("table-cell" | "covered-table-cell", tag) => self.open_cell(&tag),
            Step::Close("table-cell" | "covered-table-cell") => return self.close_cell(),
            Step::Open("annotation", _) => self.is_in_note = true,
            Step::Close("annotation") => self.is_in_note = false,
            Step::Open("s", tag) => {
                // The spaces are only counted, as their number may be huge.
                self.spent += tag.number("c").unwrap_or(1) as usize / BYTES_IN_A_CELL;
                self.cell.iter_mut().for_each(|cell| cell.shown.push(' '));
            }
            Step::Text(text) if !self.is_in_note => {
                self.cell.iter_mut().for_each(|cell| cell.shown += text)
            }
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, tag: &Tag<'_>) {
        let rows = repeats(tag, "number-rows-spanned", ROWS_IN_A_SHEET);
        let columns = repeats(tag, "number-columns-spanned", COLUMNS_IN_A_SHEET);
        if rows > 1 || columns > 1 {
            let end = (self.at.0.saturating_add(rows - 1), self.at.1.saturating_add(columns - 1));
            self.extras.marks.merged.push(Dimensions::new(self.at, end));
        }
        let number = tag.get("value").and_then(|value| value.parse().ok());
        let is_text = || tag.get("value-type").is_some_and(|kind| kind == "string");
        let is_other = || {
            ["boolean-value", "date-value", "time-value"].iter().any(|name| tag.get(name).is_some())
        };
        let shown = tag.get("string-value").unwrap_or_default();
        self.cell = Some(Cell {
            columns: repeats(tag, "number-columns-repeated", COLUMNS_IN_A_SHEET),
            has_value: number.is_some() || is_text() || is_other() || !shown.is_empty(),
            is_formula: tag.get("formula").is_some(),
            number,
            shown,
        });
    }

    fn close_cell(&mut self) -> Result<(), Cause> {
        let Some(cell) = self.cell.take() else { return Ok(()) };
        let (top, left) = self.at;
        let (foot, right) = (top.saturating_add(self.rows), left.saturating_add(cell.columns));
        self.at.1 = right;
        if !cell.has_value && !cell.is_formula {
            return Ok(());
        }
        self.extent = (foot as usize, self.extent.1.max(right as usize));
        let copies = self.rows as usize * cell.columns as usize;
        self.spent =
            self.spent.saturating_add(copies.saturating_mul(cell.shown.len() / BYTES_IN_A_CELL));
        if self.is_too_large() {
            return Err("it is too large".into());
        }
        let places = (top..foot).flat_map(|row| (left..right).map(move |column| (row, column)));
        if !cell.has_value {
            self.extras.marks.uncalculated.extend(places.filter(|at| at.1 < COLUMNS_IN_A_SHEET));
        } else if let Some(format) =
            cell.number.and_then(|number| Format::of_shown(cell.shown.trim(), number))
        {
            let format = Rc::new(format);
            self.extras.formats.extend(places.map(|place| (place, format.clone())));
        }
        Ok(())
    }
}

fn repeats(tag: &Tag<'_>, name: &str, most: u32) -> u32 {
    tag.get(name).map_or(1, |count| count.trim().parse().unwrap_or(most).clamp(1, most))
}
