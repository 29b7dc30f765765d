//! This module finds the trays that come nearest to fitting a block that fits nowhere.

use super::reading::Reading;
use crate::plan::Value;
use crate::rule::{Block, Bounds, Edge, Form, Pattern, Test};

/// A miss says how one item of a row fails a pattern.
pub struct Miss {
    /// This is its position in the row.
    pub at: usize,
    /// These are the values that it has instead.
    pub values: Vec<Value>,
    /// A wrong choice counts 1, and a wrong length counts less the closer it is.
    distance: f64,
}

/// A room with another label is no miss, as it is another room altogether.
pub fn of_item(pattern: &Pattern, reading: Reading<'_>, at: usize) -> Option<Miss> {
    let (plan, item) = (reading.plan, reading.items[at]);
    let names = reading.program.names(pattern.label.as_deref());
    plan.rooms
        .as_ref()
        .is_none_or(|rooms| pattern.speaks_of(&rooms.list[item], names))
        .then_some(())?;
    let missed = |&test: &Test| {
        let value = plan.value(item, test.field()).filter(|&value| !test.accepts(value))?;
        Some((value, distance(test, value)))
    };
    let (values, distances): (Vec<Value>, Vec<f64>) =
        pattern.tests().iter().filter_map(missed).unzip();
    Some(Miss { at, values, distance: distances.iter().sum() })
}

fn distance(test: Test, value: Value) -> f64 {
    let (Test::Within(_, bounds), Value::Length(_, length)) = (test, value) else { return 1.0 };
    let nearest = match bounds {
        Bounds::Exactly(bound) | Bounds::AtLeast(bound) | Bounds::AtMost(bound) => bound,
        Bounds::Between(low, high) => length.clamp(low, high),
    };
    (nearest.to_f64() - length.to_f64()).abs() / nearest.max(length).to_f64()
}

pub fn nearest(pattern: &Pattern, reading: Reading<'_>) -> Option<Miss> {
    let misses = (0..reading.items.len()).filter_map(|at| of_item(pattern, reading, at));
    closest(misses.map(|miss| vec![miss]))?.pop()
}

/// For a row of single items, returns a miss for each where the row fits best, in the order of the parts.
pub fn nearest_row(row: &Block, reading: Reading<'_>) -> Option<Vec<Miss>> {
    let patterns =
        row.parts.iter().filter(|part| part.edge().is_none()).map(|part| match &part.form {
            Form::Item(pattern) => Some(pattern),
            _ => None,
        });
    let (patterns, items) = (patterns.collect::<Option<Vec<&Pattern>>>()?, reading.items.len());
    let last = items.checked_sub(patterns.len())?;
    let has = |edge: Edge| row.parts.iter().any(|part| part.edge() == Some(edge));
    let starts = (0..=last).filter(|&start| {
        (start == 0 || !has(Edge::Beginning)) && (start == last || !has(Edge::End))
    });
    let directions = [reading.backwards, !reading.backwards]
        .into_iter()
        .take(if row.form == Form::Symmetric { 2 } else { 1 });
    let placed = |(start, backwards): (usize, bool)| {
        let at = |place: usize| if backwards { items - 1 - place } else { place };
        patterns
            .iter()
            .zip(start..)
            .map(|(pattern, place)| of_item(pattern, reading, at(place)))
            .collect()
    };
    closest(
        directions
            .flat_map(|backwards| starts.clone().map(move |start| (start, backwards)))
            .filter_map(placed),
    )
}

/// The fewest wrong values come first, and then the smallest differences.
fn closest(tries: impl Iterator<Item = Vec<Miss>>) -> Option<Vec<Miss>> {
    let wrong = |misses: &[Miss]| misses.iter().map(|miss| miss.values.len()).sum::<usize>();
    let distance = |misses: &[Miss]| misses.iter().map(|miss| miss.distance).sum::<f64>();
    tries.min_by(|a, b| wrong(a).cmp(&wrong(b)).then(distance(a).total_cmp(&distance(b))))
}
