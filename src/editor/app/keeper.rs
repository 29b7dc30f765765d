//! Keeps the copy of unsaved work and the settings up to date on the disk.

use std::path::PathBuf;
use std::sync::Arc;

use iced::Task;

use super::files::Event;
use crate::base::Result;
use crate::editor::document::Document;
use crate::editor::job::{self, Job, Same};
use crate::editor::message::Message;
use crate::editor::store::{Home, Journal, Settings, Unsaved, Work};
use crate::editor::survey::Portfolio;
use crate::layout::building::{self, Entry};

/// The settings are written once a divider or the window has stopped moving for this long.
const SETTLE_MILLISECONDS: u64 = 400;

const UNCOPIED: &str = "Unsaved work would not survive a crash, so save often.";

pub struct Keeper {
    journal: Arc<Journal>,
    /// That of the workspace for buildings.
    pub buildings: Arc<Journal>,
    copying_buildings: Job<Option<Same<Vec<Arc<Entry>>>>>,
    requests: u64,
    /// The unsaved text, and the text that it started from.
    copying: Job<Option<[Same<str>; 2]>>,
    settings_file: Option<PathBuf>,
    settling: Job<Settings>,
    is_closed: bool,
}

impl Keeper {
    pub fn new(home: Home) -> Self {
        let buildings =
            Arc::new(Journal::new(home.unsaved.as_ref().map(|it| it.join("buildings"))));
        let journal = Arc::new(Journal::new(home.unsaved));
        Self {
            journal,
            buildings,
            copying_buildings: Job::default(),
            requests: 0,
            copying: Job::default(),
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
        let (journal, request, is_edited) =
            (self.journal.clone(), self.next_request(), key.is_some());
        self.copying.ensure(key, move |_| {
            let kept =
                journal.keep(request, is_edited.then(|| Work::new(&original, &text)).as_ref());
            report(UNCOPIED, kept)
        })
    }

    pub fn copy_buildings(&mut self, portfolio: &Portfolio) -> Task<Message> {
        let key = (portfolio.is_edited() && !self.is_closed).then(|| Same::of(portfolio.entries()));
        let (journal, request, original) =
            (self.buildings.clone(), self.next_request(), portfolio.original.clone());
        self.copying_buildings.ensure(key.clone(), move |_| {
            let text = key.map(|entries| building::print(entries.0.iter().map(|entry| &**entry)));
            report(
                UNCOPIED,
                journal.keep(request, text.map(|it| Work::new(&original, &it)).as_ref()),
            )
        })
    }

    pub fn adopt_buildings(&mut self, unsaved: &Unsaved) {
        let request = self.next_request();
        self.buildings.adopt(request, unsaved);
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
        let journal = self.journal.clone();
        job::spawn(move |_| Event::LeftBehind(journal.left_behind(), was_asked).into())
    }

    pub fn adopt(&mut self, unsaved: &Unsaved) {
        let request = self.next_request();
        self.journal.adopt(request, unsaved);
    }

    /// The last writes, after the work has been saved or given up. Nobody is left to tell of a failure.
    pub fn close(&mut self, settings: &Settings) {
        self.is_closed = true;
        self.settling.stop();
        let _ = [&self.journal, &self.buildings].map(|journal| journal.keep(u64::MAX, None));
        let _ = self.settings_file.as_ref().map(|path| settings.write(path));
    }

    fn next_request(&mut self) -> u64 {
        self.requests += 1;
        self.requests
    }
}

fn report(consequence: &'static str, result: Result<()>) -> Message {
    result.map_or_else(|error| Event::Trouble(consequence, error).into(), |()| Message::NOTHING)
}
