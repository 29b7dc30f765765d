//! This module has the quantities that can be added up over trays or rooms. The language calls them
//! measures.

use super::{Dimension, Feature, Field, Item, Measure, Number, Plan, Schema, Unit, Value};
use crate::base::{Problem, words};

const ZONE_AREAS: [&str; 3] = ["machine_area", "room_area", "bay_area"];

/// A quantity gives each item of a plan a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quantity {
    /// Each item counts as 1.
    Items(Item),
    Length,
    Area,
    /// This is the area of the zone at this position in [`Feature::ZONES`].
    ZoneArea(usize),
    /// This is the value of a declared number.
    Field(Measure),
}

impl Quantity {
    /// Lists those that the items of a schema have.
    pub fn all(schema: &Schema) -> Vec<Self> {
        match schema.item {
            Item::Room => return vec![Self::Area, Self::Items(Item::Room)],
            Item::Zone => return vec![Self::Items(Item::Zone)],
            Item::Tray => {}
        }
        let declared = schema.measures().filter(|measure| measure.0.dimension == Dimension::Number);
        [Self::Length, Self::Area, Self::Items(Item::Tray)]
            .into_iter()
            .chain([0, 1, 2].map(Self::ZoneArea))
            .chain(declared.map(Self::Field))
            .collect()
    }

    pub fn parse(word: &str, schema: &Schema) -> Result<Self, Problem> {
        let all = Self::all(schema);
        all.iter().copied().find(|quantity| quantity.word() == word).ok_or_else(|| {
            let hint = match schema.find(word) {
                Some(Field::Feature(_)) => format!(
                    "`{word}` is a choice, which cannot be added up: to count, use the measure `{}`",
                    Self::Items(schema.item).word()
                ),
                _ if schema.item == Item::Room => format!("{}; a `distance` also takes `doors` or `walls`", words::suggest(word, &["area", "rooms"])),
_ => words::suggest(word, &Vec::from_iter(all.iter().map(|known| known.word()))),
            };
            Problem::new(format!("`{word}` is not a measure")).hint(hint)
        })
    }

    pub fn word(self) -> &'static str {
        match self {
            Self::Items(Item::Tray) => "trays",
            Self::Items(Item::Room) => "rooms",
            Self::Items(Item::Zone) => "zones",
            Self::Length => "length",
            Self::Area => "area",
            Self::ZoneArea(zone) => ZONE_AREAS[zone],
            Self::Field(measure) => measure.0.name,
        }
    }

    /// Returns its name in a sentence, as in "a total length of".
    pub fn noun(self) -> String {
        if let Self::Items(_) = self { "number".to_owned() } else { words::spoken(self.word()) }
    }

    pub fn dimension(self) -> Dimension {
        match self {
            Self::Length => Dimension::Length,
            Self::Area | Self::ZoneArea(_) => Dimension::Area,
            Self::Items(_) | Self::Field(_) => Dimension::Number,
        }
    }

    /// Writes an amount with its unit, as in `1,800 sq ft`.
    pub fn label(self, amount: Number, unit: Unit) -> String {
        self.dimension().label(amount.grouped(), unit)
    }

    /// Returns the zones whose depths it multiplies the width by.
    pub fn zones(self) -> &'static [(Feature, Measure)] {
        let all: &[(Feature, Measure)] = &Feature::ZONES;
        match self {
            Self::Area => all,
            Self::ZoneArea(zone) => &all[zone..=zone],
            Self::Items(_) | Self::Length | Self::Field(_) => &[],
        }
    }

    pub fn of(self, plan: &Plan, item: usize) -> Number {
        let value = |measure| match plan.value(item, Field::Measure(measure)) {
            Some(Value::Length(_, length)) => length.into(),
            _ => Number::ZERO,
        };
        let depths = || plan.trays[item].depths().map(Number::from);
        match self {
            Self::Items(_) => Number::ONE,
            Self::Length => value(Measure::WIDTH),
            Self::Field(measure) => value(measure),
            Self::Area if plan.rooms.is_some() => value(Measure::AREA),
            Self::Area => value(Measure::WIDTH).times(depths().into_iter().sum()),
            Self::ZoneArea(zone) => value(Measure::WIDTH).times(depths()[zone]),
        }
    }

    /// Adds it up over the items of a plan that are marked.
    pub fn total(self, plan: &Plan, marks: &[bool]) -> Number {
        (0..marks.len()).filter(|&item| marks[item]).map(|item| self.of(plan, item)).sum()
    }
}
