//! This module holds what the readers of all text formats share: the plans so far, and all that is
//! wrong with them.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::spelling::{self, LengthUnit, Notation};
use super::{
    Builder, Choice, Declaration, Dialect, Feature, Field, Library, MAX_TRAYS, Tray, TrayId,
};
use crate::base::{Error, Problem, Proceed, Progress, Result, Source, text, words};

const MOST_DISTINCT_TRAYS: usize = 4_000_000;
/// Past this many bytes of spellings, they are forgotten and learnt again.
const MOST_REMEMBERED: usize = 32 << 20;
const MOST_REMARKS: usize = 10;

/// The collector holds the plans that have been read, and the problems with the others.
pub struct PlanCollector<'a> {
    pub path: &'a Path,
    pub dialect: &'a Dialect,
    proceed: Proceed<'a>,
    size: usize,
    library: Builder,
    /// Trays by their text, so that each spelling is read once.
    seen: FxHashMap<Vec<u8>, TrayId>,
    remembered: usize,
    error: Option<Error>,
    remarks: Vec<String>,
    unshown_remarks: usize,
    pub included: Vec<PathBuf>,
    pub unread: Vec<Declaration>,
}

impl<'a> PlanCollector<'a> {
    fn new(path: &'a Path, dialect: &'a Dialect, proceed: Proceed<'a>) -> Self {
        Self {
            path,
            dialect,
            proceed,
            size: path.metadata().map_or(0, |file| file.len() as usize),
            library: Builder::new(dialect.schema),
            seen: FxHashMap::default(),
            remembered: 0,
            error: None,
            remarks: Vec::new(),
            unshown_remarks: 0,
            included: Vec::new(),
            unread: Vec::new(),
        }
    }

    /// Runs a reader. It may stop at a fault, or note it and read on.
    pub fn run(
        path: &'a Path,
        dialect: &'a Dialect,
        proceed: Proceed<'a>,
        read: fn(&mut Self) -> Result<()>,
    ) -> Result<Library> {
        let mut collector = Self::new(path, dialect, proceed);
        let last = read(&mut collector).err();
        collector.error.into_iter().chain(last).reduce(Error::and).map_or(Ok(()), Err)?;
        let mut library = collector.library.finish();
        let more = collector.unshown_remarks;
        let more =
            (more > 0).then(|| format!("has {} like these", words::counted(more, "more place")));
        let none = library.is_empty().then(|| "holds no plans".to_owned());
        let remarks = collector.remarks.into_iter().chain(more).chain(none);
        library.remarks = remarks.map(|remark| format!("{} {remark}.", path.display())).collect();
        (library.included, library.unread) = (collector.included, collector.unread);
        Ok(library)
    }

    /// Drops all that has been read, for a file whose later lines change what the earlier mean.
    pub fn restart(&mut self) {
        *self = Self::new(self.path, self.dialect, self.proceed);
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

    pub fn tray(&self, id: TrayId) -> &Tray {
        self.library.tray(id)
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
        let remark = remark.into();
        match self.remarks.len() {
            _ if self.remarks.contains(&remark) => {}
            MOST_REMARKS => self.unshown_remarks += 1,
            _ => self.remarks.push(remark),
        }
    }

    pub fn text<'b>(&mut self, bytes: &'b [u8]) -> Result<Cow<'b, str>, Problem> {
        let text = text::decoded(bytes)?;
        if matches!(text, Cow::Owned(_)) {
            self.remark(text::WESTERN);
        }
        Ok(text)
    }

    /// Reads one plan's piece of the file, and notes any fault in it.
    pub fn piece(
        &mut self,
        bytes: &[u8],
        place: Source<'_>,
        read: impl FnOnce(&mut Self, &str) -> Result<(), Problem>,
    ) -> Result<()> {
        let (text, outcome) = match self.text(bytes) {
            Ok(text) => {
                let outcome = read(self, &text);
                (text, outcome)
            }
            Err(problem) => (String::from_utf8_lossy(bytes), Err(problem)),
        };
        outcome.or_else(|problem| self.fault(Source { text: &text, ..place }.blame([problem])))
    }

    /// Reads one value of a tray. A zone must be read before its depth, which may be left out if it is empty.
    pub fn fill(
        &mut self,
        draft: &mut Tray,
        field: Field,
        cell: &str,
        notation: Notation,
    ) -> Result<(), Problem> {
        let is_depth_of_nothing = |&(fill, depth): &(Feature, _)| {
            field == Field::Measure(depth) && draft[fill] == Choice::EMPTY
        };
        if Feature::ZONES.iter().any(is_depth_of_nothing) && spelling::is_dash(cell) {
            return Ok(());
        }
        let reading = spelling::value(field, cell, notation)?;
        if reading.is_rounded {
            self.remark(format!(
                "has `{}`, which was rounded to {} {}",
                spelling::bare(cell),
                reading.value,
                notation.wanted.word()
            ));
        }
        draft.set(reading.value);
        Ok(())
    }

    pub fn known(&self, spelling: &[u8]) -> Option<TrayId> {
        self.seen.get(spelling).copied()
    }

    /// For when the same spelling may mean something else from here on.
    pub fn forget(&mut self) {
        (self.seen, self.remembered) = Default::default();
    }

    pub fn learn(&mut self, spelling: &[u8], tray: &Tray) -> Result<TrayId, Problem> {
        if self.library.distinct_trays() == MOST_DISTINCT_TRAYS {
            let most = words::thousands(MOST_DISTINCT_TRAYS);
            return Err(Problem::new(format!(
                "the file has more than {most} different trays, which is the limit"
            )));
        }
        if self.remembered > MOST_REMEMBERED {
            self.forget();
        }
        let id = self.library.intern(tray);
        self.remembered += spelling.len();
        self.seen.insert(spelling.to_owned(), id);
        Ok(id)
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
        self.library.push(Some(id), trays);
        Ok(())
    }
}

/// Returns the remark on a file that lacks a field which no rule reads.
pub fn lacks(field: Field) -> String {
    let value = if let Field::Feature(feature) = field { feature.choices()[0].word() } else { "0" };
    format!("lacks `{}`, which no rule reads, so it is taken to be {value}", field.word())
}
