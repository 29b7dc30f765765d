//! This module shows pictures.
//!
//! The renderer repaints only what has changed, and it tells by the identity of the geometry. So a
//! picture is converted again only when it differs from the last, and each has a layer that is no
//! larger than it needs.

use std::cell::RefCell;
use std::rc::Rc;

use iced::advanced::graphics::geometry::Renderer as _;
use iced::advanced::text::{self, Renderer as _, Text};
use iced::advanced::widget::{Tree, tree};
use iced::advanced::{Layout, Renderer as _, Widget, layout, mouse, renderer};
use iced::widget::canvas::{self, LineDash, LineJoin, Stroke};
use iced::{Element, Length, Rectangle, Renderer, Size, Theme, alignment};
use lyon_algorithms::path::PathEvent;

use super::{frame_of, rectangle_of};
use crate::editor::style;
use crate::picture::{Frame, Label, Picture, Point, Shape, Vector, vector};

/// Text below this size is a smudge, and shapes below this size are specks.
const SMALLEST_TEXT: f32 = 4.5;
const SMALLEST_SHAPE: f32 = 2.5;

/// This widget shows pictures, one above another.
pub struct Sheet {
    layers: Vec<Layer>,
    size: Size<Length>,
}

/// A layer is a picture, enlarged and then shifted from the sheet's top left corner.
#[derive(Clone)]
pub struct Layer {
    pub picture: Rc<Picture>,
    pub zoom: f32,
    pub shift: Vector,
}

/// This is a layer, ready to draw.
struct Prepared {
    /// Shifted from the window's corner.
    layer: Layer,
    sight: Frame,
    dark: bool,
    covered: Frame,
    geometry: canvas::Cache,
    labels: Vec<usize>,
}

/// These are the layers that were prepared for the last frame.
type Kept = RefCell<Vec<Option<Prepared>>>;

impl Sheet {
    pub fn new(layers: impl IntoIterator<Item = impl Into<Layer>>) -> Self {
        Self {
            layers: layers.into_iter().map(Into::into).collect(),
            size: Size::new(Length::Fill, Length::Fill),
        }
    }

    pub fn sized(self, width: impl Into<Length>, height: impl Into<Length>) -> Self {
        Self { size: Size::new(width.into(), height.into()), ..self }
    }
}

impl From<Picture> for Layer {
    fn from(picture: Picture) -> Self {
        Self { picture: Rc::new(picture), zoom: 1.0, shift: Vector::zero() }
    }
}

impl Layer {
    fn point(&self, at: Point) -> iced::Point {
        let at = at * self.zoom + self.shift;
        iced::Point::new(at.x, at.y)
    }

    fn frame(&self, area: Frame) -> Frame {
        area.scale(self.zoom, self.zoom).translate(self.shift)
    }

    fn shapes_in(&self, sight: Frame) -> impl Iterator<Item = &Shape> {
        self.picture.shapes.iter().filter(move |shape| {
            let area = self.frame(shape.bounds);
            area.intersects(&sight) && area.width().max(area.height()) >= SMALLEST_SHAPE
        })
    }

    /// The text is shaped with kerning and with other fonts, so it may outgrow its label a little.
    fn room_of(&self, label: &Label) -> Frame {
        self.frame(label.bounds.inflate(3.0 + label.bounds.width() * 0.03, 1.0))
    }

    fn paint(&self, shape: &Shape, frame: &mut canvas::Frame, dark: bool) {
        let path = canvas::Path::new(|path| {
            for event in &shape.path {
                match event {
                    PathEvent::Begin { at } => path.move_to(self.point(at)),
                    PathEvent::Line { to, .. } => path.line_to(self.point(to)),
                    PathEvent::Quadratic { ctrl, to, .. } => {
                        path.quadratic_curve_to(self.point(ctrl), self.point(to))
                    }
                    PathEvent::Cubic { ctrl1, ctrl2, to, .. } => {
                        path.bezier_curve_to(self.point(ctrl1), self.point(ctrl2), self.point(to));
                    }
                    PathEvent::End { close: true, .. } => path.close(),
                    PathEvent::End { close: false, .. } => {}
                }
            }
        });
        let colour = style::rgb(shape.paint.rgb(dark));
        let Some(pen) = shape.pen else { return frame.fill(&path, colour) };
        let dash = pen
            .dash
            .map(|dash| dash.map(|length| length * self.zoom))
            .filter(|dash| dash[1] >= 1.0);
        let line_dash = LineDash { segments: dash.as_ref().map_or(&[], |dash| dash), offset: 0 };
        let stroke = Stroke { line_dash, line_join: LineJoin::Round, ..Stroke::default() };
        frame.stroke(&path, stroke.with_color(colour).with_width(pen.width * self.zoom));
    }
}

