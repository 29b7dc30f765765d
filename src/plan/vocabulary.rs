//! This module holds the words in which a file speaks of trays.

use std::collections::BTreeMap;

use super::{Field, Schema, Unit, Value};

/// The dialect is what reading or writing a plan file has to know.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Dialect {
    /// That of the rules. A length in another unit is converted to it.
    pub unit: Unit,
    pub schema: &'static Schema,
    /// These are the declared fields that no rule reads, and that a file therefore need not have.
    pub optional: Vec<Field>,
    /// For Prolog facts.
    pub vocabulary: Vocabulary,
}

/// A vocabulary holds another engine's words. What it does not list keeps its usual name.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Vocabulary {
    pub fields: BTreeMap<Field, String>,
    pub values: BTreeMap<Field, Vec<(String, Value)>>,
    /// If a tray is `name([Field-Value, ...])`, that name.
    pub tray: Option<String>,
    /// How it stores the words of a field that look like numbers, where that is known.
    pub storage: BTreeMap<Field, Storage>,
}

/// The storage says whether an engine holds a word such as `1.2` as a number or as an atom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Number,
    Atom,
}

/// A word is a value as an engine writes it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Word<'a> {
    Atom(&'a str),
    Integer(i64),
    /// Digits with a point among them.
    Decimal(&'a str),
    Usual(Value),
}

impl Vocabulary {
    pub fn name(&self, field: Field) -> &str {
        self.fields.get(&field).map_or(field.word(), String::as_str)
    }

    pub fn field(&self, name: &str, schema: &Schema) -> Option<Field> {
        schema.fields.iter().copied().find(|&field| self.name(field) == name)
    }

    /// A number may be spelled otherwise than in the host file, as `1.2` is for `1.20`.
    pub fn value(&self, field: Field, word: &str) -> Option<Value> {
        let values = self.values.get(&field)?;
        let number = |word: &str| word.parse::<f64>().ok().filter(|_| is_decimal(word));
        let by_number = || {
            values
                .iter()
                .find(|entry| number(word).is_some_and(|own| number(&entry.0) == Some(own)))
        };
        values.iter().find(|(other, _)| other == word).or_else(by_number).map(|&(_, value)| value)
    }

    /// Its words for a field with their values, if it has any of its own.
    ///
    /// Unless its storage is known, a word with decimals comes as an atom and then as a number.
    pub fn words(&self, field: Field) -> Option<impl Iterator<Item = (Word<'_>, Value)>> {
        let storage = self.storage.get(&field).copied();
        Some(self.values.get(&field)?.iter().flat_map(move |(word, value)| {
            let is_plain = |it: &i64| it.to_string() == *word || storage == Some(Storage::Number);
            let forms = match (storage, word.parse().ok().filter(is_plain), is_decimal(word)) {
                (Some(Storage::Atom), ..) | (_, None, false) => [Some(Word::Atom(word)), None],
                (_, Some(integer), _) => [Some(Word::Integer(integer)), None],
                (Some(Storage::Number), ..) => [Some(Word::Decimal(word)), None],
                (None, ..) => [Some(Word::Atom(word)), Some(Word::Decimal(word))],
            };
            forms.into_iter().flatten().map(|word| (word, *value))
        }))
    }

    /// The fields that have a word with decimals.
    pub fn fields_with_decimals(&self) -> impl Iterator<Item = Field> {
        let has_some = |words: &[(String, Value)]| words.iter().any(|(word, _)| is_decimal(word));
        self.values.iter().filter(move |(_, words)| has_some(words)).map(|(&field, _)| field)
    }

    /// Those among them whose storage is not known.
    pub fn undecided(&self) -> Vec<Field> {
        self.fields_with_decimals().filter(|field| !self.storage.contains_key(field)).collect()
    }

    /// `None` if it has words for that field, but not for this value.
    pub fn word(&self, value: Value) -> Option<Word<'_>> {
        match self.words(value.field()) {
            Some(mut words) => words.find(|&(_, other)| other == value).map(|(word, _)| word),
            None => Some(Word::Usual(value)),
        }
    }
}

/// Whether every Prolog reads it as a number with decimals.
fn is_decimal(word: &str) -> bool {
    let is_digits =
        |it: &str| (1..=15).contains(&it.len()) && it.bytes().all(|it| it.is_ascii_digit());
    let parts = word.strip_prefix('-').unwrap_or(word).split_once('.');
    parts.is_some_and(|(whole, decimals)| is_digits(whole) && is_digits(decimals))
}
