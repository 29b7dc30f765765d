//! This module has pinned examples: plans whose fate is settled, whatever becomes of the rules.

use super::{Bounds, Comments, Pattern, Test};
use crate::base::{Problem, words};
use crate::plan::{Choice, Field, Length, Measure, Plan, Schema, TRAYS, Tray, Value};

/// A pin is a plan that must have a certain fate.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pin {
    pub must_be: Fate,
    /// With its own trays, so that it does not depend on any library.
    pub plan: Plan,
    pub(super) comments: Comments,
    /// For each tray.
    pub(super) tray_comments: Vec<Comments>,
}

/// The fate says whether a plan survives the rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Pruned,
}

impl Fate {
    pub const ALL: [Self; 2] = [Self::Kept, Self::Pruned];

    pub fn of(is_kept: bool) -> Self {
        if is_kept { Self::Kept } else { Self::Pruned }
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Pruned => "pruned",
        }
    }
}

impl Pin {
    pub(super) fn new(must_be: Fate, plan: Plan) -> Self {
        Self {
            must_be,
            tray_comments: vec![Comments::default(); plan.trays.len()],
            plan,
            comments: Comments::default(),
        }
    }
}

/// Whether this is the depth of a zone that is empty, which is 0 unless it is stated.
fn goes_without_saying(tray: &Tray, measure: Measure) -> bool {
    tray.schema().zone_of(measure).is_some_and(|fill| tray[fill] == Choice::EMPTY)
}

pub(super) fn spelled(tray: &Tray) -> Pattern {
    Pattern::exactly(tray, |measure| {
        goes_without_saying(tray, measure) && tray[measure] == Length::ZERO
    })
}

/// Returns the one tray that a pattern describes. The caller checks that no rule reads a declared
/// field that it leaves out.
pub(super) fn tray_of(pattern: &Pattern, schema: &'static Schema) -> Result<Tray, Problem> {
    let mut tray = Tray::blank(schema);
    for test in pattern.tests() {
        match *test {
            Test::Is(feature, choice) => tray.set(Value::Choice(feature, choice)),
            Test::Within(measure, Bounds::Exactly(length)) => tray[measure] = length,
            Test::Within(..) => {
                return Err(Problem::new(format!("a pinned tray cannot have a range, `{test}`"))
                    .hint("write its one length"));
            }
        }
    }
    let is_needed = |field: &Field| !matches!(field, Field::Measure(measure) if goes_without_saying(&tray, *measure));
    let missing = TRAYS
        .fields
        .iter()
        .copied()
        .filter(is_needed)
        .filter(|&field| pattern.test(field).is_none());
    match words::list(missing.map(|field| format!("`{}`", field.word())), "and") {
        missing if missing.is_empty() => Ok(tray),
        missing => Err(Problem::new(format!("this pinned tray lacks {missing}"))
            .hint("a pin is one exact plan, so give every field")),
    }
}
