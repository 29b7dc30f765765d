//! This module makes schemas with the fields that a rules file declares.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::field::{FeatureDeclaration, MeasureDeclaration};
use super::spelling::key;
use super::{
    Choice, Dimension, Feature, Field, Item, Measure, Quantity, Schema, TRAYS, Tray, Value,
};
use crate::base::{Problem, words};

pub const MOST_FIELDS: usize = 16;
const MOST_CHOICES: usize = 256;
const LONGEST_WORD: usize = 60;
/// This word stands in place of a list of choices.
const NUMBER: &str = "number";
/// These are the words of the language, and the heading that every table of plans has.
const KEYWORDS: &str = "all along and any avoid beginning between count distance end every field \
    from generate kept match mod neighbours not note number of off or per pin prefer prune pruned \
    require share some space style symmetric to total tray unit use x plan";

/// A declaration is one `field` line.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Declaration {
    pub name: String,
    /// A number has none.
    pub choices: Vec<String>,
}

impl Declaration {
    /// Takes the words that follow the colon.
    pub fn new(name: &str, values: &[&str]) -> Self {
        let choices = values.iter().filter(|_| values != [NUMBER]).map(|&word| word.to_owned());
        Self { name: name.to_owned(), choices: choices.collect() }
    }

    pub fn of(field: Field) -> Self {
        let choices = if let Field::Feature(feature) = field { feature.choices() } else { &[] };
        let choices = choices.iter().map(|choice| choice.word().to_owned());
        Self { name: field.word().to_owned(), choices: choices.collect() }
    }

    /// Checks it as the next after the `earlier` ones.
    pub fn check(&self, earlier: &[Self]) -> Result<(), Problem> {
        let name = &self.name;
        let refuse = |message: String, hint: &str| Err(Problem::new(message).hint(hint));
        // Plan files may spell a name with other capitals and signs.
        let is_like = |other: &str| key(other) == key(name);
        check_word(name)?;
        if name.contains(|letter: char| letter.is_ascii_uppercase()) {
            let hint = format!("write `{}`", name.to_lowercase());
            return refuse(format!("the name `{name}` has a capital letter"), &hint);
        } else if TRAYS.words().any(is_like) {
            return refuse(format!("every tray already has `{name}`"), "choose another name");
        } else if Quantity::all(&TRAYS).iter().any(|quantity| quantity.word() == name) {
            return refuse(format!("`{name}` is the name of a measure"), "choose another name");
        } else if KEYWORDS.split(' ').any(|keyword| keyword == name) {
            return refuse(format!("`{name}` is a keyword"), "choose another name for the field");
        } else if earlier.iter().any(|other| is_like(&other.name)) {
            return refuse(format!("`{name}` is declared twice"), "remove or rename one of them");
        } else if earlier.len() >= MOST_FIELDS {
            let message = format!("a file declares at most {MOST_FIELDS} fields");
            return refuse(message, "remove one that no rule reads");
        } else if self.choices.len() > MOST_CHOICES {
            let message = format!("a field has at most {MOST_CHOICES} choices");
            return refuse(message, "make it a number");
        } else if self.choices == [NUMBER] {
            return refuse(format!("`{NUMBER}` cannot be the only choice"), "add another");
        }
        self.choices.iter().enumerate().try_for_each(|(position, choice)| {
            check_word(choice)?;
            match self.choices[..position].iter().any(|other| key(other) == key(choice)) {
                true => refuse(format!("`{choice}` is given twice"), "remove one of them"),
                false => Ok(()),
            }
        })
    }

    fn leak(&self) -> Field {
        let name = self.name.clone().leak();
        if self.choices.is_empty() {
            let plain = MeasureDeclaration::length(name, &[0]);
            let declaration = MeasureDeclaration { dimension: Dimension::Number, ..plain };
            return Field::Measure(Measure(Box::leak(Box::new(declaration))));
        }
        let choices = Vec::from_iter(self.choices.iter().map(|word| Choice(word.clone().leak())));
        let declaration = FeatureDeclaration::choice(name, choices.leak());
        Field::Feature(Feature(Box::leak(Box::new(declaration))))
    }
}

/// Every Prolog and every spreadsheet takes such a word as it is.
fn check_word(word: &str) -> Result<(), Problem> {
    let is_plain = word.starts_with(|first: char| first.is_ascii_alphabetic())
        && word.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    match is_plain && word.len() <= LONGEST_WORD {
        true => Ok(()),
        false => Err(Problem::new(format!("`{}` is not a plain word", words::clipped(word))).hint(
            format!(
                "start with a letter, and use at most {LONGEST_WORD} of a to z, digits and `_`"
            ),
        )),
    }
}

/// A declaration is shown without the word `field`.
impl fmt::Display for Declaration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = if self.choices.is_empty() { NUMBER.into() } else { self.choices.join(", ") };
        write!(out, "{}: {values}", self.name)
    }
}

impl Schema {
    /// Returns the schema of trays that also have these fields.
    ///
    /// Fields are copied freely, so their declarations must last as long as the program. Each
    /// distinct list is kept once, which takes a few hundred bytes.
    pub fn declaring(declarations: &[Declaration]) -> Result<&'static Self, Problem> {
        type Known = FxHashMap<Vec<Declaration>, &'static Schema>;
        static KNOWN: Mutex<Known> = Mutex::new(Known::with_hasher(rustc_hash::FxBuildHasher));
        if declarations.is_empty() {
            return Ok(&TRAYS);
        }
        (0..declarations.len()).try_for_each(|at| declarations[at].check(&declarations[..at]))?;
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        Ok(known.entry(declarations.to_vec()).or_insert_with(|| {
            let fields =
                TRAYS.fields.iter().copied().chain(declarations.iter().map(Declaration::leak));
            Box::leak(Box::new(Self { item: Item::Tray, fields: Vec::from_iter(fields).leak() }))
        }))
    }

    /// Returns the fields that are not built in.
    pub fn declared(&self) -> &'static [Field] {
        &self.fields[self.item.schema().fields.len()..]
    }

    pub fn declarations(&self) -> Vec<Declaration> {
        self.declared().iter().copied().map(Declaration::of).collect()
    }

    /// Returns whether a heading or a key is the name of a declared field.
    pub fn declares(&self, heading: &str) -> bool {
        self.declared().iter().any(|field| key(field.word()) == key(heading))
    }

    /// Returns a value of another schema as one of this, or nothing if its field is not here.
    pub fn adopt(&self, value: Value) -> Result<Option<Value>, Problem> {
        let name = value.field().word();
        Ok(Some(match (self.find(name), value) {
            (None, _) => return Ok(None),
            (Some(Field::Measure(own)), Value::Length(_, length)) => Value::Length(own, length),
            (Some(Field::Feature(own)), Value::Choice(_, choice)) => {
                Value::Choice(own, own.parse(choice.word())?)
            }
            _ => {
                let problem = Problem::new(format!("`{name}` is both a number and a choice"));
                return Err(problem.hint("give one of the two another name"));
            }
        }))
    }
}

impl Tray {
    /// Returns it with the fields of another schema. A new one has its first choice, or 0.
    pub fn adopted_by(&self, schema: &'static Schema) -> Result<Self, Problem> {
        let mut tray = Self::blank(schema);
        for value in self.values() {
            schema.adopt(value)?.into_iter().for_each(|value| tray.set(value));
        }
        Ok(tray)
    }
}
