//! This module reads workbooks of Excel 97 to 2003. They are a stream of records, each a kind, a
//! length and data.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use std::rc::Rc;

use calamine::{Reader, Xls, XlsOptions};

use super::format::Format;
use super::{COLUMNS_IN_A_SHEET, Cause, Extras, MOST_CELLS, damaged, open};
use crate::base::{Problem, Result};
use crate::plan::collector::PlanCollector;
use crate::plan::table::rows::Rows;

const MOST_BYTES: u64 = 200_000_000;

// The kinds of record, as [MS-XLS] numbers them.
const BEGIN: u16 = 0x809;
const END: u16 = 0x00a;
const SHEET: u16 = 0x085;
const FORMAT: u16 = 0x41e;
const STYLE: u16 = 0x0e0;
const ROW: u16 = 0x208;
const FILTER_MODE: u16 = 0x09b;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const SHORT_NUMBERS: u16 = 0x0bd;
const FORMULA: u16 = 0x006;

const IS_HIDDEN: u16 = 0x20;
const OUTLINE_LEVEL: u16 = 0x07;
/// The version in a `BEGIN` record, from which on text is Unicode.
const EXCEL_97: u16 = 0x600;

/// This is an open `.xls` workbook.
pub struct Book {
    values: Xls<BufReader<File>>,
    stream: Vec<u8>,
    /// Where each sheet starts in the stream.
    starts: Vec<usize>,
    /// That of each style.
    formats: Vec<Option<Rc<Format>>>,
}

impl Book {
    pub fn open(path: &Path) -> Result<Self> {
        if path.metadata().is_ok_and(|file| file.len() > MOST_BYTES) {
            let problem = format!("{} has more than 200 MB, which is the limit", path.display());
            return Err(Problem::new(problem).hint("save the plans as `.xlsx` or `.csv`").into());
        }
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        let values =
            Xls::new_with_options(open(path)?, options).map_err(|error| damaged(path, error))?;
        let stream = stream(open(path)?).map_err(|cause| damaged(path, cause))?;
        let (mut starts, mut codes, mut styles) = (Vec::new(), BTreeMap::new(), Vec::new());
        let is_unicode = word(&stream, 4) >= EXCEL_97;
        for (kind, data) in records(&stream) {
            match kind {
                SHEET => starts.push(usize::from(word(data, 0)) | usize::from(word(data, 2)) << 16),
                FORMAT => drop(codes.insert(word(data, 0), code(data, is_unicode))),
                STYLE => styles.push(word(data, 2)),
                _ => {}
            }
        }
        // These two of the formats that are built in show percentages.
        codes.extend([9, 10].map(|number| (number, "0%".to_owned())));
        let formats =
            styles.iter().map(|style| Format::of_code(codes.get(style)?).map(Rc::new)).collect();
        Ok(Self { values, stream, starts, formats })
    }

    fn extras(&self, sheet: usize) -> Extras {
        let (mut extras, mut is_filtered, mut has_result) = (Extras::default(), false, false);
        let stream = self.starts.get(sheet).and_then(|&start| self.stream.get(start..));
        for (kind, data) in records(stream.unwrap_or_default()) {
            let (row, column) = (u32::from(word(data, 0)), u32::from(word(data, 2)));
            let styles = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                SHORT_NUMBERS => data.len() / 6 - usize::from(data.len() >= 6),
                _ => 0,
            };
            for index in 0..styles {
                let format = self.formats.get(usize::from(word(data, 4 + 6 * index)));
                let at = (row, column + index as u32);
                extras.formats.extend(format.cloned().flatten().map(|format| (at, format)));
            }
            match kind {
                ROW if word(data, 12) & IS_HIDDEN != 0 => {
                    extras.marks.hidden.push((row..row + 1, word(data, 12) & OUTLINE_LEVEL != 0));
                }
                FILTER_MODE => is_filtered = true,
                FORMULA if column < COLUMNS_IN_A_SHEET => {
                    let is_empty_text = word(data, 6) & 0xff == 3 && word(data, 12) == 0xffff;
                    has_result |= !is_empty_text;
                    extras.marks.uncalculated.insert((row, column));
                }
                _ => {}
            }
        }
        // A program that cannot calculate saves an empty text for every formula.
        extras.marks.uncalculated.retain(|_| !has_result);
        extras.marks.hidden.sort_by_key(|(rows, _)| rows.start);
        extras
            .marks
            .hidden
            .iter_mut()
            .for_each(|(_, is_only_the_view)| *is_only_the_view |= is_filtered);
        extras
    }
}

impl super::Book for Book {
    fn sheets(&self) -> Vec<calamine::Sheet> {
        self.values.sheets_metadata().to_owned()
    }

    fn read(
        &mut self,
        name: &str,
        collector: &mut PlanCollector<'_>,
        rows: &mut Rows,
    ) -> Result<bool> {
        let path = collector.path;
        let index = self.values.sheets_metadata().iter().position(|sheet| sheet.name == name);
        let mut extras = index.map(|index| self.extras(index)).unwrap_or_default();
        extras.marks.merged =
            self.values.merge_cells_by_sheet_name(name).map_err(|error| damaged(path, error))?;
        extras.read(
            &self.values.worksheet_range(name).map_err(|error| damaged(path, error))?,
            collector,
            rows,
        )
    }
}

fn stream(file: BufReader<File>) -> Result<Vec<u8>, Cause> {
    let (mut file, mut bytes) = (cfb::CompoundFile::open(file)?, Vec::new());
    let name = if file.is_stream("Workbook") { "Workbook" } else { "Book" };
    file.open_stream(name)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Those up to the end of the first part, without those of the charts inside it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    let all = std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0), usize::from(word(stream, 2)));
        let (data, rest) = stream.get(4..)?.split_at_checked(length)?;
        stream = rest;
        depth += i32::from(kind == BEGIN) - i32::from(kind == END);
        (depth > 0).then_some((depth, kind, data))
    });
    all.filter(|&(depth, ..)| depth == 1).map(|(_, kind, data)| (kind, data))
}

/// Past the end it is 0.
fn word(data: &[u8], at: usize) -> u16 {
    data.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes))
}

/// The text of a `FORMAT` record, which has one byte for each character, or two.
fn code(data: &[u8], is_unicode: bool) -> String {
    let text = data.get(if is_unicode { 5 } else { 3 }..).unwrap_or_default();
    if is_unicode && word(data, 4) & 1 == 1 {
        return encoding_rs::UTF_16LE.decode_without_bom_handling(text).0.into_owned();
    }
    text.iter().map(|&byte| char::from(byte)).collect()
}
