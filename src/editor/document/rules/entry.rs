//! This module lists the fields that are typed into: what each shows, and the change that its text
//! stands for.

use std::fmt::Display;

use super::{Change, RulesDocument};
use crate::base::{Problem, words};
use crate::plan::spelling::{self, Notation};
use crate::plan::{Declaration, Dimension, Field, Length, Measure, Number, Unit, Value};
use crate::rule::edit::Edit;
use crate::rule::{
    self, Bounds, Condition, Form, Pattern, Reading, Setting, Storeys, Test, Weight,
};

/// Stands for a line break in a field of one line.
const LINE_BREAK: &str = "↵";

/// An entry is a field that is typed into.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Name,
    Note,
    /// This is the name of the selected rule's group.
    Group,
    /// One end of a range of lengths in the selected tray or room.
    Bound(Measure, Limit),
    /// This and the next are of the selected room.
    Label,
    Storeys,
    /// A number in the selected block's condition. Only "between" has two.
    Number(Limit),
    Formula,
    /// This is the weight of the selected preference.
    Weight,
    /// This and the next are of the declared field at a position.
    FieldName(usize),
    FieldChoices(usize),
    SpaceTrays(Limit),
    SpaceLengths(Measure),
    /// The whole file.
    Text,
}

/// A limit is one end of a range.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Low,
    High,
}

/// A draft is what stands in the field that is being typed into, which may not make sense yet.
#[derive(Debug, Clone)]
pub struct Draft {
    pub entry: Entry,
    pub text: String,
    pub problem: Option<Problem>,
}

impl Limit {
    fn of<T>(self, (low, high): (T, T)) -> T {
        if self == Self::Low { low } else { high }
    }

    fn replace<T>(self, (low, high): (T, T), new: T) -> (T, T) {
        if self == Self::Low { (new, high) } else { (low, new) }
    }

    /// A low end takes the high one along when it passes it. A high end does not, because on the
    /// way to 12 it is 1.
    fn pushing<T: Ord + Copy + Display>(self, range: (T, T), new: T) -> Result<(T, T), Problem> {
        match self.replace(range, new) {
            (low, high) if self == Self::High && high < low => Err(backwards(low, high)),
            (low, high) => Ok((low, high.max(low))),
        }
    }
}

impl Entry {
    /// The length that it bounds.
    pub fn measure(self) -> Option<Measure> {
        if let Self::Bound(measure, _) = self { Some(measure) } else { None }
    }

    pub fn text(self, document: &RulesDocument) -> String {
        self.stored(document).unwrap_or_default().replace('\n', LINE_BREAK)
    }

    fn stored(self, document: &RulesDocument) -> Option<String> {
        Some(match self {
            Self::Name => document.rule()?.name.clone(),
            Self::Group => document.rule()?.group.clone()?,
            Self::Note => document.rule()?.note.clone()?,
            Self::Bound(measure, limit) => limit.of(bounds(document, measure))?.to_string(),
            Self::Number(limit) => {
                limit.of(document.block()?.form.condition()?.reading()?.numbers()?).to_string()
            }
            Self::Label => words::spoken(pattern(document)?.label.as_ref()?),
            Self::Storeys => pattern(document)?.storeys.to_string(),
            Self::Formula => document.block()?.form.condition()?.to_string(),
            Self::Weight => document.rule()?.weight.points.to_string(),
            Self::FieldName(at) => document.file().trays.declarations().get(at)?.name.clone(),
            Self::FieldChoices(at) => {
                document.file().trays.declarations().get(at)?.choices.join(", ")
            }
            Self::SpaceTrays(limit) => {
                limit.of(document.file().space().trays().into_inner()).to_string()
            }
            Self::SpaceLengths(measure) => {
                let lengths = document.file().space().lengths(measure);
                lengths.iter().map(Length::to_string).collect::<Vec<_>>().join(", ")
            }
            Self::Text => document.text().to_string(),
        })
    }

