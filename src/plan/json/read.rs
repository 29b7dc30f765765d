//! This module finds the plans in JSON: one a line, or all in one array.

use memchr::memmem;

use super::plan;
use super::value::UNFINISHED;
use crate::base::{Problem, Result};
use crate::plan::collector::PlanCollector;
use crate::plan::scan::Signs;
use crate::plan::stream::{PieceReader, Step, Stream, Text};

const ARRAY_SHAPE: &str =
    "a `.json` file holds an array of plans; a plan a line belongs in a `.jsonl` file";

pub fn read_lines(collector: &mut PlanCollector<'_>) -> Result<()> {
    Stream::open(collector.path)?.read(collector, &mut LineReader)
}

pub fn read_array(collector: &mut PlanCollector<'_>) -> Result<()> {
    Stream::open(collector.path)?.read(collector, &mut ArrayReader::Before)
}

/// This reads a plan from each line.
struct LineReader;

impl PieceReader for LineReader {
    fn read(&mut self, collector: &mut PlanCollector<'_>, text: &Text<'_>) -> Result<Step> {
        let Some(length) = text.line() else { return Ok(Step::Unfinished) };
        let line = text.rest()[..length].trim_ascii_end();
        if line.trim_ascii_start().starts_with(b"[") && collector.is_empty() {
            let problem = Problem::new("this is an array");
            return Err(
                text.blame_start(problem.hint("an array of plans belongs in a `.json` file"))
            );
        }
        collector.piece(line, || text.source(), plan::read).map(|()| Step::Read(length))
    }

    fn fork(&self) -> Option<Self> {
        Some(Self)
    }

    fn last_start(&self, bytes: &[u8]) -> Option<usize> {
        memchr::memrchr(b'\n', bytes.split_last()?.1).map(|end| end + 1)
    }
}

/// This reads the plans of an array, and says where it stands in it.
#[derive(Clone)]
enum ArrayReader {
    Before,
    /// This has the text from the comma before the latest plan to the end of its first key.
    Inside(Vec<u8>),
    After,
}

impl PieceReader for ArrayReader {
    fn read(&mut self, collector: &mut PlanCollector<'_>, text: &Text<'_>) -> Result<Step> {
        let refuse = |message| Err(text.blame_start(Problem::new(message).hint(ARRAY_SHAPE)));
        let (rest, visible) = (text.rest(), text.rest().trim_ascii_start());
        match self {
            Self::Before | Self::After if visible.is_empty() && !text.is_last() => {
                Ok(Step::Unfinished)
            }
            Self::Before if visible.starts_with(b"[") => {
                *self = Self::Inside(Vec::new());
                Ok(Step::Read(rest.len() - visible.len() + 1))
            }
            Self::Before => refuse("this is not the start of an array"),
            Self::Inside(opening) => {
                let Some(end) = item_end(rest) else {
                    return if text.is_last() { refuse(UNFINISHED) } else { Ok(Step::Unfinished) };
                };
                collector.piece(&rest[..end], || text.source(), plan::read)?;
                opening.clear();
                opening.push(b',');
                opening.extend(&rest[..memchr::memchr(b':', &rest[..end]).unwrap_or(end)]);
                if rest[end] == b']' {
                    *self = Self::After;
                }
                Ok(Step::Read(end + 1))
            }
            Self::After if visible.is_empty() => Ok(Step::Stop),
            Self::After => refuse("this comes after the end of the array"),
        }
    }

    fn fork(&self) -> Option<Self> {
        matches!(self, Self::Inside(_)).then(|| self.clone())
    }

    fn last_start(&self, bytes: &[u8]) -> Option<usize> {
        let Self::Inside(opening) = self else { return None };
        memmem::rfind(bytes, opening).map(|comma| comma + 1)
    }

    fn join(
        &mut self,
        collector: &mut PlanCollector<'_>,
        fork: &mut Self,
        collected: &mut PlanCollector<'_>,
    ) -> Result<bool> {
        let is_inside = matches!(fork, Self::Inside(_));
        if is_inside {
            collector.append(collected);
        }
        Ok(is_inside)
    }
}

/// Finds the comma or bracket after an item of an array.
fn item_end(text: &[u8]) -> Option<usize> {
    let (mut signs, mut depth, mut is_quoted) = (Signs::new(text, *b"\"\\,[]{}"), 0_usize, false);
    while let Some((at, sign)) = signs.next() {
        match sign {
            b'"' => is_quoted = !is_quoted,
            b'\\' if is_quoted => signs.go_to(at + 2),
            _ if is_quoted => {}
            b',' | b']' if depth == 0 => return Some(at),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}
