//! This module holds the notices that are waiting. Only the newest is in sight.

use iced::widget::{container, opaque, row};
use iced::{Center, Element, Fill, Shrink, Task};

use super::notice::Notice;
use crate::editor::job::{self, Job};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, label, pressable, worded};
use crate::picture::Ink;

/// This is the pile of notices, each with a number of its own.
pub struct Notices<M> {
    pile: Vec<(u64, Notice<M>)>,
    made: u64,
    timer: Job<u64>,
}

/// An event names a notice by its number.
#[derive(Clone)]
pub enum Event {
    Dismiss(u64),
    Accept(u64),
}

/// This says which notices no longer hold.
pub enum Outdated {
    All,
    Passing,
    OffersAbout(&'static str),
}

impl<M> Default for Notices<M> {
    fn default() -> Self {
        Self { pile: Vec::new(), made: 0, timer: Job::default() }
    }
}

impl<M> Notices<M> {
    /// A passing notice gives way to the next. One that lasts comes back after it.
    pub fn add(&mut self, notice: Notice<M>) {
        self.pile.retain(|(_, other)| other.lasts && other.text != notice.text);
        self.made += 1;
        self.pile.push((self.made, notice));
    }

    pub fn remove(&mut self, outdated: &Outdated) {
        self.pile.retain(|(_, notice)| match outdated {
            Outdated::All => false,
            Outdated::Passing => notice.lasts,
            Outdated::OffersAbout(subject) => {
                notice.offer.as_ref().is_none_or(|offer| offer.subject != *subject)
            }
        });
    }

    /// Returns the answer of an offer that was accepted.
    pub fn update(&mut self, event: &Event) -> Option<M> {
        let (Event::Dismiss(number) | Event::Accept(number)) = event;
        let position = self.pile.iter().position(|(other, _)| other == number)?;
        let offer = self.pile.remove(position).1.offer?;
        matches!(event, Event::Accept(_)).then_some(offer.answer)
    }

    /// Dismisses a passing notice once there has been time to read it.
    pub fn refresh(&mut self) -> Task<Event> {
        let Some((number, notice)) = self.pile.last().filter(|(_, notice)| !notice.lasts) else {
            return Task::none();
        };
        let (number, milliseconds) = (*number, 3000 + 50 * notice.text.len() as u64);
        let waiting =
            self.timer.ensure(number, move |proceed| job::pause(milliseconds, proceed).ok());
        waiting.and_then(move |()| Task::done(Event::Dismiss(number)))
    }

    pub fn view(&self) -> Option<Element<'_, Event>> {
        let (number, notice) = self.pile.last()?;
        let button = |words: &'static str, event: Event| {
            pressable(worded(words, Look::Outlined).padding([3, 10]), event)
        };
        let offer = notice.offer.as_ref().map(|offer| button(offer.words, Event::Accept(*number)));
        let dismiss = notice.lasts.then(|| button("Dismiss", Event::Dismiss(*number)));
        let text =
            label(&notice.text, BODY, Ink::Text).width(if notice.lasts { Fill } else { Shrink });
        let content = container(row![text, offer, dismiss].spacing(8).align_y(Center))
            .padding([7, 12])
            .max_width(680);
        Some(opaque(content.style(style::card(Ink::Tint(notice.hue), Ink::Solid(notice.hue)))))
    }
}
