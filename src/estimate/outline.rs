//! This module holds an outline as a sound polygon with its features, and the frames in which its
//! walls run square.

use geo::{Area, Polygon};
use lyon_algorithms::geom::LineSegment;
use lyon_algorithms::geom::euclid::default::Vector2D;

use super::building::{Building, Feature, FeatureKind};
use crate::base::{Problem, words};
use crate::layout::tolerance::{EQUAL, REACH, SMALLEST_LOOP, snapped};
use crate::layout::{FixtureKind, Mark, Point, Rect, Side, Sided};

const MOST_CORNERS: usize = 1000;
const MOST_FEATURES: usize = 1000;
const FARTHEST: f64 = 1e6;

/// An outline is a polygon in feet that runs anticlockwise.
#[derive(Debug, Clone)]
pub struct Outline {
    pub corners: Vec<Point>,
    pub area: f64,
    pub marks: Vec<Mark>,
    pub vents: Vec<Point>,
}

/// A frame turns an outline so that one of its walls is the front.
#[derive(Debug, Clone, Copy)]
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

/// What is said of features that found no wall.
pub fn left_out(lost: usize) -> Option<String> {
    (lost > 0).then(|| {
        format!("Left out, as too far from an outer wall: {}.", words::counted(lost, "feature"))
    })
}

fn signed_area(corners: &[Point]) -> f64 {
    Polygon::new(corners.iter().map(|corner| corner.to_tuple()).collect(), Vec::new()).signed_area()
}

impl Outline {
    pub fn of(building: &Building) -> Result<Self, Problem> {
        let outline = Self::of_storey(building, &building.footprint, &building.features)?;
        let is_on = |door: Point| {
            nearest_on(&outline.corners, door).is_some_and(|(_, at)| at.distance_to(door) <= REACH)
        };
        let fault = match *Vec::from_iter(building.features.iter().filter(|feature| feature.front))
        {
            [_, _, ..] => "more than one door is marked `front`",
            [only] if only.kind != FeatureKind::Door => "only a door can be marked `front`",
            _ if outline.front_door().is_none_or(is_on) => return Ok(outline),
            _ => "the front door is not on the outline",
        };
        Err(Problem::new(fault))
    }

    /// All storeys are measured from the first corner of the lowest.
    pub fn of_storey(
        building: &Building,
        footprint: &[[f64; 2]],
        features: &[Feature],
    ) -> Result<Self, Problem> {
        if footprint.len() > MOST_CORNERS || features.len() > MOST_FEATURES {
            return Err(Problem::new("a building has at most 1,000 corners and 1,000 features"));
        }
        let feet = building.unit.of_feet(1.0).recip();
        let origin = building.footprint.first().map_or(Point::zero(), |&corner| corner.into());
        let place = |at: [f64; 2]| ((Point::from(at) - origin) * feet).to_point();
        let mut corners: Vec<Point> = footprint.iter().map(|&corner| place(corner)).collect();
        corners.dedup_by(|a, b| a.distance_to(*b) < EQUAL);
        let first = corners.first().copied().unwrap_or_default();
        corners.pop_if(|last| last.distance_to(first) < EQUAL);
        let (mut marks, mut vents) = (Vec::new(), Vec::new());
        for feature in features {
            let (at, width) = (place(feature.at), feature.width.map(|width| width * feet));
            let kind = match feature.kind {
                FeatureKind::Door if feature.front => FixtureKind::FrontDoor,
                FeatureKind::Door => FixtureKind::Door,
                FeatureKind::Window => FixtureKind::Window,
                FeatureKind::Chimney => FixtureKind::Fireplace,
                FeatureKind::Vent => {
                    vents.push(at);
                    continue;
                }
            };
            marks.push(Mark { kind, at, width });
        }
        let area = signed_area(&corners);
        let points = || corners.iter().chain(marks.iter().map(|mark| &mark.at)).chain(&vents);
        let fault = match corners.len() {
            ..3 => "the outline has fewer than three corners",
            _ if !points().all(|point| point.to_vector().length() < FARTHEST) => {
                "its points lie too far apart"
            }
            _ if marks.iter().any(|mark| mark.width.is_some_and(|width| width <= 0.0)) => {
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
                return Ok(Self { corners, area: area.abs(), marks, vents });
            }
        };
        Err(Problem::new(fault))
    }

