//! Counting with nothing but and, or and not.

use super::boolean::Boolean;
use crate::plan::MAX_TRAYS;

/// The smallest automaton that tells which counts from 0 to [`MAX_TRAYS`] a condition accepts.
///
/// `x >= 2` needs three states and `x mod 2 = 0` two, however long the plan.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Counter {
    accepting: Vec<bool>,
    /// The state that follows the last one.
    repeat_from: usize,
}

impl Counter {
    pub fn new(accepts: impl Fn(u32) -> bool) -> Self {
        let table: Vec<bool> = (0..=MAX_TRAYS as u32).map(accepts).collect();
        let repeats = |states: usize, from: usize| {
            table[states..].iter().zip(&table[from..]).all(|(a, b)| a == b)
        };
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

    /// Whether the count is accepted: with no items, and then after each of `marks`.
    pub fn follow<B: Boolean>(&self, marks: &[B]) -> impl Iterator<Item = B> {
        // `state[k]` is true where the automaton is in state `k`. Later ones are not reached yet.
        let mut state = vec![B::constant(true)];
        let steps = marks.iter().map(move |mark| {
            let unmarked = mark.not();
            let mut arriving = B::never();
            for here in &mut state {
                let leaving = here.and(mark);
                *here = here.and(&unmarked).or(&arriving);
                arriving = leaving;
            }
            if state.len() < self.accepting.len() {
                state.push(arriving);
            } else {
                state[self.repeat_from].include(&arriving);
            }
            B::any(
                state
                    .iter()
                    .zip(&self.accepting)
                    .filter(|(_, accepts)| **accepts)
                    .map(|(here, _)| here.clone()),
            )
        });
        std::iter::once(B::constant(self.accepts_zero())).chain(steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
            let counter = Counter::new(accepts);
            assert!(counter.accepting.len() == states, "{counter:?}");
            let followed: Vec<bool> = counter.follow(&[true; MAX_TRAYS]).collect();
            assert_eq!(followed, (0..=MAX_TRAYS as u32).map(accepts).collect::<Vec<_>>());
        }
    }
}
