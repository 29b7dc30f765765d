//! This module splits one row of a table in text into its cells.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder, Terminator};
use smallvec::SmallVec;

use crate::plan::scan::Signs;
use crate::plan::stream::Text;

/// A record is one row of the text.
pub struct Record<'a> {
    pub cells: SmallVec<[&'a [u8]; 16]>,
    /// With quotes, it may be longer than one line.
    pub bytes: usize,
}

/// The splitter has room for the cells of a row that has quotes.
pub struct Splitter {
    pub separator: u8,
    quoted: Reader,
    unquoted: Vec<u8>,
    ends: Vec<usize>,
}

impl Splitter {
    pub fn new(separator: u8) -> Self {
        let quoted =
            ReaderBuilder::new().delimiter(separator).terminator(Terminator::Any(b'\n')).build();
        Self { separator, quoted, unquoted: vec![0; 1 << 10], ends: vec![0; 1 << 6] }
    }

    /// Splits the row that starts with a line of so many bytes. Returns nothing if it is unfinished.
    #[inline]
    pub fn split<'a>(&'a mut self, text: &Text<'a>, bytes: usize) -> Option<Record<'a>> {
        let (rest, mut cells, mut start) = (text.rest(), SmallVec::new(), 0);
        let signs = Signs::new(rest, [self.separator, b'"', b'\n']);
        for (at, sign) in signs.take_while(|&(_, sign)| sign != b'\n') {
            if sign == b'"' {
                return self.split_quoted(text);
            }
            cells.push(&rest[std::mem::replace(&mut start, at + 1)..at]);
        }
        cells.push(without_line_end(&rest[start..bytes]));
        Some(Record { cells, bytes })
    }

    fn split_quoted(&mut self, text: &Text<'_>) -> Option<Record<'_>> {
        // The last line end shows a quote that is never closed, even in the last row.
        let ending = [&b"\n"[..], b""].into_iter().filter(|_| text.is_last());
        let mut inputs = std::iter::once(text.rest()).chain(ending);
        let (mut input, mut bytes, mut written, mut ends) = (inputs.next()?, 0, 0, 0);
        loop {
            let room = (&mut self.unquoted[written..], &mut self.ends[ends..]);
            let (result, read, more, more_ends) = self.quoted.read_record(input, room.0, room.1);
            (input, bytes) = (&input[read..], bytes + read);
            (written, ends) = (written + more, ends + more_ends);
            match result {
                ReadRecordResult::Record | ReadRecordResult::End => break,
                ReadRecordResult::OutputFull => self.unquoted.resize(2 * self.unquoted.len(), 0),
                ReadRecordResult::OutputEndsFull => self.ends.resize(2 * self.ends.len(), 0),
                ReadRecordResult::InputEmpty => {}
            }
            if input.is_empty() {
                input = inputs.next()?;
            }
        }
        let mut start = 0;
        let cell = |&end: &usize| &self.unquoted[std::mem::replace(&mut start, end)..end];
        let mut cells: SmallVec<[&[u8]; 16]> = self.ends[..ends].iter().map(cell).collect();
        if let Some(last) = cells.last_mut() {
            *last = last.strip_suffix(b"\r").unwrap_or(last);
        }
        Some(Record { cells, bytes: bytes.min(text.rest().len()) })
    }

    /// Takes the first cells of a line, and returns the rest from the next separator on, unless that needs a parser.
    #[inline(always)]
    pub fn split_head<'a>(&self, line: &'a [u8], head: &mut [&'a [u8]]) -> Option<&'a [u8]> {
        let (mut rest, mut tail) = (line, None);
        for cell in head {
            let end = if let [b'"', inner @ ..] = rest {
                *cell = &inner[..memchr::memchr(b'"', inner)?];
                Some(cell.len() + 2).filter(|&end| rest.get(end) == Some(&self.separator))?
            } else {
                *cell = &rest[..rest.iter().position(|&byte| byte == self.separator)?];
                cell.len()
            };
            (tail, rest) = (Some(&rest[end..]), &rest[end + 1..]);
        }
        tail
    }
}

fn without_line_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}
