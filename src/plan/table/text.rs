//! This module reads and writes tables as text, with whichever separator the header has.

use std::cell::Cell;
use std::io::{self, Cursor, Read, Write};
use std::path::Path;

use csv::{ByteRecord, ReaderBuilder, Terminator, WriterBuilder};

use super::rows::Rows;
use super::{header, id};
use crate::base::{Problem, Proceed, Result, disk};
use crate::plan::collector::PlanCollector;
use crate::plan::stream::{MOST_PIECE_BYTES, too_long};
use crate::plan::text_writer::plans;
use crate::plan::{Library, Schema};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The header is looked for in so much of the file.
const START_BYTES: u64 = 1 << 16;

pub fn read(collector: &mut PlanCollector<'_>) -> Result<()> {
    Rows::read(collector, read_rows)
}

fn read_rows(collector: &mut PlanCollector<'_>, rows: &mut Rows) -> Result<()> {
    let (path, name) = (collector.path, collector.path.display().to_string());
    let (mut file, mut start) = (disk::open(path)?, Vec::new());
    file.by_ref()
        .take(START_BYTES)
        .read_to_end(&mut start)
        .map_err(|error| disk::cannot_read(path, &error))?;
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Problem::new(format!("{name} is a workbook"))
            .hint("give it the ending `.xlsx`")
            .into());
    }
    let separator = separator(&String::from_utf8_lossy(&start), rows.schema);
    let allowance = Cell::new(MOST_PIECE_BYTES);
    // The last line end shows a quote that is never closed, even in the last row.
    let text = LimitedReader {
        text: Cursor::new(start).chain(file).chain(&b"\n"[..]),
        allowance: &allowance,
    };
    // With `\r\n` as its terminator, the reader's line numbers would lag.
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .terminator(Terminator::Any(b'\n'))
        .from_reader(text);

    let mut record = ByteRecord::new();
    rows.begin(name.clone(), separator == b';');
    let (mut row, mut lines_in_cells) = (0, 0);
    while !rows.has_passed_header_limit() {
        match reader.read_byte_record(&mut record) {
            Ok(true) => allowance.set(MOST_PIECE_BYTES),
            Ok(false) => break,
            Err(_) if allowance.get() == 0 => {
                return Err(too_long().within(rows.place(row + 1)).into());
            }
            Err(cause) => return Err(disk::cannot_read(path, &cause.into())),
        }
        collector.advance(reader.position().byte() as usize)?;
        let breaks = record.as_slice().iter().filter(|&&byte| byte == b'\n').count();
        lines_in_cells += breaks;
        row = (reader.position().line() as usize - 1 - lines_in_cells).max(row + 1);
        if let Some(column) = record
            .iter()
            .position(|cell| breaks > 0 && has_swallowed_a_row(cell, separator, rows.schema))
        {
            let problem = Problem::new("the quote that opens this cell is not closed in its row")
                .hint("close it, and write a quote within quotes twice");
            return Err(problem
                .within(format!("{}, column {}", rows.place(row), header::letters(column)))
                .into());
        }
        let mut cells: Vec<&[u8]> = record.iter().collect();
        cells
            .last_mut()
            .into_iter()
            .for_each(|last| *last = last.strip_suffix(b"\r").unwrap_or(last));
        rows.add(collector, row, &cells)?;
    }
    if rows.end(collector)? { Ok(()) } else { Err(rows.no_header(&name).into()) }
}

fn separator(start: &str, schema: &Schema) -> u8 {
    let fields = |separator: u8| {
        let named = |line: &str| {
            header::fields_named(&Vec::from_iter(line.split(char::from(separator))), schema)
        };
        start.lines().map(named).max()
    };
    SEPARATORS.into_iter().rev().max_by_key(|&separator| fields(separator)).unwrap_or(b',')
}

fn has_swallowed_a_row(cell: &[u8], separator: u8, schema: &Schema) -> bool {
    let separators = |line: &[u8]| line.iter().filter(|&&byte| byte == separator).count();
    cell.split(|&byte| byte == b'\n').skip(1).any(|line| separators(line) >= schema.fields.len())
}

/// This reader fails when its allowance is used up, so that one row cannot take all memory.
struct LimitedReader<'a, R> {
    text: R,
    allowance: &'a Cell<usize>,
}

impl<R: Read> Read for LimitedReader<'_, R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        if self.allowance.get() == 0 {
            return Err(io::ErrorKind::InvalidData.into());
        }
        let read = self.text.read(into)?;
        self.allowance.set(self.allowance.get().saturating_sub(read));
        Ok(read)
    }
}

/// Whether the file starts with the header that [`write`] gives it.
pub fn is_written(path: &Path, separator: &str, schema: &Schema) -> bool {
    let header = Vec::from_iter(header::written(schema)).join(separator) + "\n";
    let start = disk::start_of(path);
    start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&start).starts_with(header.as_bytes())
}

pub fn write(
    out: &mut dyn Write,
    library: &Library,
    separator: u8,
    proceed: Proceed<'_>,
) -> io::Result<()> {
    // Without this mark, Excel does not take a file for UTF-8.
    if !library.ids.are_ascii() {
        out.write_all("\u{feff}".as_bytes())?;
    }
    let mut writer = WriterBuilder::new().delimiter(separator).from_writer(out);
    writer.write_record(header::written(library.schema()))?;
    let mut ids = id::Cells::default();
    for plan in plans(library, proceed) {
        let plan = plan?;
        let id = ids.next(&plan.id, false)?;
        for tray in &plan.trays {
            writer.write_field(&id)?;
            writer.write_record(tray.values().map(|value| value.to_string()))?;
        }
    }
    writer.flush()
}
