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

/// Returns the whole path of an existing file or folder, as people and other programs write it.
///
/// On Windows the canonical one starts with `\\?\`, and has a server's name for a drive's letter.
pub fn resolved(path: &Path) -> io::Result<PathBuf> {
    if cfg!(windows) {
        path.metadata().and_then(|_| std::path::absolute(path))
    } else {
        path.canonicalize()
    }
}

/// Returns whether Windows has refused something because another program has the file open.
pub fn is_in_use(cause: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(cause.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Returns the system's reason without its error number.
pub fn reason(cause: &io::Error) -> String {
    let text = cause.to_string();
    match text.split_once(" (os error") {
        _ if is_in_use(cause) => "another program has it open".to_owned(),
        Some((reason, _)) => reason.trim_end_matches('.').to_lowercase(),
        None => text,
    }
}
