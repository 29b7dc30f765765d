//! This module finds the walls of a storey whose source gives only its rooms. They are what is left
//! between the rooms and around them, at any angle. Lengths are in feet.

use geo::buffer::{BufferStyle, LineJoin};
use geo::{BooleanOps, Buffer, Coord, LineString, MultiPolygon, Polygon, unary_union};

use super::{Opening, Storey};
use crate::layout::tolerance::{INNER_WALL, OUTER_WALL, THICKEST_WALL};

/// This is the thickness of a wall around rooms that end at its face. Two of them fill the widest gap.
const AROUND_NET_ROOMS: f64 = THICKEST_WALL / 2.0 + 0.1;

pub(super) fn grown(shape: &impl Buffer<Scalar = f64>, by: f64) -> MultiPolygon {
    shape.buffer_with_style(BufferStyle::new(by).line_join(LineJoin::Miter(1.0)))
}

impl Storey {
    /// Returns the walls with their openings cut out.
    pub(super) fn masonry(&self) -> MultiPolygon {
        let rooms = unary_union(self.floors());
        let around = grown(&rooms, AROUND_NET_ROOMS);
        let solid = if self.is_net {
            around.difference(&rooms)
        } else {
            let whole = grown(&around, -AROUND_NET_ROOMS);
            let insides =
                Vec::from_iter(self.floors().map(|floor| grown(floor, -INNER_WALL / 2.0)));
            whole.difference(&grown(&whole, -OUTER_WALL).intersection(&unary_union(&insides)))
        };
        let cuts = self.openings.iter().map(|opening| {
            Polygon::new(LineString::from(self.through(opening, true).to_vec()), Vec::new())
        });
        let cuts = Vec::from_iter(
            cuts.map(|cut| geo::Orient::orient(&cut, geo::orient::Direction::Default)),
        );
        solid.difference(&unary_union(&cuts))
    }

    /// Returns the corners of what an opening takes out of an outer wall. A `cut` goes through any wall.
    pub(super) fn through(&self, opening: &Opening, is_cut: bool) -> [Coord; 4] {
        let [inner, outer] = match (self.is_net, is_cut) {
            (true, false) => [0.0, -AROUND_NET_ROOMS],
            (false, false) => [OUTER_WALL, 0.0],
            (true, true) => [0.05, -THICKEST_WALL - 0.05],
            (false, true) => [OUTER_WALL + 0.05, -OUTER_WALL - 0.05],
        }
        .map(|depth| opening.inward * depth);
        let (start, end) = (opening.axis.start, opening.axis.end);
        [start + inner, end + inner, end + outer, start + outer]
    }
}
