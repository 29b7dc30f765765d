//! This module shows the file as text, in step with the drawing both ways.

use std::sync::Arc;

use iced::widget::text_editor::{Action as Editing, Content, Edit};
use iced::widget::{column, container, row, text};
use iced::{Element, Fill, FillPortion, Padding};

use super::move_cursor;
use crate::base::Error;
use crate::editor::action::Action;
use crate::editor::document::Entry;
use crate::editor::id;
use crate::editor::job::{Memo, Same};
use crate::editor::pane::Scene;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{SMALL, label, pressable, scrolled, worded};
use crate::editor::widget::once_shown;
use crate::picture::{Hue, Ink};
use crate::plan::Item;
use crate::rule;

const LINES_BELOW: usize = 9;

const REMINDER: &str = r#"prune "name" { note "why" BLOCK }

tray(width: 4..8, room: dense)
neighbours { A B }   symmetric { A B }
all { A B }   any { A B }   not { A }
count x >= 2 { A }
distance { from some { A } to every { B }
           between x >= 2 { C } }
beginning   end   use "name"   _"#;
const FOR_ROOMS: &str = "room(label: hall, width: 7.., stair: true)
along front { A }   along left { A }
along behind hall { A }
along right of hall { A }";

/// This pane edits the file as text.
#[derive(Default)]
pub struct TextView {
    content: Content,
    /// The document's text as of the last refresh.
    known: Option<Arc<str>>,
    /// The line of each rule.
    lines: Memo<Same<str>, Vec<usize>>,
    /// The rule that the cursor was last brought to, or has brought the selection to.
    followed: Option<usize>,
    /// Lines and characters for the cursor to visit, last first, one each time the editor is laid out.
    route: Vec<(usize, usize)>,
}

/// An event is input to the text.
#[derive(Clone)]
pub enum TextEvent {
    Edit(Editing),
    GoToError,
    LaidOut,
}

impl TextView {
    pub fn refresh(&mut self, scene: Scene<'_>) {
        let (document, text) = (scene.document, scene.document.text());
        self.lines.refresh(Same::of(text), || rule::rule_lines(text));
        let known = self.known.replace(text.clone());
        let is_replaced = known.as_ref() != Some(text) && self.content.text() != **text;
        if is_replaced {
            self.content = Content::with_text(text);
        }

        let is_other_rule = self.followed.replace(document.position()) != Some(document.position());
        match known.filter(|_| is_replaced) {
            _ if is_replaced && document.error().is_some() => self.go_to_error(scene),
            Some(before) if !is_other_rule => self.go_to(first_difference(&before, text)),
            _ if is_other_rule
                && (is_replaced || self.rule_at_cursor() != Some(document.position())) =>
            {
                self.go_to((self.lines.get(document.position()).copied().unwrap_or(0), 0));
            }
            _ => {}
        }
    }

    pub fn update(&mut self, event: TextEvent, scene: Scene<'_>) -> Option<Action> {
        match event {
            TextEvent::Edit(action) => self.perform(action, scene),
            TextEvent::GoToError => {
                self.go_to_error(scene);
                Some(Action::Focus(id::TAB))
            }
            TextEvent::LaidOut => {
                let (line, character) = self.route.pop()?;
                move_cursor(&mut self.content, line, character);
                None
            }
        }
    }

    fn perform(&mut self, action: Editing, scene: Scene<'_>) -> Option<Action> {
        let (is_edit, is_scroll) = (action.is_edit(), matches!(action, Editing::Scroll { .. }));
        // Typing is undone a line at a time.
        let starts_step = !is_edit || matches!(action, Editing::Edit(Edit::Enter | Edit::Paste(_)));
        self.content.perform(action);
        let rule = self.rule_at_cursor().filter(|_| !is_edit && scene.document.error().is_none());
        let messages = [
            starts_step.then(|| Action::Select(scene.document.selection().clone())),
            is_edit.then(|| Action::Type(Entry::Text, self.content.text())),
            rule.map(Action::SelectRule),
        ];
        (!is_scroll).then(|| Action::Several(messages.into_iter().flatten().collect()))
    }

    pub fn view<'a>(&'a self, scene: Scene<'a>) -> Element<'a, TextEvent> {
        let error = scene.document.error();
        let places = error.map(|error| error.places()).unwrap_or_default();
        let editor = super::view(&self.content, places, TextEvent::Edit);
        let editor = once_shown(editor, self.route.last().map(|_| TextEvent::LaidOut));
        // The margin is always there, so that the lines stay put as errors come and go.
        let margin = container(margin(error.map(|error| &**error), scene.item()))
            .padding(Padding::new(8.0).left(0).right(14));
        row![container(editor).width(FillPortion(3)), margin.width(FillPortion(2))].into()
    }

    fn rule_at_cursor(&self) -> Option<usize> {
        self.lines
            .partition_point(|&line| line <= self.content.cursor().position.line)
            .checked_sub(1)
    }

    fn go_to_error(&mut self, scene: Scene<'_>) {
        let place = scene.document.error().and_then(|error| error.places().into_iter().next());
        place.into_iter().for_each(|place| self.go_to((place.line, place.characters.start)));
    }

    /// The editor scrolls as little as it can, so a detour brings the next lines into sight too.
    fn go_to(&mut self, (line, character): (usize, usize)) {
        self.route = vec![(line, character), (line + LINES_BELOW, 0)];
    }
}

fn margin<'a>(error: Option<&Error>, item: Item) -> Element<'a, TextEvent> {
    let code = |code: String, ink: Ink| {
        text(code).font(style::MONOSPACE).size(12).style(style::inked(ink))
    };
    let (content, fill, outline) = match error {
        Some(error) => {
            let go = pressable(worded("Go to the error", Look::Outlined), TextEvent::GoToError);
            let kept =
                label("The drawing shows the last text that had no error.", SMALL, Ink::Muted);
            (column![code(error.to_string(), Ink::Text), go, kept], Ink::Tint(Hue::Red), Ink::WRONG)
        }
        None => {
            let state = label("No errors. The drawing follows as you type.", SMALL, Ink::KEPT);
            let leaf = |line: &'static str| {
                if item == Item::Room && line.starts_with("tray") { FOR_ROOMS } else { line }
            };
            let reminder = Vec::from_iter(REMINDER.lines().map(leaf)).join("\n");
            (column![state, code(reminder, Ink::Muted)], Ink::Panel, Ink::Line)
        }
    };
    container(scrolled(content.spacing(8).padding(10).width(Fill)))
        .style(style::card(fill, outline))
        .into()
}

/// As a line and a character.
fn first_difference(before: &str, after: &str) -> (usize, usize) {
    let same = before.chars().zip(after.chars()).take_while(|(a, b)| a == b);
    same.fold(
        (0, 0),
        |(line, character), (letter, _)| {
            if letter == '\n' { (line + 1, 0) } else { (line, character + 1) }
        },
    )
}
