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

    pub fn frame(self, rect: &Rect) -> Frame {
        Frame::from_points([rect.min, rect.max].map(|point| self.place(point)))
    }
}
