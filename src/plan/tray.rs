//! One slice across a house.

use std::ops::{Index, IndexMut};

use super::{Choice, Feature, Field, Length, Measure, Value};

/// A value for each field. Index it by [`Measure`] or by [`Feature`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tray {
    lengths: [Length; Measure::OF_TRAYS.len()],
    choices: [Choice; Feature::OF_TRAYS.len()],
}

impl Tray {
    /// From the back of the house to the front. An empty zone has no depth, whatever it states.
    pub fn depths(&self) -> [Length; 3] {
        Feature::ZONES.map(
            |(fill, depth)| if self[fill] == Choice::Empty { Length::ZERO } else { self[depth] },
        )
    }

    pub fn value(&self, field: Field) -> Value {
        match field {
            Field::Measure(measure) => Value::Length(measure, self[measure]),
            Field::Feature(feature) => Value::Choice(feature, self[feature]),
        }
    }

    pub fn set(&mut self, value: Value) {
        match value {
            Value::Length(measure, length) => self[measure] = length,
            Value::Choice(feature, choice) => self[feature] = choice,
        }
    }

    /// A tray of no size, to fill in field by field.
    pub fn blank() -> Self {
        Self {
            lengths: Default::default(),
            choices: Feature::OF_TRAYS.map(|feature| feature.choices()[0]),
        }
    }
}

impl Index<Measure> for Tray {
    type Output = Length;

    fn index(&self, measure: Measure) -> &Length {
        &self.lengths[measure as usize]
    }
}

impl IndexMut<Measure> for Tray {
    fn index_mut(&mut self, measure: Measure) -> &mut Length {
        &mut self.lengths[measure as usize]
    }
}

impl Index<Feature> for Tray {
    type Output = Choice;

    fn index(&self, feature: Feature) -> &Choice {
        &self.choices[feature.position()]
    }
}

impl IndexMut<Feature> for Tray {
    fn index_mut(&mut self, feature: Feature) -> &mut Choice {
        &mut self.choices[feature.position()]
    }
}
