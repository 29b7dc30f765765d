//! Which column holds what.

use crate::base::{Problem, words};
use crate::plan::Field;
use crate::plan::spelling::{self, Yardstick};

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
    pub fields: Vec<(usize, Option<Yardstick>)>,
    /// A column that numbers the trays.
    pub position: Option<usize>,
    pub width: usize,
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
        let header = Self { plan, fields: fields.into(), position, width: cells.len() };
        if problems.is_empty() { Ok(header) } else { Err(problems) }
    }
}
