//! This module notices when another program changes the open file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use iced::Task;

use super::{DocumentChange, Event, Session};
use crate::editor::dialog::Notice;
use crate::editor::dialog::notices::Outdated;
use crate::editor::document::Content;
use crate::editor::effect::Effect;
use crate::editor::job;
use crate::editor::store::Original;

/// Polling works on network folders too, where the system reports no changes.
const MILLISECONDS_BETWEEN_LOOKS: u64 = 500;

/// This is a file, with what it is known to hold.
#[derive(Clone, PartialEq, Eq)]
pub struct Watched {
    path: PathBuf,
    bytes: Option<Arc<[u8]>>,
}

impl<C: Content> Session<C> {
    pub(super) fn watch(&mut self) {
        let original = self.document.original();
        let Some(path) = original.path.clone().filter(|_| !self.is_saving) else {
            return self.watching.stop();
        };
        let watched =
            self.passed_over.clone().unwrap_or(Watched { path, bytes: original.bytes.clone() });
        let watching = self.watching.ensure(watched.clone(), move |proceed| {
            let mut last = watched.bytes.clone();
            while job::pause(MILLISECONDS_BETWEEN_LOOKS, proceed).is_ok() {
                let Ok(found) = Original::look(&watched.path) else { continue };
                // Two equal looks in a row show that the other program has finished writing.
                if found != watched.bytes && found == last {
                    return Some(Event::ChangedOnDisk(watched, found));
                }
                last = found;
            }
            None
        });
        self.effects.start(watching.and_then(Task::done));
    }

    pub(super) fn changed_on_disk(&mut self, watched: &Watched, found: Option<Arc<[u8]>>) {
        if self.watching.key() != Some(watched) {
            return;
        }
        self.withdraw_offers();
        let name = self.document.original().name().to_owned();
        let warning = match Original::at(&watched.path, found.clone()) {
            _ if found == self.document.original().bytes => return,
            Ok(theirs) if theirs.text == *self.document.text() => {
                return self.document.rebase(theirs);
            }
            Ok(nothing) if found.is_none() => {
                self.document.rebase(nothing);
                Notice::warning(format!(
                    "{name} has been moved or deleted. Your work is still here."
                ))
                .offering(C::NOUN, "Save it again", Event::Save)
            }
            Ok(theirs)
                if !self.document.is_edited() && self.document.reload(theirs.clone()).is_ok() =>
            {
                return self.announce_reload();
            }
            Ok(_) | Err(_) => Notice::warning(format!(
                "Another program has changed {name}. What you see is your version."
            ))
            .offering(C::NOUN, "Load theirs", Event::Reload),
        };
        self.passed_over = Some(Watched { path: watched.path.clone(), bytes: found });
        self.effects.notify(warning);
    }

    pub(super) fn read_again(&mut self) {
        let Some(path) = self.document.path().map(Path::to_owned) else { return };
        self.effects.start(job::spawn(move |_| {
            Original::read(&path).map_or_else(Event::NotOpened, Event::Reloaded)
        }));
    }

    pub(super) fn reload(&mut self, original: Original) {
        if original.path.as_deref() != self.document.path() {
            return;
        }
        match self.document.reload(original) {
            Ok(()) => self.announce_reload(),
            Err(error) => self.update(Event::NotOpened(error)),
        }
    }

    fn announce_reload(&mut self) {
        self.withdraw_offers();
        let name = self.document.original().name();
        self.effects.notify(Notice::done(format!(
            "Loaded what another program wrote to {name}. Undo brings yours back."
        )));
        self.change.get_or_insert(DocumentChange::AnotherVersion);
    }

    /// Drops what was said about the file on the disk, now that it no longer holds.
    pub(super) fn withdraw_offers(&mut self) {
        self.passed_over = None;
        self.effects.push(Effect::RemoveNotices(Outdated::OffersAbout(C::NOUN)));
    }
}
