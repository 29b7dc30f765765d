//! Plan files, told apart by their endings.

use std::path::Path;

use super::{Library, compact, json};
use crate::base::{Problem, Proceed, Result, disk, words};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Compact,
    JsonLines,
    Json,
}

impl Format {
    const ALL: [Self; 3] = [Self::Compact, Self::JsonLines, Self::Json];
    pub const ENDINGS: [&str; 3] = ["plans", "jsonl", "json"];

    pub fn of(path: &Path) -> Result<Self> {
        let known = Self::ENDINGS.iter().position(|ending| *ending == disk::ending(path));
        known.map(|index| Self::ALL[index]).ok_or_else(|| {
            let endings = words::list(Self::ENDINGS.map(|ending| format!("`.{ending}`")), "or");
            Problem::new(format!("{} is not a kind of plan file that is supported", path.display()))
                .hint(format!("use a name that ends in {endings}"))
                .into()
        })
    }

    pub fn write(self, path: &Path, library: &Library, proceed: Proceed<'_>) -> Result<()> {
        disk::write_with(path, |out| match self {
            Self::Compact => compact::write(out, library, proceed),
            Self::JsonLines => json::write_lines(out, library, proceed),
            Self::Json => json::write_array(out, library, proceed),
        })
    }
}

pub fn read(path: &Path, proceed: Proceed<'_>) -> Result<Library> {
    match Format::of(path)? {
        Format::Compact => compact::read(path, proceed),
        Format::JsonLines => json::read_lines(path, proceed),
        Format::Json => json::read_array(path, proceed),
    }
}
