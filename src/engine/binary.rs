//! This module does arithmetic on digits that are truth values.

use super::boolean::Boolean;

/// A binary is a whole number whose digits are truth values, the least significant first.
#[derive(Clone)]
pub struct Binary<B> {
    pub digits: Vec<B>,
    /// It is never larger, and so needs no more digits than this does.
    most: u128,
}

impl<B: Boolean> Binary<B> {
    fn new(most: u128, digit: impl FnMut(usize) -> B) -> Self {
        Self {
            digits: (0..(u128::BITS - most.leading_zeros()) as usize).map(digit).collect(),
            most,
        }
    }

    pub fn constant(value: u128) -> Self {
        Self::new(value, |place| B::constant(value >> place & 1 == 1))
    }

    /// Picks the value at the position that `rank` spells. A position past the last gives the last.
    pub fn look_up(values: &[u128], rank: &[B]) -> Self {
        fn digit<B: Boolean>(values: &[u128], rank: &[B], place: usize) -> B {
            let is_set = |value: &u128| value >> place & 1 == 1;
            let first = values.first().is_some_and(is_set);
            let Some((top, rest)) = rank.split_last() else { return B::constant(first) };
            if values.iter().all(|value| is_set(value) == first) {
                return B::constant(first);
            }
            let half = 1 << rest.len();
            let low = digit(&values[..half.min(values.len())], rest, place);
            top.choose(&digit(&values[half.min(values.len() - 1)..], rest, place), &low)
        }
        Self::new(values.iter().copied().max().unwrap_or(0), |place| digit(values, rank, place))
    }

    pub fn digit(&self, place: usize) -> B {
        self.digits.get(place).cloned().unwrap_or_else(B::never)
    }

    /// Returns this number where `is_counted` is true, and 0 elsewhere.
    pub fn only_if(&self, is_counted: &B) -> Self {
        let most = if is_counted.is_never() { 0 } else { self.most };
        Self::new(most, |place| self.digits[place].and(is_counted))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let mut carry = B::never();
        Self::new(self.most + other.most, |place| {
            let digit;
            (digit, carry) = B::add([&self.digit(place), &other.digit(place), &carry]);
            digit
        })
    }

    pub fn times(&self, other: &Self) -> Self {
        let product =
            other.digits.iter().enumerate().fold(Self::constant(0), |sum, (shift, digit)| {
                let shifted = |place: usize| {
                    place.checked_sub(shift).map_or_else(B::never, |at| self.digit(at))
                };
                sum.plus(&Self::new(self.most << shift, shifted).only_if(digit))
            });
        Self::new(self.most * other.most, |place| product.digit(place))
    }

    /// Compares from the least significant digit up, so that each overrules those before it.
    pub fn at_least(&self, other: &Self) -> B {
        (0..self.digits.len().max(other.digits.len())).fold(B::constant(true), |so_far, place| {
            let (own, lacks) = (self.digit(place), other.digit(place).not());
            own.and(&lacks).or(&so_far.and(&own.or(&lacks)))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(binary: &Binary<bool>) -> u128 {
        binary.digits.iter().rev().fold(0, |value, &digit| value << 1 | u128::from(digit))
    }

    #[test]
    fn it_agrees_with_integers() {
        let values = [0, 3, 4, 7, 9, 100];
        let picked =
            |rank: usize| Binary::look_up(&values, &[0, 1, 2].map(|bit| rank >> bit & 1 == 1));
        for (a, b) in (0..8).flat_map(|a| (0..8).map(move |b| (a, b))) {
            let (x, y, a, b) = (picked(a), picked(b), values[a.min(5)], values[b.min(5)]);
            assert_eq!(
                (value(&x.plus(&y)), value(&x.times(&y)), x.at_least(&y)),
                (a + b, a * b, a >= b)
            );
        }
    }
}
