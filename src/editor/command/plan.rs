//! This module lists the commands on plans.

use crate::rule::Fate;

/// A plan command acts on the gallery, or on the plan that is open or chosen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PlanCommand {
    Open,
    Close,
    Previous,
    Next,
    Pin(Option<Fate>),
    Like,
    Compare,
    Change,
    Mend,
    House,
    Find,
    Shuffle,
    ClearFilters,
}

impl PlanCommand {
    pub(super) const ALL: [Self; 15] = [
        Self::Open,
        Self::Close,
        Self::Previous,
        Self::Next,
        Self::Pin(Some(Fate::Kept)),
        Self::Pin(Some(Fate::Pruned)),
        Self::Pin(None),
        Self::Like,
        Self::Compare,
        Self::Change,
        Self::Mend,
        Self::House,
        Self::Find,
        Self::Shuffle,
        Self::ClearFilters,
    ];

    /// Returns what a plain key does while the plans have the focus.
    pub fn for_plain_key(key: &str) -> Option<Self> {
        match key {
            "K" => Some(Self::Pin(Some(Fate::Kept))),
            "N" => Some(Self::Pin(Some(Fate::Pruned))),
            _ => None,
        }
    }

    pub(super) fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open the plan, and see why", ""),
            Self::Close => ("Close the plan", "Escape"),
            Self::Previous => ("Open the previous plan", "Ctrl+,"),
            Self::Next => ("Open the next plan", "Ctrl+."),
            Self::Pin(Some(Fate::Kept)) => ("Pin the plan: it must be kept", "Ctrl+Shift+K"),
            Self::Pin(Some(Fate::Pruned)) => ("Pin the plan: it must be pruned", "Ctrl+Shift+L"),
            Self::Pin(None) => ("Unpin the plan", ""),
            Self::Like => ("More like this plan", "Ctrl+M"),
            Self::Compare => ("Put the plan side by side with others", "Ctrl+Shift+C"),
            Self::Change => ("Change the plan", "Ctrl+U"),
            Self::Mend => ("Mend the plan", "Ctrl+Shift+M"),
            Self::House => ("See the plan's house", ""),
            Self::Find => ("Find a plan by its id", "Ctrl+Shift+F"),
            Self::Shuffle => ("Shuffle the plans", "Ctrl+R"),
            Self::ClearFilters => ("Clear the filters of the plans", ""),
        }
    }
}
