//! This module reads and writes tables as text, with whichever separator the header has.

use std::io::{self, Write};
use std::path::Path;

use csv::WriterBuilder;

use super::record::{Record, Splitter};
use super::rows::{MOST_HEAD_CELLS, Rows};
use super::{header, id};
use crate::base::{Error, Problem, Proceed, Result, disk};
use crate::plan::collector::PlanCollector;
use crate::plan::stream::{PieceReader, Step, Stream, Text, line_end, too_long};
use crate::plan::text_writer::plans;
use crate::plan::{Library, MAX_TRAYS, Schema};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The header is looked for in so much of the file.
const START_BYTES: usize = 1 << 16;

pub fn read(collector: &mut PlanCollector<'_>) -> Result<()> {
    Rows::read(collector, read_rows)
}

fn read_rows(collector: &mut PlanCollector<'_>, rows: &mut Rows) -> Result<()> {
    let (mut stream, name) = (Stream::open(collector.path)?, collector.path.display().to_string());
    let start = stream.peek(START_BYTES)?;
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Problem::new(format!("{name} is a workbook"))
            .hint("give it the ending `.xlsx`")
            .into());
    }
    let separator = separator(&String::from_utf8_lossy(start), rows.schema);
    rows.begin(name.clone(), separator == b';');
    let mut reader =
        RowReader { rows: std::mem::take(rows), splitter: Splitter::new(separator), row: 0 };
    let read = stream.read(collector, &mut reader);
    *rows = reader.rows;
    read?;
    if rows.end(collector)? { Ok(()) } else { Err(rows.no_header(&name).into()) }
}

/// This hands the rows of a text on, and counts them.
struct RowReader {
    rows: Rows,
    splitter: Splitter,
    row: usize,
}

impl PieceReader for RowReader {
    #[inline]
    fn read(&mut self, collector: &mut PlanCollector<'_>, text: &Text<'_>) -> Result<Step> {
        let Some(bytes) = text.line() else { return Ok(Step::Unfinished) };
        let line = &text.rest()[..bytes];
        let head = &mut [&line[..0]; MOST_HEAD_CELLS][..self.rows.prepare(collector)];
        let tail = self.splitter.split_head(line, head);
        let known = tail.and_then(|tail| collector.known(tail));
        let Some(known) = known.and_then(|known| self.rows.with_head(collector, head, known))
        else {
            return self.read_new(collector, text, line, tail);
        };
        self.row += 1;
        self.rows.add_known(collector, self.row, head, known)?;
        Ok(Step::Read(
            bytes + self.read_rest_of_plan(collector, &text.rest()[bytes..], line, head)?,
        ))
    }

    fn fork(&self) -> Option<Self> {
        Some(Self {
            rows: self.rows.fork()?,
            splitter: Splitter::new(self.splitter.separator),
            row: 0,
        })
    }

    fn last_start(&self, bytes: &[u8]) -> Option<usize> {
        let column = self.rows.id_column()?;
        let id = |start: usize| {
            bytes[start..].split(|&byte| byte == self.splitter.separator).nth(column)
        };
        // The last line may be cut short. The rows of one plan may have blank lines between them.
        let starts = memchr::memrchr_iter(b'\n', bytes).map(|end| end + 1).skip(1);
        let starts = starts.take(4 * MAX_TRAYS);
        let differs = |&(start, before): &(usize, usize)| {
            id(start).is_some_and(|own| !own.is_empty() && Some(own) != id(before))
        };
        starts.clone().zip(starts.skip(1)).find(differs).map(|(start, _)| start)
    }

    fn join(
        &mut self,
        collector: &mut PlanCollector<'_>,
        fork: &mut Self,
        collected: &mut PlanCollector<'_>,
    ) -> Result<bool> {
        let is_joined = self.rows.join(collector, &mut fork.rows, collected, self.row)?;
        self.row += if is_joined { std::mem::take(&mut fork.row) } else { 0 };
        Ok(is_joined)
    }

    fn too_long(&self, _: &Text<'_>) -> Error {
        too_long().within(self.rows.place(self.row + 1)).into()
    }
}

