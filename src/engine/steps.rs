//! This module states what a distance by doors or by walls means, for any Boolean algebra.

use super::boolean::Boolean;
use crate::rule::{Condition, Quantifier};

/// For each room of a row, these are the rooms that may be one step away, each with whether it is.
pub type Links<B> = Vec<Vec<(usize, B)>>;

/// A walk goes from room to room, in search of the targets.
pub struct Walk<'a, B> {
    pub links: &'a Links<B>,
    pub passable: &'a [B],
    pub targets: &'a [B],
    pub to: Quantifier,
    pub condition: &'a Condition,
}

impl<B: Boolean> Walk<'_, B> {
    /// Returns whether the fewest steps from a room to some target, or to every one, meet the condition.
    /// The answer counts only where `is_source`.
    pub fn is_good(&self, source: usize, is_source: &B) -> B {
        let rooms = self.targets.len();
        let (mut reached, mut meets) = (vec![B::never(); rooms], vec![B::never(); rooms]);
        // These are the rooms that are first reached after so many steps.
        let mut front = vec![(source, is_source.clone())];
        reached[source] = is_source.clone();
        for steps in 0_u32.. {
            if front.is_empty() {
                break;
            } else if self.condition.accepts(steps.into()) {
                front.iter().for_each(|(room, is_here)| meets[*room].include(is_here));
            }
            for (room, is_here) in std::mem::take(&mut front) {
                let goes_on = if steps == 0 { is_here } else { is_here.and(&self.passable[room]) };
                for (next, is_linked) in self.links[room].iter().filter(|_| !goes_on.is_never()) {
                    let arrives = goes_on.and(is_linked).and(&reached[*next].not());
                    if !arrives.is_never() {
                        reached[*next].include(&arrives);
                        match front.iter_mut().find(|(other, _)| other == next) {
                            Some((_, is_there)) => is_there.include(&arrives),
                            None => front.push((*next, arrives)),
                        }
                    }
                }
            }
        }
        let pairs = self.targets.iter().zip(&meets);
        match self.to {
            Quantifier::Some => B::any(pairs.map(|(is_target, meets)| is_target.and(meets))),
            Quantifier::Every => B::all(pairs.map(|(is_target, meets)| is_target.not().or(meets))),
        }
    }
}
