//! This module writes trays as bits.
//!
//! Each value is written as a rank, in binary: a choice's among its feature's choices, and a
//! length's among the lengths that occur. A range of lengths is thus a range of ranks.

use std::ops::Range;

use smallvec::SmallVec;

use super::{Difference, Feature, Length, Measure, Schema, Tray};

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
        Self { blank: Tray::blank(schema), features, scales, bits }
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

    /// Returns, for each field in the order of their bits, those bits and how far each of its ranks is
    /// from a tray's own value, in the points of a [`Difference`].
    pub fn differences(&self, tray: &Tray) -> Vec<(Range<usize>, Vec<u32>)> {
        let features = self.schema().features().zip(&tray.ranks).zip(&self.features).map(
            |((feature, &own), bits)| {
                let ranks = 0..feature.choices().len();
                (
                    bits.clone(),
                    ranks
                        .map(|rank| u32::from(rank != usize::from(own)) * Difference::OTHER_CHOICE)
                        .collect(),
                )
            },
        );
        let measures = tray.lengths.iter().zip(&self.scales).map(|(&own, scale)| {
            (
                scale.bits.clone(),
                scale.ascending.iter().map(|&length| Difference::of_lengths(own, length)).collect(),
            )
        });
        features.chain(measures).collect()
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

    /// Returns how many bytes [`Self::encode`] gives.
    pub fn bytes(&self) -> usize {
        self.bits.div_ceil(8)
    }

    /// Returns the bits of a tray, eight to a byte, the least significant first.
    pub fn encode(&self, tray: &Tray) -> SmallVec<[u8; 16]> {
        let choices = tray.ranks.iter().map(|&rank| usize::from(rank)).zip(&self.features);
        let lengths = tray.lengths.iter().zip(&self.scales).map(|(length, scale)| {
            (scale.ascending.partition_point(|other| other < length), &scale.bits)
        });
        let mut bytes = SmallVec::from_elem(0, self.bytes());
        for (rank, bits) in choices.chain(lengths) {
            for (place, bit) in bits.clone().enumerate() {
                bytes[bit / 8] |= ((rank >> place & 1) as u8) << (bit % 8);
            }
        }
        bytes
    }

    /// Returns each bit of each tray in turn.
    pub fn spell(&self, trays: &[Tray]) -> Vec<bool> {
        let bits = |bytes: SmallVec<[u8; 16]>| {
            (0..self.bits).map(move |bit| bytes[bit / 8] >> (bit % 8) & 1 == 1)
        };
        trays.iter().map(|tray| self.encode(tray)).flat_map(bits).collect()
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
