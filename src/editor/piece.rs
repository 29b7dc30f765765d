//! This module lists the kinds of block, as the palette offers them.

use crate::layout::Side;
use crate::plan::{Item, Row};
use crate::rule::{Comparator, Distance, Edge, Form, Pattern, Quantifier, Reading};

/// A piece is a kind of block that the palette offers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    Tray,
    Room,
    Along,
    Neighbours,
    All,
    Any,
    Not,
    Symmetric,
    Count,
    Distance,
    End,
    Use,
}

/// A description holds the words and the key for one piece.
pub struct Description {
    pub name: &'static str,
    pub caption: &'static str,
    pub key: char,
    pub meaning: &'static str,
}

impl Piece {
    pub const ALL: [Self; 12] = [
        Self::Tray,
        Self::Room,
        Self::Along,
        Self::Neighbours,
        Self::All,
        Self::Any,
        Self::Not,
        Self::Symmetric,
        Self::Count,
        Self::Distance,
        Self::End,
        Self::Use,
    ];

    /// Those that hold other blocks.
    pub fn holders() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(Self::is_holder)
    }

    /// Those that rules about this item can have.
    pub fn offered(item: Item) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |piece| piece.form().item().is_none_or(|own| own == item))
    }

    pub fn is_holder(&self) -> bool {
        !self.form().is_leaf()
    }

    pub fn of(form: &Form) -> Option<Self> {
        Self::ALL.into_iter().find(|piece| match (piece.form(), form) {
            (Form::Edge(_), Form::Edge(_)) => true,
            (own, _) => own.word() == form.word(),
        })
    }

    /// With the settings that a new block starts with. A `use` still needs a name.
    pub fn form(self) -> Form {
        let two_or_more = Reading::Compared(Comparator::AtLeast, 2).into();
        match self {
            Self::Tray => Form::Item(Pattern::any(Item::Tray)),
            Self::Room => Form::Item(Pattern::any(Item::Room)),
            Self::Along => Form::Along(Row::Side(Side::Front)),
            Self::Neighbours => Form::Neighbours,
            Self::All => Form::All,
            Self::Any => Form::Any,
            Self::Not => Form::Not,
            Self::Symmetric => Form::Symmetric,
            Self::Count => Form::Count(two_or_more),
            Self::Distance => Form::Distance(Distance {
                from: Quantifier::Some,
                to: Quantifier::Every,
                between: two_or_more,
            }),
            Self::End => Form::Edge(Edge::End),
            Self::Use => Form::Use(String::new()),
        }
    }

    pub fn describe(self) -> Description {
        let (name, caption, key, meaning) = match self {
            Self::Tray => ("Tray", "one slice", 'T', "One slice across the house."),
            Self::Room => ("Room", "of a layout", 'O', "One room of the house."),
            Self::Along => (
                "Along",
                "a row of rooms",
                'L',
                "Its part sees only one row of rooms, as if that were the whole plan.",
            ),
            Self::Neighbours => {
                ("Neighbours", "side by side", 'N', "Its parts stand side by side, in this order.")
            }
            Self::All => (
                "All",
                "every part",
                'A',
                "Every part is somewhere in the plan. Inside a row: the same {item}s fit every part.",
            ),
            Self::Any => ("Any", "some part", 'Y', "One of its parts is enough."),
            Self::Not => (
                "Not",
                "never",
                'X',
                "Its part is nowhere in the plan. Inside a row: one {item} that is not this.",
            ),
            Self::Symmetric => (
                "Symmetric",
                "either way",
                'S',
                "Its parts stand side by side, read from either end of the plan.",
            ),
            Self::Count => (
                "Count",
                "how many",
                'C',
                "How many {item}s of the plan fit its part. Inside a row: a stretch with that many.",
            ),
            Self::Distance => {
                ("Distance", "how far", 'D', "How many {item}s of one kind lie between two others.")
            }
            Self::End => (
                "End",
                "of the plan",
                'E',
                "The outer wall before the first {item}, or after the last.",
            ),
            Self::Use => ("Use", "another rule", 'U', "Stands for the drawing of another rule."),
        };
        Description { name, caption, key, meaning }
    }
}
