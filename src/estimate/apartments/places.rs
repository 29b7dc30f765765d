//! This module finds where a unit can be: inside the outline, with each living room on an outer
//! wall and each bathroom under a pipe. That leaves it free to slide a little along its wall.

use super::types::{Kind, Unit};
use crate::estimate::footprint::Footprint;
use crate::layout::{Point, Rect, Side, Sided};

/// By how much rooms may overlap each other or the outline, in feet: the first if that will do.
pub const SLACK: [f64; 2] = [0.002, 0.05];

/// A place is a stretch of wall along which one unit can stand.
#[derive(Clone)]
pub struct Place<'a> {
    pub unit: &'a Unit,
    /// Where its corner can be. It has no size across the wall.
    pub range: Rect,
    /// The outer wall that its last living room is on, and where that lies.
    pub side: Side,
    pub wall: f64,
    /// For each bathroom.
    pub pipes: Vec<usize>,
    /// Where the first of those would be at the middle of its bathroom.
    pub ideal: Point,
}

/// A floor is the footprint and the pipes that units are placed in.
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
        let start = |range| Place {
            unit,
            range,
            side: Side::Front,
            wall: 0.0,
            pipes: Vec::new(),
            ideal: Point::zero(),
        };
        let mut places = Vec::from_iter(whole.map(start));
        for living in unit.of_kind(Kind::Living) {
            let on_wall = |place: &Place<'a>, &(side, wall): &(Side, Rect)| {
                let range = common(&place.range, &self.facing(living, side, wall)?)?;
                Some(Place { range, side, wall: wall.edge(side), ..place.clone() })
            };
            places = places
                .iter()
                .flat_map(|place| {
                    self.footprint.walls.iter().filter_map(move |wall| on_wall(place, wall))
                })
                .collect();
        }
        for (gap, room) in self
            .footprint
            .gaps
            .iter()
            .flat_map(|gap| unit.rooms.iter().map(move |room| (gap, room.rect)))
        {
            let blocked = Rect::new(gap.min - room.max.to_vector(), gap.max - room.min.to_vector());
            let clear = |place: &Place<'a>| {
                Vec::from_iter(
                    outside(&place.range, &blocked)
                        .into_iter()
                        .map(|range| Place { range, ..place.clone() }),
                )
            };
            places = places.iter().flat_map(clear).collect();
        }
        for bathroom in unit.of_kind(Kind::Bathroom) {
            places = places.iter().flat_map(|place| self.under_pipes(place, bathroom)).collect();
        }
        distinct(places)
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

/// A unit in a corner is on both walls. The place in which it can slide further stands for both.
fn distinct(mut places: Vec<Place<'_>>) -> Vec<Place<'_>> {
    places
        .sort_by(|a, b| a.pipes.cmp(&b.pipes).then(b.range.length().total_cmp(&a.range.length())));
    let mut kept: Vec<Place<'_>> = Vec::new();
    for place in places {
        let holds = |it: &Place<'_>| {
            [place.range.min, place.range.max].iter().all(|&end| it.range.distance(end) < SLACK[0])
        };
        if !kept.iter().rev().take_while(|it| it.pipes == place.pipes).any(holds) {
            kept.push(place);
        }
    }
    kept
}

/// The parts of a range that are not within what is blocked.
fn outside(range: &Rect, blocked: &Rect) -> Vec<Rect> {
    if !blocked.inflate(-SLACK[1], -SLACK[1]).intersects(range) {
        return vec![*range];
    }
    let beyond = Side::ALL.map(|side| blocked.strip(side, -range.length() - 1.0));
    beyond.iter().filter_map(|part| common(range, part)).collect()
}
