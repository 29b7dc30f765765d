//! Trays as bits.
//!
//! A feature takes one bit. A length takes its rank among the lengths that occur, in binary,
//! so a range of lengths is a range of ranks.

use std::ops::Range;

use super::{Feature, Length, Measure, Tray};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Code {
    scales: [Scale; Measure::OF_TRAYS.len()],
    bits: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Scale {
    pub ascending: Vec<Length>,
    /// The bits of the rank, least significant first.
    pub bits: Range<usize>,
}

impl Code {
    /// From the distinct lengths of each measure, shortest first.
    pub fn new(lengths: [Vec<Length>; Measure::OF_TRAYS.len()]) -> Self {
        let mut bits = Feature::OF_TRAYS.len();
        let scales = lengths.map(|ascending| {
            let first = bits;
            bits += ascending.len().next_power_of_two().ilog2() as usize;
            Scale { ascending, bits: first..bits }
        });
        Self { scales, bits }
    }

    pub(super) fn for_trays(trays: &[Tray]) -> Self {
        Self::new(Measure::OF_TRAYS.map(|measure| {
            let mut ascending: Vec<Length> = trays.iter().map(|tray| tray[measure]).collect();
            ascending.sort_unstable();
            ascending.dedup();
            ascending
        }))
    }

    /// How many bits a tray takes. There are fewer than 2^30 lengths, so this is at most 126.
    pub fn bits(&self) -> usize {
        self.bits
    }

    pub fn scale(&self, measure: Measure) -> &Scale {
        &self.scales[measure as usize]
    }

    /// The bit that is set when a feature has its second choice.
    pub fn bit(feature: Feature) -> usize {
        feature.position()
    }

    pub fn encode(&self, tray: &Tray) -> u128 {
        let features = Feature::OF_TRAYS
            .map(|feature| u128::from(tray[feature] == feature.choices()[1]) << Self::bit(feature));
        let ranks = Measure::OF_TRAYS.map(|measure| {
            let Scale { ascending, bits } = self.scale(measure);
            (ascending.partition_point(|&length| length < tray[measure]) as u128) << bits.start
        });
        features.into_iter().chain(ranks).sum()
    }

    pub fn decode(&self, is_set: impl Fn(usize) -> bool) -> Tray {
        let mut tray = Tray::blank();
        for feature in Feature::OF_TRAYS {
            tray[feature] = feature.choices()[usize::from(is_set(Self::bit(feature)))];
        }
        for measure in Measure::OF_TRAYS {
            let Scale { ascending, bits } = self.scale(measure);
            tray[measure] = ascending
                [bits.clone().rev().fold(0, |rank, bit| rank << 1 | usize::from(is_set(bit)))];
        }
        tray
    }
}
