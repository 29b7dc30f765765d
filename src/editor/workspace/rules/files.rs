//! This module carries out the commands on files, and takes in the files that go with the rules.

use std::path::PathBuf;

use super::{Event, RulesWorkspace};
use crate::base::disk;
use crate::editor::command::{Command, FileCommand, Tab};
use crate::editor::dialog::{FileRequest, Notice};
use crate::editor::job;
use crate::editor::pane::PrologEvent;
use crate::editor::store::Original;
use crate::layout::grammar::QUEEN_ANNE;
use crate::plan::Format;
use crate::prolog::Host;
use crate::rule::ROOM_EXAMPLE;
use crate::space::Origin;

/// These commands bring in another document, or write this one.
const OF_THE_FILE: [FileCommand; 8] = [
    FileCommand::New,
    FileCommand::NewForRooms,
    FileCommand::Open,
    FileCommand::OpenExample,
    FileCommand::OpenRoomExample,
    FileCommand::Save,
    FileCommand::SaveAs,
    FileCommand::Recover,
];

impl RulesWorkspace {
    pub(super) fn perform_on_file(&mut self, command: FileCommand) {
        let like = self.session.place().to_owned();
        match command {
            // A building's constraints have no file of their own.
            _ if self.panes.is_of_building && OF_THE_FILE.contains(&command) => {
                self.effects.pass(command)
            }
            _ if self.session.perform(Command::File(command)) => {}
            FileCommand::NewForRooms => {
                let text = format!("style \"{QUEEN_ANNE}\"\n");
                self.session.start_afresh(Original::unsaved("untitled.rules", &text));
            }
            FileCommand::OpenRoomExample => {
                self.session.start_afresh(Original::unsaved(ROOM_EXAMPLE.name, ROOM_EXAMPLE.text))
            }
            FileCommand::OpenPlans => {
                let request = FileRequest::to_read(
                    "Read plans",
                    &Format::ENDINGS_READ,
                    &like,
                    Event::ReadPlans,
                );
                self.effects.choose_file(request.verb("Read"));
            }
            FileCommand::Export => self.start_export(),
            FileCommand::Verify => self.verify(None),
            FileCommand::Compare => {
                let title = "Run a Prolog file that you trust, and compare";
                let request = FileRequest::to_read(title, &["pl"], &like, Event::Compare);
                self.effects.choose_file(request.verb("Run"));
            }
            FileCommand::ChooseHost => {
                let request =
                    FileRequest::to_read("Choose a host file", &["toml"], &like, Event::UseHost);
                self.effects.choose_file(request.verb("Use"));
            }
            FileCommand::ForgetHost => self.use_host(None),
            FileCommand::Publish(output) => self.choose_where_to_publish(output),
            _ => self.effects.pass(command),
        }
    }

    /// Prolog facts are read in the host's words.
    pub(super) fn read_plans(&mut self, path: PathBuf) {
        let host = self.panes.prolog.paths.host.clone().filter(|_| disk::ending(&path) == "pl");
        let file = self.session.document.file().clone();
        self.effects.start(job::spawn(move |_| {
            let host = Host::at(host.as_deref(), &file);
            Event::UsePlans(host.map(|host| Origin::File(path, host.vocabulary)))
        }));
    }

    pub(super) fn use_host(&mut self, path: Option<PathBuf>) {
        self.show_tab(Tab::Prolog);
        // The pane tells of a file that cannot be read.
        if let Some(remark) = path.as_deref().and_then(|path| disk::read_text(path).ok()?.remark) {
            self.effects.notify(Notice::warning(remark));
        }
        self.panes.prolog.paths.host = path;
        self.panes.prolog.verification = Default::default();
        self.panes.prolog.read_files_again();
        if let Origin::File(path, _) = &self.evaluation.origin
            && disk::ending(path) == "pl"
        {
            self.read_plans(path.clone());
        }
    }

    /// Verifies against a file, or else against a fresh export.
    pub(super) fn verify(&mut self, path: Option<PathBuf>) {
        self.show_tab(Tab::Prolog);
        let (panes, scene) = self.panes_and_scene();
        panes.prolog.update(PrologEvent::Verify(path), scene);
    }
}
