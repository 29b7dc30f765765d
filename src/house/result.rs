//! This module has what comes of one plan: its house, or why it has none.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use serde_json::json;

use super::finish::{Finish, Shell};
use super::floor_plan::counted_area;
use super::space::{self, Space};
use super::tiles::Use;
use crate::base::words::counted;
use crate::plan::floors::FloorPlan;
use crate::plan::section::{Section, floors_words};
use crate::plan::{Feature, Length, Number, Plan, Unit};

/// Rooms whose walls lie within about this many feet of each other's are alike.
const LIKENESS_GRID: f64 = 4.0;

/// A design is all that was found for one plan.
#[derive(Debug, Clone)]
pub struct Design {
    /// A refusal is a clause about the plan.
    pub house: Result<House, String>,
    pub counts: Counts,
    /// These are the sections that make a form with it, the best first.
    pub sections: Vec<Section>,
}

/// These say how many choices each step keeps.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Counts {
    pub totems: usize,
    pub forms: usize,
    pub rooms: usize,
}

/// A house is a floor plan with furniture, stairs and roofs.
#[derive(Debug, Clone)]
pub struct House {
    /// This is the house as rules about rooms see it.
    pub plan: Plan,
    pub section: Section,
    /// This is the sum of what the preferences of all steps give it.
    pub score: Number,
    pub bedrooms: usize,
    pub baths: usize,
    /// This is the floor that counts, in square feet.
    pub area: f64,
    pub tiles: Vec<String>,
    /// Near duplicates have the same.
    pub likeness: u64,
}

impl House {
    pub(super) fn new(
        plan: Plan,
        shell: &Shell<'_>,
        finish: &Finish<'_>,
        section: Section,
        score: Number,
    ) -> Self {
        let spaces = &shell.draft.spaces;
        let mut tiles = Vec::from_iter(finish.tiles.iter().map(|&name| name.to_owned()));
        tiles.sort();
        tiles.dedup();
        Self {
            plan,
            section,
            score,
            bedrooms: space::count(spaces, Use::Bedroom),
            baths: space::count(spaces, Use::Bath),
            area: spaces.iter().map(|space| counted_area(shell, space)).sum(),
            tiles,
            likeness: likeness(spaces, &section),
        }
    }

    pub fn floor_plan(&self) -> &FloorPlan {
        self.plan.floor_plan().expect("a house is a floor plan")
    }

    /// Returns its floor plan with the figures that a file gives too.
    pub fn to_file(&self) -> FloorPlan {
        let mut plan = self.floor_plan().clone();
        let length = |feet: f64| Length::of(plan.unit.of_feet(feet)).to_f64();
        let zones = self.section.0.iter().zip(Feature::KIND.choices()).map(|(zone, kind)| {
            json!({"kind": kind.word(), "depth": length(zone.depth), "floors": zone.floors, "roof": zone.roof.word(), "pitch": zone.pitch, "ridge": length(zone.ridge())})
        });
        let figures = [
            ("section", json!(Vec::from_iter(zones))),
            ("score", json!(self.score.to_f64())),
            ("floors", json!(self.section.main().floors)),
            ("bedrooms", json!(self.bedrooms)),
            ("baths", json!(self.baths)),
            ("area", json!(length(plan.unit.of_feet(self.area)))),
            ("tiles", json!(self.tiles)),
        ];
        plan.other.extend(figures.map(|(key, value)| (key.to_owned(), value)));
        plan
    }

    pub fn area_words(&self) -> String {
        let unit = self.floor_plan().unit;
        unit.area((self.area * unit.per(Unit::Feet).powi(2)) as f32)
    }

    /// Returns `2 bedrooms, 1 bath · 1½ floors · 1,256 sq ft`.
    pub fn summary(&self) -> String {
        let (bedrooms, baths) = (counted(self.bedrooms, "bedroom"), counted(self.baths, "bath"));
        format!(
            "{bedrooms}, {baths} · {} · {}",
            floors_words(self.section.main().floors),
            self.area_words()
        )
    }
}

/// Houses are near duplicates if they have the same floors, and their main rooms are in the same places.
/// A mirror image is one too, as every row has its public end on the left.
fn likeness(spaces: &[Space], section: &Section) -> u64 {
    let is_main = |space: &&Space| {
        matches!(
            space.purpose,
            Use::Living
                | Use::Dining
                | Use::Kitchen
                | Use::Bedroom
                | Use::Study
                | Use::Bath
                | Use::Stair
        )
    };
    let coarse = |feet: f64| (feet / LIKENESS_GRID + 0.25).round() as i32;
    let place = |space: &Space| {
        (
            space.storey,
            space.purpose,
            coarse(space.main().center().x),
            coarse(space.main().center().y),
            space.parts.len() > 1,
        )
    };
    let mut rooms = Vec::from_iter(spaces.iter().filter(is_main).map(place));
    rooms.sort_unstable();
    FxBuildHasher.hash_one((rooms, section.main().floors.to_bits(), coarse(section.main().depth)))
}
