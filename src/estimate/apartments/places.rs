//! Where a unit can be: inside the outline, with each living room on an outer wall and each
//! bathroom under a pipe. That leaves it free to slide a little along its wall.

use super::types::{Kind, Unit};
use crate::estimate::footprint::Footprint;
use crate::layout::{Point, Rect, Side, Sided};

/// By how much rooms may overlap each other or the outline, in feet: the first if that will do.
pub const SLACK: [f64; 2] = [0.002, 0.05];

#[derive(Clone)]
pub struct Place<'a> {
    pub unit: &'a Unit,
    /// Where its corner can be. It has no size across the wall.
    pub range: Rect,
    /// For each bathroom.
    pub pipes: Vec<usize>,
    /// Where the first of those would be at the middle of its bathroom.
    pub ideal: Point,
}

pub struct Floor<'a> {
    pub footprint: &'a Footprint,
    pub pipes: &'a [Point],
    pub pipe_reach: f64,
    pub frontage: f64,
}

/// Unlike an intersection, it may be without size. Ranges that just miss each other meet at the first one's edge.
fn common(range: &Rect, other: &Rect) -> Option<Rect> {
    let [min, max] = [other.min, other.max].map(|it| it.clamp(range.min, range.max));
    (other.inflate(SLACK[1], SLACK[1]).distance(min) == 0.0).then(|| Rect::new(min, max.max(min)))
}

impl<'a> Floor<'a> {
    pub fn places(&self, unit: &'a Unit) -> Vec<Place<'a>> {
        let bounds = self.footprint.bounds;
        let inside = Rect::new(bounds.min, bounds.max - unit.bounds().max.to_vector());
        let fits = inside.width().min(inside.height()) > -SLACK[1];
        let whole = fits.then(|| Rect::new(inside.min, inside.max.max(inside.min)));
        let mut ranges = Vec::from_iter(whole);
        for living in unit.of_kind(Kind::Living) {
            let facing = self
                .footprint
                .walls
                .iter()
                .filter_map(|&(side, wall)| self.facing(living, side, wall));
            ranges = facing
                .flat_map(|it| ranges.iter().filter_map(move |range| common(range, &it)))
                .collect();
        }
        for (gap, room) in self
            .footprint
            .gaps
            .iter()
            .flat_map(|gap| unit.rooms.iter().map(move |it| (gap, it.rect)))
        {
            let blocked = Rect::new(gap.min - room.max.to_vector(), gap.max - room.min.to_vector());
            ranges = ranges.iter().flat_map(|range| outside(range, &blocked)).collect();
        }
        let start = |range| Place { unit, range, pipes: Vec::new(), ideal: Point::zero() };
        unit.of_kind(Kind::Bathroom).fold(
            ranges.into_iter().map(start).collect(),
            |places: Vec<_>, bathroom| {
                places.iter().flat_map(|place| self.under_pipes(place, bathroom)).collect()
            },
        )
    }

    /// Where a unit's corner is if this room has enough of that wall.
    fn facing(&self, room: Rect, side: Side, wall: Rect) -> Option<Rect> {
        let own = room.strip(side, 0.0);
        let need = side.ends()[1].outward() * self.frontage.min(own.length());
        let range =
            Rect::new(wall.min - own.max.to_vector() + need, wall.max - own.min.to_vector() - need);
        (wall.length() >= need.length()).then_some(range)
    }

    fn under_pipes(&self, place: &Place<'a>, bathroom: Rect) -> Vec<Place<'a>> {
        let served = bathroom.inflate(self.pipe_reach, self.pipe_reach);
        let under = |(pipe, &at): (usize, &Point)| {
            let range = common(
                &place.range,
                &Rect::new(at - served.max.to_vector(), at - served.min.to_vector()),
            )?;
            let ideal = if place.pipes.is_empty() {
                at - bathroom.center().to_vector()
            } else {
                place.ideal
            };
            Some(Place { range, pipes: [&place.pipes[..], &[pipe]].concat(), ideal, ..*place })
        };
        self.pipes.iter().enumerate().filter_map(under).collect()
    }
}

/// The parts of a range that are not within what is blocked.
fn outside(range: &Rect, blocked: &Rect) -> Vec<Rect> {
    if !blocked.inflate(-SLACK[1], -SLACK[1]).intersects(range) {
        return vec![*range];
    }
    let beyond = Side::ALL.map(|side| blocked.strip(side, -range.length() - 1.0));
    beyond.iter().filter_map(|part| common(range, part)).collect()
}
