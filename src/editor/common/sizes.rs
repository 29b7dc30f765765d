//! This module works out the sizes of the window and its panes.

use crate::editor::store::Settings;
use crate::picture::{Size, size};

/// These are the sizes that the settings ask for, as far as they leave room for the drawings.
#[derive(Debug, Clone, Copy)]
pub struct Sizes {
    pub window: Size,
    /// The workspace for rules has panes to the left and right of the drawing, and one below it.
    pub left: f32,
    pub right: f32,
    pub lower: f32,
    /// The workspace for buildings has these three, and gives the rest to the estimate.
    pub buildings: f32,
    pub sketch: f32,
    pub grammar: f32,
}

impl Sizes {
    pub const SMALLEST_WINDOW: [u16; 2] = [1200, 640];
    pub const TOP_BAR: f32 = 46.0;
    /// The pages of an estimate need this width for their tabs.
    const NARROWEST_ESTIMATE: f32 = 380.0;

    pub fn new(settings: &Settings) -> Self {
        let [width, height] =
            [0, 1].map(|axis| f32::from(settings.window[axis].max(Self::SMALLEST_WINDOW[axis])));
        let side = |wanted: u16| f32::from(wanted).clamp(250.0, (width * 0.28).round());
        let lower = settings.lower_pane.map_or(height * 0.45 - 58.0, f32::from);
        let buildings = settings.buildings_pane.map_or(210.0, f32::from).clamp(170.0, width * 0.2);
        let grammar = settings.grammar_pane.map_or(290.0, f32::from).clamp(270.0, width * 0.26);
        let middle = width - buildings - grammar;
        let sketch = settings.sketch_pane.map_or(middle * 0.4, f32::from);
        Self {
            window: size(width, height),
            left: side(settings.left_pane),
            right: side(settings.right_pane),
            lower: lower.clamp(220.0, height - 300.0).round(),
            buildings: buildings.round(),
            sketch: sketch.clamp(260.0, middle - Self::NARROWEST_ESTIMATE).round(),
            grammar: grammar.round(),
        }
    }

    pub fn upper(self) -> f32 {
        self.window.height - Self::TOP_BAR - self.lower
    }
}
