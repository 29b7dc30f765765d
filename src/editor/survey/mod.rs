//! The second workspace: existing buildings, and the rooms that they are likely to have.

mod answers;
mod list;
mod pages;
mod portfolio;
mod rules;
mod sketch;

use std::sync::Arc;

use iced::widget::{column, container, row, space, stack};
use iced::{Center, Element, Fill, FillPortion, Task};

use super::command::{Command, FileCommand, ViewCommand};
use super::dialog::Output;
use super::message::Message;
use super::pane::top_bar::{self, NAME, tool};
use super::style::{self, Look};
use super::widget::controls::{SMALL, hairline, label};
use crate::base::words;
use crate::estimate::building::Building;
use crate::estimate::{self, Answer, Estimate};
use crate::picture::Ink;
use crate::rule::Style;
use answers::{Answered, Answers, Arrival};
pub use portfolio::Portfolio;

pub struct Survey {
    pub portfolio: Portfolio,
    /// Of the selected building, as it is built in.
    style: Option<Style>,
    answers: Answers,
    /// The latest for the building at this position, which may be of it before an edit.
    latest: Option<(usize, Answered)>,
    list: list::List,
    sketch: sketch::Sketch,
    shown: pages::Shown,
    rules: rules::Rules,
}

#[derive(Clone)]
pub enum Event {
    Arrived(Arrival),
    List(list::Event),
    Sketch(sketch::Event),
    Pages(pages::Event),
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
            style: None,
            answers: Answers::default(),
            latest: None,
            list: list::List::default(),
            sketch: sketch::Sketch::default(),
            shown: pages::Shown::default(),
            rules: rules::Rules::default(),
        }
    }

    pub fn building(&self) -> Option<&Building> {
        self.portfolio.entry()?.building().ok()
    }

    pub fn answer(&self) -> Option<&Arc<Answer>> {
        self.latest.as_ref()?.1.as_ref().ok()
    }

    pub fn estimate(&self) -> Option<&Estimate> {
        self.answer()?.estimates.get(self.shown.alternative)
    }

    /// Whether what is shown is not yet of the building as it is.
    pub fn is_stale(&self) -> bool {
        self.portfolio.entry().is_some_and(|entry| self.answers.of(entry).is_none())
    }

    /// The text of the rules that the selected building is held to.
    pub fn constraints(&self) -> Option<String> {
        let derived = || Some(self.answer()?.trace.as_ref()?.constraints.to_string());
        self.building()?.adjustments.constraints.clone().or_else(derived)
    }

    fn has_own_constraints(&self) -> bool {
        self.building().is_some_and(|it| it.adjustments.constraints.is_some())
    }

    /// For the window's title.
    pub fn state(&self) -> String {
        match self.estimate() {
            _ if self.is_stale() => "estimating".to_owned(),
            Some(estimate) => words::counted(estimate.layout.rooms.len(), "room"),
            None => "no estimate".to_owned(),
        }
    }

    pub fn update(&mut self, event: Event) {
        match event {
            Event::Arrived(arrival) => self.answers.update(arrival),
            Event::List(event) => self.list.update(event, &mut self.portfolio),
            Event::Sketch(event) => self.sketch.update(event, &mut self.portfolio),
            Event::Pages(event) => {
                let answer = self.answer().cloned();
                self.shown.update(event, answer.as_deref(), &mut self.portfolio);
            }
            Event::Rules(event) => {
                self.rules.update(event, self.style.as_ref(), &mut self.portfolio)
            }
        }
    }

    pub fn refresh(&mut self) -> Task<Message> {
        self.style = self.building().and_then(|it| estimate::own_style(it).ok());
        self.list.refresh(&self.portfolio);
        self.sketch.refresh(&self.portfolio);
        let (selected, entry) = (self.portfolio.selected(), self.portfolio.entry());
        let listed = &self.portfolio.entries()[self.list.in_sight()];
        let task = self.answers.refresh(&Vec::from_iter(entry.into_iter().chain(listed)));
        let last = self.latest.take().filter(|(of, _)| *of == selected && entry.is_some());
        self.latest = entry.and_then(|it| Some((selected, self.answers.of(it)?.clone()))).or(last);
        self.shown.refresh(selected, self.answer().cloned().as_ref());
        task
    }

    pub fn view<'a>(&'a self, notice: Option<Element<'a, Message>>) -> Element<'a, Message> {
        let panel = |content, width: f32| {
            container(content).width(width).height(Fill).style(style::ground(Ink::Panel))
        };
        let line = || container(space()).width(1).height(Fill).style(style::ground(Ink::Line));
        let middle = row![
            container(self.sketch.view(self.building())).width(FillPortion(2)),
            line(),
            container(pages::view(self)).width(FillPortion(3)),
        ];
        let middle = stack![middle, container(notice).center_x(Fill).align_bottom(Fill).padding(8)];
        let body = row![
            panel(self.list.view(&self.portfolio, &self.answers), 210.0),
            line(),
            middle,
            line(),
            panel(self.rules.view(self), 290.0)
        ];
        column![self.top_bar(), hairline(), body].into()
    }

    fn top_bar(&self) -> Element<'_, Message> {
        let portfolio = &self.portfolio;
        let edited = portfolio.is_edited().then(|| label("edited", SMALL, Ink::Muted));
        let file = row![label(NAME.fit(portfolio.original.name(), 190.0), NAME, Ink::Text), edited];
        let drawing = Command::File(FileCommand::Publish(Output::Plan));
        let rest = row![
            space::horizontal(),
            tool("Back to the rules", Command::View(ViewCommand::Workspace), Look::Link, true),
            tool("Save as a drawing", drawing, Look::Solid, self.estimate().is_some()),
        ];
        let can = [portfolio.history.can_undo(), portfolio.history.can_redo()];
        top_bar::bar(file.spacing(6).padding([0, 8]).align_y(Center).into(), can, rest)
    }
}
