//! This module has a layout of rectangular rooms, and what can be asked of it.
//!
//! Doors and stairs hold only their places, so they need no care when a room is split or merged.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;

use super::tolerance::{ALIKE_LAYOUTS, EQUAL, GRID, NARROWEST_PASSAGE};
use super::{Point, Rect, Side, Sided};

/// A layout is one storey of rectangular rooms.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// What the outline was divided into, from the front back.
    pub blocks: Vec<Rect>,
    /// Of the front, or 0 if its windows are not known.
    pub bays: usize,
    pub fixtures: Vec<Fixture>,
    pub rooms: Vec<Room>,
    pub openings: Vec<Opening>,
    pub stairs: Vec<Rect>,
    pub flags: BTreeSet<usize>,
    pub assumed: Vec<String>,
    /// Of an apartment floor.
    pub dwellings: Vec<Dwelling>,
    pub vents: Vec<Point>,
}

/// A dwelling is a named set of rooms, such as one apartment.
#[derive(Debug, Clone)]
pub struct Dwelling {
    /// Of its type.
    pub name: String,
    pub rooms: Range<usize>,
}

/// A room is a labelled rectangle.
#[derive(Debug, Clone)]
pub struct Room {
    pub label: String,
    pub rect: Rect,
}

/// An opening is a way between two rooms.
#[derive(Debug, Clone, Copy)]
pub struct Opening {
    pub wall: Rect,
    pub has_door: bool,
}

/// A fixture is something in or against a wall.
#[derive(Debug, Clone, Copy)]
pub struct Fixture {
    pub kind: FixtureKind,
    pub wall: Rect,
    /// Of the room that it belongs to.
    pub side: Side,
}

/// The kind says what a fixture is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FixtureKind {
    FrontDoor,
    Door,
    Window,
    Fireplace,
}

impl FixtureKind {
    pub fn word(self) -> &'static str {
        ["front door", "door", "window", "fireplace"][self as usize]
    }
}

impl Layout {
    /// A `*` at the end stands for any letters.
    pub fn labelled(&self, pattern: &str) -> Vec<usize> {
        let fits = |label: &str| {
            pattern.strip_suffix('*').map_or(label == pattern, |start| label.starts_with(start))
        };
        (0..self.rooms.len()).filter(|&room| fits(&self.rooms[room].label)).collect()
    }

    /// The wall between two rooms, if one could pass through it, and the side of the first that it is on.
    pub fn shared_wall(&self, a: usize, b: usize) -> Option<(Side, Rect)> {
        let shared = self.rooms[a].rect.shared(&self.rooms[b].rect);
        shared.filter(|(_, wall)| wall.length() > NARROWEST_PASSAGE - EQUAL)
    }

    pub fn neighbours(&self, room: usize, side: Side) -> Vec<usize> {
        let is_there =
            |&other: &usize| self.shared_wall(room, other).is_some_and(|(at, _)| at == side);
        (0..self.rooms.len()).filter(is_there).collect()
    }

    /// The rooms that a stair stands in, or a stretch of wall bounds.
    pub fn rooms_at(&self, place: &Rect) -> Vec<usize> {
        let holds =
            |&room: &usize| self.rooms[room].rect.inflate(EQUAL, EQUAL).contains(place.center());
        (0..self.rooms.len()).filter(holds).collect()
    }

    pub fn is_connected(&self) -> bool {
        let ways: Vec<Vec<usize>> =
            self.openings.iter().map(|opening| self.rooms_at(&opening.wall)).collect();
        let (mut reached, mut waiting) =
            (BTreeSet::new(), Vec::from_iter(0..self.rooms.len().min(1)));
        while let Some(room) = waiting.pop() {
            if reached.insert(room) {
                waiting.extend(ways.iter().filter(|way| way.contains(&room)).flatten());
            }
        }
        reached.len() == self.rooms.len()
    }

    /// The rooms, or the blocks while there are none.
    pub fn spaces(&self) -> Vec<Rect> {
        if self.rooms.is_empty() {
            self.blocks.clone()
        } else {
            self.rooms.iter().map(|room| room.rect).collect()
        }
    }

    pub fn bounds(&self) -> Rect {
        self.spaces().into_iter().reduce(|all, space| all.union(&space)).unwrap_or_default()
    }

    pub fn area(&self) -> f64 {
        self.rooms.iter().map(|room| room.rect.area()).sum()
    }

