//! This module draws one row of Prolog, or of a diff of it.

use std::ops::Range;

use iced::widget::text::Wrapping;
use iced::widget::{Row, container, text};
use iced::{Element, Fill};

use super::highlight;
use crate::editor::style;
use crate::picture::{Hue, Ink};

pub const SIZE: f32 = 12.5;
pub const LINE: f32 = 18.0;
pub const MARGIN: f32 = 14.0;

/// Returns what stands behind a line of a diff.
pub fn ground_of_change(line: &str) -> Option<Ink> {
    match line.chars().next()? {
        '+' => Some(Ink::Tint(Hue::Green)),
        '-' => Some(Ink::Tint(Hue::Red)),
        '@' => Some(Ink::Panel),
        _ => None,
    }
}

/// Shows some bytes of a line, coloured as in the whole line.
pub fn row<'a, M: 'a>(line: &'a str, shown: Range<usize>, ground: Option<Ink>) -> Element<'a, M> {
    let pieces = highlight::prolog(line).into_iter().filter_map(|(span, ink)| {
        let piece = line.get(span.start.max(shown.start)..span.end.min(shown.end))?;
        let piece = text(piece).font(style::MONOSPACE).size(SIZE).wrapping(Wrapping::None);
        Some(piece.style(style::inked(ink)).into())
    });
    let row =
        container(Row::with_children(pieces)).padding([0.0, MARGIN]).width(Fill).center_y(LINE);
    match ground {
        Some(ink) => row.style(style::ground(ink)).into(),
        None => row.into(),
    }
}
