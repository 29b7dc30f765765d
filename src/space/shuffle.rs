//! This module makes random orders that can be read at any place, without being stored.
//!
//! Libraries must be the same on every machine and in every version, so the arithmetic is fixed here.

const ROUNDS: u64 = 4;
/// With fewer bits than this, a few rounds would not reach the orders evenly.
const FEWEST_BITS: u32 = 10;

/// A shuffle gives the numbers below `size`, each once: a Feistel network, repeated until it lands
/// among them.
pub struct Shuffle {
    size: u128,
    low_bits: u32,
    masks: [u64; 2],
    keys: [[u64; 2]; ROUNDS as usize],
}

/// The number at one place in the SplitMix64 stream of a key.
pub fn random(key: u64, place: u64) -> u64 {
    let mut bits = key.wrapping_add(place.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}

impl Shuffle {
    pub fn new(size: u128, key: u64) -> Self {
        let bits = (u128::BITS - size.leading_zeros()).max(FEWEST_BITS);
        let low_bits = bits / 2;
        Self {
            size,
            low_bits,
            masks: [low_bits, bits - low_bits].map(|bits| u64::MAX >> (u64::BITS - bits)),
            keys: std::array::from_fn(|round| {
                [0, 1].map(|half| random(key, 2 * round as u64 + half))
            }),
        }
    }

    /// `place` is below the size.
    pub fn at(&self, place: u64) -> u128 {
        let (mut low, mut high) =
            (place & self.masks[0], (u128::from(place) >> self.low_bits) as u64);
        loop {
            for [first, second] in self.keys {
                high ^= random(first, low) & self.masks[1];
                low ^= random(second, high) & self.masks[0];
            }
            let number = u128::from(high) << self.low_bits | u128::from(low);
            if number < self.size {
                return number;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_number_comes_once() {
        for size in [1, 2, 3, 1023, 1024, 1025, 70_001] {
            let shuffle = Shuffle::new(size, 5);
            let mut numbers: Vec<u128> = (0..size as u64).map(|place| shuffle.at(place)).collect();
            numbers.sort_unstable();
            assert!(numbers.into_iter().eq(0..size), "{size}");
        }
    }

    #[test]
    fn the_stream_is_splitmix64() {
        assert_eq!(
            [0, 1].map(|place| random(0, place)),
            [0xE220_A839_7B1D_CDAF, 0x6E78_9E6A_A1B9_65F4]
        );
    }
}
