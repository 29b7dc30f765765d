//! Estimated layouts as drawings.

use super::dxf::{Dxf, Point};
use super::page::Page;
use super::{Medium, png, svg};
use crate::base::Result;
use crate::estimate::Estimate;
use crate::layout::drafting::{Drafting, Line, corners};
use crate::layout::grammar::Grammar;
use crate::layout::{self, Layout};
use crate::picture::{Interior, Picture, frame, size, worded_area};
use crate::plan::{Plan, Unit};

const PIXELS_PER_FOOT: f32 = 13.0;
const LAYERS: [(&str, u8); 9] = [
    ("WALLS", 7),
    ("ROOMS", 8),
    ("DOORS", 3),
    ("WINDOWS", 4),
    ("STAIRS", 2),
    ("FIREPLACES", 1),
    ("VENTS", 5),
    ("OUTLINE", 30),
    ("LABELS", 7),
];

pub struct Sheet<'a> {
    pub title: String,
    pub layout: &'a Layout,
    pub interior: Interior<'a>,
}

impl Medium {
    pub fn draw_layouts(self, sheets: &[Sheet<'_>]) -> Result<Vec<u8>> {
        let page = || Page::arranged(sheets.iter().map(Sheet::page).collect(), 0);
        match self {
            Self::Svg => Ok(svg::document(&page()).into_bytes()),
            Self::Png => png::image(&page()),
            Self::Dxf => Ok(drawing(sheets).into_bytes()),
        }
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn of_plan(plan: &'a Plan, unit: Unit) -> Option<Self> {
        let rooms = plan.rooms.as_ref()?;
        let interior = Interior { grammar: &rooms.grammar, unit, outline: &[], before: None };
        Some(Self { title: plan.id.clone(), layout: rooms.layout(), interior })
    }

    /// One for each storey.
    pub fn of_estimate(
        title: &str,
        estimate: &'a Estimate,
        grammar: &'a Grammar,
        unit: Unit,
    ) -> Vec<Self> {
        let sheet = |(number, storey): (usize, &'a Estimate)| Self {
            title: if number == 1 { title.to_owned() } else { format!("{title}, storey {number}") },
            layout: &storey.layout,
            interior: Interior { grammar, unit, outline: &storey.outline, before: None },
        };
        (1..).zip(estimate.storeys()).map(sheet).collect()
    }

    fn page(&self) -> Page {
        let bounds = self
            .layout
            .bounds()
            .union(&layout::Rect::from_points(self.interior.outline))
            .to_f32()
            .size()
            * PIXELS_PER_FOOT
            + size(100.0, 80.0);
        let (bounds, mut picture) = (bounds.max(size(260.0, 0.0)), Picture::default());
        self.interior.draw(&mut picture, self.layout, frame(0.0, 0.0, bounds.width, bounds.height));
        let remark =
            format!("{} · an estimate", worded_area(self.layout.area(), self.interior.unit));
        Page::titled(&self.title, &remark, picture, bounds)
    }
}

/// Side by side along y = 0, in the unit of the first.
pub(super) fn drawing(sheets: &[Sheet<'_>]) -> String {
    let unit = sheets.first().map_or(Unit::Feet, |sheet| sheet.interior.unit);
    let scale = unit.of_feet(1.0);
    let (mut dxf, mut left, mut depth) = (Dxf::default(), 0.0, 0.0_f64);
    for Sheet { title, layout, interior } in sheets {
        let (drafting, bounds) = (Drafting::of(layout), layout.bounds());
        let place =
            |at: layout::Point| -> Point { [(left + at.x - bounds.min.x) * scale, at.y * scale] };
        let placed = |points: &[layout::Point]| Vec::from_iter(points.iter().map(|&at| place(at)));
        for (layer, rects) in [
            ("WALLS", &drafting.walls),
            ("FIREPLACES", &drafting.chimneys),
            ("ROOMS", &layout.spaces()),
        ] {
            rects.iter().for_each(|rect| dxf.polyline(layer, &placed(&corners(rect)), true));
        }
        for (line, points) in &drafting.lines {
            let layer = match line {
                Line::Door | Line::Opening => "DOORS",
                Line::Window => "WINDOWS",
                Line::Stair => "STAIRS",
                Line::Vent => "VENTS",
                Line::Fireplace => "FIREPLACES",
            };
            dxf.polyline(layer, &placed(points), false);
        }
        dxf.polyline("OUTLINE", &placed(interior.outline), true);
        for room in &layout.rooms {
            let at = layout::Point::new(room.rect.min.x + 0.8, room.rect.center().y);
            dxf.label("LABELS", place(at), 0.6 * scale, interior.grammar.name(&room.label));
        }
        dxf.label(
            "LABELS",
            place(bounds.min - layout::Point::new(0.0, 3.0).to_vector()),
            scale,
            title,
        );
        (left, depth) = (left + bounds.width() + 10.0, depth.max(bounds.max.y));
    }
    dxf.file(unit, &LAYERS, [[0.0, -3.0 * scale], [left * scale, depth * scale]])
}
