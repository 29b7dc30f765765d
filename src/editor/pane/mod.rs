//! These are the panes of the workspace for rules.
//!
//! A pane keeps what only it needs. Its view emits its own `Event`, and its update may return an
//! [`Action`] for anything beyond itself.

mod caption;
mod code;
mod compare;
mod drawing;
mod drawn_plan;
mod fields;
mod findings;
mod gallery;
mod houses;
pub mod inspector;
mod judge;
mod layout;
mod loosen;
mod names;
mod overview;
mod palette;
mod plan;
mod plan_tools;
mod rules;
mod scene;
mod space;
mod starts;
mod steps;
mod tabs;
mod tally;
#[cfg(test)]
mod tests;
mod title;

use std::sync::Arc;

use iced::Task;

use super::action::Action;
use super::command::Tab;
use super::document::Change;
use crate::plan::Plan;
use crate::rule::Block;
pub use code::PrologEvent;
pub use gallery::order_words;
pub use scene::Scene;
pub use title::per_words;

/// This holds the state of every pane, and says which tab is open.
#[derive(Default)]
pub struct Panes {
    pub tab: Tab,
    /// Whether the rules are the constraints of a building.
    pub is_of_building: bool,
    /// Whether the houses have the window in place of the rules.
    pub shows_houses: bool,
    pub houses: houses::Houses,
    /// Whether the gallery has been given the height of the drawing too.
    pub is_enlarged: bool,
    /// Until it is chosen, the legend is shown where there is room.
    pub shows_legend: Option<bool>,
    pub drawing: drawing::Drawing,
    pub drawn_plan: drawn_plan::DrawnPlan,
    pub compared: compare::ComparePane,
    pub gallery: gallery::Gallery,
    pub findings: findings::FindingsPane,
    pub prolog: code::PrologView,
    rules: rules::RuleList,
    caption: caption::Caption,
    inspector: inspector::Inspector,
    plan: plan::PlanView,
    overview: overview::OverviewPane,
    text: code::TextView,
    judge: judge::Judge,
    loosen: loosen::LoosenPane,
    starts: starts::Starts,
}

/// An event belongs to one of the panes.
#[derive(Clone)]
pub enum Event {
    Rules(rules::Event),
    Drawing(drawing::Event),
    Caption(caption::Event),
    Inspector(inspector::Event),
    Gallery(gallery::Event),
    Plan(plan::Event),
    Overview(overview::Event),
    Findings(findings::Event),
    Prolog(code::PrologEvent),
    Text(code::TextEvent),
    Palette(palette::Event),
    Judge(judge::Event),
    DrawnPlan(drawn_plan::Event),
    Compare(compare::Event),
    Loosen(Arc<loosen::Shown>),
    Starts(starts::Event),
    Houses(houses::Event),
    /// Panes without a state of their own emit only actions.
    Action(Action),
}

impl From<Action> for Event {
    fn from(action: Action) -> Self {
        Self::Action(action)
    }
}

impl Panes {
    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Rules(event) => self.rules.update(event, scene),
            Event::Drawing(event) => self.drawing.update(event, scene),
            Event::Gallery(event) => self.gallery.update(event),
            Event::Text(event) => self.text.update(event, scene),
            Event::Plan(event) => self.plan.update(event, scene),
            Event::Overview(event) => self.overview.update(event),
            Event::Findings(event) => self.findings.update(event, scene),
            Event::Prolog(event) => self.prolog.update(event, scene),
            Event::Inspector(event) => self.inspector.update(event, scene),
            Event::Judge(event) => self.judge.update(event, scene),
            Event::DrawnPlan(event) => self.drawn_plan.update(event, scene),
            Event::Compare(event) => self.compared.update(event),
            Event::Starts(event) => self.starts.update(event),
            Event::Houses(event) => self.houses.update(event),
            Event::Loosen(shown) => {
                self.loosen.update(shown);
                None
            }
            Event::Caption(event) => {
                self.caption.update(event);
                None
            }
            Event::Palette(palette::Event::Pointer(piece, input)) => {
                self.drawing.update(drawing::Event::Palette(piece, input), scene)
            }
            Event::Palette(palette::Event::Action(action)) | Event::Action(action) => Some(action),
        }
    }

    /// Returns the plan that the open tab has at hand.
    pub fn chosen_plan(&self, scene: Scene<'_>) -> Option<Plan> {
        match self.tab {
            Tab::Judge => self.judge.asked().cloned(),
            Tab::Draw => self.drawn_plan.plan(scene.document.file()),
            Tab::Compare => self.compared.chosen().cloned(),
            tab => self.gallery.chosen().filter(|_| tab.has_gallery()),
        }
    }

    /// Makes a rule from what is picked in the open plan, or else in the gallery.
    pub fn rule_from_example(&self, scene: Scene<'_>) -> Option<Change> {
        let (plan, picked) = match &scene.evaluation.plan {
            Some(plan) => (Plan::clone(plan), self.plan.picked()),
            None => self.gallery.picked()?,
        };
        let block = Block::like(
            &plan,
            picked,
            &scene.evaluation.outcome()?.plans.library,
            scene.document.file(),
        )?;
        Some(Change::NewRule(
            format!("Like plan {}", String::from_iter(plan.id.chars().take(60))),
            block.into(),
        ))
    }

    /// Returns whether the lower pane has the whole height.
    pub fn hides_drawing(&self, scene: Scene<'_>) -> bool {
        self.is_enlarged && self.tab.has_gallery()
            || self.tab.is_tall() && scene.evaluation.plan.is_none()
    }

    /// Brings what is in sight up to date. This costs next to nothing when nothing has changed.
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Event> {
        self.shows_houses &= scene.document.whole().leads_to_houses();
        let designing = self.houses.refresh(scene, self.shows_houses).map(Event::Houses);
        self.rules.refresh(scene);
        self.drawing.refresh(scene);
        self.caption.refresh(scene);
        let spreading = self.inspector.refresh(scene).map(Event::Inspector);
        self.plan.refresh(scene);
        self.findings.refresh(scene, self.tab == Tab::Findings);
        if self.tab != Tab::Prolog {
            self.prolog.read_files_again();
        }
        let showing = match self.tab {
            Tab::Plans if self.starts.are_offered(scene) => {
                self.starts.refresh().map(Event::Starts)
            }
            Tab::Judge => self.judge.refresh(scene).map(Event::Judge),
            Tab::Draw => self.drawn_plan.refresh(scene).map(Event::DrawnPlan),
            Tab::Compare => self.compared.refresh(scene).map(Event::Compare),
            Tab::Loosen => self.loosen.refresh(scene).map(Event::Loosen),
            Tab::Plans | Tab::Changes | Tab::Pins => {
                self.gallery.refresh(scene, self.tab).map(Event::Gallery)
            }
            Tab::Overview => self.overview.refresh(scene).map(Event::Overview),
            Tab::Prolog => self.prolog.refresh(scene).map(Event::Prolog),
            Tab::Text => {
                self.text.refresh(scene);
                Task::none()
            }
            Tab::Findings | Tab::Space => Task::none(),
        };
        Task::batch([spreading, showing, designing])
    }
}
