//! Plans as a table with a tray in each row: CSV, TSV and workbooks.

mod header;
mod id;
mod rows;
mod text;
mod workbook;

pub use text::{read as read_text, write as write_text};
pub use workbook::{read as read_workbook, write as write_workbook};
