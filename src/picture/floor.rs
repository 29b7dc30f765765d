//! This module fits a plan of either kind into an area.

use super::legend::dot;
use super::paint::sharp;
use super::trays::TrayFloor;
use super::{Align, Frame, Hue, Ink, Pen, Picture, Point, Scale, Type, point, vector};
use crate::model::{Model, OpeningKind, Storey, bounds};
use crate::plan::{Plan, Unit};
use crate::review::Marks;

/// Small layouts share this scale, so that they can be compared at a glance.
const PIXELS_PER_FOOT: f32 = 2.6;
const LETTERS: Type = Type::medium(9.5);

/// A floor knows where each of a plan's items is drawn.
pub enum Floor {
    Trays(TrayFloor),
    /// `rooms` gives the position of each of the plan's items among the storey's rooms.
    Rooms {
        storey: Storey,
        rooms: Vec<usize>,
        scale: Scale,
    },
}

impl Floor {
    pub fn new(plan: &Plan, area: Frame, unit: Unit) -> Self {
        let storey = Model::of_plan(plan, unit).storeys.swap_remove(0);
        if storey.trays.is_empty() {
            Self::of_layout(plan, storey, area.inflate(0.0, -2.0), PIXELS_PER_FOOT)
        } else {
            Self::Trays(TrayFloor::new(storey, area, unit))
        }
    }

    pub(super) fn of_layout(plan: &Plan, storey: Storey, area: Frame, most: f32) -> Self {
        let scale = Scale::new(storey.bounds(), area, most);
        Self::of_rooms(plan, storey, scale)
    }

    /// Returns the pixels for one unit of the model.
    pub(super) fn scale(&self) -> f32 {
        match self {
            Self::Trays(trays) => trays.scale,
            Self::Rooms { scale, .. } => scale.pixels_per_foot,
        }
    }

    pub(super) fn of_rooms(plan: &Plan, storey: Storey, scale: Scale) -> Self {
        let rooms = plan.rooms.iter().flat_map(|rooms| &rooms.list).map(|room| room.index);
        Self::Rooms { storey, rooms: rooms.collect(), scale }
    }

    pub fn draw(&self, picture: &mut Picture) {
        match self {
            Self::Trays(trays) => trays.draw(picture),
            Self::Rooms { storey, scale, .. } => thumbnail(picture, storey, *scale),
        }
    }

    /// The area of one tray or room.
    pub fn area(&self, item: usize) -> Frame {
        match self {
            Self::Trays(trays) => trays.area(item..item + 1),
            Self::Rooms { storey, rooms, scale } => {
                scale.frame(&storey.rooms[rooms[item]].bounds())
            }
        }
    }

    /// The item that is nearest to a point, and how far from it.
    pub fn nearest(&self, at: Point, items: usize) -> (usize, f32) {
        let distance = |item| {
            let area = self.area(item);
            (item, at.distance_to(at.clamp(area.min, area.max)))
        };
        (0..items).map(distance).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f32::MAX))
    }

    /// What goes around the chosen items: each run of trays from outside, and each room from inside.
    pub fn surrounds(&self, chosen: &[bool]) -> Vec<Frame> {
        match self {
            Self::Trays(trays) => {
                trays.runs(chosen).iter().map(|run| run.round().inflate(3.0, 4.0)).collect()
            }
            Self::Rooms { .. } => {
                let rooms = (0..chosen.len()).filter(|&room| chosen[room]);
                rooms.map(|room| sharp(self.area(room)).inflate(-1.5, -1.5)).collect()
            }
        }
    }

    /// Picks out the trays that decide a rule, and more lightly those that fit a block inside it.
    pub fn mark(&self, picture: &mut Picture, marks: &Marks) {
        for item in (0..marks.selected.len()).filter(|&item| marks.selected[item]) {
            let area = self.area(item).round();
            dot(
                picture,
                match self {
                    Self::Trays(_) => {
                        point(area.center().x, area.max.y - 5.0 - area.height() / 4.0)
                    }
                    Self::Rooms { .. } => area.min + vector(7.0, 7.0),
                },
            );
        }
        self.outline(
            picture,
            &marks.deciding,
            if marks.is_pruned { Ink::PRUNED } else { Ink::SELECTED },
        );
    }

    pub fn outline(&self, picture: &mut Picture, chosen: &[bool], ink: Ink) {
        let radius = if matches!(self, Self::Trays(_)) { 4.0 } else { 1.0 };
        self.surrounds(chosen)
            .iter()
            .for_each(|&area| picture.outline(area, radius, ink, Pen::solid(2.0)));
    }
}

/// Draws a storey too small for its walls to have thickness: rooms with their labels, the stair and the front door.
pub fn thumbnail(picture: &mut Picture, storey: &Storey, scale: Scale) {
    let placed = |rect| sharp(scale.frame(&rect));
    storey.rooms.iter().for_each(|room| picture.fill(placed(room.bounds()), 0.0, Ink::Card));
    storey.stairs.iter().for_each(|stair| picture.fill(placed(bounds(stair)), 0.0, Ink::AnyFill));
    for room in &storey.rooms {
        let area = placed(room.bounds());
        picture.outline(area, 0.0, Ink::Text, Pen::solid(1.0));
        if LETTERS.width(&room.label) < area.width() && area.height() > 9.0 {
            picture.label(&*room.label, area.center(), Align::Centre, LETTERS, Ink::Text);
        }
    }
    for door in storey.openings.iter().filter(|opening| opening.kind == OpeningKind::FrontDoor) {
        picture.fill(placed(bounds(&door.axis)).inflate(0.5, 1.5), 0.0, Ink::Solid(Hue::Green));
    }
}
