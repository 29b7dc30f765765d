//! This module lists the tabs of the lower pane, and the filters of those that list plans.

/// A tab is one page of the lower pane.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Plans,
    Changes,
    Pins,
    Overview,
    Findings,
    Space,
    Prolog,
    Text,
}

impl Tab {
    pub const ALL: [Self; 8] = [
        Self::Plans,
        Self::Changes,
        Self::Pins,
        Self::Overview,
        Self::Findings,
        Self::Space,
        Self::Prolog,
        Self::Text,
    ];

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
    NewlyPruned,
    NewlyKept,
}

impl Filter {
    pub const ALL: [Self; 7] = [
        Self::ByThis,
        Self::OnlyByThis,
        Self::Kept,
        Self::All,
        Self::Best,
        Self::NewlyPruned,
        Self::NewlyKept,
    ];

    pub fn tab(self) -> Tab {
        if matches!(self, Self::NewlyPruned | Self::NewlyKept) { Tab::Changes } else { Tab::Plans }
    }
}
