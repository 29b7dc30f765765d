//! This module shows a question that has to be answered before work goes on.

use iced::widget::{Column, Row, column, container};
use iced::{Element, Fill, Shrink};

use crate::base::words::counted;
use crate::editor::common::code_row;
use crate::editor::id;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, label, press_keys, scrolled, worded};
use crate::picture::{Ink, Type};

const MOST_LINES: usize = 300;

/// A question has a button for each of its answers, which are of type `M`.
pub struct Question<M> {
    title: String,
    detail: String,
    diff: Option<String>,
    /// The first has the focus, so it must be one that loses nothing. `None` backs out.
    answers: Vec<(&'static str, Option<M>)>,
}

impl<M: Clone> Question<M> {
    pub fn new(title: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { title: title.into(), detail: detail.into(), diff: None, answers: Vec::new() }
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

    pub fn answer(mut self, words: &'static str, answer: M) -> Self {
        self.answers.push((words, Some(answer)));
        self
    }

    /// Adds an answer that backs out, as Escape does.
    pub fn or(mut self, words: &'static str) -> Self {
        self.answers.push((words, None));
        self
    }

    pub fn map<N>(self, wrap: fn(M) -> N) -> Question<N> {
        let answers = self.answers.into_iter().map(|(words, answer)| (words, answer.map(wrap)));
        Question {
            title: self.title,
            detail: self.detail,
            diff: self.diff,
            answers: answers.collect(),
        }
    }

    pub(super) fn view(&self) -> Element<'_, Option<M>> {
        let answers = self.answers.iter().enumerate().map(|(index, (words, answer))| {
            let button = worded(*words, if index == 0 { Look::Solid } else { Look::Outlined })
                .on_press(answer.clone());
            press_keys(Some(answer.clone())).id((index == 0).then_some(id::DIALOG)).on(button)
        });
        let answers = container(Row::with_children(answers).spacing(8))
            .align_right(Fill)
            .padding(iced::padding::top(10));
        let diff = self.diff.as_ref().map(|diff| {
            let rows = diff
                .lines()
                .map(|line| code_row::row(line, 0..line.len(), code_row::ground_of_change(line)));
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
