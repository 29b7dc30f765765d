//! This module has the spaces of a house: unions of rectangles, each with a use.

use smallvec::{SmallVec, smallvec};

use super::tiles::{Tiles, Use};
use crate::layout::tolerance::EQUAL;
use crate::layout::{Point, Rect, Side, Sided};

/// A space runs to the middles of its walls.
#[derive(Debug, Clone, PartialEq)]
pub struct Space {
    pub purpose: Use,
    pub storey: i16,
    /// The first is the one that is furnished. Any others are bays and recesses.
    pub parts: SmallVec<[Rect; 2]>,
}

/// These are stretches of wall, each with the side of a space that it is on.
pub type Stretches = SmallVec<[(Side, Rect); 4]>;

impl Space {
    pub fn new(purpose: Use, storey: i16, main: Rect) -> Self {
        Self { purpose, storey, parts: smallvec![main] }
    }

    pub fn main(&self) -> &Rect {
        &self.parts[0]
    }

    pub fn span(&self) -> [f64; 2] {
        [self.main().min.x, self.main().max.x]
    }

    pub fn area(&self) -> f64 {
        self.parts.iter().map(Rect::area).sum()
    }

    pub fn misfit(&self, tiles: &Tiles) -> Option<f64> {
        tiles.needs(self.purpose).misfit(self.purpose, self.main(), self.area())
    }

    /// Returns the length of the longest wall between a part of each. This is far quicker than finding the walls.
    pub fn contact(&self, other: &Self) -> f64 {
        let mut longest: f64 = 0.0;
        for (a, b) in self.parts.iter().flat_map(|a| other.parts.iter().map(move |b| (a, b))) {
            let [x, y] = [
                a.max.x.min(b.max.x) - a.min.x.max(b.min.x),
                a.max.y.min(b.max.y) - a.min.y.max(b.min.y),
            ];
            if x.min(y).abs() < EQUAL && x.max(y) > EQUAL && self.storey == other.storey {
                longest = longest.max(x.max(y));
            }
        }
        longest
    }

    /// Returns the walls that the two have in common, the longest first.
    pub fn shared(&self, other: &Self) -> Stretches {
        let mut all = Stretches::new();
        for own in self.parts.iter().filter(|_| self.contact(other) > 0.0) {
            let near = own.inflate(EQUAL, EQUAL);
            other
                .parts
                .iter()
                .filter(|part| near.intersects(part))
                .filter_map(|part| own.shared(part))
                .for_each(|new| join(&mut all, new));
        }
        all.sort_by(|a, b| b.1.length().total_cmp(&a.1.length()));
        all
    }

    /// Returns its walls that no other space stands against.
    pub fn outer_walls(&self, all: &[Self]) -> Stretches {
        let others = all.iter().filter(|other| other.storey == self.storey && *other != self);
        free_edges(&self.parts, &Vec::from_iter(others.flat_map(|other| &other.parts).copied()))
    }
}

/// Adds a stretch, and makes one of it and any that it continues.
fn join(all: &mut Stretches, (side, mut new): (Side, Rect)) {
    all.retain(|(own_side, own)| {
        let continues =
            *own_side == side && own.inflate(EQUAL, EQUAL).intersects(&new.inflate(EQUAL, EQUAL));
        if continues {
            new = Rect::from_points([own.min, own.max, new.min, new.max]);
        }
        !continues
    });
    all.push((side, new));
}

fn free_edges(parts: &[Rect], others: &[Rect]) -> Stretches {
    let mut all = Stretches::new();
    for (part, side) in parts.iter().flat_map(|part| Side::ALL.map(|side| (part, side))) {
        let faces = |other: &&Rect| (other.edge(side.opposite()) - part.edge(side)).abs() < EQUAL;
        let against = parts.iter().chain(others).filter(faces).copied();
        part.strip(side, 0.0)
            .without(against)
            .into_iter()
            .for_each(|free| join(&mut all, (side, free)));
    }
    all
}

/// Returns the corners, anticlockwise, around rectangles that adjoin one another.
pub fn outline(parts: &[Rect]) -> Vec<Point> {
    if let [only] = parts {
        return Side::ALL.map(|side| ends(side, &only.strip(side, 0.0))[0]).into();
    }
    let mut edges =
        Vec::from_iter(free_edges(parts, &[]).iter().map(|(side, edge)| ends(*side, edge)));
    let (mut corners, mut next) = (Vec::new(), Some(0));
    while let Some([start, end]) = next.map(|next| edges.swap_remove(next)) {
        corners.push(start);
        next = edges.iter().position(|[start, _]| start.distance_to(end) < 2.0 * EQUAL);
    }
    corners
}

/// Returns the ends of a stretch on one side of a room, in anticlockwise order.
pub fn ends(side: Side, stretch: &Rect) -> [Point; 2] {
    if matches!(side, Side::Front | Side::Right) {
        [stretch.min, stretch.max]
    } else {
        [stretch.max, stretch.min]
    }
}

pub fn count(spaces: &[Space], purpose: Use) -> usize {
    spaces.iter().filter(|space| space.purpose == purpose).count()
}

/// Returns what the spaces are worth, less how badly they suit their uses.
pub fn merit(spaces: &[Space], tiles: &Tiles) -> Option<f64> {
    let mut earlier = [0; Use::ALL.len()];
    let own = |space: &Space| {
        earlier[space.purpose as usize] += 1;
        Some(
            tiles.needs(space.purpose).worth(earlier[space.purpose as usize] - 1)
                - space.misfit(tiles)?,
        )
    };
    spaces.iter().map(own).sum()
}

/// Returns the best of each kind among some choices, the best first.
pub fn best_of_each<T, K: PartialEq>(
    mut choices: Vec<(f64, T)>,
    kind: impl Fn(&T) -> K,
) -> Vec<(f64, T)> {
    choices.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut seen = Vec::new();
    choices.retain(|(_, choice)| {
        let (own, before) = (kind(choice), seen.len());
        if !seen.contains(&own) {
            seen.push(own);
        }
        seen.len() > before
    });
    choices
}
