//! Notices when another program changes the open file.

use std::path::PathBuf;
use std::sync::Arc;

use iced::Task;

use super::{Editor, Event, Files};
use crate::editor::dialog::Notice;
use crate::editor::job;
use crate::editor::message::Message;
use crate::editor::store::Original;

/// Polling works on network folders too, where the system reports no changes.
const MILLISECONDS_BETWEEN_LOOKS: u64 = 500;

/// A file, and what it is known to hold.
#[derive(Clone, PartialEq, Eq)]
pub struct Watched {
    path: PathBuf,
    bytes: Option<Arc<[u8]>>,
}

impl Files {
    pub fn watch(&mut self, original: &Original) -> Task<Message> {
        let Some(path) = original.path.clone().filter(|_| !self.is_saving) else {
            self.watching.stop();
            return Task::none();
        };
        let watched =
            self.passed_over.clone().unwrap_or(Watched { path, bytes: original.bytes.clone() });
        self.watching.ensure(watched.clone(), move |proceed| {
            let mut last = watched.bytes.clone();
            while job::pause(MILLISECONDS_BETWEEN_LOOKS, proceed).is_ok() {
                let Ok(found) = Original::look(&watched.path) else { continue };
                // Two equal looks in a row show that the other program has finished writing.
                if found != watched.bytes && found == last {
                    return Event::ChangedOnDisk(watched, found).into();
                }
                last = found;
            }
            Message::NOTHING
        })
    }
}

impl Editor {
    pub(super) fn changed_on_disk(&mut self, watched: &Watched, found: Option<Arc<[u8]>>) {
        if self.files.watching.key() != Some(watched) {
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
                .offering("Save it again", Event::Save)
            }
            Ok(theirs) if !self.document.is_edited() => return self.reload(theirs),
            Ok(_) | Err(_) => Notice::warning(format!(
                "Another program has changed {name}. What you see is your version."
            ))
            .offering("Load theirs", Event::Reload),
        };
        self.files.passed_over = Some(Watched { path: watched.path.clone(), bytes: found });
        self.notify(warning);
    }

    pub(super) fn reload(&mut self, original: Original) {
        if original.path.as_deref() != self.document.path() {
            return;
        }
        self.withdraw_offers();
        self.notify(Notice::done(format!(
            "Loaded what another program wrote to {}. Undo brings yours back.",
            original.name()
        )));
        self.document.reload(original);
        self.draft = None;
        self.show_any_error();
    }

    /// Drops what was said about the file on the disk, now that it no longer holds.
    pub(super) fn withdraw_offers(&mut self) {
        self.files.passed_over = None;
        self.notices.retain(|(_, notice)| !notice.has_offer());
    }
}
