//! This module says what a space can be used for, and what each use asks of it.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::layout::Rect;
use crate::layout::tolerance::{EQUAL, JAMB};

/// A room that is more than this many times as long as it is wide is awkward.
const SLENDER: f64 = 1.7;
/// These say what it costs to be too slender by a whole width, and too large or small by a factor of e.
const SLENDERNESS_COST: f64 = 2.0;
const SIZE_COST: f64 = 5.0;

/// A use is what a space is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Use {
    Living,
    Dining,
    Kitchen,
    Pantry,
    Bedroom,
    Bath,
    Laundry,
    Entry,
    Hall,
    Passage,
    Stair,
    Closet,
    Study,
    Other,
    /// This is no room, but the part of one that has cabinets.
    Bay,
}

/// These are the needs of one use.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Needs {
    pub name: Option<String>,
    pub least: f64,
    pub across: f64,
    pub area: [f64; 2],
    pub worth: Vec<f64>,
    #[serde(default)]
    pub window: bool,
    /// Whether it may stand in the machine zone.
    #[serde(default)]
    pub machine: bool,
    /// This is the kind of furniture without which it is no such room.
    #[serde(rename = "needs")]
    pub piece: Option<String>,
    #[serde(default = "usual_door")]
    pub door: f64,
    /// An opening without a leaf is at most this wide.
    pub opening: Option<f64>,
    #[serde(default)]
    pub open_to: Vec<Use>,
    pub off: Hosts,
}

/// These are the uses that a room may open off, each with what that costs.
#[derive(Debug, Clone, Deserialize)]
#[serde(from = "BTreeMap<Use, f64>")]
pub struct Hosts([Option<f64>; Use::ALL.len()]);

impl From<BTreeMap<Use, f64>> for Hosts {
    fn from(costs: BTreeMap<Use, f64>) -> Self {
        Self(Use::ALL.map(|host| costs.get(&host).copied()))
    }
}

impl Hosts {
    pub fn cost(&self, host: Use) -> Option<f64> {
        self.0[host as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = (Use, f64)> {
        Use::ALL.into_iter().filter_map(|host| Some((host, self.cost(host)?)))
    }
}

fn usual_door() -> f64 {
    2.67
}

impl Use {
    pub const ALL: [Self; 14] = [
        Self::Living,
        Self::Dining,
        Self::Kitchen,
        Self::Pantry,
        Self::Bedroom,
        Self::Bath,
        Self::Laundry,
        Self::Entry,
        Self::Hall,
        Self::Passage,
        Self::Stair,
        Self::Closet,
        Self::Study,
        Self::Other,
    ];

    pub fn word(self) -> &'static str {
        [
            "living", "dining", "kitchen", "pantry", "bedroom", "bath", "laundry", "entry", "hall",
            "passage", "stair", "closet", "study", "other", "bay",
        ][self as usize]
    }

    pub fn is_circulation(self) -> bool {
        matches!(self, Self::Entry | Self::Hall | Self::Passage | Self::Stair)
    }

    pub fn is_great_room(self) -> bool {
        matches!(self, Self::Living | Self::Dining)
    }
}

impl Needs {
    /// Returns what the room adds to a house that has so many of its use already.
    pub fn worth(&self, earlier: usize) -> f64 {
        self.worth[earlier.min(self.worth.len() - 1)]
    }

    /// Returns how badly a room of this main part and area suits the use, or nothing if it cannot have it.
    pub fn misfit(&self, purpose: Use, main: &Rect, area: f64) -> Option<f64> {
        let (short, long) = (main.width().min(main.height()), main.width().max(main.height()));
        if short < self.across - EQUAL || area < self.least - EQUAL {
            return None;
        }
        let slenderness =
            if purpose.is_circulation() { 0.0 } else { (long / short - SLENDER).max(0.0) };
        let ratio = (self.area[0] / area).max(area / self.area[1]);
        // This is near the logarithm, and the same on every machine.
        let size = 2.0 * (ratio - 1.0).max(0.0) / (ratio + 1.0);
        Some(SIZE_COST * size + SLENDERNESS_COST * slenderness)
    }

    /// Returns what it costs to enter from a room with which it shares so much wall, if it may.
    pub fn access(&self, host: Use, shared: f64) -> Option<f64> {
        self.off.cost(host).filter(|_| shared >= self.door + 2.0 * JAMB - EQUAL)
    }
}
