//! Asking for a file, and passing it on to whatever it was chosen for.

use std::path::{Path, PathBuf};

use iced::Task;

use super::{Editor, Event, Leave, read};
use crate::base::disk;
use crate::editor::dialog::{Chooser, Dialog, Output, Purpose, Question};
use crate::editor::job;
use crate::editor::message::Message;
use crate::editor::store::Saved;
use crate::prolog::Host;
use crate::space::Origin;

impl Editor {
    pub(super) fn choose(&mut self, purpose: Purpose) -> Task<Message> {
        let own = self.document.path().unwrap_or(Path::new(self.document.original().name()));
        let like = match purpose {
            Purpose::Export => {
                self.panes.prolog.paths.export.clone().unwrap_or_else(|| own.with_extension("pl"))
            }
            Purpose::Publish(output) => {
                let part = match output {
                    Output::Report => "report".to_owned(),
                    Output::Rule => format!("rule-{}", self.document.position() + 1),
                    Output::Plan => "plan".to_owned(),
                    Output::Kept => "kept".to_owned(),
                };
                let stem = own.file_stem().unwrap_or_default().display();
                own.with_file_name(format!("{stem}-{part}.{}", purpose.describe().2[0]))
            }
            _ => own.to_owned(),
        };
        let name = like
            .file_name()
            .filter(|_| purpose.writes())
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let (chooser, listing) = Chooser::new(purpose, disk::folder_of(&like), name);
        Task::batch([self.show(Dialog::Chooser(chooser)), listing])
    }

    pub(super) fn ask_to_replace(&mut self, purpose: Purpose, path: PathBuf) -> Task<Message> {
        if purpose == Purpose::Save && self.document.path() == Some(&path) {
            return self.save();
        }
        let name = path.file_name().unwrap_or_default().display();
        let question = Question::new(
            format!("Replace {name}?"),
            format!("There is already a file {}.", path.display()),
        );
        self.ask(
            question
                .answer("Choose another name", Event::Choose(purpose))
                .answer("Replace it", Event::Chosen(purpose, path.clone()))
                .or("Cancel"),
        )
    }

    pub(super) fn chosen(&mut self, purpose: Purpose, path: PathBuf) -> Task<Message> {
        match purpose {
            Purpose::Open => read(&path, |original| Event::Guard(Leave::For(original))),
            Purpose::Plans => self.read_plans(path),
            Purpose::Publish(output) => self.publish(output, path),
            Purpose::Save => {
                self.write(move |original, text| original.save_as(&path, text).map(Saved::As))
            }
            Purpose::Export => self.export(path, false),
            Purpose::Buildings(errand) => self.chosen_for(errand, path),
            Purpose::Host => self.use_host(Some(path)),
            Purpose::Compare => self.verify(Some(path)),
        }
    }

    /// Changes to the workspace that the file belongs to.
    pub(in crate::editor::app) fn open_in_workspace(
        &mut self,
        purpose: Purpose,
        path: PathBuf,
    ) -> Task<Message> {
        let is_elsewhere = matches!(purpose, Purpose::Buildings(_)) != self.is_surveying;
        let switched = if is_elsewhere { self.switch_workspace() } else { Task::none() };
        Task::batch([switched, self.chosen(purpose, path)])
    }

    /// Prolog facts are read in the host's words.
    pub(super) fn read_plans(&mut self, path: PathBuf) -> Task<Message> {
        let host = self.panes.prolog.paths.host.clone().filter(|_| disk::ending(&path) == "pl");
        let unit = self.document.file().unit();
        job::spawn(move |_| match Host::at(host.as_deref(), unit) {
            Ok(host) => Message::UsePlans(Origin::File(path, host.vocabulary)),
            Err(error) => Event::Failed("The plans were not read", error).into(),
        })
    }
}
