//! The algebra of a batch: one bit for each plan.

use std::array;

use super::boolean::Boolean;

const WORDS: usize = 8;
const WORD_BITS: usize = u64::BITS as usize;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Lanes([u64; WORDS]);

impl Lanes {
    /// How many plans make a batch.
    pub const WIDTH: usize = WORDS * WORD_BITS;

    pub fn get(&self, lane: usize) -> bool {
        self.0[lane / WORD_BITS] >> (lane % WORD_BITS) & 1 == 1
    }

    pub fn set(&mut self, lane: usize) {
        self.0[lane / WORD_BITS] |= 1 << (lane % WORD_BITS);
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl Boolean for Lanes {
    fn constant(value: bool) -> Self {
        Self([if value { u64::MAX } else { 0 }; WORDS])
    }

    fn and(&self, other: &Self) -> Self {
        Self(array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn or(&self, other: &Self) -> Self {
        Self(array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn not(&self) -> Self {
        Self(self.0.map(|word| !word))
    }

    fn is_never(&self) -> bool {
        self.0.iter().fold(0, |some, word| some | word) == 0
    }
}
