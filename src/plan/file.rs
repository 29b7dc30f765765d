//! Plan files, told apart by their endings.

use std::path::Path;

use super::{Library, Plan, json};
use crate::base::{Problem, Result, disk};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    JsonLines,
    Json,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match disk::ending(path).as_str() {
            "jsonl" => Ok(Self::JsonLines),
            "json" => Ok(Self::Json),
            _ => Err(Problem::new(format!(
                "{} is not a kind of plan file that is supported",
                path.display()
            ))
            .hint("use a name that ends in `.jsonl` or `.json`")
            .into()),
        }
    }

    pub fn write<'a>(self, path: &Path, plans: impl Iterator<Item = Plan<'a>>) -> Result<()> {
        disk::write_with(path, |out| match self {
            Self::JsonLines => json::write_lines(out, plans),
            Self::Json => json::write_array(out, plans),
        })
    }
}

pub fn read(path: &Path) -> Result<Library> {
    match Format::of(path)? {
        Format::JsonLines => json::read_lines(path),
        Format::Json => json::read_array(path),
    }
}
