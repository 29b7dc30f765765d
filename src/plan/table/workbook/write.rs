//! This module writes `.xlsx` workbooks.

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::Path;

use calamine::{DataType, Reader, Xlsx};
use rust_xlsxwriter::{Format, Workbook, XlsxError};

use super::ROWS_IN_A_SHEET;
use crate::base::temporary::{self, Temporary};
use crate::base::{Error, Problem, Proceed, disk, panic, words};
use crate::plan::table::{header, id};
use crate::plan::text_writer::plans;
use crate::plan::{Choice, Library, Schema, Value};

const SHEET: &str = "Plans";

/// Whether it has only the sheet and the header that [`write`] gives it.
pub fn is_written(path: &Path, schema: &Schema) -> bool {
    let headings = || {
        let mut book = Xlsx::new(BufReader::new(File::open(path).ok()?)).ok()?;
        (book.sheet_names() == [SHEET]).then_some(())?;
        let mut reader = book.worksheet_cells_reader(SHEET).ok()?;
        let cells = std::iter::from_fn(|| reader.next_cell().ok()?);
        let first_row = cells.take_while(|cell| cell.get_position().0 == 0);
        first_row.map(|cell| cell.get_value().as_string()).collect::<Option<Vec<String>>>()
    };
    panic::expected(headings)
        .ok()
        .flatten()
        .is_some_and(|row| row.iter().eq(header::written(schema)))
}

pub fn write(out: &mut dyn Write, library: &Library, proceed: Proceed<'_>) -> io::Result<()> {
    let unusable = |problem: Problem| io::Error::other(Error::from(problem));
    let folder = Temporary::folder().map_err(unusable)?;
    // The rows wait in a temporary file, and the crate panics if that cannot be written.
    let bytes = panic::expected(|| bytes(library, folder.path(), proceed)).map_err(|message| {
        let reason = message.split('"').nth(1).map_or(message.clone(), str::to_lowercase);
        unusable(temporary::unusable(reason))
    })?;
    out.write_all(&bytes?)
}

fn bytes(library: &Library, folder: &Path, proceed: Proceed<'_>) -> io::Result<Vec<u8>> {
    let rows: usize = library.groups.iter().map(|group| group.plans * group.trays).sum();
    if rows >= ROWS_IN_A_SHEET as usize {
        let [rows, most] = [rows, ROWS_IN_A_SHEET as usize - 1].map(words::thousands);
        return Err(io::Error::other(format!(
            "the plans have {rows} trays, and a sheet has room for {most}; write fewer, or use `.csv`"
        )));
    }
    let failed = |cause: XlsxError| match cause {
        XlsxError::IoError(cause) => {
            io::Error::other(Error::from(temporary::unusable(disk::reason(&cause))))
        }
        cause => io::Error::other(cause.to_string()),
    };
    let mut book = Workbook::new();
    book.set_tempdir(folder).map_err(failed)?;
    let sheet = book.add_worksheet_with_constant_memory().map_err(failed)?;
    let headings = header::written(library.schema());
    sheet
        .set_name(SHEET)
        .and_then(|sheet| sheet.set_freeze_panes(1, 0))
        .and_then(|sheet| sheet.set_column_range_width(0, library.schema().fields.len() as u16, 14))
        .and_then(|sheet| sheet.write_row_with_format(0, 0, headings, &Format::new().set_bold()))
        .map_err(failed)?;
    let (mut ids, mut row) = (id::Cells::default(), 0);
    for plan in plans(library, proceed) {
        let plan = plan?;
        let id = ids.next(&plan.id, true)?;
        for tray in &plan.trays {
            row += 1;
            sheet.write_string(row, 0, &id).map_err(failed)?;
            for (column, value) in (1..).zip(tray.values()) {
                match value {
                    Value::Length(_, length) => sheet.write_number(row, column, length.to_f64()),
                    Value::Choice(feature, truth) if feature.is_yes_or_no() => {
                        sheet.write_boolean(row, column, truth == Choice::YES)
                    }
                    Value::Choice(_, choice) => sheet.write_string(row, column, choice.word()),
                }
                .map_err(failed)?;
            }
        }
    }
    book.save_to_buffer().map_err(failed)
}
