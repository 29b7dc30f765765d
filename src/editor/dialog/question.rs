//! A question that has to be answered before work goes on.

use iced::widget::{Row, column, container};
use iced::{Element, Fill};

use crate::editor::message::Message;
use crate::editor::pane::id;
use crate::editor::style::Look;
use crate::editor::widget::controls::{BODY, label, press_keys, worded};
use crate::picture::{Ink, Type};

pub struct Question {
    title: String,
    detail: String,
    /// The first has the focus, so it must be one that loses nothing.
    answers: Vec<(&'static str, Message)>,
}

impl Question {
    pub fn new(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { title: title.into(), detail: detail.into(), answers: Vec::new() }
    }

    pub fn answer(mut self, words: &'static str, message: impl Into<Message>) -> Self {
        self.answers.push((words, Message::answer(message)));
        self
    }

    /// An answer that backs out, as Escape does.
    pub fn or(mut self, words: &'static str) -> Self {
        self.answers.push((words, Message::Escape));
        self
    }

    pub fn view(&self) -> Element<'_, Message> {
        let answers = self.answers.iter().enumerate().map(|(index, (words, message))| {
            let button = worded(*words, if index == 0 { Look::Solid } else { Look::Outlined })
                .on_press(message.clone());
            press_keys(Some(message.clone())).id((index == 0).then_some(id::DIALOG)).on(button)
        });
        let answers = container(Row::with_children(answers).spacing(8))
            .align_right(Fill)
            .padding(iced::padding::top(10));
        column![
            label(&self.title, Type::bold(16.0), Ink::Text),
            label(&self.detail, BODY, Ink::Muted),
            answers
        ]
        .spacing(8)
        .width(460)
        .into()
    }
}
