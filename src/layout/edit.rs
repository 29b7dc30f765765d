//! This module makes changes to a layout. One that would leave it unsound fails, and the layout is
//! then not to be used.

use super::tolerance::{EQUAL, INNER_DOOR, JAMB, NARROWEST_PASSAGE, NARROWEST_ROOM};
use super::{Layout, Opening, Rect, Room, Side, Sided};

const MOST_ROOMS: usize = 100;
const LARGEST_ROOM: f64 = 10_000.0;

/// This says where in a wall an opening goes.
#[derive(Debug, Clone, Copy)]
pub enum OpeningPlace {
    Whole,
    /// As near to the middle, or to this side, as stairs and fireplaces allow.
    Door(Option<Side>),
    Gap(Side),
}

fn is_wide_enough(rect: &Rect) -> bool {
    [rect.width(), rect.height()]
        .iter()
        .all(|size| (NARROWEST_ROOM - EQUAL..LARGEST_ROOM).contains(size))
}

/// A stretch of this width within a wall, as near to `wanted` as its jambs allow.
pub(super) fn fitted(wall: &Rect, width: f64, wanted: f64) -> Rect {
    let (width, span) = (width.min(wall.length()), wall.span());
    let margin = (width / 2.0 + JAMB).min(wall.length() / 2.0);
    let centre = wanted.max(span.start + margin).min(span.end - margin);
    wall.with_span(centre - width / 2.0..centre + width / 2.0)
}

pub(super) fn middle(wall: &Rect) -> f64 {
    wall.span().start.midpoint(wall.span().end)
}

impl Layout {
    pub(super) fn add_room(&mut self, label: &str, rect: Rect) -> Option<()> {
        let is_free = self.rooms.iter().all(|room| !room.rect.overlaps(&rect));
        (is_free && is_wide_enough(&rect) && self.rooms.len() < MOST_ROOMS)
            .then(|| self.rooms.push(Room { label: label.to_owned(), rect }))
    }

    /// Makes a room of the strip along one side of another.
    pub(super) fn split(&mut self, room: usize, side: Side, size: f64, label: &str) -> Option<()> {
        let whole = self.rooms[room].rect;
        let rest = whole.reach(side) - size;
        (size > 0.0 && rest > NARROWEST_ROOM - EQUAL).then_some(())?;
        self.rooms[room].rect = whole.strip(side.opposite(), rest);
        self.add_room(label, whole.strip(side, size))?;
        self.are_contents_sound().then_some(())
    }

    /// They must make a rectangle together, which gets the first one's label.
    pub(super) fn merge(&mut self, rooms: &[usize]) -> Option<()> {
        let rects = || rooms.iter().map(|&room| self.rooms[room].rect);
        let whole = rects().reduce(|all, rect| all.union(&rect))?;
        let missing = whole.area() - rects().map(|rect| rect.area()).sum::<f64>();
        (missing < EQUAL * whole.length()).then_some(())?;
        self.rooms[rooms[0]].rect = whole;
        rooms[1..].iter().rev().for_each(|&room| drop(self.rooms.remove(room)));
        self.openings
            .retain(|opening| !whole.inflate(-EQUAL, -EQUAL).contains(opening.wall.center()));
        Some(())
    }

    /// Rooms that do not touch, or have a way between them already, stay as they are.
    pub fn join(&mut self, a: usize, b: usize, way: OpeningPlace) {
        let Some((facing, wall)) = self.shared_wall(a, b) else { return };
        if self
            .openings
            .iter()
            .any(|opening| wall.inflate(EQUAL, EQUAL).contains(opening.wall.center()))
        {
            return;
        }
        let (side, has_door) = match way {
            OpeningPlace::Whole => return self.openings.push(Opening { wall, has_door: false }),
            OpeningPlace::Door(side) => (side, true),
            OpeningPlace::Gap(side) => (Some(side), false),
        };
        let wanted = side
            .filter(|side| side.is_end() != facing.is_end())
            .map_or(middle(&wall), |side| wall.edge(side));
        let free = wall
            .without(
                self.stairs.iter().copied().chain(self.fixtures.iter().map(|fixture| fixture.wall)),
            )
            .into_iter();
        let places = free
            .filter(|place| place.length() > NARROWEST_PASSAGE - EQUAL)
            .map(|place| fitted(&place, INNER_DOOR, wanted));
        let nearest =
            places.min_by(|a, b| (middle(a) - wanted).abs().total_cmp(&(middle(b) - wanted).abs()));
        let wall = nearest.unwrap_or_else(|| fitted(&wall, INNER_DOOR, wanted));
        self.openings.push(Opening { wall, has_door });
    }

    /// In a corner of the room, reaching so far from each of two sides.
    pub(super) fn add_stair(&mut self, room: usize, extents: [(Side, f64); 2]) -> Option<()> {
        let strip = |rect: Rect, (side, size): (Side, f64)| {
            (size > 0.0).then(|| rect.strip(side, size.min(rect.reach(side))))
        };
        let stair = extents.into_iter().try_fold(self.rooms[room].rect, strip)?;
        self.stairs.iter().all(|other| !other.overlaps(&stair)).then(|| self.stairs.push(stair))
    }

    /// A new wall must not run through a stair or an opening.
    fn are_contents_sound(&self) -> bool {
        let holders = |place: &Rect| {
            self.rooms
                .iter()
                .filter(|room| {
                    room.rect
                        .inflate(EQUAL, EQUAL)
                        .contains_box(&place.inflate(EQUAL / 2.0, EQUAL / 2.0))
                })
                .count()
        };
        self.stairs.iter().all(|stair| holders(stair) == 1)
            && self.openings.iter().all(|opening| holders(&opening.wall) == 2)
    }
}
