//! This module draws the bar along the top, with the file's name and the main commands.

use iced::widget::{Row, container, row, space};
use iced::{Center, Element, Fill};

use super::menu_button::menu_button;
use super::sizes::Sizes;
use crate::editor::action::{Action, Topic};
use crate::editor::command::{Command, FileCommand, ViewCommand};
use crate::editor::document::Summary;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{SMALL, button, label, pressable, sign, tipped, worded};
use crate::picture::{Ink, Type, symbol};

const NAME: Type = Type::bold(14.0);

/// Shows what every workspace has, and then the workspace's `own` part.
pub fn view<'a>(document: Summary<'_>, own: Row<'a, Action>) -> Element<'a, Action> {
    let name = label(NAME.fit(document.name, 170.0), NAME, Ink::Text);
    let edited = document.is_edited.then(|| label("edited", SMALL, Ink::Muted));
    let file = row![name, sign(symbol::DOWN, Ink::Muted), edited].spacing(6).align_y(Center);
    let file = menu_button(button(file, Look::Bare).padding([6, 8]), Topic::File);
    let bar = row![
        container(tipped(file, "New, recent files, theme", String::new())).width(268),
        tool("Open", Command::File(FileCommand::Open), Look::Bare, true),
        tool("Save", Command::File(FileCommand::Save), Look::Bare, true),
        tool("Undo", Command::Undo, Look::Bare, document.can_undo),
        tool("Redo", Command::Redo, Look::Bare, document.can_redo),
        tool("Commands", Command::View(ViewCommand::Commands), Look::Bare, true),
        own.spacing(2).align_y(Center).width(Fill),
        space().width(4),
    ];
    container(bar.spacing(2).align_y(Center))
        .padding([0, 8])
        .center_y(Sizes::TOP_BAR - 1.0)
        .style(style::ground(Ink::Card))
        .into()
}

pub fn tool<'a>(
    words: &'static str,
    command: Command,
    look: Look,
    is_enabled: bool,
) -> Element<'a, Action> {
    let pressable = pressable(worded(words, look), is_enabled.then_some(command.into()));
    tipped(pressable, command.name(), command.shortcut())
}
