//! This module is the workspace for rules. It also serves for the constraints of one building.

mod commands;
mod export;
mod files;
mod menus;
mod plans;
mod publish;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use iced::Element;

use super::Workspace;
use crate::base::{Result, words};
use crate::editor::action::Action;
use crate::editor::command::{Command, Output, Tab};
use crate::editor::common::Sizes;
use crate::editor::dialog::notices::Outdated;
use crate::editor::dialog::{Notice, Question};
use crate::editor::document::{Change, Draft, Entry, Opened, Rules, Summary};
use crate::editor::effect::{Effect, Effects};
use crate::editor::evaluation::{self, Evaluation};
use crate::editor::id;
use crate::editor::pane::{self, Panes, Scene};
use crate::editor::session::{self, DocumentChange, Session};
use crate::editor::store::{ExportPaths, Journal, Original, Settings};
use crate::editor::widget::Layer;
use crate::plan::{Declaration, Length, Plan, Unit};
use crate::review;
use crate::rule::Step;
use crate::space::{Origin, Sampling};

/// The inspector warns of each further label where it is used.
const MOST_WARNINGS: usize = 3;

/// This workspace edits a rules file, and shows what it does to a library of plans.
pub struct RulesWorkspace {
    pub session: Session<Rules>,
    evaluation: Evaluation,
    panes: Panes,
    /// The panes are set up for this step.
    step: Step,
    set_aside: Option<ExportPaths>,
    draft: Option<Draft>,
    /// These are the floor plans that were dropped last, and when.
    dropped: Option<(Instant, Vec<PathBuf>)>,
    /// These wait for rules that can read them.
    waiting_plans: Option<Vec<PathBuf>>,
    effects: Effects<Event>,
}

/// An event comes from a part of this workspace, from a dialog that it opened, or from its work.
#[derive(Clone)]
pub enum Event {
    Pane(pane::Event),
    Session(session::Event<Rules>),
    Evaluation(evaluation::Event),
    Export(export::Step),
    Pasted(Option<String>),
    /// The search has found a plan, or none with this id.
    Found(Result<Arc<Plan>, String>),
    ReadPlans(PathBuf),
    UsePlans(Result<Origin>),
    UseHost(PathBuf),
    Compare(PathBuf),
    Publish(Output, PathBuf),
    Published(Result<PathBuf>),
}

impl RulesWorkspace {
    pub fn new(
        original: Original,
        origin: Origin,
        journal: Option<Arc<Journal>>,
        settings: &Settings,
    ) -> Self {
        let mut workspace = Self {
            session: Session::new(Opened::surely(original), journal),
            evaluation: Evaluation::new(origin),
            panes: Panes::default(),
            step: Step::Plans,
            set_aside: None,
            draft: None,
            dropped: None,
            waiting_plans: None,
            effects: Effects::default(),
        };
        workspace.session.take_change();
        workspace.start_on_file(settings);
        workspace
    }

    pub fn for_constraints(original: Original, settings: &Settings) -> Self {
        let mut workspace = Self::new(original, Origin::Space(Sampling::default()), None, settings);
        workspace.panes.is_of_building = true;
        workspace
    }

    /// Uses this host file in place of the one that is remembered.
    pub fn set_host(&mut self, host: PathBuf) {
        self.panes.prolog.paths.host = Some(host);
    }

    pub fn update(&mut self, event: Event, settings: &Settings) {
        match event {
            Event::Pane(event) => {
                let (panes, scene) = self.panes_and_scene();
                if let Some(action) = panes.update(event, scene) {
                    self.act(action, settings);
                }
            }
            Event::Session(event) => self.session.update(event),
            Event::Evaluation(event) => {
                let Some(plans) = self.evaluation.update(event) else { return };
                self.offer_fields(&plans.library.unread);
                let warnings = review::label_warnings(self.session.document.file(), &plans.library);
                let warnings =
                    warnings.iter().take(MOST_WARNINGS).map(|warning| warning.replace('`', ""));
                let remarks = Vec::from_iter(plans.library.remarks.iter().cloned().chain(warnings));
                if !remarks.is_empty() {
                    let notice = if plans.library.remarks.is_empty() {
                        Notice::advice
                    } else {
                        Notice::warning
                    };
                    self.effects.notify(notice(remarks.join("\n")));
                }
            }
            Event::Export(step) => self.export(step),
            Event::Pasted(text) => self.paste(text.as_deref().unwrap_or_default()),
            Event::Found(Ok(plan)) => self.open_plan(Some(plan)),
            Event::Found(Err(id)) => self.effects.refuse(format!("There is no plan “{id}”.")),
            Event::ReadPlans(path) => self.read_plans(path),
            Event::UsePlans(Ok(origin)) => {
                self.panes.houses.forget();
                self.evaluation.use_plans(origin)
            }
            Event::UsePlans(Err(error)) => self.effects.fail("The plans were not read", &error),
            Event::UseHost(path) => self.use_host(Some(path)),
            Event::Compare(path) => self.verify(Some(path)),
            Event::Publish(output, path) => self.publish(output, path),
            Event::Published(written) => self.effects.tell_of_writing(written),
        }
    }

