//! This module says what a mesh comes to in plan. Lengths are in metres.

use geo::orient::Direction;
use geo::{Area, Coord, Distance, Euclidean, MultiPolygon, Orient, Point, Triangle, unary_union};

use crate::layout::Rect;

/// A corner is x, y and the height.
pub type Corner = [f64; 3];

/// A solid is the triangles of one element.
pub struct Solid {
    triangles: Vec<[Corner; 3]>,
    pub bounds: Rect,
    pub bottom: f64,
    pub top: f64,
}

/// A tenth of a millimetre drops the noise of a mesh, and keeps whole inches exact.
pub fn rounded(length: f64) -> f64 {
    (length * 10_000.0).round() / 10_000.0 + 0.0
}

pub fn rounded_point(at: Coord) -> [f64; 2] {
    [at.x, at.y].map(rounded)
}

fn in_plan([x, y, _]: Corner) -> Coord {
    (x, y).into()
}

impl Solid {
    pub fn new(triangles: Vec<[Corner; 3]>) -> Option<Self> {
        let corners = || triangles.iter().flatten();
        corners().flatten().all(|number| number.is_finite()).then_some(())?;
        Some(Self {
            bounds: Rect::from_points(corners().map(|&[x, y, _]| crate::layout::Point::new(x, y))),
            bottom: corners().map(|corner| corner[2]).reduce(f64::min)?,
            top: corners().map(|corner| corner[2]).reduce(f64::max)?,
            triangles,
        })
    }

    /// Lists in plan the corners that are between two heights.
    pub fn corners(&self, low: f64, high: f64) -> impl Iterator<Item = Coord> {
        self.triangles
            .iter()
            .flatten()
            .filter(move |corner| (low..=high).contains(&corner[2]))
            .copied()
            .map(in_plan)
    }

    /// Returns what it covers when seen from above, whichever way its faces are turned.
    pub fn footprint(&self) -> MultiPolygon {
        let shadow = |triangle: &[Corner; 3]| {
            let shadow =
                Triangle::from(triangle.map(|corner| rounded_point(in_plan(corner)))).to_polygon();
            (shadow.unsigned_area() > 1e-9).then(|| shadow.orient(Direction::Default))
        };
        unary_union(&Vec::from_iter(self.triangles.iter().filter_map(shadow)))
    }

    /// Returns whether it stands at a point, or within reach of it, as high up as that.
    pub fn stands_at(&self, at: Coord, height: f64, reach: f64) -> bool {
        let covers = |triangle: &[Corner; 3]| {
            Euclidean.distance(&Point(at), &Triangle::from(triangle.map(in_plan))) <= reach
        };
        (self.bottom..=self.top).contains(&height)
            && self.bounds.inflate(reach, reach).contains_inclusive(at.x_y().into())
            && self.triangles.iter().any(covers)
    }
}
