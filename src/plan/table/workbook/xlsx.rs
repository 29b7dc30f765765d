//! This module reads `.xlsx` and `.xlsm` workbooks, whose cells are read as they are unpacked.
//! Macros are never run.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::BufReader;
use std::panic::resume_unwind;
use std::path::Path;
use std::sync::mpsc;
use std::thread;

use calamine::{Cell, DataRef, Reader, Xlsx};
use smol_str::SmolStr;

use super::archive::{Archive, Step};
use super::format::Format;
use super::sheet::{Marks, Position, Sheet};
use super::{Cause, damaged, open};
use crate::base::{Error, Result};
use crate::plan::collector::PlanCollector;
use crate::plan::table::rows::Rows;

const CELLS_IN_A_BATCH: usize = 8192;

/// This is an open `.xlsx` workbook.
pub struct Book {
    values: Xlsx<BufReader<File>>,
    archive: Archive,
    /// The part that holds each sheet.
    parts: BTreeMap<String, String>,
    /// Whether it asks to be calculated when it is opened, or was saved without that.
    is_stale: bool,
}

impl Book {
    pub fn open(path: &Path, archive: Archive) -> Result<Self> {
        let values = Xlsx::new(open(path)?).map_err(|cause| damaged(path, cause))?;
        let mut book = Self { values, archive, parts: BTreeMap::new(), is_stale: false };
        book.read_index().map_err(|cause| damaged(path, cause))?;
        Ok(book)
    }

    fn read_index(&mut self) -> Result<(), Cause> {
        let mut index = "xl/workbook.xml".to_owned();
        if !self.archive.has(&index) {
            let mut targets = self.targets("")?.into_values();
            index =
                targets.find(|target| target.to_lowercase().contains("workbook")).unwrap_or(index);
        }
        let targets = self.targets(&index)?;
        self.archive.walk(&index, |step| {
            match step {
                Step::Open("sheet", tag) => {
                    let part = tag.get("id").and_then(|id| targets.get(&id)).cloned();
                    self.parts.extend(tag.get("name").zip(part));
                }
                Step::Open("calcPr", tag) => {
                    self.is_stale = tag.is("fullCalcOnLoad")
                        || tag.get("calcOnSave").is_some() && !tag.is("calcOnSave");
                }
                _ => {}
            }
            Ok(())
        })
    }

    /// The parts that a part refers to, by their ids.
    fn targets(&mut self, part: &str) -> Result<BTreeMap<String, String>, Cause> {
        let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
        let mut targets = BTreeMap::new();
        self.archive.walk(&format!("{folder}_rels/{name}.rels"), |step| {
            if let Step::Open("Relationship", tag) = step {
                let whole = |target: String| match target.strip_prefix('/') {
                    Some(whole) => whole.to_owned(),
                    None if target.starts_with(folder) => target,
                    None => format!("{folder}{target}"),
                };
                targets.extend(tag.get("Id").zip(tag.get("Target").map(whole)));
            }
            Ok(())
        })?;
        Ok(targets)
    }

    fn marks(&mut self, name: &str) -> Result<Marks, Cause> {
        let part = self.parts.get(name).ok_or("a sheet has no part")?;
        let mut scan = Scan::default();
        if !self.archive.is_plain(part) {
            self.archive.walk(part, |step| scan.step(step))?;
        }
        let Scan { mut marks, mut calculated, has_other_than_zero, is_filtered, .. } = scan;
        // A program that cannot calculate saves 0 for every formula, and asks for a calculation.
        match (self.is_stale, has_other_than_zero) {
            (true, false) => marks.uncalculated.append(&mut calculated),
            (true, true) => marks.stale = calculated,
            (false, _) => {}
        }
        marks.hidden.iter_mut().for_each(|(_, is_only_the_view)| *is_only_the_view |= is_filtered);
        Ok(marks)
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
        let marks = self.marks(name).map_err(|cause| damaged(path, cause))?;
        let mut cells =
            self.values.worksheet_cells_reader(name).map_err(|error| damaged(path, error))?;
        let codes = cells.styles().iter().map(|style| style.number_format.as_ref());
        let formats = Vec::from_iter(codes.map(|code| Format::of_code(&code?.format_code)));
        let mut sheet = Sheet::new(marks, cells.dimensions().end.0 as usize + 1, collector, rows);
        // Parsing the XML is most of the work, so another thread makes the rows meanwhile.
        let (sender, batches) = mpsc::sync_channel::<Vec<ParsedCell<'_>>>(2);
        let make_rows = move || {
            for ParsedCell { at, value, text, style } in batches.iter().flatten() {
                let value = text.as_deref().map_or(value, DataRef::SharedString);
                let format = formats.get(style).and_then(Option::as_ref);
                if !sheet.add(at, &value, format)? {
                    return Ok((sheet, false));
                }
            }
            Ok::<_, Error>((sheet, true))
        };
        thread::scope(|scope| {
            let (making, sender) = (scope.spawn(make_rows), sender);
            let (mut batch, mut fault) = (Vec::new(), None);
            while let Some(cell) = cells.next_cell_with_style_id().unwrap_or_else(|cause| {
                fault = Some(damaged(path, cause));
                None
            }) {
                batch.push(ParsedCell::new(cell));
                if batch.len() == CELLS_IN_A_BATCH
                    && sender
                        .send(std::mem::replace(&mut batch, Vec::with_capacity(CELLS_IN_A_BATCH)))
                        .is_err()
                {
                    break;
                }
            }
            drop((sender.send(batch), sender));
            let (sheet, wants_more) = making.join().unwrap_or_else(|panic| resume_unwind(panic))?;
            fault.filter(|_| wants_more).map_or_else(|| sheet.end(), Err)
        })
    }
}

