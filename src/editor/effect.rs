//! This module lists what a session or a workspace asks of the app: work to start, dialogs to show,
//! and notices.

use std::mem;
use std::path::PathBuf;

use iced::Task;

use super::action::Action;
use super::dialog::notices::Outdated;
use super::dialog::{FileRequest, Menu, Notice, Question};
use crate::base::{Error, Result};

/// Whatever comes of an effect goes back to whoever asked for it, as their own event `E`.
pub enum Effect<E> {
    Start(Task<E>),
    /// The app carries out an action that is not the workspace's own.
    Pass(Action),
    OpenMenu(Menu),
    Ask(Question<E>),
    ChooseFile(FileRequest<E>),
    Notify(Notice<E>),
    RemoveNotices(Outdated),
    /// The file joins the recent ones.
    Remember(PathBuf),
    /// The workspace is to be shown.
    ComeForward,
    /// The workspace's work has been saved or given up.
    MayQuit,
}

/// These are the effects that have been asked for, in order, until the app takes them.
pub struct Effects<E>(Vec<Effect<E>>);

impl<E> Default for Effects<E> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<E: Clone + Send + 'static> Effects<E> {
    pub fn push(&mut self, effect: Effect<E>) {
        self.0.push(effect);
    }

    pub fn start(&mut self, task: Task<E>) {
        self.push(Effect::Start(task));
    }

    pub fn pass(&mut self, action: impl Into<Action>) {
        self.push(Effect::Pass(action.into()));
    }

    pub fn ask(&mut self, question: Question<E>) {
        self.push(Effect::Ask(question));
    }

    pub fn choose_file(&mut self, request: FileRequest<E>) {
        self.push(Effect::ChooseFile(request));
    }

    pub fn notify(&mut self, notice: Notice<E>) {
        self.push(Effect::Notify(notice));
    }

    pub fn refuse(&mut self, reason: impl Into<String>) {
        self.notify(Notice::refusal(reason));
    }

    /// Tells of an error in a dialog. A notice such as "Writing…" then no longer holds.
    pub fn fail(&mut self, title: &str, error: &Error) {
        self.push(Effect::RemoveNotices(Outdated::Passing));
        self.ask(Question::new(title, error.brief()).or("Close"));
    }

    /// Tells what came of writing a file for the outside.
    pub fn tell_of_writing(&mut self, written: Result<PathBuf>) {
        match written {
            Ok(path) => self.notify(Notice::done(format!("Wrote {}.", path.display()))),
            Err(error) => self.fail("Nothing was written", &error),
        }
    }

    /// Moves the effects of a part here, and has its events come back through `wrap`.
    pub fn take_from<P: Clone + Send + 'static>(
        &mut self,
        part: &mut Effects<P>,
        wrap: fn(P) -> E,
    ) {
        self.0.extend(part.take().into_iter().map(|effect| match effect {
            Effect::Start(task) => Effect::Start(task.map(wrap)),
            Effect::Ask(question) => Effect::Ask(question.map(wrap)),
            Effect::ChooseFile(request) => Effect::ChooseFile(request.map(wrap)),
            Effect::Notify(notice) => Effect::Notify(notice.map(wrap)),
            Effect::Pass(action) => Effect::Pass(action),
            Effect::OpenMenu(menu) => Effect::OpenMenu(menu),
            Effect::RemoveNotices(outdated) => Effect::RemoveNotices(outdated),
            Effect::Remember(path) => Effect::Remember(path),
            Effect::ComeForward => Effect::ComeForward,
            Effect::MayQuit => Effect::MayQuit,
        }));
    }

    pub fn take(&mut self) -> Vec<Effect<E>> {
        mem::take(&mut self.0)
    }
}
