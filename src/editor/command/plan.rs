//! This module lists the commands on plans.

use crate::rule::Fate;

/// A plan command acts on the gallery or on the open plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PlanCommand {
    Open,
    Close,
    Previous,
    Next,
    Pin(Option<Fate>),
    Find,
    Shuffle,
    ClearFilters,
}

impl PlanCommand {
    pub(super) const ALL: [Self; 10] = [
        Self::Open,
        Self::Close,
        Self::Previous,
        Self::Next,
        Self::Pin(Some(Fate::Kept)),
        Self::Pin(Some(Fate::Pruned)),
        Self::Pin(None),
        Self::Find,
        Self::Shuffle,
        Self::ClearFilters,
    ];

    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open the plan, and see why", ""),
            Self::Close => ("Close the plan", "Escape"),
            Self::Previous => ("Open the previous plan", "Ctrl+,"),
            Self::Next => ("Open the next plan", "Ctrl+."),
            Self::Pin(Some(Fate::Kept)) => ("Pin the plan: it must be kept", "Ctrl+Shift+K"),
            Self::Pin(Some(Fate::Pruned)) => ("Pin the plan: it must be pruned", "Ctrl+Shift+L"),
            Self::Pin(None) => ("Unpin the plan", ""),
            Self::Find => ("Find a plan by its id", "Ctrl+Shift+F"),
            Self::Shuffle => ("Shuffle the plans", "Ctrl+R"),
            Self::ClearFilters => ("Clear the filters of the plans", ""),
        }
    }
}
