//! This module pans and zooms a drawing. The camera keeps the whole rule in sight until the user
//! takes over.

use std::rc::Rc;

use super::pointer::Input;
use super::sheet::Layer;
use crate::picture::{Frame, Picture, Point, Size, Vector, vector};

const MARGIN: f32 = 7.0;
const STEP: f32 = 1.25;
const CLOSEST: f32 = 3.0;
const FARTHEST: f32 = 0.02;
/// The camera goes no further than this by itself, since words could not be read.
const LEGIBLE: f32 = 0.5;

/// A camera says which part of a drawing is in sight, and how large.
#[derive(Debug)]
pub struct Camera {
    /// In the window.
    pub place: Frame,
    zoom: f32,
    shift: Vector,
    /// While it follows the rule, how far out it may go.
    following: Option<f32>,
    farthest: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            place: Frame::zero(),
            zoom: 1.0,
            shift: Vector::zero(),
            following: Some(LEGIBLE),
            farthest: FARTHEST,
        }
    }
}

impl Camera {
    /// Makes a camera for a drawing that fills whatever area it is given, so that 100% shows it all.
    pub fn for_filling() -> Self {
        Self { farthest: 1.0, ..Self::default() }
    }

    /// Returns the area for such a drawing, measured from the pane's corner.
    pub fn filled_area(&self) -> Frame {
        let size = self.place.size() * self.zoom;
        Frame::from_origin_and_size(self.shift.to_point(), size)
    }

    /// Leaves no part of the pane bare of a drawing that fills it.
    pub fn keep_filled(&mut self) {
        if self.following.is_some() {
            self.zoom = 1.0;
        }
        let spare = self.place.size().to_vector() * (1.0 - self.zoom);
        self.shift = self.shift.max(spare).min(Vector::zero());
    }

    /// Follows the wheel, which pans, and with Ctrl zooms.
    pub fn update(&mut self, input: Input) {
        match input {
            Input::Placed(place) => self.place = place,
            Input::Scrolled { at, by, modifiers } if modifiers.command() => {
                self.zoom_at(by.y / 120.0, at)
            }
            Input::Scrolled { by, modifiers, .. } if modifiers.shift() && by.x == 0.0 => {
                self.pan(vector(by.y, 0.0))
            }
            Input::Scrolled { by, .. } => self.pan(by),
            _ => {}
        }
    }

    pub fn zoom(&self) -> f32 {
        self.zoom
    }

    pub fn layer(&self, picture: Rc<Picture>) -> Layer {
        Layer { picture, zoom: self.zoom, shift: self.shift.round() }
    }

    pub fn to_drawing(&self, at: Point) -> Point {
        (at - self.place.min.to_vector() - self.shift) / self.zoom
    }

    pub fn to_window(&self, at: Point) -> Point {
        at * self.zoom + self.shift + self.place.min.to_vector()
    }

    pub fn follow_again(&mut self) {
        (self.following, self.shift) = (Some(LEGIBLE), vector(MARGIN, MARGIN));
    }

    pub fn fit(&mut self) {
        self.following = Some(FARTHEST);
    }

    /// Adjusts to a drawing of this size.
    pub fn look_at(&mut self, content: Size) {
        let room = self.room();
        if let Some(farthest) = self.following {
            self.zoom =
                (room.width / content.width).min(room.height / content.height).clamp(farthest, 1.0);
        }
        let spare = room - content * self.zoom;
        let keep = |shift: f32, spare: f32, room: f32| match self.following {
            Some(_) if spare >= -0.5 => MARGIN + spare / 2.0,
            Some(_) => shift.clamp(MARGIN + spare, MARGIN),
            // Some of the drawing always stays in the middle half of the pane.
            None => shift.min(room * 0.75).max(spare - room * 0.75),
        };
        self.shift = vector(
            keep(self.shift.x, spare.width, room.width),
            keep(self.shift.y, spare.height, room.height),
        );
    }

    pub fn pan(&mut self, by: Vector) {
        self.following = None;
        self.shift += by;
    }

    /// Pans as little as brings an area into sight. Of one that is too large, its start.
    pub fn reveal(&mut self, area: Frame) {
        let area = area.scale(self.zoom, self.zoom);
        let (least, most) = (self.room().to_vector() - area.max.to_vector(), -area.min.to_vector());
        let margin = vector(MARGIN, MARGIN);
        if area.width() <= self.room().width && area.height() <= self.room().height {
            self.shift = self.shift.min(least + margin).max(most + margin);
        } else if !area.translate(self.shift).intersects(&Frame::from_size(self.place.size())) {
            self.shift = most + margin;
        }
    }

    /// Goes closer by a number of steps, which may be below 0. The point `at` stays where it is.
    pub fn zoom_at(&mut self, steps: f32, at: Point) {
        let fixed = self.to_drawing(at);
        self.zoom = (self.zoom * STEP.powf(steps)).clamp(self.farthest, CLOSEST);
        self.pan(at - self.to_window(fixed));
    }

    pub fn zoom_by(&mut self, steps: f32) {
        self.zoom_at(steps, self.place.center());
    }

    pub fn actual_size(&mut self) {
        self.zoom_by(-self.zoom.log(STEP));
        self.zoom = 1.0;
    }

    fn room(&self) -> Size {
        self.place.inflate(-MARGIN, -MARGIN).size().max(Size::splat(1.0))
    }
}
