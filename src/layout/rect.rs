//! This module has rectangles, their sides, and the eight ways to turn and reflect them.

use std::ops::Range;

use lyon_algorithms::geom::euclid::default::{Box2D, Point2D, Vector2D};

use super::tolerance::{ALIKE_SIDES, EQUAL};

/// A point is measured in feet.
pub type Point = Point2D<f64>;
/// A rectangle has its sides along x and y. One without width or depth is a stretch of wall.
pub type Rect = Box2D<f64>;

/// The sides are listed in the order that a quarter turn takes them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Front,
    Right,
    Back,
    Left,
}

/// A turn is one of the eight ways to rotate and reflect a rectangle.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Turn {
    quarters: usize,
    is_reflected: bool,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Front, Self::Right, Self::Back, Self::Left];

    pub fn word(self) -> &'static str {
        ["front", "right", "back", "left"][self as usize]
    }

    /// The left for a negative measure and the right for a positive one, unless it is next to nothing.
    pub fn towards(measure: f64) -> Option<Self> {
        (measure.abs() > ALIKE_SIDES).then_some(if measure < 0.0 {
            Self::Left
        } else {
            Self::Right
        })
    }

    pub fn opposite(self) -> Self {
        Turn { quarters: 2, is_reflected: false }.of(self)
    }

    pub fn is_end(self) -> bool {
        matches!(self, Self::Front | Self::Back)
    }

    /// Where a point lies along a wall on this side.
    pub fn along(self, point: Point) -> f64 {
        if self.is_end() { point.x } else { point.y }
    }

    /// The sides at the start and the end of a wall on this side.
    pub fn ends(self) -> [Self; 2] {
        if self.is_end() { [Self::Left, Self::Right] } else { [Self::Front, Self::Back] }
    }

    /// 1 if coordinates grow towards this side, and otherwise -1.
    pub fn sign(self) -> f64 {
        self.outward().x + self.outward().y
    }

    pub fn outward(self) -> Vector2D<f64> {
        [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)][self as usize].into()
    }
}

impl Turn {
    /// The first leaves all as it is, and the second exchanges left and right.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..8).map(|index| Self { quarters: index / 2, is_reflected: index % 2 == 1 })
    }

    pub fn of(self, side: Side) -> Side {
        let index = if self.is_reflected { 4 - side as usize } else { side as usize };
        Side::ALL[(index + self.quarters) % 4]
    }
}

/// This lets a rectangle be asked about by its sides.
pub trait Sided: Sized {
    /// The x of the left or right side, or the y of the front or back.
    fn edge(&self, side: Side) -> f64;
    fn with_edge(&self, side: Side, at: f64) -> Self;
    /// From this side to the opposite one.
    fn reach(&self, side: Side) -> f64;
    /// The part within `size` of a side. A negative size gives what lies outside it.
    fn strip(&self, side: Side, size: f64) -> Self;
    /// The wall that the two have in common, and the side of `self` that it is on.
    fn shared(&self, other: &Self) -> Option<(Side, Self)>;
    fn overlaps(&self, other: &Self) -> bool;
    /// The area that the two have in common.
    fn overlap(&self, other: &Self) -> f64;
    fn distance(&self, point: Point) -> f64;
    /// Where a stretch of wall starts and ends.
    fn span(&self) -> Range<f64>;
    /// Another stretch of the same wall.
    fn with_span(&self, span: Range<f64>) -> Self;
    fn length(&self) -> f64;
    /// The parts of a stretch of wall that none of the `others` stands against.
    fn without(&self, others: impl IntoIterator<Item = Self>) -> Vec<Self>;
}

impl Sided for Rect {
    fn edge(&self, side: Side) -> f64 {
        [self.min.y, self.max.x, self.max.y, self.min.x][side as usize]
    }

    fn with_edge(&self, side: Side, at: f64) -> Self {
        let mut edges = Side::ALL.map(|side| self.edge(side));
        edges[side as usize] = at;
        let [front, right, back, left] = edges;
        Self::from_points([Point::new(left, front), Point::new(right, back)])
    }

    fn reach(&self, side: Side) -> f64 {
        if side.is_end() { self.height() } else { self.width() }
    }

    fn strip(&self, side: Side, size: f64) -> Self {
        self.with_edge(side.opposite(), self.edge(side) - side.sign() * size)
    }

    fn shared(&self, other: &Self) -> Option<(Side, Self)> {
        let meets = |side: &Side| (self.edge(*side) - other.edge(side.opposite())).abs() < EQUAL;
        Side::ALL.into_iter().filter(meets).find_map(|side| {
            let (wall, theirs) = (self.strip(side, 0.0), other.strip(side.opposite(), 0.0).span());
            let span = wall.span().start.max(theirs.start)..wall.span().end.min(theirs.end);
            (span.end - span.start > EQUAL).then(|| (side, wall.with_span(span)))
        })
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.inflate(-EQUAL, -EQUAL).intersects(other)
    }

    fn overlap(&self, other: &Self) -> f64 {
        self.intersection(other).map_or(0.0, |shared| shared.area())
    }

    fn distance(&self, point: Point) -> f64 {
        point.distance_to(point.clamp(self.min, self.max))
    }

    fn span(&self) -> Range<f64> {
        if self.width() > self.height() { self.x_range() } else { self.y_range() }
    }

    fn with_span(&self, span: Range<f64>) -> Self {
        match self.width() > self.height() {
            true => Self::new(Point::new(span.start, self.min.y), Point::new(span.end, self.max.y)),
            false => {
                Self::new(Point::new(self.min.x, span.start), Point::new(self.max.x, span.end))
            }
        }
    }

    fn length(&self) -> f64 {
        self.width().max(self.height())
    }

    fn without(&self, others: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let (is_across, near) = (self.width() > self.height(), self.inflate(EQUAL, EQUAL));
        let against = others.into_iter().filter(|other| near.intersects(other));
        let taken = against.map(|other| if is_across { other.x_range() } else { other.y_range() });
        let mut taken: Vec<Range<f64>> = taken.filter(|it| it.end - it.start > EQUAL).collect();
        taken.sort_by(|a, b| a.start.total_cmp(&b.start));
        let (mut parts, Range { mut start, end }) = (Vec::new(), self.span());
        for gap in taken.into_iter().chain(std::iter::once(end..end)) {
            parts.extend(
                (gap.start.min(end) - start > EQUAL)
                    .then(|| self.with_span(start..gap.start.min(end))),
            );
            start = start.max(gap.end);
        }
        parts
    }
}
