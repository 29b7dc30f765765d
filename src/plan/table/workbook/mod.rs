//! This module reads tables in workbooks. Every sheet in sight that has a header is read.
//!
//! `calamine` gives the values. It does not tell of hidden rows, formulas without values or most
//! number formats, so each kind of workbook has a reader of its own for those [`Marks`].

mod archive;
mod format;
mod ods;
mod sheet;
mod write;
mod xls;
mod xlsx;

use std::fmt::Display;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use calamine::{Data, DataRef, Range, SheetType, SheetVisible};
use rustc_hash::FxHashMap;

use super::rows::Rows;
use crate::base::{Error, Problem, Result, disk, panic, words};
use crate::plan::collector::PlanCollector;
use archive::Archive;
use format::Format;
use sheet::{Marks, Position, Sheet};
pub use write::{is_written, write};

const ROWS_IN_A_SHEET: u32 = 1 << 20;
const COLUMNS_IN_A_SHEET: u32 = 1 << 14;
/// Of the kinds that are held in memory whole, counting the empty ones between.
const MOST_CELLS: usize = 20_000_000;

/// A cause says why a workbook cannot be read.
type Cause = Box<dyn std::error::Error>;

/// A book is a workbook of any kind, which hands its sheets over one at a time.
trait Book {
    fn sheets(&self) -> Vec<calamine::Sheet>;

    /// Gives the cells to a [`Sheet`], and returns whether there were any.
    fn read(
        &mut self,
        name: &str,
        collector: &mut PlanCollector<'_>,
        rows: &mut Rows,
    ) -> Result<bool>;
}

fn open(path: &Path) -> Result<BufReader<File>> {
    File::open(path).map(BufReader::new).map_err(|cause| disk::cannot_read(path, &cause))
}

fn damaged(path: &Path, cause: impl Display) -> Error {
    let cause = words::clipped(&cause.to_string());
    Problem::new(format!("{} is damaged, locked, or not a workbook: {cause}", path.display()))
        .hint("open it in a spreadsheet, and save it again as `.xlsx` without a password")
        .into()
}

/// The content tells the kind, as programs save one kind under the ending of another.
pub fn read(collector: &mut PlanCollector<'_>) -> Result<()> {
    let (path, start) = (collector.path, disk::start_of(collector.path));
    let is_zipped = start.starts_with(b"PK");
    let is_markup = start.trim_ascii_start().starts_with(b"<");
    let is_old = start.starts_with(b"\xd0\xcf\x11\xe0");
    if disk::ending(path) == "xls" && !is_zipped && !is_old && !is_markup {
        return super::read_text(collector);
    }
    let read = |collector: &mut PlanCollector<'_>, rows: &mut Rows| {
        if is_old {
            return read_sheets(&mut xls::Book::open(path)?, collector, rows);
        }
        match Archive::open(collector)? {
            archive if archive.has(ods::CONTENT) => {
                read_sheets(&mut ods::Book::open(path, archive)?, collector, rows)
            }
            archive => read_sheets(&mut xlsx::Book::open(path, archive)?, collector, rows),
        }
    };
    // The crates panic over some damaged files.
    panic::expected(|| Rows::read(collector, read))
        .unwrap_or_else(|cause| Err(damaged(path, cause)))
}

fn read_sheets(
    book: &mut impl Book,
    collector: &mut PlanCollector<'_>,
    rows: &mut Rows,
) -> Result<()> {
    let (path, mut has_table) = (collector.path, false);
    for sheet in book.sheets().into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let name = words::clipped(&sheet.name);
        if sheet.visible != SheetVisible::Visible {
            collector.remark(format!("has a hidden sheet `{name}`, which was passed over"));
            continue;
        }
        rows.begin(format!("{}, sheet `{name}`", path.display()), false);
        rows.read_stated_unit(collector, &sheet.name);
        let has_cells = book.read(&sheet.name, collector, rows)?;
        match rows.end(collector)? {
            true => has_table = true,
            false if has_cells => {
                collector.remark(format!("has no trays in sheet `{name}`, which was passed over"))
            }
            false => {}
        }
        if collector.has_enough() {
            break;
        }
    }
    if has_table { Ok(()) } else { Err(rows.no_header(&path.display().to_string()).into()) }
}

/// The extras are what is known of a sheet that is held whole, beside its values.
#[derive(Default)]
struct Extras {
    marks: Marks,
    /// Only those that show more than the number.
    formats: FxHashMap<Position, std::rc::Rc<Format>>,
}

impl Extras {
    fn read(
        self,
        cells: &Range<Data>,
        collector: &mut PlanCollector<'_>,
        rows: &mut Rows,
    ) -> Result<bool> {
        let (top, left) = cells.start().unwrap_or_default();
        let mut sheet = Sheet::new(self.marks, top as usize + cells.height(), collector, rows);
        for (row, column, value) in cells.used_cells() {
            let position = (top + row as u32, left + column as u32);
            let value = match value {
                Data::Int(number) => DataRef::Int(*number),
                Data::Float(number) => DataRef::Float(*number),
                Data::Bool(truth) => DataRef::Bool(*truth),
                Data::DateTime(date) => DataRef::DateTime(*date),
                other => DataRef::String(other.to_string()),
            };
            if !sheet.add(position, &value, self.formats.get(&position).map(|format| &**format))? {
                break;
            }
        }
        sheet.end()
    }
}
