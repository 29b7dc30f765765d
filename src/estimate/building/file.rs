//! This module reads files of buildings: Planwright's own JSON, and the outlines of a map.

use std::path::Path;

use serde_json::Value;

use super::map::{self, Crs, Layer};
use super::{Entry, keys};
use crate::base::{Problem, Result, Source, disk, json, words};

/// The first three may as well hold plans.
pub const ENDINGS: [&str; 10] = [
    "json",
    "jsonl",
    "ndjson",
    "geojson",
    "geojsons",
    "geojsonl",
    "geojsonseq",
    "esrijson",
    "shp",
    "zip",
];

const MOST_REMARKS: usize = 10;
/// It stands before each item of a GeoJSON sequence.
const RECORD_SEPARATOR: char = '\u{1e}';

/// These are the items of one file, with the remarks that reading it gave.
pub struct Buildings {
    pub entries: Vec<Entry>,
    /// Whether they were taken from a map, so that they cannot be saved back.
    pub is_geographic: bool,
    /// What was assumed in reading their file.
    pub remarks: Vec<String>,
}

impl Buildings {
    /// Each remark is to follow the file's name.
    fn new(entries: Vec<Entry>, is_geographic: bool, name: &str, all: Vec<String>) -> Self {
        let (mut seen, mut remarks) = (rustc_hash::FxHashSet::default(), all);
        remarks.retain(|remark| seen.insert(remark.clone()));
        let more = remarks.drain(MOST_REMARKS.min(remarks.len())..).count();
        remarks.extend(
            (more > 0).then(|| format!("has {} like these", words::counted(more, "more place"))),
        );
        let remarks = remarks.iter().map(|remark| format!("{name} {remark}.")).collect();
        Self { entries, is_geographic, remarks }
    }
}

/// Plans come as JSON too, and are told by the key near their start.
pub fn are_in(path: &Path) -> bool {
    ENDINGS.contains(&&*disk::ending(path)) && !disk::has_key(path, &["trays"])
}

/// Unlike JSON that is too faulty to show what it holds.
pub fn are_plainly_in(path: &Path) -> bool {
    ENDINGS[3..].contains(&&*disk::ending(path))
        || are_in(path) && disk::has_key(path, &["footprint", "geometry", "coordinates"])
}

/// `crs` takes the place of whatever a map's file says of its coordinates.
pub fn read(path: &Path, crs: Option<&Crs>) -> Result<Buildings> {
    let name = path.display().to_string();
    if map::is_shapefile(path) {
        let mut remarks = Vec::new();
        let layers = map::read_shapefiles(path, &mut remarks)?;
        let entries = entries_of(layers, &name, crs, &mut remarks)?;
        return Ok(Buildings::new(entries, true, &name, remarks));
    }
    let disk::Text { text, remark } = disk::decode(path, &disk::read_bytes(path)?)?;
    let mut buildings = parse(Source::new(&name, &text), crs)?;
    buildings.remarks.splice(0..0, remark);
    Ok(buildings)
}

/// One building, an array of them, one on each line, GeoJSON or Esri JSON.
pub fn parse(source: Source<'_>, crs: Option<&Crs>) -> Result<Buildings> {
    let text = source.text.replace(RECORD_SEPARATOR, " ");
    let values = serde_json::Deserializer::from_str(&text).into_iter::<Value>();
    let values = values.collect::<Result<Vec<_>, _>>().map_err(|cause| {
        let (at, message) = json::fault(source.text, &cause);
        let problem = Problem::new(format!("this is not JSON: {message}"));
        source.blame([problem
            .hint(r#"a building looks like {"id": "a", "footprint": [[0, 0], [14, 0], ...]}"#)
            .at(at..at + 1)])
    })?;
    let items = values
        .into_iter()
        .flat_map(|item| if let Value::Array(items) = item { items } else { vec![item] });
    let (mut entries, mut remarks) = (Vec::new(), Vec::new());
    let (mut layers, mut is_geographic) = (Vec::<Layer>::new(), false);
    for item in items {
        match Layer::of(item, &mut remarks) {
            Ok(layer) => {
                layer.add_to(&mut layers);
                is_geographic = true;
            }
            Err(mut building) => {
                entries.extend(entries_of(layers.split_off(0), source.name, crs, &mut remarks)?);
                keys::mend(&mut building, &mut remarks);
                entries.push(Entry::of(building));
            }
        }
    }
    entries.extend(entries_of(layers, source.name, crs, &mut remarks)?);
    Ok(Buildings::new(entries, is_geographic, source.name, remarks))
}

fn entries_of(
    layers: Vec<Layer>,
    name: &str,
    crs: Option<&Crs>,
    remarks: &mut Vec<String>,
) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for layer in layers {
        entries.extend(layer.entries(crs, remarks).map_err(|error| error.within(name.to_owned()))?);
    }
    Ok(entries)
}