impl Prepared {
    fn new(layer: Layer, sight: Frame, dark: bool) -> Self {
        let legible = |label: &Label| {
            label.face.size * layer.zoom >= SMALLEST_TEXT && layer.room_of(label).intersects(&sight)
        };
        let all_labels = &layer.picture.labels;
        let labels: Vec<usize> =
            (0..all_labels.len()).filter(|&label| legible(&all_labels[label])).collect();
        let shapes =
            layer.shapes_in(sight).map(|shape| layer.frame(shape.bounds).inflate(1.0, 1.0));
        let areas = shapes.chain(labels.iter().map(|&label| layer.room_of(&all_labels[label])));
        let covered = areas
            .fold(Frame::zero(), |all, area| all.union(&area))
            .round_out()
            .intersection(&sight);
        Self {
            layer,
            sight,
            dark,
            covered: covered.unwrap_or_default(),
            geometry: canvas::Cache::new(),
            labels,
        }
    }

    fn shows(&self, layer: &Layer, sight: Frame, dark: bool) -> bool {
        (self.layer.zoom, self.layer.shift, self.sight, self.dark)
            == (layer.zoom, layer.shift, sight, dark)
            && (Rc::ptr_eq(&self.layer.picture, &layer.picture)
                || self.layer.picture == layer.picture)
    }

    fn draw(&self, renderer: &mut Renderer) {
        let Self { layer, dark, .. } = self;
        let geometry =
            self.geometry.draw_with_bounds(renderer, rectangle_of(self.covered), |frame| {
                layer.shapes_in(self.sight).for_each(|shape| layer.paint(shape, frame, *dark));
            });
        renderer.draw_geometry(geometry);
        for label in self.labels.iter().map(|&label| &layer.picture.labels[label]) {
            let (area, room) = (layer.frame(label.bounds), layer.room_of(label));
            let text = Text {
                content: label.text.clone(),
                bounds: Size::new(room.width(), room.height()),
                size: (label.face.size * layer.zoom).into(),
                line_height: text::LineHeight::Absolute(area.height().into()),
                font: style::font(label.face.weight),
                align_x: text::Alignment::Left,
                align_y: alignment::Vertical::Top,
                shaping: text::Shaping::Advanced,
                wrapping: text::Wrapping::None,
            };
            let corner = iced::Point::new(area.min.x.round(), area.min.y.round());
            renderer.fill_text(
                text,
                corner,
                style::rgb(label.paint.rgb(*dark)),
                rectangle_of(room),
            );
        }
    }
}

impl<M> Widget<M, Theme, Renderer> for Sheet {
    fn tag(&self) -> tree::Tag {
        tree::Tag::of::<Kept>()
    }

    fn state(&self) -> tree::State {
        tree::State::new(Kept::default())
    }

    fn size(&self) -> Size<Length> {
        self.size
    }

    fn layout(&mut self, _: &mut Tree, _: &Renderer, limits: &layout::Limits) -> layout::Node {
        layout::atomic(limits, self.size.width, self.size.height)
    }

    fn draw(
        &self,
        tree: &Tree,
        renderer: &mut Renderer,
        theme: &Theme,
        _: &renderer::Style,
        layout: Layout<'_>,
        _: mouse::Cursor,
        viewport: &Rectangle,
    ) {
        let Some(sight) = layout.bounds().intersection(viewport).map(frame_of) else { return };
        let (corner, dark) =
            (vector(layout.bounds().x, layout.bounds().y).round(), style::is_dark(theme));
        let mut kept = tree.state.downcast_ref::<Kept>().borrow_mut();
        kept.resize_with(self.layers.len(), || None);
        for (layer, kept) in self.layers.iter().zip(kept.iter_mut()) {
            let layer = Layer { shift: layer.shift + corner, ..layer.clone() };
            kept.take_if(|prepared| !prepared.shows(&layer, sight, dark));
            let prepared = kept.get_or_insert_with(|| Prepared::new(layer, sight, dark));
            renderer.with_layer(rectangle_of(prepared.covered), |renderer| prepared.draw(renderer));
        }
    }
}

impl<M> From<Sheet> for Element<'_, M> {
    fn from(sheet: Sheet) -> Self {
        Self::new(sheet)
    }
}
