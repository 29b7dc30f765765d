//! This module writes a layout as JSON.

use serde_json::{Value, json};

use super::grammar::{Derivation, Grammar};
use super::{Dwelling, Fixture, Layout, Opening, Point, Rect, Room};

pub fn rounded(number: f64) -> f64 {
    (number * 1000.0).round() / 1000.0 + 0.0
}

/// From the front back, and the same in a mirror image.
pub fn order(rooms: &[Room]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rooms.len()).collect();
    order.sort_by_key(|&room| {
        ((rooms[room].rect.min.y * 100.0).round() as i64, std::cmp::Reverse(&rooms[room].label))
    });
    order
}

/// What a room is for, in words that all styles share. It is told from the room's name.
pub fn use_of(name: &str) -> &'static str {
    const USES: [(&str, &[&str]); 13] = [
        ("stair", &["stair"]),
        ("passage", &["passage", "corridor"]),
        ("hall", &["hall", "landing"]),
        ("vestibule", &["vestibule", "entry", "entrance"]),
        ("closet", &["closet"]),
        ("pantry", &["pantry"]),
        ("parlor", &["parlor", "parlour"]),
        ("sitting", &["sitting", "living"]),
        ("dining", &["dining"]),
        ("kitchen", &["kitchen"]),
        ("library", &["library"]),
        ("bath", &["bath"]),
        ("bedroom", &["bed"]),
    ];
    let name = name.to_lowercase();
    let has = |start: &&str| name.split([' ', '-', '_']).any(|word| word.starts_with(start));
    USES.iter().find(|(_, starts)| starts.iter().any(has)).map_or("other", |&(word, _)| word)
}

/// Places are measured from `corner`. The `derivation` is the numbers of the rules that made it.
pub fn of(layout: &Layout, derivation: &[u32], grammar: &Grammar, corner: Point) -> Value {
    let order = order(&layout.rooms);
    let place = |at: Point| (at - corner).to_array().map(rounded);
    let edges = |rect: &Rect| [rect.min, rect.max].map(place).concat();
    let listed = |rooms: &[usize]| {
        Vec::from_iter((0..order.len()).filter(|&index| rooms.contains(&order[index])))
    };
    let room = |Room { label, rect }: &Room| {
        let (name, area) = (grammar.name(label), rounded(rect.area()));
        json!({"label": label, "name": name, "use": use_of(name), "rect": edges(rect), "area": area})
    };
    let stair = |stair: &Rect| json!({"room": listed(&layout.rooms_at(stair)).first(), "rect": edges(stair)});
    let opening = |Opening { wall, has_door }: &Opening| json!({"between": listed(&layout.rooms_at(wall)), "door": has_door, "rect": edges(wall)});
    let fixture = |fixture: &Fixture| {
        let room = listed(layout.room_of(fixture).as_slice());
        json!({"kind": fixture.kind.word(), "room": room.first(), "rect": edges(&fixture.wall)})
    };
    let mut object = json!({
        "derivation": derivation,
        "rooms": Vec::from_iter(order.iter().map(|&index| room(&layout.rooms[index]))),
        "stairs": Vec::from_iter(layout.stairs.iter().map(stair)),
        "openings": Vec::from_iter(layout.openings.iter().map(opening)),
        "features": Vec::from_iter(layout.fixtures.iter().map(fixture)),
        "area": rounded(layout.area()),
        "interior_wall": rounded(layout.inner_wall_length()),
        "assumed": layout.assumed,
    });
    if !layout.dwellings.is_empty() {
        let dwelling = |Dwelling { name, rooms }: &Dwelling| json!({"type": name, "rooms": listed(&Vec::from_iter(rooms.clone()))});
        object["units"] = layout.dwellings.iter().map(dwelling).collect();
        object["vents"] = json!(Vec::from_iter(layout.vents.iter().map(|&vent| place(vent))));
    }
    object
}

impl Grammar {
    /// One of its layouts, at typical sizes.
    pub fn json(&self, derivation: &Derivation) -> Value {
        let layout = derivation.result();
        of(layout, &derivation.numbers(), self, layout.bounds().min)
    }
}
