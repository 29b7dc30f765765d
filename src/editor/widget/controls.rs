//! This module makes labels, buttons and choices in the editor's style. Each control works by
//! keyboard too.

use std::time::Duration;

use iced::widget::text::{IntoFragment, Shaping, Wrapping};
use iced::widget::{
    Button, Column, Row, Scrollable, Text, column, container, row, scrollable, space, text, tooltip,
};
use iced::{Center, Element, Fill, Length};

use super::{Keys, Sheet};
use crate::editor::style::{self, Look};
use crate::picture::symbol::{self, Strokes};
use crate::picture::{Ink, Picture, Point, Type, point};

pub const BODY: Type = Type::regular(13.0);
pub const SMALL: Type = Type::regular(12.0);
pub const CONTROL: Type = Type::medium(12.5);

/// Text in the colour of what it stands in.
pub fn plain<'a>(words: impl IntoFragment<'a>, face: Type) -> Text<'a> {
    text(words).size(face.size).font(style::font(face.weight)).shaping(Shaping::Advanced)
}

pub fn label<'a>(words: impl IntoFragment<'a>, face: Type, ink: Ink) -> Text<'a> {
    plain(words, face).wrapping(Wrapping::WordOrGlyph).style(style::inked(ink))
}

pub fn heading<'a>(words: &str) -> Text<'a> {
    label(words.to_uppercase(), Type::bold(11.5), Ink::Muted)
}

pub fn titled<'a, M: 'a>(
    title: impl IntoFragment<'a>,
    control: impl Into<Element<'a, M>>,
) -> Element<'a, M> {
    column![label(title, SMALL, Ink::Muted), control.into()].spacing(4).into()
}

/// A small picture, drawn around its middle.
pub fn icon<'a, M>(side: f32, draw: impl FnOnce(&mut Picture, Point)) -> Element<'a, M> {
    let mut picture = Picture::default();
    draw(&mut picture, point(side / 2.0, side / 2.0));
    Sheet::new([picture]).sized(side, side).into()
}

pub fn sign<'a, M>(strokes: Strokes, ink: Ink) -> Element<'a, M> {
    icon(12.0, |picture, centre| symbol::draw(picture, strokes, centre, ink))
}

pub fn tick_box<'a, M: Clone + 'a>(is_on: bool, switch: M) -> Element<'a, M> {
    let tick = icon(17.0, |picture, centre| symbol::tick_box(picture, centre, is_on));
    pressable(button(tick, Look::Bare).padding(1.5), switch)
}

pub fn hairline<'a, M: 'a>() -> Element<'a, M> {
    container(space()).width(Fill).height(1).style(style::ground(Ink::Line)).into()
}

/// A button, still to be made [`pressable`].
pub fn button<'a, M: Clone + 'a>(content: impl Into<Element<'a, M>>, look: Look) -> Button<'a, M> {
    Button::new(content).padding([6, 12]).style(style::look(look, style::RADIUS))
}

pub fn worded<'a, M: Clone + 'a>(words: impl IntoFragment<'a>, look: Look) -> Button<'a, M> {
    button(plain(words, Type::medium(13.0)).wrapping(Wrapping::None), look)
}

pub fn pill<'a, M: Clone + 'a>(content: impl Into<Element<'a, M>>, look: Look) -> Button<'a, M> {
    Button::new(content).padding([3, 11]).style(style::look(look, 12.0))
}

pub fn press_keys<'a, M: Clone + 'a>(message: Option<M>) -> Keys<'a, M> {
    Keys::control(move |key| message.clone().filter(|_| matches!(key, "Enter" | "Space")))
}

/// Without a message, the button is greyed.
pub fn pressable<'a, M: Clone + 'a>(
    button: Button<'a, M>,
    message: impl Into<Option<M>>,
) -> Element<'a, M> {
    let message = message.into();
    press_keys(message.clone()).on(button.on_press_maybe(message))
}

pub fn tipped<'a, M: 'a>(
    content: impl Into<Element<'a, M>>,
    tip: impl IntoFragment<'a>,
    shortcut: String,
) -> Element<'a, M> {
    let shortcut = (!shortcut.is_empty()).then(|| label(shortcut, CONTROL, Ink::Faint));
    let tip = container(row![label(tip, SMALL, Ink::Card), shortcut].spacing(10).align_y(Center))
        .padding([4, 8]);
    tooltip(content, tip.style(style::card(Ink::Text, Ink::Text)), tooltip::Position::Bottom)
        .gap(2)
        .delay(Duration::from_millis(500))
        .into()
}

