//! This module sets the look of the controls, in the same inks as the drawings.

use iced::theme::Palette;
use iced::widget::{button, container, scrollable, text, text_editor, text_input};
use iced::{Background, Border, Color, Font, Theme, border, font};

use crate::picture::{self, Hue, Ink, Weight};

pub const MONOSPACE_FILE: &[u8] = include_bytes!("../../assets/fonts/NotoMono-Regular.ttf");
pub const MONOSPACE: Font = Font::with_name("Noto Mono");
pub const RADIUS: f32 = 6.0;

pub fn theme(dark: bool) -> Theme {
    let of = |ink: Ink| rgb(ink.rgb(dark));
    let palette = Palette {
        background: of(Ink::Paper),
        text: of(Ink::Text),
        primary: of(Ink::SELECTED),
        success: of(Ink::KEPT),
        warning: of(Ink::DRAFT),
        danger: of(Ink::WRONG),
    };
    Theme::custom(if dark { "Dark" } else { "Light" }, palette)
}

pub fn is_dark(theme: &Theme) -> bool {
    theme.extended_palette().is_dark
}

pub fn rgb([red, green, blue]: [u8; 3]) -> Color {
    Color::from_rgb8(red, green, blue)
}

pub fn colour(ink: Ink, theme: &Theme) -> Color {
    rgb(ink.rgb(is_dark(theme)))
}

pub fn font(weight: Weight) -> Font {
    let weight = match weight {
        Weight::Regular => font::Weight::Normal,
        Weight::Medium => font::Weight::Medium,
        Weight::Bold => font::Weight::Semibold,
    };
    Font { weight, ..Font::with_name(picture::font::FAMILY) }
}

pub fn inked(ink: Ink) -> impl Fn(&Theme) -> text::Style {
    move |theme| text::Style { color: Some(colour(ink, theme)) }
}

pub fn ground(ink: Ink) -> impl Fn(&Theme) -> container::Style {
    move |theme| container::background(colour(ink, theme))
}

pub fn card(fill: Ink, outline: Ink) -> impl Fn(&Theme) -> container::Style {
    move |theme| container::background(colour(fill, theme)).border(edge(outline, theme))
}

fn edge(ink: Ink, theme: &Theme) -> Border {
    border::rounded(RADIUS).width(1).color(colour(ink, theme))
}

/// The look says how much a button stands out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Look {
    /// Only its words, until the pointer is on it.
    Bare,
    Link,
    Outlined,
    /// The main action, or the choice that is made.
    Solid,
    Tinted(Hue),
}

pub fn look(look: Look, radius: f32) -> impl Fn(&Theme, button::Status) -> button::Style {
    move |theme, status| {
        let is_lit = matches!(status, button::Status::Hovered | button::Status::Pressed);
        let (fill, ink, outline) = match (look, is_lit) {
            (Look::Bare, _) => (is_lit.then_some(Ink::Hover), Ink::Text, None),
            (Look::Link, _) => (is_lit.then_some(Ink::Tint(Hue::Blue)), Ink::SELECTED, None),
            (Look::Outlined, _) => {
                (Some(Ink::Card), Ink::Text, Some(if is_lit { Ink::Muted } else { Ink::Line }))
            }
            (Look::Solid, _) => {
                (Some(if is_lit { Ink::Solid(Hue::Slate) } else { Ink::Text }), Ink::Card, None)
            }
            (Look::Tinted(hue), _) => {
                (Some(Ink::Tint(hue)), Ink::Solid(hue), is_lit.then_some(Ink::Solid(hue)))
            }
        };
        button::Style {
            background: fill.map(|fill| Background::Color(colour(fill, theme))),
            text_color: colour(
                if status == button::Status::Disabled { Ink::Faint } else { ink },
                theme,
            ),
            border: outline.map(|outline| edge(outline, theme)).unwrap_or_default().rounded(radius),
            ..button::Style::default()
        }
    }
}

/// A `bare` field looks like plain text until the pointer is on it.
pub fn field(
    ink: Ink,
    bare: bool,
    is_wrong: bool,
) -> impl Fn(&Theme, text_input::Status) -> text_input::Style {
    move |theme, status| {
        let is_hidden = bare
            && !is_wrong
            && matches!(status, text_input::Status::Active | text_input::Status::Disabled);
        let outline = match status {
            _ if is_wrong => Ink::WRONG,
            text_input::Status::Focused { .. } => Ink::SELECTED,
            _ if is_hidden => Ink::Paper,
            _ => Ink::Line,
        };
        text_input::Style {
            background: colour(if is_hidden { Ink::Paper } else { Ink::Card }, theme).into(),
            border: edge(outline, theme),
            icon: colour(Ink::Muted, theme),
            placeholder: colour(Ink::Faint, theme),
            value: colour(ink, theme),
            selection: selection(theme),
        }
    }
}

pub fn code(theme: &Theme, status: text_editor::Status) -> text_editor::Style {
    let is_focused = matches!(status, text_editor::Status::Focused { .. });
    text_editor::Style {
        background: colour(Ink::Card, theme).into(),
        border: edge(if is_focused { Ink::SELECTED } else { Ink::Line }, theme),
        placeholder: colour(Ink::Faint, theme),
        value: colour(Ink::Text, theme),
        selection: selection(theme),
    }
}

fn selection(theme: &Theme) -> Color {
    colour(Ink::SELECTED, theme).scale_alpha(0.28)
}

pub fn scrolled(theme: &Theme, status: scrollable::Status) -> scrollable::Style {
    let scroller = scrollable::Scroller {
        background: colour(Ink::Faint, theme).into(),
        border: border::rounded(2.5),
    };
    let rail = scrollable::Rail { background: None, border: Border::default(), scroller };
    scrollable::Style { vertical_rail: rail, ..scrollable::default(theme, status) }
}
