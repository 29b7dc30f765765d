//! This module watches the columns that no field reads, to offer a field for each.

use super::{Cells, Header, Role};
use crate::plan::collector::PlanCollector;
use crate::plan::spelling::{self, Notation};
use crate::plan::{Declaration, MOST_FIELDS, Unit};

/// A column with more different words than this holds remarks, and not choices.
const MOST_CHOICES: usize = 24;

/// These are the columns that could still be fields, after the rows so far.
#[derive(Clone, Default, PartialEq)]
pub struct UnreadColumns(Vec<UnreadColumn>);

/// This holds what the cells of one column have been.
#[derive(Clone, PartialEq)]
struct UnreadColumn {
    index: usize,
    name: String,
    /// These are its first few different cells.
    cells: Vec<Vec<u8>>,
    has_only_numbers: bool,
}

/// Turns `Sea view` into `sea_view`.
fn word(text: &str) -> String {
    spelling::bare(text).to_lowercase().replace([' ', '-'], "_")
}

impl UnreadColumns {
    /// Starts on the columns of a header, unless it repeats one that came before.
    pub fn follow(&mut self, header: &Header, headings: &[impl AsRef<str>]) {
        let is_unread =
            |&index: &usize| header.role(index) == Role::Unused && header.position != Some(index);
        let column = |index: usize| {
            let name = word(headings[index].as_ref());
            let words = name.split(|letter: char| !letter.is_alphanumeric());
            let name = Vec::from_iter(words.filter(|word| !word.is_empty())).join("_");
            let known = self.0.extract_if(.., |known| known.name == name).next();
            let fresh = UnreadColumn { index, name, cells: Vec::new(), has_only_numbers: true };
            known.map_or(fresh, |known| UnreadColumn { index, ..known })
        };
        self.0 = (0..headings.len()).filter(is_unread).take(MOST_FIELDS).map(column).collect();
    }

    /// Takes the cells in so many first columns.
    pub fn add(&mut self, cells: &Cells<'_>, columns: usize) {
        self.0.retain_mut(|column| {
            if column.index >= columns {
                return true;
            }
            let cell = cells.get(column.index).copied().unwrap_or_default();
            // A column of row numbers would otherwise cost more than all the fields.
            let is_one_more_number = column.cells.len() > MOST_CHOICES
                && (1..=9).contains(&cell.len())
                && cell.iter().all(u8::is_ascii_digit);
            if !is_one_more_number && !column.cells.iter().any(|known| known == cell) {
                let text = String::from_utf8_lossy(cell);
                column.has_only_numbers &=
                    spelling::read_number(&text, Notation::plain(Unit::Feet)).is_ok();
                column.cells.extend((column.cells.len() <= MOST_CHOICES).then(|| cell.to_owned()));
            }
            column.has_only_numbers || column.cells.len() <= MOST_CHOICES
        });
    }

    /// Adds the declarations that would be accepted beside those of the rules.
    pub fn offer(&self, collector: &mut PlanCollector<'_>) {
        for column in self.0.iter().filter(|column| !column.cells.is_empty()) {
            let mut choices: Vec<String> = Vec::new();
            for cell in column.cells.iter().filter(|_| !column.has_only_numbers) {
                let choice = word(&String::from_utf8_lossy(cell));
                choices.extend((!choices.contains(&choice)).then_some(choice));
            }
            if !choices.is_empty() && choices.iter().all(|word| word == "true" || word == "false") {
                choices = ["true", "false"].map(str::to_owned).into();
            }
            let declaration = Declaration { name: column.name.clone(), choices };
            let earlier = [collector.dialect.schema.declarations(), collector.unread.clone()];
            if declaration.check(&earlier.concat()).is_ok() {
                collector.unread.push(declaration);
            }
        }
    }
}
