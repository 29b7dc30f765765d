//! This module reads the small things inside blocks: strings, lengths, patterns, declarations
//! and space lines.

use std::ops::RangeInclusive;

use super::{Pair, Parts, Token, span};
use crate::base::{Problem, words};
use crate::plan::{Declaration, Field, Item, Length, MAX_TRAYS, Measure, Row, Schema, Unit};
use crate::rule::space::{MAX_VALUES, Setting};
use crate::rule::{Bounds, Demand, Label, Naming, Pattern, Storeys, Test};

/// A section takes its depths from the plans, and its ridges follow.
const SECTION_LINES: [&str; 3] = ["floors", "roof", "pitch"];
const PITCHES: RangeInclusive<f64> = 1.0..=24.0;

/// Reads the text of a pair, and puts any problem at its place.
pub fn read<T>(
    pair: &Pair<'_>,
    reader: impl FnOnce(&str) -> Result<T, Problem>,
) -> Result<T, Problem> {
    let span = span(pair);
    reader(&pair.as_str()[..span.len()]).map_err(|problem| problem.at(span))
}

/// The member of `all` that a pair spells, where the grammar allows no other.
pub fn keyword<T: Copy>(pair: &Pair<'_>, all: &[T], word: impl Fn(T) -> &'static str) -> T {
    all.iter()
        .copied()
        .find(|&candidate| word(candidate) == pair.as_str())
        .expect("the grammar lists these words")
}

pub fn string(pair: &Pair<'_>) -> Result<String, Problem> {
    let quoted = pair.as_str();
    let mut text = String::new();
    let mut letters = quoted[1..quoted.len() - 1].char_indices().peekable();
    while let Some((offset, letter)) = letters.next() {
        match letter {
            // A file saved on Windows means the same text.
            '\r' if matches!(letters.peek(), Some((_, '\n'))) => {}
            '\\' => match letters.next() {
                Some((_, 'n')) => text.push('\n'),
                Some((_, letter @ ('"' | '\\'))) => text.push(letter),
                _ => {
                    let at = pair.as_span().start() + 1 + offset;
                    return Err(Problem::new(
                        "a backslash can only be followed by `\"`, `\\` or `n`",
                    )
                    .hint("for a backslash itself, write two: `\\\\`")
                    .at(at..at + 2));
                }
            },
            _ => text.push(letter),
        }
    }
    Ok(text)
}

pub fn unit(word: &Pair<'_>) -> Result<Unit, Problem> {
    read(word, |word| {
        Unit::ALL.into_iter().find(|unit| unit.word() == word).ok_or_else(|| {
            Problem::new(format!("`{word}` is not a unit"))
                .hint(words::suggest(word, &Unit::ALL.map(Unit::word)))
        })
    })
}

/// Reads a `field` line that follows the `earlier` ones.
pub fn declaration(line: Pair<'_>, earlier: &[Declaration]) -> Result<Declaration, Problem> {
    let mut parts = Parts::of(line);
    let name = parts.skip_to(Token::word);
    read(&name, |name| Declaration::new(name, &[]).check(earlier))?;
    let values: Vec<Pair> = parts.all(Token::value).collect();
    let words = Vec::from_iter(values.iter().map(|value| &value.as_str()[..span(value).len()]));
    let declaration = Declaration::new(name.as_str(), &words);
    declaration.check(earlier).map_err(|problem| {
        let place = span(&values[0]).start..span(&values[values.len() - 1]).end;
        let is_numeric = words[0].starts_with(|first: char| first.is_ascii_digit());
        let advice =
            format!("write `field {}: number`, and list the values in `space`", name.as_str());
        if is_numeric { problem.hint(advice) } else { problem }.at(place)
    })?;
    Ok(declaration)
}

/// A word, or text in quotes.
pub fn name(pair: &Pair<'_>) -> Result<String, Problem> {
    if pair.as_rule() == Token::string {
        string(pair)
    } else {
        read(pair, |typed| Ok(typed.to_owned()))
    }
}

fn label(pair: &Pair<'_>, naming: Naming<'_>) -> Result<String, Problem> {
    naming.find(&name(pair)?).map_err(|error| error.at(span(pair)))
}

