//! This module holds the text before a reader, and finds its line and column when they are asked for.

use std::cell::Cell;

use super::MOST_PIECE_BYTES;
use crate::base::{Error, Problem, Source};
use crate::plan::scan;

/// Returns the place after the first line end.
#[inline(always)]
pub fn line_end(text: &[u8]) -> Option<usize> {
    // A call of `memchr` costs more than looking through one short line.
    let near = text.first_chunk().map_or(0, |block| scan::bits(block, [b'\n']));
    let end = if near == 0 { memchr::memchr(b'\n', text)? } else { near.trailing_zeros() as usize };
    Some(end + 1)
}

/// A place is how far a text reaches: its bytes, its line ends, and the letters after the last of those.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Place {
    pub bytes: usize,
    lines: usize,
    letters: usize,
}

impl Place {
    pub fn after(text: &[u8]) -> Self {
        let last_line = &text[memchr::memrchr(b'\n', text).map_or(0, |end| end + 1)..];
        Self {
            bytes: text.len(),
            lines: memchr::memchr_iter(b'\n', text).count(),
            letters: match last_line.is_ascii() {
                true => last_line.len(),
                false => last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count(),
            },
        }
    }

    pub fn then(self, later: Self) -> Self {
        Self {
            bytes: self.bytes + later.bytes,
            lines: self.lines + later.lines,
            letters: later.letters + if later.lines == 0 { self.letters } else { 0 },
        }
    }
}

/// A text is a stretch of a file, of which the start has been read.
pub struct Text<'a> {
    name: &'a str,
    bytes: &'a [u8],
    passed: usize,
    ends_file: bool,
    /// This is how many bytes had been passed when the place was last asked for, and that place.
    counted: Cell<(usize, Place)>,
}

impl<'a> Text<'a> {
    pub(super) fn new(name: &'a str, bytes: &'a [u8], ends_file: bool, start: Place) -> Self {
        Self { name, bytes, passed: 0, ends_file, counted: Cell::new((0, start)) }
    }

    /// Returns what is still to be read, but no more than one piece may have.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.passed..self.bytes.len().min(self.passed + MOST_PIECE_BYTES)]
    }

    /// Returns whether the file ends where [`Self::rest`] does.
    pub fn is_last(&self) -> bool {
        self.ends_file && self.bytes.len() - self.passed <= MOST_PIECE_BYTES
    }

    /// Returns the length of the next line with its end, unless it is unfinished.
    #[inline]
    pub fn line(&self) -> Option<usize> {
        line_end(self.rest()).or_else(|| self.is_last().then(|| self.rest().len()))
    }

    /// Returns an empty source that starts where the rest does.
    pub fn source(&self) -> Source<'a> {
        let Place { lines, letters, .. } = self.place();
        Source { first_line: lines + 1, first_column: letters, ..Source::new(self.name, "") }
    }

    /// Points at the first thing in the rest that is no space.
    pub fn blame_start(&self, problem: Problem) -> Error {
        let text = String::from_utf8_lossy(self.rest());
        let start = text.len() - text.trim_start().len();
        Source { text: &text, ..self.source() }.blame([problem.at(start..start + 1)])
    }

    pub(super) fn has_room_for_a_piece(&self) -> bool {
        self.ends_file || self.bytes.len() - self.passed >= MOST_PIECE_BYTES
    }

    pub(super) fn pass(&mut self, bytes: usize) {
        self.passed += bytes;
    }

    pub(super) fn passed(&self) -> usize {
        self.passed
    }

    pub(super) fn place(&self) -> Place {
        let (counted, place) = self.counted.get();
        let place = place.then(Place::after(&self.bytes[counted..self.passed]));
        self.counted.set((self.passed, place));
        place
    }
}