    pub fn front_door(&self) -> Option<Point> {
        self.marks.iter().find(|mark| mark.kind == FixtureKind::FrontDoor).map(|door| door.at)
    }

    pub fn within(&self, frame: Frame) -> Self {
        let local = |points: &[Point]| points.iter().map(|&point| frame.local(point)).collect();
        let marks =
            self.marks.iter().map(|mark| Mark { at: frame.local(mark.at), ..*mark }).collect();
        Self { corners: local(&self.corners), area: self.area, marks, vents: local(&self.vents) }
    }

    /// The area that it shares with a rectangle.
    ///
    /// This is the inner loop of every estimate. Cutting at four straight lines is far quicker than
    /// `geo`'s general intersection, and does not round the corners to a grid.
    pub fn overlap(&self, rect: &Rect) -> f64 {
        let cut = |corners: Vec<Point>, side: Side| {
            let beyond = |at: Point| (side.ends()[0].along(at) - rect.edge(side)) * side.sign();
            let kept = edges(&corners).flat_map(|edge| {
                let (from, to) = (beyond(edge.from), beyond(edge.to));
                [
                    (from <= 0.0).then_some(edge.from),
                    (from * to < 0.0).then(|| edge.sample(from / (from - to))),
                ]
            });
            kept.flatten().collect()
        };
        signed_area(&Side::ALL.into_iter().fold(self.corners.clone(), cut))
    }

    /// How far rectangles that lie apart overlap it, as a share of their union.
    pub fn fit(&self, rects: &[Rect]) -> f64 {
        share_of_union(self.area, rects, |rect| self.overlap(rect))
    }

    /// The one whose front has the door, or else one for each side, the short ends first.
    pub fn frames(&self) -> Vec<Frame> {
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

        let wall = self
            .front_door()
            .and_then(|door| edges(&self.corners).nth(nearest_on(&self.corners, door)?.0));
        let inward = match wall.map(|wall| wall.to_vector()) {
            Some(along) => ways
                .into_iter()
                .max_by(|a, b| along.cross(*a).total_cmp(&along.cross(*b)))
                .into_iter()
                .collect(),
            None if self.bounds(ways[0]).height() > self.bounds(ways[2]).height() => ways.to_vec(),
            None => [&ways[2..], &ways[..2]].concat(),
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
    /// How nearly the way back is up the building's own y axis.
    pub fn northing(&self) -> f64 {
        self.inward.y
    }

    /// With its origin at this point of it.
    pub fn moved(self, to: Vector2D<f64>) -> Self {
        Self { origin: self.origin + to, ..self }
    }

    pub fn local(&self, point: Point) -> Point {
        (turned(point, self.inward) - self.origin).map(snapped)
    }

    /// The reverse of [`Self::local`].
    pub fn global(&self, point: Point) -> Point {
        turned(point + self.origin, Vector2D::new(-self.inward.x, self.inward.y))
    }
}

/// Surveyed outlines have tiny loops at their corners, which `geo` would refuse. These pass.
fn crosses_itself(corners: &[Point]) -> bool {
    let edges: Vec<LineSegment<f64>> = edges(corners).collect();
    let is_deep = |a: &LineSegment<f64>, b: &LineSegment<f64>| {
        [b.from, b.to].iter().all(|&end| a.distance_to_point(end) > SMALLEST_LOOP)
    };
    let crosses = |a: &LineSegment<f64>, b| a.intersects(b) && is_deep(a, b) && is_deep(b, a);
    edges.iter().enumerate().any(|(index, a)| edges[..index].iter().any(|b| crosses(a, b)))
}

/// How much a shape of this area and some rectangles that lie apart have in common.
pub fn share_of_union(area: f64, rects: &[Rect], overlap: impl Fn(&Rect) -> f64) -> f64 {
    let shared: f64 = rects.iter().map(overlap).sum();
    shared / (area + rects.iter().map(Rect::area).sum::<f64>() - shared)
}