impl RowReader {
    /// Reads the known rows that start with the id of the last `line`, and returns their bytes.
    ///
    /// These are most rows of a large file, and each takes half the work that it would by itself.
    #[inline]
    fn read_rest_of_plan<'t>(
        &mut self,
        collector: &mut PlanCollector<'_>,
        text: &'t [u8],
        line: &[u8],
        head: &mut [&'t [u8]],
    ) -> Result<usize> {
        if !self.rows.is_open_under(head[0]) {
            return Ok(0);
        }
        // This has any quotes around the id.
        let id = &line[..head[0].len() + 2 * usize::from(line.starts_with(b"\""))];
        let mut rest = text;
        for _ in 1..MAX_TRAYS {
            let Some(after_id) = rest.strip_prefix(id) else { break };
            let Some(end) = line_end(after_id) else { break };
            let tail = match (&mut head[1..], &after_id[..end]) {
                ([], tail) => Some(tail),
                (cells, [first, line @ ..]) if *first == self.splitter.separator => {
                    self.splitter.split_head(line, cells)
                }
                _ => None,
            };
            let known = tail.and_then(|tail| collector.known(tail));
            let Some(known) = known.and_then(|known| self.rows.with_head(collector, head, known))
            else {
                break;
            };
            (self.row, rest) = (self.row + 1, &after_id[end..]);
            self.rows.add_under_same_id(collector, self.row, known)?;
        }
        Ok(text.len() - rest.len())
    }

    /// Reads the row that starts with this line. Its `tail` will be known from then on.
    #[inline(never)]
    fn read_new(
        &mut self,
        collector: &mut PlanCollector<'_>,
        text: &Text<'_>,
        line: &[u8],
        tail: Option<&[u8]>,
    ) -> Result<Step> {
        if line.is_empty() || self.rows.has_passed_header_limit() {
            return Ok(Step::Stop);
        }
        let (separator, row) = (self.splitter.separator, self.row + 1);
        let Some(Record { cells, bytes }) = self.splitter.split(text, line.len()) else {
            return Ok(Step::Unfinished);
        };
        self.row = row;
        let is_one_line = bytes == line.len();
        let has_swallowed = |cell: &&[u8]| has_swallowed_a_row(cell, separator, self.rows.schema);
        if let Some(column) = cells.iter().position(|cell| !is_one_line && has_swallowed(cell)) {
            let problem = Problem::new("the quote that opens this cell is not closed in its row")
                .hint("close it, and write a quote within quotes twice");
            return Err(problem.within(self.rows.cell(row, column)).into());
        }
        if line != b"\n" {
            self.rows.add(collector, row, &cells, tail.filter(|_| is_one_line))?;
        }
        Ok(Step::Read(bytes))
    }
}

fn separator(start: &str, schema: &Schema) -> u8 {
    // The rows of trays are many, and name no field. No line can do better than one that names all.
    let mut lines = Vec::new();
    for line in start.lines() {
        let small = line.to_lowercase();
        let starts = schema.words().flat_map(|word| word.split('_').next());
        let named = starts.filter(|word| small.contains(word)).count();
        lines.extend((named > 0).then_some(line));
        if named == schema.fields.len()
            && SEPARATORS.iter().any(|&it| fields_in(line, it, schema) == named)
        {
            break;
        }
    }
    let fields =
        |&separator: &u8| lines.iter().map(|line| fields_in(line, separator, schema)).max();
    SEPARATORS.into_iter().rev().max_by_key(fields).unwrap_or(b',')
}

fn fields_in(line: &str, separator: u8, schema: &Schema) -> usize {
    header::fields_named(&Vec::from_iter(line.split(char::from(separator))), schema)
}

fn has_swallowed_a_row(cell: &[u8], separator: u8, schema: &Schema) -> bool {
    let separators = |line: &[u8]| line.iter().filter(|&&byte| byte == separator).count();
    cell.split(|&byte| byte == b'\n').skip(1).any(|line| separators(line) >= schema.fields.len())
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
