//! This module has conditions on `x`, which is a number of trays or a measured amount.

use std::fmt;
use std::num::NonZeroU32;

use crate::plan::Number;

/// How deep `not` and parentheses may nest in one condition.
pub const MAX_DEPTH: usize = 100;

const TWO: NonZeroU32 = NonZeroU32::new(2).unwrap();

/// A condition is a test of a number. Only that of a count can have a modulus.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Condition {
    Compare {
        modulus: Option<NonZeroU32>,
        comparator: Comparator,
        number: Number,
    },
    Not(Box<Self>),
    /// Two or more.
    And(Vec<Self>),
    /// Two or more.
    Or(Vec<Self>),
}

/// A comparator relates a number to a bound.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparator {
    AtLeast,
    AtMost,
    MoreThan,
    FewerThan,
    Exactly,
    OtherThan,
}

/// A reading is a condition that can be said in a few words.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Compared(Comparator, Number),
    Between(Number, Number),
    Even,
    Odd,
}

impl Condition {
    pub fn accepts(&self, x: Number) -> bool {
        match self {
            Self::Compare { modulus, comparator, number } => {
                let rest = |modulus: NonZeroU32| Number(x.0 % Number::from(modulus.get()).0);
                comparator.compare(modulus.map_or(x, rest), *number)
            }
            Self::Not(inner) => !inner.accepts(x),
            Self::And(parts) => parts.iter().all(|part| part.accepts(x)),
            Self::Or(parts) => parts.iter().any(|part| part.accepts(x)),
        }
    }

    pub fn exactly(number: Number) -> Self {
        Reading::Compared(Comparator::Exactly, number).into()
    }

    /// Returns how far `x` is above the nearest number at which the answer changes.
    pub fn margin(&self, x: Number) -> Option<Number> {
        let is_limit = |&number: &Number| {
            [Number(-1), Number(1)]
                .into_iter()
                .any(|step| self.accepts(number + step) != self.accepts(number))
        };
        let numbers = self
            .comparisons()
            .into_iter()
            .filter(|(modulus, _)| modulus.is_none())
            .map(|(_, number)| number);
        numbers.filter(is_limit).map(|limit| x - limit).min_by_key(|margin| margin.0.abs())
    }

    pub fn reading(&self) -> Option<Reading> {
        use Comparator::{AtLeast, AtMost, Exactly};
        match self {
            Self::Compare { modulus: None, comparator, number } => {
                Some(Reading::Compared(*comparator, *number))
            }
            Self::Compare { modulus: Some(TWO), comparator: Exactly, number: Number::ZERO } => {
                Some(Reading::Even)
            }
            Self::Compare { modulus: Some(TWO), comparator: Exactly, number: Number::ONE } => {
                Some(Reading::Odd)
            }
            Self::And(parts) => match **parts {
                [
                    Self::Compare { modulus: None, comparator: AtLeast, number: low },
                    Self::Compare { modulus: None, comparator: AtMost, number: high },
                ] => Some(Reading::Between(low, high)),
                _ => None,
            },
            _ => None,
        }
    }

    /// Returns the ends of a range, if it accepts just the numbers outside that.
    pub fn outside(&self) -> Option<(Number, Number)> {
        let Self::Not(inner) = self else { return None };
        inner.reading().filter(|reading| matches!(reading, Reading::Between(..)))?.numbers()
    }

    /// In a few words, or else as a formula.
    pub fn in_words(&self) -> String {
        match self.reading() {
            Some(Reading::Compared(comparator, number)) => {
                format!("{} {number}", comparator.words())
            }
            Some(Reading::Between(low, high)) => format!("{low} to {high}"),
            Some(Reading::Even) => "an even number".to_owned(),
            Some(Reading::Odd) => "an odd number".to_owned(),
            None => self.typeset(),
        }
    }

    /// Does the same for a measured amount, which `label` writes with its unit.
    pub fn in_measured_words(&self, label: impl Fn(Number) -> String) -> String {
        match self.reading() {
            Some(Reading::Compared(comparator, number)) => {
                format!("{} {}", comparator.measured_words(), label(number))
            }
            Some(Reading::Between(low, high)) => format!("{} to {}", label(low), label(high)),
            _ if let Some((low, high)) = self.outside() => {
                format!("less than {} or more than {}", label(low), label(high))
            }
            _ => format!("x ({})", self.typeset()),
        }
    }

    /// Returns the condition that accepts just the other numbers.
    pub fn negated(&self) -> Self {
        match *self {
            Self::Compare { modulus, comparator, number } => {
                Self::Compare { modulus, comparator: comparator.opposite(), number }
            }
            _ => Self::Not(Box::new(self.clone())),
        }
    }

