//! This module makes a floor plan of each building in an IFC model.
//!
//! The [`model`] gives the entities and their meshes, and a [`solid`] is what a mesh comes to in plan. The
//! [`spaces`] become rooms, and [`openings`] and [`stairs`] join them. Space boundaries and stored
//! areas are never read, as programs leave them out or get them wrong.

mod model;
mod openings;
mod solid;
mod spaces;
mod stairs;

use std::collections::BTreeMap;
use std::path::Path;

use geo::LinesIter;

use super::check::too_many_rooms;
use super::geometry::length;
use super::parts::{FloorPlan, MOST_ROOMS};
use crate::base::{Problem, Proceed, Progress, Result, disk, panic, words};
use crate::plan::length::Unit;
use model::{Id, Kind, Model};
use openings::Openings;
use spaces::Space;

const MOST_BYTES: u64 = 500_000_000;
pub const HOW_TO_EXPORT: &str = "place rooms (Revit) or zones (ArchiCAD), and export them as IfcSpace: \
    in Revit, export a 3D view with “Export rooms, areas and spaces in 3D views”, and in ArchiCAD, include zones in the model filter";

pub fn no_spaces(path: &Path) -> Problem {
    Problem::new(format!(
        "{} has no spaces with a shape, so it has no rooms to check",
        path.display()
    ))
    .hint(HOW_TO_EXPORT)
}

/// A model without spaces gives no plan. Each remark is to follow the file's name.
pub fn read(
    path: &Path,
    remarks: &mut Vec<String>,
    proceed: Proceed<'_>,
) -> Result<Vec<FloorPlan>> {
    disk::size_within(path, MOST_BYTES)?;
    let bytes =
        disk::read_at_most(path, MOST_BYTES).map_err(|cause| disk::cannot_read(path, &cause))?;
    let stem = path.file_stem().unwrap_or_default().display().to_string();
    let progress = Progress { doing: "Reading the model", done: 0, total: 1 };
    let plans = panic::expected(|| {
        buildings(&mut Model::new(&bytes, &|| Ok(proceed(progress)?))?, &stem, remarks)
    });
    proceed(progress)?;
    plans.unwrap_or_else(|cause| Err(model::damaged(cause))).map_err(|mut problem| {
        problem.message = format!("{} cannot be read: {}", path.display(), problem.message);
        problem.into()
    })
}

fn buildings(
    model: &mut Model<'_>,
    stem: &str,
    remarks: &mut Vec<String>,
) -> Result<Vec<FloorPlan>, Problem> {
    let mut buildings: BTreeMap<Option<Id>, Vec<Id>> = BTreeMap::new();
    for space in model.all(Kind::Space) {
        buildings.entry(model.holder(space, Kind::Building)).or_default().push(space);
    }
    if let Some(spaces) = buildings.values().find(|spaces| spaces.len() > MOST_ROOMS) {
        return Err(too_many_rooms(spaces.len()));
    } else if buildings.is_empty() {
        return Ok(Vec::new());
    }
    let (has_several, mut plans) = (buildings.len() > 1, Vec::new());
    let (mut openings, flights) = (Openings::new(model, remarks)?, stairs::all(model)?);
    for (place, (building, ids)) in (1..).zip(buildings) {
        let (spaces, levels) = spaces::read(model, &ids, remarks)?;
        if spaces.is_empty() {
            continue;
        }
        let name = building.map(|id| model.text(id, model::NAME)).transpose()?.flatten();
        let id = if has_several {
            format!("{stem}: {}", name.unwrap_or(place.to_string()))
        } else {
            stem.to_owned()
        };
        let mut doors = openings.doors(&spaces, model)?;
        doors.extend(stairs::doors(&flights, &spaces));
        let plan = FloorPlan {
            id: id.into(),
            unit: Unit::Metres,
            angle: angle(&spaces),
            net: true,
            levels,
            features: openings.windows(&spaces),
            rooms: spaces.into_iter().map(|space| space.room).collect(),
            doors,
            ..FloorPlan::default()
        };
        plans.push(plan.check().map(|()| plan)?);
    }
    let stray = openings.stray_doors();
    remarks.extend((stray > 0 && !plans.is_empty()).then(|| {
        format!(
            "has {} inside one space or away from them all, left out of the plan",
            words::counted(stray, "door")
        )
    }));
    Ok(plans)
}

/// Returns the turn, of at most 45 degrees, that lays most of the walls along x and y. A room's
/// width would otherwise depend on where north is.
fn angle(spaces: &[Space]) -> f64 {
    let mut lengths: BTreeMap<i64, (f64, f64)> = BTreeMap::new();
    for edge in spaces.iter().flat_map(|space| space.outline.lines_iter()) {
        let degrees = (edge.dy().atan2(edge.dx()).to_degrees() + 44.5).rem_euclid(90.0) - 44.5;
        let (total, weighted) = lengths.entry(degrees.round() as i64).or_default();
        (*total, *weighted) = (*total + length(edge), *weighted + length(edge) * degrees);
    }
    let commonest = lengths.into_values().max_by(|a, b| a.0.total_cmp(&b.0));
    commonest.map_or(0.0, |(total, weighted)| (weighted / total * 100.0).round() / 100.0 + 0.0)
}
