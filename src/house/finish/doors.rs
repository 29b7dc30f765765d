//! This module places doors, so that each swings clear of walls and of the others.

use super::{Door, Finish, Leaf, Shell};
use crate::house::links::Link;
use crate::house::tiles::Use;
use crate::layout::tolerance::{EQUAL, JAMB, OUTER_WALL};
use crate::layout::{Point, Rect, Side, Sided};

/// These are in feet. So much floor is left before a door, on the side that it does not swing to.
const APPROACH: f64 = 2.2;
/// Furniture keeps this far from any opening, and leaves a way of this width through a wide one.
pub const MARGIN: f64 = 0.6;
const WAY: f64 = 3.0;
const NARROW_OPENING: f64 = 7.0;
/// It costs this much for a door to swing out of the room that it serves, and to stand further from the way in.
const OUTWARD_COST: f64 = 4.0;
const DETOUR_COST: f64 = 0.6;

/// An end of a wall is the nearer to the middle of the great room, or the further.
#[derive(Clone, Copy)]
pub enum End {
    Near,
    Far,
}

/// Returns the floor on both sides of a stretch of wall, so far into the space that it is a side of, and so far out.
pub fn around(stretch: &Rect, side: Side, inward: f64, outward: f64) -> Rect {
    stretch.translate(side.outward() * outward).strip(side, inward + outward)
}

impl Door {
    /// Returns the floor that it needs, given the side of its space that it is on.
    pub(super) fn clearance(&self, side: Side) -> Rect {
        let approach = around(&self.stretch, side, APPROACH, APPROACH);
        self.leaf.map_or(approach, |leaf| approach.union(&leaf.swing))
    }
}

impl Shell<'_> {
    pub(super) fn add_opening(&self, link: &Link, finish: &mut Finish<'_>) {
        let ([space, other], stretch) = (link.spaces, link.stretch);
        let uses = link.spaces.map(|space| self.spaces()[space].purpose);
        let spare = (stretch.length() - WAY).max(0.0) / 2.0;
        let way = stretch.with_span(stretch.span().start + spare..stretch.span().end - spare);
        let depth = match stretch.length() {
            _ if uses.iter().all(|purpose| purpose.is_great_room()) => MARGIN,
            ..=NARROW_OPENING if !uses.contains(&Use::Other) => APPROACH,
            _ => 1.5 * MARGIN,
        };
        let storey = self.spaces()[space].storey;
        finish.clear.extend(
            [around(&stretch, link.side, MARGIN, MARGIN), around(&way, link.side, depth, depth)]
                .map(|floor| (storey, floor)),
        );
        finish.doors.push(Door { space, other: Some(other), stretch, leaf: None, is_front: false });
    }

    /// Returns the doors that a link can have, each with its cost.
    pub(super) fn doors_for(
        &self,
        link: &Link,
        end: Option<End>,
        finish: &Finish<'_>,
    ) -> Vec<(f64, Door)> {
        let ([space, host], span) = (link.spaces, link.stretch.span());
        let width = self.tiles.needs(self.spaces()[space].purpose).door;
        let (first, last) = (span.start + JAMB, span.end - JAMB - width);
        let starts =
            if last - first < 0.5 { vec![first.midpoint(last)] } else { vec![first, last] };
        let mut places = Vec::from_iter(
            starts.into_iter().map(|start| link.stretch.with_span(start..start + width)),
        );
        let great = self.row.great_span();
        let heart = Point::new(great[0].midpoint(great[1]), 0.0);
        places.sort_by(|a, b| a.distance(heart).total_cmp(&b.distance(heart)));
        match end {
            Some(End::Near) => places.truncate(1),
            Some(End::Far) => drop(places.drain(..places.len() - 1)),
            None => {}
        }
        places.extend(
            (end.is_none() && last - first > 2.0).then(|| {
                link.stretch.with_span(first.midpoint(last)..first.midpoint(last) + width)
            }),
        );
        // In a kitchen, a door further from the spine takes the place of a counter.
        let detour =
            DETOUR_COST * if self.spaces()[host].purpose == Use::Kitchen { 10.0 } else { 1.0 };
        let choices = places.into_iter().enumerate().flat_map(|(rank, stretch)| {
            [(space, link.side, 0.0), (host, link.side.opposite(), OUTWARD_COST)]
                .into_iter()
                .filter_map(move |(into, side, cost)| {
                    let leaf = Some(self.leaf(stretch, into, side, finish)?);
                    Some((
                        cost + detour * rank as f64,
                        Door { space, other: Some(host), stretch, leaf, is_front: false },
                    ))
                })
        });
        let is_free = |(_, door): &(f64, Door)| {
            let own = finish
                .furniture
                .iter()
                .filter(|item| self.spaces()[item.space].storey == self.spaces()[space].storey);
            own.into_iter().all(|item| !item.rect.overlaps(&door.clearance(link.side)))
        };
        choices.filter(is_free).collect()
    }

    /// Hinges a door towards the nearer corner, on a side of the space that it swings into, if it can swing there.
    pub(super) fn leaf(
        &self,
        stretch: Rect,
        into: usize,
        side: Side,
        finish: &Finish<'_>,
    ) -> Option<Leaf> {
        let (space, swing) = (&self.spaces()[into], around(&stretch, side, stretch.length(), 0.0));
        let reach = around(&stretch, side, stretch.length() + OUTER_WALL / 2.0, 0.0);
        let is_inside =
            space.parts.iter().map(|part| part.overlap(&reach)).sum::<f64>() > reach.area() - EQUAL;
        let others =
            finish.doors.iter().filter(|door| self.spaces()[door.space].storey == space.storey);
        let is_clear = others.filter_map(|door| door.leaf).all(|leaf| !leaf.swing.overlaps(&swing));
        let middle = space.parts.iter().find(|part| part.contains(swing.center()))?.center();
        let hinge = if stretch.min.distance_to(middle) > stretch.max.distance_to(middle) {
            stretch.min
        } else {
            stretch.max
        };
        (is_inside && is_clear).then_some(Leaf { hinge, into, swing })
    }
}
