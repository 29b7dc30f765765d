//! This module finds the places of a few signs in a text, with vector instructions.

use wide::u8x16;

const BLOCK: usize = u64::BITS as usize;

/// Returns a bit for each byte of a block, which says whether it is one of the signs.
#[inline(always)]
pub fn bits<const N: usize>(block: &[u8; BLOCK], signs: [u8; N]) -> u64 {
    let mut found = 0;
    for &bytes in block.as_chunks().0.iter().rev() {
        let mut any = u8x16::splat(0);
        for sign in signs {
            any |= u8x16::from_array(bytes).simd_eq(u8x16::splat(sign));
        }
        found = found << 16 | u64::from(any.to_bitmask());
    }
    found
}

/// This gives each byte of a text that is one of some signs, with its place.
///
/// Unlike a call of `memchr` for each, it looks at a block once, however many signs are in it.
pub struct Signs<'a, const N: usize> {
    text: &'a [u8],
    signs: [u8; N],
    /// This is the start of the block at hand, and then a bit for each of its signs still to come.
    block: usize,
    found: u64,
}

impl<'a, const N: usize> Signs<'a, N> {
    /// No sign may be 0.
    #[inline]
    pub fn new(text: &'a [u8], signs: [u8; N]) -> Self {
        let mut scan = Self { text, signs, block: 0, found: 0 };
        scan.go_to(0);
        scan
    }

    /// Goes on from this place.
    #[inline]
    pub fn go_to(&mut self, at: usize) {
        let (rest, mut padded) = (self.text.get(at..).unwrap_or_default(), [0; BLOCK]);
        let block = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        self.block = at;
        self.found = bits(block, self.signs);
    }
}

impl<const N: usize> Iterator for Signs<'_, N> {
    type Item = (usize, u8);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.found == 0 {
            if self.block + BLOCK >= self.text.len() {
                return None;
            }
            self.go_to(self.block + BLOCK);
        }
        let at = self.block + self.found.trailing_zeros() as usize;
        self.found &= self.found - 1;
        Some((at, self.text[at]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_a_plain_loop_finds() {
        let text = Vec::from_iter((0..200_usize).map(|at| b"a,\xAC\n;\0,,"[at * at / 3 % 8]));
        for text in (0..text.len()).map(|end| &text[..end]) {
            let plain = text.iter().copied().enumerate().filter(|(_, byte)| b",\n".contains(byte));
            assert_eq!(Vec::from_iter(Signs::new(text, *b",\n")), Vec::from_iter(plain));
        }
    }
}
