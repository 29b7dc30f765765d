//! An outline as a sound polygon, and the frames in which its walls run square.

use lyon_algorithms::geom::LineSegment;
use lyon_algorithms::geom::euclid::default::Vector2D;

use super::Mark;
use crate::base::Problem;
use crate::layout::building::Building;
use crate::layout::tolerance::{EQUAL, SMALLEST_LOOP, snapped};
use crate::layout::{Point, Rect};
use crate::plan::Unit;

const MOST_CORNERS: usize = 1000;
const MOST_FEATURES: usize = 1000;
const FARTHEST: f64 = 1e6;

/// In feet, and anticlockwise.
pub struct Outline {
    pub corners: Vec<Point>,
    pub area: f64,
}

pub struct Frame {
    /// From the front to the back.
    inward: Vector2D<f64>,
    /// The middle of the front. Rounding from there treats left and right alike.
    origin: Vector2D<f64>,
}

pub fn edges(corners: &[Point]) -> impl Iterator<Item = LineSegment<f64>> + Clone {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| LineSegment { from, to })
}

/// The edge of a polygon that is nearest to a point, and the nearest point of it.
pub fn nearest_on(corners: &[Point], point: Point) -> Option<(usize, Point)> {
    let nearest = edges(corners)
        .map(|edge| if edge.from == edge.to { edge.from } else { edge.closest_point(point) });
    nearest
        .enumerate()
        .min_by(|(_, a), (_, b)| a.distance_to(point).total_cmp(&b.distance_to(point)))
}

impl Outline {
    pub fn of(building: &Building) -> Result<(Self, Vec<Mark>), Problem> {
        if building.footprint.len() > MOST_CORNERS || building.features.len() > MOST_FEATURES {
            return Err(Problem::new("a building has at most 1,000 corners and 1,000 features"));
        }
        let feet = if building.unit == Unit::Metres { 1.0 / 0.3048 } else { 1.0 };
        let origin = building.footprint.first().map_or(Point::zero(), |&corner| corner.into());
        let place = |at: [f64; 2]| ((Point::from(at) - origin) * feet).to_point();
        let mut corners: Vec<Point> =
            building.footprint.iter().map(|&corner| place(corner)).collect();
        corners.dedup_by(|a, b| a.distance_to(*b) < EQUAL);
        corners.pop_if(|last| last.to_vector().length() < EQUAL);
        let marks = building.features.iter().map(|it| Mark {
            kind: it.kind,
            at: place(it.at),
            width: it.width.map(|width| width * feet),
            is_front: it.front,
        });
        let marks: Vec<Mark> = marks.collect();

        let area =
            edges(&corners).map(|it| it.from.to_vector().cross(it.to.to_vector())).sum::<f64>()
                / 2.0;
        let points = || corners.iter().chain(marks.iter().map(|mark| &mark.at));
        let fault = match corners.len() {
            ..3 => "the outline has fewer than three corners",
            _ if !points().all(|it| it.to_vector().length() < FARTHEST) => {
                "its points lie too far apart"
            }
            _ if marks.iter().any(|it| it.width.is_some_and(|width| width <= 0.0)) => {
                "a feature has no width"
            }
            _ if crosses_itself(&corners) => "the outline crosses itself",
            _ if area.abs() < 1.0 => {
                "the outline has next to no area; are its corners in feet or metres?"
            }
            _ => {
                if area < 0.0 {
                    corners.reverse();
                }
                return Ok((Self { corners, area: area.abs() }, marks));
            }
        };
        Err(Problem::new(fault))
    }

    /// The one whose front has the door, or else one for each short end.
    pub fn frames(&self, door: Option<Point>) -> Vec<Frame> {
        // Four times the angle makes square walls agree. Long walls are surveyed best.
        let votes = edges(&self.corners).map(|edge| {
            let along = edge.to_vector();
            Vector2D::from_angle_and_length(
                lyon_algorithms::geom::Angle::radians(4.0 * along.y.atan2(along.x)),
                along.square_length(),
            )
        });
        let vote = votes.fold(Vector2D::zero(), |all, vote| all + vote);
        let (sine, cosine) = (vote.y.atan2(vote.x) / 4.0).sin_cos();
        let ways = [(cosine, sine), (-cosine, -sine), (-sine, cosine), (sine, -cosine)]
            .map(Vector2D::from);

        let wall =
            door.and_then(|door| edges(&self.corners).nth(nearest_on(&self.corners, door)?.0));
        let inward = match wall.map(|wall| wall.to_vector()) {
            Some(along) => ways
                .into_iter()
                .max_by(|a, b| along.cross(*a).total_cmp(&along.cross(*b)))
                .into_iter()
                .collect(),
            None if self.bounds(ways[0]).height() > self.bounds(ways[2]).height() => {
                ways[..2].to_vec()
            }
            None => ways[2..].to_vec(),
        };
        let frame = |inward| {
            let bounds = self.bounds(inward);
            Frame { inward, origin: Vector2D::new(bounds.center().x, bounds.min.y) }
        };
        inward.into_iter().map(frame).collect()
    }

    fn bounds(&self, inward: Vector2D<f64>) -> Rect {
        Rect::from_points(self.corners.iter().map(|&corner| turned(corner, inward)))
    }
}

fn turned(point: Point, inward: Vector2D<f64>) -> Point {
    Point::new(point.to_vector().cross(inward), point.to_vector().dot(inward))
}

impl Frame {
    pub fn local(&self, point: Point) -> Point {
        (turned(point, self.inward) - self.origin).map(snapped)
    }
}

fn crosses_itself(corners: &[Point]) -> bool {
    let edges: Vec<LineSegment<f64>> = edges(corners).collect();
    let is_deep = |a: &LineSegment<f64>, b: &LineSegment<f64>| {
        [b.from, b.to].iter().all(|&end| a.distance_to_point(end) > SMALLEST_LOOP)
    };
    let crosses = |a: &LineSegment<f64>, b| a.intersects(b) && is_deep(a, b) && is_deep(b, a);
    edges.iter().enumerate().any(|(index, a)| edges[..index].iter().any(|b| crosses(a, b)))
}
