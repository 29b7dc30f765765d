//! This module has JSON values that stay raw slices of the text until they are needed. That keeps
//! lengths exact, and gives every problem its place.

use std::borrow::Cow;
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::base::text::span_in;
use crate::base::{Problem, Span, json, words};
use crate::plan::TRAYS;

pub const UNFINISHED: &str = "the JSON stops before it is complete";

/// `greatRoom` and `Great Room` are spellings of `great_room`. Unlike in a heading, other signs
/// count, so that `@id` is not `id`.
fn is_spelling_of(key: &str, name: &str) -> bool {
    let letters = name.bytes().filter(|byte| !b" _-".contains(byte));
    letters.map(|byte| byte.to_ascii_lowercase()).eq(key.bytes().filter(|&byte| byte != b'_'))
}

/// This is a value not yet looked into: `text` is a slice of `document`.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    document: &'a str,
    pub text: &'a str,
}

impl<'a> Json<'a> {
    pub fn whole(document: &'a str) -> Self {
        Self { document, text: document.trim() }
    }

    pub fn span(self) -> Span {
        span_in(self.document, self.text)
    }

    /// Takes a slice of the same document.
    pub fn part(self, text: &'a str) -> Self {
        Self { text, ..self }
    }

    fn parse<T: Deserialize<'a>>(self, shape: &str) -> Result<T, Problem> {
        serde_json::from_str(self.text).map_err(|cause| {
            let (at, message) = json::fault(self.text, &cause);
            let at = self.span().start + at;
            let message = match cause.is_eof() {
                true => UNFINISHED.to_owned(),
                false => format!("unexpected JSON: {message}"),
            };
            Problem::new(message).hint(shape).at(at..at + 1)
        })
    }

    pub fn items(self, shape: &str) -> Result<Vec<Self>, Problem> {
        Ok(self
            .parse::<Vec<&RawValue>>(shape)?
            .into_iter()
            .map(|raw| self.part(raw.get()))
            .collect())
    }

    pub fn object(self, shape: &str) -> Result<Object<'a>, Problem> {
        let members = self.parse::<Members>(shape)?.0.into_iter();
        Ok(Object::new(self, members.map(|(Key(key), raw)| (key, self.part(raw.get()))).collect()))
    }

    /// A string, number or truth value, as text.
    pub fn word(self) -> Result<Cow<'a, str>, Problem> {
        const SHAPE: &str = "write a word in quotes, a number, `true` or `false`";
        match self.text.as_bytes() {
            [b'"', inner @ .., _] if !inner.contains(&b'\\') => {
                Ok(self.text[1..=inner.len()].into())
            }
            [b'"', ..] => self.parse(SHAPE),
            [b'[' | b'{' | b'n', ..] => {
                Err(Problem::new("this is not a single value").hint(SHAPE).at(self.span()))
            }
            _ => Ok(self.text.into()),
        }
    }
}

/// An object is a JSON value that has been split into its members.
pub struct Object<'a> {
    whole: Json<'a>,
    members: Vec<(Cow<'a, str>, Json<'a>)>,
}

impl<'a> Object<'a> {
    pub fn new(whole: Json<'a>, members: Vec<(Cow<'a, str>, Json<'a>)>) -> Self {
        Self { whole, members }
    }

    pub fn member(&self, key: &str) -> Result<Json<'a>, Problem> {
        let mut found = self
            .members
            .iter()
            .filter(|(name, _)| is_spelling_of(key, name))
            .map(|&(_, value)| value);
        match (found.next(), found.next()) {
            (Some(value), None) => Ok(value),
            (_, Some(again)) => Err(Problem::new(format!("`{key}` is given twice"))
                .hint("remove one of them")
                .at(again.span())),
            (None, None) => Err(self.missing(key)),
        }
    }

    /// The first whose key passes the test, with that key.
    pub fn find(&self, test: impl Fn(&str) -> bool) -> Option<(&str, Json<'a>)> {
        let (key, value) =
            self.members.iter().find(|(key, value)| test(key) && value.text != "null")?;
        Some((key, *value))
    }

    fn missing(&self, key: &str) -> Problem {
        let strangers =
            self.members.iter().map(|(name, _)| &**name).filter(|name| TRAYS.find(name).is_none());
        let hint = match words::closest(key, strangers) {
            Some(slip) => format!("did you mean `{key}` where it says `{slip}`?"),
            None => format!("add `{key}` here"),
        };
        Problem::new(format!("`{key}` is missing")).hint(hint).at(self.whole.span())
    }
}

/// These are an object's members, repeated keys included: a map would drop one silently.
struct Members<'a>(Vec<(Key<'a>, &'a RawValue)>);

/// A key is copied only if it has escapes.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::with_capacity(16)))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
