//! This module works out the length and floor area of every plan of a library.

use std::ops::Range;

use rayon::prelude::*;

use super::lanes::WORD_BITS;
use super::{Choice, Code, Feature, Group, Item, Lanes, Library, Measure, Plan, PlanSet, Slot};

/// This holds a figure for each slot. Slots without a plan have NaN, which lies in no range.
#[derive(Debug)]
pub struct Figures(Vec<f32>);

/// These are the length and the floor area of each plan.
#[derive(Debug)]
pub struct Sizes {
    pub extents: Figures,
    pub areas: Figures,
}

impl Sizes {
    pub fn of(library: &Library) -> Self {
        if library.schema().item != Item::Tray {
            let figures = |figure: fn(&Plan) -> f32| {
                let mut all = vec![f32::NAN; library.nothing().0.len() * Lanes::WIDTH];
                library
                    .slots()
                    .iter()
                    .enumerate()
                    .for_each(|(plan, slot)| all[slot.index()] = figure(&library.plan(plan)));
                Figures(all)
            };
            return Self {
                extents: figures(|plan| plan.extent().to_f32()),
                areas: figures(Plan::area),
            };
        }
        let words = library.groups.par_iter().flat_map(|group| {
            (0..group.batches.len() * Lanes::WORDS)
                .into_par_iter()
                .map(move |word| measure(&library.code, group, word))
        });
        let (extents, areas): (Vec<[f32; WORD_BITS]>, Vec<[f32; WORD_BITS]>) = words.unzip();
        Self { extents: Figures(extents.into_flattened()), areas: Figures(areas.into_flattened()) }
    }
}

impl Figures {
    pub fn of(&self, slot: Slot) -> f32 {
        self.0[slot.index()]
    }

    /// The least and the greatest, if there are any plans.
    pub fn extremes(&self) -> Option<(f32, f32)> {
        let (low, high) =
            self.0.iter().fold((f32::INFINITY, f32::NEG_INFINITY), |(low, high), &figure| {
                (low.min(figure), high.max(figure))
            });
        (low <= high).then_some((low, high))
    }

    pub fn within(&self, range: &Range<f32>) -> PlanSet {
        self.sorted_into(1, |figure| range.contains(&figure).then_some(0)).remove(0)
    }

    /// A set for each bin that `bin_of` can name.
    pub fn sorted_into(&self, bins: usize, bin_of: impl Fn(f32) -> Option<usize>) -> Vec<PlanSet> {
        let mut sets = vec![PlanSet(vec![Lanes::NONE; self.0.len() / Lanes::WIDTH]); bins];
        for (slot, &figure) in self.0.iter().enumerate().filter(|(_, figure)| !figure.is_nan()) {
            if let Some(bin) = bin_of(figure) {
                sets[bin].0[slot / Lanes::WIDTH].set(slot % Lanes::WIDTH);
            }
        }
        sets
    }
}

/// The extents and areas of the 64 plans that share one word of each plane.
fn measure(code: &Code, group: &Group, word: usize) -> ([f32; WORD_BITS], [f32; WORD_BITS]) {
    let (batch, word) = (word / Lanes::WORDS, word % Lanes::WORDS);
    let (mut extents, mut areas) = ([0.0; WORD_BITS], [0.0; WORD_BITS]);
    for tray in 0..group.trays {
        let bits = |bit: usize| group.plane(tray * code.bits() + bit)[batch].0[word];
        let lengths = |measure: Measure| {
            let (scale, mut ranks) = (code.scale(measure), [0; WORD_BITS]);
            for plane in scale.bits.clone().rev().map(bits) {
                ranks
                    .iter_mut()
                    .enumerate()
                    .for_each(|(lane, rank)| *rank = *rank << 1 | (plane >> lane & 1) as usize);
            }
            ranks.map(|rank| scale.ascending[rank].to_f64())
        };
        let mut depths = [0.0; WORD_BITS];
        for (fill, depth) in Feature::ZONES {
            let empty =
                if fill.choices()[1] == Choice::EMPTY { bits(code.bits_of(fill).start) } else { 0 };
            depths.iter_mut().zip(lengths(depth)).enumerate().for_each(|(lane, (sum, depth))| {
                *sum += if empty >> lane & 1 == 1 { 0.0 } else { depth }
            });
        }
        for (lane, width) in lengths(Measure::WIDTH).into_iter().enumerate() {
            extents[lane] += width;
            areas[lane] += width * depths[lane];
        }
    }
    let plans = group.plans.saturating_sub(batch * Lanes::WIDTH + word * WORD_BITS);
    let rounded = |sums: [f64; WORD_BITS]| {
        std::array::from_fn(|lane| if lane < plans { sums[lane] as f32 } else { f32::NAN })
    };
    (rounded(extents), rounded(areas))
}
