//! This module lists the kinds of block, as the palette offers them.

use crate::layout::Side;
use crate::plan::{Choice, Feature, Item, Link, Number, Quantity, Row, Unit};
use crate::rule::{
    Block, Comparator, Distance, Edge, Form, Kind, Pattern, Quantifier, Reading, RuleFile, Test,
};

/// A piece is a kind of block that the palette offers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    Tray,
    Room,
    Zone,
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
    /// This and the next are a `total` that is ready to use.
    Length,
    Area,
    Total,
    Share,
    /// This and the next two are a `distance` between rooms that is ready to use.
    NextTo,
    OpensTo,
    Reach,
}

/// A description holds the words and the key for one piece.
pub struct Description {
    pub name: &'static str,
    pub caption: &'static str,
    pub key: char,
    pub meaning: &'static str,
}

impl Piece {
    pub const ALL: [Self; 20] = [
        Self::Tray,
        Self::Room,
        Self::Zone,
        Self::NextTo,
        Self::OpensTo,
        Self::Reach,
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
        Self::Length,
        Self::Area,
        Self::Total,
        Self::Share,
    ];

    /// Those that hold other blocks.
    pub fn holders() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(Self::is_holder)
    }

    /// Those that rules about this item can have.
    pub fn offered(item: Item) -> impl Iterator<Item = Self> {
        let suits = move |piece: &Self| match piece {
            Self::Length => item == Item::Tray,
            Self::Area | Self::Total | Self::Share => item != Item::Zone,
            _ => piece.form().item().is_none_or(|own| own == item),
        };
        Self::ALL.into_iter().filter(suits)
    }

    pub fn is_holder(&self) -> bool {
        !self.form().is_leaf() && !self.is_ready_made()
    }

    pub fn is_ready_made(self) -> bool {
        matches!(self, Self::Length | Self::Area) || self.is_relation()
    }

    pub fn is_relation(self) -> bool {
        matches!(self, Self::NextTo | Self::OpensTo | Self::Reach)
    }

    /// Returns a new block for a rule of this kind, with a measure and a threshold that suit the file.
    pub fn block(self, file: &RuleFile, kind: Kind) -> Block {
        let is_wanted = matches!(kind, Kind::Require | Kind::Generate | Kind::Prefer);
        let beyond = if is_wanted { Comparator::AtMost } else { Comparator::MoreThan };
        let total = |quantity, comparator, [feet, metres]: [u32; 2]| {
            let number = if file.unit() == Unit::Feet { feet } else { metres };
            Form::Total(quantity, Reading::Compared(comparator, number.into()).into())
        };
        let form = match (self, file.item()) {
            (Self::Length, _) => total(Quantity::Length, beyond, [60, 18]),
            (Self::Area, _) => total(Quantity::Area, beyond, [1800, 170]),
            (Self::Total, Item::Tray) => total(Quantity::Length, Comparator::AtLeast, [20, 6]),
            (Self::Total, Item::Room) => total(Quantity::Area, Comparator::AtLeast, [200, 20]),
            (Self::Distance, Item::Room) => Form::Distance(Distance::by_steps(
                Link::Doors,
                Quantifier::Every,
                Comparator::AtMost,
                2,
            )),
            _ if is_wanted
                && let Form::Distance(relation @ Distance { link: Some(_), .. }) = self.form() =>
            {
                Form::Distance(Distance { from: Quantifier::Every, ..relation })
            }
            _ => self.form(),
        };
        let any = || Block::fresh(Form::Item(Pattern::any(file.item())));
        let named = |labels: &[&str]| {
            let is_known =
                |label: &&&str| file.style.is_none() || !file.naming().names(label).is_empty();
            let label =
                labels.iter().find(is_known).and_then(|label| file.naming().find(label).ok());
            Block::fresh(Form::Item(Pattern::any(Item::Room).labelled(label.as_deref())))
        };
        let (bedroom, kitchen) = (|| named(&["bedroom", "parlor"]), || named(&["kitchen"]));
        let parts = match self {
            Self::NextTo => [bedroom(), any(), kitchen()],
            Self::Distance if file.has_floors() => [bedroom(), any(), named(&["bath"])],
            Self::OpensTo => [bedroom(), any(), named(&["hall"])],
            Self::Reach => {
                let entrance =
                    Pattern::any(Item::Room).with(Test::Is(Feature::ENTRANCE, Choice::YES));
                [
                    bedroom(),
                    Block::new(Form::Not, vec![kitchen()]),
                    Block::fresh(Form::Item(entrance)),
                ]
            }
            _ if self.is_ready_made() => return Block::new(form, vec![any()]),
            _ => return Block::fresh(form),
        };
        Block::new(form, parts.into())
    }

    pub fn of(form: &Form) -> Option<Self> {
        Self::ALL.into_iter().find(|piece| match (piece.form(), form) {
            (Form::Edge(_), Form::Edge(_)) => true,
            (own, _) => own.word() == form.word() && !piece.is_ready_made(),
        })
    }

    /// Returns the form that its sign is drawn from. A `use` still needs a name.
    pub fn form(self) -> Form {
        let two_or_more = Reading::Compared(Comparator::AtLeast, Number::from(2)).into();
        match self {
            Self::Tray => Form::Item(Pattern::any(Item::Tray)),
            Self::Room => Form::Item(Pattern::any(Item::Room)),
            Self::Zone => Form::Item(Pattern::any(Item::Zone)),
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
                quantity: None,
                link: None,
                between: two_or_more,
            }),
            Self::NextTo => Form::Distance(Distance::by_steps(
                Link::Walls,
                Quantifier::Some,
                Comparator::Exactly,
                1,
            )),
            Self::OpensTo => Form::Distance(Distance::by_steps(
                Link::Doors,
                Quantifier::Some,
                Comparator::Exactly,
                1,
            )),
            Self::Reach => Form::Distance(Distance::by_steps(
                Link::Doors,
                Quantifier::Every,
                Comparator::AtLeast,
                0,
            )),
            Self::End => Form::Edge(Edge::End),
            Self::Use => Form::Use(String::new()),
            Self::Length => Form::Total(Quantity::Length, two_or_more),
            Self::Area => Form::Total(Quantity::Area, two_or_more),
            Self::Total => Form::Total(Quantity::Items(Item::Tray), two_or_more),
            Self::Share => Form::Share {
                quantity: Quantity::Area,
                condition: Reading::Compared(Comparator::MoreThan, 50.into()).into(),
                has_whole: false,
            },
        }
    }

    pub fn describe(self) -> Description {
        let (name, caption, key, meaning) = match self {
            Self::Tray => ("Tray", "one slice", 'T', "One slice across the house."),
            Self::Room => ("Room", "by its name", 'O', "One room of the house."),
            Self::Zone => {
                ("Zone", "and its roof", 'J', "One of the three zones of a section, with its roof.")
            }
            Self::NextTo => ("Next to", "share a wall", '1', "Two rooms share a wall."),
            Self::OpensTo => {
                ("Opens to", "share a door", '2', "A door or an opening joins two rooms.")
            }
            Self::Reach => (
                "Reach",
                "without a room",
                '3',
                "A room can be reached without passing through another.",
            ),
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
            Self::Distance => (
                "Distance",
                "how far",
                'D',
                "How many {item}s of one kind lie between two others, or how much of them.",
            ),
            Self::End => (
                "End",
                "of the plan",
                'E',
                "The outer wall before the first {item}, or after the last.",
            ),
            Self::Use => ("Use", "another rule", 'U', "Stands for the drawing of another rule."),
            Self::Length => (
                "Length",
                "how long",
                'I',
                "How long the plan is, or the selected {item}s together.",
            ),
            Self::Area => (
                "Area",
                "how large",
                'Z',
                "The floor area of the plan, or of the selected {item}s.",
            ),
            Self::Total => ("Total", "add up", 'Q', "Adds up the {item}s that fit its part."),
            Self::Share => {
                ("Share", "per cent", 'V', "How much of the plan is in {item}s that fit its part.")
            }
        };
        Description { name, caption, key, meaning }
    }
}
