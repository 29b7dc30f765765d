//! This module holds what the editor keeps on the disk: the user's file, a copy of unsaved work,
//! and the settings.

mod journal;
mod original;
mod settings;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

pub use journal::{Journal, Latest, Unsaved, Work};
pub use original::{Original, Saved};
pub use settings::{Appearance, ExportPaths, Settings};

/// This says where the editor's own files are. Without a home folder there is no such place.
#[derive(Clone)]
pub struct Home {
    pub settings: Option<PathBuf>,
    pub unsaved_rules: Arc<Journal>,
    pub unsaved_buildings: Arc<Journal>,
}

impl Home {
    pub fn of_user() -> Self {
        let state = dirs::state_dir().or_else(dirs::data_local_dir);
        let unsaved = state.map(|folder| folder.join("planwright").join("unsaved"));
        Self {
            settings: dirs::config_dir()
                .map(|folder| folder.join("planwright").join("settings.json")),
            unsaved_buildings: Arc::new(Journal::new(
                unsaved.as_ref().map(|folder| folder.join("buildings")),
            )),
            unsaved_rules: Arc::new(Journal::new(unsaved)),
        }
    }
}
