//! This module measures how far one row of trays is from another, and matches their trays up.

use std::ops::Add;

use super::{Length, Tray};

/// A difference counts the trays that are changed, added or removed, and then how much they change.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Difference {
    pub trays: u32,
    pub points: u32,
}

/// A step takes one tray of the old row, one of the new, or one of each, by their positions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Same(usize, usize),
    Changed(usize, usize),
    Removed(usize),
    Added(usize),
}

impl Difference {
    pub const OTHER_CHOICE: u32 = 4;
    /// A tray more or less is noticed about as much as three other choices.
    pub const REMOVED: Self = Self { trays: 1, points: 11 };
    pub const ADDED: Self = Self { trays: 1, points: 13 };

    /// Returns the points for a length that changes, which grow with the change.
    pub fn of_lengths(a: Length, b: Length) -> u32 {
        let (a, b) = (a.thousandths(), b.thousandths());
        if a == b { 0 } else { 1 + (5 * a.abs_diff(b) / a.max(b)) as u32 }
    }

    fn of_trays(a: &Tray, b: &Tray) -> Self {
        let choices =
            a.ranks.iter().zip(&b.ranks).map(|(a, b)| u32::from(a != b) * Self::OTHER_CHOICE);
        let points = choices
            .chain(a.lengths.iter().zip(&b.lengths).map(|(a, b)| Self::of_lengths(*a, *b)))
            .sum();
        Self { trays: u32::from(points > 0), points }
    }

    /// Returns the difference with the fewest trays.
    pub fn between(old: &[Tray], new: &[Tray]) -> Self {
        table(old, new, |difference| difference)[0]
    }

    /// Returns the fewest points between two rows, read from either end. Small changes to many trays
    /// leave a house more alike than large changes to a few.
    pub fn in_looks(old: &[Tray], new: &[Tray]) -> u32 {
        let reversed = Vec::from_iter(new.iter().rev().cloned());
        let points =
            |new: &[Tray]| table(old, new, |difference| Self { trays: 0, ..difference })[0].points;
        points(new).min(points(&reversed))
    }
}

impl Add for Difference {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { trays: self.trays + other.trays, points: self.points + other.points }
    }
}

/// Returns the steps that turn one row into another with the least [`Difference`].
pub fn steps(old: &[Tray], new: &[Tray]) -> Vec<Step> {
    let table = table(old, new, |difference| difference);
    let (rest, mut steps) = (|i: usize, j: usize| table[i * (new.len() + 1) + j], Vec::new());
    let (mut i, mut j) = (0, 0);
    while i < old.len() || j < new.len() {
        let own = old.get(i).zip(new.get(j)).map(|(a, b)| Difference::of_trays(a, b));
        let (step, next) = match own.filter(|&own| own + rest(i + 1, j + 1) == rest(i, j)) {
            Some(own) if own.trays == 0 => (Step::Same(i, j), (i + 1, j + 1)),
            Some(_) => (Step::Changed(i, j), (i + 1, j + 1)),
            None if i < old.len() && Difference::REMOVED + rest(i + 1, j) == rest(i, j) => {
                (Step::Removed(i), (i + 1, j))
            }
            None => (Step::Added(j), (i, j + 1)),
        };
        steps.push(step);
        (i, j) = next;
    }
    steps
}

/// Returns, row by row, the least cost from each place in `old` and each place in `new` to their ends.
fn table(old: &[Tray], new: &[Tray], cost: impl Fn(Difference) -> Difference) -> Vec<Difference> {
    let width = new.len() + 1;
    let mut table = vec![Difference::default(); (old.len() + 1) * width];
    for cell in (0..table.len() - 1).rev() {
        let (a, b) = (old.get(cell / width), new.get(cell % width));
        let ways = [
            a.zip(b).map(|(a, b)| cost(Difference::of_trays(a, b)) + table[cell + width + 1]),
            a.map(|_| cost(Difference::REMOVED) + table[cell + width]),
            b.map(|_| cost(Difference::ADDED) + table[cell + 1]),
        ];
        table[cell] = ways.into_iter().flatten().min().unwrap_or_default();
    }
    table
}
