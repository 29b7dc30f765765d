//! This module shows the building from outside: its outline and what is on its walls, to draw with
//! the mouse.

mod paint;

use iced::mouse::{Button, Interaction};
use iced::widget::{column, container};
use iced::{Element, Fill};

use crate::editor::document::BuildingsDocument;
use crate::editor::job::Memo;
use crate::editor::widget::controls::{Choices, SMALL, label};
use crate::editor::widget::{Camera, Input, Pointer, Sheet};
use crate::estimate::building::{Building, Feature, FeatureKind};
use crate::estimate::{APARTMENTS, nearest_on};
use crate::layout::grammar::QUEEN_ANNE;
use crate::layout::{self, Rect};
use crate::picture::{Ink, Picture, Point, vector};
use crate::plan::Unit;

/// How near a click must be, in pixels.
const GRASP: f32 = 9.0;
/// The radius of a feature's mark on the ground, and its bounds in pixels.
const MARK_FEET: f32 = 2.0;
const SMALLEST_MARK: f32 = 3.0;
const LARGEST_MARK: f32 = 8.0;
const DRAG: &str = "drag";

/// The tool says what a click adds to the sketch.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Outline,
    FrontDoor,
    Other(FeatureKind),
}

/// A handle is a point of the sketch that can be dragged.
#[derive(Clone, Copy)]
enum Handle {
    Corner(usize),
    Feature(usize),
}

/// The sketch is where the outline and its features are drawn.
pub struct Sketch {
    tool: Tool,
    pub camera: Camera,
    /// The ground in sight, which stays put while the building is edited.
    ground: Memo<(usize, String, Option<String>), Rect>,
    held: Option<Handle>,
    /// Whether a click adds a corner at the end.
    is_open: bool,
}

/// An event is input to the sketch.
#[derive(Clone)]
pub enum Event {
    Tool(Tool),
    Input(Input),
}

fn corners(building: &Building) -> Vec<layout::Point> {
    building.footprint.iter().map(|&corner| corner.into()).collect()
}

/// In feet.
fn blank_sheet(building: &Building) -> [f64; 2] {
    match building.adjustments.style.as_deref() {
        Some(QUEEN_ANNE) => [56.0, 72.0],
        Some(APARTMENTS) => [160.0, 160.0],
        _ => [32.0, 72.0],
    }
}

/// To half a foot, or a tenth of a metre.
fn on_grid(at: layout::Point, unit: Unit) -> [f64; 2] {
    let steps = if unit == Unit::Metres { 10.0 } else { 2.0 };
    at.to_array().map(|point| (point * steps).round() / steps + 0.0)
}

impl Default for Sketch {
    fn default() -> Self {
        Self {
            tool: Tool::default(),
            camera: Camera::for_filling(),
            ground: Memo::default(),
            held: None,
            is_open: false,
        }
    }
}

impl Sketch {
    /// Lets go of whatever is being dragged.
    pub fn release(&mut self) {
        self.held = None;
    }

    /// Doors and windows go to the nearest wall, and so does a chimney that is near one.
    fn place_for(
        &self,
        kind: FeatureKind,
        building: &Building,
        at: layout::Point,
    ) -> Option<[f64; 2]> {
        let free = on_grid(at, building.unit);
        let (_, on_wall) = nearest_on(&corners(building), free.into())?;
        let is_far = self.to_sheet(on_wall).distance_to(self.to_sheet(at)) > 2.0 * GRASP;
        Some(match kind {
            FeatureKind::Vent => free,
            FeatureKind::Chimney if is_far => free,
            _ => on_wall.to_array().map(layout::json::rounded),
        })
    }

    pub fn refresh(&mut self, document: &BuildingsDocument) {
        let Some((entry, building)) =
            document.entry().and_then(|entry| Some((entry, entry.building().ok()?)))
        else {
            return;
        };
        let is_new = self.ground.refresh(
            (document.selected(), entry.id(0), building.adjustments.style.clone()),
            || {
                let feet = f64::from(building.unit.feet());
                match building.footprint.len() {
                    0 => Rect::from_size(blank_sheet(building).map(|it| it / feet).into()),
                    _ => {
                        let bounds = Rect::from_points(corners(building));
                        bounds.inflate((7.0 / feet).max(0.2 * bounds.width()), 6.0 / feet)
                    }
                }
            },
        );
        if is_new {
            self.camera.fit();
        }
        self.camera.keep_filled();
        self.is_open = building.footprint.len() < 3 || self.is_open && !is_new;
        self.tool = if self.is_open { Tool::Outline } else { self.tool };
    }

    fn scale(&self) -> f64 {
        let fits = self
            .camera
            .filled_area()
            .to_f64()
            .size()
            .to_vector()
            .component_div(self.ground.size().to_vector());
        fits.x.min(fits.y).max(1e-9)
    }

    fn middle(&self) -> Point {
        self.camera.filled_area().center()
    }

    fn to_sheet(&self, at: impl Into<layout::Point>) -> Point {
        let offset = ((at.into() - self.ground.center()) * self.scale()).to_f32();
        self.middle() + vector(offset.x, -offset.y)
    }

    fn to_ground(&self, at: Point) -> layout::Point {
        let offset = (at.clamp(Point::zero(), self.camera.place.size().to_vector().to_point())
            - self.middle())
        .to_f64()
            / self.scale();
        layout::Point::new(self.ground.center().x + offset.x, self.ground.center().y - offset.y)
    }

