//! This module carries out the commands that concern plans.

use std::sync::Arc;

use super::{Event, RulesWorkspace};
use crate::editor::action::{Action, GallerySetting};
use crate::editor::command::{PlanCommand, Tab, ViewCommand};
use crate::editor::dialog::Notice;
use crate::editor::pane::Panes;
use crate::editor::store::Settings;
use crate::editor::workspace::Workspace;
use crate::editor::{id, job};
use crate::plan::Plan;

impl RulesWorkspace {
    /// The plan that a command is about: the open one, or the one chosen in the open tab.
    pub(super) fn plan_in_hand(&self) -> Option<Plan> {
        self.evaluation.plan.as_deref().cloned().or_else(|| self.panes.chosen_plan(self.scene()))
    }

    pub(super) fn perform_on_plan(&mut self, command: PlanCommand, settings: &Settings) {
        let tab = self.panes.tab;
        if let Some(plan) = self.plan_in_hand()
            && self.perform_with_plan(command, plan, settings)
        {
            return;
        }
        let is_example =
            matches!(tab, Tab::Findings | Tab::Prolog) && self.evaluation.plan.is_some();
        let (Panes { gallery, findings, prolog, .. }, scene) = self.panes_and_scene();
        let mut beside = |step| match tab {
            Tab::Findings if is_example => findings.open_beside(step, scene),
            Tab::Prolog if is_example => Some(prolog.verification.open_beside(step, scene)),
            _ => gallery.open_beside(step),
        };
        let next = match command {
            PlanCommand::Previous => beside(-1),
            PlanCommand::Next => beside(1),
            PlanCommand::Open => gallery.open_chosen(),
            PlanCommand::Close => Some(Action::OpenPlan(None)),
            PlanCommand::Shuffle => Some(GallerySetting::Shuffle.into()),
            PlanCommand::ClearFilters => Some(GallerySetting::Clear.into()),
            PlanCommand::Find => {
                self.show_tab(if tab == Tab::Changes { tab } else { Tab::Plans });
                self.panes.gallery.tools.set(GallerySetting::ShowFilters(true));
                return self.focus(id::FIND);
            }
            PlanCommand::Pin(_)
            | PlanCommand::Like
            | PlanCommand::Compare
            | PlanCommand::Change
            | PlanCommand::Mend
            | PlanCommand::House => None,
        };
        let Some(next) = next else {
            self.effects.notify(Notice::refusal(
                "Choose a plan first: point at one in the gallery, or open it.",
            ));
            return;
        };
        if !is_example && command != PlanCommand::Close
            || matches!(command, PlanCommand::Shuffle | PlanCommand::ClearFilters)
        {
            self.show_gallery();
        }
        self.act(next, settings);
    }

    /// Carries out a command that takes one plan somewhere, and returns whether it is such a one.
    fn perform_with_plan(&mut self, command: PlanCommand, plan: Plan, settings: &Settings) -> bool {
        match command {
            PlanCommand::Open if self.panes.tab.is_tall() => self.open_plan(Some(Arc::new(plan))),
            PlanCommand::Compare => {
                let id = plan.id.clone();
                self.panes.gallery.unpick();
                match self.panes.compared.add(plan).map(|()| self.panes.compared.count()) {
                    Ok(1) => self.effects.notify(Notice::done(format!(
                        "{id} is in the Compare tab. Now choose another."
                    ))),
                    Ok(count) => self.effects.notify(Notice::done(format!(
                        "{count} plans are side by side in the Compare tab."
                    ))),
                    Err(problem) => self.effects.refuse(problem.brief()),
                }
            }
            PlanCommand::Like | PlanCommand::Change | PlanCommand::Mend | PlanCommand::House
                if plan.rooms.is_some() =>
            {
                self.effects.refuse("That works for plans of trays, and this one has rooms.")
            }
            PlanCommand::House => self.open_house(Arc::new(plan)),
            PlanCommand::Like => {
                self.panes.gallery.drop_picked();
                self.panes.gallery.tools.set(GallerySetting::Like(Arc::new(plan)));
                self.perform_on_view(ViewCommand::Tab(Tab::Plans), settings);
            }
            PlanCommand::Change | PlanCommand::Mend => {
                let (panes, scene) = self.panes_and_scene();
                panes.gallery.unpick();
                panes.drawn_plan.take(&plan, scene);
                if command == PlanCommand::Mend {
                    panes.drawn_plan.mend();
                }
                self.perform_on_view(ViewCommand::Tab(Tab::Draw), settings);
            }
            _ => return false,
        }
        true
    }

    pub(super) fn show_houses(&mut self) {
        // A file of tiles may have been edited meanwhile.
        if self.session.document.whole().brief().tiles().is_some() {
            self.panes.houses.forget();
        }
        self.panes.drawing.cancel();
        self.panes.shows_houses = true;
        self.focus(id::TAB);
    }

    pub(super) fn open_house(&mut self, plan: Arc<Plan>) {
        self.panes.houses.choose(plan);
        self.show_houses();
    }

    pub(super) fn open_plan(&mut self, plan: Option<Arc<Plan>>) {
        let was_open = std::mem::replace(&mut self.evaluation.plan, plan).is_some();
        // The gallery and the plan take turns in one pane, which keeps the keys.
        if was_open != self.evaluation.plan.is_some() {
            self.focus(id::TAB);
        }
    }

    /// Looks in the library, then among the pins. A bare number stands for a generated id.
    pub(super) fn find_plan(&mut self, id: &str) {
        let Some(outcome) = self.evaluation.outcome().cloned() else { return };
        let id = id.trim().to_owned();
        self.effects.start(job::spawn(move |_| {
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
            let found = find(&id).or_else(|| find(&format!("p{id}")));
            Event::Found(found.map(Arc::new).ok_or(id))
        }));
    }

    pub(super) fn show_gallery(&mut self) {
        if !self.panes.tab.has_gallery() {
            self.panes.tab = Tab::Plans;
        }
    }
}
