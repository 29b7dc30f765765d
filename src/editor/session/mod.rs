//! A session opens, saves, watches and recovers one document, of any kind, and asks the questions
//! that keep work from being lost.

mod autosave;
mod recover;
mod save;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::{Command, FileCommand};
use super::dialog::notices::Outdated;
use super::dialog::{FileRequest, Notice, Question};
use super::document::{Content, Document, Opened};
use super::effect::{Effect, Effects};
use super::job::{self, Job};
use super::store::{Journal, Original, Saved, Unsaved};
use crate::base::{Error, Result};
use autosave::Autosave;
use watch::Watched;

/// A session holds a document, and what is under way with its file.
pub struct Session<C: Content> {
    pub document: Document<C>,
    /// Its workspace takes these after each call.
    pub effects: Effects<Event<C>>,
    autosave: Autosave<C>,
    is_saving: bool,
    /// This waits for a save to succeed.
    after_save: Option<Event<C>>,
    watching: Job<Watched>,
    /// This is what another program wrote, while the user keeps their own work.
    passed_over: Option<Watched>,
    has_offered_recovery: bool,
    change: Option<DocumentChange>,
}

/// This is a way to leave the document.
#[derive(Clone)]
pub enum Leave<C> {
    For(Opened<C>),
    Recover(Unsaved),
    Quit,
}

/// An event is an answer of the user's, or the end of some work with the file.
#[derive(Clone)]
pub enum Event<C> {
    Open(PathBuf),
    NotOpened(Error),
    /// Leaves, after asking about unsaved work.
    Guard(Leave<C>),
    Leave(Leave<C>),
    Save,
    SaveThen(Leave<C>),
    ChooseWhereToSave,
    SaveAs(PathBuf),
    /// Saves over whatever is at this path.
    Overwrite(PathBuf),
    Saved(Result<Saved>),
    NotCopied(Error),
    ChangedOnDisk(Watched, Option<Arc<[u8]>>),
    Reload,
    Reloaded(Original),
    LeftBehind {
        found: Vec<Unsaved>,
        was_asked: bool,
    },
    Discard(Unsaved),
}

/// This tells a workspace how the session has changed its document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DocumentChange {
    AnotherFile,
    AnotherVersion,
}

impl<C: Content> Session<C> {
    /// Without a journal, no copy of unsaved work is kept.
    pub fn new(opened: Opened<C>, journal: Option<Arc<Journal>>) -> Self {
        let mut session = Self {
            document: Document::new(opened),
            effects: Effects::default(),
            autosave: Autosave::new(journal),
            is_saving: false,
            after_save: None,
            watching: Job::default(),
            passed_over: None,
            has_offered_recovery: false,
            change: None,
        };
        session.announce_file();
        session
    }

    /// Returns what has become of the document since the last call.
    pub fn take_change(&mut self) -> Option<DocumentChange> {
        self.change.take()
    }

    /// Carries the command out if it means the same for every document, and returns whether it does.
    pub fn perform(&mut self, command: Command) -> bool {
        match command {
            Command::File(FileCommand::New) => self.start_afresh(C::untitled()),
            Command::File(FileCommand::OpenExample) => self.start_afresh(C::example()),
            Command::File(FileCommand::Open) => {
                let title = format!("Open {}", C::NOUN);
                self.effects.choose_file(FileRequest::to_read(
                    title,
                    C::ENDINGS,
                    self.place(),
                    Event::Open,
                ));
            }
            Command::File(FileCommand::Save) => self.update(Event::Save),
            Command::File(FileCommand::SaveAs) => self.update(Event::ChooseWhereToSave),
            Command::File(FileCommand::Recover) => self.look_for_unsaved(true),
            Command::Undo | Command::Redo => {
                if command == Command::Undo {
                    self.document.undo()
                } else {
                    self.document.redo()
                }
                self.change.get_or_insert(DocumentChange::AnotherVersion);
            }
            _ => return false,
        }
        true
    }

