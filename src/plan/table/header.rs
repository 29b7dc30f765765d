//! This module finds which column holds what.

use crate::base::{Problem, words};
use crate::plan::spelling::{self, LengthUnit};
use crate::plan::{Dialect, Dimension, Field, Schema};

pub const PLAN: &str = "plan";
/// The likeliest first.
const FOR_PLAN: [&str; 7] = [PLAN, "planid", "planname", "planno", "plannumber", "plans", "id"];
const FOR_POSITION: [&str; 6] = ["tray", "trayno", "traynumber", "trayindex", "position", "order"];
/// A row that names this many fields is a header, though it may lack the rest.
const FEWEST_FIELDS: usize = 4;

/// The header says which column holds what.
#[derive(Debug, Clone)]
pub struct Header {
    pub plan: usize,
    /// These are in the order of the schema. A field that no rule reads may have none.
    pub fields: Vec<Column>,
    /// A column that numbers the trays.
    pub position: Option<usize>,
    /// A column that gives each row's unit.
    pub unit: Option<usize>,
    /// A column that may say how often a row's tray is repeated, with its heading.
    pub count: Option<(usize, String)>,
    pub width: usize,
}

/// This is the column that holds one field.
#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub field: Field,
    /// This is the field's position in the schema.
    pub position: usize,
    pub index: usize,
    /// This is the unit that its heading states.
    pub unit: Option<LengthUnit>,
}

/// The role is what a column is read as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Id,
    Length,
    /// This is a choice or a plain number, which has no unit.
    Plain,
    /// The unit or the count.
    Modifier,
    Unused,
}

/// The headings of a table that Planwright writes.
pub fn written(schema: &Schema) -> impl Iterator<Item = &'static str> + use<> {
    [PLAN].into_iter().chain(schema.words())
}

pub fn fields_named(cells: &[impl AsRef<str>], schema: &Schema) -> usize {
    let mut fields: Vec<Field> =
        cells.iter().filter_map(|cell| Some(spelling::heading(cell.as_ref(), schema)?.0)).collect();
    fields.sort();
    fields.dedup();
    fields.len()
}

pub fn is_header(cells: &[impl AsRef<str>], schema: &Schema) -> bool {
    fields_named(cells, schema) >= FEWEST_FIELDS
}

/// `A`, `B`, and on to `AA`.
pub fn letters(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    format!("{}{letter}", if column < 26 { String::new() } else { letters(column / 26 - 1) })
}

impl Header {
    pub fn read(cells: &[impl AsRef<str>], dialect: &Dialect) -> Result<Self, Vec<Problem>> {
        let schema = dialect.schema;
        // A declared field keeps its column, also under a name such as `position`.
        let free = |cell: &str| if schema.declares(cell) { "" } else { cell }.to_owned();
        let free = Vec::from_iter(cells.iter().map(|cell| free(cell.as_ref())));
        let keys: Vec<String> = free.iter().map(|cell| spelling::key(cell)).collect();
        let headings: Vec<_> =
            cells.iter().map(|cell| spelling::heading(cell.as_ref(), schema)).collect();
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
            FOR_PLAN.into_iter().map(named).find(|found| !found.is_empty()).unwrap_or_default(),
        );
        let fields =
            Vec::from_iter(schema.fields.iter().enumerate().filter_map(|(position, &field)| {
                let holds =
                    |&column: &usize| headings[column].is_some_and(|(other, _)| other == field);
                let columns = Vec::from_iter((0..cells.len()).filter(holds));
                (!columns.is_empty() || !dialect.optional.contains(&field)).then_some(())?;
                let index = only(field.word(), columns);
                Some(Column {
                    field,
                    position,
                    index,
                    unit: headings[index].and_then(|(_, unit)| unit),
                })
            }));
        let position = keys.iter().position(|key| FOR_POSITION.contains(&key.as_str()));
        let find = |fits: fn(&str) -> bool| free.iter().position(|cell| fits(cell));
        let count = find(spelling::names_a_count)
            .map(|column| (column, cells[column].as_ref().trim().into()));
        let (unit, width) = (find(spelling::names_the_unit), cells.len());
        let header = Self { plan, fields, position, unit, count, width };
        if problems.is_empty() { Ok(header) } else { Err(problems) }
    }

    pub fn role(&self, column: usize) -> Role {
        match self.fields.iter().find(|own| own.index == column).map(|own| own.field) {
            Some(Field::Measure(measure)) if measure.0.dimension == Dimension::Length => {
                Role::Length
            }
            Some(_) => Role::Plain,
            None if column == self.plan => Role::Id,
            None if [self.unit, self.count.as_ref().map(|count| count.0)]
                .contains(&Some(column)) =>
            {
                Role::Modifier
            }
            None => Role::Unused,
        }
    }
}