pub fn scrolled<'a, M: 'a>(content: impl Into<Element<'a, M>>) -> Scrollable<'a, M> {
    let bar = scrollable::Scrollbar::new().width(5).scroller_width(5).margin(2);
    scrollable(content)
        .direction(scrollable::Direction::Vertical(bar))
        .style(style::scrolled)
        .height(Fill)
}

/// What an empty pane says.
pub fn advice<'a, M: 'a>(
    title: impl IntoFragment<'a>,
    detail: impl IntoFragment<'a>,
) -> Element<'a, M> {
    let lines = column![
        label(title, Type::medium(14.0), Ink::Text).center(),
        label(detail, BODY, Ink::Muted).center()
    ];
    container(lines.spacing(5).align_x(Center).max_width(520)).padding(16).center(Fill).into()
}

/// The same for any number of things that are wrong.
pub fn troubles<'a, M: 'a>(
    title: &'a str,
    troubles: impl Iterator<Item = String>,
) -> Element<'a, M> {
    match <[String; 1]>::try_from(Vec::from_iter(troubles)) {
        Ok([only]) => advice(title, only),
        Err(all) => {
            let lines = all.into_iter().map(|line| label(line, BODY, Ink::Muted).into());
            let all = column![label(title, Type::medium(14.0), Ink::Text)].extend(lines);
            scrolled(all.spacing(5).padding([6, 14]).width(Fill)).into()
        }
    }
}

/// This control chooses one of several values. It is one stop for Tab, and the arrow keys go
/// through it.
pub struct Choices<M> {
    options: Vec<(String, bool, M)>,
    columns: usize,
    id: Option<&'static str>,
}

impl<M: Clone> Choices<M> {
    /// Each option has its words, whether it is chosen, and the message that chooses it.
    pub fn new(options: impl IntoIterator<Item = (String, bool, M)>) -> Self {
        let options: Vec<_> = options.into_iter().collect();
        Self { columns: options.len(), options, id: None }
    }

    pub fn columns(self, columns: usize) -> Self {
        Self { columns, ..self }
    }

    pub fn id(self, id: Option<&'static str>) -> Self {
        Self { id, ..self }
    }

    pub fn segments<'a>(self) -> Element<'a, M>
    where
        M: 'a,
    {
        self.segmented(|_| Fill)
    }

    /// Longer words get more of the width.
    pub fn segments_by_width<'a>(self) -> Element<'a, M>
    where
        M: 'a,
    {
        self.segmented(|words| Length::FillPortion(CONTROL.width(words) as u16 + 24))
    }

    fn segmented<'a>(self, width: fn(&str) -> Length) -> Element<'a, M>
    where
        M: 'a,
    {
        let segment = |(words, is_chosen, message): &(String, bool, M)| {
            let width = width(words);
            let words = plain(words.clone(), CONTROL).wrapping(Wrapping::None).width(Fill).center();
            let look = if *is_chosen { Look::Solid } else { Look::Bare };
            Button::new(words)
                .padding([3, 0])
                .width(width)
                .style(style::look(look, 4.5))
                .on_press(message.clone())
                .into()
        };
        let columns = self.columns.min(self.options.len());
        let padded = |row: &[(String, bool, M)]| {
            let blanks = (row.len()..columns).map(|_| space::horizontal().into());
            Row::with_children(row.iter().map(segment).chain(blanks)).into()
        };
        let rows = self.options.chunks(columns).map(padded);
        let grid = container(Column::with_children(rows))
            .padding(2)
            .style(style::card(Ink::Card, Ink::Line));
        self.keyed(grid.width(Length::Fill))
    }

    /// When `faded`, the numbers in their words are out of date.
    pub fn pills<'a>(self, faded: bool) -> Element<'a, M>
    where
        M: 'a,
    {
        let pill = |(words, is_chosen, message): &(String, bool, M)| {
            let look = if *is_chosen { Look::Solid } else { Look::Outlined };
            let words = if faded {
                label(words.clone(), CONTROL, Ink::Faint)
            } else {
                plain(words.clone(), CONTROL)
            };
            pill(words.wrapping(Wrapping::None), look).on_press(message.clone()).into()
        };
        let pills = Row::with_children(self.options.iter().map(pill)).spacing(6);
        self.keyed(pills)
    }

    /// Gives the keys of these choices to any way of showing them.
    pub fn keyed<'a>(self, content: impl Into<Element<'a, M>>) -> Element<'a, M>
    where
        M: 'a,
    {
        let Self { options, columns, id } = self;
        let chosen = options.iter().position(|(_, is_chosen, _)| *is_chosen);
        let step = move |key: &str| {
            let by = match key {
                "Left" => -1,
                "Right" => 1,
                "Up" => -(columns as isize),
                "Down" => columns as isize,
                _ => return None,
            };
            let next = chosen
                .map_or(Some(0), |chosen| chosen.checked_add_signed(by))
                .filter(|&it| it < options.len());
            Some(options[next.or(chosen)?].2.clone())
        };
        Keys::control(step).id(id).on(content)
    }
}
