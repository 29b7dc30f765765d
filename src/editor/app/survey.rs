//! Opening, saving and leaving the workspace for buildings, without losing work.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use iced::Task;

use super::Editor;
use super::files::{self, Leave, recover};
use crate::base::{Error, Problem, Result, disk};
use crate::editor::command::{Command, FileCommand, ViewCommand};
use crate::editor::dialog::{Chooser, Dialog, Notice, Output, Purpose, Question};
use crate::editor::job;
use crate::editor::message::Message;
use crate::editor::store::{Original, Saved, Unsaved};
use crate::editor::survey::{Portfolio, Survey};
use crate::publish::{Medium, Sheet};

/// What a file is chosen for in this workspace.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Errand {
    Open,
    Save,
    Draw,
}

#[derive(Clone)]
pub enum Event {
    /// Goes on, after asking about unsaved buildings.
    Guard(Next),
    Go(Next),
    Save(Option<Next>),
    LeftBehind(Vec<Unsaved>),
    Discard(Unsaved),
    EditConstraints,
}

#[derive(Clone)]
pub enum Next {
    Open(PathBuf),
    Recover(Unsaved),
    Quit,
}

impl From<Event> for Message {
    fn from(event: Event) -> Self {
        Self::SurveyFiles(event)
    }
}

impl Editor {
    /// The workspace, if it is the one in sight.
    pub(super) fn shown_survey(&self) -> Option<&Survey> {
        self.survey.as_ref().filter(|_| self.is_surveying)
    }

    pub(super) fn switch_workspace(&mut self) -> Task<Message> {
        self.end_loan();
        (self.is_surveying, self.hint) = (!self.is_surveying, None);
        if self.survey.is_some() {
            return Task::none();
        }
        self.survey = Some(Survey::new(Portfolio::example()));
        let journal = Arc::clone(&self.keeper.buildings.journal);
        job::spawn(move |_| Event::LeftBehind(journal.left_behind()))
    }

    /// `None` for a command that means the same in both workspaces.
    pub(super) fn perform_in_survey(&mut self, command: Command) -> Option<Task<Message>> {
        let saves = matches!(command, Command::File(FileCommand::Save | FileCommand::SaveAs));
        let survey =
            self.survey.as_mut().filter(|_| self.is_surveying || saves && self.loan.is_some())?;
        let errand = match command {
            Command::File(FileCommand::Quit) | Command::View(ViewCommand::Workspace) => {
                return None;
            }
            Command::File(FileCommand::Save) => {
                return Some(self.on_survey_files(Event::Save(None)));
            }
            Command::File(FileCommand::Open) => Errand::Open,
            Command::File(FileCommand::SaveAs) => Errand::Save,
            Command::File(FileCommand::Publish(Output::Plan)) => Errand::Draw,
            Command::Undo | Command::Redo => {
                survey.portfolio.step(command == Command::Undo);
                return Some(Task::none());
            }
            _ => return Some(Task::none()),
        };
        Some(self.choose_for(errand))
    }

    pub(super) fn has_unsaved_buildings(&self) -> bool {
        self.survey.as_ref().is_some_and(|survey| survey.portfolio.is_edited())
    }

    pub(super) fn choose_for(&mut self, errand: Errand) -> Task<Message> {
        let Some(Portfolio { original, .. }) = self.survey.as_ref().map(|it| &it.portfolio) else {
            return Task::none();
        };
        let name = match errand {
            Errand::Open => String::new(),
            Errand::Save => original.name().to_owned(),
            Errand::Draw => Path::new(original.name()).with_extension("svg").display().to_string(),
        };
        let folder = disk::folder_of(
            original.path.as_deref().or(self.document.path()).unwrap_or(Path::new("")),
        );
        let (chooser, listing) = Chooser::new(Purpose::Buildings(errand), folder, name);
        Task::batch([self.show(Dialog::Chooser(chooser)), listing])
    }

    pub(super) fn chosen_for(&mut self, errand: Errand, path: PathBuf) -> Task<Message> {
        let Some(survey) = &self.survey else { return Task::none() };
        match errand {
            Errand::Open => self.on_survey_files(Event::Guard(Next::Open(path))),
            Errand::Save => {
                let saved = survey.portfolio.original.save_as(&path, &survey.portfolio.text());
                let next = self.files.after_buildings.take();
                self.buildings_saved(saved.map(Saved::As), next)
            }
            Errand::Draw => match draw(survey, &path) {
                Ok(()) => self.on_files(files::Event::Published(path)),
                Err(error) => self.on_files(files::Event::Failed("Nothing was written", error)),
            },
        }
    }

