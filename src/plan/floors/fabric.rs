//! This module has what a whole house adds to a floor plan: furniture, stairs, roofs, and the details of
//! its openings.
//!
//! Older files may use these keys for something else, so they stay among a plan's other keys, and are read
//! only when the plan is drawn.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::parts::Ring;
use crate::base::words;

/// These are the keys that a house adds to its plan.
#[derive(Debug, Serialize)]
pub struct Fabric {
    pub furniture: Vec<Furniture>,
    pub stairs: Vec<Stair>,
    pub roofs: Vec<Roof>,
}

impl Fabric {
    /// Returns what can be read of a plan's keys, and a clause on each key that is passed over.
    pub fn read(keys: &Map<String, Value>) -> (Self, Vec<String>) {
        let mut faults = Vec::new();
        let fabric = Self {
            furniture: list(keys, "furniture", &mut faults),
            stairs: list(keys, "stairs", &mut faults),
            roofs: list(keys, "roofs", &mut faults),
        };
        (fabric, faults)
    }
}

fn list<T: DeserializeOwned>(
    keys: &Map<String, Value>,
    key: &str,
    faults: &mut Vec<String>,
) -> Vec<T> {
    let items = keys.get(key).and_then(Value::as_array).into_iter().flatten().enumerate();
    let read = |(index, item)| {
        T::deserialize(item).map_err(|cause: serde_json::Error| {
            faults.push(format!(
                "`{key}[{index}]` cannot be read ({})",
                words::clipped(&cause.to_string())
            ));
        })
    };
    items.map(read).collect::<Result<_, ()>>().unwrap_or_default()
}

/// A piece of furniture has its back along the first edge of its polygon.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Furniture {
    pub kind: String,
    pub room: usize,
    pub polygon: Ring,
    #[serde(default)]
    pub height: Option<f64>,
}

/// A stair rises from a storey to the next in equal steps. A landing is one of its treads.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Stair {
    pub storey: i16,
    pub treads: Vec<Ring>,
}

/// A roof is one plane.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Roof {
    /// These are the corners of its underside, eaves included, each with its height.
    pub polygon: Vec<[f64; 3]>,
    /// This is the floor that it covers.
    pub over: Ring,
}

/// These are the keys that a house adds to a door or a feature.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Detail {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub storey: Option<i16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hinge: Option<[f64; 2]>,
    /// This is the room that a door swings into.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub into: Option<usize>,
    /// These two are heights above the storey's floor. A chimney's head is its top.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sill: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head: Option<f64>,
    /// This is the outline of a chimney.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub polygon: Option<Ring>,
}

/// Reads some of the other keys. If they mean something else, it is as if they were not there.
pub fn from_keys<T: DeserializeOwned + Default>(keys: &Map<String, Value>) -> T {
    T::deserialize(keys).unwrap_or_default()
}

pub fn to_keys(value: &impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(value) {
        Ok(Value::Object(keys)) => keys,
        _ => unreachable!("a struct of plain values is an object"),
    }
}
