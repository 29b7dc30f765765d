//! A question that has to be answered before work goes on.

use iced::widget::{Column, Row, column, container};
use iced::{Element, Fill, Shrink};

use crate::base::words::counted;
use crate::editor::message::Message;
use crate::editor::pane::{id, listing};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, label, press_keys, scrolled, worded};
use crate::picture::{Ink, Type};

const MOST_LINES: usize = 300;

pub struct Question {
    title: String,
    detail: String,
    diff: Option<String>,
    /// The first has the focus, so it must be one that loses nothing.
    answers: Vec<(&'static str, Message)>,
}

impl Question {
    pub fn new(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { title: title.into(), detail: detail.into(), diff: None, answers: Vec::new() }
    }

    pub fn to_save(name: &str, save: impl Into<Message>, go_on: impl Into<Message>) -> Self {
        Self::new(format!("Save the changes to {name}?"), "If you don't, they are lost.")
            .answer("Save", save)
            .answer("Don't save", go_on)
            .or("Cancel")
    }

    pub fn showing(self, diff: String) -> Self {
        let mut lines: Vec<&str> = diff.lines().collect();
        let more =
            format!("@@ and {} more @@", counted(lines.len().saturating_sub(MOST_LINES), "line"));
        if lines.len() > MOST_LINES {
            lines.splice(MOST_LINES.., [&*more]);
        }
        Self { diff: Some(lines.join("\n")), ..self }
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
        let diff = self.diff.as_ref().map(|diff| {
            let rows =
                diff.lines().map(|it| listing::row(it, 0..it.len(), listing::ground_of_change(it)));
            let rows = scrolled(Column::with_children(rows)).height(Shrink);
            container(rows).max_height(320).padding(1).style(style::card(Ink::Card, Ink::Line))
        });
        column![
            label(&self.title, Type::bold(16.0), Ink::Text),
            label(&self.detail, BODY, Ink::Muted),
            diff,
            answers
        ]
        .spacing(8)
        .width(if self.diff.is_some() { 820 } else { 460 })
        .into()
    }
}
