//! This module turns a floor plan into a building, in feet and with its front at low y.

use geo::{Area, Coord, Line, Polygon, Vector2DOps};

use super::parts::{STOREY_FEET, polygon};
use super::{Model, Opening, OpeningKind, Room, Storey, bounds};
use crate::layout::Rect;
use crate::layout::tolerance::{INNER_DOOR, REACH, THICKEST_WALL, USUAL_FIXTURE};
use crate::plan::Unit;
use crate::plan::floors::geometry::{beside, length, middle, nearest_edge};
use crate::plan::floors::{Door, FeatureKind, FloorPlan, FrontAxes};

const WINDOW_SILL: f64 = 2.0;
/// A wider door is drawn as an opening, since it slides or has two leaves.
const WIDEST_LEAF: f64 = 4.0;
/// A plan says only where a stair or a chimney is, so each is drawn this far around that place.
const STAIR: [f64; 2] = [1.5, 2.0];
const CHIMNEY: f64 = 0.8;

impl Model {
    pub fn of_floor_plan(plan: &FloorPlan) -> Self {
        let axes = FrontAxes::new(plan, Unit::Feet);
        let outlines =
            Vec::from_iter(plan.rooms.iter().map(|room| room.outline(|at| axes.place(at))));
        let storey = |number: i16| {
            let own = Vec::from_iter(
                (0..plan.rooms.len()).filter(|&room| plan.rooms[room].storey == number),
            );
            let room = |&index: &usize| Room {
                name: plan.rooms[index].title().to_owned(),
                label: plan.rooms[index].title().chars().take(3).collect(),
                outline: outlines[index].clone(),
                height: STOREY_FEET,
                apartment: None,
                zone: None,
            };
            let mut storey = Storey {
                name: plan
                    .level(number)
                    .map(|level| level.name.clone())
                    .filter(|name| !name.is_empty())
                    .or(Some(usual_name(number))),
                height: STOREY_FEET,
                rooms: own.iter().map(room).collect(),
                is_net: plan.net,
                ..Storey::default()
            };
            let doors = plan
                .doors
                .iter()
                .filter(|door| door.between.iter().flatten().any(|room| own.contains(room)));
            doors.for_each(|door| storey.add_door(door, &outlines, axes));
            for feature in plan.features.iter().filter(|feature| feature.storey() == Some(number)) {
                let (at, width) = (
                    axes.place(feature.at),
                    feature.width.map_or(USUAL_FIXTURE, |width| axes.length(width)),
                );
                storey.add_feature(feature.kind, feature.front, at, width);
            }
            storey
        };
        Self { storeys: plan.storeys().into_iter().map(storey).collect() }
    }
}

fn usual_name(storey: i16) -> String {
    if storey == 0 { "Ground floor".to_owned() } else { format!("Storey {storey}") }
}

fn around(at: Coord, [x, y]: [f64; 2]) -> Polygon {
    polygon(Rect::new(at.x_y().into(), at.x_y().into()).inflate(x, y))
}

/// Returns an opening in the wall of a room that is nearest to a place, and how far that wall is.
fn opening(kind: OpeningKind, room: &Polygon, at: Coord, width: f64) -> Option<(Opening, f64)> {
    let (edge, distance) = nearest_edge(room, at)?;
    let along = edge.delta().try_normalize()?;
    let at = edge.start + along * (at - edge.start).dot_product(along);
    let axis = Line::new(at - along * width / 2.0, at + along * width / 2.0);
    let sill = if kind == OpeningKind::Window { WINDOW_SILL } else { 0.0 };
    Some((Opening { kind, axis, inward: along.left(), sill }, distance))
}

impl Storey {
    /// A plan does not say how a door swings, so it is drawn into the larger room.
    fn add_door(&mut self, door: &Door, outlines: &[Polygon], axes: FrontAxes) {
        let shared = door.rooms().and_then(|[a, b]| {
            let stretches =
                door.at.is_none().then(|| beside(&outlines[a], &outlines[b], THICKEST_WALL))?;
            stretches.into_iter().max_by(|&a, &b| length(a).total_cmp(&length(b)))
        });
        let Some(at) = door.at.map(|at| axes.place(at)).or(shared.map(middle)) else { return };
        if door.stair {
            return self.stairs.push(around(at, STAIR));
        }
        let width = door.width.map_or(INNER_DOOR, |width| axes.length(width));
        let kind = match door.rooms() {
            _ if door.open || width > WIDEST_LEAF => OpeningKind::Gap,
            Some(_) => OpeningKind::InnerDoor,
            None if door.front => OpeningKind::FrontDoor,
            None => OpeningKind::OuterDoor,
        };
        let rooms = door.between.iter().flatten().map(|&room| &outlines[room]);
        let larger = rooms.max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()));
        self.openings
            .extend(larger.and_then(|room| opening(kind, room, at, width)).map(|(door, _)| door));
    }

    fn add_feature(&mut self, kind: FeatureKind, is_front: bool, at: Coord, width: f64) {
        let kind = match kind {
            FeatureKind::Chimney => return self.chimneys.push(around(at, [CHIMNEY; 2])),
            FeatureKind::Vent => return self.vents.push(at),
            FeatureKind::Window => OpeningKind::Window,
            FeatureKind::Door if is_front => OpeningKind::FrontDoor,
            FeatureKind::Door => OpeningKind::OuterDoor,
        };
        let near = self
            .rooms
            .iter()
            .filter(|room| bounds(&room.outline).inflate(REACH, REACH).contains(at.x_y().into()));
        let walls = near.filter_map(|room| opening(kind, &room.outline, at, width));
        let Some((new, _)) = walls.min_by(|a, b| a.1.total_cmp(&b.1)) else { return };
        // An outer door is often listed both as a door and as a feature.
        let is_same = |old: &&mut Opening| {
            kind != OpeningKind::Window
                && old.kind != OpeningKind::Window
                && (middle(old.axis) - middle(new.axis)).magnitude() < 1.0
        };
        match self.openings.iter_mut().find(is_same) {
            Some(old) if is_front && old.kind == OpeningKind::OuterDoor => old.kind = kind,
            Some(_) => {}
            None => self.openings.push(new),
        }
    }
}
