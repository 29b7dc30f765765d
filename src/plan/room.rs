//! This module describes one room as rules see it.

use smallvec::SmallVec;
use smol_str::SmolStr;
use unicode_normalization::UnicodeNormalization;

use super::{Choice, Feature, Field, Length, Measure, ROOMS, Value};
use crate::layout::{Rect, Side, Sided};

/// A link is what one step from room to room goes through.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Link {
    Doors,
    Walls,
}

/// A room has a label, a storey, and a value for each field of its schema.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Room {
    /// This is the word of a layout's grammar, or the [`label_key`] of a floor plan's room.
    /// It is kept inline, as the engine reads that of every room.
    pub label: SmolStr,
    /// This is its position in the layout or the floor plan.
    pub index: usize,
    pub storey: i16,
    /// These follow the schema's measures.
    lengths: [Length; 3],
    /// This has a bit for each of the schema's features.
    features: u16,
    /// These are measured from the front left corner of the whole, in the order of [`Side::ALL`].
    edges: [Length; 4],
    /// For each link, these are the rooms that are one step away, by their positions in the list.
    pub(super) linked: [SmallVec<[u16; 8]>; 2],
}

/// A slot says where every room keeps one field, which is worth finding once for many rooms.
#[derive(Debug, Clone, Copy)]
pub struct FieldSlot(Field, usize);

/// Returns what is left of a name without its case, spaces and underscores, and a number at its end.
pub fn label_key(name: &str) -> String {
    // Some systems store “ü” as two characters.
    let mut key: String = name
        .nfc()
        .filter(|letter| !letter.is_whitespace() && *letter != '_')
        .flat_map(char::to_lowercase)
        .collect();
    key.truncate(without_number(&key).len());
    key
}

/// A name that is nothing but a number keeps it.
pub(super) fn without_number(name: &str) -> &str {
    let mut stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    while let Some(before) = stem.strip_suffix('.').filter(|before| {
        stem.len() < name.len() && before.ends_with(|it: char| it.is_ascii_digit())
    }) {
        stem = before.trim_end_matches(|letter: char| letter.is_ascii_digit());
    }
    if stem.is_empty() { name } else { stem }
}

impl Link {
    pub const ALL: [Self; 2] = [Self::Doors, Self::Walls];

    pub fn word(self) -> &'static str {
        ["doors", "walls"][self as usize]
    }

    /// Returns the word for one step.
    pub fn noun(self) -> &'static str {
        ["door", "wall"][self as usize]
    }
}

impl FieldSlot {
    pub fn of(field: Field) -> Option<Self> {
        let position = match field {
            Field::Measure(_) => ROOMS.measures().position(|own| own.0.name == field.word()),
            Field::Feature(_) => ROOMS.features().position(|own| own.0.name == field.word()),
        };
        position.map(|position| Self(field, position))
    }
}

impl Room {
    /// The room lies within `rect`, and all the rooms within `whole`. `has` tells of the features that
    /// do not follow from those.
    pub(super) fn new(
        label: String,
        (index, storey): (usize, i16),
        [rect, whole]: [Rect; 2],
        area: f64,
        has: impl Fn(&str) -> bool,
    ) -> Self {
        let edge =
            |rect: &Rect, side| Length::of(rect.translate(-whole.min.to_vector()).edge(side));
        let edges = Side::ALL.map(|side| edge(&rect, side));
        let mut lengths = [Length::ZERO; 3];
        for (length, measure) in lengths.iter_mut().zip(ROOMS.measures()) {
            *length = Length::of(match measure.0.name {
                name if name == Measure::AREA.0.name => area,
                name if name == Measure::DEPTH.0.name => rect.height(),
                _ => rect.width(),
            });
        }
        let bit = |(position, feature): (usize, Feature)| {
            let is_so = feature.0.side.map_or_else(
                || has(feature.0.name),
                |side| edges[side as usize] == edge(&whole, side),
            );
            u16::from(is_so) << position
        };
        let features = ROOMS.features().enumerate().map(bit).sum();
        Self {
            label: label.into(),
            index,
            storey,
            lengths,
            features,
            edges,
            linked: Default::default(),
        }
    }

    pub fn value(&self, FieldSlot(field, position): FieldSlot) -> Value {
        match field {
            Field::Measure(measure) => Value::Length(measure, self.lengths[position]),
            Field::Feature(feature) => Value::Choice(
                feature,
                if self.features >> position & 1 == 1 { Choice::YES } else { Choice::NO },
            ),
        }
    }

    /// Returns every value, in the order of the schema.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        ROOMS.fields.iter().copied().filter_map(FieldSlot::of).map(|slot| self.value(slot))
    }

    pub fn is_named(&self, names: &[String]) -> bool {
        names.iter().any(|name| **name == *self.label)
    }

    pub fn edge(&self, side: Side) -> Length {
        self.edges[side as usize]
    }

    /// Lists the rooms that are one step away, by their positions in the list.
    pub fn linked(&self, link: Link) -> impl Iterator<Item = usize> {
        self.linked[link as usize].iter().map(|&room| room.into())
    }

    /// Returns whether all of it lies further to that side than all of another room of its storey.
    pub(super) fn is_beyond(&self, other: &Self, side: Side) -> bool {
        let (near, wall) = (self.edge(side.opposite()), other.edge(side));
        self.storey == other.storey && if side.sign() > 0.0 { near >= wall } else { near <= wall }
    }

    /// Returns whether it covers any of the other, when they are seen from that side.
    pub(super) fn hides(&self, other: &Self, side: Side) -> bool {
        self.is_beyond(other, side) && !side.ends().iter().any(|&end| self.is_beyond(other, end))
    }
}

#[cfg(test)]
mod tests {
    use super::label_key;

    #[test]
    fn a_label_ignores_case_spaces_underscores_and_a_number_at_the_end() {
        let cases = [
            ("Bed Room 2", "bedroom"),
            ("bed_room_12", "bedroom"),
            ("KÜCHE 1.02", "küche"),
            ("Ku\u{308}che", "küche"),
            ("Cl.", "cl."),
            ("No. 3", "no."),
            ("2nd hall", "2ndhall"),
            ("101", "101"),
            ("", ""),
        ];
        for (name, key) in cases {
            assert_eq!(label_key(name), key);
        }
    }
}
