//! This module stores a list of numbers in as few bits as the largest needs.

/// This is a list of numbers below 2⁶³, which all take the same number of bits.
pub struct Packed {
    len: usize,
    bits: usize,
    /// Each word has as many whole numbers as fit, the first in its lowest bits.
    words: Box<[u64]>,
}

impl Packed {
    /// No number may be above `most`.
    pub fn new<T: Copy + Into<u64>>(numbers: &[T], most: u64) -> Self {
        let bits = (u64::BITS - most.leading_zeros()) as usize;
        let word =
            |numbers: &[T]| numbers.iter().rfold(0, |word, &number| word << bits | number.into());
        let words = numbers.chunks(in_a_word(bits, numbers.len())).map(word);
        Self { len: numbers.len(), bits, words: words.collect() }
    }

    /// Gives each number to `apply`, with the item at its position.
    pub fn zip<T>(&self, items: &mut [T], apply: impl Fn(&mut T, u64)) {
        let (bits, mask) = (self.bits, (1 << self.bits) - 1);
        for (items, mut word) in
            items.chunks_mut(in_a_word(bits, self.len)).zip(self.words.iter().copied())
        {
            for item in items {
                apply(item, word & mask);
                word >>= bits;
            }
        }
    }

    pub fn to_vec(&self) -> Vec<u64> {
        let mut numbers = vec![0; self.len];
        self.zip(&mut numbers, |into, number| *into = number);
        numbers
    }
}

/// Numbers of no bits all fit in one word.
fn in_a_word(bits: usize, len: usize) -> usize {
    (u64::BITS as usize).checked_div(bits).unwrap_or(len.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_width_come_back() {
        for bits in 0..64 {
            let most = (1_u64 << bits) - 1;
            let numbers =
                Vec::from_iter((0..67_u64).map(|it| (!it).wrapping_pow(it as u32) & most));
            let packed = Packed::new(&numbers, most);
            assert_eq!(packed.to_vec(), numbers, "{bits} bits");
        }
    }
}
