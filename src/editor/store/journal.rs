//! This module keeps a copy of unsaved work, which outlives a crash.
//!
//! Each window has `NAME.json` and holds a lock on `NAME.lock`. The system frees the lock however
//! the window ends, so a copy whose lock is free has been left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::SystemTime;
use std::{env, io, process};

use serde::{Deserialize, Serialize};

use super::Original;
use crate::base::{Problem, Result, disk};

const VERSION: u32 = 1;

/// This is the JSON of a copy of unsaved work.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Work {
    version: u32,
    pub name: String,
    pub path: Option<PathBuf>,
    /// The file as it was, to tell whether it has changed since.
    saved: String,
    pub text: String,
}

/// This closure puts the work into words, which takes too long to do on the window's thread.
pub type Latest = Arc<dyn Fn() -> Work + Send + Sync>;

/// The journal is this window's copy.
pub struct Journal {
    folder: Option<PathBuf>,
    /// The unsaved work as it is now, which the copy may lag behind.
    latest: Mutex<Option<Latest>>,
    /// The number of the last request carried out, and the copy if there is one.
    state: Mutex<(u64, Option<Arc<Slot>>)>,
}

/// This is work that was left behind. No other window offers it while this value lives.
#[derive(Debug, Clone)]
pub struct Unsaved {
    pub work: Result<Work>,
    pub written: SystemTime,
    slot: Arc<Slot>,
}

/// A slot is the file for one copy, with the lock that shows it to be in use.
#[derive(Debug)]
struct Slot {
    copy: PathBuf,
    _lock: File,
}

impl Work {
    pub fn new(original: &Original, text: &str) -> Self {
        let exact = original.bytes.as_deref().and_then(|bytes| str::from_utf8(bytes).ok());
        Self {
            version: VERSION,
            name: original.name().to_owned(),
            // JSON cannot hold every path. Such work comes back as a file without a place.
            path: original.path.clone().filter(|path| path.to_str().is_some()),
            saved: exact.unwrap_or(&original.text).to_owned(),
            text: text.to_owned(),
        }
    }

    pub fn original(&self) -> Original {
        let placed = self
            .path
            .as_ref()
            .and_then(|path| Original::at(path, Some(self.saved.as_bytes().into())).ok());
        placed.unwrap_or_else(|| Original::unsaved(&self.name, &self.saved))
    }

    fn read(path: &Path) -> Result<Self> {
        let unreadable = |cause: &str| {
            Problem::new(format!("cannot read the unsaved work in {}: {cause}", path.display()))
        };
        let work: Self = serde_json::from_str(&disk::decode(path, &disk::read_bytes(path)?)?.text)
            .map_err(|error| unreadable(&error.to_string()))?;
        if work.version > VERSION {
            return Err(unreadable("a later version of Planwright wrote it").into());
        }
        Ok(work)
    }
}

impl Journal {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, latest: Mutex::default(), state: Mutex::default() }
    }

    pub fn set_latest(&self, latest: Option<Latest>) {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = latest;
    }

    /// Writes any unsaved work at once, after the window has crashed, and says where it is.
    pub fn rescue(&self) -> Option<String> {
        let work = self.latest.lock().unwrap_or_else(PoisonError::into_inner).take()?();
        let kept = self.keep(u64::MAX, Some(&work));
        let (_, slot) = &*self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let lead = format!("The unsaved work on {}", work.name);
        if let (Ok(()), Some(slot)) = (kept, slot) {
            let copy = slot.copy.display();
            return Some(format!("{lead} is in {copy}, and the editor will offer it again."));
        }
        let spare = env::temp_dir().join(format!("unsaved-{}-{}", process::id(), work.name));
        Some(match disk::write(&spare, work.text.as_bytes()) {
            Ok(()) => format!("{lead} is in {}.", spare.display()),
            Err(_) => {
                format!("{lead} could not be written anywhere, so here it is:\n{}", work.text)
            }
        })
    }

    /// Writes the copy, or removes it if there is no unsaved work.
    ///
    /// Requests come from several threads, so each has a number and an overtaken one is dropped.
    pub fn keep(&self, request: u64, work: Option<&Work>) -> Result<()> {
        let (done, slot) = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if request <= *done {
            return Ok(());
        }
        *done = request;
        let Some(work) = work else {
            slot.take().inspect(|slot| slot.remove());
            return Ok(());
        };
        let slot = match slot {
            Some(slot) => slot,
            None => slot.insert(Arc::new(self.new_slot()?)),
        };
        disk::write_with(&slot.copy, |out| {
            serde_json::to_writer_pretty(&mut *out, work)?;
            out.write_all(b"\n")
        })
    }

    /// Makes recovered work this window's copy, so that there is no moment without one.
    pub fn adopt(&self, request: u64, unsaved: &Unsaved) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let (_, old) = std::mem::replace(&mut *state, (request, Some(unsaved.slot.clone())));
        old.inspect(|slot| slot.remove());
    }

    /// The newest first.
    pub fn left_behind(&self) -> Vec<Unsaved> {
        let entries = self.folder.iter().flat_map(fs::read_dir).flatten().flatten();
        let copies = entries.map(|entry| entry.path()).filter(|path| disk::ending(path) == "json");
        let claim = |copy: PathBuf| {
            let slot = Arc::new(Slot::claim(copy).ok()?);
            let written = fs::metadata(&slot.copy).and_then(|metadata| metadata.modified()).ok()?;
            Some(Unsaved { work: Work::read(&slot.copy), written, slot })
        };
        let mut found: Vec<Unsaved> = copies.filter_map(claim).collect();
        found.sort_by_key(|unsaved| std::cmp::Reverse(unsaved.written));
        found
    }

    fn new_slot(&self) -> Result<Slot> {
        let folder = self.folder.as_ref().ok_or(Problem::new("there is no home folder"))?;
        let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let copy = folder.join(format!("{time}-{}.json", process::id()));
        let claimed = fs::create_dir_all(folder).and_then(|()| Slot::claim(copy));
        claimed.map_err(|cause| {
            Problem::new(format!("cannot write in {}: {}", folder.display(), disk::reason(&cause)))
                .into()
        })
    }
}

impl Unsaved {
    pub fn discard(&self) {
        self.slot.remove();
    }
}

impl Slot {
    fn claim(copy: PathBuf) -> io::Result<Self> {
        let lock = File::create(copy.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { copy, _lock: lock })
    }

    /// A copy that cannot be removed is offered again, which does no harm.
    fn remove(&self) {
        let _ = fs::remove_file(&self.copy);
        let _ = fs::remove_file(self.copy.with_extension("lock"));
    }
}
