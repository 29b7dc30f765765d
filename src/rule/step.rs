//! This module names the steps from a plan to a house.

use std::sync::LazyLock;

use crate::plan::{Declaration, Schema, TRAYS, ZONES};

/// These are the words of the two fields that trays have at the step of totems.
pub const TOTEM: &str = "totem";
pub const TOTEMS: [&str; 4] = ["none", "hearth", "stair", "cabinets"];
pub const BUMP: &str = "bump";

/// A step generates choices, and its rules prune them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Step {
    #[default]
    Plans,
    /// A plan gets its hearth, stair and cabinets, and bumps at its ends.
    Totems,
    Sections,
    /// Each space gets its use.
    Rooms,
}

impl Step {
    pub const ALL: [Self; 4] = [Self::Plans, Self::Totems, Self::Sections, Self::Rooms];

    pub fn word(self) -> &'static str {
        ["plans", "totems", "sections", "rooms"][self as usize]
    }

    /// Returns the fields of the items of its rows. Rooms have a schema apart.
    pub fn schema(self) -> &'static Schema {
        static WITH_TOTEMS: LazyLock<&Schema> = LazyLock::new(|| {
            let fields =
                [Declaration::new(TOTEM, &TOTEMS), Declaration::new(BUMP, &["true", "false"])];
            Schema::declaring(&fields).expect("these are plain words")
        });
        match self {
            Self::Plans | Self::Rooms => &TRAYS,
            Self::Totems => &WITH_TOTEMS,
            Self::Sections => &ZONES,
        }
    }
}