/// Reads a `label` line, without its comments.
pub fn label_line(line: Pair<'_>) -> Result<Label, Problem> {
    let names =
        line.into_inner().filter(|part| matches!(part.as_rule(), Token::word | Token::string));
    let mut names: Vec<String> = names.map(|part| name(&part)).collect::<Result<_, _>>()?;
    Ok(Label { word: names.remove(0), names, ..Label::default() })
}

pub fn row(pair: Pair<'_>, naming: Naming<'_>) -> Result<Row, Problem> {
    let mut parts = Parts::of(pair);
    let keyword = Vec::from_iter(parts.take().as_str().split_whitespace()).join(" ");
    let label = parts.0.next().map(|pair| label(&pair, naming)).transpose()?.unwrap_or_default();
    Ok(Row::all(&label)
        .into_iter()
        .find(|row| row.keyword() == keyword)
        .expect("the grammar lists these words"))
}

/// Adds one `field: value` to a pattern.
pub fn field(
    pair: Pair<'_>,
    pattern: &Pattern,
    schema: &Schema,
    naming: Naming<'_>,
) -> Result<Pattern, Problem> {
    let mut parts = Parts::of(pair);
    let (name, _, value) = (parts.take(), parts.take(), parts.take());
    if pattern.item == Item::Room && name.as_str() == "label" {
        return match pattern.label {
            Some(_) => Err(given_twice("label").at(span(&name))),
            None => Ok(pattern.labelled(Some(&label(&value, naming)?))),
        };
    }
    if pattern.item == Item::Room && name.as_str() == "storey" {
        let mut pattern = pattern.clone();
        return match std::mem::replace(&mut pattern.storeys, read(&value, Storeys::parse)?) {
            Storeys::ANY => Ok(pattern),
            _ => Err(given_twice("storey").at(span(&name))),
        };
    }
    let field = read(&name, |word| schema.parse(word))?;
    if pattern.test(field).is_some() {
        return Err(given_twice(field.word()).at(span(&name)));
    } else if value.as_rule() == Token::string {
        return Err(Problem::new("expected a value, but found text in quotes")
            .hint("write the value without quotes")
            .at(span(&value)));
    }
    Ok(pattern.with(match field {
        Field::Feature(feature) => Test::Is(feature, read(&value, |word| feature.parse(word))?),
        Field::Measure(measure) => Test::Within(measure, bounds(measure, value)?),
    }))
}

pub fn given_twice(word: &str) -> Problem {
    Problem::new(format!("`{word}` is given twice")).hint("remove one of them")
}

pub fn bounds(measure: Measure, value: Pair<'_>) -> Result<Bounds, Problem> {
    let lowest = |pair| read(&pair, |text| measure.parse_lowest(text));
    let highest = |pair| read(&pair, |text| measure.parse(text));
    let place = span(&value);
    Ok(match ends(value) {
        Ends::Single(only) => Bounds::Exactly(highest(only)?),
        Ends::From(low) => Bounds::AtLeast(lowest(low)?),
        Ends::To(high) => Bounds::AtMost(highest(high)?),
        Ends::Both(low, high) => {
            let range =
                ascending(lowest(low)?..=highest(high)?).map_err(|problem| problem.at(place))?;
            Bounds::Between(*range.start(), *range.end())
        }
    })
}

