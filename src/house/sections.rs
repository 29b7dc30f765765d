//! This module generates the sections of a space, for zones of given depths.

use super::tiles::Sizes;
use crate::plan::section::{ROOF_THICKNESS, Section, Zone};
use crate::plan::{Choice, Feature, Measure};
use crate::rule::Space;

/// The main eaves stay this far, in feet, above a roof that leans against their wall.
const CLEARANCE: f64 = 0.6;
/// The lowest ceiling under a lean-to is this much above the least allowed, to leave a lintel over its doors.
const LINTEL: f64 = 0.5;

/// The depths are in feet.
pub fn all(space: &Space, depths: [f64; 3], sizes: &Sizes) -> Vec<Section> {
    let numbers =
        |measure| Vec::from_iter(space.lengths(measure).into_iter().map(|number| number.to_f64()));
    let pitches = |roof| if roof == Choice::FLAT { vec![0.0] } else { numbers(Measure::PITCH) };
    let roofs = space
        .choices(Feature::ROOF)
        .into_iter()
        .flat_map(|roof| pitches(roof).into_iter().map(move |pitch| (roof, pitch)));
    let roofs = Vec::from_iter(roofs);
    let zones = |depth: f64| {
        roofs.iter().map(move |&(roof, pitch)| Zone {
            depth,
            floors: 1.0,
            roof,
            pitch,
            eaves: sizes.ceiling + LINTEL,
        })
    };
    let mut all = Vec::new();
    for (floors, main) in numbers(Measure::FLOORS)
        .into_iter()
        .flat_map(|floors| zones(depths[1]).map(move |main| (floors, main)))
    {
        for (machine, bay) in
            zones(depths[0]).flat_map(|machine| zones(depths[2]).map(move |bay| (machine, bay)))
        {
            let wall = match floors {
                ..=1.0 => sizes.ceiling + 1.0,
                ..2.0 => sizes.storey + sizes.knee,
                _ => sizes.storey + sizes.ceiling + 1.0,
            };
            let above = |lean_to: &Zone, out: f64| {
                lean_to.height(0.0) + ROOF_THICKNESS + CLEARANCE - (main.height(out) - main.eaves)
            };
            let eaves = wall.max(above(&machine, 0.0)).max(above(&bay, main.depth));
            all.push(Section([machine, Zone { floors, eaves, ..main }, bay]));
        }
    }
    all
}

/// Returns how many sections a space has for one set of depths.
pub fn count(space: &Space) -> usize {
    let pitches = |roof| if roof == Choice::FLAT { 1 } else { space.lengths(Measure::PITCH).len() };
    space.lengths(Measure::FLOORS).len()
        * space.choices(Feature::ROOF).into_iter().map(pitches).sum::<usize>().pow(3)
}

/// Returns the ridge that a double-height tray needs.
pub fn two_storeys(sizes: &Sizes) -> f64 {
    sizes.storey + sizes.ceiling
}
