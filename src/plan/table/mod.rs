//! This module reads and writes plans as a table with a tray in each row: CSV, TSV and workbooks.

mod header;
mod id;
mod record;
mod rows;
mod text;
mod workbook;

pub use text::{is_written as is_written_text, read as read_text, write as write_text};
pub use workbook::{
    is_written as is_written_workbook, read as read_workbook, write as write_workbook,
};
