//! This module reads outlines from a map: GeoJSON, Esri JSON and shapefiles.
//!
//! All become a [`Layer`] of plain JSON features, so that a faulty feature spoils no other.

mod axes;
mod crs;
mod geometry;
mod shapefile;

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::{Building, Entry};
use crate::base::{Problem, words};
pub use crs::Crs;
use geometry::Ring;
pub use shapefile::{is_shapefile, read_shapefiles};

/// The properties that may name a building, the likeliest first.
const IDS: &str = "id objectid buildingid bldgid bldid bin osmid fid ogcfid oid objectid1 gid name \
    uid uuid globalid address";

/// A shape holds the rings of one feature, or says why it has none.
type Shape = Result<Vec<Ring>, String>;

/// A layer holds the features of a map, and the system that they are in.
pub struct Layer {
    features: Vec<Value>,
    /// What the file says of its coordinates: a name, a code or a definition.
    crs: Option<String>,
}

/// Whatever the capitals of its key.
fn member<'a>(object: &'a Value, key: &str) -> &'a Value {
    let any_case = || {
        object
            .as_object()?
            .iter()
            .find(|member| member.0.eq_ignore_ascii_case(key))
            .map(|member| member.1)
    };
    object.get(key).or_else(any_case).unwrap_or(&Value::Null)
}

fn is_id(name: &str) -> bool {
    IDS.split(' ').any(|id| id == crate::plan::spelling::key(name))
}

fn properties(feature: &Value) -> &Value {
    Some(member(feature, "properties"))
        .filter(|it| !it.is_null())
        .unwrap_or(member(feature, "attributes"))
}

impl Layer {
    /// Gives the value back if it is not from a map.
    pub fn of(mut value: Value, remarks: &mut Vec<String>) -> Result<Self, Value> {
        let kind = member(&value, "type").as_str().unwrap_or_default().to_lowercase();
        let has = |key: &str| !member(&value, key).is_null();
        let is_esri_set = has("geometryType")
            || has("spatialReference")
            || !member(&member(&value, "features")[0], "geometry").is_null();
        let is_set =
            member(&value, "features").is_array() && (kind == "featurecollection" || is_esri_set);
        let is_single = kind == "feature"
            || ["geometry", "geometries", "coordinates", "rings"].into_iter().any(has);
        if !is_set && !is_single || has("footprint") && kind != "feature" {
            return Err(value);
        }
        if [&value, properties(&value)]
            .iter()
            .any(|object| member(object, "exceededTransferLimit") == true)
        {
            remarks.push(
                "holds only the first buildings, as its server stopped at its limit".to_owned(),
            );
        }
        let first = if is_set { &member(&value, "features")[0] } else { &value };
        let crs = [&value, first, member(first, "geometry")].into_iter().find_map(stated_crs);
        let items = value.as_object_mut().into_iter().flatten().filter(|_| is_set);
        let listed = items
            .filter(|member| member.0.eq_ignore_ascii_case("features"))
            .find_map(|member| member.1.as_array_mut());
        Ok(Self { features: listed.map(std::mem::take).unwrap_or_else(|| vec![value]), crs })
    }

    /// The features of a sequence come one by one, and are judged together.
    pub fn add_to(self, layers: &mut Vec<Self>) {
        match layers.last_mut().filter(|last| last.crs == self.crs) {
            Some(last) => last.features.extend(self.features),
            None => layers.push(self),
        }
    }

    pub fn entries(
        self,
        chosen: Option<&Crs>,
        remarks: &mut Vec<String>,
    ) -> Result<Vec<Entry>, Problem> {
        let stated =
            self.crs.as_deref().filter(|_| chosen.is_none()).map(Crs::named).transpose()?;
        let crs = chosen.or(stated.as_ref()).unwrap_or(&Crs::Degrees);
        let mut shapes: Vec<Shape> = self.features.iter().map(geometry::rings).collect();
        if matches!(crs, Crs::Degrees) {
            axes::put_in_order(&mut Vec::from_iter(shapes.iter_mut().flatten().flatten()), remarks);
        }
        let ids = self.ids();
        let entry = |(index, (shape, (feature, id))): (usize, (Shape, (Value, Value)))| {
            let in_feet = shape.and_then(|rings| {
                crs.in_feet(&rings).inspect_err(|cause| {
                    remarks.push(format!("has outlines that were refused, as {cause}"))
                })
            });
            let (footprint, assumed) = match in_feet.and_then(geometry::outline) {
                Ok(outline) => outline,
                Err(cause) => return Entry::Faulty(json!({"id": id, "geojson": feature}), cause),
            };
            let entry = Entry::Sound(Building { id, footprint, ..Building::default() });
            let name = words::clipped(&entry.id(index));
            remarks.extend(assumed.iter().map(|guess| format!("gives building `{name}` {guess}")));
            entry
        };
        Ok(shapes
            .into_iter()
            .zip(self.features.into_iter().zip(ids))
            .enumerate()
            .map(entry)
            .collect())
    }

    /// A feature's own, or else its value of a property that tells all the features apart.
    fn ids(&self) -> Vec<Value> {
        let column = |name: &str| {
            let value = |feature| {
                let mut all = properties(feature).as_object()?.iter();
                let (_, value) = all.find(|member| crate::plan::spelling::key(member.0) == name)?;
                (value.is_number() || value.as_str().is_some_and(|it| !it.is_empty()))
                    .then_some(value)
            };
            let (mut seen, mut values) = (FxHashSet::default(), Vec::new());
            for value in self.features.iter().map(value) {
                value.is_none_or(|it| seen.insert(it.to_string())).then_some(())?;
                values.push(value);
            }
            (2 * seen.len() >= values.len()).then_some(values)
        };
        let column = IDS.split(' ').find_map(column).unwrap_or_default();
        let id = |(index, feature): (usize, &Value)| {
            let own =
                [&feature["id"], &feature["properties"]["id"], &feature["properties"]["name"]];
            let found = own.into_iter().find(|id| !id.is_null());
            found.or(column.get(index).copied().flatten()).cloned().unwrap_or_default()
        };
        self.features.iter().enumerate().map(id).collect()
    }
}

/// GeoJSON has had three ways to say it, and Esri JSON has its own.
fn stated_crs(object: &Value) -> Option<String> {
    let (crs, reference) = (member(object, "crs"), member(object, "spatialReference"));
    let of_crs = ["name", "code", "href"].map(|key| member(member(crs, "properties"), key));
    let of_reference = ["latestWkid", "wkid", "wkt", "wkt2"].map(|key| member(reference, key));
    let mut all = of_crs.into_iter().chain(of_reference).chain([
        crs,
        member(object, "coordRefSys"),
        reference,
    ]);
    all.find_map(|candidate| {
        candidate.as_str().map(str::to_owned).or_else(|| Some(candidate.as_u64()?.to_string()))
    })
}
