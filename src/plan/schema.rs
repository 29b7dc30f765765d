//! A schema lists the fields of a tray or of a room. Whatever reads, writes or shows fields goes through it.

use super::{Feature, Field, Measure};
use crate::base::{Problem, words};

/// An item is what a plan is made of.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    #[default]
    Tray,
    Room,
    /// A section is a row of zones.
    Zone,
}

/// A schema says which fields an item has.
#[derive(Debug, PartialEq, Eq)]
pub struct Schema {
    pub item: Item,
    /// Files list the fields in this order. A zone comes just before its depth.
    pub fields: &'static [Field],
}

/// A part is a field that stands by itself, or a zone together with its depth.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Single(Field),
    Zone(Feature, Measure),
}

impl Item {
    pub fn word(self) -> &'static str {
        match self {
            Self::Tray => "tray",
            Self::Room => "room",
            Self::Zone => "zone",
        }
    }

    /// Puts its word where a sentence of ours has `{item}`, or with a capital, `{Item}`.
    pub fn worded(self, sentence: &str) -> String {
        sentence.replace("{item}", self.word()).replace("{Item}", &words::capitalised(self.word()))
    }
}

impl Schema {
    pub fn measures(&self) -> impl Iterator<Item = Measure> + Clone + use<> {
        self.fields.iter().filter_map(|&field| {
            if let Field::Measure(measure) = field { Some(measure) } else { None }
        })
    }

    pub fn features(&self) -> impl Iterator<Item = Feature> + Clone + use<> {
        self.fields.iter().filter_map(|&field| {
            if let Field::Feature(feature) = field { Some(feature) } else { None }
        })
    }

    /// Returns the fields in their order, with each depth joined to its zone.
    pub fn parts(&self) -> impl Iterator<Item = Part> {
        self.fields.iter().filter_map(|&field| match field {
            Field::Feature(feature) if let Some(depth) = feature.0.depth => {
                Some(Part::Zone(feature, depth))
            }
            Field::Measure(measure) if self.zone_of(measure).is_some() => None,
            _ => Some(Part::Single(field)),
        })
    }

    /// Returns the zone whose depth this is, if it is one.
    pub fn zone_of(&self, depth: Measure) -> Option<Feature> {
        self.features().find(|feature| feature.0.depth == Some(depth))
    }

    pub fn position(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|own| own.word() == field.word())
    }

    pub fn words(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.fields.iter().map(|field| field.word())
    }

    pub fn find(&self, word: &str) -> Option<Field> {
        self.fields.iter().copied().find(|field| field.word() == word)
    }

    pub fn parse(&self, word: &str) -> Result<Field, Problem> {
        self.find(word).ok_or_else(|| {
            let own = ["label", "storey"].into_iter().filter(|_| self.item == Item::Room);
            let known = Vec::from_iter(own.chain(self.words()));
            Problem::new(format!("a {} has no field `{word}`", self.item.word()))
                .hint(words::suggest(word, &known))
        })
    }
}
