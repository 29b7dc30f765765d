//! This module writes reports, drawings and plan files, for people and programs outside.

use std::path::PathBuf;

use super::{Event, RulesWorkspace};

use crate::base::{Problem, Proceed, Result, disk, panic};
use crate::editor::command::Output;
use crate::editor::dialog::{FileRequest, Notice};
use crate::editor::job;
use crate::plan::Format;
use crate::prolog::Host;
use crate::publish::{self, Medium, bcf, report};
use crate::rule::Step;

impl RulesWorkspace {
    pub(super) fn choose_where_to_publish(&mut self, output: Output) {
        if let Some(obstacle) = self.obstacle(output) {
            return self.effects.refuse(obstacle);
        }
        let rule = format!("rule-{}", self.session.document.position() + 1);
        let house = self
            .panes
            .houses
            .house()
            .map(|house| house.plan.id.replace(|letter: char| !letter.is_alphanumeric(), "-"))
            .unwrap_or_default();
        let (part, title, endings): (_, _, &[&str]) = match output {
            Output::House => (
                &*house,
                "Export the house as .ifc, .glb, .dxf, .pdf, .svg, .png or .json",
                &["ifc", "glb", "dxf", "pdf", "svg", "png", "json"],
            ),
            Output::Report => ("report", "Write a report", &["html"]),
            Output::Failures => ("failures", "Write the failures as BCF", &["bcf", "bcfzip"]),
            Output::Kept if self.session.document.file().has_floors() => {
                ("kept", "Save the kept plans as .jsonl or .json", &["jsonl", "json"])
            }
            Output::Rule => (&*rule, "Save the rule as .png or .svg", &["png", "svg"]),
            Output::Plan => ("plan", "Save the plan as .dxf, .png or .svg", &["dxf", "png", "svg"]),
            Output::Kept => {
                ("kept", "Save the kept plans as .csv, .xlsx, .pl or .jsonl", &Format::ENDINGS)
            }
        };
        let own = self.session.place();
        let stem = own.file_stem().unwrap_or_default().display();
        let like = own.with_file_name(format!("{stem}-{part}.{}", endings[0]));
        let request =
            FileRequest::to_write(title, endings, &like, move |path| Event::Publish(output, path));
        self.effects.choose_file(request.verb(if output == Output::Report {
            "Write"
        } else {
            "Save"
        }));
    }

    /// Returns why there is nothing to write just now, if so.
    fn obstacle(&self, output: Output) -> Option<&'static str> {
        match output {
            _ if self.session.document.error().is_some() => {
                Some("Mend the error in the text first.")
            }
            Output::House => self
                .panes
                .houses
                .house()
                .filter(|_| self.panes.shows_houses)
                .is_none()
                .then_some("Show a house first."),
            Output::Report | Output::Failures | Output::Kept if self.step != Step::Plans => {
                Some("That is for plans. Choose Plans in the bar above.")
            }
            Output::Rule => {
                self.session.document.rule().is_none().then_some("There is no rule to draw.")
            }
            Output::Failures if !self.session.document.file().has_floors() => {
                Some("BCF is for rules about floor plans.")
            }
            Output::Plan => self.plan_in_hand().is_none().then_some("Open a plan first."),
            _ if self.evaluation.failure().is_some() => Some("There are no plans."),
            _ => self
                .scene()
                .is_stale()
                .then_some("The plans are still being counted. Try again in a moment."),
        }
    }

    pub(super) fn publish(&mut self, output: Output, path: PathBuf) {
        if let Some(obstacle) = self.obstacle(output) {
            return self.effects.refuse(obstacle);
        }
        let (file, rule, plan) = (
            self.session.document.file().clone(),
            self.session.document.position(),
            self.plan_in_hand(),
        );
        let (title, origin) =
            (self.session.document.original().name().to_owned(), self.evaluation.origin.clone());
        let (outcome, known) =
            (self.evaluation.outcome().cloned(), self.evaluation.analysis.latest().cloned());
        let (host, house) =
            (self.panes.prolog.paths.host.clone(), self.panes.houses.house().cloned());
        self.effects.notify(Notice::done(format!("Writing {}…", path.display())));

        let write = move |proceed: Proceed<'_>| -> Result<PathBuf> {
            let outcome = outcome.ok_or_else(|| Problem::new("there are no plans"));
            match output {
                Output::Rule => disk::write(&path, &Medium::of(&path)?.draw(&file, &[rule], &[])?)?,
                Output::Plan => {
                    disk::write(&path, &Medium::of(&path)?.draw(&file, &[], plan.as_slice())?)?
                }
                Output::Report => {
                    disk::write(
                        &path,
                        report(&title, &origin, &*outcome?, known.as_deref(), proceed)?.as_bytes(),
                    )?;
                }
                Output::House => {
                    let house = house.ok_or_else(|| Problem::new("there is no house"))?;
                    disk::write(&path, &publish::house(&house, publish::house_medium(&path)?)?)?
                }
                Output::Failures => disk::write(&path, &bcf(&*outcome?, proceed)?)?,
                Output::Kept => {
                    let outcome = outcome?;
                    let kept = outcome.plans.library.subset(&outcome.verdicts.kept, proceed)?;
                    let dialect = file.dialect(Host::at(host.as_deref(), &file)?.vocabulary);
                    Format::of(&path)?.write(&path, &kept, &dialect, proceed)?;
                }
            }
            Ok(path)
        };
        self.effects
            .start(job::spawn(move |proceed| Event::Published(panic::catch(|| write(proceed)))));
    }
}
