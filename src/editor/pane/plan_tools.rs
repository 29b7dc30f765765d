//! This module makes the buttons for what can be done with one plan.

use iced::Element;
use iced::widget::Row;

use crate::editor::action::Action;
use crate::editor::command::{Command, PlanCommand};
use crate::editor::style::Look;
use crate::editor::widget::controls::{pressable, tipped, worded};
use crate::plan::Plan;

pub fn tool<'a>(words: &'static str, command: PlanCommand, look: Look) -> Element<'a, Action> {
    let (command, margin) =
        (Command::Plan(command), if matches!(look, Look::Link) { 5 } else { 8 });
    tipped(
        pressable(worded(words, look).padding([3, margin]), Action::from(command)),
        command.name(),
        command.shortcut(),
    )
}

/// Shows those that suit the plan, but for one that would lead to where the user is.
pub fn view<'a>(plan: &Plan, but: Option<PlanCommand>) -> Element<'a, Action> {
    let tools = [
        ("More like this", PlanCommand::Like),
        ("Side by side", PlanCommand::Compare),
        ("Change it", PlanCommand::Change),
        ("Its house", PlanCommand::House),
    ];
    let suits = |&(_, command): &(&str, PlanCommand)| {
        Some(command) != but && (plan.rooms.is_none() || command == PlanCommand::Compare)
    };
    Row::with_children(
        tools.into_iter().filter(suits).map(|(words, command)| tool(words, command, Look::Link)),
    )
    .spacing(2)
    .into()
}
