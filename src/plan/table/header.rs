//! Which column holds what.

use crate::base::{Problem, words};
use crate::plan::Field;
use crate::plan::spelling::{self, LengthUnit};

pub const PLAN: &str = "plan";
/// The likeliest first.
const FOR_PLAN: [&str; 7] = [PLAN, "planid", "planname", "planno", "plannumber", "plans", "id"];
const FOR_POSITION: [&str; 6] = ["tray", "trayno", "traynumber", "trayindex", "position", "order"];
/// A row that names this many fields is a header, though it may lack the rest.
const FEWEST_FIELDS: usize = 4;

#[derive(Debug, Clone)]
pub struct Header {
    pub plan: usize,
    /// In the order of [`Field::OF_TRAYS`], each with the unit that its heading states.
    pub fields: Vec<(usize, Option<LengthUnit>)>,
    /// A column that numbers the trays.
    pub position: Option<usize>,
    /// A column that gives each row's unit.
    pub unit: Option<usize>,
    /// A column that may say how often a row's tray is repeated, with its heading.
    pub count: Option<(usize, String)>,
    pub width: usize,
}

/// What a column is read as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Id,
    Length,
    Choice,
    /// The unit or the count.
    Modifier,
    Unused,
}

/// The headings of a table that Planwright writes.
pub fn written() -> impl Iterator<Item = &'static str> {
    [PLAN].into_iter().chain(Field::OF_TRAYS.map(Field::word))
}

pub fn fields_named(cells: &[impl AsRef<str>]) -> usize {
    let mut fields: Vec<Field> =
        cells.iter().filter_map(|it| Some(spelling::heading(it.as_ref())?.0)).collect();
    fields.sort();
    fields.dedup();
    fields.len()
}

pub fn is_header(cells: &[impl AsRef<str>]) -> bool {
    fields_named(cells) >= FEWEST_FIELDS
}

/// `A`, `B`, and on to `AA`.
pub fn letters(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    format!("{}{letter}", if column < 26 { String::new() } else { letters(column / 26 - 1) })
}

impl Header {
    pub fn read(cells: &[impl AsRef<str>]) -> Result<Self, Vec<Problem>> {
        let keys: Vec<String> = cells.iter().map(|cell| spelling::key(cell.as_ref())).collect();
        let headings: Vec<_> = cells.iter().map(|cell| spelling::heading(cell.as_ref())).collect();
        let mut problems = Vec::new();
        let mut only = |name: &str, columns: Vec<usize>| {
            match *columns {
                [_] => {}
                [] => {
                    let strangers =
                        cells.iter().zip(&headings).filter(|(_, known)| known.is_none());
                    let hint = match words::closest(name, strangers.map(|(cell, _)| cell.as_ref()))
                    {
                        Some(slip) => format!("did you mean `{name}` where it says `{slip}`?"),
                        None => format!("add a column with the heading `{name}`"),
                    };
                    problems
                        .push(Problem::new(format!("the column `{name}` is missing")).hint(hint));
                }
                [first, second, ..] => problems.push(
                    Problem::new(format!(
                        "columns {} and {} are both `{name}`",
                        letters(first),
                        letters(second)
                    ))
                    .hint("remove or rename one of them"),
                ),
            }
            columns.first().copied().unwrap_or_default()
        };
        let named =
            |key: &str| Vec::from_iter((0..keys.len()).filter(|&column| keys[column] == key));
        let plan = only(
            PLAN,
            FOR_PLAN.into_iter().map(named).find(|it| !it.is_empty()).unwrap_or_default(),
        );
        let fields = Field::OF_TRAYS.map(|field| {
            let holds = |&column: &usize| headings[column].is_some_and(|(other, _)| other == field);
            let column = only(field.word(), (0..cells.len()).filter(holds).collect());
            (column, headings[column].and_then(|(_, unit)| unit))
        });
        let position = keys.iter().position(|key| FOR_POSITION.contains(&key.as_str()));
        let find = |fits: fn(&str) -> bool| cells.iter().position(|cell| fits(cell.as_ref()));
        let count = find(spelling::names_a_count).map(|it| (it, cells[it].as_ref().trim().into()));
        let (unit, width) = (find(spelling::names_the_unit), cells.len());
        let header = Self { plan, fields: fields.into(), position, unit, count, width };
        if problems.is_empty() { Ok(header) } else { Err(problems) }
    }

    pub fn role(&self, column: usize) -> Role {
        let field = self.fields.iter().position(|&(other, _)| other == column);
        match field.map(|index| Field::OF_TRAYS[index]) {
            Some(Field::Measure(_)) => Role::Length,
            Some(Field::Feature(_)) => Role::Choice,
            None if column == self.plan => Role::Id,
            None if [self.unit, self.count.as_ref().map(|it| it.0)].contains(&Some(column)) => {
                Role::Modifier
            }
            None => Role::Unused,
        }
    }
}
