//! This module lists the tabs of the lower pane, and the filters of those that list plans.

use crate::rule::Step;

/// A tab is one page of the lower pane.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Plans,
    Judge,
    Draw,
    Compare,
    Changes,
    Pins,
    Overview,
    Loosen,
    Findings,
    Space,
    Prolog,
    Text,
}

impl Tab {
    pub const ALL: [Self; 12] = [
        Self::Plans,
        Self::Judge,
        Self::Draw,
        Self::Compare,
        Self::Changes,
        Self::Pins,
        Self::Overview,
        Self::Loosen,
        Self::Findings,
        Self::Space,
        Self::Prolog,
        Self::Text,
    ];

    /// Returns whether it takes the place of the drawing too.
    pub fn is_tall(self) -> bool {
        matches!(self, Self::Judge | Self::Draw | Self::Compare)
    }

    /// The other tabs are about plans, or about the whole file.
    pub fn is_at(self, step: Step) -> bool {
        match self {
            Self::Plans | Self::Overview | Self::Prolog => true,
            Self::Space => step != Step::Totems,
            _ => step == Step::Plans,
        }
    }

    pub fn has_gallery(self) -> bool {
        matches!(self, Self::Plans | Self::Changes | Self::Pins)
    }
}

/// A filter says which plans the gallery lists.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Filter {
    /// The plans that the selected rule prunes, or if it is not of a kind that prunes, matches.
    #[default]
    ByThis,
    OnlyByThis,
    Kept,
    All,
    /// These are the plans of the whole space with the highest scores.
    Best,
    /// These are the kept plans that look most like one that was chosen.
    Like,
    NewlyPruned,
    NewlyKept,
}

impl Filter {
    pub const ALL: [Self; 8] = [
        Self::ByThis,
        Self::OnlyByThis,
        Self::Kept,
        Self::All,
        Self::Best,
        Self::Like,
        Self::NewlyPruned,
        Self::NewlyKept,
    ];

    pub fn tab(self) -> Tab {
        if matches!(self, Self::NewlyPruned | Self::NewlyKept) { Tab::Changes } else { Tab::Plans }
    }
}
