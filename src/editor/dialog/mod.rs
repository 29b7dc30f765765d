//! These float over the panes: menus, questions, the file chooser, notices and the first hints.
//!
//! Whoever opens one gives it the answers, of any type `M`, and gets the chosen one back.

mod chooser;
mod file_request;
pub mod hints;
mod menu;
mod notice;
pub mod notices;
mod question;

use iced::widget::{container, mouse_area, opaque, space, stack};
use iced::{Color, Element, Fill, Task};

use super::action::Action;
use super::style;
use crate::picture::{Ink, Size};
pub use chooser::Chooser;
pub use file_request::FileRequest;
pub use menu::{Item, Menu};
pub use notice::Notice;
pub use question::Question;

/// A dialog is a menu, a question or the file chooser. While a dialog is open, the panes take no
/// input.
pub enum Dialog<M> {
    Menu(Menu),
    Question(Question<M>),
    Chooser(Box<Chooser<M>>),
}

/// An event is something that has happened in a dialog.
#[derive(Clone)]
pub enum Event<M> {
    Menu(menu::Event),
    Chooser(chooser::Event),
    /// The answer travels with the click, so that a late click cannot answer the next question.
    Answer(M),
    Action(Action),
}

/// A reply says what comes of an event.
pub enum Reply<M> {
    /// The dialog stays open, and this work is to start.
    Wait(Task<Event<M>>),
    /// The dialog closes with this answer.
    Answer(M),
    /// The dialog leaves this to the app, as it does Escape.
    Pass(Action),
}

impl<M: From<Action> + Clone + Send + 'static> Dialog<M> {
    pub fn update(&mut self, event: Event<M>) -> Reply<M> {
        match (self, event) {
            (_, Event::Answer(answer)) => Reply::Answer(answer),
            (_, Event::Action(action)) => Reply::Pass(action),
            (_, Event::Chooser(chooser::Event::Cancel)) => Reply::Pass(Action::Escape),
            (Self::Menu(menu), Event::Menu(event)) => match menu.update(event) {
                Some(action) => Reply::Answer(action.into()),
                None => Reply::Wait(Task::none()),
            },
            (Self::Chooser(chooser), Event::Chooser(chooser::Event::Chosen(path))) => {
                Reply::Answer(chooser.answer(path))
            }
            (Self::Chooser(chooser), Event::Chooser(event)) => {
                Reply::Wait(chooser.update(event).map(Event::Chooser))
            }
            _ => Reply::Wait(Task::none()),
        }
    }

    /// Returns the event of a key that the dialog takes wherever the focus is.
    pub fn key(&self, key: &str) -> Option<Event<M>> {
        let is_question = match self {
            Self::Menu(menu) => return menu.key(key).map(Event::Menu),
            Self::Question(_) => true,
            Self::Chooser(chooser) => chooser.is_asking(),
        };
        match key {
            "Left" if is_question => Some(Event::Action(Action::FocusPrevious)),
            "Right" if is_question => Some(Event::Action(Action::FocusNext)),
            "Up" if !is_question => Some(Event::Chooser(chooser::Event::Step(-1))),
            "Down" if !is_question => Some(Event::Chooser(chooser::Event::Step(1))),
            _ => None,
        }
    }

    pub fn view(&self, window: Size) -> Element<'_, Event<M>> {
        let escape = Event::Action(Action::Escape);
        let card = match self {
            Self::Menu(menu) => {
                let outside = mouse_area(space().width(Fill).height(Fill))
                    .on_press(escape.clone())
                    .on_right_press(escape);
                return opaque(stack![outside, menu.view(window).map(Event::Menu)]);
            }
            Self::Question(question) => {
                question.view().map(move |answer| answer.map_or(escape.clone(), Event::Answer))
            }
            Self::Chooser(chooser) => chooser.view().map(Event::Chooser),
        };
        let card = container(card).padding(20).style(style::card(Ink::Paper, Ink::Faint));
        opaque(
            container(card)
                .center(Fill)
                .style(|_| container::background(Color::BLACK.scale_alpha(0.3))),
        )
    }
}
