//! This module hands the rules over as Prolog. An export never replaces someone's work unasked.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Event, RulesWorkspace};
use crate::base::{Error, Result, diff, disk};
use crate::editor::dialog::{FileRequest, Notice, Question};
use crate::editor::job;
use crate::prolog::{Export, Found, Host};
use crate::rule;

/// An export goes through these steps. Each carries the Prolog that is waiting for a place.
#[derive(Clone)]
pub enum Step {
    ChoosePlace(Arc<str>),
    Write {
        text: Arc<str>,
        path: PathBuf,
        is_forced: bool,
    },
    /// The file should not be replaced for this reason, and the diff shows what would be lost.
    Object {
        text: Arc<str>,
        path: PathBuf,
        objection: &'static str,
        diff: String,
    },
    Done(PathBuf),
    Failed(&'static str, Error),
}

impl RulesWorkspace {
    pub(super) fn start_export(&mut self) {
        let document = &self.session.document;
        let (file, host) = (document.file().clone(), self.panes.prolog.paths.host.clone());
        let error = document.error().map(|error| Error::clone(error));
        let translate = move || -> Result<Arc<str>> {
            error.map_or(Ok(()), Err)?;
            Ok(Export::new(&file, &Host::at(host.as_deref(), &file)?)?.text.into())
        };
        let failed = |error| Step::Failed("The rules cannot be exported yet", error);
        let translating = job::spawn(move |_| translate().map_or_else(failed, Step::ChoosePlace));
        self.effects.start(translating.map(Event::Export));
    }

    pub(super) fn export(&mut self, step: Step) {
        match step {
            Step::ChoosePlace(text) => {
                let last = self.panes.prolog.paths.export.clone();
                let like = last.unwrap_or_else(|| match self.step {
                    rule::Step::Plans => self.session.place().with_extension("pl"),
                    step => self.session.place().with_extension(format!("{}.pl", step.word())),
                });
                let write = move |path| Step::Write { text: text.clone(), path, is_forced: false };
                let request = FileRequest::to_write("Export Prolog", &["pl"], &like, write);
                self.effects
                    .choose_file(request.verb("Export").with_own_check().map(Event::Export));
            }
            Step::Write { text, path, is_forced } => {
                let failed = |error| Step::Failed("The Prolog was not exported", error);
                let writing =
                    job::spawn(move |_| write(text, path, is_forced).unwrap_or_else(failed));
                self.effects.start(writing.map(Event::Export));
            }
            Step::Object { text, path, objection, diff } => {
                let name = path.file_name().unwrap_or_default().display();
                let detail = "Replacing it would remove the red lines, and add the green ones.";
                let question = Question::new(format!("{name} {objection}"), detail)
                    .showing(diff)
                    .answer("Choose another name", Step::ChoosePlace(text.clone()))
                    .answer("Replace it", Step::Write { text, path, is_forced: true });
                self.effects.ask(question.or("Cancel").map(Event::Export));
            }
            Step::Done(path) => {
                self.effects.notify(Notice::done(format!("Exported to {}.", path.display())));
                self.panes.prolog.paths.export = Some(path);
                self.panes.prolog.read_files_again();
            }
            Step::Failed(title, error) => self.effects.fail(title, &error),
        }
    }
}

fn write(text: Arc<str>, path: PathBuf, is_forced: bool) -> Result<Step> {
    let found = Found::read(&path)?;
    if let Some(objection) = found.standing.objection().filter(|_| !is_forced) {
        return Ok(Step::Object { diff: diff::unified(&found.text, &text), text, path, objection });
    }
    disk::write(&path, text.as_bytes()).map(|()| Step::Done(path))
}
