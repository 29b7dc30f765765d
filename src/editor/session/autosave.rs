//! This module keeps the copy of unsaved work up to date on the disk.

use std::sync::Arc;

use iced::Task;

use crate::base::{Error, Proceed};
use crate::editor::document::{Content, Document, Text};
use crate::editor::job::{Job, Same};
use crate::editor::store::{Journal, Latest, Unsaved, Work};

/// Autosave writes a document's text to its journal after each change.
pub struct Autosave<C> {
    pub journal: Option<Arc<Journal>>,
    /// Its key is the unsaved text, if there is any.
    job: Job<Option<Same<Text<C>>>>,
    requests: u64,
    has_warned: bool,
}

impl<C: Content> Autosave<C> {
    pub fn new(journal: Option<Arc<Journal>>) -> Self {
        Self { journal, job: Job::default(), requests: 0, has_warned: false }
    }

    /// The task gives an error if the copy cannot be written.
    pub fn refresh(&mut self, document: &Document<C>) -> Task<Error> {
        let Some(journal) = self.journal.clone() else { return Task::none() };
        self.requests += 1;
        let request = self.requests;
        let unsaved = document.is_edited().then(|| Same::of(document.lazy_text()));
        let latest = unsaved
            .clone()
            .map(|Same(text)| Arc::new(move || Work::new(&text.original, text.get())) as Latest);
        journal.set_latest(latest.clone());
        let keep =
            move |_: Proceed<'_>| journal.keep(request, latest.map(|work| work()).as_ref()).err();
        self.job.ensure(unsaved, keep).and_then(Task::done)
    }

    /// Returns what to say of a failure. It is said once, as each further change would fail alike.
    pub fn warning(&mut self, error: &Error) -> Option<String> {
        let is_first = !std::mem::replace(&mut self.has_warned, true);
        is_first.then(|| {
            format!("{} Unsaved work would not survive a crash, so save often.", error.brief())
        })
    }

    pub fn adopt(&mut self, unsaved: &Unsaved) {
        self.requests += 1;
        self.journal.iter().for_each(|journal| journal.adopt(self.requests, unsaved));
    }

    /// Nobody is left to tell of a failure here.
    pub fn close(&mut self) {
        if let Some(journal) = self.journal.take() {
            journal.set_latest(None);
            let _ = journal.keep(u64::MAX, None);
        }
    }
}
