//! `estimate` and `layouts`, on made-up rowhouses.

use super::*;

type Corner = [f64; 2];

/// One to three blocks, in decimals that make no ties. Half are as a survey would have them.
fn house(random: &mut Random) -> (Vec<Corner>, Vec<(&'static str, Corner)>) {
    let mut length =
        |low: usize, high: usize| random.within(low * 10_000..=high * 10_000) as f64 / 1e4;
    let (width, back) = (length(11, 22), length(7, 9));
    let blocks = [[width, length(13, 36)], [length(5, 6), length(5, 10)], [back, length(10, 30)]];
    let (door, shake) = (length(2, 3), Vec::from_iter((0..24).map(|_| length(0, 1) * 0.4)));
    let blocks = random.pick(&[
        vec![[width, blocks[0][1] + 15.0]],
        vec![blocks[0], blocks[2]],
        blocks.to_vec(),
    ]);
    let (mut corners, mut y) = (vec![[0.0, 0.0]], 0.0);
    for [width, depth] in blocks {
        corners.extend([[width, y], [width, y + depth]]);
        y += depth;
    }
    corners.push([0.0, y]);
    if random.one_in(2) {
        corners.iter_mut().flatten().zip(shake).for_each(|(at, by)| *at += by);
        return (corners, Vec::new());
    }
    let door = if random.one_in(2) { door } else { width - door };
    let features = [
        ("door", [door, 0.0]),
        ("chimney", [0.0, 6.1]),
        ("window", [width - door, 0.0]),
        ("window", [width / 2.0, 0.0]),
    ];
    (corners, features[..random.within(1..=4)].to_vec())
}

/// The same 200 houses, each moved as told.
fn estimated(
    unit: &str,
    is_reversed: bool,
    moved: impl Fn(usize, Corner) -> Corner,
) -> Vec<(f64, Value)> {
    let (folder, mut random) = (Folder::new(), Random::new(8));
    let building = |id: usize| {
        let (corners, features) = house(&mut random);
        let twice: f64 = corners
            .iter()
            .zip(corners.iter().cycle().skip(1))
            .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
            .sum();
        let mut footprint: Vec<Corner> = corners.into_iter().map(|it| moved(id, it)).collect();
        if is_reversed {
            footprint.reverse();
            footprint.rotate_left(2);
        }
        let features = features
            .into_iter()
            .map(|(kind, at)| json!({"kind": kind, "at": moved(id, at), "front": kind == "door"}));
        (
            twice / 2.0,
            json!({"id": id, "unit": unit, "footprint": footprint, "features": Vec::from_iter(features)}),
        )
    };
    let (areas, buildings): (Vec<f64>, Vec<Value>) = (0..200).map(building).unzip();
    folder.write("a.json", Value::from(buildings).to_string());
    areas
        .into_iter()
        .zip(json_lines(
            &folder.output(&["estimate", "a.json", "--style", "rowhouse", "--format", "json"]),
        ))
        .collect()
}

/// The rooms, stair and openings of each layout, mirrored if so told.
fn shapes(answer: &Value, is_mirrored: bool) -> Vec<Vec<(String, [f64; 4])>> {
    let shapes = |layout: &Value| {
        let width = items(layout, "rooms").iter().map(|it| rect(it)[2]).fold(0.0, f64::max);
        let things = ["rooms", "stairs", "openings"]
            .into_iter()
            .flat_map(|key| items(layout, key))
            .map(|it| {
                let [left, front, right, back] = rect(it);
                let name = format!("{}{}{}", it["label"], it["room"], it["between"]);
                (
                    name,
                    if is_mirrored { [width - right, front, width - left, back] } else { rect(it) },
                )
            });
        things.collect()
    };
    items(answer, "layouts").iter().map(shapes).collect()
}

fn is_alike(a: &[(String, [f64; 4])], b: &[(String, [f64; 4])]) -> bool {
    let is_in = |(name, rect): &(String, [f64; 4])| {
        b.iter().any(|it| it.0 == *name && it.1.iter().zip(rect).all(|(a, b)| (a - b).abs() < 0.02))
    };
    a.len() == b.len() && a.iter().all(is_in)
}

/// Returns its area.
fn assert_sound_rowhouse(layout: &Value) -> f64 {
    let rooms = items(layout, "rooms");
    let named = |name: &str| rect(rooms.iter().find(|room| room["name"] == name).unwrap());
    let is_before_kitchen = |room: &Value| rect(room)[3] <= named("Kitchen")[3];
    assert!(named("Parlor")[1] == 0.0 && rooms.iter().all(is_before_kitchen), "{layout}");
    assert_sound(layout)
}

#[test]
fn every_layout_is_sound_and_fills_its_outline() {
    for (area, answer) in estimated("feet", false, |_, at| at) {
        for layout in items(&answer, "layouts") {
            assert!((assert_sound_rowhouse(layout) / area - 1.0).abs() < 0.15, "{layout}");
        }
    }
    let typical = json_lines(&Folder::new().output(&[
        "layouts",
        "--style",
        &project("rules/rowhouse.grammar"),
        "--format",
        "json",
    ]));
    assert!(
        typical.len() == 48 && typical.iter().all(|layout| assert_sound_rowhouse(layout) > 200.0)
    );
}

#[test]
fn how_a_building_lies_changes_nothing_and_its_mirror_image_mirrors_all() {
    let plain = estimated("feet", false, |_, at| at);
    let turned = |id: usize, [x, y]: Corner| {
        let (sine, cosine) = (id as f64 * 15.0).to_radians().sin_cos();
        [x * cosine - y * sine + 4e5, x * sine + y * cosine - 7e6]
    };
    for other in [
        estimated("feet", false, turned),
        estimated("metres", false, |_, at| at.map(|it| it * 0.3048)),
        estimated("feet", true, |_, at| at),
    ] {
        for ((_, a), (_, b)) in plain.iter().zip(other) {
            let [ours, theirs] = [a, &b].map(|it| shapes(it, false));
            assert!(
                ours.len() == theirs.len() && ours.iter().zip(&theirs).all(|(a, b)| is_alike(a, b)),
                "{a}\n{b}"
            );
            assert_eq!(
                [&a["assumed"], &a["layouts"][0]["derivation"]],
                [&b["assumed"], &b["layouts"][0]["derivation"]]
            );
        }
    }
    for ((_, a), (_, b)) in plain.iter().zip(estimated("feet", false, |_, [x, y]| [-x, y])) {
        let (ours, theirs) = (shapes(a, false), shapes(&b, true));
        let is_tie = a["assumed"].to_string().contains("nothing shows which");
        assert!(is_tie || is_alike(&ours[0], &theirs[0]), "{a}\n{b}");
        assert!(
            ours.len() == theirs.len()
                && ours.iter().all(|it| theirs.iter().any(|other| is_alike(it, other))),
            "{a}\n{b}"
        );
    }
}

#[test]
fn what_is_no_rowhouse_gets_a_reason_and_stops_no_other() {
    let (folder, plain) = (Folder::new(), json!([[0, 0], [14, 0], [14, 40], [0, 40]]));
    let door = |at: Value| json!({"kind": "door", "at": at, "front": true});
    let cases = [
        (json!({"footprint": [[0, 0], [60, 0], [60, 80], [0, 80]]}), "60 ft wide"),
        (json!({"footprint": [[0, 0], [10, 0], [10, 12], [0, 12]]}), "12 ft deep"),
        (
            json!({"footprint": [[0, 0], [20, 0], [20, 50], [14, 50], [14, 8], [6, 8], [6, 50], [0, 50]]}),
            "match only",
        ),
        (json!({"footprint": [[0, 0], [14, 0], [0, 40], [14, 40]]}), "crosses itself"),
        (json!({"footprint": [[0, 0], [14, 0]]}), "three corners"),
        (json!({"footprint": [[0, 0], [1e300, 0], [0, 1e300]]}), "too far apart"),
        (json!({"footprint": plain, "unit": "yards"}), "`yards`"),
        (json!({"footprint": plain, "features": [door(json!([7, 20]))]}), "not on the outline"),
        (json!({"footprint": plain, "features": [door(json!([14, 20]))]}), "40 ft wide"),
        (
            json!({"footprint": plain, "features": [door(json!([3, 0])), door(json!([3, 40]))]}),
            "more than one door",
        ),
        (json!({"footprint": plain, "adjust": {"off": [99]}}), "no rule 99"),
        (json!(7), "not a building"),
        (
            json!({"footprint": [[0, 0], [14, "0"]]}),
            "at `footprint[1][1]`, invalid type: string \"0\", expected a number",
        ),
        (
            json!({"footprint": plain, "features": [{"kind": " Window ", "at": [4, 0]}, {"kind": "gate", "at": [9, 0]}]}),
            "at `features[1].kind`, `gate` is not `door`, `window`, `chimney` or `vent`",
        ),
        (
            json!({"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}),
            "not a polygon",
        ),
        (
            json!({"type": "Polygon", "coordinates": [[[400000, 5], [400004, 5], [400004, 20]]]}),
            "not degrees of longitude",
        ),
    ];
    folder.write(
        "a.json",
        Value::from_iter(cases.iter().map(|it| it.0.clone()).chain([json!({"footprint": plain})]))
            .to_string(),
    );
    let answers = json_lines(&folder.output(&["estimate", "a.json", "--format", "json"]));
    for ((_, reason), answer) in cases.iter().zip(&answers) {
        assert!(
            answer["refused"].as_str().is_some_and(|it| it.contains(reason)),
            "{reason}: {answer}"
        );
    }
    let assumed = answers[cases.len()]["assumed"].to_string();
    assert!(
        ["either end", "no clear break", "front door", "hallway"]
            .iter()
            .all(|it| assumed.contains(it)),
        "{assumed}"
    );
    assert!(folder.refusal(&["estimate", "a.json", "--style", "gothic"]).contains("`rowhouse`"));
}

#[test]
fn longitude_and_latitude_come_out_at_true_size() {
    // At 45°, a degree is 78,847 m of longitude and 111,132 m of latitude.
    let corner =
        |[x, y]: Corner| json!([7.0 + x * 0.3048 / 78_847.0, 45.0 + y * 0.3048 / 111_132.0]);
    let ring =
        [[0., 0.], [40., 0.], [40., 14.], [16., 14.], [16., 10.], [0., 10.], [0., 0.]].map(corner);
    let folder = Folder::new();
    let feature = json!({"type": "Feature", "id": "a", "geometry": {"type": "MultiPolygon", "coordinates": [[ring]]}});
    folder.write(
        "a.geojson",
        json!({"type": "FeatureCollection", "features": [feature]}).to_string(),
    );
    let answer = &json_lines(&folder.output(&["estimate", "a.geojson", "--format", "json"]))[0];
    let rooms = Vec::from_iter(
        items(&answer["layouts"][0], "rooms")
            .iter()
            .map(|it| rect(it).map(|at| (at * 50.0).round() / 50.0)),
    );
    // The front is the east end, from which the south wall is on the left.
    assert_eq!(rooms, [[0., 0., 14., 12.], [0., 12., 14., 24.], [0., 24., 10., 40.]]);
}

#[test]
fn an_estimate_is_told_and_drawn_at_true_scale() {
    let (folder, houses) = (Folder::new(), project("rules/rowhouses.json"));
    let told = folder.output(&["estimate", &houses, "--id", "Two bays", "-o", "a.dxf"]);
    // Two walls of 14 and 10 feet, less a door in each.
    assert!(
        told.contains("496 sq ft, with 19′ of interior wall")
            && told.contains("by rules 1, 3, 4, 6, 13, 22 and 23"),
        "{told}"
    );
    let script = "import ezdxf, ezdxf.math
doc = ezdxf.readfile('a.dxf')
space = doc.modelspace()
rooms = [ezdxf.math.area(it.points()) for it in space.query('POLYLINE[layer==\"ROOMS\"]')]
print(doc.units, sorted(rooms), len(space.query('*[layer==\"DOORS\"]')), sorted({it.dxf.layer for it in space}), doc.audit().errors)";
    assert_eq!(
        folder.python(script),
        "2 [160.0, 168.0, 168.0] 3 ['DOORS', 'FIREPLACES', 'LABELS', 'OUTLINE', 'ROOMS', 'STAIRS', 'WALLS', 'WINDOWS'] []\n"
    );
    folder.output(&["estimate", &houses, "-o", "a.svg"]);
    assert_eq!(folder.read("a.svg").matches(">Kitchen<").count(), 3);
}
