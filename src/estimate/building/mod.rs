//! This module describes buildings as they are seen from outside, and their files.

mod file;
mod keys;
mod map;

use std::collections::{BTreeMap, BTreeSet};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::base::json::is_default;
use crate::base::{Problem, Result, json};
use crate::plan::Unit;
pub use crate::plan::floors::{Feature, FeatureKind};
pub use file::{Buildings, ENDINGS, are_in, are_plainly_in, parse, read};
pub use map::Crs;

/// A building is an outline with what is known of its outside. Keys that it does not know are kept,
/// so that saving loses nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Building {
    #[serde(default, skip_serializing_if = "Value::is_null")]
    pub id: Value,
    #[serde(default)]
    pub unit: Unit,
    pub footprint: Vec<[f64; 2]>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<Feature>,
    #[serde(default, rename = "adjust", skip_serializing_if = "is_default")]
    pub adjustments: Adjustments,
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// The adjustments say how one building departs from the usual.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Adjustments {
    /// One that is built in. The rest holds for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub style: Option<String>,
    pub off: BTreeSet<u32>,
    pub values: BTreeMap<String, f64>,
    /// The text of rules, in place of those that its outside gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub constraints: Option<String>,
}

/// An entry is one item of a file.
#[derive(Debug, Clone, PartialEq)]
pub enum Entry {
    Sound(Building),
    /// As it was written, with what is wrong.
    Faulty(Value, String),
}

impl Building {
    /// A list that only some estimates need, so that a fault in it spoils no other.
    pub fn list<T: DeserializeOwned>(&self, key: &str) -> Result<Vec<T>, Problem> {
        let unreadable = |cause| Problem::new(format!("its `{key}` cannot be read: {cause}"));
        self.other.get(key).map_or(Ok(Vec::new()), |list| json::read(key, list).map_err(unreadable))
    }
}

impl Entry {
    fn of(value: Value) -> Self {
        match json::read("", &value) {
            Ok(building) => Self::Sound(building),
            Err(cause) => Self::Faulty(value, format!("this is not a building: {cause}")),
        }
    }

    /// Without an id, it has its place in the file, counted from 1.
    pub fn id(&self, index: usize) -> String {
        let id = match self {
            Self::Sound(building) => &building.id,
            Self::Faulty(value, _) => &value["id"],
        };
        match id {
            Value::Null => (index + 1).to_string(),
            Value::String(id) => id.clone(),
            other => other.to_string(),
        }
    }

    pub fn building(&self) -> Result<&Building, Problem> {
        match self {
            Self::Sound(building) => Ok(building),
            Self::Faulty(_, cause) => Err(Problem::new(cause)),
        }
    }
}

/// An array, with a building on each line.
pub fn print<'a>(entries: impl Iterator<Item = &'a Entry>) -> String {
    let line = |entry: &Entry| match entry {
        Entry::Sound(building) => serde_json::to_string(building).expect("its keys are strings"),
        Entry::Faulty(value, _) => value.to_string(),
    };
    format!("[\n{}\n]\n", Vec::from_iter(entries.map(line)).join(",\n"))
}
