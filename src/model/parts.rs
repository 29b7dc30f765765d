//! This module says what a building is made of.

use std::ops::Range;

use geo::{Area, Coord, Line, Polygon};

use crate::layout::{Point, Rect};
pub use crate::plan::floors::geometry::bounds;

/// Neither plans nor layouts state a height, so every storey is taken to have this one.
pub(super) const STOREY_FEET: f64 = 9.0;

/// A model is one building. Its lengths are in feet, but a row of trays keeps the unit of its file.
#[derive(Debug, Clone)]
pub struct Model {
    /// There is at least one, and the lowest comes first.
    pub storeys: Vec<Storey>,
}

/// A storey is one floor. It has only the parts that its source speaks of or implies.
#[derive(Debug, Clone, Default)]
pub struct Storey {
    /// Only a floor plan names its storeys.
    pub name: Option<String>,
    pub height: f64,
    pub rooms: Vec<Room>,
    /// This is floor that has not been divided into rooms yet.
    pub undivided: Vec<Polygon>,
    /// A floor plan has none, and its walls are whatever lies between its rooms.
    pub walls: Vec<Wall>,
    /// Whether its rooms end at the faces of those walls.
    pub is_net: bool,
    /// An opening may run across the joint of two walls, so the storey holds it, and the walls refer to it.
    pub openings: Vec<Opening>,
    pub stairs: Vec<Polygon>,
    pub chimneys: Vec<Polygon>,
    pub vents: Vec<Coord>,
    /// These go from left to right, if the storey is a row of trays.
    pub trays: Vec<Tray>,
    /// This is the outline as it was surveyed, which the walls may only come near.
    pub surveyed: Option<Polygon>,
}

/// A room is measured to the middle of its walls, unless its storey says otherwise.
#[derive(Debug, Clone, PartialEq)]
pub struct Room {
    pub name: String,
    /// The label stands for the name where that does not fit.
    pub label: String,
    pub outline: Polygon,
    pub height: f64,
    /// This is the type of the apartment that it is part of.
    pub apartment: Option<String>,
    pub zone: Option<Zone>,
}

/// A zone says what a room is within its tray.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Zone {
    pub kind: ZoneKind,
    pub is_dense: bool,
    pub is_great_room: bool,
}

/// The zones of a tray go from the back to the front.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ZoneKind {
    Machine,
    Room,
    Bay,
}

/// A tray is a slice across a storey. Its machine zone lies above y = 0, and its other zones below.
#[derive(Debug, Clone)]
pub struct Tray {
    /// This is where it starts and ends along x.
    pub span: Range<f64>,
    pub is_public: bool,
    /// These are the name and the value of each field that the rules declare.
    pub properties: Vec<(&'static str, String)>,
    /// These are positions among the storey's rooms, from the back to the front.
    pub rooms: Range<usize>,
}

/// A wall stands centred on its axis.
#[derive(Debug, Clone)]
pub struct Wall {
    pub axis: Line,
    pub thickness: f64,
    /// These are the positions of the storey's openings that go through it.
    pub openings: Vec<usize>,
}

/// An opening lies on the axis of a wall.
#[derive(Debug, Clone, PartialEq)]
pub struct Opening {
    pub kind: OpeningKind,
    /// A door's axis runs from its hinge to its latch.
    pub axis: Line,
    /// This unit vector points into the room that a door swings into, or that a fireplace heats.
    pub inward: Coord,
    /// This is its height above the floor.
    pub sill: f64,
}

/// The kind of an opening says what fills it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OpeningKind {
    FrontDoor,
    OuterDoor,
    InnerDoor,
    /// The wall between two rooms has been taken away.
    Gap,
    Window,
    /// A fireplace opens into its room only, and leaves the wall whole.
    Fireplace,
}

/// Returns the corners of a polygon, without a repeat of the first.
pub fn corners(polygon: &Polygon) -> Vec<Point> {
    polygon.exterior().lines().map(|edge| edge.start.x_y().into()).collect()
}

pub(super) fn coord(point: Point) -> Coord {
    point.to_tuple().into()
}

/// The corners go anticlockwise from the front left.
pub(super) fn polygon(Rect { min, max }: Rect) -> Polygon {
    Polygon::new(
        vec![(min.x, min.y), (max.x, min.y), (max.x, max.y), (min.x, max.y), (min.x, min.y)].into(),
        Vec::new(),
    )
}

impl Storey {
    /// Returns the outline of each room, and of the floor that has none yet.
    pub fn floors(&self) -> impl Iterator<Item = &Polygon> {
        self.rooms.iter().map(|room| &room.outline).chain(&self.undivided)
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_points(self.floors().map(bounds).flat_map(|floor| [floor.min, floor.max]))
    }

    /// Returns the bounds of the floor and of the surveyed outline together.
    pub fn extent(&self) -> Rect {
        self.bounds().union(&self.surveyed.as_ref().map_or(Rect::zero(), bounds))
    }

    /// Returns whether people drew it, so that its rooms may have any shape.
    pub fn is_drawn(&self) -> bool {
        self.name.is_some()
    }

    pub fn area(&self) -> f64 {
        self.rooms.iter().map(|room| room.outline.unsigned_area()).sum()
    }

    /// Returns the rooms of a tray, each with its zone.
    pub fn zones_of(&self, tray: &Tray) -> impl Iterator<Item = (&Room, Zone)> {
        self.rooms[tray.rooms.clone()].iter().filter_map(|room| Some((room, room.zone?)))
    }

    pub fn is_double_height(&self, room: &Room) -> bool {
        room.height > self.height
    }
}

impl Room {
    pub fn bounds(&self) -> Rect {
        bounds(&self.outline)
    }
}

impl Tray {
    pub fn width(&self) -> f64 {
        self.span.end - self.span.start
    }
}