    /// Starts the work that the state calls for, so that no handler has to think of it.
    pub fn refresh(&mut self, settings: &mut Settings, is_shown: bool) {
        match self.session.take_change() {
            Some(DocumentChange::AnotherFile) => {
                self.start_on_file(settings);
                self.choose_plans_for_file();
            }
            Some(DocumentChange::AnotherVersion) => self.start_on_version(),
            None => {}
        }
        self.follow_step();
        if let Some(path) = self.session.document.path().filter(|_| self.step == Step::Plans) {
            settings.set_export_paths(path, &self.panes.prolog.paths);
        }
        self.session.refresh(is_shown);
        let counting = self.evaluation.refresh(&self.session.document);
        let (panes, scene) = self.panes_and_scene();
        let showing = panes.refresh(scene);
        self.effects.start(counting.map(Event::Evaluation));
        self.effects.start(showing.map(Event::Pane));
    }

    /// Returns what the workspace and its session have asked of the app.
    pub fn effects(&mut self) -> &mut Effects<Event> {
        self.effects.take_from(&mut self.session.effects, Event::Session);
        &mut self.effects
    }

    pub fn view<'a, M: 'a>(
        &'a self,
        sizes: Sizes,
        notice: Option<Element<'a, M>>,
        wrap: fn(Event) -> M,
    ) -> Element<'a, M> {
        self.panes.view(self.scene(), sizes, notice, move |event| wrap(Event::Pane(event)))
    }

    /// Returns the block that is being dragged, which is drawn over everything else.
    pub fn carried(&self) -> Option<Layer> {
        self.panes.drawing.carried()
    }

    fn scene(&self) -> Scene<'_> {
        Scene {
            document: &self.session.document,
            evaluation: &self.evaluation,
            draft: self.draft.as_ref(),
        }
    }

    /// Borrows the panes apart from what they look at.
    fn panes_and_scene(&mut self) -> (&mut Panes, Scene<'_>) {
        let Self { session, evaluation, panes, draft, .. } = self;
        (panes, Scene { document: &session.document, evaluation, draft: draft.as_ref() })
    }

    fn start_on_file(&mut self, settings: &Settings) {
        let document = &self.session.document;
        self.evaluation.forget();
        (self.step, self.set_aside) = (document.step(), None);
        self.panes = Panes::default();
        self.panes.prolog.paths =
            document.path().map(|path| settings.export_paths(path)).unwrap_or_default();
        if let Some(remark) =
            document.file().style.as_ref().and_then(|style| style.grammar.remark.clone())
        {
            self.session.effects.notify(Notice::warning(remark));
        }
        self.start_on_version();
    }

    /// Undo, too, may lead to another step. Only the houses are the same for all.
    fn follow_step(&mut self) {
        let step = self.session.document.step();
        if std::mem::replace(&mut self.step, step) == step {
            return;
        }
        let Panes { houses, shows_houses, prolog, .. } = std::mem::take(&mut self.panes);
        (self.panes.houses, self.panes.shows_houses, self.draft) = (houses, shows_houses, None);
        self.evaluation.forget();
        // The export and the host are those of the plans, so a later step must not write over them.
        let paths = self.set_aside.take().unwrap_or(prolog.paths);
        match step {
            Step::Plans => self.panes.prolog.paths = paths,
            _ => self.set_aside = Some(paths),
        }
    }

    fn show_step(&mut self, step: Step) {
        self.panes.shows_houses = false;
        self.session.document.select_step(step);
        self.follow_step();
    }

    fn start_on_version(&mut self) {
        self.draft = None;
        if self.session.document.error().is_some() {
            self.show_tab(Tab::Text);
        }
    }

    /// Returns whether the change was made. If not, a notice says why.
    fn change(&mut self, change: &Change) -> bool {
        self.effects.push(Effect::RemoveNotices(Outdated::Passing));
        let result = self.session.document.apply(change);
        result.map_err(|problem| self.effects.refuse(problem.brief())).is_ok()
    }

    fn type_into(&mut self, entry: Entry, text: String) {
        let problem = self.session.document.type_into(entry, &text).err();
        self.draft = Some(Draft { entry, text, problem });
    }

    /// Offers to declare the columns of a table that no field reads.
    fn offer_fields(&mut self, unread: &[Declaration]) {
        const SUBJECT: &str = "fields";
        self.effects.push(Effect::RemoveNotices(Outdated::OffersAbout(SUBJECT)));
        let (columns, offer) = match unread.len() {
            0 => return,
            1 => ("a column", "Make it a field"),
            _ => ("columns", "Make them fields"),
        };
        let names = words::list(unread.iter().map(|field| format!("“{}”", field.name)), "and");
        let declare = |field: &Declaration| Change::Field(usize::MAX, Some(field.clone())).into();
        let answer = Event::Pane(Action::Several(unread.iter().map(declare).collect()).into());
        let notice =
            Notice::advice(format!("The plans have {columns} that no rule can read yet: {names}."));
        self.effects.notify(notice.offering(SUBJECT, offer, answer));
    }

    fn choose_unit(&mut self, unit: Unit) {
        let old = self.session.document.file().unit();
        if unit == old {
            return;
        }
        let twelve = Length::of(12.0 * unit.per(old));
        let detail = format!(
            "Converted, {} becomes {}. Numbers are rounded to three decimals, so a plan that is just at a limit may change its fate. Otherwise {} becomes {}.",
            old.label(12),
            unit.label(twelve),
            old.label(12),
            unit.label(12)
        );
        let answer = |change: Change| Event::Pane(Action::Change(change).into());
        let question = Question::new(format!("Convert the numbers to {}?", unit.word()), detail)
            .answer("Convert", answer(Change::Convert(unit)))
            .answer("Keep the numbers", answer(Change::Unit(unit)));
        self.effects.ask(question.or("Cancel"));
    }

    /// Backs out of one thing at a time.
    fn escape(&mut self, draft: Option<Draft>) {
        if self.panes.drawing.cancel() || self.panes.shows_houses {
            return;
        }
        // The text is a place to work in, and not a field whose entry is given up.
        if let Some(Draft { entry, problem, .. }) = draft.filter(|draft| draft.entry != Entry::Text)
            && (self.session.document.cancel_gesture(&entry) || problem.is_some())
        {
            return self.focus(id::DRAWING);
        }
        if self.evaluation.plan.is_some() {
            return self.open_plan(None);
        }
        if self.panes.tab == Tab::Draw && self.panes.drawn_plan.stop_mending() {
            return;
        }
        self.panes.gallery.drop_picked();
        self.focus(id::DRAWING);
    }

    /// Brings the drawing back if the lower pane has taken its place.
    fn show_drawing(&mut self) {
        self.panes.is_enlarged = false;
        if self.panes.hides_drawing(self.scene()) {
            self.show_tab(Tab::Plans);
        }
    }

    fn show_tab(&mut self, tab: Tab) {
        self.show_step(if tab.is_at(self.step) {
            self.session.document.step()
        } else {
            Step::Plans
        });
        self.panes.tab = tab;
        self.evaluation.plan = None;
    }

    fn focus(&mut self, id: &'static str) {
        if ![id::TAB, id::FIND, id::SEARCH, id::RULES].contains(&id) {
            self.show_drawing();
        }
        self.effects.pass(Action::Focus(id));
    }
}

