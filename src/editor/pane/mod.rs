//! The parts of the window. Each keeps what only it needs, and asks for changes by a [`Message`].

mod caption;
mod code;
mod drawing;
mod findings;
mod gallery;
pub mod inspector;
mod layout;
mod overview;
mod palette;
mod plan;
mod rules;
mod scene;
mod space;
mod tabs;
#[cfg(test)]
mod tests;
mod title;
pub mod top_bar;

use iced::Task;

use super::message::Message;
pub use code::{PrologEvent, listing};
pub use gallery::{Filter, Setting as GallerySetting, order_words};
pub use layout::{Divider, Sizes};
pub use scene::Scene;
pub use tabs::Tab;

/// The names by which the focus is sent somewhere.
pub mod id {
    pub const SEARCH: &str = "search";
    pub const RULES: &str = "rules";
    pub const NAME: &str = "name";
    pub const NOTE: &str = "note";
    pub const DRAWING: &str = "drawing";
    pub const INSPECTOR: &str = "inspector";
    /// The content of whichever tab is shown.
    pub const TAB: &str = "tab";
    pub const FIND: &str = "find";
    pub const DIALOG: &str = "dialog";
}

#[derive(Default)]
pub struct Panes {
    pub tab: Tab,
    /// Whether the rules are the constraints of a building.
    pub is_of_building: bool,
    pub drawing: drawing::Drawing,
    pub gallery: gallery::Gallery,
    pub findings: findings::FindingsPane,
    pub prolog: code::PrologView,
    rules: rules::RuleList,
    caption: caption::Caption,
    inspector: inspector::Inspector,
    plan: plan::PlanView,
    overview: overview::OverviewPane,
    text: code::TextView,
}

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
}

impl Panes {
    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Message> {
        match event {
            Event::Rules(event) => return self.rules.update(event, scene),
            Event::Drawing(event) => return self.drawing.update(event, scene),
            Event::Gallery(event) => return self.gallery.update(event),
            Event::Text(event) => return self.text.update(event, scene),
            Event::Plan(event) => return self.plan.update(event),
            Event::Overview(event) => return self.overview.update(event),
            Event::Findings(event) => return self.findings.update(event, scene),
            Event::Prolog(event) => return self.prolog.update(event, scene),
            Event::Caption(event) => self.caption.update(event),
            Event::Inspector(event) => self.inspector.update(event),
        }
        None
    }

    /// Brings what is in sight up to date. This costs next to nothing when nothing has changed.
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Message> {
        self.rules.refresh(scene);
        self.drawing.refresh(scene);
        self.caption.refresh(scene);
        self.inspector.refresh(scene);
        self.plan.refresh(scene);
        self.findings.refresh(scene, self.tab == Tab::Findings);
        if self.tab != Tab::Prolog {
            self.prolog.read_files_again();
        }
        match self.tab {
            Tab::Plans | Tab::Changes | Tab::Pins => return self.gallery.refresh(scene, self.tab),
            Tab::Overview => return self.overview.refresh(scene),
            Tab::Prolog => return self.prolog.refresh(scene),
            Tab::Text => self.text.refresh(scene),
            Tab::Findings | Tab::Space => {}
        }
        Task::none()
    }
}
