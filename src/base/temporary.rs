//! This module makes temporary files and folders. All are on one list, so that a signal leaves none
//! behind.

use std::fmt::Display;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, io};

use super::{Problem, system};

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A temporary file or folder is removed when this is dropped.
#[derive(Debug)]
pub struct Temporary(PathBuf);

impl Temporary {
    /// A hidden file, with a new file's usual permissions.
    pub fn file_in(folder: &Path) -> io::Result<(Self, File)> {
        let mut paths = paths();
        let mut builder = tempfile::Builder::new();
        let made = builder.prefix(".planwright-").make_in(folder, |it| File::create_new(it))?;
        let (file, path) = made.keep()?;
        paths.push(path.clone());
        Ok((Self(path), file))
    }

    /// In the system's temporary folder.
    pub fn folder() -> Result<Self, Problem> {
        let mut paths = paths();
        let made = tempfile::Builder::new().prefix("planwright-").tempdir();
        let path = made.map_err(|cause| unusable(system::reason(&cause)))?.keep();
        paths.push(path.clone());
        Ok(Self(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut paths = paths();
        remove(&self.0);
        paths.retain(|path| *path != self.0);
    }
}

/// Blames the system's temporary folder, which the user would not think of.
pub fn unusable(reason: impl Display) -> Problem {
    let (folder, variable) = (env::temp_dir(), if cfg!(windows) { "TMP" } else { "TMPDIR" });
    let named = env::var_os(variable).map(|_| format!(", which {variable} names,"));
    let (folder, named) = (folder.display(), named.unwrap_or_default());
    Problem::new(format!("the temporary folder {folder}{named} cannot be used: {reason}"))
        .hint(format!("set {variable} to a folder that has room, and that you may write in"))
}

/// [`remove_all`] waits for this work, which must not make or drop a [`Temporary`].
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _paths = paths();
    work()
}

/// For a process that is about to `end`. No other thread can make a new one meanwhile.
pub fn remove_all<T>(end: impl FnOnce() -> T) -> T {
    let paths = paths();
    paths.iter().for_each(|path| remove(path));
    end()
}

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that has been renamed is gone already.
fn remove(path: &Path) {
    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
}
