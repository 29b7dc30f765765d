//! Shape grammars: their text, and the one interpreter that runs them all.

mod actions;
mod build;
mod derive;
mod expression;
mod functions;
mod parse;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::base::{Problem, Result, Source, disk, words};
pub use derive::Derivation;
use expression::{Action, Expression};
pub use parse::parse;

const STYLES: [(&str, Source<'static>); 1] = [(
    "rowhouse",
    Source::new("rowhouse.grammar", include_str!("../../../rules/rowhouse.grammar")),
)];

#[derive(Debug, Clone, Default)]
pub struct Grammar {
    pub title: String,
    pub values: Vec<Value>,
    pub rules: Vec<Rule>,
    pub(super) typical: Vec<Typical>,
    names: BTreeMap<String, String>,
    /// What a finished layout must do, in words and as a test.
    keeps: Vec<(String, Expression)>,
}

/// A threshold.
#[derive(Debug, Clone)]
pub struct Value {
    pub name: String,
    pub amount: f64,
    pub note: String,
}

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

/// A made-up house.
#[derive(Debug, Clone)]
pub struct Typical {
    pub bays: usize,
    /// The width and depth of each, from the front back.
    pub blocks: Vec<[f64; 2]>,
}

/// How one building departs from its style.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Adjustments {
    pub off: BTreeSet<u32>,
    pub values: BTreeMap<String, f64>,
}

impl Grammar {
    /// One that is built in, or else the file at that path.
    pub fn of_style(style: &str) -> Result<Self> {
        if let Some((_, source)) = STYLES.into_iter().find(|(name, _)| *name == style) {
            return parse(source);
        }
        if !Path::new(style).exists() {
            let styles = words::either(STYLES.map(|(name, _)| name));
            let problem = Problem::new(format!("there is no style or file `{style}`"));
            return Err(problem
                .hint(format!("write {styles}, or the path of a grammar file"))
                .into());
        }
        parse(Source::new(style, &disk::read_text(Path::new(style))?.text))
    }

    /// What rooms with this label are called.
    pub fn name<'a>(&'a self, label: &'a str) -> &'a str {
        self.names.get(label).map_or(label, String::as_str)
    }

    pub fn rule(&self, number: u32) -> Option<&Rule> {
        self.rules.iter().find(|rule| rule.number == number)
    }

    pub(super) fn value(&self, name: &str) -> Option<f64> {
        self.values.iter().find(|value| value.name == name).map(|value| value.amount)
    }

    pub(super) fn adjusted(&self, adjustments: &Adjustments) -> Result<Cow<'_, Self>, Problem> {
        let mut grammar = Cow::Borrowed(self);
        for &number in &adjustments.off {
            let rule = grammar.to_mut().rules.iter_mut().find(|rule| rule.number == number);
            rule.ok_or_else(|| {
                Problem::new(format!("the grammar has no rule {number} to switch off"))
            })?
            .off = true;
        }
        for (name, &amount) in &adjustments.values {
            let value = grammar.to_mut().values.iter_mut().find(|value| value.name == *name);
            value
                .ok_or_else(|| Problem::new(format!("the grammar has no value `{name}`")))?
                .amount = amount;
        }
        Ok(grammar)
    }
}