    /// In pixels. On a large building the marks shrink, so as not to cover each other.
    fn mark_radius(&self, unit: Unit) -> f32 {
        (MARK_FEET / unit.feet() * self.scale() as f32).clamp(SMALLEST_MARK, LARGEST_MARK)
    }

    fn handle_at(&self, building: &Building, at: Point) -> Option<Handle> {
        let nearest = |places: &mut dyn Iterator<Item = [f64; 2]>, reach: f32| {
            let distances = places.map(|place| self.to_sheet(place).distance_to(at)).enumerate();
            distances
                .filter(|distance| distance.1 < reach)
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map(|distance| distance.0)
        };
        let reach = self.mark_radius(building.unit) + 1.0;
        let feature = nearest(&mut building.features.iter().map(|feature| feature.at), reach);
        let corner = nearest(&mut building.footprint.iter().copied(), GRASP)
            .filter(|_| self.tool == Tool::Outline);
        feature.map(Handle::Feature).or(corner.map(Handle::Corner))
    }

    pub fn update(&mut self, event: Event, document: &mut BuildingsDocument) {
        let corner = self.camera.place.min.to_vector();
        match event {
            Event::Tool(tool) => (self.tool, self.is_open) = (tool, false),
            Event::Input(Input::Pressed { at, button: Button::Left, .. }) => {
                document.edit(Some(DRAG), |building| self.held = self.press(building, at - corner));
            }
            Event::Input(Input::Pressed { at, .. }) => {
                document.edit(None, |building| match self.handle_at(building, at - corner) {
                    Some(Handle::Corner(index)) => drop(building.footprint.remove(index)),
                    Some(Handle::Feature(index)) => drop(building.features.remove(index)),
                    None => {}
                })
            }
            Event::Input(Input::Moved { at, .. }) if self.held.is_some() => {
                document.edit(Some(DRAG), |building| {
                    self.drag(building, self.to_ground(at - corner)).unwrap_or_default()
                });
            }
            Event::Input(Input::Released { .. }) => {
                self.held = None;
                document.end_gesture();
            }
            Event::Input(input) => self.camera.update(input),
        }
    }

    /// Returns what is then held.
    fn press(&mut self, building: &mut Building, at: Point) -> Option<Handle> {
        let ground = self.to_ground(at);
        let kind = match (self.handle_at(building, at), self.tool) {
            (Some(Handle::Corner(0)), _) if self.is_open && building.footprint.len() >= 3 => {
                self.is_open = false;
                return None;
            }
            (Some(handle), _) => return Some(handle),
            (None, Tool::Outline) => {
                let edge = nearest_on(&corners(building), ground)
                    .filter(|(_, on)| self.to_sheet(*on).distance_to(at) < GRASP);
                let index = if self.is_open { building.footprint.len() } else { edge?.0 + 1 };
                building.footprint.insert(index, on_grid(ground, building.unit));
                return Some(Handle::Corner(index));
            }
            (None, Tool::FrontDoor) => FeatureKind::Door,
            (None, Tool::Other(kind)) => kind,
        };
        let (at, front) = (self.place_for(kind, building, ground)?, self.tool == Tool::FrontDoor);
        building.features.retain(|feature| !(front && feature.front));
        building.features.push(Feature { kind, at, width: None, front, other: Default::default() });
        Some(Handle::Feature(building.features.len() - 1))
    }

    fn drag(&self, building: &mut Building, to: layout::Point) -> Option<()> {
        match self.held? {
            Handle::Corner(index) => {
                *building.footprint.get_mut(index)? = on_grid(to, building.unit)
            }
            Handle::Feature(index) => {
                building.features[index].at =
                    self.place_for(building.features.get(index)?.kind, building, to)?
            }
        }
        Some(())
    }

    pub fn view<'a>(&'a self, building: Option<&'a Building>) -> Element<'a, Event> {
        let tools = [
            ("Outline", Tool::Outline),
            ("Front door", Tool::FrontDoor),
            ("Door", Tool::Other(FeatureKind::Door)),
            ("Window", Tool::Other(FeatureKind::Window)),
            ("Chimney", Tool::Other(FeatureKind::Chimney)),
            ("Vent pipe", Tool::Other(FeatureKind::Vent)),
        ];
        let tools = Choices::new(
            tools.map(|(words, tool)| (words.to_owned(), tool == self.tool, Event::Tool(tool))),
        );
        let help = match self.tool {
            _ if self.is_open => "Click each corner in turn, and then the first again.",
            Tool::Outline => "Drag a corner, or a wall to give it one. Right-click removes.",
            Tool::Other(FeatureKind::Chimney | FeatureKind::Vent) => {
                "Click where it comes through the roof. Drag moves it, and right-click removes it."
            }
            _ => "Click a wall to add one. Drag moves it, and right-click removes it.",
        };
        let mut picture = Picture::default();
        building
            .into_iter()
            .filter(|_| !self.camera.place.is_empty())
            .for_each(|building| self.draw(&mut picture, building));
        let sheet =
            Pointer::new(Event::Input).placed(self.camera.place).showing(Interaction::Crosshair);
        let help =
            container(label(help, SMALL, Ink::Muted)).padding([4, 14]).center_x(Fill).height(44);
        column![
            container(tools.columns(3).segments()).padding([8, 14]),
            sheet.on(Sheet::new([picture])),
            help
        ]
        .into()
    }
}
