//! The `.plans` format: a library much as it is in memory. `docs/commands.md` gives the layout.

mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::read;
pub use write::write;

/// The line ends in it show a transfer that took the file for text.
pub const MAGIC: &[u8; 8] = b"PLANS\r\n\x1a";
const VERSION: u32 = 1;
/// The magic, the version, the size of the whole file, and a checksum of those.
const HEADER_BYTES: usize = 24;
const CHECKSUM_BYTES: usize = 4;

fn header(version: u32, file_bytes: u64) -> Vec<u8> {
    let fields = [&MAGIC[..], &version.to_le_bytes(), &file_bytes.to_le_bytes()].concat();
    [&fields[..], &crc32fast::hash(&fields).to_le_bytes()].concat()
}
