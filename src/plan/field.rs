//! The fields of trays and of rooms: lengths, and features with two choices each.

use std::fmt;

use super::Length;
use crate::base::{Problem, words};
use crate::layout::Side;

/// What a plan is made of.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Item {
    #[default]
    Tray,
    Room,
}

impl Item {
    pub fn word(self) -> &'static str {
        match self {
            Self::Tray => "tray",
            Self::Room => "room",
        }
    }

    pub fn fields(self) -> &'static [Field] {
        match self {
            Self::Tray => &Field::OF_TRAYS,
            Self::Room => &Field::OF_ROOMS,
        }
    }

    /// Our own words about trays, said of this item. They must hold no text of a user's.
    pub fn reworded(self, words: &str) -> String {
        words.replace("tray", self.word()).replace("Tray", &words::capitalised(self.word()))
    }
}

/// A field whose value is a length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    Width,
    MachineDepth,
    RoomDepth,
    BayDepth,
    // Only rooms have these.
    Depth,
    Area,
}

/// A field whose value is one of two choices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Feature {
    Height,
    Public,
    GreatRoom,
    Machine,
    Room,
    Bay,
    // Only rooms have these.
    Stair,
    Fireplace,
    Window,
    Entrance,
    /// It reaches as far to that side as any room does.
    At(Side),
}

/// The value of a [`Feature`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Choice {
    Single,
    Double,
    Yes,
    No,
    Dense,
    Open,
    Empty,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Measure(Measure),
    Feature(Feature),
}

/// A field with its value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Length(Measure, Length),
    Choice(Feature, Choice),
}

impl Value {
    pub fn field(self) -> Field {
        match self {
            Self::Length(measure, _) => Field::Measure(measure),
            Self::Choice(feature, _) => Field::Feature(feature),
        }
    }
}

/// Without the field.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(_, length) => length.fmt(out),
            Self::Choice(_, choice) => out.write_str(choice.word()),
        }
    }
}

impl Field {
    /// In the order that files list them.
    pub const OF_TRAYS: [Self; 10] = [
        Self::Measure(Measure::Width),
        Self::Feature(Feature::Height),
        Self::Feature(Feature::Public),
        Self::Feature(Feature::GreatRoom),
        Self::Feature(Feature::Machine),
        Self::Measure(Measure::MachineDepth),
        Self::Feature(Feature::Room),
        Self::Measure(Measure::RoomDepth),
        Self::Feature(Feature::Bay),
        Self::Measure(Measure::BayDepth),
    ];

    pub const OF_ROOMS: [Self; 11] = [
        Self::Measure(Measure::Width),
        Self::Measure(Measure::Depth),
        Self::Measure(Measure::Area),
        Self::Feature(Feature::Stair),
        Self::Feature(Feature::Fireplace),
        Self::Feature(Feature::Window),
        Self::Feature(Feature::Entrance),
        Self::Feature(Feature::At(Side::Front)),
        Self::Feature(Feature::At(Side::Back)),
        Self::Feature(Feature::At(Side::Left)),
        Self::Feature(Feature::At(Side::Right)),
    ];

    pub fn word(self) -> &'static str {
        match self {
            Self::Measure(Measure::Width) => "width",
            Self::Measure(Measure::MachineDepth) => "machine_depth",
            Self::Measure(Measure::RoomDepth) => "room_depth",
            Self::Measure(Measure::BayDepth) => "bay_depth",
            Self::Feature(Feature::Height) => "height",
            Self::Feature(Feature::Public) => "public",
            Self::Feature(Feature::GreatRoom) => "great_room",
            Self::Feature(Feature::Machine) => "machine",
            Self::Feature(Feature::Room) => "room",
            Self::Feature(Feature::Bay) => "bay",
            Self::Measure(Measure::Depth) => "depth",
            Self::Measure(Measure::Area) => "area",
            Self::Feature(Feature::Stair) => "stair",
            Self::Feature(Feature::Fireplace) => "fireplace",
            Self::Feature(Feature::Window) => "window",
            Self::Feature(Feature::Entrance) => "entrance",
            Self::Feature(Feature::At(side)) => {
                ["at_front", "at_right", "at_back", "at_left"][side as usize]
            }
        }
    }

    /// In [`Self::OF_TRAYS`].
    pub fn position(self) -> usize {
        Self::OF_TRAYS.iter().take_while(|&&field| field != self).count()
    }

    pub fn find(word: &str, item: Item) -> Option<Self> {
        item.fields().iter().copied().find(|field| field.word() == word)
    }

    pub fn parse(word: &str, item: Item) -> Result<Self, Problem> {
        Self::find(word, item).ok_or_else(|| {
            let label = (item == Item::Room).then_some("label");
            let known =
                Vec::from_iter(label.into_iter().chain(item.fields().iter().map(|it| it.word())));
            Problem::new(format!("a {} has no field `{word}`", item.word()))
                .hint(words::suggest(word, &known))
        })
    }
}

impl Measure {
    pub const OF_TRAYS: [Self; 4] =
        [Self::Width, Self::MachineDepth, Self::RoomDepth, Self::BayDepth];

    /// Reads a length that this field can have.
    pub fn parse(self, text: &str) -> Result<Length, Problem> {
        self.check(text.parse()?)
    }

    pub fn check(self, length: Length) -> Result<Length, Problem> {
        match length {
            Length::ZERO if self == Self::Width => {
                Err(Problem::new("nothing can have a width of 0").hint("write a width above 0"))
            }
            length => Ok(length),
        }
    }
}

impl Feature {
    pub const OF_TRAYS: [Self; 6] =
        [Self::Height, Self::Public, Self::GreatRoom, Self::Machine, Self::Room, Self::Bay];

    /// The three zones, from the back of the house to the front, each with its depth.
    pub const ZONES: [(Self, Measure); 3] = [
        (Self::Machine, Measure::MachineDepth),
        (Self::Room, Measure::RoomDepth),
        (Self::Bay, Measure::BayDepth),
    ];

    pub fn choices(self) -> [Choice; 2] {
        match self {
            Self::Height => [Choice::Single, Choice::Double],
            Self::Public
            | Self::GreatRoom
            | Self::Stair
            | Self::Fireplace
            | Self::Window
            | Self::Entrance
            | Self::At(_) => [Choice::Yes, Choice::No],
            Self::Machine => [Choice::Dense, Choice::Empty],
            Self::Room => [Choice::Open, Choice::Dense],
            Self::Bay => [Choice::Open, Choice::Empty],
        }
    }

    /// In [`Self::OF_TRAYS`].
    pub fn position(self) -> usize {
        match self {
            Self::Height => 0,
            Self::Public => 1,
            Self::GreatRoom => 2,
            Self::Machine => 3,
            Self::Room => 4,
            Self::Bay => 5,
            _ => unreachable!("a tray is never asked about the features of a room"),
        }
    }

    /// Reads a choice that this field can have.
    pub fn parse(self, word: &str) -> Result<Choice, Problem> {
        self.choices().into_iter().find(|choice| choice.word() == word).ok_or_else(|| {
            Problem::new(format!("`{}` cannot be `{word}`", Field::Feature(self).word()))
                .hint(words::suggest(word, &self.choices().map(Choice::word)))
        })
    }
}

impl Choice {
    pub fn word(self) -> &'static str {
        match self {
            Self::Single => "single",
            Self::Double => "double",
            Self::Yes => "true",
            Self::No => "false",
            Self::Dense => "dense",
            Self::Open => "open",
            Self::Empty => "empty",
        }
    }
}
