//! Tables in `.xlsx` workbooks. Every sheet in sight that has a header is read.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::Path;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use rust_xlsxwriter::{Format, Workbook, XlsxError};
use zip::ZipArchive;

use super::rows::Rows;
use super::{header, id};
use crate::base::{Error, Problem, Proceed, Result, disk, words};
use crate::plan::intake::Intake;
use crate::plan::outlet::plans;
use crate::plan::{Choice, Field, Library, Value};

/// A full sheet of trays unpacks to about 450 MB.
const MOST_UNPACKED: u64 = 1_000_000_000;
/// Of the parts other than sheets, which are held in memory whole.
const MOST_HELD: u64 = 200_000_000;
const ROWS_IN_A_SHEET: usize = 1 << 20;
const COLUMNS_IN_A_SHEET: usize = 1 << 14;

fn damaged(path: &Path, cause: impl Display) -> Error {
    let cause = words::clipped(&cause.to_string());
    Problem::new(format!("{} is damaged, locked, or not a workbook: {cause}", path.display()))
        .hint("open it in a spreadsheet, and save it again as `.xlsx` without a password")
        .into()
}

pub fn read(intake: &mut Intake<'_>) -> Result<()> {
    let path = intake.path;
    let open = || File::open(path).map(BufReader::new).map_err(|it| disk::cannot_read(path, &it));
    check_size(intake, open()?)?;
    let mut book = Xlsx::new(open()?).map_err(|cause| damaged(path, cause))?;
    let (mut rows, mut has_table) = (Rows::default(), false);
    let sheets = book.sheets_metadata().to_owned();
    for sheet in sheets.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let name = words::clipped(&sheet.name);
        if sheet.visible != SheetVisible::Visible {
            intake.remark(format!("has a hidden sheet `{name}`, which was passed over"));
            continue;
        }
        rows.begin(format!("{}, sheet `{name}`", path.display()), false);
        let has_cells = read_sheet(intake, &mut book, &sheet.name, &mut rows)?;
        match rows.end(intake)? {
            true => has_table = true,
            false if has_cells => {
                intake.remark(format!("has no trays in sheet `{name}`, which was passed over"))
            }
            false => {}
        }
    }
    if has_table { Ok(()) } else { Err(Rows::no_header(&path.display().to_string()).into()) }
}

/// The stated sizes refuse a large workbook at once. Unpacking then shows whether they are true.
fn check_size(intake: &Intake<'_>, file: BufReader<File>) -> Result<()> {
    let path = intake.path;
    let mut archive = ZipArchive::new(file).map_err(|cause| damaged(path, cause))?;
    let (mut unpacked, mut held) = (0_u64, 0_u64);
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(|cause| damaged(path, cause))?;
        let is_sheet = part.name_raw().starts_with(b"xl/worksheets/");
        unpacked = unpacked.saturating_add(part.size());
        held = held.saturating_add(if is_sheet { 0 } else { part.size() });
    }
    if unpacked > MOST_UNPACKED || held > MOST_HELD {
        let limit = if held > MOST_HELD { "200 MB beside its sheets" } else { "1 GB" };
        let problem =
            format!("{} unpacks to more than {limit}, which is the limit", path.display());
        return Err(Problem::new(problem).hint("save the plans as `.csv`").into());
    }
    for index in 0..archive.len() {
        intake.advance_in(0, 1)?;
        let part = archive.by_index(index).map_err(|cause| damaged(path, cause))?;
        let stated = part.size();
        let found = io::copy(&mut part.take(stated + 1), &mut io::sink());
        if found.map_err(|cause| damaged(path, cause))? != stated {
            return Err(damaged(path, "a part is not of its stated size"));
        }
    }
    Ok(())
}

/// Returns whether anything is in it.
fn read_sheet(
    intake: &mut Intake<'_>,
    book: &mut Xlsx<BufReader<File>>,
    name: &str,
    rows: &mut Rows,
) -> Result<bool> {
    let path = intake.path;
    let mut reader = book.worksheet_cells_reader(name).map_err(|cause| damaged(path, cause))?;
    let total = reader.dimensions().end.0 as usize + 1;
    let (mut row, mut texts, mut has_cells) = (0, Vec::<String>::new(), false);
    while !rows.is_hopeless() {
        let cell = reader.next_cell().map_err(|cause| damaged(path, cause))?;
        if cell.as_ref().is_none_or(|cell| cell.get_position().0 as usize != row)
            && !texts.is_empty()
        {
            intake.advance_in(row.min(total), total)?;
            rows.add(intake, row + 1, &Vec::from_iter(texts.iter().map(String::as_bytes)))?;
            texts.clear();
        }
        let Some(cell) = cell else { break };
        let (next, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        if next < row || column >= COLUMNS_IN_A_SHEET {
            return Err(damaged(path, "its cells are out of order"));
        }
        row = next;
        if let Some(text) = text(cell.get_value()) {
            texts.resize(texts.len().max(column + 1), String::new());
            (texts[column], has_cells) = (text, true);
        }
    }
    Ok(has_cells)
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

pub fn write(out: &mut dyn Write, library: &Library, proceed: Proceed<'_>) -> io::Result<()> {
    let rows: usize = library.groups.iter().map(|group| group.plans * group.trays).sum();
    if rows >= ROWS_IN_A_SHEET {
        let [rows, most] = [rows, ROWS_IN_A_SHEET - 1].map(words::thousands);
        return Err(io::Error::other(format!(
            "the plans have {rows} trays, and a sheet has room for {most}; write fewer, or use `.csv`"
        )));
    }
    let failed = |cause: XlsxError| io::Error::other(cause.to_string());
    let mut book = Workbook::new();
    let sheet = book.add_worksheet_with_constant_memory().map_err(failed)?;
    let headings = [header::PLAN].into_iter().chain(Field::OF_TRAYS.map(Field::word));
    sheet
        .set_name("Plans")
        .and_then(|sheet| sheet.set_freeze_panes(1, 0))
        .and_then(|sheet| sheet.set_column_range_width(0, Field::OF_TRAYS.len() as u16, 14))
        .and_then(|sheet| sheet.write_row_with_format(0, 0, headings, &Format::new().set_bold()))
        .map_err(failed)?;
    let (mut ids, mut row) = (id::Cells::default(), 0);
    for plan in plans(library, proceed) {
        let plan = plan?;
        let id = ids.next(&plan.id, true)?;
        for tray in &plan.trays {
            row += 1;
            sheet.write_string(row, 0, &id).map_err(failed)?;
            for (column, field) in (1..).zip(Field::OF_TRAYS) {
                match tray.value(field) {
                    Value::Length(_, length) => sheet.write_number(row, column, length.to_f64()),
                    Value::Choice(_, truth @ (Choice::Yes | Choice::No)) => {
                        sheet.write_boolean(row, column, truth == Choice::Yes)
                    }
                    Value::Choice(_, choice) => sheet.write_string(row, column, choice.word()),
                }
                .map_err(failed)?;
            }
        }
    }
    out.write_all(&book.save_to_buffer().map_err(failed)?)
}
