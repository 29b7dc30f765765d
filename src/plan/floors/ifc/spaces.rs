//! This module turns the spaces of one building into rooms, and numbers their storeys.

use geo::orient::Direction;
use geo::{Area, Coord, LineString, MultiPolygon, Orient, Polygon, Simplify};

use super::model::{ELEVATION, GLOBAL_ID, Id, Kind, LONG_NAME, Model, NAME, REPRESENTATION};
use super::solid::{rounded, rounded_point};
use crate::base::{Problem, words};
use crate::layout::Rect;
use crate::plan::floors::geometry::{bounds, distance_within};
use crate::plan::floors::parts::{Level, Ring, Room};

/// These are in metres. A corner that is nearer to a straight wall is none.
const STRAIGHT: f64 = 0.0005;
const SMALLEST_AREA: f64 = 0.01;
/// A space that is only an outline is taken to be this high.
const USUAL_HEIGHT: f64 = 2.4;
/// Floors that differ by less are one storey.
const SMALLEST_RISE: f64 = 0.3;

/// A space is a room, with where it is in the model.
pub struct Space {
    pub room: Room,
    pub outline: Polygon,
    pub bounds: Rect,
    pub floor: f64,
    pub ceiling: f64,
}

impl Space {
    pub fn distance_within(&self, at: Coord, reach: f64) -> Option<f64> {
        distance_within(&self.outline, &self.bounds, at, reach)
    }
}

/// This is the storey that holds a space.
struct Storey {
    name: String,
    /// This is in the world, and the next is above the building's own zero.
    height: f64,
    elevation: f64,
}

/// The rooms come storey by storey, and by their numbers.
pub fn read(
    model: &mut Model<'_>,
    ids: &[Id],
    remarks: &mut Vec<String>,
) -> Result<(Vec<Space>, Vec<Level>), Problem> {
    let (mut found, mut shapeless, mut scattered) = (Vec::new(), Vec::new(), Vec::new());
    for &id in ids {
        let number = model.text(id, NAME)?;
        let name = model.text(id, LONG_NAME)?.or(number.clone()).unwrap_or_default();
        let title = words::clipped(
            format!(
                "{} {name}",
                number.as_ref().filter(|it| **it != name).unwrap_or(&format!("#{id}"))
            )
            .trim(),
        );
        let (parts, floor, ceiling) = shape(model, id)?;
        let largest = parts.iter().max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
        let Some(largest) = largest.filter(|part| part.unsigned_area() >= SMALLEST_AREA) else {
            shapeless.push(title);
            continue;
        };
        scattered.extend((largest.unsigned_area() < 0.99 * parts.unsigned_area()).then_some(title));
        let is_real = |ring: &&LineString| {
            Polygon::new((*ring).clone(), Vec::new()).unsigned_area() >= SMALLEST_AREA
        };
        let room = Room {
            name,
            number: number.into(),
            guid: model.text(id, GLOBAL_ID)?,
            polygon: corners(largest.exterior()),
            holes: largest
                .interiors()
                .iter()
                .filter(is_real)
                .map(corners)
                .filter(|ring| ring.len() > 2)
                .collect(),
            ..Room::default()
        };
        let outline = room.outline(Coord::from);
        found.push((
            storey(model, id, floor)?,
            Space { bounds: bounds(&outline), room, outline, floor, ceiling },
        ));
    }
    for (titles, fault) in [
        (shapeless, "without a shape, left out"),
        (scattered, "in several pieces, of which only the largest counts"),
    ] {
        let count = words::counted(titles.len(), "space");
        remarks.extend(
            (!titles.is_empty())
                .then(|| format!("has {count} {fault}: {}", words::some_of(titles, 5))),
        );
    }
    let levels = number_storeys(&mut found);
    let mut spaces = Vec::from_iter(found.into_iter().map(|(_, space)| space));
    spaces.sort_by_cached_key(|space| (space.room.storey, space.room.number.to_string()));
    Ok((spaces, levels))
}

fn corners(ring: &LineString) -> Ring {
    ring.simplify(STRAIGHT).lines().map(|edge| rounded_point(edge.start)).collect()
}

