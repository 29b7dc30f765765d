//! This module finds the front of a floor plan, and measures along it and away from it.

use geo::orient::Direction;
use geo::{Coord, LineString, Orient, Polygon, Vector2DOps};

use super::geometry::nearest_edge;
use super::parts::{FeatureKind, FloorPlan};
use crate::plan::length::Unit;

/// These axes take the coordinates of a file to those in which the front is at low y.
#[derive(Debug, Clone, Copy)]
pub struct FrontAxes {
    /// Surveyors' coordinates are large, so places are measured from a corner of the plan.
    origin: Coord,
    /// This runs along the front from left to right, and its length converts the unit.
    along: Coord,
}

impl FrontAxes {
    pub fn new(plan: &FloorPlan, unit: Unit) -> Self {
        let (sine, cosine) = plan.angle.to_radians().sin_cos();
        let along = front_wall(plan).unwrap_or((cosine, sine).into());
        Self { origin: plan.rooms[0].polygon[0].into(), along: along * unit.per(plan.unit) }
    }

    /// These only convert the unit.
    pub fn unturned(plan: &FloorPlan, unit: Unit) -> Self {
        Self { origin: Coord::zero(), along: (unit.per(plan.unit), 0.0).into() }
    }

    pub fn place(self, at: [f64; 2]) -> Coord {
        let offset = Coord::from(at) - self.origin;
        (offset.dot_product(self.along), offset.dot_product(self.along.left())).into()
    }

    pub fn length(self, length: f64) -> f64 {
        length * self.along.magnitude()
    }
}

/// Returns the direction of the wall that has the front door, as seen from the street.
fn front_wall(plan: &FloorPlan) -> Option<Coord> {
    let feature =
        plan.features.iter().find(|feature| feature.front && feature.kind == FeatureKind::Door);
    let door = || plan.doors.iter().find(|door| door.front)?.at;
    let at = Coord::from(feature.map(|feature| feature.at).or_else(door)?);
    let outlines = match plan.footprint.len() {
        0..3 => plan.rooms.iter().map(|room| room.outline(Coord::from)).collect(),
        _ => vec![
            Polygon::new(LineString::from(plan.footprint.clone()), Vec::new())
                .orient(Direction::Default),
        ],
    };
    let walls = outlines.iter().filter_map(|outline| nearest_edge(outline, at));
    walls.min_by(|a, b| a.1.total_cmp(&b.1))?.0.delta().try_normalize()
}
