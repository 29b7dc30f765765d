//! What every other module leans on: errors, files and wording.

pub mod diff;
pub mod disk;
mod error;
pub mod json;
mod progress;
pub mod quote;
pub mod text;
pub mod words;

pub use error::{Error, Place, Problem, Result, Source, Span};
pub use progress::{ALWAYS, Proceed, Progress};
