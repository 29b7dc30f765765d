//! The ten fields of a tray: four lengths, and six features with two choices each.

use std::fmt;

use super::Length;
use crate::base::{Problem, words};

/// A field whose value is a length.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    Width,
    MachineDepth,
    RoomDepth,
    BayDepth,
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
    pub const ALL: [Self; 10] = [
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
        }
    }

    /// In [`Self::ALL`].
    pub fn position(self) -> usize {
        Self::ALL.iter().take_while(|&&field| field != self).count()
    }

    pub fn find(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|field| field.word() == word)
    }

    pub fn parse(word: &str) -> Result<Self, Problem> {
        Self::find(word).ok_or_else(|| {
            Problem::new(format!("a tray has no field `{word}`"))
                .hint(words::suggest(word, &Self::ALL.map(Self::word)))
        })
    }
}

impl Measure {
    pub const ALL: [Self; 4] = [Self::Width, Self::MachineDepth, Self::RoomDepth, Self::BayDepth];

    /// Reads a length that this field can have.
    pub fn parse(self, text: &str) -> Result<Length, Problem> {
        self.check(text.parse()?)
    }

    pub fn check(self, length: Length) -> Result<Length, Problem> {
        match length {
            Length::ZERO if self == Self::Width => {
                Err(Problem::new("a tray cannot have a width of 0").hint("write a width above 0"))
            }
            length => Ok(length),
        }
    }
}

impl Feature {
    pub const ALL: [Self; 6] =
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
            Self::Public | Self::GreatRoom => [Choice::Yes, Choice::No],
            Self::Machine => [Choice::Dense, Choice::Empty],
            Self::Room => [Choice::Open, Choice::Dense],
            Self::Bay => [Choice::Open, Choice::Empty],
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
