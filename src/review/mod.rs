//! This module shows what rules do: which plans, why, what has changed, which pins are broken, and
//! what to loosen.

mod changes;
pub mod comparison;
pub mod explain;
mod failures;
mod likeness;
mod listing;
pub mod loosening;
mod names;
mod outcome;
mod overview;
mod pins;
mod plans;
mod spread;
#[cfg(test)]
mod tests;

pub use changes::Changes;
pub use failures::Failure;
pub use likeness::most_like;
pub use listing::{Listing, Narrowing, Source};
pub use names::{RoomName, label_warning, label_warnings};
pub use outcome::{Marks, Outcome};
pub use overview::{Axis, Bin, Overview};
pub use pins::{PinCheck, Pins};
pub use plans::{Order, Plans};
pub use spread::Spread;
