//! This module defines a picture: shapes, and labels above them.

use lyon_algorithms::aabb::fast_bounding_box;
use lyon_algorithms::geom::LineSegment;
use lyon_algorithms::hatching::{HatchSegment, Hatcher, HatchingOptions, RegularHatchingPattern};
use lyon_algorithms::math::Angle;
use lyon_algorithms::path::builder::BorderRadii;
use lyon_algorithms::path::{Path, Polygon, Winding};

use super::{Frame, Ink, Point, Type, ink, point};

/// How much of its ink a faint shape keeps.
const FAINTNESS: f32 = 0.35;

/// A picture holds shapes, and labels above them.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Picture {
    pub shapes: Vec<Shape>,
    pub labels: Vec<Label>,
    /// Whether what is added now is drawn faintly.
    pub faint: bool,
}

/// A shape is a path that is filled or stroked.
#[derive(Debug, Clone)]
pub struct Shape {
    pub path: Path,
    pub bounds: Frame,
    pub paint: Paint,
    /// Without a pen, the path is filled.
    pub pen: Option<Pen>,
}

/// A label is one line of text at a place.
#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub text: String,
    pub bounds: Frame,
    pub face: Type,
    pub paint: Paint,
}

/// A paint is an ink, which may be faint.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Paint {
    ink: Ink,
    faint: bool,
}

/// A pen gives the width and the dashes of a stroke.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pen {
    pub width: f32,
    /// The lengths of a dash and of the gap after it.
    pub dash: Option<[f32; 2]>,
}

/// This says which point of a label is given. It is always half way up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

pub fn frame(x: f32, y: f32, width: f32, height: f32) -> Frame {
    Frame::new(point(x, y), point(x + width, y + height))
}

/// On the middles of pixels, where a line one pixel wide is not blurred.
pub(super) fn sharp(area: Frame) -> Frame {
    area.round().translate([0.5, 0.5].into())
}

impl Label {
    /// Where its first letter stands.
    pub fn origin(&self) -> Point {
        point(self.bounds.min.x, self.bounds.center().y + self.face.baseline())
    }
}

impl Paint {
    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let full = self.ink.rgb(dark);
        if self.faint { ink::mix(Ink::Paper.rgb(dark), full, FAINTNESS) } else { full }
    }
}

impl Pen {
    pub const fn solid(width: f32) -> Self {
        Self { width, dash: None }
    }

    pub const fn dashed(width: f32) -> Self {
        Self { width, dash: Some([4.0, 3.0]) }
    }

    pub const fn dotted(width: f32) -> Self {
        Self { width, dash: Some([1.5, 2.5]) }
    }
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        (self.paint, self.pen) == (other.paint, other.pen) && self.path.iter().eq(other.path.iter())
    }
}

impl Picture {
    fn add(&mut self, path: Path, ink: Ink, pen: Option<Pen>) {
        let margin = pen.map_or(0.0, |pen| pen.width);
        let bounds = fast_bounding_box(&path).inflate(margin, margin);
        self.shapes.push(Shape { path, bounds, paint: Paint { ink, faint: self.faint }, pen });
    }

    pub fn fill(&mut self, area: Frame, radius: f32, ink: Ink) {
        self.add(rectangle(area, BorderRadii::new(radius)), ink, None);
    }

    /// Fills an area that is rounded at the top only.
    pub fn cap(&mut self, area: Frame, radius: f32, ink: Ink) {
        let radii = BorderRadii { top_left: radius, top_right: radius, ..BorderRadii::new(0.0) };
        self.add(rectangle(area, radii), ink, None);
    }

    pub fn outline(&mut self, area: Frame, radius: f32, ink: Ink, pen: Pen) {
        self.add(rectangle(area, BorderRadii::new(radius)), ink, Some(pen));
    }

    /// A filled area with a thin outline.
    pub fn card(&mut self, area: Frame, radius: f32, fill: Ink, outline: Ink) {
        self.fill(area, radius, fill);
        self.outline(area, radius, outline, Pen::solid(1.0));
    }

    pub fn line(&mut self, points: &[Point], ink: Ink, pen: Pen) {
        self.add(polygon(points, false), ink, Some(pen));
    }

    pub fn solid(&mut self, corners: &[Point], ink: Ink) {
        self.add(polygon(corners, true), ink, None);
    }

    /// Fills or strokes some rings. A hole runs the other way round.
    pub fn rings(
        &mut self,
        rings: impl IntoIterator<Item = Vec<Point>>,
        ink: Ink,
        pen: Option<Pen>,
    ) {
        let mut builder = Path::builder();
        rings
            .into_iter()
            .for_each(|ring| builder.add_polygon(Polygon { points: &ring, closed: true }));
        self.add(builder.build(), ink, pen);
    }

    /// Strokes many lines as one shape, which is quicker to paint than a shape for each.
    pub fn strokes(&mut self, lines: impl IntoIterator<Item = [Point; 2]>, ink: Ink, pen: Pen) {
        let mut builder = Path::builder();
        for [from, to] in lines {
            builder.add_line_segment(&LineSegment { from, to });
        }
        self.add(builder.build(), ink, Some(pen));
    }

    pub fn slash(&mut self, area: Frame, ink: Ink, pen: Pen) {
        self.line(&[point(area.min.x, area.max.y), point(area.max.x, area.min.y)], ink, pen);
    }

    pub fn cross(&mut self, area: Frame, ink: Ink, pen: Pen) {
        self.slash(area, ink, pen);
        self.line(&[area.min, area.max], ink, pen);
    }

    pub fn hatch(&mut self, area: Frame, interval: f32, ink: Ink) {
        let mut lines = Path::builder();
        let mut callback = |hatch: &HatchSegment| {
            lines.add_line_segment(&LineSegment { from: hatch.a.position, to: hatch.b.position });
        };
        Hatcher::new().hatch_path(
            rectangle(area, BorderRadii::new(0.0)).iter(),
            &HatchingOptions::angle(Angle::degrees(45.0)),
            &mut RegularHatchingPattern { interval, callback: &mut callback },
        );
        self.add(lines.build(), ink, Some(Pen::solid(1.0)));
    }

    /// Returns the room that the label takes.
    pub fn label(
        &mut self,
        text: impl Into<String>,
        at: Point,
        align: Align,
        face: Type,
        ink: Ink,
    ) -> Frame {
        let text = text.into();
        let (width, height) = (face.width(&text), face.size * 1.4);
        let left = match align {
            Align::Left => at.x,
            Align::Centre => at.x - width / 2.0,
            Align::Right => at.x - width,
        };
        let bounds = frame(left, at.y - height / 2.0, width, height);
        self.labels.push(Label { text, bounds, face, paint: Paint { ink, faint: self.faint } });
        bounds
    }
}

fn rectangle(area: Frame, radii: BorderRadii) -> Path {
    let mut builder = Path::builder();
    builder.add_rounded_rectangle(&area, &radii, Winding::Positive);
    builder.build()
}

fn polygon(points: &[Point], closed: bool) -> Path {
    let mut builder = Path::builder();
    builder.add_polygon(Polygon { points, closed });
    builder.build()
}
