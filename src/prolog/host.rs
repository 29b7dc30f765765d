//! The vocabulary of the engine that an export is loaded into.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::helpers::PREFIX;
use super::term::{Term, atom};
use crate::base::{Problem, Result, Source, disk};
use crate::plan::{Field, Tray};
use crate::rule::{Bounds, Test};

/// The predicates of one argument that ISO Prolog or both systems have, and let no file define.
const BUILT_INS: &str = "abolish asserta assertz atom atomic call callable close compound consult \
    current_input current_output current_predicate dynamic float flush_output get_byte get_char \
    get_code ground halt integer is_list nl nonvar number once peek_byte peek_char peek_code print \
    put_byte put_char put_code read retract retractall set_input set_output throw var write \
    write_canonical writeq \\+ :- ?-";

#[derive(Debug, Clone)]
pub struct Host {
    entry: String,
    accessor: String,
    is_foreign: bool,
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
    fields: BTreeMap<Spanned<String>, Spanned<String>>,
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
    /// Without a file, the words are Planwright's own.
    pub fn at(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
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
        let for_entry: Vec<&str> = BUILT_INS.split(' ').collect();
        host.entry = file.entry.map_or(Ok(host.entry), |name| predicate(name, &for_entry))?;
        host.accessor =
            file.accessor.map_or(Ok(host.accessor), |name| predicate(name, &["plan_rule"]))?;
        for (key, name) in &file.fields {
            host.fields.insert(field(key)?, name.get_ref().clone());
        }
        for (key, name) in &file.fields {
            let named = |it: &Field| host.field(*it) == atom(name.get_ref());
            if let Some(other) =
                Field::ALL.into_iter().filter(named).find(|it| it.word() != key.get_ref())
            {
                return Err(Problem::new(format!("this is also the name of `{}`", other.word()))
                    .hint("give each field a name of its own")
                    .at(name.span()));
            }
        }
        for (key, words) in file.values {
            let field = field(&key)?;
            let meanings = words.into_iter().map(|(word, value)| {
                let number = word.parse().ok().filter(|number: &i64| number.to_string() == word);
                let word = number.map_or_else(|| atom(&word), Term::Integer);
                Ok((
                    word,
                    meaning(field, value.get_ref()).map_err(|problem| problem.at(value.span()))?,
                ))
            });
            host.values.insert(field, meanings.collect::<Result<_, Problem>>()?);
        }
        Ok(host)
    }

    pub fn entry(&self) -> &str {
        &self.entry
    }

    pub fn accessor(&self) -> &str {
        &self.accessor
    }

    /// Whether the engine defines the accessor. Otherwise the export does.
    pub fn is_foreign(&self) -> bool {
        self.is_foreign
    }

    /// The engine's word for a value of the tray. Without one, it is the value that is returned.
    pub(super) fn value(&self, tray: &Tray, field: Field) -> Result<Term, Test> {
        let (value, plain) = match field {
            Field::Feature(it) => (Test::Is(it, tray[it]), atom(tray[it].word())),
            Field::Measure(it) => {
                (Test::Within(it, Bounds::Exactly(tray[it])), Term::Length(tray[it]))
            }
        };
        self.words(value).map_or(Some(plain), |words| words.into_iter().next()).ok_or(value)
    }

    pub fn field(&self, field: Field) -> Term {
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

fn predicate(name: Spanned<String>, taken: &[&str]) -> Result<String, Problem> {
    if taken.contains(&name.get_ref().as_str()) {
        return Err(Problem::new("Prolog or the export already has a predicate of this name")
            .hint("choose another")
            .at(name.span()));
    }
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
