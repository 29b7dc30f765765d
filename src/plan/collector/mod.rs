//! This module holds what the readers of all text formats share: the plans so far, and all that is
//! wrong with them.

mod remarks;
mod spellings;

use std::borrow::Cow;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use super::builder::{Draft, TrayId, TrayTable, ValueId};
use super::spelling::{self, LengthUnit, Notation};
use super::{Builder, Choice, Declaration, Dialect, Field, Library, MAX_TRAYS, Value};
use crate::base::{Error, Problem, Proceed, Progress, Result, Source, text, words};
use remarks::Remarks;
use spellings::Spellings;

/// This is what the text of a tray was read as.
#[derive(Debug, Clone, Copy)]
pub struct KnownTray {
    pub id: TrayId,
    /// This is any number that the text has beside its values: a position in a table, a count in JSON.
    /// Without 0, all this fits in one register.
    pub number: Option<NonZeroU32>,
}

/// The collector holds the plans that have been read, and the problems with the others.
pub struct PlanCollector<'a> {
    pub path: &'a Path,
    pub dialect: &'a Dialect,
    proceed: Proceed<'a>,
    size: usize,
    /// Reading may stop at this many plans.
    enough: usize,
    /// A thread reads so much text at a time. Tests change it to reach every path with small files.
    pub chunk_bytes: usize,
    library: Builder,
    known_trays: Spellings<KnownTray>,
    /// For each field and each unit that a value may be stated in, these are the values by their text.
    known_values: Vec<[Spellings<ValueId>; LengthUnit::KEYS]>,
    error: Option<Error>,
    remarks: Remarks,
    pub included: Vec<PathBuf>,
    pub unread: Vec<Declaration>,
}

impl<'a> PlanCollector<'a> {
    pub fn new(path: &'a Path, dialect: &'a Dialect, enough: usize, proceed: Proceed<'a>) -> Self {
        Self {
            path,
            dialect,
            proceed,
            size: path.metadata().map_or(0, |file| file.len() as usize),
            enough,
            chunk_bytes: 1 << 19,
            library: Builder::new(dialect.schema),
            known_trays: Spellings::default(),

            known_values: vec![Default::default(); dialect.schema.fields.len()],
            error: None,
            remarks: Remarks::default(),
            included: Vec::new(),
            unread: Vec::new(),
        }
    }

    /// Runs a reader. It may stop at a fault, or note it and read on.
    pub fn run(mut self, read: fn(&mut Self) -> Result<()>) -> Result<Library> {
        let last = read(&mut self).err();
        self.error.into_iter().chain(last).reduce(Error::and).map_or(Ok(()), Err)?;
        let mut library = self.library.finish();
        let none = library.is_empty().then(|| "holds no plans".to_owned());
        let remarks = self.remarks.into_lines().chain(none);
        library.remarks = remarks.map(|it| format!("{} {it}.", self.path.display())).collect();
        (library.included, library.unread) = (self.included, self.unread);
        Ok(library)
    }

    /// Returns a collector for the same file that holds nothing yet.
    pub fn fresh(&self) -> Self {
        Self {
            chunk_bytes: self.chunk_bytes,
            ..Self::new(self.path, self.dialect, self.enough, self.proceed)
        }
    }

    /// Does the part of [`Self::append`] that needs no other collector, and so can be done on any thread.
    pub fn pack(&mut self) {
        self.library.pack();
    }

    /// Takes the plans and the remarks of a collector that has read the text after this one's.
    pub fn append(&mut self, later: &mut PlanCollector<'_>) {
        self.library.append(&mut later.library);
        self.remarks.extend(std::mem::take(&mut later.remarks));
    }

    /// Says so if the file `states` a unit other than that of the rules.
    pub fn note_unit(&mut self, unit: LengthUnit, states: &str) {
        let wanted = self.dialect.unit;
        if unit != LengthUnit::of(wanted) {
            let (unit, wanted) = (unit.word(), wanted.word());
            self.remark(format!(
                "{states} that its unit is {unit}, which was converted to {wanted}"
            ));
        }
    }

    /// Returns whether the file may lack this field. If so, a remark says what stands in for it.
    pub fn goes_without(&mut self, field: Field) -> bool {
        let is_optional = self.dialect.optional.contains(&field);
        if is_optional {
            self.remark(lacks(field));
        }
        is_optional
    }

    pub fn trays(&self) -> &TrayTable {
        &self.library.table
    }

    pub fn trays_mut(&mut self) -> &mut TrayTable {
        &mut self.library.table
    }

    pub fn has_enough(&self) -> bool {
        self.library.len() >= self.enough
    }

    pub fn has_faults(&self) -> bool {
        self.error.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.library.len() == 0
    }

    /// `done` counts bytes of the file.
    pub fn advance(&self, done: usize) -> Result<()> {
        self.advance_in(done.min(self.size), self.size)
    }

    pub fn advance_in(&self, done: usize, total: usize) -> Result<()> {
        (self.proceed)(Progress { doing: "Reading plans", done, total })
    }

