//! This module reads and writes plan files, which it tells apart by their endings.

use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::collector::PlanCollector;
use super::floors::{self, FloorPlans};
use super::{
    Builder, Dialect, Item, Library, Plan, Rooms, Schema, Unit, compact, facts, json, table,
};
use crate::base::{Error, Problem, Proceed, Result, disk, words};

/// Of a file in any form but the compact one. The plans of a larger one might not fit in memory.
const MOST_BYTES: u64 = 4_000_000_000;
/// So much text is read within a few frames.
const QUICK_BYTES: u64 = 20_000_000;
/// A byte of a workbook takes about as long to read as so many of text.
const SLOWNESS_OF_WORKBOOKS: u64 = 100;
const TOO_LARGE: &str = "more than 4 GB, which is the limit for this kind of file";

/// The format says how a file holds its plans.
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
    pub const ENDINGS_READ: [&str; 12] = [
        "csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "pl", "jsonl", "ndjson", "json", "plans",
    ];

    /// Of a file to write.
    pub fn of(path: &Path) -> Result<Self> {
        Self::named(&disk::ending(path)).ok_or_else(|| unsupported(path, &Self::ENDINGS))
    }

    pub fn of_input(path: &Path) -> Result<Self> {
        match &*disk::ending(path) {
            // Spreadsheets end their tab-separated files in `.txt`.
            "txt" => Ok(Self::Tsv),
            "xlsm" | "xls" | "ods" => Ok(Self::Workbook),
            "ndjson" => Ok(Self::JsonLines),
            ending => Self::named(ending).ok_or_else(|| unsupported(path, &Self::ENDINGS_READ)),
        }
    }

    fn named(ending: &str) -> Option<Self> {
        Some(match ending {
            "plans" => Self::Compact,
            "jsonl" => Self::JsonLines,
            "json" => Self::Json,
            "csv" => Self::Csv,
            "tsv" => Self::Tsv,
            "xlsx" => Self::Workbook,
            "pl" => Self::Facts,
            _ => return None,
        })
    }

    pub fn write(
        self,
        path: &Path,
        library: &Library,
        dialect: &Dialect,
        proceed: Proceed<'_>,
    ) -> Result<()> {
        disk::write_with(path, |out| self.write_to(out, library, dialect, proceed))
    }

    pub fn write_to(
        self,
        file: &mut dyn Write,
        library: &Library,
        dialect: &Dialect,
        proceed: Proceed<'_>,
    ) -> io::Result<()> {
        if library.layouts.is_some() && !matches!(self, Self::JsonLines | Self::Json) {
            let problem = Problem::new("this kind of file holds trays, and these plans have rooms");
            return Err(io::Error::other(Error::from(problem.hint("write `.jsonl` or `.json`"))));
        }
        let out = &mut LimitedWriter { out: &mut *file, left: MOST_BYTES };
        match self {
            Self::Compact => compact::write(file, library, proceed),
            Self::JsonLines => json::write_lines(out, library, proceed),
            Self::Json => json::write_array(out, library, proceed),
            Self::Csv => table::write_text(out, library, b',', proceed),
            Self::Tsv => table::write_text(out, library, b'\t', proceed),
            Self::Workbook => table::write_workbook(out, library, proceed),
            Self::Facts => facts::write(out, library, &dialect.vocabulary, proceed),
        }
    }

    /// Whether the file is laid out as [`Self::write`] does it, and so holds nobody's own work.
    pub fn has_written(self, path: &Path, schema: &Schema) -> bool {
        let all_lines = |fits: &dyn Fn(&str) -> bool| {
            let lines = disk::open(path).map(BufRead::lines);
            lines.is_ok_and(|mut lines| lines.all(|line| line.is_ok_and(|line| fits(&line))))
        };
        match self {
            Self::JsonLines | Self::Json
                if schema.item == Item::Room && floors::is_written(path) =>
            {
                true
            }
            Self::Compact => disk::start_of(path).starts_with(compact::MAGIC),
            Self::JsonLines => all_lines(&json::is_written_line),
            Self::Json => {
                all_lines(&|line| ["[", "]"].contains(&line) || json::is_written_line(line))
            }
            Self::Csv => table::is_written_text(path, ",", schema),
            Self::Tsv => table::is_written_text(path, "\t", schema),
            Self::Workbook => table::is_written_workbook(path, schema),
            Self::Facts => all_lines(&|line| line.starts_with("plan(") && line.ends_with(")]).")),
        }
    }
}