    /// Leaves the document for a text that is part of the program.
    pub fn start_afresh(&mut self, original: Original) {
        self.update(Event::Guard(Leave::For(Opened::surely(original))));
    }

    pub fn update(&mut self, event: Event<C>) {
        match event {
            Event::Guard(_)
            | Event::Leave(_)
            | Event::Save
            | Event::SaveThen(_)
            | Event::SaveAs(_)
            | Event::Overwrite(_)
                if self.is_saving =>
            {
                self.after_save = Some(event);
            }
            Event::Open(path) => self.effects.start(job::spawn(move |_| {
                C::open(&path)
                    .map_or_else(Event::NotOpened, |opened| Event::Guard(Leave::For(opened)))
            })),
            Event::NotOpened(error) => self.effects.fail("The file was not opened", &error),
            Event::Guard(leave) if self.document.is_edited() => self.ask_to_save(leave),
            Event::Guard(leave) | Event::Leave(leave) => self.leave(leave),
            Event::Save => self.save(),
            Event::SaveThen(leave) => {
                self.after_save = Some(Event::Guard(leave));
                self.save();
            }
            Event::ChooseWhereToSave => self.choose_where_to_save(),
            Event::SaveAs(path) if self.document.path() == Some(&path) => self.save(),
            Event::SaveAs(path) | Event::Overwrite(path) => self.overwrite(path),
            Event::Saved(result) => self.saved(result),
            Event::NotCopied(error) => {
                self.autosave
                    .warning(&error)
                    .into_iter()
                    .for_each(|text| self.effects.notify(Notice::warning(text)));
            }
            Event::ChangedOnDisk(watched, found) => self.changed_on_disk(&watched, found),
            Event::Reload => self.read_again(),
            Event::Reloaded(original) => self.reload(original),
            Event::LeftBehind { found, was_asked } => self.offer_recovery(found, was_asked),
            Event::Discard(unsaved) => {
                unsaved.discard();
                self.look_for_unsaved(false);
            }
        }
    }

    /// Starts the work that the document's state calls for.
    pub fn refresh(&mut self, is_shown: bool) {
        if is_shown && !self.has_offered_recovery {
            self.has_offered_recovery = true;
            self.look_for_unsaved(false);
        }
        let copying = self.autosave.refresh(&self.document);
        self.effects.start(copying.map(Event::NotCopied));
        self.watch();
    }

    /// Removes the copy of unsaved work, after that has been saved or given up.
    pub fn close(&mut self) {
        self.autosave.close();
    }

    /// Returns the document's path, or for one that was never saved, its name.
    pub fn place(&self) -> &Path {
        self.document.path().unwrap_or(Path::new(self.document.original().name()))
    }

    fn ask_to_save(&mut self, leave: Leave<C>) {
        let title = format!("Save the changes to {}?", self.document.original().name());
        let question = Question::new(title, "If you don't, they are lost.")
            .answer("Save", Event::SaveThen(leave.clone()))
            .answer("Don't save", Event::Leave(leave));
        self.effects.push(Effect::ComeForward);
        self.effects.ask(question.or("Cancel"));
    }

    fn leave(&mut self, leave: Leave<C>) {
        match leave {
            Leave::For(opened) => self.start_on(Document::new(opened)),
            Leave::Recover(unsaved) => self.recover(&unsaved),
            Leave::Quit => self.effects.push(Effect::MayQuit),
        }
    }

    fn start_on(&mut self, document: Document<C>) {
        self.document = document;
        (self.after_save, self.passed_over) = (None, None);
        self.effects.push(Effect::ComeForward);
        self.effects.push(Effect::RemoveNotices(Outdated::All));
        self.announce_file();
    }

    fn announce_file(&mut self) {
        let Original { path, remark, .. } = self.document.original();
        path.iter().for_each(|path| self.effects.push(Effect::Remember(path.clone())));
        remark.iter().for_each(|remark| self.effects.notify(Notice::warning(remark)));
        self.change = Some(DocumentChange::AnotherFile);
    }
}
