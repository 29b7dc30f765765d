//! Each format before a judge from outside.

use super::*;

const NAME: &str = "Kü'che \\X2\\ #1=(\"<&>\") 部屋 😀";

/// Runs a script beside this file with the tools that `tests/run` installs.
fn judge(folder: &Folder, script: &str, files: &[&str]) -> Vec<Value> {
    let program = if script.ends_with(".py") {
        project("target/judges/bin/python")
    } else {
        "node".to_owned()
    };
    let mut command = folder.command(&program);
    command.env("NODE_PATH", project("target/judges/node_modules"));
    let finished =
        finish(command.arg(project(&format!("tests/program/houses/{script}"))).args(files));
    assert_eq!(finished.status, Some(0), "{}", finished.err);
    json_lines(&finished.out)
}

/// Writes a house of two floors in some formats, and returns its JSON.
fn write_house(folder: &Folder, endings: &[&str]) -> Value {
    house_of(folder, "brief { floors: 1.5 }", FAMILY);
    for ending in ["json"].iter().chain(endings) {
        folder.output(&[
            "house",
            "a.rules",
            "a",
            "--plans",
            "a.jsonl",
            "-o",
            &format!("house.{ending}"),
        ]);
    }
    json_lines(&folder.read("house.json")).remove(0)
}

/// Writes a traced plan with an awkward name, and some estimates.
fn write_others(folder: &Folder, ending: &str) -> Value {
    let mut traced = json_lines(&read(project("rules/houses/gibson.jsonl"))).remove(0);
    (traced["id"], traced["rooms"][0]["name"]) = (json!(NAME), json!(NAME));
    folder.write("traced.json", traced.to_string());
    folder.output(&["convert", "traced.json", "-o", &format!("traced.{ending}")]);
    folder.output(&[
        "convert",
        &project("rules/rowhouses.json"),
        "-o",
        &format!("estimates.{ending}"),
    ]);
    traced
}

fn area(room: &Value) -> f64 {
    let corners: Vec<[f64; 2]> = serde_json::from_value(room["polygon"].clone()).unwrap();
    corners
        .iter()
        .zip(corners.iter().cycle().skip(1))
        .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
        .sum::<f64>()
        .abs()
        / 2.0
}

#[test]
fn ifcopenshell_and_web_ifc_accept_the_models() {
    let folder = Folder::new();
    let (house, files) =
        (write_house(&folder, &["ifc"]), ["house.ifc", "traced.ifc", "estimates.ifc"]);
    write_others(&folder, "ifc");
    let judged = judge(&folder, "judge_ifc.py", &files);
    assert!(judged.iter().all(|file| file["faults"] == json!([])), "{judged:?}");
    assert!(judged[1]["spaces"].as_array().unwrap().iter().any(|space| space[0] == NAME));

    let (own, length) = (&judged[0], |list: &str| house[list].as_array().unwrap().len());
    let doors =
        house["doors"].as_array().unwrap().iter().filter(|door| door["hinge"].is_array()).count();
    let counts = [
        ("IfcDoor", doors),
        ("IfcWindow", those(&house, "features", "kind", "window").len()),
        ("IfcFurniture", length("furniture")),
        ("IfcStair", 1),
        ("IfcBuildingStorey", 2),
        ("IfcChimney", 1),
    ];
    counts.into_iter().for_each(|(kind, count)| assert_eq!(own["counts"][kind], count, "{kind}"));
    assert!(own["counts"]["IfcRoof"].as_u64() > Some(0) && own["uncut_walls"] == 0, "{own}");
    for (room, space) in
        house["rooms"].as_array().unwrap().iter().zip(own["spaces"].as_array().unwrap())
    {
        assert!(
            room["name"] == space[0]
                && (area(room) * 0.3048 * 0.3048 - space[1].as_f64().unwrap()).abs() < 0.01,
            "{room} {space}"
        );
    }
    for (web, shell) in judge(&folder, "judge.cjs", &files).iter().zip(&judged) {
        assert_eq!(web["meshes"], shell["solids"]);
    }

    let data = |text: String| text.split_once("DATA;").unwrap().1.to_owned();
    folder.output(&["convert", "house.json", "-o", "again.ifc"]);
    assert_eq!(data(folder.read("again.ifc")), data(folder.read("house.ifc")));
}