/// The ends are what a value has on each side of its `..`.
enum Ends<'a> {
    Single(Pair<'a>),
    From(Pair<'a>),
    To(Pair<'a>),
    Both(Pair<'a>, Pair<'a>),
}

fn ends(value: Pair<'_>) -> Ends<'_> {
    let value = Parts::of(value).take();
    if value.as_rule() != Token::range {
        return Ends::Single(value);
    }
    let mut parts = Parts::of(value);
    match (parts.optional(Token::number), parts.take(), parts.optional(Token::number)) {
        (Some(low), _, Some(high)) => Ends::Both(low, high),
        (Some(low), _, None) => Ends::From(low),
        (None, _, high) => Ends::To(high.expect("the grammar wants a number on one side")),
    }
}

fn ascending<T: Ord + std::fmt::Display>(
    range: RangeInclusive<T>,
) -> Result<RangeInclusive<T>, Problem> {
    let (low, high) = (range.start(), range.end());
    if low > high {
        return Err(
            Problem::new("this range runs backwards").hint(format!("write `{high}..{low}`"))
        );
    }
    Ok(range)
}

pub fn setting(line: Pair<'_>, schema: &Schema) -> Result<Setting, Problem> {
    let place = span(&line);
    let mut parts = Parts::of(line);
    let name = parts.take();
    let values: Vec<Pair> = parts.all(Token::value).collect();
    if values.len() > MAX_VALUES {
        return Err(Problem::new(format!("a line of the space lists at most {MAX_VALUES} values"))
            .at(place));
    }
    if schema.item == Item::Zone && !SECTION_LINES.contains(&name.as_str()) {
        return Err(Problem::new(format!("the space of sections has no line `{}`", name.as_str()))
            .hint(words::suggest(name.as_str(), &SECTION_LINES))
            .at(span(&name)));
    }
    match (name.as_str(), schema.find(name.as_str())) {
        (_, Some(Field::Feature(feature))) => {
            let choices = values.iter().map(|value| read(value, |word| feature.parse(word)));
            Ok(Setting::Choices(feature, choices.collect::<Result<_, _>>()?))
        }
        (_, Some(Field::Measure(measure))) => {
            let lengths = values.into_iter().map(|value| listed_length(measure, value));
            Ok(Setting::Lengths(measure, lengths.collect::<Result<_, _>>()?))
        }
        (Setting::TRAYS, None) => match &*values {
            [value] => Ok(Setting::Trays(tray_counts(value.clone())?)),
            _ => Err(Problem::new("`trays` takes one number or one range")
                .hint("write, say, `trays: 3..9`")
                .at(place)),
        },
        ("unit", None) => Err(Problem::new("the unit is not part of the space")
            .hint("write `unit metres` on a line of its own, above `space`")
            .at(place)),
        (word, None) => {
            let known = Vec::from_iter([Setting::TRAYS].into_iter().chain(schema.words()));
            Err(Problem::new(format!("the space has no line `{word}`"))
                .hint(words::suggest(word, &known))
                .at(span(&name)))
        }
    }
}

fn listed_length(measure: Measure, value: Pair<'_>) -> Result<Length, Problem> {
    let place = span(&value);
    match bounds(measure, value)? {
        Bounds::Exactly(floors)
            if measure == Measure::FLOORS && !Demand::Floors.usual().contains(&floors.to_f64()) =>
        {
            Err(Problem::new("a section has 1, 1.5 or 2 floors").at(place))
        }
        Bounds::Exactly(pitch)
            if measure == Measure::PITCH && !PITCHES.contains(&pitch.to_f64()) =>
        {
            Err(Problem::new("a pitch is from 1 to 24")
                .hint("give the rise in a run of 12; a flat roof needs none")
                .at(place))
        }
        Bounds::Exactly(length) => Ok(length),
        _ => Err(Problem::new("the space cannot take a range of lengths")
            .hint("list each value, as in `4, 8, 12`")
            .at(place)),
    }
}

fn tray_counts(value: Pair<'_>) -> Result<RangeInclusive<usize>, Problem> {
    let count = |pair: &Pair<'_>| {
        read(pair, |text| {
            text.parse().ok().filter(|count| (1..=MAX_TRAYS).contains(count)).ok_or_else(|| {
                Problem::new(format!("a plan cannot have {text} trays"))
                    .hint(format!("write a whole number from 1 to {MAX_TRAYS}"))
            })
        })
    };
    let place = span(&value);
    let range = match ends(value) {
        Ends::Single(only) => count(&only)?..=count(&only)?,
        Ends::From(low) => count(&low)?..=MAX_TRAYS,
        Ends::To(high) => 1..=count(&high)?,
        Ends::Both(low, high) => count(&low)?..=count(&high)?,
    };
    ascending(range).map_err(|problem| problem.at(place))
}
