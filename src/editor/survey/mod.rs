//! The second workspace: existing buildings, and the rooms that they are likely to have.

mod estimates;
mod list;
mod portfolio;
mod rules;
mod sketch;

use std::sync::Arc;

use iced::widget::{column, container, row, space, stack};
use iced::{Center, Element, Fill, FillPortion};

use super::command::{Command, FileCommand, ViewCommand};
use super::dialog::Output;
use super::job::{Memo, Same};
use super::message::Message;
use super::pane::Sizes;
use super::style::{self, Look};
use super::widget::controls::{SMALL, hairline, label, pressable, worded};
use crate::base::Problem;
use crate::layout::building::{Building, Entry};
use crate::layout::grammar::Grammar;
use crate::layout::{self, Estimate};
use crate::picture::{Ink, Type};
pub use portfolio::Portfolio;

type Estimates = Result<Vec<Estimate>, Problem>;

pub struct Survey {
    pub portfolio: Portfolio,
    pub grammar: Grammar,
    /// Of the selected building. They take about a millisecond, so they are not worth a thread.
    estimates: Memo<Option<Same<Entry>>, Option<Estimates>>,
    list: list::List,
    sketch: sketch::Sketch,
    shown: estimates::Shown,
    rules: rules::Rules,
}

#[derive(Clone)]
pub enum Event {
    List(list::Event),
    Sketch(sketch::Event),
    Estimates(estimates::Event),
    Rules(rules::Event),
}

impl From<Event> for Message {
    fn from(event: Event) -> Self {
        Self::Survey(event)
    }
}

impl Survey {
    pub fn new(portfolio: Portfolio) -> Self {
        Self {
            portfolio,
            grammar: Grammar::of_style("rowhouse").expect("the built-in grammar is sound"),
            estimates: Memo::default(),
            list: list::List::default(),
            sketch: sketch::Sketch::default(),
            shown: estimates::Shown::default(),
            rules: rules::Rules::default(),
        }
    }

    pub fn building(&self) -> Option<&Building> {
        self.portfolio.entry()?.building().ok()
    }

    fn all_estimates(&self) -> &[Estimate] {
        self.estimates.as_ref().and_then(|it| it.as_deref().ok()).unwrap_or_default()
    }

    pub fn estimate(&self) -> Option<&Estimate> {
        self.all_estimates().get(self.shown.alternative)
    }

    /// For the window's title.
    pub fn state(&self) -> String {
        let rooms =
            self.estimate().map(|it| crate::base::words::counted(it.layout().rooms.len(), "room"));
        rooms.unwrap_or_else(|| "no estimate".to_owned())
    }

    pub fn update(&mut self, event: Event) {
        match event {
            Event::List(event) => self.list.update(event, &mut self.portfolio),
            Event::Sketch(event) => self.sketch.update(event, &mut self.portfolio),
            Event::Estimates(event) => self.shown.update(event),
            Event::Rules(event) => self.rules.update(event, &mut self.portfolio, &self.grammar),
        }
    }

    pub fn refresh(&mut self) {
        let entry: Option<&Arc<Entry>> = self.portfolio.entry();
        self.estimates.refresh(entry.map(Same::of), || {
            entry.map(|entry| entry.building().and_then(|it| layout::estimate(it, &self.grammar)))
        });
        let estimates =
            self.estimates.as_ref().and_then(|it| it.as_deref().ok()).unwrap_or_default();
        self.shown.refresh(self.portfolio.selected(), estimates);
        self.list.refresh(&self.portfolio, &self.grammar);
        self.sketch.refresh(&self.portfolio);
    }

    pub fn view<'a>(&'a self, notice: Option<Element<'a, Message>>) -> Element<'a, Message> {
        let panel = |content, width: f32| {
            container(content).width(width).height(Fill).style(style::ground(Ink::Panel))
        };
        let line = || container(space()).width(1).height(Fill).style(style::ground(Ink::Line));
        let middle = row![
            container(self.sketch.view(self.building())).width(FillPortion(2)),
            line(),
            container(estimates::view(self)).width(FillPortion(3)),
        ];
        let middle = stack![middle, container(notice).center_x(Fill).align_bottom(Fill).padding(8)];
        let body = row![
            panel(self.list.view(&self.portfolio), 210.0),
            line(),
            middle,
            line(),
            panel(self.rules.view(self), 290.0)
        ];
        column![self.top_bar(), hairline(), body].into()
    }

    fn top_bar(&self) -> Element<'_, Message> {
        let (portfolio, name) = (&self.portfolio, Type::bold(14.0));
        let tool = |words, command: Command, look, is_enabled: bool| {
            pressable(worded(words, look), is_enabled.then_some(command.into()))
        };
        let edited = portfolio.is_edited().then(|| label("edited", SMALL, Ink::Muted));
        let bar = row![
            row![label(name.fit(portfolio.original.name(), 190.0), name, Ink::Text), edited]
                .spacing(6)
                .padding([0, 8])
                .align_y(Center)
                .width(268),
            tool("Open", Command::File(FileCommand::Open), Look::Bare, true),
            tool("Save", Command::File(FileCommand::Save), Look::Bare, true),
            tool("Undo", Command::Undo, Look::Bare, portfolio.history.can_undo()),
            tool("Redo", Command::Redo, Look::Bare, portfolio.history.can_redo()),
            space::horizontal(),
            tool("Back to the rules", Command::View(ViewCommand::Workspace), Look::Link, true),
            tool(
                "Save as a drawing",
                Command::File(FileCommand::Publish(Output::Plan)),
                Look::Solid,
                self.estimate().is_some()
            ),
            space().width(4),
        ];
        container(bar.spacing(2).align_y(Center))
            .padding([0, 8])
            .center_y(Sizes::TOP_BAR - 1.0)
            .style(style::ground(Ink::Card))
            .into()
    }
}
