//! Picking trays in a plan, to make a rule from them.

use iced::mouse::Button;

use super::{Filter, GAP, Gallery, MARGIN};
use crate::editor::command::RuleCommand;
use crate::editor::dialog::Topic;
use crate::editor::document::Change;
use crate::editor::message::Message;
use crate::editor::widget::Input;
use crate::picture::Point;
use crate::rule::{Block, Pattern};

/// A tray of the plan at a place in the list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spot {
    pub place: usize,
    pub tray: usize,
}

pub struct Picked {
    pub place: usize,
    pub trays: Vec<bool>,
    /// The tray on which the press that still lasts began.
    anchor: Option<usize>,
}

#[derive(Debug, Clone, Copy)]
pub enum Step {
    Trays(isize),
    Plans(isize),
    Rows(isize),
    Toggle,
    MakeRule,
}

impl Step {
    pub fn for_key(key: &str) -> Option<Self> {
        Some(match key {
            "Left" => Self::Trays(-1),
            "Right" => Self::Trays(1),
            "Ctrl+Left" => Self::Plans(-1),
            "Ctrl+Right" => Self::Plans(1),
            "Up" | "PageUp" => Self::Rows(-1),
            "Down" | "PageDown" => Self::Rows(1),
            "Home" => Self::Plans(isize::MIN),
            "End" => Self::Plans(isize::MAX),
            "Space" => Self::Toggle,
            "Enter" => Self::MakeRule,
            _ => return None,
        })
    }
}

impl Gallery {
    /// A rule for the picked trays. Any tray stands for each one that is left out between them.
    pub fn rule_from_example(&self) -> Option<Change> {
        let Picked { place, trays, .. } = self.picked.as_ref()?;
        let card = self.card(*place)?;
        let (plan, among) = (card.plan(), card.outcome.plans.library.distinct_trays());
        let run = trays.iter().position(|&is| is)?..=trays.iter().rposition(|&is| is)?;
        let block = Block::row_of(run.map(|tray| {
            if trays[tray] { Pattern::exactly(plan.tray(tray), among) } else { Pattern::default() }
        }));
        Some(Change::NewRule(
            format!("Like plan {}", plan.id.chars().take(60).collect::<String>()),
            block,
        ))
    }

    pub fn drop_picked(&mut self) {
        (self.picked, self.pointed) = (None, None);
    }

    /// Shows the plans of the rule that has just been made.
    pub fn start_over(&mut self) {
        self.drop_picked();
        self.filter = Filter::ByThis;
    }

    pub(super) fn point(&mut self, input: Input) -> Option<Message> {
        match input {
            Input::Pressed { at, button, .. } => {
                let Some(spot) = self.spot_at(at) else {
                    self.picked = None;
                    return None;
                };
                let is_picked =
                    self.picked.as_ref().is_some_and(|picked| picked.place == spot.place);
                let is_on_foot = self.card(spot.place)?.foot().contains(self.scroller.local(at));
                if button == Button::Right {
                    if !is_picked {
                        self.toggle(spot);
                    }
                    return Some(Message::Menu(Topic::Plan, Some(at)));
                } else if is_on_foot {
                    return is_picked.then_some(RuleCommand::FromExample.into());
                }
                self.toggle(spot);
                self.picked.as_mut().filter(|picked| picked.trays[spot.tray])?.anchor =
                    Some(spot.tray);
            }
            Input::Moved { at, .. } => {
                self.pointed = self.spot_at(at);
                let (spot, picked) = (self.pointed?, self.picked.as_mut()?);
                let anchor = picked.anchor.filter(|_| picked.place == spot.place)?;
                picked.trays[anchor.min(spot.tray)..=anchor.max(spot.tray)].fill(true);
            }
            Input::Released { .. } => self.picked.as_mut()?.anchor = None,
            _ => self.pointed = None,
        }
        None
    }

    pub(super) fn step(&mut self, step: Step) -> Option<Message> {
        let columns = self.columns();
        let Some(Spot { place, tray }) = self.pointed else {
            let place = self
                .picked
                .as_ref()
                .map_or(self.scroller.in_sight().start * columns, |picked| picked.place);
            self.pointed = self.card(place).map(|_| Spot { place, tray: 0 });
            return None;
        };
        let plans_on =
            |by: isize| place.saturating_add_signed(by).min(self.listed().saturating_sub(1));
        let trays_in = |place: usize| self.card(place).map_or(1, |card| card.plan().len());
        let (place, tray) = match step {
            Step::Trays(by) => match tray.checked_add_signed(by) {
                Some(next) if next < trays_in(place) => (place, next),
                _ if plans_on(by) == place => (place, tray),
                Some(_) => (plans_on(by), 0),
                None => (plans_on(by), trays_in(plans_on(by)) - 1),
            },
            Step::Plans(by) => (plans_on(by), 0),
            Step::Rows(by) => (plans_on(by * columns as isize), 0),
            Step::Toggle => {
                self.toggle(Spot { place, tray });
                return None;
            }
            Step::MakeRule => return Some(RuleCommand::FromExample.into()),
        };
        self.pointed = Some(Spot { place, tray });
        self.scroller.reveal(place / columns);
        None
    }

    fn spot_at(&self, at: Point) -> Option<Spot> {
        let local = self.scroller.local(at);
        let column = ((local.x - MARGIN + GAP / 2.0) / self.column_width()) as usize;
        let place = self.scroller.row_at(at)? * self.columns() + column.min(self.columns() - 1);
        let card = self.card(place).filter(|card| card.area.contains(local))?;
        Some(Spot { place, tray: card.floor().tray_at(local.x) })
    }

    fn toggle(&mut self, Spot { place, tray }: Spot) {
        let length = self.card(place).map_or(tray + 1, |card| card.plan().len());
        let mut trays = self
            .picked
            .take()
            .filter(|picked| picked.place == place)
            .map_or(vec![false; length], |picked| picked.trays);
        trays[tray] ^= true;
        self.picked = trays.contains(&true).then_some(Picked { place, trays, anchor: None });
    }
}
