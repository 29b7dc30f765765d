//! This module opens a plan, and picks trays or rooms in one to make a rule from them.

use std::sync::Arc;

use iced::mouse::Button;

use super::{GAP, Gallery, MARGIN};
use crate::editor::action::Action;
use crate::editor::action::Topic;

use crate::editor::command::RuleCommand;

use crate::editor::widget::Input;
use crate::picture::Point;
use crate::plan::Plan;

/// A spot is the card at a place in the list, and perhaps one of its trays.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Spot {
    pub place: usize,
    pub tray: Option<usize>,
}

/// These are the trays or rooms that are picked in one card.
pub struct Picked {
    pub place: usize,
    pub trays: Vec<bool>,
    /// The tray on which the press that still lasts began.
    anchor: Option<usize>,
}

/// A step is what a key does in the gallery.
#[derive(Debug, Clone, Copy)]
pub enum Step {
    Trays(isize),
    Plans(isize),
    Rows(isize),
    Toggle,
    Enter,
    Menu,
}

impl Step {
    pub fn for_key(key: &str) -> Option<Self> {
        Some(match key {
            "Left" => Self::Trays(-1),
            "Right" => Self::Trays(1),
            "Ctrl+Left" => Self::Plans(-1),
            "Ctrl+Right" => Self::Plans(1),
            "Up" => Self::Rows(-1),
            "Down" => Self::Rows(1),
            "PageUp" => Self::Rows(-10),
            "PageDown" => Self::Rows(10),
            "Home" => Self::Plans(isize::MIN),
            "End" => Self::Plans(isize::MAX),
            "Space" => Self::Toggle,
            "Enter" => Self::Enter,
            "Menu" | "Shift+F10" => Self::Menu,
            _ => return None,
        })
    }
}

impl Gallery {
    /// Returns the plan in which trays or rooms are picked, and which.
    pub fn picked(&self) -> Option<(Plan, &[bool])> {
        let Picked { place, trays, .. } = self.picked.as_ref()?;
        Some((self.card(*place)?.plan, trays))
    }

    /// The plan with picked trays, or else the one that is pointed at.
    pub fn chosen(&self) -> Option<Plan> {
        self.list.as_ref()?.plan(self.chosen_place()?)
    }

    pub fn open_chosen(&mut self) -> Option<Action> {
        self.open(self.chosen_place()?)
    }

    /// Opens a plan this far along the list from the last.
    pub fn open_beside(&mut self, step: isize) -> Option<Action> {
        self.open(self.opened.saturating_add_signed(step).min(self.listed().checked_sub(1)?))
    }

    pub fn drop_picked(&mut self) {
        (self.picked, self.pointed) = (None, None);
    }

    /// The cursor stays on its plan, so that the keys can go on from there.
    pub fn unpick(&mut self) {
        self.picked = None;
    }

    /// Shows the plans of the rule that has just been made.
    pub fn start_over(&mut self) {
        self.drop_picked();
        self.tools.forget_filter();
    }

    fn chosen_place(&self) -> Option<usize> {
        self.picked.as_ref().map(|picked| picked.place).or(self.pointed.map(|spot| spot.place))
    }

    fn open(&mut self, place: usize) -> Option<Action> {
        let plan = self.list.as_ref()?.plan(place)?;
        (self.opened, self.picked, self.pointed) = (place, None, Some(Spot { place, tray: None }));
        self.scroller.reveal(place / self.columns());
        Some(if self.shows_houses() {
            Action::OpenHouse(Arc::new(plan))
        } else {
            Action::OpenPlan(Some(Arc::new(plan)))
        })
    }

    pub(super) fn point(&mut self, input: Input) -> Option<Action> {
        match input {
            Input::Pressed { at, button, is_double, .. } => {
                return self.press(at, button, is_double);
            }
            Input::Moved { at, .. } => {
                self.pointed = self.spot_at(at);
                let is_row = self.card(self.pointed?.place)?.plan.rooms.is_none();
                let (Spot { place, tray }, picked) = (self.pointed?, self.picked.as_mut()?);
                let (anchor, tray) = picked.anchor.zip(tray).filter(|_| picked.place == place)?;
                let from = if is_row { anchor } else { tray };
                picked.trays[from.min(tray)..=from.max(tray)].fill(true);
            }
            Input::Released { .. } => self.picked.as_mut()?.anchor = None,
            _ => self.pointed = None,
        }
        None
    }

