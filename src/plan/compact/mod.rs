//! This module has the `.plans` format: a library much as it is in memory. `docs/files.md` gives
//! the layout.

mod read;
#[cfg(test)]
mod tests;
mod write;

use super::{Declaration, Dimension, Measure, Schema};
pub use read::read;
pub use write::write;

/// The line ends in it show a transfer that took the file for text.
pub const MAGIC: &[u8; 8] = b"PLANS\r\n\x1a";
/// Version 2 names the declared fields. A library without any is still written as version 1.
const NEWEST_VERSION: u32 = 2;
/// The magic, the version, the size of the whole file, and a checksum of those.
const HEADER_BYTES: usize = 24;
const CHECKSUM_BYTES: usize = 4;

/// Describes the declared fields, a line for each.
fn further_fields(schema: &Schema) -> String {
    schema.declarations().iter().map(|declaration| format!("{declaration}\n")).collect()
}

/// Reads what [`further_fields`] wrote.
fn schema_of(text: &[u8]) -> Option<&'static Schema> {
    let declaration = |line: &str| {
        let (name, values) = line.split_once(": ")?;
        Some(Declaration::new(name, &Vec::from_iter(values.split(", "))))
    };
    let lines = str::from_utf8(text).ok()?.lines();
    Schema::declaring(&lines.map(declaration).collect::<Option<Vec<_>>>()?).ok()
}

/// Returns how many bytes each value of a measure takes.
fn value_bytes(measure: Measure) -> usize {
    if measure.0.dimension == Dimension::Number { 8 } else { 4 }
}

fn header(version: u32, file_bytes: u64) -> Vec<u8> {
    let fields = [&MAGIC[..], &version.to_le_bytes(), &file_bytes.to_le_bytes()].concat();
    [&fields[..], &crc32fast::hash(&fields).to_le_bytes()].concat()
}
