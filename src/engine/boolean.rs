//! This module defines the algebra that the meaning is written over.

/// A Boolean is a truth value for each of some plans: one plan, a batch, or all that there are.
pub trait Boolean: Clone {
    fn constant(value: bool) -> Self;
    fn and(&self, other: &Self) -> Self;
    fn or(&self, other: &Self) -> Self;
    fn not(&self) -> Self;

    /// Whether it is false for every plan. Only ever used to skip work.
    fn is_never(&self) -> bool;

    fn never() -> Self {
        Self::constant(false)
    }

    /// Returns `then` where this is true, and `otherwise` elsewhere.
    fn choose(&self, then: &Self, otherwise: &Self) -> Self {
        self.and(then).or(&self.not().and(otherwise))
    }

    /// Returns the digit of a sum of three, and its carry.
    fn add(digits: [&Self; 3]) -> (Self, Self) {
        add_with_and(digits)
    }

    /// Becomes true wherever `other` is.
    fn include(&mut self, other: &Self) {
        *self = self.or(other);
    }

    fn any(bits: impl IntoIterator<Item = Self>) -> Self {
        bits.into_iter().fold(Self::never(), |some, bit| some.or(&bit))
    }

    fn all(bits: impl IntoIterator<Item = Self>) -> Self {
        bits.into_iter().fold(Self::constant(true), |each, bit| each.and(&bit))
    }
}

impl Boolean for bool {
    fn constant(value: bool) -> Self {
        value
    }

    fn and(&self, other: &Self) -> Self {
        self & other
    }

    fn or(&self, other: &Self) -> Self {
        self | other
    }

    fn not(&self) -> Self {
        !self
    }

    fn is_never(&self) -> bool {
        !self
    }
}

/// Adds three digits with nothing but and, or and not.
pub fn add_with_and<B: Boolean>([a, b, c]: [&B; 3]) -> (B, B) {
    let add_two = |a: &B, b: &B| {
        let both = a.and(b);
        (a.or(b).and(&both.not()), both)
    };
    let (half, both) = add_two(a, b);
    let (digit, carried) = add_two(&half, c);
    (digit, both.or(&carried))
}
