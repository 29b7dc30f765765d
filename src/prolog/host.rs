//! The vocabulary of the engine that an export is loaded into.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::helpers::PREFIX;
use super::term::{Term, atom};
use crate::base::{Problem, Result, Source, disk};
use crate::plan::Field;
use crate::rule::{Bounds, Test};

#[derive(Debug, Clone)]
pub struct Host {
    pub(super) entry: String,
    pub(super) accessor: String,
    /// Whether the engine defines the accessor. Otherwise the export does.
    pub(super) is_foreign: bool,
    fields: BTreeMap<Field, String>,
    /// The engine's words for the values of a field, each with the one value it stands for.
    values: BTreeMap<Field, Vec<(Term, Test)>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct HostFile {
    entry: Option<Spanned<String>>,
    accessor: Option<Spanned<String>>,
    #[serde(default)]
    fields: BTreeMap<Spanned<String>, String>,
    #[serde(default)]
    values: BTreeMap<Spanned<String>, BTreeMap<String, Spanned<Value>>>,
}

impl Default for Host {
    fn default() -> Self {
        Self {
            entry: "prune_plan".to_owned(),
            accessor: "fetch".to_owned(),
            is_foreign: false,
            fields: BTreeMap::new(),
            values: BTreeMap::new(),
        }
    }
}

impl Host {
    pub fn read(path: &Path) -> Result<Self> {
        let text = disk::read_text(path)?;
        Self::parse(&text)
            .map_err(|problem| Source::new(&path.display().to_string(), &text).blame([problem]))
    }

    fn parse(text: &str) -> Result<Self, Problem> {
        let file: HostFile = toml::from_str(text).map_err(|cause| {
            Problem::new(cause.message())
                .hint("a host file is TOML, with `entry`, `accessor`, `[fields]` and `[values]`")
                .at(cause.span().unwrap_or_default())
        })?;
        let field = |key: &Spanned<String>| {
            Field::parse(key.get_ref()).map_err(|problem| problem.at(key.span()))
        };

        let mut host = Self { is_foreign: true, ..Self::default() };
        host.entry = file.entry.map_or(Ok(host.entry), predicate)?;
        host.accessor = file.accessor.map_or(Ok(host.accessor), predicate)?;
        for (key, name) in file.fields {
            host.fields.insert(field(&key)?, name);
        }
        for (key, words) in file.values {
            let field = field(&key)?;
            let meanings = words.into_iter().map(|(word, value)| {
                let word = word.parse().map_or_else(|_| atom(&word), Term::Integer);
                Ok((
                    word,
                    meaning(field, value.get_ref()).map_err(|problem| problem.at(value.span()))?,
                ))
            });
            host.values.insert(field, meanings.collect::<Result<_, Problem>>()?);
        }
        Ok(host)
    }

    pub(super) fn field(&self, field: Field) -> Term {
        atom(self.fields.get(&field).map_or(field.word(), String::as_str))
    }

    /// The engine's words for the values that pass a test, if it has words of its own for that field.
    pub(super) fn words(&self, test: Test) -> Option<Vec<Term>> {
        let passes = |meaning: Test| match (test, meaning) {
            (Test::Within(_, bounds), Test::Within(_, Bounds::Exactly(length))) => {
                bounds.contains(length)
            }
            _ => test == meaning,
        };
        let words = self.values.get(&test.field())?.iter().filter(|(_, meaning)| passes(*meaning));
        Some(words.map(|(word, _)| word.clone()).collect())
    }
}

fn predicate(name: Spanned<String>) -> Result<String, Problem> {
    if name.get_ref().is_empty() || name.get_ref().starts_with(PREFIX) {
        return Err(Problem::new("this cannot be the name of a predicate")
            .hint(format!("write a name that does not start with `{PREFIX}`, which the export's own predicates use"))
            .at(name.span()));
    }
    Ok(name.into_inner())
}

fn meaning(field: Field, value: &Value) -> Result<Test, Problem> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(truth) => truth.to_string(),
        _ => {
            return Err(Problem::new("this is not a single value")
                .hint("write the engine's word = one of our values"));
        }
    };
    Ok(match field {
        Field::Feature(feature) => Test::Is(feature, feature.parse(&text)?),
        Field::Measure(measure) => Test::Within(measure, Bounds::Exactly(measure.parse(&text)?)),
    })
}
