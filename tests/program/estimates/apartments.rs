//! Apartment floors, from their pipes.

use super::*;
use crate::oracle::floors;

/// What every arrangement must meet, in a floor that is a rectangle.
fn assert_allowed(layout: &Value, [width, depth]: [f64; 2]) {
    assert_rooms_lie_apart(layout, 0.06);
    for room in items(layout, "rooms") {
        let [left, front, right, back] = rect(room);
        let margins = [left, front, width - right, depth - back];
        let is_under = |vent: &Value| {
            let [x, y] = [0, 1].map(|axis| vent[axis].as_f64().unwrap());
            shared(rect(room), [x, y, x, y]).iter().all(|&it| it > -0.81)
        };
        assert!(margins.iter().all(|&it| it > -0.06), "{room}");
        assert!(
            room["name"] != "Bathroom" || items(layout, "vents").iter().any(is_under),
            "{room}"
        );
        assert!(room["name"] != "Living room" || margins.iter().any(|&it| it < 0.06), "{room}");
    }
}

#[test]
fn made_up_floors_are_recovered_from_their_pipes() {
    let mut random = Random::new(1);
    let (truths, buildings): (Vec<_>, Vec<Value>) =
        (0..6).map(|it| floors::floor(it < 4, &mut random)).unzip();
    for (index, answer) in answers(&buildings.clone().into(), &[]).iter().enumerate() {
        let size = [0, 1].map(|axis| buildings[index]["footprint"][2][axis].as_f64().unwrap());
        items(answer, "layouts").iter().for_each(|layout| assert_allowed(layout, size));
        assert!(
            truths[index].len() >= 12
                && (index >= 4 || floors::units(&answer["layouts"][0]) == truths[index]),
            "{answer}"
        );
    }
}

#[test]
fn a_small_floor_has_every_arrangement_that_brute_force_finds() {
    // Units are as deep as the floor, so they stand in one row: 14 or 20 ft wide, with the bathroom at either end.
    let unit = |width: i32| {
        json!({"name": width.to_string(), "rooms": [
        {"name": "Living room", "rect": [0, 0, width, 8]}, {"name": "Bathroom", "rect": [0, 8, 4, 12]}, {"name": "Hall", "rect": [4, 8, width, 12]},
        ]})
    };
    /// Every row from here on, as the pipe, width and bathroom of each unit. Two may share a pipe.
    fn rows(pipes: [i32; 3], from: i32) -> Vec<Vec<[i32; 3]>> {
        let mut all = vec![Vec::new()];
        for (pipe, (width, bathroom)) in pipes
            .into_iter()
            .flat_map(|pipe| [(14, 0), (14, 10), (20, 0), (20, 16)].map(|it| (pipe, it)))
        {
            if let Some(left) =
                (from..=56 - width).find(|left| (0..=4).contains(&(pipe - left - bathroom)))
            {
                all.extend(
                    rows(pipes, left + width)
                        .into_iter()
                        .map(|rest| [vec![[pipe, width, bathroom]], rest].concat()),
                );
            }
        }
        all
    }
    let count = |pipes: [i32; 3]| {
        let mut rows = rows(pipes, 0);
        rows.retain(|row| pipes.iter().all(|pipe| row.iter().any(|it| it[0] == *pipe)));
        let is_part = |a: &Vec<_>, b: &Vec<_>| a != b && a.iter().all(|it| b.contains(it));
        rows.iter().filter(|row| !rows.iter().any(|other| is_part(row, other))).count()
    };
    for pipes in [[2, 28, 54], [13, 19, 43], [3, 25, 37]] {
        let vents = pipes.map(|x| json!({"kind": "vent", "at": [x, 10]}));
        let adjust = json!({"style": "apartments", "values": {"pipe_reach": 0}});
        let floor = json!({"footprint": [[0, 0], [56, 0], [56, 12], [0, 12]], "features": vents, "unit_types": [unit(14), unit(20)], "adjust": adjust});
        let answer = &answers(&floor, &[])[0];
        assert_eq!(
            (&answer["arrangements"], &answer["limit_reached"]),
            (&json!(count(pipes)), &json!(false)),
            "{pipes:?}"
        );
    }
}

#[test]
fn the_limit_a_stray_pipe_and_faulty_types_are_told() {
    let changed = |change: &dyn Fn(&mut Value)| {
        let mut floor = example("apartment-floor", 0);
        floor["adjust"]["values"] = json!({"search_limit": 50});
        change(&mut floor);
        answers(&floor, &[]).remove(0)
    };
    let answer = changed(&|floor| {
        floor["features"].as_array_mut().unwrap().push(json!({"kind": "vent", "at": [80, 28]}))
    });
    let assumed = answer["assumed"].to_string();
    assert!(
        answer["limit_reached"] == true
            && assumed.contains("limit of 50 tries")
            && assumed.contains("under 1 pipe"),
        "{assumed}"
    );
    assert_eq!(items(&answer["layouts"][0], "units").len(), 14);
    for (key, value, cause) in [
        ("/features", json!([]), "`vent`"),
        ("/unit_types", json!([]), "`unit_types`"),
        (
            "/unit_types/0/rooms/1/name",
            json!("Closet"),
            "“Studio” has no room of the kind `bathroom`",
        ),
        ("/unit_types/0/rooms/1/rect", json!([0, 0, 7, 25]), "rooms that overlap"),
        (
            "/unit_types/0/rooms/1/rect",
            json!("big"),
            "cannot be read: at `unit_types[0].rooms[1].rect`",
        ),
    ] {
        let answer = changed(&|floor| *floor.pointer_mut(key).unwrap() = value.clone());
        assert!(answer["refused"].as_str().is_some_and(|it| it.contains(cause)), "{answer}");
    }
}

#[test]
fn printed_units_run_from_the_left_and_differ_from_their_mirror_images() {
    let rooms = json!([
        {"name": "Lounge", "kind": "Living", "rect": [0, 0, 16, 17]},
        {"name": "Bath", "rect": [0, 17, 7, 25]},
        {"name": "Entry", "rect": [7, 17, 16, 25]},
    ]);
    let floor = json!({
        "footprint": [[0, 0], [32, 0], [32, 25], [0, 25]],
        "features": [{"kind": "vent", "at": [28.5, 21]}, {"kind": "vent", "at": [3.5, 21]}],
        "unit_types": [{"name": "Studio", "rooms": rooms}],
    });
    let folder = Folder::new();
    folder.write("a.json", floor.to_string());
    let printed = folder.output(&["estimate", "a.json", "--style", "apartments"]);
    assert_eq!(
        Vec::from_iter(printed.lines().skip(1).take(2)),
        [
            "  Studio: 0′ to 16′ from the left, 0′ to 25′ from the front (Lounge, Bath, Entry)",
            "  Studio: 16′ to 32′ from the left, 0′ to 25′ from the front (Lounge, Entry, Bath)",
        ]
    );
}
