//! This module reads the keys of a building as people spell them. None is passed over in silence if
//! it could matter.

use serde_json::{Map, Value};

use crate::base::words;
use crate::plan::Unit;
use crate::plan::spelling::{self, LengthUnit};

/// This lists each key, and its other spellings beside those that differ only in capitals and
/// signs.
type Keys = [(&'static str, &'static str)];

const OF_BUILDING: &Keys = &[
    ("id", ""),
    ("unit", "units lengthunit uom"),
    ("footprint", "footprints outline"),
    ("features", "feature"),
    ("adjust", "adjustments"),
    ("upper_storeys", "upperstories upperstorys upperstorey upperstory upperfloors"),
    ("unit_types", "unittype"),
];
const OF_STOREY: &Keys = &[OF_BUILDING[2], OF_BUILDING[3]];
const OF_FEATURE: &Keys =
    &[("kind", "type"), ("at", "position"), ("width", ""), ("front", "isfront")];
/// These only describe, so nobody expects them to change an estimate.
const DESCRIPTIONS: &str =
    "id name title label address note notes comment comments description source year";
/// The keys whose numbers are lengths.
const LENGTHS: [&str; 4] = ["footprint", "at", "width", "rect"];

pub fn mend(building: &mut Value, remarks: &mut Vec<String>) {
    let Value::Object(object) = building else { return };
    respell(object, OF_BUILDING, remarks);
    mend_features(object, remarks);
    for storey in objects(object, "upper_storeys") {
        respell(storey, OF_STOREY, remarks);
        mend_features(storey, remarks);
    }
    let Some(stated) = building["unit"].as_str().and_then(LengthUnit::written) else { return };
    let is_imperial = [LengthUnit::Foot, LengthUnit::Inch].contains(&stated);
    let unit = if is_imperial { Unit::Feet } else { Unit::Metres };
    building["unit"] = unit.word().into();
    if stated != LengthUnit::of(unit) {
        remarks.push(format!(
            "gives its unit as {}, which was converted to {}",
            stated.word(),
            unit.word()
        ));
        divide(building, LengthUnit::of(unit).millimetres() / stated.millimetres(), false);
    }
}

fn mend_features(storey: &mut Map<String, Value>, remarks: &mut Vec<String>) {
    objects(storey, "features").for_each(|feature| respell(feature, OF_FEATURE, remarks));
}

fn objects<'a>(
    object: &'a mut Map<String, Value>,
    key: &str,
) -> impl Iterator<Item = &'a mut Map<String, Value>> + use<'a> {
    let items = object.get_mut(key).and_then(Value::as_array_mut);
    items.into_iter().flatten().filter_map(Value::as_object_mut)
}

fn respell(object: &mut Map<String, Value>, keys: &Keys, remarks: &mut Vec<String>) {
    let strangers = object.keys().filter(|name| keys.iter().all(|(key, _)| key != name));
    for name in Vec::from_iter(strangers.cloned()) {
        let (plain, shown) = (spelling::key(&name), words::clipped(&name));
        let is_among = |words: &str| words.split_whitespace().any(|word| word == plain);
        // `units` may as well count the flats in the building.
        let fits = |key: &str| {
            key != "unit" || object[&name].as_str().and_then(LengthUnit::written).is_some()
        };
        let lacking = || keys.iter().filter(|(key, _)| !object.contains_key(*key));
        let meant = lacking()
            .find(|(key, others)| (spelling::key(key) == plain || is_among(others)) && fits(key));
        if let Some(&(key, _)) = meant {
            remarks.push(format!("has the key `{shown}`, which was read as `{key}`"));
            let value = object.remove(&name).unwrap_or_default();
            object.insert(key.to_owned(), value);
        } else if !is_among(DESCRIPTIONS) {
            let closest = words::closest(&name, lacking().map(|(key, _)| *key));
            let slip =
                closest.map(|key| format!(", and may be a slip for `{key}`")).unwrap_or_default();
            remarks.push(format!("has the key `{shown}`, which is not read{slip}"));
        }
    }
}

fn divide(value: &mut Value, by: f64, is_length: bool) {
    match value {
        Value::Number(number) if is_length => {
            *value = number.as_f64().map(|number| number / by).into()
        }
        Value::Array(items) => items.iter_mut().for_each(|item| divide(item, by, is_length)),
        Value::Object(object) => {
            for (key, item) in object.iter_mut().filter(|(key, _)| *key != "adjust") {
                divide(item, by, LENGTHS.contains(&key.as_str()));
            }
        }
        _ => {}
    }
}