#[test]
fn our_own_reader_gets_the_same_rooms_and_doors_back() {
    let folder = Folder::new();
    let all = folder.output(&["houses", &lahave(), "--count", "2000", "--format", "json"]);
    let mut houses =
        Vec::from_iter(json_lines(&all).into_iter().filter(|house| house["rooms"].is_array()));
    assert!(houses.len() > 15 && houses.iter().any(|house| house["floors"] != 1.0));
    houses.push(write_others(&folder, "ifc"));
    folder.write("all.json", json!(houses).to_string());
    folder.output(&["convert", "all.json", "-o", "all.ifc"]);
    let again = json_lines(&folder.output(&["convert", "all.ifc", "-o", "-"]));
    assert_eq!(again.len(), houses.len());
    let doors = |house: &Value| {
        let door = |door: &Value| {
            (
                BTreeSet::from_iter(door["between"].as_array().unwrap().iter().map(Value::as_u64)),
                door["stair"] == true,
                door["open"] == true,
            )
        };
        let mut all = Vec::from_iter(house["doors"].as_array().unwrap().iter().map(door));
        all.sort();
        all
    };
    for (house, again) in houses.iter().zip(&again) {
        let [ours, theirs] = [house, again].map(|house| house["rooms"].as_array().unwrap());
        assert_eq!(again["id"], format!("all: {}", house["id"].as_str().unwrap()));
        assert_eq!(ours.len(), theirs.len());
        for (own, theirs) in ours.iter().zip(theirs) {
            // A room without a name goes by its use.
            assert!(
                own[if own["name"] == "" { "use" } else { "name" }] == theirs["name"]
                    && (area(own) * 0.3048 * 0.3048 - area(theirs)).abs() < 0.02,
                "{own} {theirs}"
            );
        }
        // A traced door that is too wide for one leaf becomes an opening.
        let is_traced = house["id"] == NAME;
        let plain = |house| {
            Vec::from_iter(
                doors(house)
                    .into_iter()
                    .map(|(rooms, stair, open)| (rooms, stair, open && !is_traced)),
            )
        };
        assert_eq!(plain(house), plain(again), "{}", house["id"]);
    }
}

#[test]
fn the_khronos_validator_accepts_the_models_and_they_stand_upright() {
    let folder = Folder::new();
    let house = write_house(&folder, &["glb"]);
    write_others(&folder, "glb");
    let judged = judge(&folder, "judge.cjs", &["house.glb", "traced.glb", "estimates.glb"]);
    assert!(judged.iter().all(|file| file["faults"] == json!([])), "{judged:?}");
    assert!(judged[1]["names"].as_array().unwrap().contains(&json!(NAME)));
    let top = those(&house, "features", "kind", "chimney")[0]["head"].as_f64().unwrap() * 0.3048;
    assert!(
        (judged[0]["highest"][1].as_f64().unwrap() - top).abs() < 0.01,
        "{}",
        judged[0]["highest"]
    );
}

#[test]
fn drawings_are_true_to_scale_and_their_text_is_text() {
    let folder = Folder::new();
    write_house(&folder, &["dxf", "pdf", "svg", "png"]);
    write_others(&folder, "pdf");
    let dxf = folder.python(
        "import ezdxf\nfile = ezdxf.readfile('house.dxf')\naudit = file.audit()\nrooms = file.modelspace().query('POLYLINE[layer==\"ROOMS\"]')\n\
         print(len(audit.errors) + len(audit.fixes), *sorted({it.dxf.layer for it in file.modelspace()}), max(at.y for it in rooms for at in it.points()))",
    );
    assert_eq!(dxf.trim(), "0 DOORS FIREPLACES FURNITURE LABELS ROOMS STAIRS WALLS WINDOWS 28.0");

    let poppler = |program: &str, arguments: &[&str]| {
        let finished = finish(folder.command(program).args(arguments));
        assert_eq!((finished.status, &*finished.err), (Some(0), ""), "{program}");
        finished.out
    };
    let text = poppler("pdftotext", &["house.pdf", "-"]);
    for words in ["Upper floor", "Front elevation", "Section", "Kitchen", "(1:96)", "52′"] {
        assert!(text.contains(words) && folder.read("house.svg").contains(words), "{words}");
    }
    assert!(poppler("pdftotext", &["traced.pdf", "-"]).contains(NAME));
    for name in ["house", "traced", "estimates"] {
        poppler("pdftoppm", &["-r", "12", "-png", &format!("{name}.pdf"), name]);
    }
    // The last figures of the scale bar stand 5 feet apart, which at 1:96 is 45 points.
    let boxes = poppler("pdftotext", &["-bbox", "house.pdf", "-"]);
    let middle = |word: &str| {
        let numbers = Vec::from_iter(
            boxes
                .lines()
                .rfind(|line| line.contains(&format!(">{word}<")))
                .unwrap()
                .split('"')
                .filter_map(|part| part.parse::<f64>().ok()),
        );
        numbers[0].midpoint(numbers[2])
    };
    assert!((middle("20′") - middle("15′") - 45.0).abs() < 0.1);

    // An earlier output is replaced, and anyone else's file is not.
    write_house(&folder, &["dxf", "pdf", "svg", "png", "ifc", "ifc", "glb", "glb"]);
    for name in ["theirs.ifc", "theirs.pdf", "theirs.glb", "theirs.json"] {
        folder.write(name, "%PDF-1.7 {}");
        assert!(
            folder
                .refusal(&["house", "a.rules", "a", "--plans", "a.jsonl", "-o", name])
                .contains("has been left as it is")
        );
    }
    folder.output(&["houses", "a.rules", "--plans", "a.jsonl", "-o", "contact.svg"]);
    assert!(folder.read("contact.svg").contains("1½ floors"));
}

#[test]
fn a_list_that_cannot_be_read_is_named_and_costs_no_other() {
    let folder = Folder::new();
    let mut house = house_of(&folder, "", FAMILY);
    house["furniture"][2]["polygon"] = json!("lost");
    folder.write("a.json", house.to_string());
    let finished = folder.run(&["convert", "a.json", "-o", "a.ifc"]);
    assert!(finished.err.contains("`furniture[2]` cannot be read"), "{finished:?}");
    let model = read(folder.path("a.ifc"));
    assert!(model.contains("IFCROOF"));
    assert!(!model.contains("IFCFURNITURE"));
}
