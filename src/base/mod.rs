//! This module holds what every other module uses: errors, files and wording.

pub mod diff;
pub mod disk;
mod error;
pub mod json;
pub mod panic;
mod progress;
pub mod quote;
mod replace;
mod system;
pub mod temporary;
pub mod text;
pub mod words;

pub use error::{Error, Place, Problem, Result, Source, Span};
pub use progress::{ALWAYS, Proceed, Progress};