    /// Notes a fault. Fails when there are enough to show.
    pub fn fault(&mut self, error: impl Into<Error>) -> Result<()> {
        let all = self.error.take().into_iter().chain([error.into()]).reduce(Error::and);
        match all {
            Some(all) if all.is_full() => Err(all.cut_short()),
            all => {
                self.error = all;
                Ok(())
            }
        }
    }

    /// Something that the user should know, to follow the file's name.
    pub fn remark(&mut self, remark: impl Into<String>) {
        self.remarks.add(remark.into());
    }

    pub fn text<'b>(&mut self, bytes: &'b [u8]) -> Result<Cow<'b, str>, Problem> {
        let text = text::decoded(bytes)?;
        if matches!(text, Cow::Owned(_)) {
            self.remark(text::WESTERN);
        }
        Ok(text)
    }

    /// Reads one plan's piece of the file, and notes any fault in it.
    pub fn piece<'p>(
        &mut self,
        bytes: &[u8],
        place: impl FnOnce() -> Source<'p>,
        read: impl FnOnce(&mut Self, &str) -> Result<(), Problem>,
    ) -> Result<()> {
        self.make_room(&mut []);
        let (text, outcome) = match self.text(bytes) {
            Ok(text) => {
                let outcome = read(self, &text);
                (text, outcome)
            }
            Err(problem) => (String::from_utf8_lossy(bytes), Err(problem)),
        };
        outcome.or_else(|problem| self.fault(Source { text: &text, ..place() }.blame([problem])))
    }

    /// Keeps the table of trays small. The ids that the caller still `holds` get their new values.
    #[inline]
    pub fn make_room(&mut self, holds: &mut [TrayId]) {
        if self.trays().is_full() {
            self.clear_table(holds);
        }
    }

    fn clear_table(&mut self, holds: &mut [TrayId]) {
        let held = self.trays().export(holds);
        if self.library.clear_table() {
            self.forget();
        }
        self.known_trays.clear();
        holds.copy_from_slice(&self.trays_mut().import(&held));
    }

    /// Reads the value of the field at a position. A zone must be read before its depth, which may be left out if it is empty.
    #[inline(always)]
    pub fn fill(
        &mut self,
        draft: &mut Draft,
        position: usize,
        cell: &[u8],
        notation: Notation,
    ) -> Result<(), Problem> {
        draft[position] = match self.known_value(position, cell, notation.stated) {
            Some(known) => known,
            None => self.read_value(draft, position, cell, notation)?,
        };
        Ok(())
    }

    #[inline(always)]
    pub fn known_value(
        &self,
        position: usize,
        cell: &[u8],
        stated: Option<LengthUnit>,
    ) -> Option<ValueId> {
        self.known_values[position][LengthUnit::key(stated)].get(cell)
    }

    fn read_value(
        &mut self,
        draft: &Draft,
        position: usize,
        bytes: &[u8],
        notation: Notation,
    ) -> Result<ValueId, Problem> {
        let (cell, fields) = (self.text(bytes)?, self.dialect.schema.fields);
        if let [.., Field::Feature(zone), Field::Measure(depth)] = fields[..=position]
            && zone.0.depth == Some(depth)
            && zone.choices()[self.trays().number(position - 1, draft[position - 1]) as usize]
                == Choice::EMPTY
            && spelling::is_dash(&cell)
        {
            return Ok(ValueId::default());
        }
        let reading = spelling::value(fields[position], &cell, notation)?;
        if reading.is_rounded {
            let (cell, unit) = (spelling::bare(&cell), notation.wanted.word());
            self.remark(format!("has `{cell}`, which was rounded to {} {unit}", reading.value));
        }
        let id = self.trays_mut().value_id(position, reading.value);
        self.known_values[position][LengthUnit::key(notation.stated)].insert(bytes, id);
        Ok(id)
    }

    /// Gives the field at a position a value that needs no reading.
    pub fn set(&mut self, draft: &mut Draft, position: usize, value: Value) {
        draft[position] = self.trays_mut().value_id(position, value);
    }

    #[inline(always)]
    pub fn known(&self, spelling: &[u8]) -> Option<KnownTray> {
        self.known_trays.get(spelling)
    }

    pub fn learn(&mut self, spelling: &[u8], tray: KnownTray) {
        self.known_trays.insert(spelling, tray);
    }

    /// For when the same spelling may mean something else from here on.
    pub fn forget(&mut self) {
        self.known_trays.clear();
        self.known_values.iter_mut().flatten().for_each(Spellings::clear);
    }

    pub fn check_length(id: &str, trays: usize) -> Result<(), Problem> {
        if (1..=MAX_TRAYS).contains(&trays) {
            return Ok(());
        }
        Err(Problem::new(format!("plan `{}` has {trays} trays", words::clipped(id)))
            .hint(format!("a plan has 1 to {MAX_TRAYS} trays")))
    }

    pub fn add(&mut self, id: &str, trays: &[TrayId]) -> Result<(), Problem> {
        Self::check_length(id, trays.len())?;
        self.library.push(id, trays);

        Ok(())
    }
}

/// Returns the remark on a file that lacks a field which no rule reads.
pub fn lacks(field: Field) -> String {
    let value = if let Field::Feature(feature) = field { feature.choices()[0].word() } else { "0" };
    format!("lacks `{}`, which no rule reads, so it is taken to be {value}", field.word())
}
