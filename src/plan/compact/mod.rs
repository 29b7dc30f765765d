//! This module has the `.plans` format: a library much as it is in memory. `docs/files.md` gives
//! the layout.

mod read;
#[cfg(test)]
mod tests;
mod write;

use super::{Field, Schema};
pub use read::read;
pub use write::write;

/// The line ends in it show a transfer that took the file for text.
pub const MAGIC: &[u8; 8] = b"PLANS\r\n\x1a";
/// Version 1 has room for just so many fields. A schema with more needs version 2, which names them.
const FIELDS_IN_VERSION_1: usize = 10;
const NEWEST_VERSION: u32 = 2;
/// The magic, the version, the size of the whole file, and a checksum of those.
const HEADER_BYTES: usize = 24;
const CHECKSUM_BYTES: usize = 4;

/// Describes the fields past those of version 1, a line for each.
fn further_fields(schema: &Schema) -> String {
    let line = |field: &Field| match field {
        Field::Measure(_) => format!("{}: length\n", field.word()),
        Field::Feature(feature) => {
            let choices = Vec::from_iter(feature.choices().iter().map(|choice| choice.word()));
            format!("{}: {}\n", field.word(), choices.join(", "))
        }
    };
    schema.fields.iter().skip(FIELDS_IN_VERSION_1).map(line).collect()
}

fn header(version: u32, file_bytes: u64) -> Vec<u8> {
    let fields = [&MAGIC[..], &version.to_le_bytes(), &file_bytes.to_le_bytes()].concat();
    [&fields[..], &crc32fast::hash(&fields).to_le_bytes()].concat()
}
