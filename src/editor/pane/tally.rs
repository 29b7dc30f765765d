//! This module draws the rules' part of the top bar: how many plans are kept, and the main command.

use iced::widget::text::Wrapping;
use iced::widget::{Row, column, container, row};
use iced::{Center, Element, Fill};

use super::{Panes, Scene, steps};
use crate::house::SAMPLE;
use crate::rule::Step;

use crate::base::words;
use crate::editor::action::Action;
use crate::editor::command::{Command, FileCommand, Output, Tab, ViewCommand};
use crate::editor::common::Sizes;
use crate::editor::common::top_bar::tool;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{BODY, label, pressable, tipped, worded};
use crate::picture::{Hue, Ink, Picture, Type, frame};
use crate::plan::Item;

/// With fewer kept plans than this, the way to loosen the rules is offered.
const FEW: usize = 50;
/// These are the widths of the rest of the bar, of the tally's words, of the flag of broken pins, and of that offer.
const BESIDE: f32 = 750.0;
const TALLY: f32 = 148.0;
const FLAG: f32 = 120.0;
const LINK: f32 = 130.0;

pub fn view<'a>(scene: Scene<'a>, sizes: Sizes, panes: &Panes) -> Row<'a, Action> {
    let main = if panes.is_of_building {
        tool("Back to the building", Command::View(ViewCommand::Workspace), Look::Solid, true)
    } else if panes.shows_houses {
        tool(
            "Export house",
            Command::File(FileCommand::Publish(Output::House)),
            Look::Solid,
            panes.houses.house().is_some(),
        )
    } else {
        tool("Export Prolog", Command::File(FileCommand::Export), Look::Solid, true)
    };
    // While plans are being judged, an unwanted one that is still kept is no cause for alarm.
    let flag = broken_pins(scene).filter(|_| panes.tab != Tab::Judge);
    let room = sizes.window.width - BESIDE - if flag.is_some() { FLAG } else { 0.0 };
    let middle = match scene.document.whole().leads_to_houses() {
        true => steps::view(
            scene,
            panes,
            room - TALLY - if is_tight(scene) { LINK } else { 0.0 },
            |spare| tally(scene, spare),
        ),
        false => tally(scene, room - TALLY - 210.0),
    };
    row![container(middle).center_x(Fill).clip(true), flag, main]
}

fn is_tight(scene: Scene<'_>) -> bool {
    let counts = scene
        .evaluation
        .outcome()
        .map(|outcome| (outcome.verdicts.kept_count, outcome.plans.library.len()));
    counts.is_some_and(|(kept, plans)| kept < FEW.min(plans / 10))
        && !scene.is_stale()
        && scene.document.step() == Step::Plans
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

/// A meter takes what width there is to `spare`.
fn tally(scene: Scene<'_>, spare: f32) -> Element<'_, Action> {
    let length = spare.clamp(0.0, 220.0);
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
    let count = label(
        format!("{} kept", words::thousands(kept)),
        Type::bold(13.0),
        scene.count_ink(Ink::Text),
    );
    let tried = format!(
        "of {} tried",
        words::counted(
            plans,
            ["plan", "totem", "section", "draft"][scene.document.step() as usize]
        )
    );
    let tried =
        label(tried, Type::regular(11.0), scene.count_ink(Ink::Muted)).wrapping(Wrapping::None);
    let figures = tipped(column![count, tried].width(136), beyond_library(scene), String::new());
    let loosen = is_tight(scene).then(|| {
        tool("What to loosen?", Command::View(ViewCommand::Tab(Tab::Loosen)), Look::Link, true)
    });
    let meter =
        loosen.or_else(|| (length >= 40.0).then(|| Sheet::new([meter]).sized(length, 10).into()));
    row![meter, figures].spacing(12).align_y(Center).into()
}

/// Says why the share of the whole space differs from that of the library.
fn beyond_library(scene: Scene<'_>) -> String {
    match scene.analysis().map(|analysis| analysis.kept.share_of(&analysis.space)) {
        Some(share) if scene.item() == Item::Tray => {
            format!("Of all possible plans, most of which are long ones, {share} are kept.")
        }
        Some(share) => format!("Of all layouts, {share} are kept."),
        None if scene.document.step() != Step::Plans => {
            format!("These come from up to {SAMPLE} of the kept plans.")
        }
        None if scene.document.file().has_floors() => {
            "The Space tab says where these plans come from.".to_owned()
        }
        None => "All possible plans are still being counted.".to_owned(),
    }
}
