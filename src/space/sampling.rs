//! This module says how many plans to generate, and which.

/// A sampling is a number of plans and a seed. The same sampling of the same space always gives the
/// same library.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sampling {
    pub count: usize,
    pub seed: u64,
}

impl Sampling {
    pub const MOST: usize = 20_000_000;
}

impl Default for Sampling {
    fn default() -> Self {
        Self { count: 1_000_000, seed: 1 }
    }
}
