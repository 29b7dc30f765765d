//! This module holds small facts about paths and the system's errors, which even the errors
//! themselves need.

use std::io;
use std::path::{Path, PathBuf};

/// Returns the folder that a path lies in, which is `.` for a bare name.
pub fn folder_of(path: &Path) -> PathBuf {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
        .to_owned()
}

/// Returns the system's reason without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    text.split_once(" (os error").map_or(text.clone(), |(reason, _)| reason.to_lowercase())
}