    fn press(&mut self, at: Point, button: Button, is_double: bool) -> Option<Action> {
        let Some(Spot { place, tray }) = self.spot_at(at) else {
            self.picked = None;
            return None;
        };
        let (card, local) = (self.card(place)?, self.scroller.local(at));
        let (is_on_foot, nearest) =
            (card.foot().contains(local), card.floor().nearest(local, card.plan.len()).0);
        let is_picked = self.picked.as_ref().is_some_and(|picked| picked.place == place);
        match tray {
            _ if button == Button::Right => {
                if !is_picked {
                    self.toggle(place, nearest);
                }
                Some(Action::OpenMenu(Topic::Plan, Some(at)))
            }
            None if is_picked && is_on_foot => Some(RuleCommand::FromExample.into()),
            Some(tray) if !is_double => {
                self.toggle(place, tray);
                self.picked.as_mut().filter(|picked| picked.trays[tray])?.anchor = Some(tray);
                None
            }
            _ => self.open(place),
        }
    }

    pub(super) fn step(&mut self, step: Step) -> Option<Action> {
        let columns = self.columns();
        let first_in_sight = self.scroller.in_sight().start * columns;
        let place =
            self.pointed.map(|spot| spot.place).or(self.chosen_place()).unwrap_or(first_in_sight);
        let (area, tray) = (self.card(place)?.area, self.pointed.and_then(|spot| spot.tray));
        let plans_on = |by: isize| place.saturating_add_signed(by).min(self.listed() - 1);
        let trays_in = |place: usize| self.card(place).map_or(1, |card| card.plan.len());
        let (place, tray) = match (step, tray) {
            (Step::Enter, _) if self.picked.is_some() => {
                return Some(RuleCommand::FromExample.into());
            }
            (Step::Enter, _) => return self.open(place),
            (Step::Menu, _) => {
                self.pointed = Some(Spot { place, tray });
                return Some(Action::OpenMenu(
                    Topic::Plan,
                    Some(area.center() + self.scroller.place.min.to_vector()),
                ));
            }
            (Step::Toggle, Some(tray)) => {
                self.toggle(place, tray);
                return None;
            }
            (Step::Trays(by), Some(tray)) => match tray.checked_add_signed(by) {
                Some(next) if next < trays_in(place) => (place, next),
                _ if plans_on(by) == place => (place, tray),
                Some(_) => (plans_on(by), 0),
                None => (plans_on(by), trays_in(plans_on(by)) - 1),
            },
            (Step::Trays(_) | Step::Toggle, None) => (place, 0),
            (Step::Plans(by), _) => (plans_on(by), 0),
            (Step::Rows(by), _) => (plans_on(by * columns as isize), 0),
        };
        self.pointed = Some(Spot { place, tray: Some(tray) });
        self.scroller.reveal(place / columns);
        None
    }

    fn spot_at(&self, at: Point) -> Option<Spot> {
        let local = self.scroller.local(at);
        let column = ((local.x - MARGIN + GAP / 2.0) / self.column_width()) as usize;
        let place = self.scroller.row_at(at)? * self.columns() + column.min(self.columns() - 1);
        let card = self.card(place).filter(|card| card.area.contains(local))?;
        let (nearest, distance) = card.floor().nearest(local, card.plan.len());
        Some(Spot { place, tray: (distance < 5.0 && card.house.is_none()).then_some(nearest) })
    }

    fn toggle(&mut self, place: usize, tray: usize) {
        // A house shows no trays to pick.
        if self.shows_houses() {
            return self.pointed = Some(Spot { place, tray: None });
        }
        let length = self.card(place).map_or(tray + 1, |card| card.plan.len());
        let mut trays = self
            .picked
            .take()
            .filter(|picked| picked.place == place)
            .map_or(vec![false; length], |picked| picked.trays);
        trays[tray] ^= true;
        self.picked = trays.contains(&true).then_some(Picked { place, trays, anchor: None });
    }
}
