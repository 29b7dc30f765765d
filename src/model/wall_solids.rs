//! This module says how far a wall runs where it meets others, and how high it stands. Lengths are in feet.

use geo::{Coord, Distance, Euclidean, Line, LineString, Point, Polygon, Simplify, Vector2DOps};

use super::walls::{at, locate};
use super::{Model, Storey, Wall, bounds};
use crate::plan::floors::geometry::length;

const NEAR: f64 = 0.02;

/// Returns where one of the walls starts and ends along its axis. It stops at the face of one that goes past
/// it. At a corner, the thicker or the earlier goes through.
pub fn span(walls: &[Wall], index: usize) -> [f64; 2] {
    let own = &walls[index];
    let end = |along: f64, outward: f64| {
        let meeting = walls.iter().enumerate().filter_map(|(position, other)| {
            let [(first, before), (second, after)] =
                [other.axis.start, other.axis.end].map(|end| locate(own.axis, end));
            let is_across = (before - after).abs() > 0.5 * length(other.axis);
            let crossing = first + (second - first) * before / (before - after);
            let reach = (own.thickness + other.thickness) / 2.0 + NEAR;
            (is_across
                && (crossing - along).abs() <= reach
                && Euclidean.distance(&Point(at(own.axis, crossing)), &other.axis) <= reach)
                .then(|| {
                    let goes_past = before.min(after) < -reach && before.max(after) > reach;
                    let yields = goes_past || (other.thickness, index) > (own.thickness, position);
                    crossing + outward * other.thickness / 2.0 * if yields { -1.0 } else { 1.0 }
                })
        });
        meeting.min_by(|a, b| (a * outward).total_cmp(&(b * outward))).unwrap_or(along)
    };
    let span = [end(0.0, -1.0), end(length(own.axis), 1.0)];
    if span[1] > span[0] + NEAR { span } else { [0.0, length(own.axis)] }
}

impl Model {
    /// Returns the height of the floor or the roof that a wall of a storey reaches at a place.
    fn top(&self, storey: usize, place: Coord, reach: f64) -> f64 {
        let own = &self.storeys[storey];
        let is_near = |floor: &Polygon| {
            Euclidean.distance(&Point(place), floor) <= reach * 1.5
                && bounds(floor).inflate(reach, reach).contains(place.x_y().into())
        };
        let is_under =
            self.storeys.get(storey + 1).is_some_and(|above| above.floors().any(is_near));
        let roofs = self.roofs.iter().filter(|roof| {
            !is_under && roof.over.inflate(reach, reach).contains(place.x_y().into())
        });
        let heights = roofs.map(|roof| {
            roof.height_at(
                crate::layout::Point::from(place.x_y())
                    .clamp(roof.over.min, roof.over.max)
                    .to_tuple()
                    .into(),
            )
        });
        heights.reduce(f64::max).unwrap_or(own.elevation + own.height).max(own.elevation + 0.5)
    }

    /// Returns a wall as it is seen from the side, measured along its axis and up from the ground.
    pub(super) fn profile(&self, storey: usize, wall: &Wall, [start, end]: [f64; 2]) -> Polygon {
        let reach = crate::layout::tolerance::OUTER_WALL / 2.0;
        let above =
            self.storeys.get(storey + 1).filter(|_| self.is_whole_house()).map(Storey::bounds);
        let areas = self.roofs.iter().map(|roof| roof.over).chain(above);
        let corners = areas
            .flat_map(|area| [area, area.inflate(reach, reach)])
            .flat_map(|area| [area.min, area.max]);
        let breaks = corners
            .map(|corner| locate(wall.axis, corner.to_tuple().into()).0)
            .filter(|&along| start + NEAR < along && along < end - NEAR);
        let mut breaks = Vec::from_iter(breaks.chain([start, end]));
        breaks.sort_by(|a, b| b.total_cmp(a));
        breaks.dedup_by(|a, b| *b - *a < NEAR / 2.0);
        // Between two breaks the top is straight, so two places tell its ends.
        let tops = breaks.windows(2).flat_map(|ends| {
            let [first, second] = [0.25, 0.75].map(|share| {
                self.top(storey, at(wall.axis, ends[0] + (ends[1] - ends[0]) * share), reach)
            });
            [(ends[0], 1.5 * first - 0.5 * second), (ends[1], 1.5 * second - 0.5 * first)]
        });
        let floor = self.storeys[storey].elevation;
        let mut corners =
            Vec::from_iter([(start, floor), (end, floor)].into_iter().chain(tops).map(Coord::from));
        corners.dedup_by(|a, b| (*a - *b).magnitude() < NEAR / 10.0);
        Polygon::new(LineString::from(corners), Vec::new()).simplify(NEAR / 10.0)
    }
}

/// Returns a rectangle in the profile of a wall.
pub fn panel([start, end]: [f64; 2], [bottom, top]: [f64; 2]) -> Polygon {
    geo::Rect::new((start, bottom), (end, top)).to_polygon()
}

/// Returns where a line starts and ends along a wall's axis.
pub fn along(axis: Line, line: Line) -> [f64; 2] {
    let [a, b] = [line.start, line.end].map(|end| locate(axis, end).0);
    [a.min(b), a.max(b)]
}
