//! The file's name, the main commands, and how many plans are kept.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row, space};
use iced::{Center, Element, Fill};

use super::{Scene, Sizes, Tab};
use crate::analysis::Analysis;
use crate::base::words;
use crate::editor::command::{Command, FileCommand, ViewCommand};
use crate::editor::dialog::{Topic, menu_button};
use crate::editor::message::Message;
use crate::editor::style::{self, Look};
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{
    BODY, SMALL, button, label, pressable, sign, tipped, worded,
};
use crate::picture::{Hue, Ink, Picture, Type, frame, symbol};
use crate::plan::Item;

pub const NAME: Type = Type::bold(14.0);

pub fn view(scene: Scene<'_>, sizes: Sizes, is_of_building: bool) -> Element<'_, Message> {
    let document = scene.document;
    let name = label(NAME.fit(document.original().name(), 170.0), NAME, Ink::Text);
    let edited =
        (document.is_edited() && !is_of_building).then(|| label("edited", SMALL, Ink::Muted));
    let file = button(
        row![name, sign(symbol::DOWN, Ink::Muted), edited].spacing(6).align_y(Center),
        Look::Bare,
    );
    let file = menu_button(file.padding([6, 8]), Topic::File);

    let main = match is_of_building {
        true => {
            tool("Back to the building", Command::View(ViewCommand::Workspace), Look::Solid, true)
        }
        false => tool("Export Prolog", Command::File(FileCommand::Export), Look::Solid, true),
    };
    let rest = row![
        tool("Commands", Command::View(ViewCommand::Commands), Look::Bare, true),
        container(tally(scene, (sizes.window.width - 1170.0).clamp(20.0, 220.0)))
            .center_x(Fill)
            .clip(true),
        broken_pins(scene),
        main,
    ];
    bar(
        tipped(file, "New, recent files, theme", String::new()),
        [document.can_undo(), document.can_redo()],
        rest,
    )
}

/// What both workspaces have, and then the `rest`.
pub fn bar<'a>(
    file: Element<'a, Message>,
    [can_undo, can_redo]: [bool; 2],
    rest: Row<'a, Message>,
) -> Element<'a, Message> {
    let bar = row![
        container(file).width(268),
        tool("Open", Command::File(FileCommand::Open), Look::Bare, true),
        tool("Save", Command::File(FileCommand::Save), Look::Bare, true),
        tool("Undo", Command::Undo, Look::Bare, can_undo),
        tool("Redo", Command::Redo, Look::Bare, can_redo),
        rest.spacing(2).align_y(Center).width(Fill),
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
) -> Element<'a, Message> {
    let pressable = pressable(worded(words, look), is_enabled.then_some(command.into()));
    tipped(pressable, command.name(), command.shortcut())
}

fn broken_pins(scene: Scene<'_>) -> Option<Element<'_, Message>> {
    let broken =
        Some(scene.evaluation.outcome()?.pins.broken().count()).filter(|&broken| broken > 0)?;
    let flag = worded(format!("{} broken", words::counted(broken, "pin")), Look::Tinted(Hue::Red));
    Some(
        container(pressable(flag, Message::from(ViewCommand::Tab(Tab::Pins))))
            .padding([0, 6])
            .into(),
    )
}

fn tally(scene: Scene<'_>, length: f32) -> Element<'_, Message> {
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

fn share(scene: Scene<'_>) -> Option<Element<'_, Message>> {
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
    Some(tipped(words.on_press(Message::Tab(Tab::Findings)), tip, String::new()))
}
