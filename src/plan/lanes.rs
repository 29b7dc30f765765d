//! This module holds one bit for each plan of a batch.

use bytemuck::{Pod, Zeroable};

const WORDS: usize = 32;
pub const WORD_BITS: usize = u64::BITS as usize;

/// Lanes hold a bit for each plan of a batch. They are several vectors wide, so that finding the
/// next operation costs little beside doing it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C, align(64))]
pub struct Lanes(pub [u64; WORDS]);

impl Lanes {
    /// How many plans make a batch.
    pub const WIDTH: usize = WORDS * WORD_BITS;
    pub const WORDS: usize = WORDS;
    pub const NONE: Self = Self([0; WORDS]);

    /// The first `count` lanes, or all of them.
    pub fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| match count.saturating_sub(word * WORD_BITS) {
            WORD_BITS.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    pub fn get(&self, lane: usize) -> bool {
        self.0[lane / WORD_BITS] >> (lane % WORD_BITS) & 1 == 1
    }

    pub fn first_set(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(word * WORD_BITS + self.0[word].trailing_zeros() as usize)
    }

    pub fn set(&mut self, lane: usize) {
        self.0[lane / WORD_BITS] |= 1 << (lane % WORD_BITS);
    }

    // These two are always inlined, to be compiled for their caller's processor.

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = Self::NONE;
        for word in 0..WORDS {
            result.0[word] = combine(self.0[word], other.0[word]);
        }
        result
    }

    #[inline(always)]
    pub fn zip_two(&self, [b, c]: [&Self; 2], combine: impl Fn(u64, u64, u64) -> u64) -> Self {
        let mut result = Self::NONE;
        for word in 0..WORDS {
            result.0[word] = combine(self.0[word], b.0[word], c.0[word]);
        }
        result
    }
}