    /// Returns each modulus and number, from left to right.
    pub fn comparisons(&self) -> Vec<(Option<NonZeroU32>, Number)> {
        match self {
            Self::Compare { modulus, number, .. } => vec![(*modulus, *number)],
            Self::Not(inner) => inner.comparisons(),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter().flat_map(Self::comparisons).collect()
            }
        }
    }

    /// Returns whether it may stand after a measure, or else in a count.
    pub fn suits(&self, is_measured: bool) -> bool {
        self.comparisons().into_iter().all(|(modulus, number)| match is_measured {
            true => modulus.is_none(),
            false => number.whole().is_some(),
        })
    }

    pub fn change_numbers(&mut self, change: &impl Fn(Number) -> Number) {
        match self {
            Self::Compare { number, .. } => *number = change(*number),
            Self::Not(inner) => inner.change_numbers(change),
            Self::And(parts) | Self::Or(parts) => {
                parts.iter_mut().for_each(|part| part.change_numbers(change));
            }
        }
    }

    /// The condition with the signs of print, `≥` for `>=`.
    pub fn typeset(&self) -> String {
        self.to_string().replace(">=", "≥").replace("<=", "≤").replace("!=", "≠")
    }
}

impl Reading {
    /// The lowest and the highest number that it names.
    pub fn numbers(self) -> Option<(Number, Number)> {
        match self {
            Self::Compared(_, number) => Some((number, number)),
            Self::Between(low, high) => Some((low, high)),
            Self::Even | Self::Odd => None,
        }
    }
}

impl From<Reading> for Condition {
    fn from(reading: Reading) -> Self {
        let plain = |comparator, number| Self::Compare { modulus: None, comparator, number };
        let parity =
            |number| Self::Compare { modulus: Some(TWO), comparator: Comparator::Exactly, number };
        match reading {
            Reading::Compared(comparator, number) => plain(comparator, number),
            Reading::Between(low, high) => {
                Self::And(vec![plain(Comparator::AtLeast, low), plain(Comparator::AtMost, high)])
            }
            Reading::Even => parity(Number::ZERO),
            Reading::Odd => parity(Number::ONE),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |part: &Self| match (self, part) {
            (Self::Not(_), Self::Not(_)) => part.to_string(),
            (Self::Not(_), _) | (_, Self::Or(_)) | (Self::And(_), Self::And(_)) => {
                format!("({part})")
            }
            _ => part.to_string(),
        };
        let joined =
            |parts: &[Self], word| parts.iter().map(operand).collect::<Vec<_>>().join(word);
        match self {
            Self::Compare { modulus, comparator, number } => {
                let modulus = modulus.map(|modulus| format!(" mod {modulus}")).unwrap_or_default();
                write!(out, "x{modulus} {} {number}", comparator.sign())
            }
            Self::Not(inner) => write!(out, "not {}", operand(inner)),
            Self::And(parts) => out.write_str(&joined(parts, " and ")),
            Self::Or(parts) => out.write_str(&joined(parts, " or ")),
        }
    }
}

impl Comparator {
    pub const ALL: [Self; 6] = [
        Self::AtLeast,
        Self::AtMost,
        Self::MoreThan,
        Self::FewerThan,
        Self::Exactly,
        Self::OtherThan,
    ];

    fn compare(self, left: Number, right: Number) -> bool {
        match self {
            Self::AtLeast => left >= right,
            Self::AtMost => left <= right,
            Self::MoreThan => left > right,
            Self::FewerThan => left < right,
            Self::Exactly => left == right,
            Self::OtherThan => left != right,
        }
    }

    pub fn opposite(self) -> Self {
        match self {
            Self::AtLeast => Self::FewerThan,
            Self::AtMost => Self::MoreThan,
            Self::MoreThan => Self::AtMost,
            Self::FewerThan => Self::AtLeast,
            Self::Exactly => Self::OtherThan,
            Self::OtherThan => Self::Exactly,
        }
    }

    pub fn measured_words(self) -> &'static str {
        if self == Self::FewerThan { "less than" } else { self.words() }
    }

    pub fn sign(self) -> &'static str {
        match self {
            Self::AtLeast => ">=",
            Self::AtMost => "<=",
            Self::MoreThan => ">",
            Self::FewerThan => "<",
            Self::Exactly => "=",
            Self::OtherThan => "!=",
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::AtLeast => "at least",
            Self::AtMost => "at most",
            Self::MoreThan => "more than",
            Self::FewerThan => "fewer than",
            Self::Exactly => "exactly",
            Self::OtherThan => "other than",
        }
    }
}
