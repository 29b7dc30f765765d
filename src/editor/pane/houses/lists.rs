//! This module lists the tiles, which can be switched off, and the plans that give no house.

use std::sync::Arc;

use iced::widget::text::Wrapping;
use iced::widget::{Column, Row, column, row};
use iced::{Center, Element, Fill};

use super::Event;
use super::search::Found;
use crate::base::words::{self, capitalised};
use crate::editor::action::Action;
use crate::editor::command::{Tab, ViewCommand};
use crate::editor::document::Change;
use crate::editor::pane::Scene;
use crate::editor::style::Look;
use crate::editor::widget::Sheet;
use crate::editor::widget::controls::{
    BODY, advice, button, heading, icon, label, pressable, scrolled,
};
use crate::house::House;
use crate::house::tiles::{Tiles, Use};
use crate::picture::{self, Floor, Frame, Hue, Ink, Picture, Type, frame, symbol};
use crate::plan::Plan;
use crate::rule::Step;

const CARD: f32 = 172.0;
const DRAWING: f32 = 92.0;
const NAME: Type = Type::medium(11.5);
const NOTE: Type = Type::regular(11.0);

/// Those that furnish the house in sight are picked out.
pub fn tiles<'a>(tiles: &Tiles, scene: Scene<'_>, house: Option<&House>) -> Element<'a, Event> {
    let brief = scene.document.whole().brief();
    let card = |name: &String, uses: &[Use], draw: &dyn Fn(&mut Picture, Frame)| {
        let (is_on, is_used) = (
            !brief.tiles_off().contains(name),
            house.is_some_and(|house| house.tiles.contains(name)),
        );
        let mut picture = Picture { faint: !is_on, ..Picture::default() };
        draw(&mut picture, frame(2.0, 2.0, CARD - 20.0, DRAWING - 4.0));
        let uses = Vec::from_iter(uses.iter().map(|purpose| purpose.word())).join(", ");
        let lines = column![
            label(NAME.fit(name, CARD - 38.0), NAME, if is_on { Ink::Text } else { Ink::Muted })
                .wrapping(Wrapping::None),
            label(
                NOTE.fit(if is_used { "in this house" } else { &uses }, CARD - 38.0),
                NOTE,
                if is_used { Ink::Solid(Hue::Blue) } else { Ink::Muted }
            )
            .wrapping(Wrapping::None),
        ];
        let foot =
            row![icon(17.0, |picture, centre| symbol::tick_box(picture, centre, is_on)), lines]
                .spacing(5)
                .align_y(Center);
        let content = column![Sheet::new([picture]).sized(Fill, DRAWING), foot].spacing(5);
        pressable(
            button(content, Look::Outlined).padding(8).width(CARD),
            Event::Action(Change::Brief(brief.switching(name)).into()),
        )
    };
    let group = |title: &str, cards: Vec<Element<'a, Event>>| {
        column![heading(title), Row::with_children(cards).spacing(8).wrap()].spacing(6).into()
    };
    let rooms = tiles.rooms.iter().map(|tile| {
        card(&tile.name, &tile.uses, &|picture, area| picture::tiles::room(picture, tile, area))
    });
    let walls = tiles.walls.iter().map(|tile| {
        card(&tile.name, &tile.uses, &|picture, area| picture::tiles::wall(picture, tile, area))
    });
    scrolled(
        Column::with_children([
            group("For rooms", rooms.collect()),
            group("For walls", walls.collect()),
        ])
        .spacing(18)
        .padding([8, 20])
        .width(Fill),
    )
    .into()
}

pub fn refused(found: &Found) -> Element<'_, Event> {
    if found.refused.is_empty() {
        return advice(
            "Every plan has given a house",
            if found.is_finished() { "" } else { "More are being designed." },
        );
    }
    let line = |(plan, reason): &(Arc<Plan>, String)| {
        let mut picture = Picture::default();
        Floor::new(plan, frame(2.0, 2.0, 176.0, 70.0), found.file().unit()).draw(&mut picture);
        let lines = column![
            label(plan.id.clone(), Type::bold(13.0), Ink::Text),
            label(words::sentence(&capitalised(reason)), BODY, Ink::Muted)
        ];
        let open = [
            ViewCommand::Step(Step::Plans).into(),
            Action::ShowTab(Tab::Plans),
            Action::OpenPlan(Some(plan.clone())),
        ];
        let content = row![Sheet::new([picture]).sized(180, 74), lines.spacing(3).width(Fill)]
            .spacing(14)
            .align_y(Center);
        pressable(
            button(content, Look::Outlined).padding([4, 10]).width(Fill),
            Event::Action(Action::Several(open.into())),
        )
    };
    scrolled(Column::with_children(found.refused.iter().map(line)).spacing(6).padding([8, 20]))
        .into()
}
