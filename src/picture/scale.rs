//! This module says where a layout lies in a picture.

use super::{Frame, Point, point};
use crate::layout::{self, Rect};

/// A scale converts from feet to pixels, with the front at the foot.
#[derive(Debug, Clone, Copy)]
pub struct Scale {
    from: Point,
    to: Point,
    pub pixels_per_foot: f32,
}

impl Scale {
    /// As large as fits in the middle of an area, up to a limit.
    pub fn new(bounds: Rect, area: Frame, most: f32) -> Self {
        let bounds = bounds.to_f32();
        let fitting = (area.width() / bounds.width()).min(area.height() / bounds.height());
        Self {
            from: bounds.center(),
            to: area.center(),
            pixels_per_foot: fitting.max(0.01).min(most),
        }
    }

    pub fn place(self, at: layout::Point) -> Point {
        let offset = (at.to_f32() - self.from) * self.pixels_per_foot;
        point(self.to.x + offset.x, self.to.y - offset.y)
    }

    pub fn coord(self, at: geo::Coord) -> Point {
        self.place(at.x_y().into())
    }

    /// Returns the place in the layout that is drawn at a point.
    pub fn source(self, at: Point) -> geo::Coord {
        let offset = (at - self.to) / self.pixels_per_foot;
        (f64::from(self.from.x + offset.x), f64::from(self.from.y - offset.y)).into()
    }

    /// Returns the outline of a polygon, and then its holes.
    pub fn rings(self, polygon: &geo::Polygon) -> impl Iterator<Item = Vec<Point>> {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        rings.map(move |ring| ring.lines().map(|edge| self.coord(edge.start)).collect())
    }

    pub fn frame(self, rect: &Rect) -> Frame {
        Frame::from_points([rect.min, rect.max].map(|point| self.place(point)))
    }
}
