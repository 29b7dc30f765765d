//! This module carries out the commands on files, and takes in the files that go with the rules.

use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::{Event, RulesWorkspace};
use crate::base::disk;

use crate::editor::command::{Command, FileCommand, Tab};
use crate::editor::dialog::{FileRequest, Notice};
use crate::editor::job;
use crate::editor::pane::PrologEvent;
use crate::editor::store::Original;
use crate::layout::grammar::QUEEN_ANNE;
use crate::plan::{Format, Vocabulary, floors};
use crate::prolog::Host;
use crate::rule::{FLOORS_EXAMPLE, ROOM_EXAMPLE};
use crate::space::{Origin, Sampling};

/// These commands bring in another document, or write this one.
const OF_THE_FILE: [FileCommand; 10] = [
    FileCommand::NewForFloors,
    FileCommand::OpenFloorsExample,
    FileCommand::New,
    FileCommand::NewForRooms,
    FileCommand::Open,
    FileCommand::OpenExample,
    FileCommand::OpenRoomExample,
    FileCommand::Save,
    FileCommand::SaveAs,
    FileCommand::Recover,
];

static PLAN_ENDINGS: LazyLock<Vec<&str>> =
    LazyLock::new(|| [&Format::ENDINGS_READ[..], &["ifc"]].concat());
/// Files that are dropped together come one by one, within this time.
const TOGETHER: Duration = Duration::from_millis(300);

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
            FileCommand::NewForFloors => {
                self.session.start_afresh(Original::unsaved("untitled.rules", "floors\n"))
            }
            FileCommand::OpenFloorsExample => self
                .session
                .start_afresh(Original::unsaved(FLOORS_EXAMPLE.name, FLOORS_EXAMPLE.text)),
            FileCommand::OpenPlans => {
                let request =
                    FileRequest::to_read("Read plans", &PLAN_ENDINGS, &like, Event::ReadPlans);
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
        if path.is_dir() || floors::are_in(&path) {
            return self.read_floor_plans(path);
        }
        let host = self.panes.prolog.paths.host.clone().filter(|_| disk::ending(&path) == "pl");
        let file = self.session.document.whole().clone();
        self.effects.start(job::spawn(move |_| {
            let host = Host::at(host.as_deref(), &file);
            Event::UsePlans(host.map(|host| Origin::Files(vec![path], host.vocabulary)))
        }));
    }

    /// Rules about trays can do nothing with floor plans, so the example for those is opened first.
    fn read_floor_plans(&mut self, path: PathBuf) {
        let earlier =
            self.dropped.take().filter(|(at, _)| at.elapsed() < TOGETHER).map(|(_, paths)| paths);
        let paths = Vec::from_iter(earlier.iter().flatten().cloned().chain([path]));
        self.dropped = Some((Instant::now(), paths.clone()));
        if self.session.document.whole().has_floors() {
            self.evaluation.plan = None;
            self.panes.gallery.start_over();
            self.show_gallery();
            return self.evaluation.use_plans(Origin::Files(paths, Vocabulary::default()));
        }
        self.waiting_plans = Some(paths);
        if earlier.is_none() {
            self.perform_on_file(FileCommand::OpenFloorsExample);
        }
    }

    /// Leaves behind plans that the new file could not read, and takes up those that waited for it.
    pub(super) fn choose_plans_for_file(&mut self) {
        let (file, waiting) = (self.session.document.whole(), self.waiting_plans.take());
        let are_floors =
            |paths: &[PathBuf]| paths.iter().any(|path| path.is_dir() || floors::are_in(path));
        match (&self.evaluation.origin, waiting) {
            (_, Some(paths)) if file.has_floors() => {
                self.panes.gallery.start_over();
                self.evaluation.use_plans(Origin::Files(paths, Vocabulary::default()))
            }
            (Origin::Files(paths, _), _)
                if file.style.is_some() || file.has_floors() != are_floors(paths) =>
            {
                self.evaluation.use_plans(Origin::Space(Sampling::default()))
            }
            _ => {}
        }
    }

    pub(super) fn use_host(&mut self, path: Option<PathBuf>) {
        self.show_step(crate::rule::Step::Plans);
        self.show_tab(Tab::Prolog);
        // The pane tells of a file that cannot be read.
        if let Some(remark) = path.as_deref().and_then(|path| disk::read_text(path).ok()?.remark) {
            self.effects.notify(Notice::warning(remark));
        }
        self.panes.prolog.paths.host = path;
        self.panes.prolog.verification = Default::default();
        self.panes.prolog.read_files_again();
        if let Origin::Files(paths, _) = &self.evaluation.origin
            && let [path] = &paths[..]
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
