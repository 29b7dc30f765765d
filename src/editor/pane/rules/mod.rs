//! This module shows the list of rules, with what each prunes.

mod head;
mod line;
mod rows;

use iced::mouse::Button;
use iced::widget::{column, container, row, space, text_input};
use iced::{Center, Element, Fill, Padding};

use rustc_hash::FxHashSet;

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
use line::{Line, SWITCH_WIDTH};
use rows::{Row, STEP};

/// This pane lists the rules, to select, switch and reorder them.
#[derive(Default)]
pub struct RuleList {
    search: String,
    /// These groups are folded though they start open, or the reverse.
    turned: FxHashSet<String>,
    listed: Memo<(Same<RuleFile>, String, FxHashSet<String>), Vec<Row>>,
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
    /// Folds or unfolds the group of this rule.
    Fold(usize),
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
        self.listed.refresh((Same::of(file), search.clone(), self.turned.clone()), || {
            rows::of(file, &search, &self.turned)
        });
        self.scroller.set_rows(self.listed.last().map_or(0, |last| last.steps.end), STEP);
        if !self.scroller.place.is_empty()
            && self.revealed.refresh((selected, file.rules.len()), || ())
            && let Some(row) =
                self.listed.iter().find(|row| row.is_stop() && row.rules.contains(&selected))
        {
            self.scroller.reveal(row.steps.end - 1);
            self.scroller.reveal(row.steps.start.saturating_sub(1));
        }
    }

    /// Returns the row that a step lies in.
    fn row_of(&self, step: usize) -> usize {
        self.listed.partition_point(|row| row.steps.end <= step)
    }

    fn row_at(&self, at: Point) -> Option<usize> {
        self.scroller.row_at(at).map(|step| self.row_of(step))
    }

    pub fn update(&mut self, event: Event, scene: Scene<'_>) -> Option<Action> {
        match event {
            Event::Search(search) => self.search = search,
            Event::Fold(rule) => {
                let name = scene.document.file().rules.get(rule)?.group.clone()?;
                if !self.turned.remove(&name) {
                    self.turned.insert(name);
                }
            }
            Event::Input(input) if self.scroller.update(input) => self.hovered = None,
            Event::Input(Input::Pressed { at, button, is_double, .. }) => {
                let row = &self.listed[self.row_at(at)?];
                let (rule, is_head, is_on_switch) = (
                    row.rules.start,
                    row.is_folded.is_some(),
                    self.scroller.local(at).x < SWITCH_WIDTH,
                );
                return Some(match button {
                    Button::Right => Action::Several(vec![
                        Action::SelectRule(rule),
                        Action::OpenMenu(Topic::Rule, Some(at)),
                    ]),
                    _ if is_head && is_on_switch => Change::SwitchGroup(rule).into(),
                    _ if is_head => return self.update(Event::Fold(rule), scene),
                    _ if is_on_switch => Change::Switch(rule).into(),
                    _ if is_double => RuleCommand::Rename.into(),
                    _ => {
                        self.pressed_at = Some(at);
                        Action::SelectRule(rule)
                    }
                });
            }
            Event::Input(Input::Moved { at, .. }) => {
                self.hovered = self.row_at(at);
                if self.gap.is_some() || (at - self.pressed_at?).length() > 8.0 {
                    let place = self.scroller.place;
                    self.scroller.scroll_by(at.y - at.y.clamp(place.min.y, place.max.y));
                    let is_above = |row: &Row| {
                        (row.steps.start + row.steps.end) as f64 / 2.0
                            < self.scroller.rows_above(at)
                    };
                    self.gap = Some(self.listed.partition_point(is_above));
                }
            }
            Event::Input(Input::Released { .. }) => {
                self.pressed_at = None;
                let below = self.listed.get(self.gap.take()?).map(|row| row.rules.start);
                let before = below.or(self.listed.last().map(|last| last.rules.end))?;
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

        let first = self.listed.first().map(|row| {
            Action::Several(vec![Action::SelectRule(row.rules.start), Action::Focus(id::RULES)])
        });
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
            (true, _) => advice("No rules yet", "Choose a starting point, or a block below."),
            (_, true) => advice("No rule found", "Search for other words of a name or note."),
            _ => {
                let pointer = Pointer::new(Event::Input).placed(self.scroller.place);
                Keys::pane(id::RULES, move |key| self.key(key, scene))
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

    fn key(&self, key: &str, scene: Scene<'_>) -> Option<Event> {
        let (stops, selected) = (
            Vec::from_iter(self.listed.iter().filter(|row| row.is_stop())),
            scene.document.position(),
        );
        let row = stops.partition_point(|row| row.rules.end <= selected);
        let go = |row: usize| {
            Some(Action::SelectRule(stops.get(row).or(stops.last())?.rules.start).into())
        };
        let page = (self.scroller.in_sight().len() / 2).max(2) - 1;
        let is_folded = stops.get(row).is_some_and(|row| row.is_folded.is_some());
        let command = match key {
            "Up" => return go(row.saturating_sub(1)),
            "Down" => return go(row + 1),
            "PageUp" => return go(row.saturating_sub(page)),
            "PageDown" => return go(row + page),
            "Home" => return go(0),
            "End" => return go(usize::MAX),
            "Left" | "Right" if is_folded == (key == "Right") => {
                return Some(Event::Fold(selected));
            }
            "Left" | "Right" => return Some(Action::NOTHING.into()),
            "Enter" => return Some(Action::Focus(id::DRAWING).into()),
            "Menu" | "Shift+F10" => {
                let at = self.scroller.place.min
                    + vector(
                        SWITCH_WIDTH,
                        self.scroller.top_of(stops.get(row)?.steps.end).max(0.0),
                    );
                return Some(Action::OpenMenu(Topic::Rule, Some(at)).into());
            }
            "Space" if is_folded => RuleCommand::SwitchGroup,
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
        let in_sight = self.scroller.in_sight();
        let rows = self.listed.iter().enumerate().skip(self.row_of(in_sight.start));
        for (place, row) in rows.take_while(|(_, row)| row.steps.start < in_sight.end) {
            let area = frame(
                0.0,
                self.scroller.top_of(row.steps.start),
                width,
                row.steps.len() as f32 * STEP,
            );
            let is_hovered = self.hovered == Some(place);
            match row.is_folded {
                Some(_) => head::draw(&mut picture, row, area, is_hovered, scene),
                None => {
                    Line { scene, position: row.rules.start, is_hovered }.draw(&mut picture, area)
                }
            }
        }
        if let Some(gap) = self.gap {
            let gap =
                self.listed[..gap.min(self.listed.len())].last().map_or(0, |above| above.steps.end);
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
