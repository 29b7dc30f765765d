//! This module makes buttons that open a menu.

use iced::widget::text::Wrapping;
use iced::widget::{Button, row};
use iced::{Center, Element};

use crate::editor::action::{Action, Topic};
use crate::editor::style::Look;
use crate::editor::widget::anchored;
use crate::editor::widget::controls::{CONTROL, button, plain, pressable, sign};
use crate::picture::{Ink, symbol};

/// Makes a button with a menu that opens under it.
pub fn menu_button<'a>(button: Button<'a, Action>, topic: Topic) -> Element<'a, Action> {
    anchored(pressable(button, Action::OpenMenu(topic, None)), |action, corner| match action {
        Action::OpenMenu(topic, _) => Action::OpenMenu(topic, Some(corner)),
        other => other,
    })
}

pub fn dropdown<'a>(words: String, look: Look, topic: Topic) -> Element<'a, Action> {
    let content =
        row![plain(words, CONTROL).wrapping(Wrapping::None), sign(symbol::DOWN, Ink::Muted)];
    menu_button(button(content.spacing(2).align_y(Center), look).padding([3, 7]), topic)
}
