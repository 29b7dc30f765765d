//! This module says what a floor plan is made of. It mirrors the JSON file, and keeps the keys that
//! it does not know.

use geo::orient::Direction;
use geo::{Coord, LineString, Orient, Polygon};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};

use crate::base::json::{self, is_default};
use crate::plan::length::Unit;

pub const MOST_ROOMS: usize = 1000;

/// A ring is the corners of a polygon, either way round.
pub type Ring = Vec<[f64; 2]>;

/// A floor plan is one building with all its storeys, in the coordinates of its file.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct FloorPlan {
    #[serde(default, skip_serializing_if = "Value::is_null")]
    pub id: Value,
    #[serde(default, alias = "units")]
    pub unit: Unit,
    /// Unless a door says otherwise, the front runs at this many degrees to the x axis.
    #[serde(default, skip_serializing_if = "is_default")]
    pub angle: f64,
    /// Whether rooms end at the faces of their walls. Otherwise the walls lie inside them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub net: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub footprint: Ring,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub levels: Vec<Level>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub features: Vec<Feature>,
    pub rooms: Vec<Room>,
    #[serde(default)]
    pub doors: Vec<Door>,
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// A level gives a storey its name and the height of its floor.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Level {
    pub storey: i16,
    pub name: String,
    pub elevation: f64,
}

/// A room is a named polygon on one storey.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Room {
    #[serde(default, deserialize_with = "or_default")]
    pub name: String,
    #[serde(default, rename = "use", skip_serializing_if = "Option::is_none")]
    pub purpose: Option<String>,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    pub number: Value,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    #[serde(default, alias = "story")]
    pub storey: i16,
    pub polygon: Ring,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Ring>,
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// A door is any way between two rooms, or between a room and outdoors.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Door {
    /// These are positions among the rooms, and `None` is outdoors.
    pub between: [Option<usize>; 2],
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at: Option<[f64; 2]>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stair: bool,
    /// It has no leaf.
    #[serde(default, skip_serializing_if = "is_default")]
    pub open: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub front: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// A feature is something that can be seen on a wall or a roof.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Feature {
    pub kind: FeatureKind,
    pub at: [f64; 2],
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub front: bool,

    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// The kind says what a feature is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FeatureKind {
    Door,
    Window,
    Chimney,
    Vent,
}

impl<'a> Deserialize<'a> for FeatureKind {
    fn deserialize<D: Deserializer<'a>>(text: D) -> Result<Self, D::Error> {
        use FeatureKind::{Chimney, Door, Vent, Window};
        json::choice(
            text,
            &[("door", Door), ("window", Window), ("chimney", Chimney), ("vent", Vent)],
        )
    }
}

fn or_default<'a, D: Deserializer<'a>>(text: D) -> Result<String, D::Error> {
    Option::deserialize(text).map(Option::unwrap_or_default)
}

/// Returns a name that JSON may give as text or as a number.
pub(super) fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}

impl FloorPlan {
    /// Returns the storeys that have rooms, the lowest first.
    pub fn storeys(&self) -> Vec<i16> {
        let mut storeys = Vec::from_iter(self.rooms.iter().map(|room| room.storey));
        storeys.sort_unstable();
        storeys.dedup();
        storeys
    }

    pub fn level(&self, storey: i16) -> Option<&Level> {
        self.levels.iter().find(|level| level.storey == storey)
    }

    /// Returns whether the two are one building, whatever they are called.
    pub fn is_same_building(&self, other: &Self) -> bool {
        (&self.rooms, &self.doors, &self.features, self.unit, self.angle)
            == (&other.rooms, &other.doors, &other.features, other.unit, other.angle)
    }
}

impl Room {
    /// Returns what its label is made from: its use, or else its name.
    pub fn called(&self) -> &str {
        self.purpose.as_deref().filter(|purpose| !purpose.trim().is_empty()).unwrap_or(&self.name)
    }

    /// Returns what a drawing calls it.
    pub fn title(&self) -> &str {
        [&self.name, self.called()]
            .into_iter()
            .find(|name| !name.trim().is_empty())
            .unwrap_or("room")
    }

    /// Returns its number, unless that only repeats its name.
    pub fn own_number(&self) -> Option<String> {
        text_of(&self.number).filter(|number| *number != self.name && !number.is_empty())
    }

    /// Returns its outline, anticlockwise, with each corner put in its `place`.
    pub fn outline(&self, place: impl Fn([f64; 2]) -> Coord) -> Polygon {
        let ring = |ring: &Ring| {
            LineString::from_iter(ring.iter().chain(ring.first()).map(|&at| place(at)))
        };
        Polygon::new(ring(&self.polygon), self.holes.iter().map(ring).collect())
            .orient(Direction::Default)
    }
}

impl Feature {
    /// Only a floor plan reads this key, so an outline to estimate may have anything under it.
    pub fn storey(&self) -> Option<i16> {
        let storey = self.other.get("storey").or(self.other.get("story"));
        storey.map_or(Some(0), |storey| storey.as_i64()?.try_into().ok())
    }
}

impl Door {
    /// Returns its two rooms, unless it leads outdoors.
    pub fn rooms(&self) -> Option<[usize; 2]> {
        Some([self.between[0]?, self.between[1]?])
    }
}
