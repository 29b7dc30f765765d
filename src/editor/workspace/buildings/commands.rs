//! This module says what the commands mean for buildings.

use std::path::PathBuf;

use super::{BuildingsWorkspace, Event};
use crate::base::{Problem, Result, disk, panic, words};
use crate::editor::action::Action;
use crate::editor::command::{Command, FileCommand, Output, ViewCommand};
use crate::editor::dialog::FileRequest;
use crate::editor::document::Summary;
use crate::editor::job;
use crate::editor::store::Settings;
use crate::editor::workspace::Workspace;
use crate::model::Model;
use crate::publish::{Medium, Sheet};

const DRAW: Command = Command::File(FileCommand::Publish(Output::Plan));

impl Workspace for BuildingsWorkspace {
    fn summary(&self) -> Summary<'_> {
        self.session.document.summary()
    }

    fn status(&self) -> String {
        match self.estimate() {
            _ if self.is_stale() => "estimating".to_owned(),
            Some(estimate) => words::counted(estimate.layout.rooms.len(), "room"),
            None => "no estimate".to_owned(),
        }
    }

    fn offers(&self, command: Command) -> bool {
        use FileCommand::{New, Open, OpenExample, Quit, Recover, Save, SaveAs};
        match command {
            Command::File(New | Open | OpenExample | Save | SaveAs | Recover | Quit)
            | DRAW
            | Command::Undo
            | Command::Redo => true,
            Command::View(command) => !matches!(
                command,
                ViewCommand::Tab(_)
                    | ViewCommand::Filter(_)
                    | ViewCommand::Hints
                    | ViewCommand::Enlarge
                    | ViewCommand::Legend
            ),
            _ => false,
        }
    }

    fn can(&self, command: Command) -> bool {
        match command {
            Command::Undo => self.session.document.can_undo(),
            Command::Redo => self.session.document.can_redo(),
            DRAW => self.estimate().is_some(),
            _ => true,
        }
    }

    fn name_of(&self, command: Command) -> String {
        match command {
            Command::View(ViewCommand::Workspace) => "Back to the rules".to_owned(),
            _ => command.name(),
        }
    }

    fn act(&mut self, action: Action, _: &Settings) {
        match action {
            Action::Run(command) if !self.offers(command) || self.session.perform(command) => {}
            Action::Run(DRAW) => {
                let (title, like) = (
                    "Save the layout as .svg, .png, .dxf, .pdf, .ifc or .glb",
                    self.session.place().with_extension("svg"),
                );
                self.effects.choose_file(FileRequest::to_write(
                    title,
                    &Medium::ENDINGS,
                    &like,
                    Event::Draw,
                ));
            }
            // The sketch and the plan stand side by side, so they zoom together.
            Action::Run(Command::View(command)) if command.zoom(&mut self.sketch.camera) => {
                command.zoom(&mut self.pages.camera);
            }
            Action::Escape => self.interrupt(),
            other => self.effects.pass(other),
        }
    }

    fn interrupt(&mut self) {
        self.sketch.release();
    }
}

impl BuildingsWorkspace {
    pub(super) fn draw(&mut self, path: PathBuf) {
        let document = &self.session.document;
        let answer = self.answer().filter(|_| !self.is_stale()).cloned();
        let Some(((answer, entry), building)) =
            answer.zip(document.entry()).zip(document.building())
        else {
            let problem = Problem::new("there is no estimate of the building as it is now");
            return self.effects.tell_of_writing(Err(problem.into()));
        };
        let (id, unit, alternative) =
            (entry.id(document.selected()), building.unit, self.pages.alternative);
        let write = move || -> Result<PathBuf> {
            let sheet = Sheet::of(
                &id,
                Model::of_estimate(&answer.estimates[alternative], &answer.grammar),
                unit,
            );
            disk::write(&path, &Medium::of(&path)?.draw_buildings(&[sheet])?).map(|()| path)
        };
        self.effects.start(job::spawn(move |_| Event::Drawn(panic::catch(write))));
    }
}
