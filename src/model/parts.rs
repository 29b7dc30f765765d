//! This module says what a building is made of.

use std::ops::Range;

use geo::{Area, Coord, Line, Polygon};

use crate::layout::{Point, Rect};
pub use crate::plan::floors::geometry::bounds;

/// Neither plans nor layouts state a height, so every storey is taken to have this one.
pub(super) const STOREY_FEET: f64 = 9.0;
/// An opening that states no height has its head here, in feet.
pub(super) const HEAD: f64 = 6.8;

/// A model is one building. Its lengths are in feet, but a row of trays keeps the unit of its file.
#[derive(Debug, Clone)]
pub struct Model {
    /// There is at least one, and the lowest comes first.
    pub storeys: Vec<Storey>,
    /// Only a whole house states its roofs.
    pub roofs: Vec<Roof>,
}

/// A roof is one plane.
#[derive(Debug, Clone)]
pub struct Roof {
    /// This is what it covers with its eaves, and the next is the floor under it.
    pub outline: Polygon,
    pub over: Rect,
    /// Its underside has this height at the origin, and rises so much along x and y.
    pub height: f64,
    pub slope: Coord,
}

/// A piece of furniture has its back along the first edge of its outline, which runs anticlockwise.
#[derive(Debug, Clone)]
pub struct Furniture {
    pub kind: String,
    pub outline: Polygon,
    pub height: f64,
}

/// A storey is one floor. It has only the parts that its source speaks of or implies.
#[derive(Debug, Clone, Default)]
pub struct Storey {
    /// Only a floor plan names its storeys.
    pub name: Option<String>,
    pub elevation: f64,
    pub height: f64,
    pub rooms: Vec<Room>,
    /// This is floor that has not been divided into rooms yet.
    pub undivided: Vec<Polygon>,
    /// A traced plan has none, and its walls are whatever lies between its rooms.
    pub walls: Vec<Wall>,
    /// Whether its rooms end at the faces of those walls.
    pub is_net: bool,
    /// An opening may run across the joint of two walls, so the storey holds it, and the walls refer to it.
    pub openings: Vec<Opening>,
    /// These are the places of stairs whose steps are not known.
    pub stairs: Vec<Polygon>,
    /// Each of these rises from it to the next storey, as treads from the foot up. The wells are those from below.
    pub flights: Vec<Vec<Polygon>>,
    pub wells: Vec<Vec<Polygon>>,
    pub chimneys: Vec<Polygon>,
    /// This is how high they rise, if that is known.
    pub chimney_top: Option<f64>,
    pub furniture: Vec<Furniture>,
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
    /// This is its `use`, if it states one.
    pub purpose: Option<String>,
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
    pub is_outer: bool,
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
    /// These two are heights above the floor.
    pub sill: f64,
    pub head: f64,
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

    /// Returns whether it comes from a floor plan, so that its rooms may have any shape.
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

impl Model {
    pub fn of_storeys(storeys: impl IntoIterator<Item = Storey>) -> Self {
        let stacked = storeys.into_iter().scan(0.0, |elevation, storey| {
            let own = std::mem::replace(elevation, *elevation + storey.height);
            Some(Storey { elevation: own, ..storey })
        });
        Self { storeys: stacked.collect(), roofs: Vec::new() }
    }

    pub fn is_whole_house(&self) -> bool {
        !self.roofs.is_empty()
    }

    pub fn bounds(&self) -> Rect {
        self.storeys
            .iter()
            .map(Storey::bounds)
            .reduce(|all, own| all.union(&own))
            .unwrap_or_default()
    }
}

impl Roof {
    pub fn height_at(&self, at: Coord) -> f64 {
        self.height + self.slope.x * at.x + self.slope.y * at.y
    }
}
