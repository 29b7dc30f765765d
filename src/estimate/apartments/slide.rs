//! This module slides units along their walls until none overlaps another.
//!
//! For two rooms that overlap, one must pass the other on some side. Each such choice is a bound on
//! the difference of two positions, and those are solved by narrowing the units' ranges.

use std::cell::Cell;

use super::places::{Place, SLACK};
use crate::layout::{Point, Rect, Side, Sided};

/// This keeps two units apart. The second unit's corner lies at least this much further to the side
/// than the first's.
#[derive(Clone, Copy)]
struct Separation {
    units: [usize; 2],
    side: Side,
    by: f64,
}

/// The slider searches for positions, within a limit of steps.
pub struct Slider<'a> {
    /// How many more choices may be tried. At 0 nothing fits any more.
    pub steps: &'a Cell<usize>,
}

impl Slider<'_> {
    /// The corner of each unit, as near to its ideal as the others allow.
    pub fn corners(&self, places: &[&Place<'_>]) -> Option<Vec<Point>> {
        SLACK.into_iter().find_map(|slack| self.search(places, &mut Vec::new(), slack))
    }

    fn search(
        &self,
        places: &[&Place<'_>],
        choices: &mut Vec<Separation>,
        slack: f64,
    ) -> Option<Vec<Point>> {
        self.steps.set(self.steps.get().checked_sub(1)?);
        let mut ranges: Vec<Rect> = places.iter().map(|place| place.range).collect();
        narrow(&mut ranges, choices)?;
        for (unit, place) in places.iter().enumerate() {
            let corner = place.ideal.clamp(ranges[unit].min, ranges[unit].max);
            ranges[unit] = Rect::new(corner, corner);
            narrow(&mut ranges, choices)?;
        }
        let corners: Vec<Point> = ranges.iter().map(|range| range.min).collect();
        let Some((units, [first, second])) = overlap(places, &corners, slack) else {
            return Some(corners);
        };
        Side::ALL.into_iter().find_map(|side| {
            let by = (first.edge(side) - second.edge(side.opposite())) * side.sign() - slack / 2.0;
            choices.push(Separation { units, side, by });
            let found = self.search(places, choices, slack);
            choices.pop();
            found
        })
    }
}

/// Two units, and a room of each that overlaps the other's.
fn overlap(
    places: &[&Place<'_>],
    corners: &[Point],
    slack: f64,
) -> Option<([usize; 2], [Rect; 2])> {
    let placed = |unit: usize, rect: Rect| {
        rect.translate(corners[unit].to_vector()).inflate(-slack / 2.0, -slack / 2.0)
    };
    let bounds =
        Vec::from_iter((0..places.len()).map(|unit| placed(unit, places[unit].unit.bounds())));
    let pairs = (0..places.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
    pairs.filter(|&[a, b]| bounds[a].intersects(&bounds[b])).find_map(|[a, b]| {
        let mut rooms = places[a]
            .unit
            .rooms
            .iter()
            .flat_map(|room| places[b].unit.rooms.iter().map(|other| [room.rect, other.rect]));
        rooms
            .find(|[first, second]| placed(a, *first).intersects(&placed(b, *second)))
            .map(|rooms| ([a, b], rooms))
    })
}

/// Leaves only the positions that the choices allow. Without a cycle, a round for each unit is enough.
fn narrow(ranges: &mut [Rect], choices: &[Separation]) -> Option<()> {
    const TINY: f64 = 1e-9;
    for _ in 0..=ranges.len() {
        let mut has_changed = false;
        for &Separation { units: [first, second], side, by } in choices {
            for (own, other, side) in [(second, first, side), (first, second, side.opposite())] {
                let [least, most] =
                    [side.opposite(), side].map(|end| ranges[own].edge(end) * side.sign());
                let needed = ranges[other].edge(side.opposite()) * side.sign() + by;
                (needed <= most + TINY).then_some(())?;
                if needed > least + TINY {
                    ranges[own] =
                        ranges[own].with_edge(side.opposite(), needed.min(most) * side.sign());
                    has_changed = true;
                }
            }
        }
        if !has_changed {
            return Some(());
        }
    }
    None
}
