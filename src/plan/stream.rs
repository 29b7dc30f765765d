//! This module reads a large text piece by piece, and knows where each piece stands.

use std::io::BufRead;
use std::path::Path;

use crate::base::{Problem, Result, Source, Span, disk};

/// Of one plan or one row. It also stops a quote or a bracket that is never closed.
pub const MOST_PIECE_BYTES: usize = 1 << 20;

/// A stream hands out a text in pieces, and counts its lines and columns.
pub struct Stream<'a> {
    path: &'a Path,
    name: String,
    reader: Box<dyn BufRead>,
    /// The last that was read.
    pub piece: Vec<u8>,
    /// How many bytes have been read.
    pub done: usize,
    line: usize,
    column: usize,
}

impl<'a> Stream<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        let (name, reader) = (path.display().to_string(), disk::open(path)?);
        Ok(Self { path, name, reader, piece: Vec::new(), done: 0, line: 1, column: 0 })
    }

    pub fn starts_with(&mut self, start: &[u8]) -> bool {
        self.reader.fill_buf().is_ok_and(|bytes| bytes.starts_with(start))
    }

    /// Reads on until a byte `ends` the piece, and returns that byte. At the end of the file there is none.
    pub fn next(&mut self, mut ends: impl FnMut(u8) -> bool) -> Result<Option<u8>> {
        self.pass_piece();
        loop {
            let bytes =
                self.reader.fill_buf().map_err(|error| disk::cannot_read(self.path, &error))?;
            let end = bytes.iter().position(|&byte| ends(byte));
            let taken = end.map_or(bytes.len(), |end| end + 1);
            self.piece.extend_from_slice(&bytes[..taken]);
            self.reader.consume(taken);
            self.done += taken;
            if self.piece.len() > MOST_PIECE_BYTES {
                let text = String::from_utf8_lossy(&self.piece);
                let start = text.len() - text.trim_start().len();
                return Err(self.place(&text).blame([too_long().at(start..start + 1)]));
            } else if end.is_some() || taken == 0 {
                return Ok(end.and(self.piece.last().copied()));
            }
        }
    }

    /// For a text that starts where the piece does.
    pub fn place<'b>(&'b self, text: &'b str) -> Source<'b> {
        Source { first_line: self.line, first_column: self.column, ..Source::new(&self.name, text) }
    }

    fn pass_piece(&mut self) {
        let last_line = self.piece.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
        let starts_letter = |byte: &&u8| **byte & 0xC0 != 0x80;
        let letters = self.piece[last_line.unwrap_or(0)..].iter().filter(starts_letter).count();
        self.column = last_line.map_or(self.column, |_| 0) + letters;
        self.line += self.piece.iter().filter(|&&byte| byte == b'\n').count();
        self.piece.clear();
    }
}

pub fn too_long() -> Problem {
    Problem::new("what starts here runs on for more than 1 MB, which is the limit")
        .hint("look for a quote or a bracket that is never closed")
}

/// Where a slice of a text stands in it.
pub fn span_in(text: &str, slice: &str) -> Span {
    let start = slice.as_ptr().addr() - text.as_ptr().addr();
    start..start + slice.len()
}
