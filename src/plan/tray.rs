//! This module describes a tray, which is one slice across a house.

use std::hash::{Hash, Hasher};
use std::ops::{Index, IndexMut};

use smallvec::SmallVec;

use super::{Choice, Feature, Field, Length, Measure, Schema, Value};

/// A tray has a value for each field of its schema. Index it by [`Measure`] or by [`Feature`].
#[derive(Debug, Clone, Eq)]
pub struct Tray {
    schema: &'static Schema,
    /// These follow the schema's measures. The built-in ones need no allocation.
    pub(super) lengths: SmallVec<[Length; 4]>,
    /// These follow the schema's features, each as the position of its choice.
    pub(super) ranks: SmallVec<[u16; 8]>,
}

impl Tray {
    /// Makes a tray of no size, to fill in field by field.
    pub fn blank(schema: &'static Schema) -> Self {
        Self {
            schema,
            lengths: schema.measures().map(|_| Length::ZERO).collect(),
            ranks: schema.features().map(|_| 0).collect(),
        }
    }

    pub fn schema(&self) -> &'static Schema {
        self.schema
    }

    /// Returns the depths from the back of the house to the front. An empty zone has none, whatever it states.
    pub fn depths(&self) -> [Length; 3] {
        Feature::ZONES.map(
            |(fill, depth)| if self[fill] == Choice::EMPTY { Length::ZERO } else { self[depth] },
        )
    }

    pub fn value(&self, field: Field) -> Value {
        match field {
            Field::Measure(measure) => Value::Length(measure, self[measure]),
            Field::Feature(feature) => Value::Choice(feature, self[feature]),
        }
    }

    /// Returns every value, in the order of the schema.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        let (mut lengths, mut ranks) = (self.lengths.iter(), self.ranks.iter());
        self.schema.fields.iter().filter_map(move |&field| match field {
            Field::Measure(measure) => Some(Value::Length(measure, *lengths.next()?)),
            Field::Feature(feature) => {
                Some(Value::Choice(feature, feature.choices()[usize::from(*ranks.next()?)]))
            }
        })
    }

    pub fn set(&mut self, value: Value) {
        match value {
            Value::Length(measure, length) => self[measure] = length,
            Value::Choice(feature, choice) => {
                let slot = self.slot_of_feature(feature);
                self.ranks[slot] = feature.rank(choice) as u16;
            }
        }
    }

    pub(super) fn slot_of_measure(&self, measure: Measure) -> usize {
        self.schema.measures().position(|own| own.0.name == measure.0.name).expect(OWN_FIELDS)
    }

    pub(super) fn slot_of_feature(&self, feature: Feature) -> usize {
        self.schema.features().position(|own| own.0.name == feature.0.name).expect(OWN_FIELDS)
    }
}

const OWN_FIELDS: &str = "a tray is asked only about the fields of its schema";

/// Only trays of one schema are ever compared, so the schema is left out for speed.
impl PartialEq for Tray {
    fn eq(&self, other: &Self) -> bool {
        self.lengths == other.lengths && self.ranks == other.ranks
    }
}

impl Hash for Tray {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.lengths, &self.ranks).hash(state);
    }
}

impl Index<Measure> for Tray {
    type Output = Length;

    fn index(&self, measure: Measure) -> &Length {
        &self.lengths[self.slot_of_measure(measure)]
    }
}

impl IndexMut<Measure> for Tray {
    fn index_mut(&mut self, measure: Measure) -> &mut Length {
        let slot = self.slot_of_measure(measure);
        &mut self.lengths[slot]
    }
}

impl Index<Feature> for Tray {
    type Output = Choice;

    fn index(&self, feature: Feature) -> &Choice {
        &feature.choices()[usize::from(self.ranks[self.slot_of_feature(feature)])]
    }
}
