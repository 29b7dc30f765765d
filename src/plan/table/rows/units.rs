//! This module finds the unit of a table's lengths, where a column or some words give it and a
//! heading does not.

use crate::base::{Problem, words};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, LengthUnit};

/// A statement is a unit, and the words that state it.
type Statement = (LengthUnit, String);

/// This holds the units that a table has stated so far, and which of them were used.
#[derive(Clone, Default, PartialEq)]
pub struct Units {
    /// For a sheet that states none above its trays.
    usual: Option<Statement>,
    stated: Option<Statement>,
    is_stated_used: bool,
    /// One that no tray came after: at the foot of a table, or on a sheet of notes.
    unused: Option<Statement>,
    has_unstated_trays: bool,
    /// The last that the unit column gave, which holds for empty cells below it.
    of_column: Option<LengthUnit>,
    /// The last cell of that column, so that each run of equal cells is read once.
    cell: Vec<u8>,
    is_noted: bool,
}

impl Units {
    pub fn for_next_sheet(self) -> Self {
        let unused = self.stated.filter(|_| !self.is_stated_used).or(self.unused);
        let Self { usual, has_unstated_trays, .. } = self;
        Self { usual, unused, has_unstated_trays, ..Self::default() }
    }

    pub fn second_reading(self, collector: &PlanCollector<'_>) -> Option<Self> {
        let Self { unused, has_unstated_trays, .. } = self.for_next_sheet();
        let matters = |statement: &Statement| {
            has_unstated_trays && statement.0 != LengthUnit::of(collector.dialect.unit)
        };
        Some(Self { usual: Some(unused.filter(matters)?), ..Self::default() })
    }

    pub fn read_stated_unit(&mut self, collector: &mut PlanCollector<'_>, text: &str) {
        let words = words::clipped(text.trim());
        match *spelling::units_stated(text) {
            [] => {}
            [unit] => {
                if let Some((other, earlier)) = self.stated.take().filter(|_| !self.is_stated_used)
                    && other != unit
                {
                    collector.remark(format!("states a unit in `{earlier}`, which gave way to `{words}`"));
                }
                (self.stated, self.is_stated_used, self.is_noted) = (Some((unit, words)), false, false);
            }
            _ => collector.remark(format!(
                "names several units in `{words}`, and none was applied: put each in its column's heading"
            )),
        }
    }

    /// `cell` is the row's in the unit column.
    pub fn of_row(&mut self, cell: Option<&[u8]>) -> Option<LengthUnit> {
        if let Some(cell) = cell.filter(|cell| **cell != self.cell && !cell.trim_ascii().is_empty())
        {
            self.of_column = LengthUnit::written(spelling::bare(&String::from_utf8_lossy(cell)));
            (self.cell, self.is_noted) = (cell.to_owned(), false);
        }
        self.current()
    }

    pub fn current(&self) -> Option<LengthUnit> {
        self.of_column.or(self.stated.as_ref().or(self.usual.as_ref()).map(|statement| statement.0))
    }

    #[inline]
    pub fn agree_with(&self, heading: Option<LengthUnit>) -> bool {
        self.of_column.is_none() || heading.is_none() || heading == self.of_column
    }

    pub fn check_heading(&self, heading: Option<LengthUnit>) -> Result<(), Problem> {
        let Some((heading, own)) =
            heading.zip(self.of_column).filter(|_| !self.agree_with(heading))
        else {
            return Ok(());
        };
        let (heading, own) = (heading.word(), own.word());
        Err(Problem::new(format!("the heading says {heading}, and the unit column says {own}"))
            .hint("take the unit out of one of them"))
    }

    /// Says what the row's tray was measured in, if that is news.
    pub fn use_for_tray(&mut self, collector: &mut PlanCollector<'_>) {
        if std::mem::replace(&mut self.is_noted, true) {
            return;
        }
        self.is_stated_used = true;
        self.has_unstated_trays |= self.current().is_none();
        if let Some(unit) = self.of_column {
            return collector.note_unit(unit, "says in a column");
        } else if !self.cell.is_empty() {
            collector.remark("has a unit column with words that are no units of length, and those were passed over");
        }
        if let Some((unit, words)) = self.stated.as_ref().or(self.usual.as_ref()) {
            collector.note_unit(*unit, &format!("says in `{words}`"));
        }
    }
}
