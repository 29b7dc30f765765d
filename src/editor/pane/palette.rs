//! This module shows the blocks to choose from. A click adds one at the selection, and a drag puts
//! it anywhere.

use iced::widget::text::Wrapping;
use iced::widget::{Column, Row, column, container, row};
use iced::{Center, Element, Fill, Padding, mouse};

use crate::editor::action::Action;
use crate::editor::command::{BlockCommand, Command};
use crate::editor::piece::Piece;
use crate::editor::style::Look;
use crate::editor::widget::controls::{button, heading, icon, label, press_keys, tipped};
use crate::editor::widget::{Input, Pointer};
use crate::picture::{Hue, Ink, Type, symbol};
use crate::plan::Item;

/// With less of the pane's height for each row, the cards have only their names.
const ROOM_FOR_A_ROW: f32 = 48.0;

/// An event is input to the palette. The drawing follows the pointer's events, since a drag ends
/// there.
#[derive(Clone)]
pub enum Event {
    Pointer(Piece, Input),
    Action(Action),
}

pub fn view<'a>(item: Item, height: f32) -> Element<'a, Event> {
    // Area and Count already add up all that rooms have.
    let pieces = Vec::from_iter(
        Piece::offered(item).filter(|&piece| item == Item::Tray || piece != Piece::Total),
    );
    let has_captions = height >= ROOM_FOR_A_ROW * pieces.len().div_ceil(2) as f32;
    let rows = pieces.chunks(2).map(|pair| {
        Row::with_children(pair.iter().map(|&piece| card(piece, item, has_captions)))
            .spacing(6)
            .into()
    });
    let cards = container(Column::with_children(rows).spacing(5)).max_height(300);
    column![container(heading("Blocks")).padding([0, 4]), cards]
        .spacing(8)
        .padding(Padding::new(12.0).bottom(10))
        .into()
}

fn card<'a>(piece: Piece, item: Item, has_caption: bool) -> Element<'a, Event> {
    let (form, described) = (piece.form(), piece.describe());
    let ink = if Hue::of(&form) == Hue::Slate { Ink::Text } else { Ink::Solid(Hue::of(&form)) };
    let words = column![
        label(described.name, Type::bold(12.5), ink).wrapping(Wrapping::None).line_height(1.2),
        has_caption.then(|| label(described.caption, Type::regular(11.5), Ink::Muted)
            .wrapping(Wrapping::None)
            .line_height(1.2)),
    ];
    let content = row![icon(18.0, |picture, centre| symbol::block(picture, &form, centre)), words]
        .spacing(8)
        .align_y(Center);
    // The drawing follows the press, so the button only shows that it can be pressed.
    let card = button(container(content).center_y(Fill), Look::Outlined)
        .padding([0, 9])
        .width(Fill)
        .height(Fill)
        .on_press(Event::Action(Action::NOTHING));
    let card = Pointer::new(move |input| Event::Pointer(piece, input))
        .showing(mouse::Interaction::Grab)
        .on(card);
    let add = Command::Block(BlockCommand::Add(piece));
    tipped(
        press_keys(Some(Event::Action(add.into()))).on(card),
        item.worded(described.meaning),
        add.shortcut(),
    )
}
