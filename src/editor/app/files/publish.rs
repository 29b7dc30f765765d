//! Reports, drawings and plan files, for people and programs outside.

use std::path::PathBuf;

use iced::Task;

use super::Event;
use crate::analysis::Analysis;
use crate::base::{Problem, Proceed, Result, disk, panic};
use crate::editor::app::Editor;
use crate::editor::dialog::{Notice, Output};
use crate::editor::job;
use crate::editor::message::Message;
use crate::plan::{Dialect, Format};
use crate::prolog::Host;
use crate::publish::{Medium, report};
use crate::space::Limits;

impl Editor {
    /// Why there is nothing to write just now, if so.
    pub(super) fn obstacle(&self, output: Output) -> Option<&'static str> {
        match output {
            _ if self.document.error().is_some() => Some("Mend the error in the text first."),
            Output::Rule => self.document.rule().is_none().then_some("There is no rule to draw."),
            Output::Plan => self.plan_in_hand().is_none().then_some("Open a plan first."),
            _ if self.evaluation.failure().is_some() => Some("There are no plans."),
            _ => self
                .scene()
                .is_stale()
                .then_some("The plans are still being counted. Try again in a moment."),
        }
    }

    pub(super) fn publish(&mut self, output: Output, path: PathBuf) -> Task<Message> {
        if let Some(obstacle) = self.obstacle(output) {
            return self.handle(Message::Refusal(obstacle.to_owned()));
        }
        let (file, rule, plan) =
            (self.document.file().clone(), self.document.position(), self.plan_in_hand());
        let (title, origin) =
            (self.document.original().name().to_owned(), self.evaluation.origin.clone());
        let (outcome, known) =
            (self.evaluation.outcome().cloned(), self.evaluation.analysis.latest().cloned());
        let host = self.panes.prolog.paths.host.clone();
        self.notify(Notice::done(format!("Writing {}…", path.display())));

        let write = move |proceed: Proceed<'_>| -> Result<PathBuf> {
            let outcome = outcome.ok_or_else(|| Problem::new("there are no plans"));
            match output {
                Output::Rule => disk::write(&path, &Medium::of(&path)?.draw(&file, &[rule], &[])?)?,
                Output::Plan => {
                    disk::write(&path, &Medium::of(&path)?.draw(&file, &[], plan.as_slice())?)?
                }
                Output::Report => {
                    let analysis =
                        Analysis::new(file, known.as_deref(), Limits::default(), proceed)?;
                    disk::write(&path, report(&title, &origin, &*outcome?, &analysis).as_bytes())?;
                }
                Output::Kept => {
                    let (outcome, unit) = (outcome?, file.unit());
                    let kept = outcome.plans.library.subset(&outcome.verdicts.kept, proceed)?;
                    let dialect =
                        Dialect { unit, vocabulary: Host::at(host.as_deref(), unit)?.vocabulary };
                    Format::of(&path)?.write(&path, &kept, &dialect, proceed)?;
                }
            }
            Ok(path)
        };
        job::spawn(move |proceed| {
            panic::catch(|| write(proceed))
                .map_or_else(|error| Event::Failed("Nothing was written", error), Event::Published)
        })
    }
}
