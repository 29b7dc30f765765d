//! This module shows what rules do: which plans, why, what has changed, and which pins are broken.

pub mod explain;
mod listing;
mod outcome;
mod overview;
mod pins;
mod plans;
mod spread;
#[cfg(test)]
mod tests;

pub use listing::{Listing, Narrowing, Source};
pub use outcome::Outcome;
pub use overview::{Axis, Bin, Overview};
pub use pins::{PinCheck, Pins};
pub use plans::{Order, Plans};
pub use spread::Spread;
