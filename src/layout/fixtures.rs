//! This module puts doors, windows and fireplaces on walls.

use super::edit::{fitted, middle};
use super::tolerance::{
    CHIMNEY_REACH, DOOR_OFFSET, EQUAL, NARROWEST_WINDOWED, REACH, USUAL_FIXTURE,
};
use super::{Fixture, FixtureKind, Layout, Point, Rect, Side, Sided};

/// A mark is a fixture as it is seen from outside, before it has a wall.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    pub kind: FixtureKind,
    pub at: Point,
    pub width: Option<f64>,
}

impl Mark {
    pub fn new(kind: FixtureKind, x: f64, y: f64) -> Self {
        Self { kind, at: Point::new(x, y), width: None }
    }

    /// Where a front door usually is, on this side of a room or block.
    pub fn front_door(main: &Rect, side: Side) -> Self {
        Self::new(FixtureKind::FrontDoor, main.edge(side) - side.outward().x * DOOR_OFFSET, 0.0)
    }

    /// At the nearest place in a wall that has room for it.
    pub fn on(self, side: Side, wall: Rect) -> Fixture {
        let half = self.width.unwrap_or(USUAL_FIXTURE).clamp(0.5, wall.length().max(0.5)) / 2.0;
        let centre = side.along(self.at).max(wall.span().start + half).min(wall.span().end - half);
        Fixture { kind: self.kind, wall: wall.with_span(centre - half..centre + half), side }
    }
}

impl Layout {
    /// Each goes to the nearest outer wall. Returns how many are near none.
    pub fn place(&mut self, marks: impl IntoIterator<Item = Mark>) -> usize {
        let (walls, mut lost) = (self.facades(), 0);
        for mark in marks {
            let reaches = |(side, wall): &&(Side, Rect)| match mark.kind {
                FixtureKind::FrontDoor => *side == Side::Front,
                FixtureKind::Door | FixtureKind::Window => wall.distance(mark.at) <= REACH,
                FixtureKind::Fireplace => wall.distance(mark.at) <= CHIMNEY_REACH,
            };
            let distance = |(_, wall): &(Side, Rect)| wall.distance(mark.at);
            match walls.iter().filter(reaches).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                Some(&(side, wall)) => self.fixtures.push(mark.on(side, wall)),
                None => lost += 1,
            }
        }
        lost
    }

    /// In the middle of a side. A door or a window needs an outer wall.
    pub(super) fn add_fixture(&mut self, room: usize, side: Side, kind: FixtureKind) -> Option<()> {
        self.add_to_wall(self.rooms[room].rect.strip(side, 0.0), side, kind)
    }

    /// In the middle of each of its outer walls that is still free there.
    pub(super) fn add_windows(&mut self, room: usize) {
        for (side, wall) in self.outer_walls_of(room) {
            let has_fireplace = |fixture: &Fixture| {
                fixture.kind == FixtureKind::Fireplace
                    && wall.distance(fixture.wall.center()) < EQUAL
            };
            // A fireplace has one on each side.
            let parts = wall.without(
                self.fixtures
                    .iter()
                    .filter(|fixture| has_fireplace(fixture))
                    .map(|fixture| fixture.wall),
            );
            for part in parts.into_iter().filter(|part| part.length() > NARROWEST_WINDOWED - EQUAL)
            {
                self.add_to_wall(part, side, FixtureKind::Window);
            }
        }
    }

    /// In the middle of the first side that is free there, an outer one for choice.
    pub(super) fn add_fireplace(&mut self, room: usize) {
        let mut sides = [Side::Left, Side::Right, Side::Back, Side::Front];
        sides.sort_by_cached_key(|&side| self.neighbours(room, side).len());
        sides.into_iter().find_map(|side| self.add_fixture(room, side, FixtureKind::Fireplace));
    }

    fn add_to_wall(&mut self, wall: Rect, side: Side, kind: FixtureKind) -> Option<()> {
        let wall = fitted(&wall, USUAL_FIXTURE, middle(&wall));
        let is_outer = self.rooms_at(&wall).len() == 1;
        let taken = self
            .fixtures
            .iter()
            .map(|fixture| fixture.wall)
            .chain(self.openings.iter().map(|opening| opening.wall));
        let is_free = wall.without(taken).iter().any(|free| free.length() > wall.length() - EQUAL);
        (is_free && (is_outer || kind == FixtureKind::Fireplace))
            .then(|| self.fixtures.push(Fixture { kind, wall, side }))
    }
}
