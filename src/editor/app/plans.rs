//! Carries out the commands that concern plans.

use std::sync::Arc;

use iced::Task;

use super::{Editor, focus};
use crate::editor::command::PlanCommand;
use crate::editor::dialog::Notice;
use crate::editor::job;
use crate::editor::message::Message;
use crate::editor::pane::{GallerySetting, Panes, Tab, id};
use crate::plan::Plan;

impl Editor {
    /// The plan that a command is about: the open one, or the one chosen in the gallery.
    pub(super) fn plan_in_hand(&self) -> Option<Plan> {
        self.evaluation
            .plan
            .as_deref()
            .cloned()
            .or_else(|| self.panes.gallery.chosen().filter(|_| self.panes.tab.has_gallery()))
    }

    pub(super) fn perform_on_plan(&mut self, command: PlanCommand) -> Task<Message> {
        let tab = self.panes.tab;
        let is_example =
            matches!(tab, Tab::Findings | Tab::Prolog) && self.evaluation.plan.is_some();
        let (Panes { gallery, findings, prolog, .. }, scene) = self.panes_and_scene();
        let mut beside = |step| match tab {
            Tab::Findings if is_example => findings.open_beside(step, scene),
            Tab::Prolog if is_example => Some(prolog.verification.open_beside(step)),
            _ => gallery.open_beside(step),
        };
        let next = match command {
            PlanCommand::Previous => beside(-1),
            PlanCommand::Next => beside(1),
            PlanCommand::Open => gallery.open_chosen(),
            PlanCommand::Close => Some(Message::Open(None)),
            PlanCommand::Shuffle => Some(GallerySetting::Shuffle.into()),
            PlanCommand::ClearFilters => Some(GallerySetting::Clear.into()),
            PlanCommand::Find => {
                self.show_gallery();
                return focus(id::FIND);
            }
            PlanCommand::Pin(_) => None,
        };
        let Some(next) = next else {
            self.notify(Notice::refusal(
                "Choose a plan first: point at one in the gallery, or open it.",
            ));
            return Task::none();
        };
        if !is_example || matches!(command, PlanCommand::Shuffle | PlanCommand::ClearFilters) {
            self.show_gallery();
        }
        self.handle(next)
    }

    pub(super) fn open_plan(&mut self, plan: Option<Arc<Plan>>) -> Task<Message> {
        let was_open = std::mem::replace(&mut self.evaluation.plan, plan).is_some();
        // The gallery and the plan take turns in one pane, which keeps the keys.
        if was_open == self.evaluation.plan.is_some() { Task::none() } else { focus(id::TAB) }
    }

    /// Looks in the library, then among the pins. A bare number stands for a generated id.
    pub(super) fn find_plan(&mut self, id: &str) -> Task<Message> {
        let Some(outcome) = self.evaluation.outcome().cloned() else { return Task::none() };
        let id = id.trim().to_owned();
        job::spawn(move |_| {
            let library = &outcome.plans.library;
            let find = |id: &str| {
                let pinned = || {
                    outcome
                        .file
                        .pins
                        .iter()
                        .find(|pin| pin.plan.id == id)
                        .map(|pin| pin.plan.clone())
                };
                library.ids.find(id).map(|index| library.plan(index)).or_else(pinned)
            };
            match find(&id).or_else(|| find(&format!("p{id}"))) {
                Some(plan) => Message::Open(Some(Arc::new(plan))),
                None => Message::Refusal(format!("There is no plan “{id}”.")),
            }
        })
    }

    fn show_gallery(&mut self) {
        if !self.panes.tab.has_gallery() {
            self.panes.tab = Tab::Plans;
        }
    }
}
