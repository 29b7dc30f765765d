//! This module describes one thing that has been found out about some rules.

use num_bigint::BigUint;

use crate::rule::{Path, Trimming};
use crate::space::{Count, Cover, Example};

/// A finding is a claim about some rules, with the evidence for it.
#[derive(Debug, Clone)]
pub struct Finding {
    pub claim: Claim,
    /// By their positions in the file.
    pub rules: Vec<usize>,
    pub example: Option<Example>,
    /// If the claim rests on a sample, how many plans of the space may yet go against it.
    pub doubt: Option<BigUint>,
}

/// A claim is what a finding says of its rules.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Claim {
    /// No plan matches all of these `generate` rules.
    Contradiction {
        is_smallest: bool,
    },
    PrunesEverything {
        is_smallest: bool,
    },
    Never,
    Always,
    /// A library has no plan that the rule matches, or none that it does not, but the space has.
    Rare {
        is_matching: bool,
        in_space: Count,
    },
    /// The rules `by` prune every plan that it does.
    Redundant {
        by: Vec<usize>,
    },
    Equivalent,
    /// The rule matches the same plans with this trimmed from the block at the path.
    Idle {
        path: Path,
        trimming: Trimming,
    },
    /// The first rule's plans are a strict subset of the second's.
    Implies,
    /// The rule is past the budget in plans of this many trays.
    TooIntricate {
        trays: usize,
    },
    /// The rules are within the budget one by one, but not together. This one is the largest.
    TooIntricateTogether {
        trays: usize,
    },
    /// The budget for idle parts ran out at this rule.
    IdleUnfinished,
}

impl Finding {
    /// With those that are its evidence.
    pub fn all_rules(&self) -> Vec<usize> {
        let by = if let Claim::Redundant { by } = &self.claim { &by[..] } else { &[] };
        [&self.rules, by].concat()
    }

    /// The rule that its example is about.
    pub fn exemplified(&self) -> usize {
        self.rules[usize::from(self.claim == Claim::Implies)]
    }

    pub(super) fn new(claim: Claim, rules: impl Into<Vec<usize>>) -> Self {
        Self { claim, rules: rules.into(), example: None, doubt: None }
    }

    pub(super) fn of_cover(cover: Cover, claim: impl FnOnce(bool) -> Claim) -> Self {
        Self::new(claim(cover.is_smallest), cover.rules).unless(&cover.uncovered)
    }

    /// With the count of the plans that go against it, which is 0 but may be an estimate.
    pub(super) fn unless(self, exceptions: &Count) -> Self {
        Self {
            doubt: self.doubt.into_iter().chain(exceptions.margin.clone()).reduce(|a, b| a + b),
            ..self
        }
    }

    pub(super) fn shown_by(self, example: Option<&Example>) -> Self {
        Self { example: example.cloned(), ..self }
    }
}

impl Claim {
    /// Its name in JSON.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Contradiction { .. } => "contradiction",
            Self::PrunesEverything { .. } => "prunes_everything",
            Self::Never => "never",
            Self::Always => "always",
            Self::Rare { .. } => "rare",
            Self::Redundant { .. } => "redundant",
            Self::Equivalent => "equivalent",
            Self::Idle { .. } => "idle",
            Self::Implies => "implies",
            Self::TooIntricate { .. } | Self::TooIntricateTogether { .. } => "past_budget",
            Self::IdleUnfinished => "unfinished",
        }
    }

    /// Lower numbers are told first.
    pub(super) fn weight(&self) -> u8 {
        match self {
            Self::Contradiction { .. } => 0,
            Self::PrunesEverything { .. } => 1,
            Self::TooIntricate { .. } | Self::TooIntricateTogether { .. } => 2,
            Self::Never => 3,
            Self::Always | Self::Rare { .. } => 4,
            Self::Redundant { .. } => 5,
            Self::Equivalent => 6,
            Self::Idle { .. } | Self::IdleUnfinished => 7,
            Self::Implies => 8,
        }
    }
}
