//! Reading plans from JSON.
//!
//! Values stay raw slices of the text until they are needed. That keeps lengths exact,
//! and gives every problem its place.

use std::fmt;
use std::io::BufRead;
use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::base::{Problem, Proceed, Progress, Result, Source, Span, disk, words};
use crate::plan::{Builder, Field, Library, MAX_TRAYS, Tray, TrayId};

const READING: &str = "Reading plans";
const PLAN_SHAPE: &str = r#"a plan looks like {"id": "p1", "trays": [...]}"#;

pub fn read_lines(path: &Path, proceed: Proceed<'_>) -> Result<Library> {
    let mut progress = Progress {
        doing: READING,
        done: 0,
        total: path.metadata().map_or(0, |file| file.len() as usize),
    };
    let name = path.display().to_string();
    let mut reader = Reader::default();
    for (index, line) in disk::open(path)?.split(b'\n').enumerate() {
        let line = line.map_err(|cause| disk::cannot_read(path, &cause))?;
        progress.done += line.len() + 1;
        proceed(progress)?;
        let text = disk::utf8(&line, &name, index + 1)?.trim_end();
        if text.is_empty() {
            continue;
        }
        let whole = Json { document: text, text };
        reader.plan(whole).map_err(|problem| {
            let misnamed = text.trim_start().starts_with('[') && reader.library.len() == 0;
            let problem = if misnamed {
                problem.hint("an array of plans belongs in a `.json` file")
            } else {
                problem
            };
            Source { name: &name, text, first_line: index + 1 }.blame([problem])
        })?;
    }
    Ok(reader.library.finish())
}

pub fn read_array(path: &Path, proceed: Proceed<'_>) -> Result<Library> {
    let text = disk::read_text(path)?;
    let text = text.trim_end();
    let blame = |problem| Source::new(&path.display().to_string(), text).blame([problem]);
    let shape = "a `.json` file holds an array of plans; a plan a line belongs in a `.jsonl` file";
    let mut reader = Reader::default();
    for plan in (Json { document: text, text }).items(shape).map_err(blame)? {
        proceed(Progress { doing: READING, done: plan.span().start, total: text.len() })?;
        reader.plan(plan).map_err(blame)?;
    }
    Ok(reader.library.finish())
}

#[derive(Default)]
struct Reader {
    library: Builder,
    /// Trays by their text, so that each spelling is read once.
    seen: FxHashMap<String, TrayId>,
}

impl Reader {
    fn plan(&mut self, json: Json<'_>) -> Result<(), Problem> {
        let object = json.object(PLAN_SHAPE)?;
        let id = object.member("id")?.word()?;
        let row = object.member("trays")?;
        let trays = row.items("`trays` is an array of trays")?;
        if !(1..=MAX_TRAYS).contains(&trays.len()) {
            return Err(Problem::new(format!("plan `{id}` has {} trays", trays.len()))
                .hint(format!("a plan has 1 to {MAX_TRAYS} trays"))
                .at(row.span()));
        }
        let trays: Vec<TrayId> =
            trays.into_iter().map(|tray| self.tray(tray)).collect::<Result<_, _>>()?;
        self.library.push(Some(&id), &trays);
        Ok(())
    }

    fn tray(&mut self, json: Json<'_>) -> Result<TrayId, Problem> {
        if let Some(&id) = self.seen.get(json.text) {
            return Ok(id);
        }
        let object = json.object(r#"a tray looks like {"width": 12, "height": "single", ...}"#)?;
        let mut tray = Tray::blank();
        for field in Field::ALL {
            let value = object.member(field.word())?;
            let word = value.word()?;
            match field {
                Field::Measure(measure) => {
                    measure.parse(&plain_number(word)).map(|it| tray[measure] = it)
                }
                Field::Feature(feature) => feature.parse(&word).map(|it| tray[feature] = it),
            }
            .map_err(|problem| problem.at(value.span()))?;
        }
        let id = self.library.intern(tray);
        self.seen.insert(json.text.to_owned(), id);
        Ok(id)
    }
}

/// JSON may write 12 as `1.2e1`, and 0 as `-0.0`.
fn plain_number(text: String) -> String {
    match text.parse::<f64>() {
        Ok(number) if number == 0.0 && text.trim_matches(['-', '0', '.']).is_empty() => {
            "0".to_owned()
        }
        Ok(number) if number.is_normal() && text.contains(['e', 'E']) => number.to_string(),
        _ => text,
    }
}

/// A value not yet looked into: `text` is a slice of `document`.
#[derive(Clone, Copy)]
struct Json<'a> {
    document: &'a str,
    text: &'a str,
}

impl<'a> Json<'a> {
    fn span(self) -> Span {
        let start = self.text.as_ptr().addr() - self.document.as_ptr().addr();
        start..start + self.text.len()
    }

    fn inner(self, raw: &'a RawValue) -> Self {
        Self { text: raw.get(), ..self }
    }

    fn parse<T: Deserialize<'a>>(self, shape: &str) -> Result<T, Problem> {
        serde_json::from_str(self.text).map_err(|cause| {
            let lines_before = self.text.split_inclusive('\n').take(cause.line().saturating_sub(1));
            let at = self.span().start
                + lines_before.map(str::len).sum::<usize>()
                + cause.column().saturating_sub(1);
            let message = cause.to_string();
            let message =
                message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
            let message = match cause.is_eof() {
                true => "the JSON stops before it is complete".to_owned(),
                false => format!("unexpected JSON: {message}"),
            };
            Problem::new(message).hint(shape).at(at..at + 1)
        })
    }

    fn items(self, shape: &str) -> Result<Vec<Self>, Problem> {
        Ok(self.parse::<Vec<&RawValue>>(shape)?.into_iter().map(|raw| self.inner(raw)).collect())
    }

    fn object(self, shape: &str) -> Result<Object<'a>, Problem> {
        Ok(Object { whole: self, members: self.parse::<Members>(shape)?.0 })
    }

    /// A string, number or truth value, as text.
    fn word(self) -> Result<String, Problem> {
        const SHAPE: &str = "write a word in quotes, a number, `true` or `false`";
        match self.text.as_bytes() {
            [b'"', ..] => self.parse(SHAPE),
            [b'[' | b'{' | b'n', ..] => {
                Err(Problem::new("this is not a single value").hint(SHAPE).at(self.span()))
            }
            _ => Ok(self.text.to_owned()),
        }
    }
}

struct Object<'a> {
    whole: Json<'a>,
    members: Vec<(String, &'a RawValue)>,
}

impl<'a> Object<'a> {
    fn member(&self, key: &str) -> Result<Json<'a>, Problem> {
        let mut found = self
            .members
            .iter()
            .filter(|(name, _)| name == key)
            .map(|(_, raw)| self.whole.inner(raw));
        match (found.next(), found.next()) {
            (Some(value), None) => Ok(value),
            (_, Some(again)) => Err(Problem::new(format!("`{key}` is given twice"))
                .hint("remove one of them")
                .at(again.span())),
            (None, None) => Err(self.missing(key)),
        }
    }

    fn missing(&self, key: &str) -> Problem {
        let strangers = self
            .members
            .iter()
            .map(|(name, _)| name.as_str())
            .filter(|name| Field::find(name).is_none());
        let hint = match words::closest(key, strangers) {
            Some(slip) => format!("did you mean `{key}` where it says `{slip}`?"),
            None => format!("add `{key}` here"),
        };
        Problem::new(format!("`{key}` is missing")).hint(hint).at(self.whole.span())
    }
}

/// An object's members, repeated keys included: a map would drop one silently.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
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
