//! What floats over the panes: menus, questions, the file chooser, notices and the first hints.

mod chooser;
pub mod hints;
mod menu;
mod notice;
mod purpose;
mod question;

use iced::widget::text::Wrapping;
use iced::widget::{Button, container, mouse_area, opaque, row, space, stack};
use iced::{Center, Color, Element, Fill, Task};

use super::message::Message;
use super::style::{self, Look};
use super::widget::anchored;
use super::widget::controls::{CONTROL, button, plain, pressable, sign};
use crate::picture::{Ink, Size, symbol};
use crate::rule::edit::Placement;
pub use chooser::Chooser;
pub use menu::{Item, Menu};
pub use notice::Notice;
pub use purpose::{Output, Purpose};
pub use question::Question;

/// While one is open, the panes take no input.
pub enum Dialog {
    Menu(Menu),
    Question(Question),
    Chooser(Chooser),
}

/// What a menu is about.
#[derive(Debug, Clone)]
pub enum Topic {
    Commands,
    File,
    Rule,
    Block,
    Plan,
    Kind,
    Wrapper,
    Form,
    Use(UseFor),
    /// The gallery's filters and order.
    Label,
    Trays,
    Order,
}

/// What happens to the `use` block once its rule is chosen.
#[derive(Debug, Clone)]
pub enum UseFor {
    Add,
    Drop(Placement),
    Replace,
}

#[derive(Clone)]
pub enum Event {
    Menu(menu::Event),
    Chooser(chooser::Event),
}

/// A button with a menu that opens under it.
pub fn menu_button<'a>(button: Button<'a, Message>, topic: Topic) -> Element<'a, Message> {
    anchored(pressable(button, Message::Menu(topic, None)), |message, corner| match message {
        Message::Menu(topic, _) => Message::Menu(topic, Some(corner)),
        other => other,
    })
}

pub fn dropdown<'a>(words: String, look: Look, topic: Topic) -> Element<'a, Message> {
    let content =
        row![plain(words, CONTROL).wrapping(Wrapping::None), sign(symbol::DOWN, Ink::Muted)];
    menu_button(button(content.spacing(2).align_y(Center), look).padding([3, 7]), topic)
}

impl Dialog {
    pub fn update(&mut self, event: Event) -> Task<Message> {
        match (self, event) {
            (Self::Menu(menu), Event::Menu(event)) => {
                menu.update(event).map_or_else(Task::none, Task::done)
            }
            (Self::Chooser(chooser), Event::Chooser(event)) => chooser.update(event),
            _ => Task::none(),
        }
    }

    /// The keys that it takes wherever the focus is.
    pub fn key(&self, key: &str) -> Option<Message> {
        match (self, key) {
            (Self::Menu(menu), _) => menu.key(key),
            (Self::Chooser(_), "Up") => Some(chooser::Event::Step(-1).into()),
            (Self::Chooser(_), "Down") => Some(chooser::Event::Step(1).into()),
            (Self::Question(_), "Left") => Some(Message::FocusPrevious),
            (Self::Question(_), "Right") => Some(Message::FocusNext),
            _ => None,
        }
    }

    pub fn view(&self, window: Size) -> Element<'_, Message> {
        let card = match self {
            Self::Menu(menu) => {
                let outside = mouse_area(space().width(Fill).height(Fill))
                    .on_press(Message::Escape)
                    .on_right_press(Message::Escape);
                return opaque(stack![outside, menu.view(window)]);
            }
            Self::Question(question) => question.view(),
            Self::Chooser(chooser) => chooser.view(),
        };
        let card = container(card).padding(20).style(style::card(Ink::Paper, Ink::Faint));
        opaque(
            container(card)
                .center(Fill)
                .style(|_| container::background(Color::BLACK.scale_alpha(0.3))),
        )
    }
}
