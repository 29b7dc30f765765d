//! This module makes the buttons that zoom a drawing.

use iced::widget::row;
use iced::{Element, Fill};

use crate::editor::action::Action;
use crate::editor::command::{Command, ViewCommand};
use crate::editor::style::Look;
use crate::editor::widget::controls::{CONTROL, button, label, tipped};
use crate::picture::Ink;

pub fn zoom_tools<'a>(zoom: f32) -> Element<'a, Action> {
    let tool = |words: String, width: f32, command: ViewCommand| {
        let command = Command::View(command);
        let button = button(label(words, CONTROL, Ink::Muted).width(Fill).center(), Look::Bare)
            .padding([3, 0])
            .width(width);
        tipped(button.on_press(command.into()), command.name(), command.shortcut())
    };
    row![
        tool("−".to_owned(), 22.0, ViewCommand::ZoomOut),
        tool(format!("{:.0}%", zoom * 100.0), 42.0, ViewCommand::ActualSize),
        tool("+".to_owned(), 22.0, ViewCommand::ZoomIn),
        tool("Fit".to_owned(), 30.0, ViewCommand::Fit),
    ]
    .into()
}
