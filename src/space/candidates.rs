//! Rows of one length, in uniformly random order.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

/// Up to this many rows can all be tried within a few seconds.
const FEW_ROWS: u64 = 1 << 23;

pub struct Candidates {
    random: ChaCha8Rng,
    kinds: u64,
    trays: usize,
    /// Where rows are few enough to deal out one by one. Otherwise each is drawn afresh.
    deck: Option<Deck>,
}

impl Candidates {
    pub fn new(kinds: u64, trays: usize, wanted: usize, seed: u64) -> Self {
        // A stream for each length, so that one length's draws do not shift another's.
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream(trays as u64);
        let rows =
            kinds.checked_pow(trays as u32).filter(|&rows| rows <= FEW_ROWS.max(4 * wanted as u64));
        Self {
            random,
            kinds,
            trays,
            deck: rows.map(|left| Deck { left, moved: FxHashMap::default() }),
        }
    }

    /// Whether rows can come again. If so, they never run out.
    pub fn can_repeat(&self) -> bool {
        self.deck.is_none()
    }

    /// Up to `count` more rows, end to end, with each tray by its number.
    pub fn draw(&mut self, count: usize) -> Vec<u64> {
        let Self { random, kinds, trays, deck } = self;
        let Some(deck) = deck else {
            return (0..count * *trays).map(|_| random.random_range(0..*kinds)).collect();
        };
        let digits = |number: u64| {
            std::iter::successors(Some(number), |rest| Some(rest / *kinds))
                .map(|rest| rest % *kinds)
                .take(*trays)
        };
        std::iter::from_fn(|| deck.deal(random)).take(count).flat_map(digits).collect()
    }
}

/// A Fisher-Yates shuffle of the numbers below `left` that stores only those it has moved.
struct Deck {
    left: u64,
    moved: FxHashMap<u64, u64>,
}

impl Deck {
    fn deal(&mut self, random: &mut ChaCha8Rng) -> Option<u64> {
        self.left = self.left.checked_sub(1)?;
        let place = random.random_range(0..=self.left);
        let last = self.moved.remove(&self.left).unwrap_or(self.left);
        Some(if place == self.left {
            last
        } else {
            self.moved.insert(place, last).unwrap_or(place)
        })
    }
}
