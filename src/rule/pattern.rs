//! This module says what `tray(...)` asks of a tray, and `room(...)` of a room.

use std::fmt;

use super::Storeys;
use super::name::spelled_label;
use crate::plan::{Choice, Feature, Field, Item, Length, Measure, Plan, Room, Tray, Value};

/// A pattern has at most one test for each field. A field without one matches anything.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub item: Item,
    /// Of a room.
    pub label: Option<String>,
    pub storeys: Storeys,
    /// These are in the order of the built-in schema, and any others follow by their names.
    tests: Vec<Test>,
}

/// A test is a question about one field of one item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Test {
    Is(Feature, Choice),
    Within(Measure, Bounds),
}

/// The bounds are an inclusive range of lengths.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bounds {
    Exactly(Length),
    AtLeast(Length),
    AtMost(Length),
    Between(Length, Length),
}

impl Pattern {
    pub fn any(item: Item) -> Self {
        Self { item, ..Self::default() }
    }

    pub fn labelled(&self, label: Option<&str>) -> Self {
        Self { label: label.map(str::to_owned), ..self.clone() }
    }

    pub fn on(&self, storeys: Storeys) -> Self {
        Self { storeys, ..self.clone() }
    }

    /// Whether every item fits.
    pub fn is_blank(&self) -> bool {
        self.size() == 0
    }

    /// Counts the things that it asks.
    pub fn size(&self) -> usize {
        self.tests.len()
            + usize::from(self.label.is_some())
            + usize::from(self.storeys != Storeys::ANY)
    }

    /// Its label stands for the rooms with these `names`.
    pub fn fits(&self, plan: &Plan, item: usize, names: &[String]) -> bool {
        let passes =
            |test: &Test| plan.value(item, test.field()).is_some_and(|value| test.accepts(value));
        self.item == plan.item()
            && plan.rooms.as_ref().is_none_or(|rooms| self.speaks_of(&rooms.list[item], names))
            && self.tests.iter().all(passes)
    }

    /// Returns whether a room has its label and is on one of its storeys.
    pub fn speaks_of(&self, room: &Room, names: &[String]) -> bool {
        (self.label.is_none() || room.is_named(names)) && self.storeys.contains(room.storey)
    }

    /// Every field of the tray, but for the lengths that are `implied`.
    pub fn exactly(tray: &Tray, is_implied: impl Fn(Measure) -> bool) -> Self {
        let test = |field| match field {
            Field::Feature(feature) => Some(Test::Is(feature, tray[feature])),
            Field::Measure(measure) if is_implied(measure) => None,
            Field::Measure(measure) => Some(Test::Within(measure, Bounds::Exactly(tray[measure]))),
        };
        Self {
            tests: tray.schema().fields.iter().copied().filter_map(test).collect(),
            ..Self::any(tray.schema().item)
        }
        .sorted()
    }

    /// With a feature one step on in the round: any, and then each of its choices.
    pub fn stepped(&self, feature: Feature) -> Self {
        let next = self.choice(feature).map_or(0, |now| feature.rank(now) + 1);
        self.choosing(feature, feature.choices().get(next).copied())
    }

    /// With another choice for a feature, or with any.
    ///
    /// A zone that may now be empty loses its depth, which would still insist that the zone is there.
    pub fn choosing(&self, feature: Feature, choice: Option<Choice>) -> Self {
        let chosen = choice.map_or_else(
            || self.without(Field::Feature(feature)),
            |choice| self.with(Test::Is(feature, choice)),
        );
        let may_be_empty = feature.choices().contains(&Choice::EMPTY)
            && choice.is_none_or(|choice| choice == Choice::EMPTY);
        match feature.0.depth {
            Some(depth) if may_be_empty && chosen != *self => chosen.without(Field::Measure(depth)),
            _ => chosen,
        }
    }

    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub fn test(&self, field: Field) -> Option<Test> {
        self.tests.iter().copied().find(|test| test.field() == field)
    }

    pub fn choice(&self, feature: Feature) -> Option<Choice> {
        match self.test(Field::Feature(feature))? {
            Test::Is(_, choice) => Some(choice),
            Test::Within(..) => None,
        }
    }

    pub fn bounds(&self, measure: Measure) -> Option<Bounds> {
        match self.test(Field::Measure(measure))? {
            Test::Within(_, bounds) => Some(bounds),
            Test::Is(..) => None,
        }
    }

    /// This pattern with `test` in place of any other on its field.
    pub fn with(&self, test: Test) -> Self {
        let mut with = self.without(test.field());
        with.tests.push(test);
        with.sorted()
    }

    fn sorted(mut self) -> Self {
        let schema = self.item.schema();
        self.tests.sort_by_key(|test| {
            (schema.position(test.field()).unwrap_or(usize::MAX), test.field().word())
        });
        self
    }

    pub fn without(&self, field: Field) -> Self {
        Self {
            tests: self.tests.iter().copied().filter(|test| test.field() != field).collect(),
            ..self.clone()
        }
    }
}

impl Test {
    pub fn field(self) -> Field {
        match self {
            Self::Is(feature, _) => Field::Feature(feature),
            Self::Within(measure, _) => Field::Measure(measure),
        }
    }

    /// The value is of its field.
    pub fn accepts(self, value: Value) -> bool {
        match (self, value) {
            (Self::Within(_, bounds), Value::Length(_, length)) => bounds.contains(length),
            (Self::Is(_, wanted), Value::Choice(_, choice)) => wanted == choice,
            _ => false,
        }
    }
}

impl From<Value> for Test {
    fn from(value: Value) -> Self {
        match value {
            Value::Choice(feature, choice) => Self::Is(feature, choice),
            Value::Length(measure, length) => Self::Within(measure, Bounds::Exactly(length)),
        }
    }
}

impl Bounds {
    pub fn contains(self, length: Length) -> bool {
        match self {
            Self::Exactly(only) => length == only,
            Self::AtLeast(low) => low <= length,
            Self::AtMost(high) => length <= high,
            Self::Between(low, high) => low <= length && length <= high,
        }
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(only) => write!(out, "{only}"),
            Self::AtLeast(low) => write!(out, "{low}.."),
            Self::AtMost(high) => write!(out, "..{high}"),
            Self::Between(low, high) => write!(out, "{low}..{high}"),
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: ", self.field().word())?;
        match self {
            Self::Is(_, choice) => out.write_str(choice.word()),
            Self::Within(_, bounds) => bounds.fmt(out),
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = self.label.iter().map(|label| format!("label: {}", spelled_label(label)));
        let storeys = (self.storeys != Storeys::ANY).then(|| format!("storey: {}", self.storeys));
        let tests: Vec<String> =
            label.chain(storeys).chain(self.tests.iter().map(Test::to_string)).collect();
        write!(out, "{}({})", self.item.word(), tests.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rule::{Form, parsed};

    #[test]
    fn only_a_zone_that_may_be_empty_loses_its_depth() {
        let file = parsed(
            "match \"a\" { tray(machine: dense, machine_depth: 8, room: open, room_depth: 16) }",
        );
        let Form::Item(pattern) = &file.rules[0].block.form else { panic!() };
        let loosened = pattern.choosing(Feature::MACHINE, None).choosing(Feature::ROOM, None);
        assert_eq!(loosened.to_string(), "tray(room_depth: 16)");
        assert_eq!(pattern.choosing(Feature::MACHINE, Some(Choice::DENSE)), *pattern);
    }
}
