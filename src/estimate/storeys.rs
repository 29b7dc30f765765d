//! This module estimates upper storeys. No grammar speaks of them, so each takes the walls of the
//! one below.

use serde::Deserialize;

use super::building::{Building, Feature};
use super::fit::{Freedom, Site};
use super::footprint::Footprint;
use super::outline::Outline;
use super::{Estimate, value};
use crate::base::Problem;
use crate::layout::Layout;
use crate::layout::grammar::Grammar;

const KEY: &str = "upper_storeys";
const MOST_STOREYS: usize = 20;
/// A room goes on up if this share of it is under the next storey.
const COVERED: f64 = 0.4;
const ASSUMED: &str = "Its inner walls, doors and stair stand over those below, and the names of its rooms are only the usual ones.";

/// This is an upper storey as it is seen from outside.
#[derive(Deserialize)]
struct Storey {
    footprint: Vec<[f64; 2]>,
    #[serde(default)]
    features: Vec<Feature>,
}

/// A storey that cannot be estimated is said to be so, and so are those above it.
pub fn raise(
    estimates: &mut [Estimate],
    building: &Building,
    grammar: &Grammar,
) -> Result<(), Problem> {
    let storeys: Vec<Storey> = building.list(KEY)?;
    if storeys.len() > MOST_STOREYS {
        return Err(Problem::new(format!("a building has at most {MOST_STOREYS} upper storeys")));
    }
    let outline = |(number, storey): (usize, &Storey)| {
        Outline::of_storey(building, &storey.footprint, &storey.features)
            .map_err(|error| Problem::new(format!("on storey {number}, {}", error.message)))
    };
    let outlines: Vec<Outline> = (2..).zip(&storeys).map(outline).collect::<Result<_, _>>()?;
    for estimate in estimates {
        for (number, outline) in (2..).zip(&outlines) {
            let below = estimate.upper.last().unwrap_or(estimate);
            let local = outline.within(estimate.frame);
            let footprint = Footprint::of(&local, value(grammar, "wall")?)?;
            let Some(layout) = above(&below.layout, &Site::new(local, footprint), grammar) else {
                let remark = format!(
                    "From storey {number} up there is no estimate, as the walls below do not fit it."
                );
                estimate.layout.assumed.push(remark);
                break;
            };
            estimate.upper.push(Estimate::new(layout, outline, estimate.frame));
        }
    }
    Ok(())
}

fn above(below: &Layout, site: &Site, grammar: &Grammar) -> Option<Layout> {
    let mut raised = below.clone();
    raised.rooms.retain(|room| site.footprint.share_of(&room.rect) > COVERED);
    raised.rooms.first()?;
    for room in &mut raised.rooms {
        let parts =
            site.footprint.shell.blocks.iter().filter_map(|cell| cell.intersection(&room.rect));
        room.rect = parts.reduce(|all, part| all.union(&part))?;
        room.label = grammar.above.get(&room.label).unwrap_or(&room.label).clone();
    }
    let mut layout = site.fit(&raised, Freedom::Stacking)?.layout;
    layout.assumed.insert(0, ASSUMED.to_owned());
    Some(layout)
}
