//! This module keeps the settings up to date on the disk.

use std::path::PathBuf;

use iced::Task;

use crate::base::Error;
use crate::editor::job::{self, Job};
use crate::editor::store::Settings;

/// The settings are written once a divider or the window has stopped moving for this long.
const SETTLE_MILLISECONDS: u64 = 400;

/// This is the file of settings, if there is a place for one.
pub struct SettingsFile {
    path: Option<PathBuf>,
    writing: Job<Settings>,
    has_warned: bool,
}

impl SettingsFile {
    pub fn new(path: Option<PathBuf>) -> Self {
        Self { path, writing: Job::default(), has_warned: false }
    }

    /// The task gives an error if the file cannot be written.
    pub fn refresh(&mut self, settings: &Settings) -> Task<Error> {
        let Some(path) = self.path.clone().filter(|_| self.writing.key() != Some(settings)) else {
            return Task::none();
        };
        let settings = settings.clone();
        let writing = self.writing.ensure(settings.clone(), move |proceed| {
            job::pause(SETTLE_MILLISECONDS, proceed).ok()?;
            settings.write(&path).err()
        });
        writing.and_then(Task::done)
    }

    /// Returns what to say of a failure. It is said once, as each further write would fail alike.
    pub fn warning(&mut self, error: &Error) -> Option<String> {
        let is_first = !std::mem::replace(&mut self.has_warned, true);
        is_first.then(|| format!("{} The settings will not be remembered.", error.brief()))
    }

    /// Writes them for the last time. Nobody is left to tell of a failure.
    pub fn close(&mut self, settings: &Settings) {
        self.writing.stop();
        let _ = self.path.take().map(|path| settings.write(&path));
    }
}
