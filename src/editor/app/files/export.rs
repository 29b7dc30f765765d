//! Handing the rules over as Prolog. An export never replaces someone's work unasked.

use std::path::PathBuf;
use std::sync::Arc;

use iced::Task;

use super::Event;
use crate::base::{Error, Result, diff, disk};
use crate::editor::app::Editor;
use crate::editor::dialog::{Notice, Purpose, Question};
use crate::editor::job;
use crate::editor::message::Message;
use crate::editor::pane::{PrologEvent, Tab};
use crate::prolog::{Export, Found, Host};
use crate::space::Origin;

impl Editor {
    pub(super) fn use_host(&mut self, path: Option<PathBuf>) -> Task<Message> {
        self.show_tab(Tab::Prolog);
        // The pane tells of a file that cannot be read.
        let remark = path.as_deref().and_then(|it| disk::read_text(it).ok()?.remark);
        remark.into_iter().for_each(|it| self.notify(Notice::warning(it)));
        self.panes.prolog.paths.host = path;
        self.panes.prolog.verification = Default::default();
        self.panes.prolog.read_files_again();
        match &self.evaluation.origin {
            Origin::File(path, _) if disk::ending(path) == "pl" => self.read_plans(path.clone()),
            _ => Task::none(),
        }
    }

    /// Against a file, or else a fresh export.
    pub(super) fn verify(&mut self, path: Option<PathBuf>) -> Task<Message> {
        self.show_tab(Tab::Prolog);
        self.handle(PrologEvent::Verify(path).into())
    }

    pub(super) fn translate(&mut self) -> Task<Message> {
        let (file, host) = (self.document.file().clone(), self.panes.prolog.paths.host.clone());
        let error = self.document.error().map(|error| Error::clone(error));
        let translate = move || -> Result<Arc<str>> {
            error.map_or(Ok(()), Err)?;
            Ok(Export::new(&file, &Host::at(host.as_deref(), file.unit())?)?.text.into())
        };
        job::spawn(move |_| Event::Translated(translate()))
    }

    pub(super) fn export(&mut self, path: PathBuf, is_forced: bool) -> Task<Message> {
        let Some(text) = self.files.export.clone() else { return Task::none() };
        let write = move || -> Result<Event> {
            let found = Found::read(&path)?;
            if let Some(objection) = found.standing.objection().filter(|_| !is_forced) {
                return Ok(Event::Objection(path, objection, diff::unified(&found.text, &text)));
            }
            disk::write(&path, text.as_bytes()).map(|()| Event::Exported(path))
        };
        job::spawn(move |_| {
            write().unwrap_or_else(|error| Event::Failed("The Prolog was not exported", error))
        })
    }

    pub(super) fn ask_to_overwrite(
        &mut self,
        path: PathBuf,
        objection: &str,
        diff: String,
    ) -> Task<Message> {
        let name = path.file_name().unwrap_or_default().display();
        let question = Question::new(
            format!("{name} {objection}"),
            "Replacing it would remove the red lines, and add the green ones.",
        );
        self.ask(
            question
                .showing(diff)
                .answer("Choose another name", Event::Choose(Purpose::Export))
                .answer("Replace it", Event::Overwrite(path.clone()))
                .or("Cancel"),
        )
    }

    pub(super) fn exported(&mut self, path: PathBuf) {
        self.notify(Notice::done(format!("Exported to {}.", path.display())));
        self.panes.prolog.paths.export = Some(path);
        self.panes.prolog.read_files_again();
    }
}
