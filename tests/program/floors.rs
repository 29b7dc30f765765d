//! Floor plans and IFC models: reading, checking and handing on.

use serde_json::{Value, json};

use crate::oracle::ifc::{self, SPACES};
use crate::support::{Folder, json_lines, project, read};

const FAR_KITCHEN: &str = r#"floors
label kitchen: "Küche"
require "Near <food> & drink" {
  distance { from every { room(label: bedroom) } to some { room(label: kitchen) } between doors x <= 2 { room() } }
}"#;

fn with_house() -> Folder {
    let folder = Folder::new();
    folder.write("house.ifc", ifc::house(true, [0.0; 3], 0.0));
    folder.write("a.rules", FAR_KITCHEN);
    folder
}

fn lines(folder: &Folder, command: &str) -> Vec<Value> {
    json_lines(&folder.output(&Vec::from_iter(command.split(' '))))
}

#[test]
fn a_model_gives_the_same_rooms_and_doors_in_any_unit_and_place() {
    let folder = Folder::new();
    let size = |(number, _, storey, [left, front, right, back]): (&str, &str, usize, [f64; 4])| {
        let about = |it: f64| format!("{:.3}..{:.3}", it - 0.011, it + 0.011);
        let [width, depth] = [right - left, back - front];
        format!(
            "require \"{number}\" {{ room(storey: {storey}, width: {}, depth: {}, area: {}) }}\n",
            about(width),
            about(depth),
            about(width * depth)
        )
    };
    folder.write("a.rules", format!("unit metres\nfloors\n{}", SPACES.map(size).concat()));
    for (is_in_millimetres, origin, degrees) in [
        (false, [0.0; 3], 0.0),
        (true, [5.0, -9.0, 0.0], 30.0),
        (true, [512_345.0, 5_412_345.0, 310.0], -17.0),
    ] {
        folder.write("house.ifc", ifc::house(is_in_millimetres, origin, degrees));
        let plan = &lines(&folder, "convert house.ifc -o -")[0];
        let each = |list: &str, pick: fn(&Value) -> Value| {
            Value::from_iter(plan[list].as_array().unwrap().iter().map(pick))
        };
        assert_eq!(
            each("rooms", |it| it["name"].clone()),
            json!(["Hall", "Küche", "Living <b>'s", "Landing", "Bedroom 1", "Bath"])
        );
        assert_eq!(each("rooms", |it| it["guid"].clone()), json!(SPACES.map(|it| ifc::guid(it.0))));
        assert_eq!(
            each("doors", |it| json!([it["between"], it["open"], it["stair"]])),
            json!([
                [[0, null], null, null],
                [[0, 1], null, null],
                [[3, 4], null, null],
                [[3, 5], null, null],
                [[1, 2], true, null],
                [[0, 3], null, true]
            ])
        );
        assert_eq!(
            (&plan["unit"], each("features", |it| it["storey"].clone())),
            (&json!("metres"), json!([1]))
        );
        assert_eq!(
            lines(&folder, "check a.rules --plans house.ifc --each")[0]["matches"],
            json!(SPACES.map(|it| it.0))
        );
    }
}

