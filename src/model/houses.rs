//! This module adds what a whole house states beyond its rooms: furniture, stairs and roofs.

use geo::orient::Direction;
use geo::{Area, Coord, LineString, Orient, Polygon, Vector2DOps};

use super::{Furniture, Model, Roof, bounds};
use crate::plan::floors::fabric::{self, Fabric};
use crate::plan::floors::{FloorPlan, FrontAxes};

/// These are in feet. A file may have been edited, so whatever lies beyond them is left out.
const HIGHEST: f64 = 200.0;
const FURTHEST: f64 = 1e6;
const MOST_CORNERS: usize = 64;
const MOST_ROOFS: usize = 200;
const USUAL_FURNITURE: f64 = 2.5;

pub(super) fn height(stated: f64, axes: FrontAxes) -> Option<f64> {
    Some(axes.length(stated)).filter(|height| (0.0..HIGHEST).contains(height))
}

pub(super) fn outline(ring: &[[f64; 2]], axes: FrontAxes) -> Option<Polygon> {
    let corners = Vec::from_iter(ring.iter().map(|&at| axes.place(at)));
    let is_sound = (3..=MOST_CORNERS).contains(&corners.len())
        && corners.iter().all(|at| at.magnitude() < FURTHEST);
    let polygon = Polygon::new(LineString::from(corners), Vec::new());
    (is_sound && polygon.unsigned_area() > 1e-4).then(|| polygon.orient(Direction::Default))
}

fn roof(own: &fabric::Roof, axes: FrontAxes) -> Option<Roof> {
    let flat = Vec::from_iter(own.polygon.iter().map(|&[x, y, _]| [x, y]));
    let whole = outline(&flat, axes)?;
    let [a, b, c] =
        [0, 1, 2].map(|corner| (axes.place(flat[corner]), axes.length(own.polygon[corner][2])));
    let (first, second) = (b.0 - a.0, c.0 - a.0);
    let slope: Coord =
        (second.right() * (b.1 - a.1) + first.left() * (c.1 - a.1)) / first.wedge_product(second);
    let is_sound = slope.magnitude() < 10.0 && (0.0..HIGHEST).contains(&a.1);
    is_sound.then_some(Roof {
        outline: whole,
        over: bounds(&outline(&own.over, axes)?),
        height: a.1 - slope.dot_product(a.0),
        slope,
    })
}

impl Model {
    pub(super) fn add_fabric(&mut self, fabric: &Fabric, plan: &FloorPlan, axes: FrontAxes) {
        let numbers = plan.storeys();
        let position = |number: i16| numbers.binary_search(&number).ok();
        for piece in &fabric.furniture {
            let storey = plan.rooms.get(piece.room).and_then(|room| position(room.storey));
            if let Some((storey, outline)) = storey.zip(outline(&piece.polygon, axes)) {
                let height = piece
                    .height
                    .and_then(|own| height(own, axes))
                    .unwrap_or(USUAL_FURNITURE)
                    .max(0.1);
                self.storeys[storey].furniture.push(Furniture {
                    kind: piece.kind.clone(),
                    outline,
                    height,
                });
            }
        }
        for stair in
            fabric.stairs.iter().filter(|stair| (1..=MOST_CORNERS).contains(&stair.treads.len()))
        {
            let treads: Option<Vec<Polygon>> =
                stair.treads.iter().map(|tread| outline(tread, axes)).collect();
            if let Some((storey, treads)) =
                position(stair.storey).filter(|storey| storey + 1 < numbers.len()).zip(treads)
            {
                // The steps take the place of the mere mark of a stair.
                self.storeys[storey..=storey + 1]
                    .iter_mut()
                    .for_each(|storey| storey.stairs.clear());
                self.storeys[storey + 1].wells.push(treads.clone());
                self.storeys[storey].flights.push(treads);
            }
        }
        self.roofs =
            fabric.roofs.iter().take(MOST_ROOFS).filter_map(|own| roof(own, axes)).collect();
        let is_square = |edge: geo::Line| edge.dx().abs().min(edge.dy().abs()) < 1e-3;
        if self.is_whole_house()
            && !plan.net
            && self
                .storeys
                .iter()
                .flat_map(|storey| storey.floors())
                .all(|floor| floor.exterior().lines().all(is_square))
        {
            self.storeys.iter_mut().for_each(|storey| storey.add_house_walls(&self.roofs));
        }
    }
}
