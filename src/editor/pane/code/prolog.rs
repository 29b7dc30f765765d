//! The Prolog that an export would write.

use std::sync::Arc;

use iced::widget::row;
use iced::widget::text_editor::{Action, Content};
use iced::{Center, Element, Task};

use super::Dialect;
use crate::base::Result;
use crate::editor::job::{Job, Same};
use crate::editor::message::Message;
use crate::editor::pane::{self, Scene};
use crate::editor::style::Look;
use crate::editor::widget::controls::{Choices, advice, pressable, worded};
use crate::prolog::{self, Host};
use crate::rule::RuleFile;

#[derive(Default)]
pub struct PrologView {
    shows_whole_file: bool,
    job: Job<(Same<RuleFile>, Option<usize>)>,
    shown: Option<Result<(Arc<str>, Content)>>,
}

#[derive(Clone)]
pub enum PrologEvent {
    WholeFile(bool),
    Written(Result<Arc<str>>),
    Action(Action),
}

impl From<PrologEvent> for Message {
    fn from(event: PrologEvent) -> Self {
        pane::Event::Prolog(event).into()
    }
}

impl PrologView {
    pub fn refresh(&mut self, scene: Scene<'_>) -> Task<Message> {
        let file = scene.document.file().clone();
        let rule = scene
            .document
            .rule()
            .filter(|_| !self.shows_whole_file)
            .map(|_| scene.document.position());
        self.job.ensure((Same::of(&file), rule), move |_| {
            let text = match rule {
                Some(rule) => prolog::excerpt(&file, rule),
                None => prolog::export(&file, &Host::default()),
            };
            PrologEvent::Written(text.map(Arc::from)).into()
        })
    }

    pub fn update(&mut self, event: PrologEvent) {
        match (event, &mut self.shown) {
            (PrologEvent::WholeFile(is_whole), _) => self.shows_whole_file = is_whole,
            (PrologEvent::Written(Ok(text)), Some(Ok((shown, _)))) if text == *shown => {}
            (PrologEvent::Written(text), shown) => {
                *shown = Some(text.map(|text| (text.clone(), Content::with_text(&text))))
            }
            (PrologEvent::Action(action), Some(Ok((_, content)))) if !action.is_edit() => {
                content.perform(action)
            }
            (PrologEvent::Action(_), _) => {}
        }
    }

    pub fn tools(&self) -> Element<'_, Message> {
        let scope = |(words, is_whole): (&str, bool)| {
            (
                words.to_owned(),
                is_whole == self.shows_whole_file,
                PrologEvent::WholeFile(is_whole).into(),
            )
        };
        let copy = self
            .shown
            .as_ref()
            .and_then(|shown| shown.as_ref().ok())
            .map(|(text, _)| Message::Copy(text.clone()));
        let scopes =
            Choices::new([("This rule", false), ("Whole file", true)].map(scope)).pills(false);
        row![pressable(worded("Copy", Look::Link).padding([3, 10]), copy), scopes]
            .spacing(8)
            .align_y(Center)
            .into()
    }

    pub fn view(&self) -> Element<'_, Message> {
        match &self.shown {
            None => advice("Writing the Prolog…", ""),
            Some(Err(error)) => advice("There is no Prolog yet", error.brief()),
            Some(Ok((_, content))) => {
                super::view(content, Dialect::Prolog, |action| PrologEvent::Action(action).into())
            }
        }
    }
}
