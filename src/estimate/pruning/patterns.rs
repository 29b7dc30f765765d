//! This module finds rooms that the footprint shows by itself, as sequences of turns.
//!
//! Going anticlockwise, `+` is a turn to the left, around a corner that points outwards.

use super::thresholds::Thresholds;
use crate::estimate::footprint::Footprint;
use crate::layout::{Rect, Side, Sided};

/// The room lies between the walls that follow the first turn and come before the last.
const PATTERNS: [(Shape, &str); 2] = [(Shape::CornerBulge, "-+++-"), (Shape::Wing, "-++-")];

/// The shape says how a part of the footprint stands out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// It stands out from two sides of the house.
    CornerBulge,
    /// It stands out from one.
    Wing,
}

/// A projection is a part of the footprint that stands out, and so is a room.
#[derive(Debug, Clone, Copy)]
pub struct Projection {
    pub shape: Shape,
    pub rect: Rect,
}

/// The same turns also go around a bay window, or several rooms. Their size tells those apart.
pub fn projections(footprint: &Footprint, limits: &Thresholds) -> Vec<Projection> {
    let ring = footprint.ring();
    let wall = |index: usize| ring[index % ring.len()];
    let turn = |index: usize| {
        if wall(index + 1).0 == Side::ALL[(wall(index).0 as usize + 1) % 4] { '+' } else { '-' }
    };
    let is_room = |rect: &Rect| {
        let (short, long) = (rect.width().min(rect.height()), rect.width().max(rect.height()));
        short >= limits.fireplace_room
            && long <= limits.largest_room
            && long <= limits.room_ratio * short
    };
    let at = |first: usize, (shape, turns): (Shape, &str)| {
        turns.chars().eq((first..first + turns.len()).map(turn)).then_some(())?;
        let corners = (first + 2..first + turns.len() - 1)
            .flat_map(|index| [wall(index).1.min, wall(index).1.max]);
        let mut rect = Rect::from_points(corners);
        if shape == Shape::Wing {
            // It ends where the shorter of its sides meets the house.
            let depth = wall(first + 1).1.length().min(wall(first + 3).1.length());
            rect = rect.strip(wall(first + 2).0, depth);
        }
        is_room(&rect).then_some(Projection { shape, rect })
    };
    (0..ring.len())
        .flat_map(|first| PATTERNS.into_iter().filter_map(move |pattern| at(first, pattern)))
        .collect()
}
