//! This module answers what `geo` does not: where two rooms run side by side, and which wall is nearest.

use geo::{Coord, Distance, Euclidean, Line, LinesIter, Point, Polygon, Vector2DOps};

use crate::layout::Rect;

/// Edges run side by side if one gains no more than this on the other, which is about 10 degrees.
const MOST_SLOPE: f64 = 0.18;
/// Arithmetic on turned or converted corners may be off by this much.
pub const NOISE: f64 = 1e-6;

/// Returns the smallest rectangle that holds a shape.
pub fn bounds<S: geo::BoundingRect<f64>>(shape: &S) -> Rect {
    let around: Option<geo::Rect> = shape.bounding_rect().into();
    around.map_or(Rect::zero(), |around| {
        Rect::new(around.min().x_y().into(), around.max().x_y().into())
    })
}

pub fn length(line: Line) -> f64 {
    line.delta().magnitude()
}

pub fn middle(line: Line) -> Coord {
    (line.start + line.end) / 2.0
}

/// Returns the stretches, half way between two anticlockwise outlines, along which they face each
/// other across at most a gap.
pub fn beside(a: &Polygon, b: &Polygon, gap: f64) -> Vec<Line> {
    let (gap, mut stretches) = (gap + NOISE, Vec::new());
    for own in a.lines_iter() {
        let Some(along) = own.delta().try_normalize() else { continue };
        let (outward, reach) = (along.right(), own.delta().dot_product(along));
        let local = |at: Coord| {
            ((at - own.start).dot_product(along), (at - own.start).dot_product(outward))
        };
        for other in b.lines_iter() {
            // An edge that faces this one runs the other way.
            let ((from, near), (to, far)) = (local(other.end), local(other.start));
            if to <= from.max(0.0) || from >= reach || (far - near).abs() > MOST_SLOPE * (to - from)
            {
                continue;
            }
            let slope = (far - near) / (to - from);
            let (mut start, mut end) = (from.max(0.0), to.min(reach));
            if slope.abs() > NOISE {
                let [low, high] = [-gap, gap].map(|limit| from + (limit - near) / slope);
                (start, end) = (start.max(low.min(high)), end.min(low.max(high)));
            } else if near.abs() > gap {
                continue;
            }
            let at =
                |run: f64| own.start + along * run + outward * (near + slope * (run - from)) / 2.0;
            stretches.extend((end > start + NOISE).then(|| Line::new(at(start), at(end))));
        }
    }
    stretches
}

/// Returns the edge of an outline that is nearest to a point, and how far it is.
pub fn nearest_edge(outline: &Polygon, at: Coord) -> Option<(Line, f64)> {
    let edges = outline.lines_iter().filter(|edge| edge.start != edge.end);
    edges
        .map(|edge| (edge, Euclidean.distance(&Point(at), &edge)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

/// Returns how far a point is from a room, if that is within reach. The room lies in its `bounds`.
pub fn distance_within(outline: &Polygon, bounds: &Rect, at: Coord, reach: f64) -> Option<f64> {
    let is_near = bounds.inflate(reach, reach).contains_inclusive(at.x_y().into());
    is_near.then(|| Euclidean.distance(&Point(at), outline)).filter(|&distance| distance <= reach)
}

#[cfg(test)]
mod tests {
    use geo::{Rotate, polygon};

    use super::*;

    fn square(x: f64, y: f64) -> Polygon {
        polygon![(x: x, y: y), (x: x + 10.0, y: y), (x: x + 10.0, y: y + 10.0), (x: x, y: y + 10.0)]
    }

    #[test]
    fn rooms_run_side_by_side_as_far_at_any_angle() {
        let cases = [
            (10.0, 0.0, 10.0),
            (11.5, 7.0, 3.0),
            (11.6, 0.0, 0.0),
            (10.0, 10.0, 0.0),
            (-3.0, -11.0, 7.0),
        ];
        for (x, y, expected) in cases {
            for degrees in [0.0, 17.0, 90.0, 231.0] {
                let [a, b] = [square(0.0, 0.0), square(x, y)]
                    .map(|it| it.rotate_around_point(degrees, (3.0, 4.0).into()));
                let shared: f64 = beside(&a, &b, 1.5).into_iter().map(length).sum();
                assert!((shared - expected).abs() < 1e-5, "{x}, {y} at {degrees}: {shared}");
            }
        }
    }

    #[test]
    fn a_wall_that_draws_away_counts_only_while_it_is_near() {
        let wedge =
            polygon![(x: 11.0, y: 0.0), (x: 20.0, y: 0.0), (x: 20.0, y: 10.0), (x: 12.0, y: 10.0)];
        let shared: f64 = beside(&square(0.0, 0.0), &wedge, 1.5).into_iter().map(length).sum();
        assert!((shared - 5.0).abs() < 0.02, "{shared}");
    }
}
