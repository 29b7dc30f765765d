//! This module holds the `space` of a rules file: which trays there are, and how many make a plan.

use std::fmt;
use std::ops::RangeInclusive;

use super::Comments;
use crate::base::words;
use crate::plan::{Choice, Feature, Field, Length, Measure, Part, Plan, Schema, Tray, Value};

/// The most values that one line may list.
pub const MAX_VALUES: usize = 1000;

/// A space keeps the lines as they were written. What they leave out has its default.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Space {
    pub(super) lines: Vec<(Setting, Comments)>,
    pub(super) comments: Comments,
}

/// A setting is one line of a space.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Setting {
    Trays(RangeInclusive<usize>),
    Lengths(Measure, Vec<Length>),
    Choices(Feature, Vec<Choice>),
}

impl Space {
    /// Writes a line, in place of any other for its field.
    pub(super) fn set(&mut self, setting: Setting) {
        match self.lines.iter_mut().find(|(line, _)| line.word() == setting.word()) {
            Some((line, _)) => *line = setting,
            None => self.lines.push((setting, Comments::default())),
        }
    }

    /// How many trays a plan may have.
    pub fn trays(&self) -> RangeInclusive<usize> {
        let stated = self.lines.iter().find_map(|(setting, _)| match setting {
            Setting::Trays(range) => Some(range.clone()),
            _ => None,
        });
        stated.unwrap_or(3..=9)
    }

    /// The distinct values of a length, shortest first.
    pub fn lengths(&self, measure: Measure) -> Vec<Length> {
        let stated = self.lines.iter().find_map(|(setting, _)| match setting {
            Setting::Lengths(field, lengths) if *field == measure => Some(lengths.clone()),
            _ => None,
        });
        let mut lengths =
            stated.unwrap_or_else(|| measure.0.usual.iter().copied().map(Length::whole).collect());
        lengths.sort();
        lengths.dedup();
        lengths
    }

    /// Returns the line that says what the space has for a field, whether it is written or not.
    pub fn setting(&self, field: Field) -> Setting {
        match field {
            Field::Measure(measure) => Setting::Lengths(measure, self.lengths(measure)),
            Field::Feature(feature) => Setting::Choices(feature, self.choices(feature)),
        }
    }

    /// The depths of a zone with this fill.
    pub fn depths(&self, depth: Measure, fill: Choice) -> Vec<Length> {
        if fill == Choice::EMPTY { vec![Length::ZERO] } else { self.lengths(depth) }
    }

    /// Returns the values that the space has for a field of this tray. An empty zone has one depth.
    pub fn values(&self, tray: &Tray, field: Field) -> Vec<Value> {
        match field {
            Field::Feature(feature) => self
                .choices(feature)
                .into_iter()
                .map(|choice| Value::Choice(feature, choice))
                .collect(),
            Field::Measure(measure) => {
                let fill = tray.schema().zone_of(measure).map_or(Choice::OPEN, |zone| tray[zone]);
                self.depths(measure, fill)
                    .into_iter()
                    .map(|length| Value::Length(measure, length))
                    .collect()
            }
        }
    }

    /// Returns a tray of the space with nothing special about it.
    pub fn plain_tray(&self, schema: &'static Schema) -> Tray {
        let mut tray = Tray::blank(schema);
        for &field in schema.fields {
            let values = self.values(&tray, field);
            let is_plain = |value: &&Value| matches!(**value, Value::Choice(feature, choice) if feature.rank(choice) == feature.0.plain);
            let usual = if field == Field::Measure(Measure::WIDTH) {
                values.last()
            } else {
                values.first()
            };
            values.iter().find(is_plain).or(usual).into_iter().for_each(|&value| tray.set(value));
        }
        tray
    }

    /// Says why a plan is not in the space, its `generate` rules aside.
    pub fn objection(&self, plan: &Plan) -> Option<String> {
        let (fewest, most) = self.trays().into_inner();
        if !self.trays().contains(&plan.len()) {
            let allowed = if plan.len() < fewest {
                format!("at least {fewest}")
            } else {
                format!("at most {most}")
            };
            return Some(format!("it has {}, and the space has {allowed}", plan.counted()));
        }
        plan.trays.iter().zip(1..).find_map(|(tray, number): (&Tray, usize)| {
            let value =
                tray.values().find(|value| !self.values(tray, value.field()).contains(value))?;
            Some(format!(
                "the space has no {} of {value}, as tray {number} has",
                words::spoken(value.field().word())
            ))
        })
    }

    /// Returns how many different trays there are.
    pub fn tray_count(&self, schema: &Schema) -> u64 {
        let options = |part| match part {
            Part::Single(Field::Feature(feature)) => self.choices(feature).len(),
            Part::Single(Field::Measure(measure)) => self.lengths(measure).len(),
            Part::Zone(fill, depth) => {
                self.choices(fill).into_iter().map(|choice| self.depths(depth, choice).len()).sum()
            }
        };
        schema.parts().map(options).fold(1, |count, options| count.saturating_mul(options as u64))
    }

    /// The distinct values of a feature, in the order of [`Feature::choices`].
    pub fn choices(&self, feature: Feature) -> Vec<Choice> {
        let allowed = |choice: &Choice| {
            self.lines.iter().all(|(setting, _)| match setting {
                Setting::Choices(field, choices) if *field == feature => choices.contains(choice),
                _ => true,
            })
        };
        feature.choices().iter().copied().filter(allowed).collect()
    }
}

impl Setting {
    pub const TRAYS: &str = "trays";

    pub fn word(&self) -> &'static str {
        match *self {
            Self::Trays(_) => Self::TRAYS,
            Self::Lengths(measure, _) => Field::Measure(measure).word(),
            Self::Choices(feature, _) => Field::Feature(feature).word(),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<String> = match self {
            Self::Trays(range) if range.start() == range.end() => vec![range.start().to_string()],
            Self::Trays(range) => vec![format!("{}..{}", range.start(), range.end())],
            Self::Lengths(_, lengths) => lengths.iter().map(Length::to_string).collect(),
            Self::Choices(_, choices) => {
                choices.iter().map(|choice| choice.word().to_owned()).collect()
            }
        };
        write!(out, "{}: {}", self.word(), values.join(", "))
    }
}
