//! This module turns one side of a figure, or two, into a block.

use super::examples::{Examples, Set};
use super::figure::Figure;
use super::threshold::{Gap, Side};
use crate::rule::{Block, Comparator, Form, Reading};

/// These are the odds against a rule of two parts, in bits.
pub const PAIR_BITS: f64 = 2.0;

/// A candidate is a rule that fits the examples.
pub struct Candidate {
    pub block: Block,
    /// These are the same rule with its thresholds lower and higher in their gaps.
    pub variants: [Block; 2],
    /// This is the information that it takes to name it. Each bit halves its weight in a vote.
    pub bits: f64,
    /// It prunes this many of the unwanted pins.
    pub explains: usize,
}

/// A part is a side, with the examples that are on it.
#[derive(Debug, Clone, Copy)]
pub struct Part {
    pub side: Side,
    pub examples: Set,
}

/// A draft is a rule whose thresholds have not been picked yet.
#[derive(Debug, Clone, Copy)]
pub enum Draft {
    Single(Part),
    Any([Part; 2]),
    All([Part; 2]),
}

impl Draft {
    pub fn pruned(&self) -> Set {
        match self {
            Self::Single(part) => part.examples,
            Self::Any([a, b]) => a.examples | b.examples,
            Self::All([a, b]) => a.examples & b.examples,
        }
    }

    /// Returns whether it is the two ends of a range of one figure, which one block can state.
    fn is_range(&self) -> bool {
        let (Self::Any([a, b]) | Self::All([a, b])) = self else { return false };
        a.side.figure == b.side.figure
            && !matches!(a.side.figure, Figure::Distance { .. } | Figure::Steps { .. })
    }

    /// Returns the information that it takes to name it, apart from its thresholds.
    pub fn bits(&self) -> f64 {
        match self {
            Self::Single(part) => part.side.bits,
            Self::Any([a, _]) | Self::All([a, _]) if self.is_range() => a.side.bits + PAIR_BITS,
            Self::Any([a, b]) | Self::All([a, b]) => a.side.bits + b.side.bits + PAIR_BITS,
        }
    }

    /// A part's gap is bounded only by the examples that the other part does not settle.
    fn gaps(&self, examples: &Examples<'_>) -> Vec<(Side, Gap)> {
        let gap = |part: &Part, inside: Set, outside: Set| {
            (part.side, part.side.gap(examples, inside, outside))
        };
        let Examples { wanted, unwanted, .. } = *examples;
        match self {
            Self::Single(part) => vec![gap(part, part.examples, wanted)],
            Self::Any([a, b]) => [(a, b), (b, a)]
                .map(|(own, other)| gap(own, own.examples & !other.examples, wanted))
                .into(),
            Self::All([a, b]) => [(a, b), (b, a)]
                .map(|(own, other)| gap(own, unwanted, wanted & other.examples))
                .into(),
        }
    }

    pub fn finish(&self, examples: &Examples<'_>) -> Candidate {
        let gaps = self.gaps(examples);
        Candidate {
            block: self.block(examples, &gaps, 0.5),
            variants: [0.15, 0.85].map(|place| self.block(examples, &gaps, place)),
            bits: self.bits() + gaps.iter().map(|(_, gap)| gap.bits).sum::<f64>(),
            explains: self.pruned().count_ones() as usize,
        }
    }

    fn block(&self, examples: &Examples<'_>, gaps: &[(Side, Gap)], place: f64) -> Block {
        let is_all = matches!(self, Self::All(_));
        if self.is_range() {
            let [a, b] = [0, 1].map(|part| gaps[part].1.threshold(place, is_all));
            let between =
                gaps[0].0.figure.block(examples, true, Reading::Between(a.min(b), a.max(b)).into());
            return if is_all { between } else { Block::new(Form::Not, vec![between]) };
        }
        let part = |(side, gap): &(Side, Gap)| {
            let comparator =
                if side.is_above { Comparator::MoreThan } else { Comparator::FewerThan };
            let condition = Reading::Compared(comparator, gap.threshold(place, false));
            side.figure.block(examples, side.is_above, condition.into())
        };
        Block::joined(if is_all { Form::All } else { Form::Any }, gaps.iter().map(part).collect())
    }
}
