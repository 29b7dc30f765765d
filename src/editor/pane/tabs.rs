//! This module draws the tabs of the lower pane.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, space};
use iced::{Center, Element, Fill};

use super::{Panes, Scene};
use crate::base::words::{capitalised, short};
use crate::editor::action::Action;
use crate::editor::command::{Command, Tab, ViewCommand};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{Choices, button, label, tipped};
use crate::picture::{Ink, Type};

impl Tab {
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::Plans => ("Plans", "What the rules do to each plan"),
            Self::Judge => ("Judge", "Say “keep” or “not this”, and get rules that fit"),
            Self::Draw => ("Draw", "Draw a plan of your own, and see which rules it breaks"),
            Self::Compare => ("Compare", "Two to four plans side by side"),
            Self::Loosen => {
                ("Loosen", "Which rules cost the most plans, and what brings them back")
            }
            Self::Changes => ("Changes", "Plans whose fate has changed since the last save"),
            Self::Pins => ("Pins", "Plans that must be kept, or must be pruned"),
            Self::Overview => ("Overview", "What each rule prunes, and which sizes are left"),
            Self::Findings => (
                "Findings",
                "Rules that overlap, contradict or do nothing, over all possible plans",
            ),
            Self::Space => ("Space", "The {item}s that plans are made of"),
            Self::Prolog => ("Prolog", "What is exported"),
            Self::Text => ("Text", "The whole file, to type in"),
        }
    }

    /// The number beside its name, and whether something in it is wrong.
    fn state(self, panes: &Panes, scene: Scene<'_>) -> (usize, bool) {
        match (self, scene.evaluation.outcome()) {
            (Self::Changes, Some(outcome)) => (outcome.newly_pruned + outcome.newly_kept, false),
            (Self::Pins, Some(outcome)) => {
                (outcome.pins.checks.len(), outcome.pins.broken().next().is_some())
            }
            (Self::Compare, _) => (panes.compared.count(), false),
            (Self::Findings, _) => {
                // Findings of older rules raise no alarm.
                let (count, is_fatal) = panes.findings.state();
                (count, is_fatal && scene.analysis().is_some())
            }
            _ => (0, self == Self::Text && scene.document.error().is_some()),
        }
    }
}

pub fn view<'a>(panes: &Panes, scene: Scene<'_>) -> Element<'a, Action> {
    let shown = panes.tab;
    let head = |tab: Tab| {
        let ((name, tip), (count, is_wrong)) = (tab.describe(), tab.state(panes, scene));
        let name = if tab == Tab::Plans {
            capitalised(scene.document.step().word())
        } else {
            name.to_owned()
        };
        let name = if count > 0 { format!("{name} {}", short(count)) } else { name };
        let face = if tab == shown || is_wrong { Type::bold(13.0) } else { Type::regular(13.0) };
        let ink = match (is_wrong, tab == shown) {
            (true, _) => Ink::WRONG,
            (_, true) => Ink::Text,
            _ => Ink::Muted,
        };
        let width = Type::bold(13.0).width(&name).ceil() + 12.0;
        let head = button(
            label(name, face, ink).wrapping(Wrapping::None).width(Fill).center(),
            Look::Bare,
        )
        .padding([6, 0]);
        let head = tipped(
            head.width(width).on_press(Action::ShowTab(tab)),
            scene.item().worded(tip),
            Command::View(ViewCommand::Tab(tab)).shortcut(),
        );
        let underline = container(space())
            .width(width - 10.0)
            .height(2)
            .style(style::ground(if tab == shown { Ink::Text } else { Ink::Paper }));
        column![space().height(4), head, underline].align_x(Center).into()
    };
    let tabs = || Tab::ALL.into_iter().filter(|tab| tab.is_at(scene.document.step()));
    let choices =
        Choices::new(tabs().map(|tab| (String::new(), tab == shown, Action::ShowTab(tab))));
    choices.keyed(Row::with_children(tabs().map(head)))
}
