//! This module holds a library, and what is worked out about it once and then kept.

use std::ops::Range;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rayon::slice::ParallelSliceMut;

use super::names::{RoomName, room_names};
use crate::base::ALWAYS;
use crate::engine::{Program, Scores};
use crate::plan::{Figures, Library, PlanSet, Sizes};
use crate::rule::RuleFile;

/// About how many bins the floor areas are sorted into.
const AREA_BINS: f32 = 14.0;

/// This is an order in which plans can be listed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    #[default]
    AsListed,
    Smallest,
    Largest,
    Shortest,
    Longest,
    HighestScore,
    Shuffled(u64),
}

/// This is a library, with the figures that have been worked out about it.
pub struct Plans {
    pub library: Library,
    /// Whether these are only the first plans of a larger library.
    pub is_start: bool,
    /// These are the names that its rooms have, the commonest first.
    pub names: Vec<RoomName>,
    sizes: OnceLock<Sizes>,
    area_bins: OnceLock<Vec<(Range<f32>, PlanSet)>>,
    last_areas: Last<Range<f32>, PlanSet>,
    /// An order by score goes with the preferences that gave it.
    last_order: Last<(Order, Option<RuleFile>), Vec<u32>>,
}

impl Plans {
    pub fn new(library: Library) -> Self {
        // Every listing needs these, and the window's thread must not be the one to find them.
        library.slots();
        let (sizes, area_bins) = Default::default();
        Self {
            names: room_names(&library),
            library,
            is_start: false,
            sizes,
            area_bins,
            last_areas: Last(Mutex::default()),
            last_order: Last(Mutex::default()),
        }
    }

    fn sizes(&self) -> &Sizes {
        self.sizes.get_or_init(|| Sizes::of(&self.library))
    }

    pub(super) fn with_area(&self, areas: &Range<f32>) -> Arc<PlanSet> {
        self.last_areas.get(areas.clone(), || self.sizes().areas.within(areas))
    }

    /// Bins of one round width, which together hold every plan.
    pub(super) fn by_area(&self) -> &[(Range<f32>, PlanSet)] {
        self.area_bins.get_or_init(|| {
            let areas = &self.sizes().areas;
            let Some((low, high)) = areas.extremes() else { return Vec::new() };
            // Narrower bins than this could not be told apart in an `f32`.
            let rough = ((high - low) / AREA_BINS).max(high / 1e4).max(1.0);
            let power = 10_f32.powi(rough.log10().floor() as i32);
            let step = [1.0, 2.0, 5.0]
                .map(|it| it * power)
                .into_iter()
                .find(|&step| step >= rough)
                .unwrap_or(10.0 * power);
            let number = |area: f32| (f64::from(area) / f64::from(step)) as usize;
            let sets = areas.sorted_into(number(high) - number(low) + 1, |area| {
                Some(number(area) - number(low))
            });
            (number(low)..)
                .map(|bin| bin as f32 * step..(bin + 1) as f32 * step)
                .zip(sets)
                .collect()
        })
    }

    /// Every plan's position, unless the order is the library's own. Equal plans keep that order.
    pub(super) fn in_order(&self, order: Order, file: &RuleFile) -> Option<Arc<Vec<u32>>> {
        let preferences = (order == Order::HighestScore)
            .then(|| file.excerpt(file.preferences().map(|(position, _)| position), &file.uses()));
        let sorted = |figures: &Figures, is_falling: bool| {
            // The bits of a float that is not below 0 rise as it does.
            let key = |(plan, &slot): (usize, _)| {
                u64::from(figures.of(slot).to_bits() ^ if is_falling { u32::MAX } else { 0 }) << 32
                    | plan as u64
            };
            let mut keys: Vec<u64> = self.library.slots().iter().enumerate().map(key).collect();
            keys.par_sort_unstable();
            keys.into_iter().map(|key| key as u32).collect()
        };
        let arranged = || match order {
            Order::Smallest | Order::Largest => {
                sorted(&self.sizes().areas, order == Order::Largest)
            }
            Order::Shortest | Order::Longest => {
                sorted(&self.sizes().extents, order == Order::Longest)
            }
            Order::AsListed => Vec::new(),
            Order::HighestScore => {
                let (library, plans) = (&self.library, 0..self.library.len());
                // Rules that are too intricate to score have been refused when they were counted.
                match Scores::new(file, &Program::new(file), library, ALWAYS) {
                    Ok(scores) => scores.ranked(library, plans),
                    Err(_) => plans.map(|plan| plan as u32).collect(),
                }
            }
            Order::Shuffled(seed) => {
                let mut plans: Vec<u32> = (0..self.library.len() as u32).collect();
                plans.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
                plans
            }
        };
        (order != Order::AsListed).then(|| self.last_order.get((order, preferences), arranged))
    }
}

/// This is the value for the key that was last asked for.
struct Last<K, V>(Mutex<Option<(K, Arc<V>)>>);

impl<K: PartialEq, V> Last<K, V> {
    fn get(&self, key: K, value: impl FnOnce() -> V) -> Arc<V> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(known, _)| *known != key);
        last.get_or_insert_with(|| (key, Arc::new(value()))).1.clone()
    }
}