#[test]
fn bad_models_and_plans_are_refused_with_their_cause() {
    let (folder, house) = (with_house(), ifc::house(false, [0.0; 3], 0.0));
    let without = |entity: &str| {
        String::from_iter(house.split_inclusive('\n').filter(|it| !it.contains(entity)))
    };
    let room = r#"{"name": "a", "polygon": [[0, 0], [9, 0], [9, 9]]}"#;
    for (name, text, cause) in [
        ("a.ifc", house.replace("IFCSPACE(", "IFCANNOTATION("), "export them as IfcSpace"),
        ("a.ifc", house[..house.len() / 2].to_owned(), "a.ifc cannot be read"),
        ("a.ifc", without("IFCPOLYLINE"), "a.ifc cannot be read"),
        ("a.ifc", "Dear client".to_owned(), "a.ifc cannot be read"),
        ("a.jsonl", String::new(), "a.jsonl has no floor plans"),
        ("a.rvt", house.clone(), "export the model as an `.ifc` file"),
        ("a.json", format!(r#"{{"rooms": [{room}], "doors": [{{"between": [0, 7]}}]}}"#), "7"),
        ("a.json", format!(r#"{{"rooms": [{}]}}"#, [room; 1001].join(",")), "1,000"),
    ] {
        folder.write(name, text);
        let refusal = folder.refusal(&["check", "a.rules", "--plans", name]);
        assert!(refusal.contains(cause), "{refusal}");
    }
    std::fs::File::create(folder.path("huge.ifc")).unwrap().set_len(600_000_000).unwrap();
    assert!(folder.refusal(&["convert", "huge.ifc", "-o", "-"]).contains("500"));
}

#[test]
fn a_script_can_check_a_folder_and_is_warned_of_a_misspelt_label() {
    let folder = with_house();
    std::fs::create_dir_all(folder.path("projects/old")).unwrap();
    folder.write("projects/old/first.ifc", folder.read("house.ifc"));
    folder.output(&["convert", "house.ifc", "-o", "projects/second.json"]);
    let check = ["check", "a.rules", "--plans", "projects", "--each", "--fail-on-pruned"];
    let finished = folder.run(&check);
    let fates =
        Vec::from_iter(json_lines(&finished.out).iter().map(|it| json!([it["id"], it["kept"]])));
    assert_eq!(
        (finished.status, json!(fates)),
        (Some(1), json!([["first", false], ["house", false]]))
    );

    folder.write("a.rules", FAR_KITCHEN.replace("bedroom", "bedrom"));
    let finished = folder.run(&check);
    assert!(
        finished.status == Some(0)
            && finished.err.contains("bedrom")
            && finished.err.to_lowercase().contains("bedroom"),
        "{finished:?}"
    );
}

#[test]
fn the_front_is_where_the_front_door_is() {
    let folder = Folder::new();
    folder.write("a.rules", "floors match \"wide\" { room(width: 20, depth: 10) }");
    let house = |at: [i32; 2]| json!({"features": [{"kind": "door", "at": at, "front": true}], "rooms": [{"name": "a", "polygon": [[0, 0], [20, 0], [20, 10], [0, 10]]}]});
    folder.write("a.json", json!([house([5, 10]), house([20, 5])]).to_string());
    let verdicts = lines(&folder, "check a.rules --plans a.json --each");
    assert_eq!([&verdicts[0]["matches"], &verdicts[1]["matches"]], [&json!(["wide"]), &json!([])]);
}

#[test]
fn failures_are_handed_on_with_their_spaces_and_names_stay_text() {
    let folder = with_house();
    for name in ["a.bcf", "a.bcf", "a.html"] {
        folder.output(&["report", "a.rules", "--plans", "house.ifc", "-o", name]);
    }
    for name in ["a.svg", "a.dxf"] {
        folder.output(&["convert", "house.ifc", "-o", name]);
    }
    let found = folder.python(
        r#"
import ezdxf, json, zipfile, xml.etree.ElementTree as xml
bcf = zipfile.ZipFile("a.bcf")
parts = lambda end: [xml.fromstring(bcf.read(it)) for it in bcf.namelist() if it.endswith(end)]
print(json.dumps([
    [it.findtext("Topic/Title") for it in parts("markup.bcf")],
    [part.get("IfcGuid") for it in parts(".bcfv") for part in it.iter("Component")],
    "<b>'s" in "".join(xml.parse("a.svg").getroot().itertext()).lower(),
    ezdxf.readfile("a.dxf").audit().has_errors,
]))"#,
    );
    let found = &json_lines(&found)[0];
    assert_eq!(
        [&found[0], &found[2], &found[3]],
        [&json!(["house: Near <food> & drink"]), &json!(true), &json!(false)]
    );
    assert!(found[1].as_array().unwrap().contains(&ifc::guid("12").into()), "{found}");
    let report = folder.read("a.html");
    assert!(report.contains("3 doors") && !report.contains("<food>") && !report.contains("<b>'s"));
}

#[test]
fn a_pinned_floor_plan_is_tested_without_its_model_and_gives_suggestions() {
    let folder = with_house();
    let houses = project("rules/houses");
    let check = ["check", "a.rules", "--plans", &houses];
    folder.output(&["pin", "a.rules", "pruned", "house", "--plans", "house.ifc"]);
    folder.output(&check);
    folder.write("a.rules", folder.read("a.rules").replace("x <= 2", "x <= 3"));
    assert_eq!(folder.run(&check).status, Some(1));
    let suggested = &json_lines(&folder.output(&["suggest", "a.rules", "--plans", &houses]))[0];
    folder.write("a.rules", folder.read("a.rules") + suggested["rule"].as_str().unwrap());
    folder.output(&check);
}

#[test]
fn saved_rules_and_plans_are_read_whole() {
    let (folder, saved) =
        (Folder::new(), |name| project(&format!("tests/data/formats/version-2.floors.{name}")));
    folder.output(&["fmt", "--check", &saved("rules")]);

    assert_eq!(folder.output(&["convert", &saved("jsonl"), "-o", "-"]), read(saved("jsonl")));
    let verdicts = json_lines(&folder.output(&[
        "check",
        &saved("rules"),
        "--plans",
        &saved("jsonl"),
        "--each",
    ]));
    assert_eq!(verdicts, [json!({"id": "a", "kept": false, "matches": ["Below the kitchen"]})]);
}
