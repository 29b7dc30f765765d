//! This module finishes a draft with its tiles: the hearth and the outer doors, then each room's door and
//! furniture, and last the windows, which go where furniture leaves the wall free.
//!
//! Once its doors stand, a room depends on no other. So each is a short search of its own, and needs no solver.

mod doors;
mod furniture;
mod hearth;
mod walls;

use super::functions::Draft;
use super::roofs::Roofs;
use super::row::Row;
use super::space::{Space, Stretches};
use super::stair::Stair;
use super::tiles::{Tiles, Use};
use super::totems::Totems;
use crate::layout::{Point, Rect, Side};
use doors::End;
pub use hearth::place as hearth;

/// A shell is a draft with all that stands before it is finished.
pub struct Shell<'a> {
    pub row: &'a Row,
    pub draft: &'a Draft,
    pub totems: Totems,
    pub stair: Option<Stair>,
    pub roofs: Roofs,
    pub tiles: &'a Tiles,
    /// These are the outer walls of each space.
    pub outer: &'a [Stretches],
}

/// The finish is all that the tiles add.
#[derive(Debug, Default)]
pub struct Finish<'a> {
    pub doors: Vec<Door>,
    pub windows: Vec<Window>,
    pub furniture: Vec<Item<'a>>,
    pub chimney: Option<Rect>,
    /// These are the names of the tiles that were used.
    pub tiles: Vec<&'a str>,
    /// This is floor that furniture must leave free, each with its storey.
    clear: Vec<(i16, Rect)>,
    /// These are the stretches of outer wall that have their tile.
    taken: Vec<(i16, Rect)>,
}

/// A door leads from a space to another, or outdoors.
#[derive(Debug, Clone, Copy)]
pub struct Door {
    pub space: usize,
    pub other: Option<usize>,
    pub stretch: Rect,
    pub leaf: Option<Leaf>,
    pub is_front: bool,
}

/// A leaf swings over some floor of one space.
#[derive(Debug, Clone, Copy)]
pub struct Leaf {
    pub hinge: Point,
    pub into: usize,
    pub swing: Rect,
}

/// A window has its sill and its head above the floor of its storey.
#[derive(Debug, Clone, Copy)]
pub struct Window {
    pub space: usize,
    pub stretch: Rect,
    pub heights: [f64; 2],
}

/// An item is one piece of furniture in its place.
#[derive(Debug, Clone, Copy)]
pub struct Item<'a> {
    pub kind: &'a str,
    pub space: usize,
    pub rect: Rect,
    pub back: Side,
    pub height: f64,
}

/// This says which space no tile suits.
#[derive(Debug, Clone, Copy)]
pub enum Misfit {
    Furniture(usize),
    Door(usize),
    Window(usize),
}

impl<'a> Shell<'a> {
    fn spaces(&self) -> &'a [Space] {
        &self.draft.spaces
    }

    pub fn finish(&self) -> Result<Finish<'a>, Misfit> {
        // A door that suits a closet may spoil the bedroom, so each end of their walls gets a try too.
        let again = |misfit| {
            [End::Near, End::Far]
                .into_iter()
                .find_map(|end| self.finish_with(Some(end)).ok())
                .ok_or(misfit)
        };
        self.finish_with(None).or_else(again)
    }

    /// The doors of small rooms are held to an `end` of their walls.
    fn finish_with(&self, end: Option<End>) -> Result<Finish<'a>, Misfit> {
        let mut finish = Finish::default();
        self.add_hearth(&mut finish);
        self.draft
            .links
            .iter()
            .filter(|link| link.is_open)
            .for_each(|link| self.add_opening(link, &mut finish));
        self.add_outer_doors(&mut finish)?;
        // A room's door comes before the furniture of the room that it opens off.
        let door_of = |space: usize| {
            self.draft.links.iter().position(|link| !link.is_open && link.spaces[0] == space)
        };
        let mut order =
            Vec::from_iter((0..self.spaces().len()).map(|space| (door_of(space), space)));
        order.sort_unstable_by_key(|&(door, space)| (std::cmp::Reverse(door), space));
        for (link, space) in order {
            let end = end.filter(|_| {
                matches!(
                    self.spaces()[space].purpose,
                    Use::Closet | Use::Bath | Use::Pantry | Use::Laundry
                )
            });
            self.add_room(space, link.map(|link| &self.draft.links[link]), end, &mut finish)?;
        }
        (0..self.spaces().len()).try_for_each(|space| self.add_windows(space, &mut finish))?;
        Ok(finish)
    }

    /// Returns just enough of a finish for rules to judge the draft.
    pub fn sketch(&self) -> Finish<'a> {
        let middle = |stretch: &Rect| Rect::new(stretch.center(), stretch.center());
        let door =
            |space, other, stretch, is_front| Door { space, other, stretch, leaf: None, is_front };
        let mut finish = Finish::default();
        self.add_hearth(&mut finish);
        finish.doors.extend(
            self.draft
                .links
                .iter()
                .map(|link| door(link.spaces[0], Some(link.spaces[1]), link.stretch, false)),
        );
        for (index, (space, outer)) in self.spaces().iter().zip(self.outer).enumerate() {
            let Some((_, wall)) = outer.iter().max_by_key(|(side, _)| side.is_end()) else {
                continue;
            };
            if self.tiles.for_wall(space.purpose).any(|tile| !tile.has_door()) {
                finish.windows.push(Window {
                    space: index,
                    stretch: middle(wall),
                    heights: [0.0; 2],
                });
            }
            finish.doors.extend(
                (space.purpose == Use::Entry).then(|| door(index, None, middle(wall), true)),
            );
        }
        finish
    }
}
