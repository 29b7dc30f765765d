//! This module has sets of runs in a row.

use std::ops::{Range, RangeInclusive};

use super::boolean::Boolean;

/// This holds a truth value for each run of a row, where a run is a range of items.
///
/// Only the lengths that can occur are stored. So a block that is one tray long, or of any
/// fixed length, costs a value for each tray where the general case costs one for each pair.
#[derive(Debug, Clone)]
pub struct Runs<B> {
    items: usize,
    lengths: Range<usize>,
    /// For each length, a value for each start, with `items + 1` starts to a length.
    bits: Vec<B>,
}

impl<B: Boolean> Runs<B> {
    /// No runs yet, with room for those of the given lengths.
    fn none(items: usize, lengths: Range<usize>) -> Self {
        let lengths = lengths.start..lengths.end.min(items + 1).max(lengths.start);
        Self { items, bits: vec![B::never(); lengths.len() * (items + 1)], lengths }
    }

    fn from_fn(
        items: usize,
        lengths: Range<usize>,
        mut matches: impl FnMut(Range<usize>) -> B,
    ) -> Self {
        let mut runs = Self::none(items, lengths);
        for run in runs.candidates() {
            *runs.at(run.clone()) = matches(run.clone());
        }
        runs
    }

    /// Runs of one item.
    pub fn singles(items: usize, matches: impl Fn(usize) -> B) -> Self {
        Self::from_fn(items, 1..2, |run| matches(run.start))
    }

    /// The one empty run at a boundary.
    pub fn boundary(items: usize, at: usize) -> Self {
        Self::from_fn(items, 0..1, |run| B::constant(run.start == at))
    }

    /// Runs of every length. `from(start)` yields a value for each end, from `start` on.
    pub fn growing<I: Iterator<Item = B>>(items: usize, from: impl Fn(usize) -> I) -> Self {
        let mut runs = Self::none(items, 0..items + 1);
        for start in 0..=items {
            for (end, bit) in (start..).zip(from(start)) {
                *runs.at(start..end) = bit;
            }
        }
        runs
    }

    fn starts(&self, length: usize) -> RangeInclusive<usize> {
        0..=self.items - length
    }

    fn candidates(&self) -> impl Iterator<Item = Range<usize>> + use<B> {
        let items = self.items;
        self.lengths
            .clone()
            .flat_map(move |length| (0..=items - length).map(move |start| start..start + length))
    }

    fn slot(&self, run: Range<usize>) -> usize {
        (run.len() - self.lengths.start) * (self.items + 1) + run.start
    }

    fn at(&mut self, run: Range<usize>) -> &mut B {
        let slot = self.slot(run);
        &mut self.bits[slot]
    }

    pub fn get(&self, run: Range<usize>) -> B {
        if self.lengths.contains(&run.len()) {
            self.bits[self.slot(run)].clone()
        } else {
            B::never()
        }
    }

    /// Returns whether a run may have more than one item.
    pub fn has_long_ones(&self) -> bool {
        self.lengths.end > 2
    }

    /// The runs that are matched in some plan.
    pub fn iter(&self) -> impl Iterator<Item = (Range<usize>, &B)> {
        self.candidates()
            .map(|run| (run.clone(), &self.bits[self.slot(run)]))
            .filter(|(_, bit)| !bit.is_never())
    }

    pub fn nonempty(&self) -> impl Iterator<Item = (Range<usize>, &B)> {
        self.iter().filter(|(run, _)| !run.is_empty())
    }

    /// The runs that are not empty and pass `keep`.
    pub fn filter_nonempty(&self, keep: impl Fn(Range<usize>) -> B) -> Self {
        let mut kept = Self::none(self.items, self.lengths.start.max(1)..self.lengths.end);
        for (run, bit) in self.nonempty() {
            *kept.at(run.clone()) = bit.and(&keep(run.clone()));
        }
        kept
    }

    pub fn union(&self, other: &Self) -> Self {
        let lengths =
            self.lengths.start.min(other.lengths.start)..self.lengths.end.max(other.lengths.end);
        Self::from_fn(self.items, lengths, |run| self.get(run.clone()).or(&other.get(run)))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let lengths =
            self.lengths.start.max(other.lengths.start)..self.lengths.end.min(other.lengths.end);
        Self::from_fn(self.items, lengths, |run| self.get(run.clone()).and(&other.get(run)))
    }

    /// Each of these runs, directly followed by one of `next`.
    pub fn then(&self, next: &Self) -> Self {
        let shortest = (self.lengths.start + next.lengths.start).min(self.items + 1);
        let mut joined = Self::none(
            self.items,
            shortest..(self.lengths.end + next.lengths.end).saturating_sub(1),
        );
        for (first, bit) in self.iter() {
            for length in
                next.lengths.clone().take_while(|&length| next.starts(length).contains(&first.end))
            {
                let end = first.end + length;
                joined.at(first.start..end).include(&bit.and(&next.get(first.end..end)));
            }
        }
        joined
    }

    /// For each item, whether some run covers it.
    pub fn marks(&self) -> Vec<B> {
        let mut marks = vec![B::never(); self.items];
        for start in 0..self.items {
            let mut reaches = B::never();
            for length in (1..self.lengths.end.min(self.items - start + 1)).rev() {
                reaches.include(&self.get(start..start + length));
                marks[start + length - 1].include(&reaches);
            }
        }
        marks
    }
}
