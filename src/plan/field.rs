//! A field is something that every tray, or every room, has a value for.
//!
//! Each is a reference to its declaration, so it can be copied, and can say what it is without its schema.

use std::fmt;

use super::{Length, Unit};
use crate::base::{Problem, words};
use crate::layout::Side;

/// A field holds either a number or one of several choices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Measure(Measure),
    Feature(Feature),
}

/// A measure is a field whose value is a length, an area or a plain number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Measure(pub &'static MeasureDeclaration);

/// A feature is a field whose value is one of several choices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Feature(pub &'static FeatureDeclaration);

/// A choice is a value of a [`Feature`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Choice(pub &'static str);

/// This is all that the program knows of a measure.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MeasureDeclaration {
    pub name: &'static str,
    /// A space that does not list the measure has these values.
    pub usual: &'static [u16],
    pub dimension: Dimension,
    pub may_be_zero: bool,
}

/// The dimension says how a number depends on the file's unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Dimension {
    Length,
    Area,
    Number,
}

/// This is all that the program knows of a feature.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FeatureDeclaration {
    pub name: &'static str,
    /// This follows the name in the title of its control, as in "Public end".
    pub title_suffix: &'static str,
    pub choices: &'static [Choice],
    /// An example plan has the choice at this position wherever the choice does not matter.
    pub plain: usize,
    pub phrase: Phrase,
    /// A feature with a depth says how a zone is filled.
    pub depth: Option<Measure>,
    /// A drawn tray shows this letter for yes, and strikes it through for no.
    pub badge: Option<&'static str>,
    /// A feature with a side says whether a room reaches as far that way as any room does.
    pub side: Option<Side>,
}

/// A phrase says how a feature is put into the name of a tray. The lists have words for each choice.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Phrase {
    /// It is named with its value, as in "tray with view sea".
    With,
    /// It stands before the noun, as in "public tray".
    Before(&'static [&'static str]),
    /// It stands after the noun, as in "tray in the great room".
    After(&'static [&'static str]),
}

/// A value is a field together with what it holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Value {
    Length(Measure, Length),
    Choice(Feature, Choice),
}

impl MeasureDeclaration {
    pub const fn length(name: &'static str, usual: &'static [u16]) -> Self {
        Self { name, usual, dimension: Dimension::Length, may_be_zero: true }
    }
}

impl FeatureDeclaration {
    pub const fn choice(name: &'static str, choices: &'static [Choice]) -> Self {
        Self {
            name,
            title_suffix: "",
            choices,
            plain: 0,
            phrase: Phrase::With,
            depth: None,
            badge: None,
            side: None,
        }
    }

    pub const fn yes_or_no(name: &'static str) -> Self {
        Self { plain: 1, ..Self::choice(name, &[Choice::YES, Choice::NO]) }
    }
}

impl Field {
    pub fn word(self) -> &'static str {
        match self {
            Self::Measure(measure) => measure.0.name,
            Self::Feature(feature) => feature.0.name,
        }
    }

    /// Returns the words that stand above the field's control.
    pub fn title(self) -> String {
        let suffix = if let Self::Feature(feature) = self { feature.0.title_suffix } else { "" };
        words::capitalised(&words::spoken(self.word())) + suffix
    }
}

impl Dimension {
    /// Writes a value with its unit.
    pub fn label(self, value: impl fmt::Display, unit: Unit) -> String {
        match self {
            Self::Length => unit.label(value),
            Self::Area => format!("{value}\u{a0}{}", unit.square()),
            Self::Number => value.to_string(),
        }
    }
}

impl Measure {
    /// Writes a value with its unit.
    pub fn label(self, value: impl fmt::Display, unit: Unit) -> String {
        self.0.dimension.label(value, unit)
    }

    /// Reads a value that this field can have.
    pub fn parse(self, text: &str) -> Result<Length, Problem> {
        self.check(self.parse_lowest(text)?)
    }

    /// Reads the low end of a range, which may be 0 for any field.
    pub fn parse_lowest(self, text: &str) -> Result<Length, Problem> {
        match self.0.dimension {
            Dimension::Number => Length::of_number(text.parse()?),
            Dimension::Length | Dimension::Area => text.parse(),
        }
    }

    pub fn check(self, length: Length) -> Result<Length, Problem> {
        if length == Length::ZERO && !self.0.may_be_zero {
            let name = words::with_article(&words::spoken(self.0.name));
            return Err(Problem::new(format!("nothing can have {name} of 0"))
                .hint(format!("write {name} above 0")));
        }
        Ok(length)
    }
}

impl Feature {
    pub fn choices(self) -> &'static [Choice] {
        self.0.choices
    }

    pub fn is_yes_or_no(self) -> bool {
        self.choices() == [Choice::YES, Choice::NO]
    }

    /// Returns the position of one of its choices.
    pub fn rank(self, choice: Choice) -> usize {
        self.choices()
            .iter()
            .position(|&own| own == choice)
            .expect("a choice is checked when it is read")
    }

    /// Reads a choice that this field can have.
    pub fn parse(self, word: &str) -> Result<Choice, Problem> {
        self.choices().iter().copied().find(|choice| choice.word() == word).ok_or_else(|| {
            let known = Vec::from_iter(self.choices().iter().map(|choice| choice.word()));
            Problem::new(format!("`{}` cannot be `{word}`", self.0.name))
                .hint(words::suggest(word, &known))
        })
    }
}

impl Choice {
    pub const YES: Self = Self("true");
    pub const NO: Self = Self("false");

    pub fn word(self) -> &'static str {
        self.0
    }
}

impl Value {
    pub fn field(self) -> Field {
        match self {
            Self::Length(measure, _) => Field::Measure(measure),
            Self::Choice(feature, _) => Field::Feature(feature),
        }
    }
}

/// A value is shown without its field.
impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(_, length) => length.fmt(out),
            Self::Choice(_, choice) => out.write_str(choice.word()),
        }
    }
}
