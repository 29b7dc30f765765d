//! This module reads the vocabulary of the engine that an export is loaded into.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::helpers::PREFIX;
use super::term::{Term, atom};
use crate::base::text::{self, Language};
use crate::base::{Problem, Result, Source, disk};
use crate::plan::spelling::{self, Notation};
use crate::plan::{self, Field, Storage, Tray, Unit, Vocabulary, Word};
use crate::rule::{RuleFile, Test};

/// The predicates of one argument that ISO Prolog or both systems have, and let no file define.
const BUILT_INS: &str = "abolish asserta assertz atom atomic call callable close compound consult \
    current_input current_output current_predicate dynamic float flush_output get_byte get_char \
    get_code ground halt integer is_list nl nonvar number once peek_byte peek_char peek_code print \
    put_byte put_char put_code read retract retractall set_input set_output throw var write \
    write_canonical writeq \\+ :- ?-";

/// A host is the engine that an export is loaded into.
#[derive(Debug, Clone)]
pub struct Host {
    entry: String,
    accessor: String,
    is_foreign: bool,
    pub vocabulary: Vocabulary,
    /// What was assumed in reading its file.
    pub remark: Option<String>,
}

/// This is the TOML of a host file.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct HostFile {
    // A word processor starts each line with a capital.
    #[serde(alias = "Entry")]
    entry: Option<Spanned<String>>,
    #[serde(alias = "Accessor")]
    accessor: Option<Spanned<String>>,
    #[serde(alias = "Tray")]
    tray: Option<String>,
    #[serde(default, alias = "Numbers")]
    numbers: Vec<Spanned<String>>,
    #[serde(default, alias = "Atoms")]
    atoms: Vec<Spanned<String>>,
    #[serde(default, alias = "Fields")]
    fields: BTreeMap<Spanned<String>, Spanned<String>>,
    #[serde(default, alias = "Values")]
    values: BTreeMap<Spanned<String>, BTreeMap<String, Spanned<Value>>>,
}

impl Default for Host {
    fn default() -> Self {
        Self {
            entry: "prune_plan".to_owned(),
            accessor: "fetch".to_owned(),
            is_foreign: false,
            vocabulary: Vocabulary::default(),
            remark: None,
        }
    }
}

