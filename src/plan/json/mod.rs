//! This module reads and writes plans as JSON: one a line, or all in one array.

mod plan;
mod read;
mod value;
mod walk;
mod write;

pub use read::{read_array, read_lines};
pub use write::{is_written_line, to_json, write_array, write_lines};