    pub fn change(self, typed: &str, document: &RulesDocument) -> Result<Change, Problem> {
        let form =
            || document.block().map(|block| &block.form).ok_or(Problem::new("nothing is selected"));
        let with_breaks = || match self.stored(document) {
            Some(stored) if stored.contains('\n') => typed.replace(LINE_BREAK, "\n"),
            _ => typed.to_owned(),
        };
        let conditioned = |condition: Condition| {
            Ok(Change::Blocks(Edit::Become(form()?.with_condition(condition))))
        };
        let unit = document.file().unit();
        let declared = |at: usize| {
            let declaration = document.file().trays.declarations().into_iter().nth(at);
            declaration.ok_or(Problem::new("that field has gone"))
        };
        match self {
            Self::Weight => {
                let (points, rule) = (Weight::parse_points(typed.trim())?, document.rule());
                Ok(Change::Weight(Weight { points, per: rule.and_then(|rule| rule.weight.per) }))
            }
            Self::FieldName(_) if typed.trim().is_empty() => {
                Err(Problem::new("a field needs a name"))
            }
            Self::FieldName(at) => {
                Ok(Change::Field(at, Some(Declaration { name: word(typed), ..declared(at)? })))
            }
            Self::FieldChoices(at) => {
                let choices =
                    Vec::from_iter(typed.split(',').map(word).filter(|word| !word.is_empty()));
                if choices.is_empty() {
                    return Err(Problem::new("give the choices, with commas between them"));
                }
                Ok(Change::Field(at, Some(Declaration { choices, ..declared(at)? })))
            }
            Self::Name if typed.trim().is_empty() => Err(Problem::new("a rule needs a name")),
            Self::Name => Ok(Change::Rename(with_breaks().trim().to_owned())),
            Self::Group if typed.trim().is_empty() => Err(Problem::new("a group needs a name")),
            Self::Group => Ok(Change::RenameGroup(with_breaks().trim().to_owned())),
            Self::Note => Ok(Change::Note(with_breaks())),
            Self::Label | Self::Storeys => {
                let (room, label) =
                    (pattern(document).ok_or(Problem::new("this block is no room"))?, word(typed));
                let room = if self == Self::Storeys {
                    room.on(Storeys::parse(typed)?)
                } else {
                    room.labelled(Some(&*label).filter(|label| !label.is_empty()))
                };
                Ok(Change::Blocks(Edit::Become(Form::Item(room))))
            }
            Self::Bound(measure, limit) => {
                let Form::Item(pattern) = form()? else {
                    return Err(Problem::new("this block has no lengths"));
                };
                let length = (!typed.trim().is_empty()).then(|| value(measure, typed, unit));
                let pattern = match range(limit, bounds(document, measure), length.transpose()?)? {
                    Some(bounds) => pattern.with(Test::Within(measure, bounds)),
                    None => pattern.without(Field::Measure(measure)),
                };
                Ok(Change::Blocks(Edit::Become(Form::Item(pattern))))
            }
            Self::Number(limit) => {
                let number = match (form()?, form()?.quantity().map(|own| own.dimension())) {
                    (_, None) => whole_number(typed)?.into(),
                    (Form::Share { .. }, _) => plain_number(typed.trim().trim_end_matches('%'))?,
                    (_, Some(Dimension::Length)) => value(Measure::DEPTH, typed, unit)?.into(),
                    _ => plain_number(typed)?,
                };
                let reading = match form()?.condition().and_then(Condition::reading) {
                    Some(Reading::Compared(comparator, _)) => Reading::Compared(comparator, number),
                    Some(Reading::Between(low, high)) => {
                        let (low, high) = limit.pushing((low, high), number)?;
                        Reading::Between(low, high)
                    }
                    _ => return Err(Problem::new("this condition has no number")),
                };
                conditioned(reading.into())
            }
            Self::Formula => {
                conditioned(rule::parse_condition(typed, form()?.quantity().is_some())?)
            }
            Self::SpaceTrays(limit) => {
                let trays = document.file().space().trays().into_inner();
                let (low, high) = limit.pushing(trays, whole_number(typed)? as usize)?;
                rule::parse_setting(
                    &format!("{}: {low}..{high}", Setting::TRAYS),
                    document.file().trays,
                )
                .map(Change::Space)
            }
            // `3,6` may be one length or two.
            Self::SpaceLengths(_) if typed.as_bytes().windows(3).any(is_comma_in_number) => {
                Err(Problem::new("a comma needs a space after it")
                    .hint("write 4, 8 for two lengths, or 3.6 with a decimal point"))
            }
            Self::SpaceLengths(measure) => {
                // In `12' 6"`, a space does not end the length.
                let has_units =
                    typed.contains(|sign: char| !sign.is_ascii_digit() && !"., ".contains(sign));
                let values = typed.split(|sign| sign == ',' || sign == ' ' && !has_units);
                let values: Vec<String> = (values.filter(|typed| !typed.trim().is_empty()))
                    .map(|typed| Ok(value(measure, typed, unit)?.to_string()))
                    .collect::<Result<_, Problem>>()?;
                if values.is_empty() {
                    return Err(Problem::new("give one length or more"));
                }
                let line = format!("{}: {}", Field::Measure(measure).word(), values.join(", "));
                rule::parse_setting(&line, document.file().trays).map(Change::Space)
            }
            Self::Text => Ok(Change::Text(typed.into())),
        }
    }
}

