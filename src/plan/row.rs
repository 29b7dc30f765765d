//! One plan.

use super::{Measure, Total, Tray};

/// A row of 1 to [`super::MAX_TRAYS`] trays.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plan {
    pub id: String,
    pub trays: Vec<Tray>,
}

impl Plan {
    /// The length of the house: the widths of its trays together.
    pub fn extent(&self) -> Total {
        self.trays.iter().map(|tray| tray[Measure::Width]).collect()
    }

    /// The floor area: every zone that is not empty, counted once whatever its height.
    pub fn area(&self) -> f32 {
        self.trays
            .iter()
            .map(|tray| {
                tray[Measure::Width].to_f64()
                    * tray.depths().map(|depth| depth.to_f64()).iter().sum::<f64>()
            })
            .sum::<f64>() as f32
    }
}
