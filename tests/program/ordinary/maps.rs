//! Maps in other coordinates, as PROJ and pyshp write them, and buildings with misspelt keys.

use serde_json::json;

use super::*;

#[test]
fn a_street_is_the_same_in_every_projection_and_format() {
    let folder = folder();
    let pairs = folder.script("ordinary/maps.py", &[]);
    assert_eq!(pairs.lines().count(), 92);
    let differs = |pair: &&str| {
        let (name, twin) = pair.split_once(' ').unwrap();
        !are_same_buildings(&estimates(&folder, name).out, &estimates(&folder, twin).out, 0.1)
    };
    assert_eq!(Vec::from_iter(pairs.lines().filter(differs)), [""; 0]);
}

#[test]
fn coordinates_that_a_file_does_not_explain_can_be_named() {
    let folder = folder();
    let wanted = estimates(&folder, &ordinary("street.geojson")).out;
    let mut projected: Value =
        serde_json::from_str(&read(ordinary("crs-state-plane-feet.geojson"))).unwrap();
    projected["crs"] = Value::Null;
    folder.write("a.geojson", projected.to_string());
    assert!(estimates(&folder, "a.geojson").err.contains("`--crs`"));
    for crs in ["EPSG:2248", "feet"] {
        let found = folder.output(&["estimate", "a.geojson", "--crs", crs, "--format", "json"]);
        assert!(are_same_buildings(&found, &wanted, 0.5), "{crs}");
    }
    assert!(folder.refusal(&["estimate", "a.geojson", "--crs", "EPSG:1"]).contains("not known"));
}

#[test]
fn a_misspelt_key_is_named_and_read_as_meant_if_that_is_plain() {
    let folder = folder();
    let (clean, wanted) =
        (read(ordinary("house.json")), estimates(&folder, &ordinary("house.json")).out);
    for (key, slip) in [
        ("footprint", "Footprint"),
        ("features", "feature"),
        ("upper_storeys", "upperStoreys"),
        ("front", "Front"),
    ] {
        folder.write("a.json", clean.replace(&json!(key).to_string(), &json!(slip).to_string()));
        let found = estimates(&folder, "a.json");
        assert!(
            found.out == wanted && found.err.contains(&format!("`{slip}`")),
            "{slip}: {}",
            found.err
        );
    }
    for (key, slip) in [("features", "faetures"), ("width", "widht"), ("unit", "unti")] {
        folder.write("a.json", clean.replace(&json!(key).to_string(), &json!(slip).to_string()));
        let said = estimates(&folder, "a.json").err;
        assert!(
            said.contains(&format!("`{slip}`, which is not read, and may be a slip for `{key}`")),
            "{said}"
        );
    }
}