    pub(super) fn on_survey_files(&mut self, event: Event) -> Task<Message> {
        let Some(portfolio) = self.survey.as_ref().map(|it| &it.portfolio) else {
            return Task::none();
        };
        let question = match event {
            Event::Guard(next) if portfolio.is_edited() => {
                let question = Question::to_save(
                    portfolio.original.name(),
                    Event::Save(Some(next.clone())),
                    Event::Go(next),
                );
                self.end_loan();
                self.is_surveying = true;
                question
            }
            Event::Guard(next) | Event::Go(next) => {
                return self.go(next).unwrap_or_else(|error| {
                    self.on_files(files::Event::Failed("The file was not opened", error))
                });
            }
            Event::Save(next) => {
                let Some(path) = &portfolio.original.path else {
                    self.files.after_buildings = next;
                    return self.choose_for(Errand::Save);
                };
                let saved = portfolio.original.save(path, &portfolio.text());
                return self.buildings_saved(saved, next);
            }
            Event::LeftBehind(found) => {
                let Some(unsaved) = found.into_iter().min_by_key(|it| it.work.is_err()) else {
                    return Task::none();
                };
                recover::question(
                    &unsaved,
                    "",
                    Event::Guard(Next::Recover(unsaved.clone())),
                    Event::Discard(unsaved.clone()),
                )
            }
            Event::EditConstraints => {
                self.start_loan();
                return Task::none();
            }
            Event::Discard(unsaved) => {
                unsaved.discard();
                return Task::none();
            }
        };
        self.show(Dialog::Question(question))
    }

    fn go(&mut self, next: Next) -> Result<Task<Message>> {
        let portfolio = match next {
            Next::Quit => return Ok(self.on_files(files::Event::GuardRules(Leave::Quit))),
            Next::Open(path) => {
                let (portfolio, remarks) = Portfolio::open(&path)?;
                if !remarks.is_empty() {
                    self.notify(Notice::warning(remarks.join("\n")));
                }
                portfolio
            }
            Next::Recover(unsaved) => {
                let work = unsaved.work.as_ref().map_err(Error::clone)?;
                let recovered = Portfolio::new(Original::unsaved(&work.name, &work.text))?;
                let mut portfolio = Portfolio::new(work.original())?;
                portfolio.rearrange(None, 0, |entries| entries.clone_from(recovered.entries()));
                self.keeper.buildings.adopt(&unsaved);
                portfolio
            }
        };
        self.survey = Some(Survey::new(portfolio));
        Ok(Task::none())
    }

    fn buildings_saved(&mut self, saved: Result<Saved>, next: Option<Next>) -> Task<Message> {
        let trouble = match (saved, &mut self.survey) {
            (Ok(Saved::As(original)), Some(survey)) => {
                let notice = Notice::done(format!("Saved {}.", original.name()));
                survey.portfolio.saved_as(original);
                self.notify(notice);
                return next.map_or_else(Task::none, |next| self.on_survey_files(Event::Go(next)));
            }
            (Err(error), _) => error.brief(),
            (Ok(_), _) => {
                "Another program has changed the file, and saving over it would lose that."
                    .to_owned()
            }
        };
        let question = Question::new(
            "The buildings were not saved",
            format!("{trouble} Your work is still here."),
        );
        self.show(Dialog::Question(question.answer("Save as…", FileCommand::SaveAs).or("Cancel")))
    }
}

fn draw(survey: &Survey, path: &Path) -> Result<()> {
    let (portfolio, nothing) =
        (&survey.portfolio, || Problem::new("there is no estimate of the building as it is now"));
    let ((building, entry), (answer, estimate)) = survey
        .building()
        .zip(portfolio.entry())
        .zip(survey.answer().zip(survey.estimate()))
        .filter(|_| !survey.is_stale())
        .ok_or_else(nothing)?;
    let sheets = Sheet::of_estimate(
        &entry.id(portfolio.selected()),
        estimate,
        &answer.grammar,
        building.unit,
    );
    disk::write(path, &Medium::of(path)?.draw_layouts(&sheets)?)
}
