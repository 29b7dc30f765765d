//! This module writes trays as bits.
//!
//! Each value is written as a rank, in binary: a choice's among its feature's choices, and a
//! length's among the lengths that occur. A range of lengths is thus a range of ranks.

use std::ops::Range;

use super::{Feature, Length, Measure, Schema, Tray};

/// A code says which bits of a tray hold each field. The features come first, and then the measures.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Code {
    blank: Tray,
    features: Vec<Range<usize>>,
    scales: Vec<Scale>,
    bits: usize,
}

/// A scale lists the lengths that occur for one measure.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Scale {
    pub ascending: Vec<Length>,
    /// These are the bits of the rank, the least significant first.
    pub bits: Range<usize>,
}

impl Code {
    /// Takes the distinct lengths of each of the schema's measures, shortest first.
    pub fn new(schema: &'static Schema, lengths: Vec<Vec<Length>>) -> Self {
        let mut bits = 0;
        let mut bits_for = |ranks: usize| {
            let first = bits;
            bits += ranks.next_power_of_two().ilog2() as usize;
            first..bits
        };
        let features = schema.features().map(|feature| bits_for(feature.choices().len())).collect();
        let scales = lengths
            .into_iter()
            .map(|ascending| Scale { bits: bits_for(ascending.len()), ascending });
        let scales = scales.collect();
        // There are fewer than 2^30 lengths, so the built-in fields take at most 126.
        assert!(bits <= u128::BITS as usize, "a tray has too many different values");
        Self { blank: Tray::blank(schema), features, scales, bits }
    }

    pub(super) fn for_trays(schema: &'static Schema, trays: &[Tray]) -> Self {
        let occurring = |slot: usize| {
            let mut ascending: Vec<Length> = trays.iter().map(|tray| tray.lengths[slot]).collect();
            ascending.sort_unstable();
            ascending.dedup();
            ascending
        };
        Self::new(schema, (0..schema.measures().count()).map(occurring).collect())
    }

    pub fn schema(&self) -> &'static Schema {
        self.blank.schema()
    }

    /// Returns how many bits a tray takes.
    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn scale(&self, measure: Measure) -> &Scale {
        &self.scales[self.blank.slot_of_measure(measure)]
    }

    pub fn bits_of(&self, feature: Feature) -> Range<usize> {
        self.features[self.blank.slot_of_feature(feature)].clone()
    }

    /// Returns the bits and the number of ranks of each field whose bits can also spell a rank
    /// that stands for nothing.
    pub fn with_spare_ranks(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        let counts = self.schema().features().map(|feature| feature.choices().len());
        let scales = self.scales.iter().map(|scale| (scale.bits.clone(), scale.ascending.len()));
        self.features
            .iter()
            .cloned()
            .zip(counts)
            .chain(scales)
            .filter(|(_, ranks)| !ranks.is_power_of_two())
    }

    pub fn encode(&self, tray: &Tray) -> u128 {
        let choices = tray
            .ranks
            .iter()
            .zip(&self.features)
            .map(|(&rank, bits)| u128::from(rank) << bits.start);
        let lengths =
            tray.lengths.iter().zip(&self.scales).map(|(length, Scale { ascending, bits })| {
                (ascending.partition_point(|other| other < length) as u128) << bits.start
            });
        choices.chain(lengths).sum()
    }

    pub fn decode(&self, is_set: impl Fn(usize) -> bool) -> Tray {
        let rank_in = |bits: &Range<usize>| {
            bits.clone().rev().fold(0, |rank, bit| rank << 1 | usize::from(is_set(bit)))
        };
        let mut tray = self.blank.clone();
        for (rank, bits) in tray.ranks.iter_mut().zip(&self.features) {
            *rank = rank_in(bits) as u16;
        }
        for (length, scale) in tray.lengths.iter_mut().zip(&self.scales) {
            *length = scale.ascending[rank_in(&scale.bits)];
        }
        tray
    }
}
