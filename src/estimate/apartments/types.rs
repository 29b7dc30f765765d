//! This module reads the types of unit that a building lists, each in all the ways that it can be
//! turned.

use serde::{Deserialize, Deserializer};

use crate::base::{Problem, json, words};
use crate::estimate::building::Building;
use crate::layout::tolerance::{EQUAL, NARROWEST_ROOM};
use crate::layout::{Point, Rect, Side, Sided, Turn};

const KEY: &str = "unit_types";
const MOST_TYPES: usize = 50;
const MOST_ROOMS: usize = 30;

/// This is a type of unit as the file gives it.
#[derive(Deserialize)]
struct Written {
    name: String,
    rooms: Vec<WrittenRoom>,
}

/// This is a room of a unit as the file gives it.
#[derive(Deserialize)]
struct WrittenRoom {
    name: String,
    /// If left out, its name tells.
    kind: Option<Kind>,
    rect: [f64; 4],
}

/// The kind of a room says whether it needs a pipe or an outer wall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Bathroom,
    Living,
    Other,
}

impl<'a> Deserialize<'a> for Kind {
    fn deserialize<D: Deserializer<'a>>(text: D) -> Result<Self, D::Error> {
        json::choice(
            text,
            &[("bathroom", Self::Bathroom), ("living", Self::Living), ("other", Self::Other)],
        )
    }
}

/// A unit is a type of unit, turned one way.
pub struct Unit {
    pub name: String,
    pub rooms: Vec<Part>,
}

/// A part is one room of a unit.
#[derive(Clone)]
pub struct Part {
    pub name: String,
    pub kind: Kind,
    pub rect: Rect,
}

/// Turns that give the same rooms count once.
pub fn units(building: &Building) -> Result<Vec<Unit>, Problem> {
    let types: Vec<Written> = building.list(KEY)?;
    if !(1..=MOST_TYPES).contains(&types.len()) {
        return Err(Problem::new(format!(
            "an apartment floor needs a list `{KEY}` of 1 to {MOST_TYPES} types"
        )));
    }
    let mut units: Vec<Unit> = Vec::new();
    for written in &types {
        let (unit, first) = (Unit::read(written, building.unit.of_feet(1.0))?, units.len());
        for turned in Turn::all().map(|turn| unit.turned(turn)) {
            if !units[first..].iter().any(|other| other.equals(&turned)) {
                units.push(turned);
            }
        }
    }
    Ok(units)
}

impl Unit {
    fn read(written: &Written, foot: f64) -> Result<Self, Problem> {
        let part = |WrittenRoom { name, kind, rect: [left, front, right, back] }: &WrittenRoom| {
            let named = [("bath", Kind::Bathroom), ("living", Kind::Living)]
                .into_iter()
                .find(|named| name.to_lowercase().contains(named.0));
            let rect =
                Rect::new(Point::new(*left, *front) / foot, Point::new(*right, *back) / foot);
            Part {
                name: name.clone(),
                kind: kind.or(named.map(|named| named.1)).unwrap_or(Kind::Other),
                rect,
            }
        };
        let unit =
            Self { name: written.name.clone(), rooms: written.rooms.iter().map(part).collect() };
        let rects = Vec::from_iter(unit.rooms.iter().map(|room| room.rect));
        let fault = match rects.len() {
            count if count > MOST_ROOMS => "has more than 30 rooms",
            _ if rects
                .iter()
                .any(|rect| rect.width().min(rect.height()) < NARROWEST_ROOM - EQUAL) =>
            {
                "has a room under 2 ft across; a `rect` is left, front, right and back"
            }
            _ if rects
                .iter()
                .enumerate()
                .any(|(at, a)| rects[..at].iter().any(|b| a.overlaps(b))) =>
            {
                "has rooms that overlap"
            }
            _ if unit.of_kind(Kind::Bathroom).next().is_none() => {
                "has no room of the kind `bathroom`"
            }
            _ if unit.of_kind(Kind::Living).next().is_none() => "has no room of the kind `living`",
            _ => return Ok(unit),
        };
        Err(Problem::new(format!("the unit type “{}” {fault}", words::clipped(&unit.name))))
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = Rect> {
        self.rooms.iter().filter(move |room| room.kind == kind).map(|room| room.rect)
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_points(self.rooms.iter().flat_map(|room| [room.rect.min, room.rect.max]))
    }

    /// With its bounds starting at the origin.
    fn turned(&self, turn: Turn) -> Self {
        let [across, along] = [Side::Right, Side::Back].map(|side| turn.of(side).outward());
        let turned = |rect: Rect| {
            Rect::from_points(
                [rect.min, rect.max].map(|it| (across * it.x + along * it.y).to_point()),
            )
        };
        let corner = turned(self.bounds()).min.to_vector();
        let part =
            |part: &Part| Part { rect: turned(part.rect).translate(-corner), ..part.clone() };
        Self { name: self.name.clone(), rooms: self.rooms.iter().map(part).collect() }
    }

    fn equals(&self, other: &Self) -> bool {
        let is_twin = |a: &Part, b: &Part| {
            a.name == b.name
                && Side::ALL
                    .iter()
                    .all(|&side| (a.rect.edge(side) - b.rect.edge(side)).abs() < EQUAL)
        };
        self.rooms.iter().all(|room| other.rooms.iter().any(|it| is_twin(room, it)))
    }
}
