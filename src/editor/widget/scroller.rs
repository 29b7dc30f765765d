//! This module provides scrolling for a list that draws only the rows in sight.

use std::ops::Range;

use super::Input;
use crate::picture::{Frame, Ink, Picture, Point, frame};

const TRACK: f32 = 10.0;
const SHORTEST_THUMB: f32 = 28.0;

/// A scroller knows how far a list has been scrolled. Its pictures and points are relative to its
/// top left corner.
#[derive(Debug, Default)]
pub struct Scroller {
    /// In the window.
    pub place: Frame,
    rows: usize,
    row_height: f64,
    /// A million rows are beyond what `f32` can place.
    offset: f64,
    /// How far below the thumb's top it is held.
    grip: Option<f32>,
}

impl Scroller {
    pub fn set_rows(&mut self, rows: usize, row_height: f32) {
        (self.rows, self.row_height) = (rows, row_height.into());
        self.scroll_to(self.offset);
    }

    pub fn local(&self, at: Point) -> Point {
        at - self.place.min.to_vector()
    }

    /// Returns whether the input was only for scrolling.
    pub fn update(&mut self, input: Input) -> bool {
        match (input, self.grip) {
            (Input::Placed(place), _) => self.place = place,
            (Input::Scrolled { by, .. }, _) => self.scroll_by(-by.y),
            (Input::Pressed { at, .. }, _) if at.x > self.place.max.x - TRACK => {
                let Some(thumb) = self.thumb() else { return false };
                let below_top = self.local(at).y - thumb.min.y;
                let grip = if (0.0..thumb.height()).contains(&below_top) {
                    below_top
                } else {
                    thumb.height() / 2.0
                };
                self.grip = Some(grip);
                self.drag(at, grip);
            }
            (Input::Moved { at, .. }, Some(grip)) => self.drag(at, grip),
            (Input::Released { .. }, Some(_)) => self.grip = None,
            _ => return false,
        }
        true
    }

    pub fn scroll_by(&mut self, pixels: f32) {
        self.scroll_to(self.offset + f64::from(pixels));
    }

    pub fn reveal(&mut self, row: usize) {
        let top = row as f64 * self.row_height;
        self.scroll_to(self.offset.max(top + self.row_height - self.height()).min(top));
    }

    pub fn in_sight(&self) -> Range<usize> {
        let row = |y: f64| (y / self.row_height.max(1.0)) as usize;
        row(self.offset).min(self.rows)..(row(self.offset + self.height()) + 1).min(self.rows)
    }

    pub fn top_of(&self, row: usize) -> f32 {
        (row as f64 * self.row_height - self.offset).round() as f32
    }

    /// How many rows lie above a point in the window, with the fraction.
    pub fn rows_above(&self, at: Point) -> f64 {
        (f64::from(self.local(at).y) + self.offset) / self.row_height.max(1.0)
    }

    pub fn row_at(&self, at: Point) -> Option<usize> {
        Some(self.rows_above(at) as usize).filter(|&row| row < self.rows && self.place.contains(at))
    }

    pub fn overflows(&self) -> bool {
        self.hidden() > 0.0
    }

    pub fn draw(&self, picture: &mut Picture) {
        if let Some(thumb) = self.thumb() {
            picture.fill(thumb, 2.5, if self.grip.is_some() { Ink::Muted } else { Ink::Faint });
        }
    }

    fn height(&self) -> f64 {
        self.place.height().into()
    }

    fn hidden(&self) -> f64 {
        (self.rows as f64 * self.row_height - self.height()).max(0.0)
    }

    fn scroll_to(&mut self, offset: f64) {
        self.offset = offset.clamp(0.0, self.hidden());
    }

    fn thumb(&self) -> Option<Frame> {
        let track = self.place.height();
        let length =
            (track * (self.height() / (self.height() + self.hidden())) as f32).max(SHORTEST_THUMB);
        let top = (track - length) * (self.offset / self.hidden()) as f32;
        self.overflows().then(|| frame(self.place.width() - 7.0, top + 2.0, 5.0, length - 4.0))
    }

    fn drag(&mut self, at: Point, grip: f32) {
        if let Some(thumb) = self.thumb() {
            let travel = (self.place.height() - thumb.height()).max(1.0);
            self.scroll_to(self.hidden() * f64::from((self.local(at).y - grip) / travel));
        }
    }
}
