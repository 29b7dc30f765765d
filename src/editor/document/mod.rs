//! A document is the work in one file, with its undo history. Nothing here knows of a window.
//!
//! [`Document`] does what is the same for all files. [`rules`] and [`buildings`] each add a
//! [`Content`], and the changes that can be made to it.

mod buildings;
mod content;
mod history;
mod rules;
mod versions;

pub use buildings::{BuildingList, BuildingsDocument};
pub use content::{Content, Opened};
pub use history::History;
pub use rules::{Change, Draft, Entry, Limit, Rules, RulesDocument};
pub use versions::{Document, Summary, Text};
