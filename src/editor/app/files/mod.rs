//! Opening, saving and exporting, with the questions that keep them from losing work.

mod choose;
mod export;
mod publish;
pub mod recover;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use iced::Task;

use super::Editor;
use super::survey::{self, Next};
use crate::base::{Error, Result, panic};
use crate::editor::command::FileCommand;
use crate::editor::dialog::{Dialog, Notice, Purpose, Question};
use crate::editor::job::{self, Job};
use crate::editor::message::Message;
use crate::editor::store::{Original, Saved, Unsaved};
use crate::rule::ROOM_EXAMPLE;
use crate::space::{Origin, Sampling};
use watch::Watched;

#[derive(Default)]
pub struct Files {
    pub is_saving: bool,
    /// What waits for a save to succeed.
    after_save: Option<Event>,
    /// What waits for the buildings to be given a file.
    pub after_buildings: Option<Next>,
    /// Prolog that is waiting for a place.
    export: Option<Arc<str>>,
    watching: Job<Watched>,
    /// What another program wrote, while the user keeps their own work.
    passed_over: Option<Watched>,
    troubles_told: Vec<&'static str>,
}

/// A way to leave the document.
#[derive(Clone)]
pub enum Leave {
    For(Original),
    Recover(Unsaved),
    Quit,
}

