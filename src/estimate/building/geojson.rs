//! Outlines in longitude and latitude.
//!
//! They are taken from plain JSON, one at a time, so that a faulty feature spoils no other.

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Building, Entry};
use crate::plan::Unit;

/// Of the WGS 84 ellipsoid.
const RADIUS_IN_FEET: f64 = 6_378_137.0 / Unit::Metres.of_feet(1.0);
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// `None` if it is not GeoJSON.
pub fn features(value: &Value) -> Option<&[Value]> {
    match value["type"].as_str()? {
        "FeatureCollection" => value["features"].as_array().map(Vec::as_slice),
        "Feature" | "Polygon" | "MultiPolygon" => Some(std::slice::from_ref(value)),
        _ => None,
    }
}

pub fn entry(feature: &Value) -> Entry {
    let ids = [&feature["id"], &feature["properties"]["id"], &feature["properties"]["name"]];
    let id = ids.into_iter().find(|id| !id.is_null()).cloned().unwrap_or_default();
    match outline(feature.get("geometry").unwrap_or(feature)) {
        Ok(footprint) => Entry::Sound(Building { id, footprint, ..Building::default() }),
        Err(cause) => Entry::Faulty(json!({"id": id, "geojson": feature}), cause.to_owned()),
    }
}

/// In feet east and north of its first corner.
fn outline(geometry: &Value) -> Result<Vec<[f64; 2]>, &'static str> {
    let rings = match (geometry["type"].as_str(), &geometry["coordinates"]) {
        (Some("Polygon"), rings) => rings,
        (Some("MultiPolygon"), Value::Array(parts)) if parts.len() == 1 => &parts[0],
        (Some("MultiPolygon"), _) => return Err("the outline is in several parts"),
        _ => return Err("its geometry is not a polygon"),
    };
    let rings = Vec::<Vec<Vec<f64>>>::deserialize(rings)
        .map_err(|_| "its coordinates are not lists of numbers")?;
    let [ring] = &*rings else { return Err("the outline has a courtyard, or no ring at all") };
    let position = |corner: &Vec<f64>| match **corner {
        [longitude @ -180.0..=180.0, latitude @ -90.0..=90.0, ..] => Ok([longitude, latitude]),
        _ => Err("its coordinates are not longitude and latitude"),
    };
    let mut corners: Vec<[f64; 2]> = ring.iter().map(position).collect::<Result<_, _>>()?;
    let first = *corners.first().ok_or("the outline has no corners")?;
    corners.pop_if(|last| *last == first);

    let latitudes = || corners.iter().map(|corner| corner[1]);
    let middle = latitudes().fold(90.0, f64::min).midpoint(latitudes().fold(-90.0, f64::max));
    let (sine, cosine) = middle.to_radians().sin_cos();
    let flattening = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    let across = RADIUS_IN_FEET / flattening.sqrt();
    let radii = [across * cosine, across * (1.0 - ECCENTRICITY_SQUARED) / flattening];
    Ok(corners
        .iter()
        .map(|corner| [0, 1].map(|axis| (corner[axis] - first[axis]).to_radians() * radii[axis]))
        .collect())
}
