//! This module is the workspace for existing buildings, and the rooms that they are likely to have.

mod answers;
mod commands;
mod grammar;
mod layout;
mod list;
mod pages;
mod sketch;

use std::path::PathBuf;
use std::sync::Arc;

use crate::base::Result;
use crate::editor::action::Action;
use crate::editor::document::{BuildingList, Content, Opened};
use crate::editor::effect::Effects;
use crate::editor::session::{self, DocumentChange, Session};
use crate::editor::store::{Journal, Settings};
use crate::editor::workspace::Workspace;
use crate::estimate::building::Building;
use crate::estimate::{self, Answer, Estimate};
use crate::rule::Style;
use answers::{Answers, EstimateResult, NewEstimate};

/// This workspace edits a file of buildings, and shows the estimate of the selected one.
pub struct BuildingsWorkspace {
    pub session: Session<BuildingList>,
    /// This is the style of the selected building, before its adjustments.
    style: Option<Style>,
    answers: Answers,
    /// The newest finished estimate stays on screen after an edit, until its replacement arrives.
    last_estimate: Option<FinishedEstimate>,
    list: list::List,
    sketch: sketch::Sketch,
    pages: pages::Pages,
    grammar: grammar::GrammarPane,
    effects: Effects<Event>,
}

struct FinishedEstimate {
    /// This is the building's position in the list.
    position: usize,
    result: EstimateResult,
}

/// An event comes from a part of this workspace, from a dialog that it opened, or from its work.
#[derive(Clone)]
pub enum Event {
    Session(session::Event<BuildingList>),
    Arrived(NewEstimate),
    List(list::Event),
    Sketch(sketch::Event),
    Pages(pages::Event),
    Grammar(grammar::Event),
    Action(Action),
    Draw(PathBuf),
    Drawn(Result<PathBuf>),
}

impl BuildingsWorkspace {
    pub fn new(journal: Arc<Journal>) -> Self {
        Self {
            session: Session::new(Opened::surely(BuildingList::example()), Some(journal)),
            style: None,
            answers: Answers::default(),
            last_estimate: None,
            list: list::List::default(),
            sketch: sketch::Sketch::default(),
            pages: pages::Pages::default(),
            grammar: grammar::GrammarPane::default(),
            effects: Effects::default(),
        }
    }

    /// Returns the text of the rules that the selected building is held to.
    pub fn constraints(&self) -> Option<String> {
        let derived = || Some(self.answer()?.trace.as_ref()?.constraints.to_string());
        self.building()?.adjustments.constraints.clone().or_else(derived)
    }

    pub fn update(&mut self, event: Event, settings: &Settings) {
        let answer = self.answer().cloned();
        let document = &mut self.session.document;
        match event {
            Event::Session(event) => self.session.update(event),
            Event::Arrived(arrival) => self.answers.update(arrival),
            Event::List(event) => self.list.update(event, document),
            Event::Sketch(event) => self.sketch.update(event, document),
            Event::Pages(event) => {
                if let Some(action) = self.pages.update(event, answer.as_deref(), document) {
                    self.act(action, settings);
                }
            }
            Event::Grammar(grammar::Event::ShowStep(step)) => {
                self.update(Event::Pages(pages::Event::Step(step)), settings)
            }
            Event::Grammar(event) => self.grammar.update(event, self.style.as_ref(), document),
            Event::Action(action) => self.act(action, settings),
            Event::Draw(path) => self.draw(path),
            Event::Drawn(written) => self.effects.tell_of_writing(written),
        }
    }

    /// Starts the work that the state calls for. Nothing is estimated while the workspace is hidden.
    pub fn refresh(&mut self, is_shown: bool) {
        match self.session.take_change() {
            Some(DocumentChange::AnotherFile) => {
                (self.last_estimate, self.list, self.sketch, self.pages, self.grammar) =
                    Default::default();
            }
            Some(DocumentChange::AnotherVersion) => self.sketch.release(),
            None => {}
        }
        self.session.refresh(is_shown);
        if !is_shown {
            return;
        }
        let document = &self.session.document;
        self.style = document.building().and_then(|building| estimate::own_style(building).ok());
        self.list.refresh(document);
        self.sketch.refresh(document);
        let (position, entry) = (document.selected(), document.entry());
        let listed = &document.entries()[self.list.in_sight()];
        let estimating = self.answers.refresh(&Vec::from_iter(entry.into_iter().chain(listed)));
        self.effects.start(estimating.map(Event::Arrived));
        match entry.and_then(|entry| self.answers.of(entry)) {
            Some(result) => {
                self.last_estimate = Some(FinishedEstimate { position, result: result.clone() })
            }
            None => drop(
                self.last_estimate.take_if(|last| last.position != position || entry.is_none()),
            ),
        }
        self.pages.refresh(position, self.answer().cloned().as_ref());
    }

    /// Returns what the workspace and its session have asked of the app.
    pub fn effects(&mut self) -> &mut Effects<Event> {
        self.effects.take_from(&mut self.session.effects, Event::Session);
        &mut self.effects
    }

    fn building(&self) -> Option<&Building> {
        self.session.document.building()
    }

    fn answer(&self) -> Option<&Arc<Answer>> {
        self.last_estimate.as_ref()?.result.as_ref().ok()
    }

    fn estimate(&self) -> Option<&Estimate> {
        self.answer()?.estimates.get(self.pages.alternative)
    }

    /// Returns whether what is shown is not yet of the building as it is.
    fn is_stale(&self) -> bool {
        self.session.document.entry().is_some_and(|entry| self.answers.of(entry).is_none())
    }

    fn has_own_constraints(&self) -> bool {
        self.building().is_some_and(|building| building.adjustments.constraints.is_some())
    }
}
