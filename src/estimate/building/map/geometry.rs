//! This module finds the one outline of a building in its feature's geometry.

use geo::{Area, Centroid, Contains, MultiPoint, Polygon};
use serde::Deserialize;
use serde_json::Value;

use super::member;

/// A ring is a closed line of points.
pub type Ring = Vec<[f64; 2]>;

/// A further part that is at most this share of the largest is an outbuilding.
const OUTBUILDING: f64 = 0.5;
/// Holes that are at most this share of the outline are light wells, and not courtyards.
const LIGHT_WELLS: f64 = 0.1;

/// All its rings, each without a repeat of its first corner. Formats differ in how they mark a
/// hole, and files get that wrong, so only a ring's place tells.
pub fn rings(feature: &Value) -> Result<Vec<Ring>, String> {
    let geometry = Some(member(feature, "geometry")).filter(|it| !it.is_null()).unwrap_or(feature);
    let (mut areas, mut lines) = (Vec::new(), Vec::new());
    collect(geometry, &mut areas, &mut lines)?;
    let is_closed = |line: &Ring| line.len() > 3 && line.first() == line.last();
    let mut rings = match (areas.is_empty(), lines.is_empty()) {
        (false, _) => areas,
        (true, true) => return Err("its geometry is not a polygon".to_owned()),
        (true, false) => lines.into_iter().filter(is_closed).collect(),
    };
    for ring in &mut rings {
        let first = *ring.first().ok_or("the outline has no corners")?;
        ring.pop_if(|last| *last == first);
    }
    Some(rings).filter(|it| !it.is_empty()).ok_or_else(|| "its line is not closed".to_owned())
}

/// JSON nests at most 128 deep, which bounds the recursion.
fn collect(geometry: &Value, areas: &mut Vec<Ring>, lines: &mut Vec<Ring>) -> Result<(), String> {
    let items = |value: &Value| Vec::from_iter(value.as_array().into_iter().flatten().map(ring));
    let all = |rings: Vec<Result<Ring, String>>| rings.into_iter().collect::<Result<Vec<_>, _>>();
    let coordinates = member(geometry, "coordinates");
    match &*member(geometry, "type").as_str().unwrap_or_default().to_lowercase() {
        "polygon" if !coordinates.is_null() => areas.extend(all(items(coordinates))?),
        "multipolygon" => areas.extend(all(coordinates
            .as_array()
            .into_iter()
            .flatten()
            .flat_map(items)
            .collect())?),
        "linestring" => lines.push(ring(coordinates)?),
        "multilinestring" => lines.extend(all(items(coordinates))?),
        "geometrycollection" => {
            let mut parts = member(geometry, "geometries").as_array().into_iter().flatten();
            parts.try_for_each(|part| collect(part, areas, lines))?;
        }
        _ if !member(geometry, "curveRings").is_null() => {
            return Err("the outline has curves".to_owned());
        }
        _ => {
            // Esri's rings run the other way round.
            let turned = |ring: Ring| ring.into_iter().rev().collect();
            areas.extend(all(items(member(geometry, "rings")))?.into_iter().map(turned));
            lines.extend(all(items(member(geometry, "paths")))?);
        }
    }
    Ok(())
}

fn ring(corners: &Value) -> Result<Ring, String> {
    let corner = |corner: &Value| {
        Some([f64::deserialize(corner.get(0)?).ok()?, f64::deserialize(corner.get(1)?).ok()?])
    };
    let ring = corners.as_array().and_then(|corners| corners.iter().map(corner).collect());
    ring.ok_or_else(|| "its coordinates are not lists of numbers".to_owned())
}

/// The largest ring, measured from its first corner, and what was left out to get it.
pub fn outline(mut rings: Vec<Ring>) -> Result<(Ring, Vec<String>), String> {
    rings.sort_by_cached_key(|ring| area(ring).to_bits());
    let largest = rings.pop().filter(|it| !it.is_empty()).ok_or("the outline has no corners")?;
    let (holes, parts): (Vec<&Ring>, Vec<&Ring>) =
        rings.iter().partition(|ring| is_inside(ring, &largest));
    let [in_holes, in_parts] =
        [&holes, &parts].map(|rings| rings.iter().map(|ring| area(ring)).sum::<f64>());
    if in_holes > LIGHT_WELLS * area(&largest) {
        return Err("the outline has a courtyard".to_owned());
    } else if parts.last().is_some_and(|part| area(part) > OUTBUILDING * area(&largest)) {
        return Err("the outline is in several parts of much the same size".to_owned());
    }
    let assumed = [
        (!holes.is_empty()).then(|| format!("holes of {in_holes:.0} sq ft, which were filled")),
        (!parts.is_empty())
            .then(|| format!("further parts of {in_parts:.0} sq ft, which were left out")),
    ];
    let moved = largest.iter().map(|corner| [0, 1].map(|axis| corner[axis] - largest[0][axis]));
    Ok((moved.collect(), assumed.into_iter().flatten().collect()))
}

pub fn edges(ring: &Ring) -> impl Iterator<Item = (&[f64; 2], &[f64; 2])> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

fn polygon(ring: &Ring) -> Polygon {
    Polygon::new(ring.clone().into(), Vec::new())
}

fn area(ring: &Ring) -> f64 {
    polygon(ring).unsigned_area()
}

/// The mean of the ring's corners decides, as a corner itself may lie on the outline.
fn is_inside(ring: &Ring, outline: &Ring) -> bool {
    let mean = MultiPoint::from(ring.clone()).centroid();
    mean.is_some_and(|mean| polygon(outline).contains(&mean))
}
