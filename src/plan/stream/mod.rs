//! This module reads a large text piece by piece, where a piece is a plan, a clause or a row.
//!
//! A reader goes through the start of a file alone. After that, copies of it read [`chunks`] side by
//! side, on the guess that nothing there changes how the rest is read. Where the guess fails, or a
//! copy meets a fault, the reader goes through that chunk itself. So the plans, the remarks and the
//! errors are always those of reading in order.

mod chunks;
mod input;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

use super::collector::PlanCollector;
use crate::base::{Error, Problem, Result};
use input::Input;
use text::Place;

pub use text::{Text, line_end};

/// Of one plan or one row. It also stops a quote or a bracket that is never closed.
const MOST_PIECE_BYTES: usize = 1 << 20;

/// A step says what a reader has done with the text before it.
pub enum Step {
    /// It has read a piece of so many bytes.
    Read(usize),
    /// The piece goes on beyond this text, which is not the last.
    Unfinished,
    /// It wants no more of the file.
    Stop,
}

/// This reads the pieces of one kind of file.
pub trait PieceReader: Sized + Send {
    /// Reads the piece that the text starts with.
    fn read(&mut self, collector: &mut PlanCollector<'_>, text: &Text<'_>) -> Result<Step>;

    /// Returns a reader for later chunks, unless those cannot be read by themselves. It should stop
    /// at whatever would change this one.
    fn fork(&self) -> Option<Self>;

    /// Guesses where the last plan in some bytes starts. A wrong guess only costs time.
    fn last_start(&self, bytes: &[u8]) -> Option<usize>;

    /// Takes over what a fork has read right after this reader's text. Returns `false`, and changes
    /// nothing, if this reader would have read it otherwise.
    fn join(
        &mut self,
        collector: &mut PlanCollector<'_>,
        _fork: &mut Self,
        collected: &mut PlanCollector<'_>,
    ) -> Result<bool> {
        collector.append(collected);
        Ok(true)
    }

    /// Returns the error for a piece that is past the limit.
    fn too_long(&self, text: &Text<'_>) -> Error {
        text.blame_start(too_long())
    }
}

/// A stream is a file that is being read.
pub struct Stream<'a> {
    name: String,
    input: Input<'a>,
    /// This is where the input starts in the file.
    place: Place,
}

impl<'a> Stream<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        Ok(Self {
            name: path.display().to_string(),
            input: Input::open(path)?,
            place: Place::default(),
        })
    }

    /// Returns so many of the next bytes, or all that are left.
    pub fn peek(&mut self, wanted: usize) -> Result<&[u8]> {
        self.input.peek(wanted).map(|(bytes, _)| &bytes[..wanted.min(bytes.len())])
    }

    /// Gives the reader every piece, until it stops or the collector has enough.
    pub fn read(
        mut self,
        collector: &mut PlanCollector<'_>,
        reader: &mut impl PieceReader,
    ) -> Result<()> {
        let chunk_bytes = collector.chunk_bytes;
        // This much holds any header, and all of a small file, which then needs no other thread.
        let mut in_order = chunk_bytes / 16;
        while self.read_in_order(collector, reader, in_order)? {
            // The first chunk has to start with a plan too.
            let next_plan = reader.last_start(self.peek(chunk_bytes / 16)?).unwrap_or(0);
            if !self.read_in_order(collector, reader, next_plan)? {
                break;
            }
            let passed = chunks::read(&mut self.input, self.place, collector, reader)?;
            // A file whose chunks keep failing is read in order for ever longer stretches.
            let has_helped = passed.bytes > self.place.bytes;
            in_order = if has_helped { 0 } else { in_order.saturating_mul(2) }.max(chunk_bytes);
            self.place = passed;
        }
        Ok(())
    }

    /// Reads at least so many bytes, and returns whether there is more to read.
    fn read_in_order(
        &mut self,
        collector: &mut PlanCollector<'_>,
        reader: &mut impl PieceReader,
        bytes: usize,
    ) -> Result<bool> {
        let end = self.place.bytes.saturating_add(bytes);
        while self.place.bytes < end {
            collector.advance(self.place.bytes)?;
            let is_short = self.input.peek(0)?.0.len() < MOST_PIECE_BYTES;
            let (bytes, ends_file) = self.input.peek(if is_short {
                MOST_PIECE_BYTES + bytes.min(MOST_PIECE_BYTES)
            } else {
                0
            })?;
            let mut text = Text::new(&self.name, bytes, ends_file, self.place);
            while text.has_room_for_a_piece() && self.place.bytes + text.passed() < end {
                match reader.read(collector, &text)? {
                    Step::Read(_) if collector.has_enough() => return Ok(false),
                    Step::Read(bytes) => text.pass(bytes),
                    Step::Unfinished => return Err(reader.too_long(&text)),
                    Step::Stop => return Ok(false),
                }
                if text.is_last() && text.rest().is_empty() {
                    // A reader may have something to say about the end.
                    return reader.read(collector, &text).map(|_| false);
                }
            }
            let (passed, place) = (text.passed(), text.place());
            self.input.pass(passed);
            self.place = place;
        }
        Ok(true)
    }
}

pub fn too_long() -> Problem {
    Problem::new("what starts here runs on for more than 1 MB, which is the limit")
        .hint("look for a quote or a bracket that is never closed")
}
