//! The words in which a file speaks of trays.

use std::collections::BTreeMap;

use super::{Field, Unit, Value};

/// What reading or writing a plan file has to know.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Dialect {
    /// That of the rules. A length in another unit is converted to it.
    pub unit: Unit,
    /// For Prolog facts.
    pub vocabulary: Vocabulary,
}

/// Another engine's words. What it does not list keeps its usual name.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Vocabulary {
    pub fields: BTreeMap<Field, String>,
    pub values: BTreeMap<Field, Vec<(String, Value)>>,
    /// If a tray is `name([Field-Value, ...])`, that name.
    pub tray: Option<String>,
}

/// A value as an engine writes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Word<'a> {
    Atom(&'a str),
    Integer(i64),
    Usual(Value),
}

impl Vocabulary {
    pub fn name(&self, field: Field) -> &str {
        self.fields.get(&field).map_or(field.word(), String::as_str)
    }

    pub fn field(&self, name: &str) -> Option<Field> {
        Field::OF_TRAYS.into_iter().find(|&field| self.name(field) == name)
    }

    pub fn value(&self, field: Field, word: &str) -> Option<Value> {
        self.values.get(&field)?.iter().find(|(other, _)| other == word).map(|&(_, value)| value)
    }

    /// Its words for a field with their values, if it has any of its own.
    pub fn words(&self, field: Field) -> Option<impl Iterator<Item = (Word<'_>, Value)>> {
        Some(self.values.get(&field)?.iter().map(|(word, value)| {
            let number = word.parse().ok().filter(|number: &i64| number.to_string() == *word);
            (number.map_or(Word::Atom(word), Word::Integer), *value)
        }))
    }

    /// `None` if it has words for that field, but not for this value.
    pub fn word(&self, value: Value) -> Option<Word<'_>> {
        match self.words(value.field()) {
            Some(mut words) => words.find(|&(_, other)| other == value).map(|(word, _)| word),
            None => Some(Word::Usual(value)),
        }
    }
}
