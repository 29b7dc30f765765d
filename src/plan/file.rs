//! Plan files, told apart by their endings.

use std::io::{self, Write};
use std::path::Path;

use super::intake::Intake;
use super::{Dialect, Library, compact, facts, json, table};
use crate::base::{Problem, Proceed, Result, disk, words};

/// Of a file in any form but the compact one. The plans of a larger one might not fit in memory.
const MOST_BYTES: u64 = 4_000_000_000;
const TOO_LARGE: &str = "more than 4 GB, which is the limit for this kind of file";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Compact,
    JsonLines,
    Json,
    Csv,
    Tsv,
    Workbook,
    Facts,
}

impl Format {
    pub const ENDINGS: [&str; 7] = ["csv", "tsv", "xlsx", "pl", "jsonl", "json", "plans"];
    /// Spreadsheets end their tab-separated files in `.txt`.
    pub const ENDINGS_READ: [&str; 8] =
        ["csv", "tsv", "txt", "xlsx", "pl", "jsonl", "json", "plans"];

    pub fn of(path: &Path) -> Result<Self> {
        Ok(match disk::ending(path).as_str() {
            "plans" => Self::Compact,
            "jsonl" => Self::JsonLines,
            "json" => Self::Json,
            "csv" => Self::Csv,
            "tsv" => Self::Tsv,
            "xlsx" => Self::Workbook,
            "pl" => Self::Facts,
            _ => {
                let endings = words::list(Self::ENDINGS.map(|ending| format!("`.{ending}`")), "or");
                let problem =
                    format!("{} is not a kind of plan file that is supported", path.display());
                return Err(Problem::new(problem)
                    .hint(format!("use a file that ends in {endings}"))
                    .into());
            }
        })
    }

    pub fn write(
        self,
        path: &Path,
        library: &Library,
        dialect: &Dialect,
        proceed: Proceed<'_>,
    ) -> Result<()> {
        if library.layouts.is_some() && !matches!(self, Self::JsonLines | Self::Json) {
            return Err(Problem::new("this kind of file holds trays, and these plans have rooms")
                .hint("write `.jsonl` or `.json`")
                .into());
        }
        disk::write_with(path, |file| {
            let out = &mut Bounded { out: &mut *file, left: MOST_BYTES };
            match self {
                Self::Compact => compact::write(file, library, proceed),
                Self::JsonLines => json::write_lines(out, library, proceed),
                Self::Json => json::write_array(out, library, proceed),
                Self::Csv => table::write_text(out, library, b',', proceed),
                Self::Tsv => table::write_text(out, library, b'\t', proceed),
                Self::Workbook => table::write_workbook(out, library, proceed),
                Self::Facts => facts::write(out, library, &dialect.vocabulary, proceed),
            }
        })
    }
}

pub fn read(path: &Path, dialect: &Dialect, proceed: Proceed<'_>) -> Result<Library> {
    let format = if disk::ending(path) == "txt" { Format::Tsv } else { Format::of(path)? };
    let read = match format {
        Format::Compact => return compact::read(path, proceed),
        Format::JsonLines => json::read_lines,
        Format::Json => json::read_array,
        Format::Csv | Format::Tsv => table::read_text,
        Format::Workbook => table::read_workbook,
        Format::Facts => facts::read,
    };
    if path.metadata().is_ok_and(|file| file.len() > MOST_BYTES) {
        return Err(Problem::new(format!("{} has {TOO_LARGE}", path.display()))
            .hint("split it")
            .into());
    }
    Intake::run(path, dialect, proceed, read)
}

/// Refuses to write what could not be read again.
struct Bounded<'a> {
    out: &'a mut dyn Write,
    left: u64,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        let too_large = || io::Error::other(format!("it would have {TOO_LARGE}; use `.plans`"));
        self.left = self.left.checked_sub(written as u64).ok_or_else(too_large)?;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
