//! This module draws the rules' part of the top bar: how many plans are kept, and the main command.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row};
use iced::{Center, Element, Fill};

use super::Scene;
use crate::analysis::Analysis;
use crate::base::words;
use crate::editor::action::Action;
use crate::editor::command::{Command, FileCommand, Tab, ViewCommand};
use crate::editor::common::Sizes;
use crate::editor::common::top_bar::tool;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{BODY, button, label, pressable, tipped, worded};
use crate::picture::{Hue, Ink, Picture, Type, frame};
use crate::plan::Item;

pub fn view(scene: Scene<'_>, sizes: Sizes, is_of_building: bool) -> Row<'_, Action> {
    let main = if is_of_building {
        tool("Back to the building", Command::View(ViewCommand::Workspace), Look::Solid, true)
    } else {
        tool("Export Prolog", Command::File(FileCommand::Export), Look::Solid, true)
    };
    let tally = tally(scene, (sizes.window.width - 1170.0).clamp(20.0, 220.0));
    row![container(tally).center_x(Fill).clip(true), broken_pins(scene), main]
}

fn broken_pins(scene: Scene<'_>) -> Option<Element<'_, Action>> {
    let broken =
        Some(scene.evaluation.outcome()?.pins.broken().count()).filter(|&broken| broken > 0)?;
    let flag = worded(format!("{} broken", words::counted(broken, "pin")), Look::Tinted(Hue::Red));
    Some(
        container(pressable(flag, Action::from(ViewCommand::Tab(Tab::Pins))))
            .padding([0, 6])
            .into(),
    )
}

fn tally(scene: Scene<'_>, length: f32) -> Element<'_, Action> {
    let Some(outcome) = scene.evaluation.outcome().filter(|_| scene.evaluation.failure().is_none())
    else {
        let (words, ink) = if scene.evaluation.failure().is_some() {
            ("no plans", Ink::WRONG)
        } else {
            ("counting plans…", Ink::Muted)
        };
        return label(words, BODY, ink).into();
    };
    let (plans, kept) = (outcome.plans.library.len(), outcome.verdicts.kept_count);
    let mut meter = Picture { faint: true, ..Picture::default() };
    meter.fill(frame(0.0, 0.0, length, 10.0), 5.0, scene.count_ink(Ink::PRUNED));
    meter.faint = false;
    if kept > 0 {
        meter.fill(
            frame(0.0, 0.0, (length * kept as f32 / plans as f32).max(4.0), 10.0),
            5.0,
            scene.count_ink(Ink::KEPT),
        );
    }
    let kept = label(
        format!("{} kept", words::thousands(kept)),
        Type::bold(13.0),
        scene.count_ink(Ink::Text),
    );
    let plans = label(words::counted(plans, "plan"), BODY, scene.count_ink(Ink::Muted));
    let kept = column![kept, share(scene)];
    row![plans, Sheet::new([meter]).sized(length, 10), kept.width(132)]
        .spacing(12)
        .align_y(Center)
        .into()
}

fn share(scene: Scene<'_>) -> Option<Element<'_, Action>> {
    let Analysis { space, kept, .. } = &**scene.evaluation.analysis.latest()?;
    let (share, ink) =
        (kept.share_of(space), if scene.analysis().is_some() { Ink::Muted } else { Ink::Faint });
    let words = if kept.is_exact() && space.is_exact() && share.len() < 8 {
        format!("{share} of the space")
    } else {
        share.clone()
    };
    let tip = format!(
        "{share} of the whole space is kept.{}",
        if scene.item() == Item::Tray {
            " Most of its plans are long ones, while a generated library has as many of each length."
        } else {
            ""
        }
    );
    let words = button(label(words, Type::regular(11.0), ink).wrapping(Wrapping::None), Look::Bare)
        .padding(0);
    Some(tipped(words.on_press(Action::ShowTab(Tab::Findings)), tip, String::new()))
}
