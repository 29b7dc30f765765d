//! This module shows the list of rules, with what each prunes.

mod line;

use iced::mouse::Button;
use iced::widget::{column, container, row, space, text_input};
use iced::{Center, Element, Fill, Padding};

use super::Scene;
use crate::editor::action::Action;
use crate::editor::action::Topic;
use crate::editor::command::{Command, RuleCommand};
use crate::editor::document::Change;
use crate::editor::id;
use crate::editor::job::{Memo, Same};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, advice, heading, pressable, tipped, worded};
use crate::editor::widget::{Input, Keys, Pointer, Scroller, Sheet};
use crate::picture::{Ink, Picture, Point, frame, vector};
use crate::rule::RuleFile;
use line::{HEIGHT, Line, SWITCH_WIDTH};

/// This pane lists the rules, to select, switch and reorder them.
#[derive(Default)]
pub struct RuleList {
    search: String,
    /// The positions of the rules that the search finds.
    listed: Memo<(Same<RuleFile>, String), Vec<usize>>,
    revealed: Memo<(usize, usize), ()>,
    scroller: Scroller,
    hovered: Option<usize>,
    pressed_at: Option<Point>,
    /// The row before which the dragged rule would go.
    gap: Option<usize>,
}

/// An event is input to the list of rules.
#[derive(Clone)]
pub enum Event {
    Search(String),
    Input(Input),
    Action(Action),
}

impl<A: Into<Action>> From<A> for Event {
    fn from(action: A) -> Self {
        Self::Action(action.into())
    }
}

impl RuleList {
    pub fn refresh(&mut self, scene: Scene<'_>) {
        let (file, selected) = (scene.document.file(), scene.document.position());
        let search = self.search.trim().to_lowercase();
        self.listed.refresh((Same::of(file), search.clone()), || {
            let has = |text: &String| search.is_empty() || text.to_lowercase().contains(&search);
            (0..file.rules.len())
                .filter(|&rule| {
                    file.rules[rule].note.iter().chain([&file.rules[rule].name]).any(has)
                })
                .collect()
        });
        self.scroller.set_rows(self.listed.len(), HEIGHT);
        if !self.scroller.place.is_empty()
            && self.revealed.refresh((selected, self.listed.len()), || ())
            && let Ok(row) = self.listed.binary_search(&selected)
        {
            self.scroller.reveal(row);
        }
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Search(search) => self.search = search,
            Event::Input(input) if self.scroller.update(input) => self.hovered = None,
            Event::Input(Input::Pressed { at, button, is_double, .. }) => {
                let rule = self.listed[self.scroller.row_at(at)?];
                return Some(match button {
                    Button::Right => Action::Several(vec![
                        Action::SelectRule(rule),
                        Action::OpenMenu(Topic::Rule, Some(at)),
                    ]),
                    _ if self.scroller.local(at).x < SWITCH_WIDTH => Change::Switch(rule).into(),
                    _ if is_double => RuleCommand::Rename.into(),
                    _ => {
                        self.pressed_at = Some(at);
                        Action::SelectRule(rule)
                    }
                });
            }
            Event::Input(Input::Moved { at, .. }) => {
                self.hovered = self.scroller.row_at(at);
                if self.gap.is_some() || (at - self.pressed_at?).length() > 8.0 {
                    let place = self.scroller.place;
                    self.scroller.scroll_by(at.y - at.y.clamp(place.min.y, place.max.y));
                    self.gap =
                        Some(self.listed.len().min(self.scroller.rows_above(at).round() as usize));
                }
            }
            Event::Input(Input::Released { .. }) => {
                self.pressed_at = None;
                let before = self
                    .listed
                    .get(self.gap.take()?)
                    .copied()
                    .or(self.listed.last().map(|last| last + 1))?;
                return Some(
                    Change::MoveRule(before - usize::from(before > scene.document.position()))
                        .into(),
                );
            }
            Event::Input(_) => self.hovered = None,
            Event::Action(action) => return Some(action),
        }
        None
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, Event> {
        let new = Command::Rule(RuleCommand::New);
        let new = tipped(
            pressable(worded("+ New rule", Look::Link).padding([3, 6]), Event::from(new)),
            new.name(),
            new.shortcut(),
        );
        let head = row![heading("Rules"), space::horizontal(), new]
            .align_y(Center)
            .padding(Padding::ZERO.left(4));

        let first = self
            .listed
            .first()
            .map(|&rule| Action::Several(vec![Action::SelectRule(rule), Action::Focus(id::RULES)]));
        let search = text_input("Search", &self.search).id(id::SEARCH).on_input(Event::Search);
        let search =
            search.size(BODY.size).padding([5, 9]).style(style::field(Ink::Text, false, false));
        let search = Keys::around_field(move |key| {
            first.clone().filter(|_| matches!(key, "Down" | "Enter")).map(Event::Action)
        })
        .on(search);

        let list = match (scene.document.file().rules.is_empty(), self.listed.is_empty()) {
            (true, _) if scene.document.error().is_some() => {
                advice("No rules to show", "Mend the error in the Text tab.")
            }
            (true, _) => advice("No rules yet", "Choose a block below to start one."),
            (_, true) => advice("No rule found", "Search for other words of a name or note."),
            _ => {
                let pointer = Pointer::new(Event::Input).placed(self.scroller.place);
                Keys::pane(id::RULES, move |key| self.key(key, scene).map(Event::Action))
                    .on(pointer.on(Sheet::new([self.picture(scene)])))
            }
        };
        column![
            container(column![head, search].spacing(5))
                .padding(Padding::new(12.0).top(11).bottom(8)),
            list
        ]
        .height(Fill)
        .into()
    }

    fn key(&self, key: &str, scene: Scene<'_>) -> Option<Action> {
        let row = self.listed.partition_point(|&rule| rule < scene.document.position());
        let go = |row: usize| Some(Action::SelectRule(self.listed[row.min(self.listed.len() - 1)]));
        let page = self.scroller.in_sight().len().max(2) - 1;
        let command = match key {
            "Up" => return go(row.saturating_sub(1)),
            "Down" => return go(row + 1),
            "PageUp" => return go(row.saturating_sub(page)),
            "PageDown" => return go(row + page),
            "Home" => return go(0),
            "End" => return go(usize::MAX),
            "Enter" => return Some(Action::Focus(id::DRAWING)),
            "Menu" | "Shift+F10" => {
                let at = self.scroller.place.min
                    + vector(SWITCH_WIDTH, self.scroller.top_of(row + 1).max(0.0));
                return Some(Action::OpenMenu(Topic::Rule, Some(at)));
            }
            "Space" => RuleCommand::Switch,
            "Delete" | "Backspace" => RuleCommand::Delete,
            "Ctrl+X" => RuleCommand::Cut,
            "Ctrl+C" => RuleCommand::Copy,
            "Ctrl+D" => RuleCommand::Duplicate,
            _ => return None,
        };
        Some(command.into())
    }

    pub(super) fn picture(&self, scene: Scene<'_>) -> Picture {
        let mut picture = Picture::default();
        let width = self.scroller.place.width();
        for row in self.scroller.in_sight() {
            let area = frame(0.0, self.scroller.top_of(row), width, HEIGHT);
            Line { scene, position: self.listed[row], is_hovered: self.hovered == Some(row) }
                .draw(&mut picture, area);
        }
        if let Some(gap) = self.gap {
            picture.fill(
                frame(8.0, (self.scroller.top_of(gap) - 1.5).max(0.0), width - 16.0, 3.0),
                1.5,
                Ink::SELECTED,
            );
        }
        self.scroller.draw(&mut picture);
        picture
    }
}
