//! This module counts with nothing but and, or and not.

use super::binary::Binary;
use super::boolean::Boolean;

/// With more states than this, one count is cheaper to keep in binary digits.
const MOST_PLAIN_STATES: usize = 8;

/// A counter is the smallest automaton that tells which counts, up to the longest plan, a condition
/// accepts.
///
/// `x >= 2` needs three states and `x mod 2 = 0` two, however long the plan.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Counter {
    accepting: Vec<bool>,
    /// The state that follows the last one.
    repeat_from: usize,
}

impl Counter {
    pub fn new(longest: usize, accepts: impl Fn(u32) -> bool) -> Self {
        let table: Vec<bool> = (0..=longest as u32).map(accepts).collect();
        let repeats = |states: usize, from: usize| table[from..].starts_with(&table[states..]);
        let (states, repeat_from) = (1..table.len())
            .find_map(|states| {
                (0..states).find(|&from| repeats(states, from)).map(|from| (states, from))
            })
            .unwrap_or((table.len(), 0));
        Self { accepting: table[..states].to_vec(), repeat_from }
    }

    pub fn accepts_zero(&self) -> bool {
        self.accepting[0]
    }

    fn accepts(&self, count: usize) -> bool {
        let (states, from) = (self.accepting.len(), self.repeat_from);
        self.accepting[if count < states { count } else { from + (count - from) % (states - from) }]
    }

    /// Whether the count is accepted: with no items, and then after each of `marks`.
    pub fn follow<B: Boolean>(&self, marks: &[B]) -> impl Iterator<Item = B> {
        let starts = (0..).map(|item| B::constant(item == 0));
        std::iter::once(B::constant(self.accepts_zero())).chain(self.sweep(marks.iter(), starts))
    }

    /// Gives the same in fewer steps, where there are many states.
    pub fn follow_in_binary<B: Boolean>(&self, marks: &[B]) -> Vec<B> {
        if self.accepting.len().min(marks.len()) <= MOST_PLAIN_STATES {
            return self.follow(marks).collect();
        }
        let mut accepted = vec![B::constant(self.accepts_zero())];
        let table = Vec::from_iter((0..=marks.len()).map(|count| self.accepts(count).into()));
        let (one, mut count) = (Binary::constant(1), Binary::constant(0));
        for (before, mark) in marks.iter().enumerate() {
            count = count.plus(&one.only_if(mark));
            let possible = &table[..(before + 2).min(1 << count.digits.len())];
            accepted.push(Binary::look_up(possible, &count.digits).digit(0));
        }
        accepted
    }

    /// For each item: whether a run with an accepted count covers it.
    ///
    /// A run can grow from that item alone to the whole row, by at most 1 at a time. So it meets every
    /// count between those two, and the runs need not be looked at.
    pub fn covers<B: Boolean>(&self, marks: &[B]) -> Vec<B> {
        let least = (1..=marks.len()).find(|&count| self.accepts(count));
        let reaches = |least: usize| {
            let at_least = Self {
                accepting: (0..=least).map(|count| count == least).collect(),
                repeat_from: least,
            };
            at_least.follow_in_binary(marks).pop()
        };
        let has_enough = least.and_then(reaches).unwrap_or_else(B::never);
        let covered = |mark: &B| {
            if self.accepts_zero() { has_enough.or(&mark.not()) } else { has_enough.clone() }
        };
        marks.iter().map(covered).collect()
    }

    /// For each boundary: whether the count since some start, at it or before, is accepted.
    pub fn ends<'a, B: Boolean + 'a>(
        &self,
        marks: impl Iterator<Item = &'a B>,
        starts: impl Iterator<Item = B> + Clone,
    ) -> Vec<B> {
        let since_earlier = std::iter::once(B::never()).chain(self.sweep(marks, starts.clone()));
        since_earlier
            .zip(starts)
            .map(|(earlier, here)| if self.accepts_zero() { earlier.or(&here) } else { earlier })
            .collect()
    }

    /// After each of `marks`: whether the count since some earlier start is accepted.
    ///
    /// Counts from all starts go on side by side, so this takes one pass however many there are.
    pub fn sweep<'a, B: Boolean + 'a>(
        &self,
        marks: impl Iterator<Item = &'a B>,
        starts: impl Iterator<Item = B>,
    ) -> impl Iterator<Item = B> {
        // `state[k]` is true where some count is in state `k`. Later ones are not reached yet.
        let mut state = vec![B::never()];
        marks.zip(starts).map(move |(mark, start)| {
            state[0].include(&start);
            state.extend((state.len() < self.accepting.len()).then(B::never));
            let (unmarked, last) = (mark.not(), self.accepting.len() - 1);
            let mut arriving = B::never();
            for (number, here) in state.iter_mut().enumerate() {
                // A last state that leads to itself is never left.
                let stays = if number == last && self.repeat_from == last {
                    here.clone()
                } else {
                    here.and(&unmarked)
                };
                let leaving = here.and(mark);
                *here = stays.or(&std::mem::replace(&mut arriving, leaving));
            }
            if self.repeat_from < last && state.len() > last {
                state[self.repeat_from].include(&arriving);
            }
            B::any(
                state
                    .iter()
                    .zip(&self.accepting)
                    .filter(|(_, accepts)| **accepts)
                    .map(|(here, _)| here.clone()),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::MAX_TRAYS;

    #[test]
    fn a_counter_is_small_and_right_for_every_count() {
        type Accepts = fn(u32) -> bool;
        let cases: [(Accepts, usize); 5] = [
            (|_| true, 1),
            (|x| x >= 2, 3),
            (|x| x % 2 == 0, 2),
            (|x| x > 4 && x % 3 == 1, 8),
            (|x| x == 64, 65),
        ];
        for (accepts, states) in cases {
            let counter = Counter::new(MAX_TRAYS, accepts);
            assert!(counter.accepting.len() == states, "{counter:?}");
            let followed: Vec<bool> = counter.follow(&[true; MAX_TRAYS]).collect();
            assert_eq!(followed, (0..=MAX_TRAYS as u32).map(accepts).collect::<Vec<_>>());
        }
    }
}