impl Workspace for RulesWorkspace {
    fn summary(&self) -> Summary<'_> {
        self.session.document.summary()
    }

    fn status(&self) -> String {
        if self.panes.shows_houses {
            return self.panes.houses.status(self.scene());
        }
        let state = match self.evaluation.outcome() {
            _ if self.session.document.error().is_some() => "the text has an error".to_owned(),
            _ if self.evaluation.failure().is_some() => "no plans".to_owned(),
            Some(outcome) if self.evaluation.is_complete() => {
                format!("{} kept", words::thousands(outcome.verdicts.kept_count))
            }
            _ => "counting".to_owned(),
        };
        let broken =
            match self.evaluation.outcome().map_or(0, |outcome| outcome.pins.broken().count()) {
                0 => String::new(),
                broken => format!(", {} broken", words::counted(broken, "pin")),
            };
        let plan =
            self.evaluation.plan.as_ref().map(|plan| format!("{} - ", words::printable(&plan.id)));
        format!("{}{state}{broken}", plan.unwrap_or_default())
    }

    fn offers(&self, _: Command) -> bool {
        true
    }

    fn can(&self, command: Command) -> bool {
        self.is_possible(command)
    }

    fn act(&mut self, action: Action, settings: &Settings) {
        let draft = self.draft.take_if(|_| action.ends_typing());
        match action {
            Action::Run(command) => self.perform(command, settings),
            Action::Change(Change::Adopt(rule)) => {
                if self.change(&Change::Adopt(rule.clone())) {
                    self.effects
                        .notify(Notice::done(format!("“{}” is now one of your rules.", rule.name)));
                }
            }
            Action::Change(change) => drop(self.change(&change)),
            Action::Type(entry, text) => self.type_into(entry, text),
            Action::SelectRule(position) => self.session.document.select_rule(position),
            Action::Select(selection) => self.session.document.select(selection),
            Action::UsePlans(origin) => self.evaluation.use_plans(origin),
            Action::ChooseUnit(unit) => self.choose_unit(unit),
            Action::OpenPlan(plan) => self.open_plan(plan),
            Action::OpenHouse(plan) => self.open_house(plan),
            Action::FindPlan(id) => self.find_plan(&id),
            Action::ShowTab(tab) => self.show_tab(tab),
            Action::SetGallery(setting) => self.panes.gallery.tools.set(setting),
            Action::OpenMenu(topic, at) => self.open_menu(topic, at),
            Action::Escape => self.escape(draft),
            Action::EndGesture => self.session.document.end_gesture(),
            Action::Focus(id) => self.focus(id),
            Action::Several(actions) => {
                actions.into_iter().for_each(|action| self.act(action, settings))
            }
            other => self.effects.pass(other),
        }
    }

    fn interrupt(&mut self) {
        self.panes.drawing.cancel();
    }
}
