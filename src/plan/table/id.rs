//! This module reads and writes plan ids in cells. An apostrophe before one keeps it text, and
//! keeps its spaces.

use std::io;

use rustc_hash::FxHashSet;

use crate::base::{text, words};
use crate::plan::spelling;

/// Whether a spreadsheet would take it for a formula or its error, or trimming would change it.
fn needs_apostrophe(id: &str) -> bool {
    let id = id.trim_start_matches('\'');
    id.is_empty()
        || id != text::trimmed(id)
        || id.starts_with(['=', '+', '-', '@'])
        || spelling::is_error(id)
}

/// Returns a cell of only letters and digits, which is an id as it stands.
pub fn plain(cell: &[u8]) -> Option<&str> {
    let is_plain = !cell.is_empty() && cell.iter().all(u8::is_ascii_alphanumeric);
    is_plain.then(|| str::from_utf8(cell).ok()).flatten()
}

pub fn read(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|id| needs_apostrophe(id))
        .unwrap_or_else(|| spelling::bare(cell))
}

/// This makes the cells for a table's ids, which must differ, or two plans would read as one.
#[derive(Default)]
pub struct Cells(FxHashSet<String>);

impl Cells {
    /// A cell that `is_typed` as text is safe from being a formula.
    pub fn next(&mut self, id: &str, is_typed: bool) -> io::Result<String> {
        if !self.0.insert(id.to_owned()) {
            return Err(io::Error::other(format!(
                "two plans have the id `{}`, and a table cannot tell them apart",
                words::clipped(id)
            )));
        }
        let is_safe = if is_typed {
            !id.is_empty() && read(id) == id && !spelling::is_error(id)
        } else {
            !needs_apostrophe(id)
        };
        Ok(if is_safe { id.to_owned() } else { format!("'{id}") })
    }
}
