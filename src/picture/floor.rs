//! This module fits a plan of any kind into an area.

use super::legend::dot;
use super::paint::sharp;
use super::section::SectionDiagram;
use super::storeys::DrawnStoreys;
use super::trays::TrayFloor;
use super::{Align, Frame, Hue, Ink, Pen, Picture, Point, Scale, Type, point, vector};
use crate::model::{Model, OpeningKind, Storey, bounds};
use crate::plan::section::Section;
use crate::plan::{Plan, Unit};
use crate::review::Marks;

/// Small layouts share this scale, so that they can be compared at a glance.
const PIXELS_PER_FOOT: f32 = 2.6;
/// Floor plans differ too much in size for that, so each fills its area, up to this scale.
const MOST_FOR_FLOOR_PLANS: f32 = 7.0;
const LETTERS: Type = Type::medium(9.5);

/// A floor knows where each of a plan's items is drawn.
pub enum Floor {
    Trays(TrayFloor),
    Drawn(DrawnStoreys),
    Section(SectionDiagram),
    /// `rooms` gives the position of each of the plan's items among the storey's rooms.
    Rooms {
        storey: Storey,
        rooms: Vec<usize>,
        scale: Scale,
    },
}

impl Floor {
    pub fn new(plan: &Plan, area: Frame, unit: Unit) -> Self {
        if let Some(drawn) = Self::of_floor_plan(plan, area, MOST_FOR_FLOOR_PLANS, unit) {
            return drawn;
        } else if let Some(section) = Section::of_plan(plan, unit) {
            return Self::Section(SectionDiagram::new(section, area));
        }
        let storey = Model::of_plan(plan, unit).storeys.swap_remove(0);
        if storey.trays.is_empty() {
            Self::of_layout(plan, storey, area.inflate(0.0, -2.0), PIXELS_PER_FOOT)
        } else {
            Self::Trays(TrayFloor::new(storey, area, unit))
        }
    }

    /// Returns nothing for a plan that was generated.
    pub(super) fn of_floor_plan(plan: &Plan, area: Frame, most: f32, unit: Unit) -> Option<Self> {
        Some(Self::Drawn(DrawnStoreys::new(
            plan,
            Model::of_floor_plan(plan.floor_plan()?),
            area,
            most,
            unit,
        )))
    }

    pub(super) fn of_layout(plan: &Plan, storey: Storey, area: Frame, most: f32) -> Self {
        let scale = Scale::new(storey.bounds(), area, most);
        Self::of_rooms(plan, storey, scale)
    }

    /// Returns the pixels for one unit of the model.
    pub(super) fn scale(&self) -> f32 {
        match self {
            Self::Trays(trays) => trays.scale,
            Self::Drawn(storeys) => storeys.pixels_per_foot(),
            Self::Section(section) => section.scale.pixels_per_foot,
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
            Self::Drawn(storeys) => storeys.draw(picture),
            Self::Section(section) => section.draw(picture),
            Self::Rooms { storey, scale, .. } => thumbnail(picture, storey, *scale),
        }
    }

    /// The area of one tray or room.
    pub fn area(&self, item: usize) -> Frame {
        match self {
            Self::Trays(trays) => trays.area(item..item + 1),
            Self::Drawn(storeys) => storeys.area(item),
            Self::Section(section) => section.area(item),
            Self::Rooms { storey, rooms, scale } => {
                scale.frame(&storey.rooms[rooms[item]].bounds())
            }
        }
    }

    /// The item that is nearest to a point, and how far from it.
    pub fn nearest(&self, at: Point, items: usize) -> (usize, f32) {
        let distance = |item| {
            if let Self::Drawn(storeys) = self {
                return (item, storeys.distance(item, at));
            }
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
            Self::Drawn(_) => Vec::new(),
            Self::Section(section) => (0..chosen.len())
                .filter(|&zone| chosen[zone])
                .map(|zone| section.area(zone).round().inflate(2.0, 3.0))
                .collect(),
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
                    Self::Trays(_) | Self::Section(_) => {
                        point(area.center().x, area.max.y - 5.0 - area.height() / 4.0)
                    }
                    Self::Rooms { .. } | Self::Drawn(_) => {
                        area.min + vector(7.0, 7.0).min(area.size().to_vector() / 2.0)
                    }
                },
            );
        }
        let ink = if marks.is_pruned { Ink::PRUNED } else { Ink::SELECTED };
        self.outline(picture, &marks.deciding, ink);
        match self {
            Self::Drawn(storeys) => storeys.way(picture, &marks.way, ink),
            _ if marks.way.len() > 1 => {
                let below_name = |&room: &usize| {
                    self.area(room).center() + vector(0.0, self.area(room).height() / 4.0)
                };
                picture.line(
                    &Vec::from_iter(marks.way.iter().map(below_name)),
                    ink,
                    Pen::solid(1.5),
                )
            }
            _ => {}
        }
    }

    pub fn outline(&self, picture: &mut Picture, chosen: &[bool], ink: Ink) {
        if let Self::Drawn(storeys) = self {
            for room in (0..chosen.len()).filter(|&room| chosen[room]) {
                storeys.tint(picture, room, ink);
                storeys.outline(picture, room, ink, Pen::solid(2.0));
            }
        }
        let radius = if matches!(self, Self::Trays(_)) { 4.0 } else { 1.0 };
        self.surrounds(chosen)
            .iter()
            .for_each(|&area| picture.outline(area, radius, ink, Pen::solid(2.0)));
    }

    /// Shows which item a click would pick.
    pub fn point_at(&self, picture: &mut Picture, item: usize) {
        let (area, pen) = (self.area(item).round(), Pen::dashed(1.5));
        match self {
            Self::Trays(_) => picture.outline(area.inflate(0.5, 6.5), 3.0, Ink::PRUNED, pen),
            Self::Rooms { .. } | Self::Section(_) => {
                picture.outline(area.inflate(0.5, 0.5), 3.0, Ink::PRUNED, pen)
            }
            Self::Drawn(storeys) => storeys.outline(picture, item, Ink::PRUNED, pen),
        }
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