/// Returns the footprint of a space, and the heights of its floor and its ceiling.
fn shape(model: &mut Model<'_>, id: Id) -> Result<(MultiPolygon, f64, f64), Problem> {
    // A mesh is made of whatever can be found, so a damaged space would come out small.
    model.check_whole(id, REPRESENTATION)?;
    let place = model.placement(id)?;
    if let Some(solid) = model.solid(id)? {
        let ceiling = if solid.top - solid.bottom < SMALLEST_RISE {
            solid.bottom + USUAL_HEIGHT
        } else {
            solid.top
        };
        return Ok((solid.footprint(), solid.bottom, ceiling));
    }
    let (scale, floor) = (model.scale, place([0.0; 3])[2]);
    let outline = |curve: Ring| {
        let corners = curve.into_iter().map(|[x, y]| place([x * scale, y * scale, 0.0]));
        Polygon::new(corners.map(|[x, y, _]| (x, y)).collect(), Vec::new())
            .orient(Direction::Default)
    };
    Ok((
        footprint_curves(model, id)?
            .into_iter()
            .max_by_key(Vec::len)
            .map(outline)
            .into_iter()
            .collect(),
        floor,
        floor + USUAL_HEIGHT,
    ))
}

/// Returns the polylines of a space that has been exported only in plan.
fn footprint_curves(model: &mut Model<'_>, id: Id) -> Result<Vec<Ring>, Problem> {
    let mut curves = Vec::new();
    for item in model.items(id, "FootPrint")? {
        let set = model.entity(item)?;
        let is_set = set.ifc_type.name().ends_with("Set");
        for curve in if is_set { set.get_refs(0).unwrap_or_default() } else { vec![item] } {
            curves.extend(polyline(model, curve)?);
        }
    }
    Ok(curves)
}

fn polyline(model: &mut Model<'_>, id: Id) -> Result<Option<Ring>, Problem> {
    let curve = model.entity(id)?;
    let point = |numbers: &[ifc_lite_core::AttributeValue]| {
        Some([numbers.first()?.as_float()?, numbers.get(1)?.as_float()?])
    };
    if let Some(points) =
        curve.get_refs(0).filter(|_| curve.ifc_type == ifc_lite_core::IfcType::IfcPolyline)
    {
        return points
            .into_iter()
            .map(|id| Ok(model.entity(id)?.get_list(0).and_then(point)))
            .collect();
    }
    let Some(list) =
        curve.get_ref(0).filter(|_| curve.ifc_type == ifc_lite_core::IfcType::IfcIndexedPolyCurve)
    else {
        return Ok(None);
    };
    Ok(model
        .entity(list)?
        .get_list(0)
        .and_then(|points| points.iter().map(|at| point(at.as_list()?)).collect()))
}

/// A space that no storey holds makes one at its own floor.
fn storey(model: &mut Model<'_>, space: Id, floor: f64) -> Result<Storey, Problem> {
    let Some(id) = model.holder(space, Kind::Storey) else {
        return Ok(Storey { name: String::new(), height: floor, elevation: floor });
    };
    let (placed, stated) =
        (model.placement(id)?([0.0; 3])[2], model.entity(id)?.get_float(ELEVATION));
    let elevation = stated.map_or(placed, |elevation| elevation * model.scale);
    Ok(Storey { name: model.text(id, NAME)?.unwrap_or_default(), height: placed, elevation })
}

/// The ground floor is the storey that is nearest to the building's zero.
fn number_storeys(spaces: &mut [(Storey, Space)]) -> Vec<Level> {
    // Some programs place every storey at 0, and lift what is in it.
    if spaces.iter().all(|(storey, _)| storey.height == 0.0) {
        spaces.iter_mut().for_each(|(storey, space)| storey.height = space.floor);
    }
    if spaces.iter().all(|(storey, _)| storey.elevation == 0.0) {
        spaces.iter_mut().for_each(|(storey, _)| storey.elevation = storey.height);
    }
    spaces.sort_by(|a, b| a.0.elevation.total_cmp(&b.0.elevation));
    let mut storeys =
        Vec::from_iter(spaces.chunk_by_mut(|a, b| b.0.elevation - a.0.elevation < SMALLEST_RISE));
    let from_zero = |storey: usize| storeys[storey][0].0.elevation.abs();
    let ground =
        (0..storeys.len()).min_by(|&a, &b| from_zero(a).total_cmp(&from_zero(b))).unwrap_or(0);
    let level = |(storey, spaces): (i16, &mut &mut [(Storey, Space)])| {
        spaces.iter_mut().for_each(|(_, space)| space.room.storey = storey);
        Level { storey, name: spaces[0].0.name.clone(), elevation: rounded(spaces[0].0.height) }
    };
    (-(ground as i16)..).zip(&mut storeys).map(level).collect()
}