    /// Each with the side that faces out.
    pub fn outer_walls(&self) -> Vec<(Side, Rect)> {
        let spaces = self.spaces();
        (0..spaces.len()).flat_map(|space| exposed(&spaces, space)).collect()
    }

    pub fn outer_walls_of(&self, room: usize) -> Vec<(Side, Rect)> {
        exposed(&self.spaces(), room)
    }

    /// The outer walls, with those that run on from room to room as one.
    pub fn facades(&self) -> Vec<(Side, Rect)> {
        let mut walls = self.outer_walls();
        let order = |(side, wall): &(Side, Rect)| {
            (*side, (wall.edge(*side) / EQUAL).round(), wall.span().start)
        };
        walls.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(Ordering::Equal));
        walls.dedup_by(|next, (side, wall)| {
            let runs_on = next.0 == *side && next.1.min.distance_to(wall.max) < EQUAL;
            wall.max = if runs_on { next.1.max } else { wall.max };
            runs_on
        });
        walls
    }

    /// Whole, as if they had no openings, and each with its two rooms.
    pub fn inner_walls(&self) -> Vec<([usize; 2], Rect)> {
        let pairs = (0..self.rooms.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
        pairs
            .filter_map(|[a, b]| Some(([a, b], self.rooms[a].rect.shared(&self.rooms[b].rect)?.1)))
            .collect()
    }

    /// The room that a fixture serves.
    pub fn room_of(&self, fixture: &Fixture) -> Option<usize> {
        self.rooms_at(&fixture.wall.strip(fixture.side, 4.0 * EQUAL)).first().copied()
    }

    pub fn front_door(&self) -> Option<&Fixture> {
        self.fixtures.iter().find(|fixture| fixture.kind == FixtureKind::FrontDoor)
    }

    /// The room that the front door leads into.
    pub fn hall(&self) -> Option<usize> {
        self.room_of(self.front_door()?)
    }

    /// Doors and opened walls are left out.
    pub fn inner_wall_length(&self) -> f64 {
        let open: f64 = self.openings.iter().map(|opening| opening.wall.length()).sum();
        (self.inner_walls().iter().map(|(_, wall)| wall.length()).sum::<f64>() - open).max(0.0)
    }

    /// Whether nobody could tell the two apart.
    pub fn resembles(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(Self::key);
        let is_near = |a: &[i64; 4], b: &[i64; 4]| {
            a.iter().zip(b).all(|(a, b)| (a - b).abs() as f64 * GRID < ALIKE_LAYOUTS)
        };
        let has_twin = |(place, what): &([i64; 4], Cow<'_, str>)| {
            theirs.iter().any(|other| other.1 == *what && is_near(place, &other.0))
        };
        ours.len() == theirs.len() && ours.iter().all(has_twin)
    }

    /// Equal for layouts that look the same, in whichever order they were made.
    pub fn key(&self) -> Key {
        let place = |rect: &Rect| Side::ALL.map(|side| (rect.edge(side) / GRID).round() as i64);
        let rooms = self.rooms.iter().map(|room| (place(&room.rect), room.label.clone().into()));
        let openings = self
            .openings
            .iter()
            .map(|opening| (place(&opening.wall), if opening.has_door { "door" } else { "gap" }));
        let stairs = self.stairs.iter().map(|stair| (place(stair), "stair"));
        let fixtures =
            self.fixtures.iter().map(|fixture| (place(&fixture.wall), fixture.kind.word()));
        let others = openings.chain(stairs).chain(fixtures).map(|(at, it)| (at, Cow::Borrowed(it)));
        let mut key: Key = rooms.chain(others).collect();
        key.sort_unstable();
        key
    }
}

/// Layouts with equal keys have the same rooms in the same places.
pub type Key = Vec<([i64; 4], Cow<'static, str>)>;

/// The parts of a space's walls that no other stands against.
fn exposed(spaces: &[Rect], space: usize) -> Vec<(Side, Rect)> {
    let parts = |side: Side| {
        let others = spaces.iter().enumerate().filter(|(other, _)| *other != space);
        let parts = spaces[space].strip(side, 0.0).without(others.map(|(_, other)| *other));
        parts.into_iter().map(move |part| (side, part))
    };
    Side::ALL.into_iter().flat_map(parts).collect()
}
