//! This module has shape grammars: their text, and the one interpreter that runs them all.

mod actions;
mod arguments;
mod build;
mod derive;
mod expression;
mod functions;
mod method;
mod parse;
mod syntax;
#[cfg(test)]
mod tests;
mod typical;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::base::{Problem, Result, Source, disk, words};
pub use derive::Derivation;
use expression::{Action, Expression};
pub use method::Method;
pub use parse::parse;

pub const ROWHOUSE: &str = "rowhouse";
pub const QUEEN_ANNE: &str = "queen-anne";

static STYLES: [(&str, LazyLock<Arc<Grammar>>); 2] = [
    (ROWHOUSE, LazyLock::new(|| built_in(include_str!("../../../rules/rowhouse.grammar")))),
    (QUEEN_ANNE, LazyLock::new(|| built_in(include_str!("../../../rules/queen-anne.grammar")))),
];

fn built_in(text: &str) -> Arc<Grammar> {
    Arc::new(parse(Source::new("a style", text)).expect("the built-in grammars are sound"))
}

/// A grammar is a style: its rules, and the values that they use.
#[derive(Debug, Clone, Default)]
pub struct Grammar {
    /// Of its text, to tell when a file has changed.
    pub checksum: u32,
    pub title: String,
    /// What was assumed in reading its file.
    pub remark: Option<String>,
    pub values: Vec<Value>,
    pub rules: Vec<Rule>,
    stated_method: Option<Method>,
    typical: Vec<Typical>,
    names: BTreeMap<String, String>,
    /// Every label that a room can be given.
    labels: BTreeSet<String>,
    /// For a label, that of the room over such a room.
    pub above: BTreeMap<String, String>,
    layouts: OnceLock<Arc<[Derivation]>>,
    /// What a finished layout must do, in words and as a test.
    keeps: Vec<(String, Expression)>,
}

/// A value is a named number that users may change.
#[derive(Debug, Clone)]
pub struct Value {
    pub name: String,
    pub amount: f64,
    pub note: String,
}

/// A rule changes a layout that meets its conditions.
#[derive(Debug, Clone)]
pub struct Rule {
    pub number: u32,
    pub name: String,
    pub note: String,
    pub phase: String,
    pub off: bool,
    is_optional: bool,
    is_repeated: bool,
    /// Under how many of the eight turns it is tried.
    turns: usize,
    /// It is tried on each room with this label.
    each: Option<String>,
    condition: Option<Expression>,
    actions: Vec<Action>,
}

/// A typical house is made up, and gives the sizes at which layouts are listed.
#[derive(Debug, Clone)]
pub struct Typical {
    pub bays: usize,
    /// The width and depth of each, from the front back.
    pub blocks: Vec<[f64; 2]>,
}

impl Grammar {
    /// Those that are built in, each with its name.
    pub fn styles() -> impl Iterator<Item = (&'static str, Arc<Self>)> {
        STYLES.iter().map(|(name, grammar)| (*name, Arc::clone(grammar)))
    }

    /// A grammar that states no method divides outlines into blocks if it has the value for that.
    pub fn method(&self) -> Method {
        let implied =
            if self.value("main_share").is_some() { Method::Blocks } else { Method::Pruning };
        self.stated_method.unwrap_or(implied)
    }

    pub fn built_in(style: &str) -> Option<Arc<Self>> {
        STYLES.iter().find(|(name, _)| *name == style).map(|(_, grammar)| Arc::clone(grammar))
    }

    /// One that is built in, or else the file at that path from a folder.
    pub fn of_style(style: &str, folder: &Path) -> Result<Arc<Self>> {
        if let Some(grammar) = Self::built_in(style) {
            return Ok(grammar);
        }
        let path = folder.join(style);
        if !path.exists() {
            let styles = words::either(STYLES.iter().map(|(name, _)| *name));
            let problem = Problem::new(format!("there is no style or file `{style}`"));
            return Err(problem
                .hint(format!("write {styles}, or the path of a grammar file"))
                .into());
        }
        let disk::Text { text, remark } = disk::read_text(&path)?;
        Ok(Arc::new(Self { remark, ..parse(Source::new(&path.display().to_string(), &text))? }))
    }

    /// The word for rooms with this label in rules: their name, in small letters.
    pub fn word(&self, label: &str) -> String {
        let name = self.name(label).to_lowercase();
        let words: Vec<&str> = name
            .split(|it: char| !it.is_alphabetic() && !it.is_ascii_digit())
            .filter(|it| !it.is_empty())
            .collect();
        Some(words.join("_"))
            .filter(|it| it.starts_with(char::is_alphabetic))
            .unwrap_or_else(|| label.to_lowercase())
    }

    /// Those of its rooms, in alphabetical order. If any room has a name, only the named ones are offered.
    pub fn words(&self) -> Vec<String> {
        let offered =
            self.labels.iter().filter(|it| self.names.is_empty() || self.names.contains_key(*it));
        BTreeSet::from_iter(offered.map(|label| self.word(label))).into_iter().collect()
    }

    /// The word for a room that was typed as its word, its name or its label.
    pub fn find_word(&self, typed: &str) -> Result<String, Problem> {
        let spellings: [&dyn Fn(&str) -> bool; 4] = [
            &|label| self.word(label) == typed,
            &|label| label == typed,
            &|label| self.name(label).to_lowercase() == typed.to_lowercase(),
            &|label| label.eq_ignore_ascii_case(typed),
        ];
        let label = spellings.iter().find_map(|fits| self.labels.iter().find(|label| fits(label)));
        label.map(|label| self.word(label)).ok_or_else(|| {
            let known = self.words();
            Problem::new(format!("the style has no room `{typed}`"))
                .hint(words::suggest(typed, &Vec::from_iter(known.iter().map(String::as_str))))
        })
    }

    /// What rooms with this label are called.
    pub fn name<'a>(&'a self, label: &'a str) -> &'a str {
        self.names.get(label).map_or(label, String::as_str)
    }

    pub fn rule(&self, number: u32) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.number == number)
    }

    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.iter().find(|value| value.name == name).map(|value| value.amount)
    }

    /// With some rules switched off, and some values changed.
    pub fn adjusted(
        self: &Arc<Self>,
        off: &BTreeSet<u32>,
        values: &BTreeMap<String, f64>,
    ) -> Result<Arc<Self>, Problem> {
        if off.is_empty() && values.is_empty() {
            return Ok(self.clone());
        }
        let mut grammar = Self { layouts: OnceLock::new(), ..Self::clone(self) };
        for &number in off {
            let rule = grammar.rules.iter_mut().find(|rule| rule.number == number);
            rule.ok_or_else(|| {
                Problem::new(format!("the grammar has no rule {number} to switch off"))
            })?
            .off = true;
        }
        for (name, &amount) in values {
            let value = grammar.values.iter_mut().find(|value| value.name == *name);
            value
                .ok_or_else(|| Problem::new(format!("the grammar has no value `{name}`")))?
                .amount = amount;
        }
        Ok(Arc::new(grammar))
    }
}
