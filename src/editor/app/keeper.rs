//! Keeps the copy of unsaved work and the settings up to date on the disk.

use std::path::PathBuf;
use std::sync::Arc;

use iced::Task;

use super::files::Event;
use crate::base::Result;
use crate::editor::document::Document;
use crate::editor::job::{self, Job, Same};
use crate::editor::message::Message;
use crate::editor::store::{Home, Journal, Latest, Settings, Unsaved, Work};
use crate::editor::survey::Portfolio;
use crate::estimate::building::{self, Entry};

/// The settings are written once a divider or the window has stopped moving for this long.
const SETTLE_MILLISECONDS: u64 = 400;

const UNCOPIED: &str = "Unsaved work would not survive a crash, so save often.";

pub struct Keeper {
    /// Its key is the unsaved text, and the text that it started from.
    pub rules: Copier<[Same<str>; 2]>,
    pub buildings: Copier<Same<Vec<Arc<Entry>>>>,
    settings_file: Option<PathBuf>,
    settling: Job<Settings>,
    is_closed: bool,
}

/// The copy of one workspace's unsaved work, which a key stands for.
pub struct Copier<K> {
    pub journal: Arc<Journal>,
    job: Job<Option<K>>,
    requests: u64,
}

impl<K: PartialEq> Copier<K> {
    fn new(journal: Arc<Journal>) -> Self {
        Self { journal, job: Job::default(), requests: 0 }
    }

    /// Without a key there is no unsaved work.
    fn keep(
        &mut self,
        key: Option<K>,
        work: impl Fn() -> Work + Send + Sync + 'static,
    ) -> Task<Message> {
        self.requests += 1;
        let (journal, request) = (self.journal.clone(), self.requests);
        let latest = key.is_some().then(|| Arc::new(work) as Latest);
        journal.set_latest(latest.clone());
        self.job.ensure(key, move |_| {
            report(UNCOPIED, journal.keep(request, latest.map(|work| work()).as_ref()))
        })
    }

    pub fn adopt(&mut self, unsaved: &Unsaved) {
        self.requests += 1;
        self.journal.adopt(self.requests, unsaved);
    }
}

impl Keeper {
    pub fn new(home: Home) -> Self {
        Self {
            buildings: Copier::new(home.unsaved_buildings),
            rules: Copier::new(home.unsaved_rules),
            settings_file: home.settings,
            settling: Job::default(),
            is_closed: false,
        }
    }

    pub fn refresh(&mut self, document: &Document, settings: &Settings) -> Task<Message> {
        if self.is_closed {
            return Task::none();
        }
        Task::batch([self.copy(document), self.settle(settings)])
    }

    fn copy(&mut self, document: &Document) -> Task<Message> {
        let (original, text) = (document.original().clone(), document.text().clone());
        let key = document.is_edited().then(|| [Same::of(&text), Same::of(&original.text)]);
        self.rules.keep(key, move || Work::new(&original, &text))
    }

    pub fn copy_buildings(&mut self, portfolio: &Portfolio) -> Task<Message> {
        let (original, entries) = (portfolio.original.clone(), portfolio.entries().clone());
        let key = (portfolio.is_edited() && !self.is_closed).then(|| Same::of(&entries));
        self.buildings.keep(key, move || {
            Work::new(&original, &building::print(entries.iter().map(|entry| &**entry)))
        })
    }

    fn settle(&mut self, settings: &Settings) -> Task<Message> {
        let Some(path) =
            self.settings_file.clone().filter(|_| self.settling.key() != Some(settings))
        else {
            return Task::none();
        };
        let settings = settings.clone();
        self.settling.ensure(settings.clone(), move |proceed| {
            let written =
                job::pause(SETTLE_MILLISECONDS, proceed).and_then(|()| settings.write(&path));
            report("The settings will not be remembered.", written)
        })
    }

    pub fn look_for_unsaved(&self, was_asked: bool) -> Task<Message> {
        let journal = self.rules.journal.clone();
        job::spawn(move |_| Event::LeftBehind(journal.left_behind(), was_asked))
    }

    /// The last writes, after the work has been saved or given up. Nobody is left to tell of a failure.
    pub fn close(&mut self, settings: &Settings) {
        self.is_closed = true;
        self.settling.stop();
        let _ = [&self.rules.journal, &self.buildings.journal]
            .map(|journal| journal.keep(u64::MAX, None));
        let _ = self.settings_file.as_ref().map(|path| settings.write(path));
    }
}

fn report(consequence: &'static str, result: Result<()>) -> Message {
    result.map_or_else(|error| Event::Trouble(consequence, error).into(), |()| Message::NOTHING)
}