impl Host {
    /// Without a file, the words are Planwright's own.
    pub fn at(path: Option<&Path>, rules: &RuleFile) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let disk::Text { text, remark } = disk::read_text(path)?;
        Ok(Self { remark, ..Self::parse(Source::new(&path.display().to_string(), &text), rules)? })
    }

    pub fn parse(source: Source<'_>, rules: &RuleFile) -> Result<Self> {
        let (unit, schema) = (rules.unit(), rules.trays);
        let field = |key: &Spanned<String>| {
            schema.parse(&key.get_ref().to_lowercase()).map_err(|problem| problem.at(key.span()))
        };
        let text = text::straightened(source.text, Language::Toml);
        let source = Source { text: &text, ..source };
        let file: HostFile = toml::from_str(&text).map_err(|cause| {
            source.blame([Problem::new(cause.message())
                .hint("a host file is TOML, with `entry`, `accessor`, `[fields]` and `[values]`")
                .at(cause.span().unwrap_or_default())])
        })?;
        let mut host = Self { is_foreign: true, ..Self::default() };
        let for_entry: Vec<&str> = BUILT_INS.split(' ').collect();
        let mut outcomes = vec![
            rename(&mut host.entry, file.entry, &for_entry),
            rename(&mut host.accessor, file.accessor, &["plan_rule"]),
        ];
        let words = &mut host.vocabulary;
        words.tray = file.tray;
        outcomes.extend(file.fields.iter().map(|(key, name)| {
            once(key, words.fields.insert(field(key)?, name.get_ref().clone()))
        }));
        outcomes.extend(file.fields.iter().map(|(key, name)| {
            let own = field(key).ok();
            let is_namesake = |field: &Field| {
                own.is_some_and(|own| own != *field) && words.name(*field) == name.get_ref()
            };
            schema.fields.iter().copied().find(is_namesake).map_or(Ok(()), |other| {
                Err(Problem::new(format!("this is also the name of `{}`", other.word()))
                    .hint("give each field a name of its own")
                    .at(name.span()))
            })
        }));
        outcomes.extend(file.values.into_iter().map(|(key, values)| {
            let field = field(&key)?;
            let values =
                values.into_iter().map(|(word, value)| Ok((word, meaning(field, &value, unit)?)));
            once(&key, words.values.insert(field, values.collect::<Result<_, Problem>>()?))
        }));
        for (keys, storage) in [(file.numbers, Storage::Number), (file.atoms, Storage::Atom)] {
            outcomes.extend(keys.iter().map(|key| {
                let field = words.field(key.get_ref(), schema).map_or_else(|| field(key), Ok)?;
                once(key, words.storage.insert(field, storage))
            }));
        }
        let problems: Vec<Problem> = outcomes.into_iter().filter_map(Result::err).collect();
        if problems.is_empty() { Ok(host) } else { Err(source.blame(problems)) }
    }

    /// What the export assumes of words with decimals, if the file leaves that open.
    pub fn doubt(&self) -> Option<String> {
        let fields = self.vocabulary.undecided();
        (!fields.is_empty()).then(|| {
            let [number, atom] = [Storage::Number, Storage::Atom].map(|storage| Self::line(storage, &fields));
            format!(
                "The host file has words with decimals, and does not say whether the engine stores \
                 them as numbers or as atoms, so an export accepts both. To say which, put {number} \
                 or {atom} at its top."
            )
        })
    }

    /// The line of a host file that gives these fields this storage.
    pub fn line(storage: Storage, fields: &[Field]) -> String {
        let key = if storage == Storage::Number { "numbers" } else { "atoms" };
        let names = Vec::from_iter(fields.iter().map(|field| format!("\"{}\"", field.word())));
        format!("`{key} = [{}]`", names.join(", "))
    }

    pub fn storing(&self, fields: &[Field], storage: Storage) -> Self {
        let mut host = self.clone();
        host.vocabulary.storage.extend(fields.iter().map(|&field| (field, storage)));
        host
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
        let value = tray.value(field);
        self.vocabulary.word(value).map(term).ok_or(value.into())
    }

    pub fn field(&self, field: Field) -> Term {
        atom(self.vocabulary.name(field))
    }

    /// The engine's words for the values that pass a test, if it has words of its own for that field.
    pub(super) fn words(&self, test: Test) -> Option<Vec<Term>> {
        let passes = |&(_, value): &(Word<'_>, plan::Value)| test.accepts(value);
        Some(
            self.vocabulary
                .words(test.field())?
                .filter(passes)
                .map(|(word, _)| term(word))
                .collect(),
        )
    }
}

pub(super) fn term(word: Word<'_>) -> Term {
    match word {
        Word::Atom(text) => atom(text),
        Word::Integer(number) => Term::Integer(number),
        Word::Decimal(digits) => Term::Decimal(digits.to_owned()),
        Word::Usual(plan::Value::Length(_, length)) => Term::Length(length),
        Word::Usual(plan::Value::Choice(_, choice)) => atom(choice.word()),
    }
}

fn once<T>(key: &Spanned<String>, earlier: Option<T>) -> Result<(), Problem> {
    let twice =
        || Problem::new("this field is given twice").hint("remove one of them").at(key.span());
    earlier.map_or(Ok(()), |_| Err(twice()))
}

fn rename(
    predicate: &mut String,
    name: Option<Spanned<String>>,
    taken: &[&str],
) -> Result<(), Problem> {
    let Some(name) = name else { return Ok(()) };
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
    *predicate = name.into_inner();
    Ok(())
}

fn meaning(field: Field, value: &Spanned<Value>, unit: Unit) -> Result<plan::Value, Problem> {
    let text = match value.get_ref() {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(truth) => truth.to_string(),
        // TOML takes the point in a bare key for a step into a table.
        Value::Table(_) => {
            return Err(Problem::new("this is not a single value")
                .hint("a word with a point in it needs quotes, as in `\"1.2\" = 4`")
                .at(value.span()));
        }
        _ => {
            return Err(Problem::new("this is not a single value")
                .hint("write the engine's word = one of our values")
                .at(value.span()));
        }
    };
    let reading = spelling::value(field, &text, Notation::plain(unit));
    reading.map(|reading| reading.value).map_err(|problem| problem.at(value.span()))
}
