//! This module writes storeys with walls as drawings.

use super::dxf::{Dxf, Point};
use super::page::Page;

use crate::house::House;
use crate::layout;
use crate::model::drafting::{Drafting, Line, rect_corners};
use crate::model::{Model, Storey, corners};
use crate::picture::{Interior, Picture, clear_part, frame, size, worded_area};
use crate::plan::Unit;

const PIXELS_PER_FOOT: f32 = 13.0;
const LAYERS: [(&str, u8); 10] = [
    ("WALLS", 7),
    ("ROOMS", 8),
    ("DOORS", 3),
    ("WINDOWS", 4),
    ("STAIRS", 2),
    ("FIREPLACES", 1),
    ("VENTS", 5),
    ("FURNITURE", 9),
    ("OUTLINE", 30),
    ("LABELS", 7),
];

/// A sheet is one building with its title.
pub struct Sheet {
    pub title: String,
    /// This says what a whole house has.
    pub summary: Option<String>,
    pub model: Model,
    /// The drawing gives its lengths in this unit.
    pub unit: Unit,
}

impl Sheet {
    pub fn of(title: &str, model: Model, unit: Unit) -> Self {
        Self { title: title.to_owned(), summary: None, model, unit }
    }

    pub fn of_house(house: &House) -> Self {
        let plan = house.floor_plan();
        Self {
            summary: Some(house.summary()),
            ..Self::of(&house.plan.id, Model::of_floor_plan(plan), plan.unit)
        }
    }

    /// Storeys are counted from 1.
    pub fn title_of(building: &str, storey: usize) -> String {
        if storey == 1 { building.to_owned() } else { format!("{building}, storey {storey}") }
    }

    /// Lists its storeys, each with a title.
    pub(super) fn storeys(&self) -> impl Iterator<Item = (String, &Storey)> {
        let (title, has_several) = (&self.title, self.model.storeys.len() > 1);
        (1..).zip(&self.model.storeys).map(move |(number, storey)| match &storey.name {
            Some(name) if has_several => (format!("{title}, {name}"), storey),
            _ => (Self::title_of(title, number), storey),
        })
    }

    pub(super) fn remark(&self, storeys: &[Storey]) -> String {
        let area = worded_area(storeys.iter().map(Storey::area).sum(), self.unit);
        area + if self.model.storeys[0].is_drawn() { "" } else { " · an estimate" }
    }

    /// Draws the plan of each storey, and nothing else.
    pub(super) fn plans(&self) -> impl Iterator<Item = Page> {
        self.storeys().map(|(title, storey)| {
            let bounds = storey.extent().to_f32().size() * PIXELS_PER_FOOT + size(100.0, 80.0);
            let (bounds, mut picture) = (bounds.max(size(260.0, 0.0)), Picture::default());
            Interior::new(self.unit).draw(
                &mut picture,
                storey,
                frame(0.0, 0.0, bounds.width, bounds.height),
            );
            Page::titled(&title, &self.remark(std::slice::from_ref(storey)), picture, bounds)
        })
    }
}

/// Side by side along y = 0, in the unit of the first.
pub(super) fn drawing(sheets: &[Sheet]) -> String {
    let unit = sheets.first().map_or(Unit::Feet, |sheet| sheet.unit);
    let scale = unit.of_feet(1.0);
    let (mut dxf, mut left, mut depth) = (Dxf::default(), 0.0, 0.0_f64);
    // A floor plan may lie anywhere, and all its storeys move together.
    let front = sheets
        .iter()
        .filter(|sheet| sheet.model.storeys[0].is_drawn())
        .map(|sheet| sheet.model.bounds().min.y)
        .reduce(f64::min)
        .unwrap_or(0.0);
    for (title, storey) in sheets.iter().flat_map(Sheet::storeys) {
        let (drafting, bounds) = (Drafting::of(storey), storey.bounds());
        let place = |at: layout::Point| -> Point {
            [(left + at.x - bounds.min.x) * scale, (at.y - front) * scale]
        };
        let placed = |points: &[layout::Point]| Vec::from_iter(points.iter().map(|&at| place(at)));
        for (layer, rects) in [("WALLS", &drafting.walls), ("FIREPLACES", &drafting.chimneys)] {
            rects.iter().for_each(|rect| dxf.polyline(layer, &placed(&rect_corners(rect)), true));
        }
        let shapes = drafting
            .masonry
            .iter()
            .map(|wall| ("WALLS", wall))
            .chain(storey.floors().map(|floor| ("ROOMS", floor)));
        for (layer, shape) in shapes {
            for ring in [shape.exterior()].into_iter().chain(shape.interiors()) {
                dxf.polyline(
                    layer,
                    &Vec::from_iter(ring.lines().map(|edge| place(edge.start.x_y().into()))),
                    true,
                );
            }
        }
        for (line, points) in &drafting.lines {
            let layer = match line {
                Line::Door | Line::Opening => "DOORS",
                Line::Window => "WINDOWS",
                Line::Stair => "STAIRS",
                Line::Vent => "VENTS",
                Line::Furniture => "FURNITURE",
                Line::Fireplace => "FIREPLACES",
            };
            dxf.polyline(layer, &placed(points), false);
        }
        storey
            .surveyed
            .iter()
            .for_each(|outline| dxf.polyline("OUTLINE", &placed(&corners(outline)), true));
        for room in &storey.rooms {
            let part = clear_part(&room.outline);
            let at = layout::Point::new(part.min.x + 0.8, part.center().y);
            dxf.label("LABELS", place(at), 0.6 * scale, &room.name);
        }
        dxf.label(
            "LABELS",
            place(bounds.min - layout::Point::new(0.0, 3.0).to_vector()),
            scale,
            &title,
        );
        (left, depth) = (left + bounds.width() + 10.0, depth.max(bounds.max.y - front));
    }
    dxf.file(unit, &LAYERS, [[0.0, -3.0 * scale], [left * scale, depth * scale]])
}