#[derive(Clone)]
pub enum Event {
    /// Leaves, after asking about unsaved work.
    Guard(Leave),
    /// The same, once the buildings have been asked about.
    GuardRules(Leave),
    Leave(Leave),
    Save,
    SaveThen(Leave),
    Choose(Purpose),
    /// The chosen file is there already.
    Taken(Purpose, PathBuf),
    Chosen(Purpose, PathBuf),
    Saved(Result<Saved>),
    Translated(Result<Arc<str>>),
    /// Why this file should not be replaced by the export, and the diff.
    Objection(PathBuf, &'static str, String),
    Overwrite(PathBuf),
    Exported(PathBuf),
    Published(PathBuf),
    Dropped(PathBuf),
    Failed(&'static str, Error),
    /// Something failed in the background, with this consequence.
    Trouble(&'static str, Error),
    ChangedOnDisk(Watched, Option<Arc<[u8]>>),
    Reload,
    Reloaded(Original),
    /// With whether the user asked for it.
    LeftBehind(Vec<Unsaved>, bool),
    Discard(Unsaved),
}

impl Editor {
    pub(super) fn perform_on_file(&mut self, command: FileCommand) -> Task<Message> {
        self.on_files(match command {
            FileCommand::New => Event::Guard(Leave::For(Original::untitled())),
            FileCommand::NewForRooms => Event::Guard(Leave::For(Original::untitled_for_rooms())),
            FileCommand::OpenRoomExample => {
                Event::Guard(Leave::For(Original::unsaved(ROOM_EXAMPLE.name, ROOM_EXAMPLE.text)))
            }
            FileCommand::OpenExample => Event::Guard(Leave::For(Original::example())),
            FileCommand::Quit => Event::Guard(Leave::Quit),
            FileCommand::Open => Event::Choose(Purpose::Open),
            FileCommand::OpenPlans => Event::Choose(Purpose::Plans),
            FileCommand::Save => Event::Save,
            FileCommand::SaveAs => Event::Choose(Purpose::Save),
            FileCommand::Export => return self.translate(),
            FileCommand::Verify => return self.verify(None),
            FileCommand::Compare => Event::Choose(Purpose::Compare),
            FileCommand::ChooseHost => Event::Choose(Purpose::Host),
            FileCommand::ForgetHost => return self.use_host(None),
            FileCommand::Publish(output) => match self.obstacle(output) {
                Some(obstacle) => return self.handle(Message::Refusal(obstacle.to_owned())),
                None => Event::Choose(Purpose::Publish(output)),
            },
            FileCommand::Recover => return self.keeper.look_for_unsaved(true),
        })
    }

    pub(super) fn on_files(&mut self, event: Event) -> Task<Message> {
        match event {
            Event::Guard(Leave::Quit) if self.has_unsaved_buildings() => {
                return self.on_survey_files(survey::Event::Guard(Next::Quit));
            }
            Event::Guard(leave) => return self.on_files(Event::GuardRules(leave)),
            Event::GuardRules(_) if self.loan.is_some() => {
                self.end_loan();
                return self.on_files(event);
            }
            Event::GuardRules(_) | Event::Leave(_) | Event::Save | Event::SaveThen(_)
                if self.files.is_saving =>
            {
                self.files.after_save = Some(event)
            }
            Event::GuardRules(leave) if self.document.is_edited() => {
                self.is_surveying = false;
                return self.ask_to_save(leave);
            }
            Event::GuardRules(leave) | Event::Leave(leave) => return self.leave(leave),
            Event::Save => return self.save(),
            Event::SaveThen(leave) => {
                self.files.after_save = Some(Event::GuardRules(leave));
                return self.save();
            }
            Event::Choose(Purpose::Buildings(errand)) => return self.choose_for(errand),
            Event::Choose(purpose) => return self.choose(purpose),
            Event::Taken(
                purpose @ (Purpose::Save | Purpose::Publish(_) | Purpose::Buildings(_)),
                path,
            ) => {
                return self.ask_to_replace(purpose, path);
            }
            Event::Taken(purpose, path) | Event::Chosen(purpose, path) => {
                return self.chosen(purpose, path);
            }
            Event::Saved(result) => return self.saved(result),
            Event::Translated(Ok(text)) => {
                self.files.export = Some(text);
                return self.choose(Purpose::Export);
            }
            Event::Translated(Err(error)) => {
                return self.on_files(Event::Failed("The rules cannot be exported yet", error));
            }
            Event::Objection(path, objection, diff) => {
                return self.ask_to_overwrite(path, objection, diff);
            }
            Event::Overwrite(path) => return self.export(path, true),
            Event::Exported(path) => self.exported(path),
            Event::Published(path) => {
                self.notify(Notice::done(format!("Wrote {}.", path.display())))
            }
            Event::Dropped(_) if self.dialog.is_some() => {}
            Event::Dropped(path) => match Purpose::of_dropped(&path) {
                Some(purpose) => return self.open_in_workspace(purpose, path),
                None => self.notify(Notice::refusal(
                    "Drop a .rules file, a host file, or a file of plans or buildings.",
                )),
            },
            Event::Failed(title, error) => {
                // A notice such as "Writing…" no longer holds.
                self.notices.retain(|(_, notice)| notice.lasts());
                return self.ask(Question::new(title, error.brief()).or("Close"));
            }
            Event::Trouble(consequence, _) if self.files.troubles_told.contains(&consequence) => {}
            Event::Trouble(consequence, error) => {
                self.files.troubles_told.push(consequence);
                self.notify(Notice::warning(format!("{} {consequence}", error.brief())));
            }
            Event::ChangedOnDisk(watched, found) => self.changed_on_disk(&watched, found),
            Event::Reload => {
                return self
                    .document
                    .path()
                    .map_or_else(Task::none, |path| read(path, Event::Reloaded));
            }
            Event::Reloaded(original) => self.reload(original),
            Event::LeftBehind(found, was_asked) => return self.offer_recovery(found, was_asked),
            Event::Discard(unsaved) => return self.discard(&unsaved),
        }
        Task::none()
    }

    /// Forgets what was waiting for a save that the user has called off.
    pub(super) fn call_off_saving(&mut self) {
        self.files.after_save.take_if(|_| !self.files.is_saving);
        self.files.after_buildings = None;
    }

    fn ask(&mut self, question: Question) -> Task<Message> {
        self.show(Dialog::Question(question))
    }

    fn ask_to_save(&mut self, leave: Leave) -> Task<Message> {
        self.ask(Question::to_save(
            self.document.original().name(),
            Event::SaveThen(leave.clone()),
            Event::Leave(leave),
        ))
    }

    fn leave(&mut self, leave: Leave) -> Task<Message> {
        match leave {
            Leave::For(original) => self.start_on(original),
            Leave::Recover(unsaved) => self.recover(&unsaved),
            Leave::Quit => {
                self.keeper.close(&self.settings);
                return iced::exit();
            }
        }
        self.is_surveying = false;
        if self.document.file().style.is_some() {
            // A file of plans that was in use has trays.
            self.evaluation.use_plans(Origin::Space(Sampling::default()));
        }
        Task::none()
    }

    fn save(&mut self) -> Task<Message> {
        match self.document.path().map(Path::to_owned) {
            Some(path) => self.write(move |original, text| original.save(&path, text)),
            None => self.choose(Purpose::Save),
        }
    }

    fn write(
        &mut self,
        save: impl FnOnce(&Original, &str) -> Result<Saved> + Send + 'static,
    ) -> Task<Message> {
        self.files.is_saving = true;
        let (original, text) = (self.document.original().clone(), self.document.text().clone());
        job::spawn(move |_| Event::Saved(panic::catch(|| save(&original, &text))))
    }

    fn saved(&mut self, result: Result<Saved>) -> Task<Message> {
        self.files.is_saving = false;
        let name = self.document.original().name();
        let elsewhere =
            |question: Question| question.answer("Save elsewhere…", Event::Choose(Purpose::Save));
        let question = match (result, self.document.path()) {
            (Ok(Saved::As(original)), _) => {
                original.path.iter().for_each(|path| self.settings.remember(path));
                self.withdraw_offers();
                self.notify(Notice::done(format!("Saved {}.", original.name())));
                self.document.rebase(original);
                return self
                    .files
                    .after_save
                    .take()
                    .map_or_else(Task::none, |event| self.on_files(event));
            }
            (Ok(Saved::Overtaken), path) => {
                let question = Question::new(
                    format!("Another program has changed {name}"),
                    "Saving over it would lose those changes. Nothing has been written.",
                );
                elsewhere(question).answer(
                    "Save over it",
                    Event::Chosen(Purpose::Save, path.unwrap_or(Path::new(name)).to_owned()),
                )
            }
            (Err(error), _) => {
                let question = Question::new(
                    format!("{name} was not saved"),
                    format!("{} Your work is still here.", error.brief()),
                );
                elsewhere(question).answer("Try again", Event::Save)
            }
        };
        self.ask(question.or("Cancel"))
    }
}

fn read(path: &Path, then: fn(Original) -> Event) -> Task<Message> {
    let path = path.to_owned();
    job::spawn(move |_| {
        Original::read(&path)
            .map_or_else(|error| Event::Failed("The file was not opened", error), then)
    })
}