fn unsupported(path: &Path, endings: &[&str]) -> Error {
    let endings = words::list(endings.iter().map(|ending| format!("`.{ending}`")), "or");
    Problem::new(format!("{} is not a kind of plan file that is supported", path.display()))
        .hint(format!("use a file that ends in {endings}"))
        .into()
}

pub fn read(path: &Path, dialect: &Dialect, proceed: Proceed<'_>) -> Result<Library> {
    read_until(path, dialect, usize::MAX, proceed)
}

/// Reads about so many plans from the start of some files, if reading them all would be a wait.
pub fn read_start(
    paths: &[PathBuf],
    dialect: &Dialect,
    plans: usize,
    proceed: Proceed<'_>,
) -> Result<Option<Library>> {
    let files = disk::files_of(paths, &Format::ENDINGS)?;
    let size = |path: &Path| match Format::of_input(path) {
        Ok(Format::Compact) | Err(_) => 0,
        Ok(format) => path.metadata().map_or(0, |file| {
            file.len() * if format == Format::Workbook { SLOWNESS_OF_WORKBOOKS } else { 1 }
        }),
    };
    let first = files.first().map(|(path, _)| path).filter(|path| size(path) > 0);
    let is_a_wait = files.iter().map(|(path, _)| size(path)).sum::<u64>() > QUICK_BYTES;
    first.filter(|_| is_a_wait).map(|path| read_until(path, dialect, plans, proceed)).transpose()
}

fn read_until(
    path: &Path,
    dialect: &Dialect,
    enough: usize,
    proceed: Proceed<'_>,
) -> Result<Library> {
    if path.is_file() && floors::are_in(path) && !disk::has_key(path, &["trays"]) {
        let problem = Problem::new(format!(
            "{} has floor plans, and these rules are about trays",
            path.display()
        ));
        return Err(problem
            .hint("for rules about floor plans, start the file with `floors`")
            .into());
    }
    let read = match Format::of_input(path)? {
        Format::Compact => return compact::read(path, dialect, proceed),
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
    PlanCollector::new(path, dialect, enough, proceed).run(read)
}

/// Reads the plans of trays in some files and folders as one library. An id that an earlier file has gets
/// the name of its own before it.
pub fn read_all(paths: &[PathBuf], dialect: &Dialect, proceed: Proceed<'_>) -> Result<Library> {
    if let [only] = paths
        && !only.is_dir()
    {
        return read(only, dialect, proceed);
    }
    let (mut builder, mut taken) = (Builder::new(dialect.schema), rustc_hash::FxHashSet::default());
    let (mut remarks, mut included) = (Vec::new(), Vec::new());
    for (path, _) in disk::files_of(paths, &Format::ENDINGS)? {
        let library = read(&path, dialect, proceed)?;
        for plan in (0..library.len()).map(|index| library.plan(index)) {
            let id = if taken.contains(&plan.id) {
                format!("{}: {}", path.display(), plan.id)
            } else {
                plan.id
            };
            taken.insert(id.clone());
            builder.push_plan(&Plan { id, ..plan });
        }
        remarks.extend(library.remarks);
        included.extend(library.included.into_iter().chain([path]));
    }
    let mut library = builder.finish();
    (library.remarks, library.included) = (remarks, included);
    Ok(library)
}

/// Reads the floor plans of some files and folders, and measures their rooms in a unit.
pub fn read_floors(paths: &[PathBuf], unit: Unit, proceed: Proceed<'_>) -> Result<Library> {
    Ok(Library::of_floor_plans(floors::read(paths, proceed)?, unit))
}

impl Library {
    pub fn of_floor_plans(FloorPlans { plans, remarks, files }: FloorPlans, unit: Unit) -> Self {
        let plans = plans
            .into_par_iter()
            .map(|(id, plan)| Plan::of_rooms(id, Rooms::of_floor_plan(plan, unit)));
        let mut library = Self::of_layouts(plans.collect());
        (library.remarks, library.included) = (remarks, files);
        library
    }
}

/// This writer refuses to write what could not be read again.
struct LimitedWriter<'a> {
    out: &'a mut dyn Write,
    left: u64,
}

impl Write for LimitedWriter<'_> {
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
