//! This module turns a floor plan into a building, in feet and with its front at low y.

use geo::{Area, Coord, Line, Polygon, Vector2DOps};

use super::houses::{height, outline};
use super::parts::{HEAD, STOREY_FEET, polygon};
use super::{Model, Opening, OpeningKind, Room, Storey, bounds};
use crate::layout::Rect;
use crate::layout::tolerance::{INNER_DOOR, REACH, THICKEST_WALL, USUAL_FIXTURE};
use crate::plan::Unit;
use crate::plan::floors::fabric::{Detail, Fabric, from_keys};
use crate::plan::floors::geometry::{beside, length, middle, nearest_edge};
use crate::plan::floors::{Door, Feature, FeatureKind, FloorPlan, FrontAxes};

const WINDOW_SILL: f64 = 2.0;
/// A wider door is drawn as an opening, since it slides or has two leaves.
const WIDEST_LEAF: f64 = 4.0;
/// A plan says only where a stair or a chimney is, so each is drawn this far around that place.
const STAIR: [f64; 2] = [1.5, 2.0];
const CHIMNEY: f64 = 0.8;

impl Model {
    pub fn of_floor_plan(plan: &FloorPlan) -> Self {
        let (fabric, _) = Fabric::read(&plan.other);
        // A whole house is drawn the way up that its trays are, wherever its door is.
        let axes = if fabric.roofs.is_empty() {
            FrontAxes::new(plan, Unit::Feet)
        } else {
            FrontAxes::unturned(plan, Unit::Feet)
        };
        let outlines =
            Vec::from_iter(plan.rooms.iter().map(|room| room.outline(|at| axes.place(at))));
        let numbers = plan.storeys();
        let stated: Option<Vec<f64>> = numbers
            .iter()
            .map(|&number| Some(plan.level(number)?.elevation * Unit::Feet.per(plan.unit)))
            .collect();
        let is_sound = |levels: &Vec<f64>| {
            levels[0].abs() < 1e5
                && levels.windows(2).all(|pair| (1.0..1e3).contains(&(pair[1] - pair[0])))
        };
        let elevations = stated.filter(is_sound).unwrap_or_else(|| {
            numbers.iter().map(|&number| f64::from(number) * STOREY_FEET).collect()
        });
        let storey = |(position, &number): (usize, &i16)| {
            let elevation = elevations[position];
            let height = elevations.get(position + 1).map_or(STOREY_FEET, |next| next - elevation);
            let own = Vec::from_iter(
                (0..plan.rooms.len()).filter(|&room| plan.rooms[room].storey == number),
            );
            let room = |&index: &usize| Room {
                name: plan.rooms[index].title().to_owned(),
                label: plan.rooms[index].title().chars().take(3).collect(),
                purpose: plan.rooms[index].purpose.clone(),
                outline: outlines[index].clone(),
                height: height
                    * if plan.rooms[index].other.get("double_height") == Some(&true.into()) {
                        2.0
                    } else {
                        1.0
                    },
                apartment: None,
                zone: None,
            };
            let mut storey = Storey {
                name: plan
                    .level(number)
                    .map(|level| level.name.clone())
                    .filter(|name| !name.is_empty())
                    .or(Some(usual_name(number))),
                elevation,
                height,
                rooms: own.iter().map(room).collect(),
                is_net: plan.net,
                ..Storey::default()
            };
            let doors = plan
                .doors
                .iter()
                .filter(|door| door.between.iter().flatten().any(|room| own.contains(room)));
            doors.for_each(|door| storey.add_door(door, &outlines, axes));
            let features = plan.features.iter().filter(|feature| feature.storey() == Some(number));
            features.for_each(|feature| storey.add_feature(feature, axes));
            storey
        };
        let mut model =
            Self { storeys: numbers.iter().enumerate().map(storey).collect(), roofs: Vec::new() };
        model.add_fabric(&fabric, plan, axes);
        model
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
    Some((Opening { kind, axis, inward: along.left(), sill, head: HEAD }, distance))
}

impl Storey {
    /// A door that does not say how it swings is drawn into the larger room.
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
        let detail: Detail = from_keys(&door.other);
        let stated = detail
            .into
            .filter(|&room| door.between.contains(&Some(room)))
            .map(|room| &outlines[room]);
        self.openings.extend(
            stated
                .or(larger)
                .and_then(|room| opening(kind, room, at, width))
                .map(|(door, _)| door.with(&detail, axes)),
        );
    }

    fn add_feature(&mut self, feature: &Feature, axes: FrontAxes) {
        let (at, is_front, detail) =
            (axes.place(feature.at), feature.front, from_keys::<Detail>(&feature.other));
        let width = feature.width.map_or(USUAL_FIXTURE, |width| axes.length(width));
        let kind = match feature.kind {
            FeatureKind::Chimney => {
                self.chimney_top = detail.head.and_then(|head| height(head, axes));
                let stated = detail.polygon.and_then(|ring| outline(&ring, axes));
                return self.chimneys.push(stated.unwrap_or_else(|| around(at, [CHIMNEY; 2])));
            }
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
            None => self.openings.push(new.with(&detail, axes)),
        }
    }
}

impl Opening {
    fn with(mut self, detail: &Detail, axes: FrontAxes) -> Self {
        let [sill, head] = [(detail.sill, self.sill), (detail.head, self.head)]
            .map(|(own, usual)| own.and_then(|own| height(own, axes)).unwrap_or(usual));
        if sill + 0.5 < head {
            (self.sill, self.head) = (sill, head);
        }
        let is_nearer = |hinge: Coord| {
            (self.axis.end - hinge).magnitude() < (self.axis.start - hinge).magnitude()
        };
        if detail.hinge.is_some_and(|hinge| is_nearer(axes.place(hinge))) {
            self.axis = Line::new(self.axis.end, self.axis.start);
        }
        self
    }
}