/// This is a cell on its way to the thread that makes the rows.
struct ParsedCell<'a> {
    at: Position,
    value: DataRef<'a>,
    /// A text stands here in place of the value. Freeing a string on another thread would slow the parser's own.
    text: Option<SmolStr>,
    style: usize,
}

impl<'a> ParsedCell<'a> {
    fn new((cell, style): (Cell<DataRef<'a>>, usize)) -> Self {
        let (value, text) = match cell.get_value() {
            DataRef::String(text) => (DataRef::Empty, Some(SmolStr::new(text))),
            value => (value.clone(), None),
        };
        Self { at: cell.get_position(), value, text, style }
    }
}

/// A scan is a walk through a sheet's XML.
#[derive(Default)]
struct Scan {
    marks: Marks,
    calculated: BTreeSet<Position>,
    has_other_than_zero: bool,
    is_filtered: bool,
    /// Of the cell at hand, or else of the next.
    at: Position,
    is_formula: bool,
    /// Only a text may be empty and still be a value.
    is_text: bool,
    value: Option<String>,
}

impl Scan {
    fn step(&mut self, step: Step<'_>) -> Result<(), Cause> {
        match step {
            Step::Open("row", tag) => {
                let row = tag.number("r").map_or(self.at.0, |row| row.saturating_sub(1));
                self.at = (row, 0);
                if tag.is("hidden") {
                    let is_folded = tag.number("outlineLevel").is_some_and(|level| level > 0);
                    self.marks.hidden.push((row..row.saturating_add(1), is_folded));
                }
            }
            Step::Close("row") => self.at.0 = self.at.0.saturating_add(1),
            Step::Open("c", tag) => {
                self.at =
                    tag.get("r").and_then(|reference| position(&reference)).unwrap_or(self.at);
                self.is_text =
                    tag.get("t").is_some_and(|kind| kind == "str" || kind == "inlineStr");
                (self.is_formula, self.value) = (false, None);
            }
            Step::Open("f", _) => self.is_formula = true,
            Step::Open("v" | "is", _) if self.is_formula => self.value = Some(String::new()),
            Step::Text(text) => self.value.iter_mut().for_each(|value| *value += text),
            Step::Close("c") => {
                match self.value.take().filter(|value| self.is_text || !value.trim().is_empty()) {
                    Some(value) => {
                        self.has_other_than_zero |= !["", "0"].contains(&value.trim());
                        self.calculated.insert(self.at);
                    }
                    None => self.marks.uncalculated.extend(self.is_formula.then_some(self.at)),
                }
                self.at.1 = self.at.1.saturating_add(1);
            }
            Step::Open("filterColumn", _) => self.is_filtered = true,
            Step::Open("sheetPr", tag) => self.is_filtered |= tag.is("filterMode"),
            Step::Open("mergeCell", tag) => {
                let range = tag.get("ref").unwrap_or_default();
                let corners = range.split_once(':').and_then(|(a, b)| position(a).zip(position(b)));
                self.marks.merged.extend(corners.map(|(a, b)| calamine::Dimensions::new(a, b)));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Of a name such as `AB12`.
fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(name.find(|it: char| it.is_ascii_digit())?);
    let add = |column: u32, letter: char| Some(column * 26 + letter.to_digit(36)?.checked_sub(9)?);
    let column = Some(letters).filter(|it| it.len() <= 3)?.chars().try_fold(0, add)?;
    let row = digits.parse::<u32>().ok()?.checked_sub(1)?;
    Some((row, column.checked_sub(1)?)).filter(|at| at.1 < super::COLUMNS_IN_A_SHEET)
}
