//! What the editor keeps on the disk: the user's file, a copy of unsaved work, and the settings.

mod journal;
mod original;
mod settings;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

pub use journal::{Journal, Unsaved, Work};
pub use original::{Original, Saved};
pub use settings::{Appearance, Handover, Settings};

/// Where the editor's own files are. Without a home folder there is no such place.
#[derive(Debug, Clone, Default)]
pub struct Home {
    pub settings: Option<PathBuf>,
    pub unsaved: Option<PathBuf>,
}

impl Home {
    pub fn of_user() -> Self {
        Self {
            settings: dirs::config_dir()
                .map(|folder| folder.join("planwright").join("settings.json")),
            unsaved: dirs::state_dir()
                .or_else(dirs::data_local_dir)
                .map(|it| it.join("planwright").join("unsaved")),
        }
    }
}
