//! This module shows how to make a rule, in a few hints beside the panes that they speak of.

use iced::widget::{column, container, opaque, pin, row, space};
use iced::{Center, Element};

use crate::editor::common::Sizes;
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{BODY, SMALL, label, pressable, worded};
use crate::picture::{Hue, Ink, Type};

const WIDTH: f32 = 300.0;

const HINTS: [(&str, &str); 4] = [
    (
        "← Start a rule",
        "A rule prunes the plans that look like its drawing. Choose one from this list, or start a new one above it.",
    ),
    (
        "← Draw it from blocks",
        "Click a block to add it, or drag it into the drawing. The places that take it light up.",
    ),
    (
        "Say what each tray is like →",
        "Select a tray in the drawing, and set its width and zones here. What you leave as “any” does not matter.",
    ),
    (
        "↓ See what it prunes",
        "The plans change as you draw. Open one to see why it is pruned. Or go to Judge, say “not this”, and be offered a rule.",
    ),
];

/// This is the hint to show next, if any.
#[derive(Clone)]
pub struct Next(pub Option<usize>);

pub fn view<'a>(step: usize, sizes: Sizes) -> Element<'a, Next> {
    let (title, text) = HINTS[step];
    let next = Some(step + 1).filter(|&next| next < HINTS.len());
    let foot = row![
        label(format!("{} of {}", step + 1, HINTS.len()), SMALL, Ink::Muted),
        space::horizontal(),
        next.map(|_| pressable(worded("Skip", Look::Link).padding([4, 10]), Next(None))),
        pressable(
            worded(if next.is_some() { "Next" } else { "Done" }, Look::Solid).padding([4, 12]),
            Next(next)
        ),
    ];
    let content = column![
        label(title, Type::bold(14.0), Ink::SELECTED),
        label(text, BODY, Ink::Text),
        foot.spacing(6).align_y(Center)
    ];
    let card = container(content.spacing(7))
        .padding(14)
        .width(WIDTH)
        .style(style::card(Ink::Tint(Hue::Blue), Ink::SELECTED));

    let lower = sizes.window.height - sizes.lower;
    let (x, y) = match step {
        0 => (sizes.left + 10.0, Sizes::TOP_BAR + 76.0),
        1 => (sizes.left + 10.0, lower + 46.0),
        2 => (sizes.window.width - sizes.right - WIDTH - 10.0, Sizes::TOP_BAR + 76.0),
        _ => (sizes.left + 180.0, lower - 130.0),
    };
    pin(opaque(card)).x(x).y(y).into()
}