fn pattern(document: &RulesDocument) -> Option<&Pattern> {
    if let Form::Item(pattern) = &document.block()?.form { Some(pattern) } else { None }
}

fn bounds(document: &RulesDocument, measure: Measure) -> (Option<Length>, Option<Length>) {
    match pattern(document).and_then(|pattern| pattern.bounds(measure)) {
        None => (None, None),
        Some(Bounds::Exactly(only)) => (Some(only), Some(only)),
        Some(Bounds::AtLeast(low)) => (Some(low), None),
        Some(Bounds::AtMost(high)) => (None, Some(high)),
        Some(Bounds::Between(low, high)) => (Some(low), Some(high)),
    }
}

/// The range with a new length at one end. An end without a length is open.
fn range(
    limit: Limit,
    ends: (Option<Length>, Option<Length>),
    new: Option<Length>,
) -> Result<Option<Bounds>, Problem> {
    Ok(match limit.replace(ends, new) {
        (None, None) => None,
        (Some(low), None) => Some(Bounds::AtLeast(low)),
        (None, Some(high)) => Some(Bounds::AtMost(high)),
        (Some(low), Some(high)) => match limit.pushing((low, high), limit.of((low, high)))? {
            (low, high) if low == high => Some(Bounds::Exactly(low)),
            (low, high) => Some(Bounds::Between(low, high)),
        },
    })
}

fn backwards(low: impl Display, high: impl Display) -> Problem {
    Problem::new(format!("{low} is more than {high}"))
}

/// A length may be typed as in a spreadsheet: `12`, `12' 6"` or `3.8 m`.
fn value(measure: Measure, typed: &str, unit: Unit) -> Result<Length, Problem> {
    let notation = Notation::plain(unit);
    match measure.0.dimension {
        Dimension::Length => match spelling::value(Field::Measure(measure), typed, notation)?.value
        {
            Value::Length(_, length) => Ok(length),
            Value::Choice(..) => unreachable!("a measure holds a number"),
        },
        Dimension::Area | Dimension::Number => measure.parse(&plain_number(typed)?.to_string()),
    }
}

/// Figures are shown with commas between thousands, so they may be typed that way.
fn plain_number(typed: &str) -> Result<Number, Problem> {
    let typed = typed.trim();
    let whole = typed.split('.').next().unwrap_or_default();
    let is_grouped = whole.split(',').skip(1).all(|group| group.len() == 3);
    if is_grouped { typed.replace(',', "").parse() } else { typed.parse() }
}

/// Turns `Sea view` into `sea_view`.
fn word(typed: &str) -> String {
    Vec::from_iter(typed.split_whitespace()).join("_").to_lowercase()
}

fn is_comma_in_number(signs: &[u8]) -> bool {
    matches!(signs, [b'0'..=b'9', b',', b'0'..=b'9'])
}

fn whole_number(typed: &str) -> Result<u32, Problem> {
    let most = words::thousands(u32::MAX as usize);
    typed.trim().parse().map_err(|cause: std::num::ParseIntError| match cause.kind() {
        std::num::IntErrorKind::PosOverflow => Problem::new(format!("a number is at most {most}")),
        _ => Problem::new("type a whole number, such as 2"),
    })
}
