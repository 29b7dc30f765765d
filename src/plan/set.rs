//! This module holds some of the plans of one library.

use multiversion::multiversion;

use super::Lanes;

/// A slot is a plan's place in every set of its library. Plans of one length have slots side by
/// side.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Slot(pub(super) u32);

/// A set has a bit for each slot of its library.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PlanSet(pub Vec<Lanes>);

impl Slot {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl PlanSet {
    pub fn contains(&self, slot: Slot) -> bool {
        self.0[slot.index() / Lanes::WIDTH].get(slot.index() % Lanes::WIDTH)
    }

    pub fn count(&self) -> usize {
        self.count_shared(self)
    }

    /// How many plans are in both.
    pub fn count_shared(&self, other: &Self) -> usize {
        count_shared(&self.0, &other.0)
    }

    pub fn and(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own & other)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combine(other, |own, other| own & !other)
    }

    fn combine(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(own, other)| own.zip(other, &combine)).collect())
    }
}

#[multiversion(targets("x86_64+avx2+popcnt", "x86_64+popcnt"))]
fn count_shared(a: &[Lanes], b: &[Lanes]) -> usize {
    let mut count = 0;
    for (a, b) in a.iter().zip(b) {
        count += a.zip(b, |a, b| a & b).count();
    }
    count
}
