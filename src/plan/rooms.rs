//! This module describes a layout as rules see it: a list of rooms with exact values, and the rows
//! that they stand in.

use std::sync::Arc;

use super::{Choice, Feature, Field, Length, Measure, ROOMS, Unit, Value};
use crate::base::words::spoken;
use crate::layout::grammar::{Derivation, Grammar};
use crate::layout::{FixtureKind, Layout, Rect, Side, Sided};

/// These are the rooms of one layout, with the derivation that gave them.
#[derive(Debug)]
pub struct Rooms {
    /// From the front back, and then from left to right.
    pub list: Vec<Room>,
    pub derivation: Derivation,
    pub grammar: Arc<Grammar>,
}

/// A room has a label, and a value for each field of its schema.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Room {
    /// As [`Grammar::word`] spells it.
    pub label: String,
    /// Its position in the layout.
    pub index: usize,
    /// These are in the order of [`ROOMS`].
    pub values: Vec<Value>,
    /// Measured from the front left corner of the whole, in the order of [`Side::ALL`].
    edges: [Length; 4],
}

/// A row is what `along` picks.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// The rooms that have no other between them and this side.
    Side(Side),
    /// For each room with the label, the rooms on this side of it. It is never the front.
    Beyond(Side, String),
}

impl Rooms {
    pub fn new(derivation: Derivation, grammar: Arc<Grammar>, unit: Unit) -> Self {
        let layout = derivation.result();
        let bounds = layout.bounds();
        let room = |index| Room::new(layout, index, &bounds, &grammar, unit);
        let mut list: Vec<Room> = (0..layout.rooms.len()).map(room).collect();
        list.sort_by_key(|room| (room.edge(Side::Front), room.edge(Side::Left)));
        Self { list, derivation, grammar }
    }

    pub fn layout(&self) -> &Layout {
        self.derivation.result()
    }

    pub fn name(&self, room: usize) -> &str {
        self.grammar.name(&self.layout().rooms[self.list[room].index].label)
    }

    /// Each is positions in the list: along the front and back from the left, and otherwise from the front.
    pub fn rows(&self, row: &Row) -> Vec<Vec<usize>> {
        let those = |is_in: &dyn Fn(&Room) -> bool| {
            Vec::from_iter((0..self.list.len()).filter(|&room| is_in(&self.list[room])))
        };
        match *row {
            Row::Side(side) => {
                let mut row = those(&|room| !self.list.iter().any(|other| other.hides(room, side)));
                row.sort_by_key(|&room| self.list[room].edge(side.ends()[0]));
                vec![row]
            }
            Row::Beyond(side, ref label) => {
                let beyond = |anchor: &Room| match side {
                    Side::Left | Side::Right => those(&|room| room.is_beyond(anchor, side)),
                    Side::Front | Side::Back => those(&|room| room.hides(anchor, side)),
                };
                self.list.iter().filter(|room| room.label == *label).map(beyond).collect()
            }
        }
    }
}

impl PartialEq for Rooms {
    fn eq(&self, other: &Self) -> bool {
        self.list == other.list && self.derivation.identity() == other.derivation.identity()
    }
}

impl Eq for Rooms {}

impl Room {
    fn new(layout: &Layout, index: usize, bounds: &Rect, grammar: &Grammar, unit: Unit) -> Self {
        let (rect, length) = (layout.rooms[index].rect, |feet| Length::of(unit.of_feet(feet)));
        let edge = |rect: &Rect, side| length(rect.translate(-bounds.min.to_vector()).edge(side));
        let has = |kinds: &[FixtureKind]| {
            let mut fixtures =
                layout.fixtures.iter().filter(|fixture| kinds.contains(&fixture.kind));
            fixtures.any(|fixture| layout.room_of(fixture) == Some(index))
        };
        let value = |field| match field {
            Field::Measure(measure) => {
                let feet = match measure {
                    Measure::AREA => unit.of_feet(rect.area()),
                    Measure::DEPTH => rect.height(),
                    _ => rect.width(),
                };
                Value::Length(measure, length(feet))
            }
            Field::Feature(feature) => {
                let is_so = match feature {
                    _ if let Some(side) = feature.0.side => edge(&rect, side) == edge(bounds, side),
                    Feature::FIREPLACE => has(&[FixtureKind::Fireplace]),
                    Feature::WINDOW => has(&[FixtureKind::Window]),
                    Feature::ENTRANCE => has(&[FixtureKind::FrontDoor, FixtureKind::Door]),
                    _ => layout.stairs.iter().any(|stair| stair.overlaps(&rect)),
                };
                Value::Choice(feature, if is_so { Choice::YES } else { Choice::NO })
            }
        };
        Self {
            label: grammar.word(&layout.rooms[index].label),
            index,
            values: ROOMS.fields.iter().copied().map(value).collect(),
            edges: Side::ALL.map(|side| edge(&rect, side)),
        }
    }

    pub fn edge(&self, side: Side) -> Length {
        self.edges[side as usize]
    }

    /// Whether all of it lies further to that side than all of the other.
    fn is_beyond(&self, other: &Self, side: Side) -> bool {
        let (near, wall) = (self.edge(side.opposite()), other.edge(side));
        if side.sign() > 0.0 { near >= wall } else { near <= wall }
    }

    /// Whether it covers any of the other, when they are seen from that side.
    fn hides(&self, other: &Self, side: Side) -> bool {
        self.is_beyond(other, side) && !side.ends().iter().any(|&end| self.is_beyond(other, end))
    }
}

impl Row {
    /// Those of a house, and then those of the rooms with this label.
    pub fn all(label: &str) -> [Self; 7] {
        let beyond = |side| Self::Beyond(side, label.to_owned());
        let [front, back, left, right] = [Side::Front, Side::Back, Side::Left, Side::Right];
        let side = Self::Side;
        [
            side(front),
            side(back),
            side(left),
            side(right),
            beyond(left),
            beyond(right),
            beyond(back),
        ]
    }

    pub fn label(&self) -> Option<&str> {
        if let Self::Beyond(_, label) = self { Some(label) } else { None }
    }

    /// As it is written, up to its label.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::Side(side) => side.word(),
            Self::Beyond(Side::Left, _) => "left of",
            Self::Beyond(Side::Right, _) => "right of",
            Self::Beyond(..) => "behind",
        }
    }

    /// `along the left side`, or `behind the hall`.
    pub fn in_words(&self) -> String {
        match self {
            Self::Side(side) if side.is_end() => format!("along the {}", side.word()),
            Self::Side(side) => format!("along the {} side", side.word()),
            Self::Beyond(_, label) => format!("{} the {}", self.keyword(), spoken(label)),
        }
    }
}
