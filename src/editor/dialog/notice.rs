//! A remark that does not stop the work.

use iced::widget::{container, opaque, row};
use iced::{Center, Element};

use crate::editor::message::Message;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, label, pressable, worded};
use crate::picture::{Hue, Ink};

pub struct Notice {
    text: String,
    hue: Hue,
    offer: Option<(&'static str, Message)>,
    lasts: bool,
}

impl Notice {
    pub fn done(text: impl Into<String>) -> Self {
        Self { text: text.into(), hue: Hue::Green, offer: None, lasts: false }
    }

    pub fn refusal(text: impl Into<String>) -> Self {
        Self { hue: Hue::Ochre, ..Self::done(text) }
    }

    /// It stays until it is dismissed.
    pub fn warning(text: impl Into<String>) -> Self {
        Self { hue: Hue::Red, lasts: true, ..Self::done(text) }
    }

    pub fn offering(self, words: &'static str, message: impl Into<Message>) -> Self {
        Self { offer: Some((words, message.into())), ..self }
    }

    pub fn lasts(&self) -> bool {
        self.lasts
    }

    pub fn has_offer(&self) -> bool {
        self.offer.is_some()
    }

    pub fn says_the_same(&self, other: &Self) -> bool {
        self.text == other.text
    }

    /// Long enough to read it.
    pub fn milliseconds(&self) -> u64 {
        3000 + 50 * self.text.len() as u64
    }

    pub fn view(&self, dismiss: Message) -> Element<'_, Message> {
        let button = |words: &'static str, message: Message| {
            pressable(worded(words, Look::Outlined).padding([3, 10]), message)
        };
        let offer = self.offer.clone().map(|(words, message)| {
            button(words, Message::Several(vec![dismiss.clone(), message]))
        });
        let dismiss = self.lasts.then(|| button("Dismiss", dismiss));
        let text = label(&self.text, BODY, Ink::Text).width(if self.lasts {
            iced::Fill
        } else {
            iced::Shrink
        });
        let content = container(row![text, offer, dismiss].spacing(8).align_y(Center))
            .padding([7, 12])
            .max_width(680);
        opaque(content.style(style::card(Ink::Tint(self.hue), Ink::Solid(self.hue))))
    }
}
