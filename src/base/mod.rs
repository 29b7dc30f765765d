//! What every other module leans on: errors, files and wording.

pub mod disk;
mod error;
pub mod words;

pub use error::{Error, Place, Problem, Result, Source, Span};
