//! Planwright: draw design rules, see which house plans they prune, and export them as Prolog.
//!
//! The stable interfaces are the command line and the file formats, which `docs/` describes.
//! Each module below uses only those listed before it.

// Drawing and editing have no caller when the editor is left out.
#![cfg_attr(not(feature = "editor"), allow(dead_code, unused_imports))]

mod base;

mod plan;

mod rule;

mod engine;

mod space;

mod review;

mod analysis;

mod prolog;

mod verify;

mod picture;

#[cfg(feature = "editor")]
mod editor;

mod cli;

#[cfg(test)]
#[path = "../tests/oracle/mod.rs"]
mod oracle;

pub use cli::run;
