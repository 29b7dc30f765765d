//! This module names colours for what they mean. Each has a value for light paper and one for dark.

use crate::model::solid::Material;
use crate::rule::Form;

/// An ink is a colour that is named for its purpose.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    /// Behind drawings.
    Paper,
    /// Behind the side panes.
    Panel,
    /// Cards, fields and open zones.
    Card,
    Hover,
    Line,
    /// Text, outlines and walls.
    Text,
    Muted,
    /// What is out of date or cannot be used.
    Faint,
    AnyFill,
    /// A zone that is filled with small rooms.
    Dense,
    GreatRoom,
    Glass,
    Public,
    /// The edges of solids are dark on any paper.
    Edge,
    /// A solid has this where it has been cut open.
    Cut,
    /// A material, in so many hundredths of full light.
    Lit(Material, u8),
    Solid(Hue),
    /// A wash of the hue, to stand behind it.
    Tint(Hue),
}

/// A hue is a family of colours, for things that only need to differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hue {
    Blue,
    Green,
    Ochre,
    Orange,
    Red,
    Violet,
    Magenta,
    Teal,
    Slate,
}

impl Ink {
    pub const SELECTED: Self = Self::Solid(Hue::Blue);
    pub const KEPT: Self = Self::Solid(Hue::Green);
    pub const PRUNED: Self = Self::Solid(Hue::Orange);
    pub const DRAFT: Self = Self::Solid(Hue::Ochre);
    pub const WRONG: Self = Self::Solid(Hue::Red);

    pub fn of_fate(is_kept: bool) -> Self {
        if is_kept { Self::KEPT } else { Self::PRUNED }
    }

    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let (on_light, on_dark): (u32, u32) = match self {
            Self::Paper => (0xFBFAF7, 0x1B1D22),
            Self::Panel => (0xF1F0EB, 0x23262C),
            Self::Card => (0xFFFFFF, 0x2B2F37),
            Self::Hover => (0xE8E6DF, 0x383D47),
            Self::Line => (0xDCD9D0, 0x3F444F),
            Self::Text => (0x22262E, 0xE9EAEC),
            Self::Muted => (0x626975, 0xA6ACB8),
            Self::Faint => (0xA9ADB5, 0x6B717D),
            Self::AnyFill => (0xECEDF0, 0x3D424C),
            Self::Dense => (0xB3BAC6, 0x66707F),
            Self::GreatRoom => (0xFCEFD2, 0x5C4B28),
            Self::Glass => (0x9FD3E6, 0x4E8CA3),
            Self::Public => (0xD9A031, 0xD9A031),
            Self::Edge => (0x2E333B, 0x14161A),
            Self::Cut => (0x2E333B, 0x5B6472),
            Self::Lit(material, light) => {
                return mix(
                    [0x1E, 0x22, 0x2C],
                    material.rgb(),
                    f32::from(light) / if dark { 118.0 } else { 100.0 },
                );
            }
            Self::Solid(Hue::Blue) => (0x1A5FDB, 0x7FAEFF),
            Self::Solid(Hue::Green) => (0x26705B, 0x6FCBAB),
            Self::Solid(Hue::Ochre) => (0x8A5A00, 0xE3B75C),
            Self::Solid(Hue::Orange) => (0xBE4210, 0xFF9B6B),
            Self::Solid(Hue::Red) => (0xB8261C, 0xFF8C84),
            Self::Solid(Hue::Violet) => (0x6A40C8, 0xB9A0FF),
            Self::Solid(Hue::Magenta) => (0xA6316F, 0xF292C4),
            Self::Solid(Hue::Teal) => (0x0B6E80, 0x6CCBDD),
            Self::Solid(Hue::Slate) => (0x475569, 0xB4C0D2),
            Self::Tint(hue) => {
                return mix(
                    Self::Paper.rgb(dark),
                    Self::Solid(hue).rgb(dark),
                    if dark { 0.18 } else { 0.11 },
                );
            }
        };
        let [_, rgb @ ..] = if dark { on_dark } else { on_light }.to_be_bytes();
        rgb
    }
}

/// `share` of the way from one colour to another.
pub fn mix(from: [u8; 3], to: [u8; 3], share: f32) -> [u8; 3] {
    std::array::from_fn(|channel| {
        (f32::from(from[channel]) * (1.0 - share) + f32::from(to[channel]) * share).round() as u8
    })
}

impl Hue {
    pub fn of(form: &Form) -> Self {
        match form {
            Form::All => Self::Green,
            Form::Any => Self::Ochre,
            Form::Not => Self::Red,
            Form::Symmetric => Self::Violet,
            Form::Count(_) => Self::Blue,
            Form::Total(..) | Form::Share { .. } => Self::Teal,
            Form::Distance(_) => Self::Magenta,
            Form::Along(_) => Self::Teal,
            Form::Hole | Form::Item(_) | Form::Edge(_) | Form::Use(_) | Form::Neighbours => {
                Self::Slate
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ratio that WCAG 2 defines. It rests on lightness alone, so it holds in greyscale too.
    fn contrast(a: [u8; 3], b: [u8; 3]) -> f32 {
        let luminance = |rgb: [u8; 3]| {
            let linear = rgb
                .map(|c| f32::from(c) / 255.0)
                .map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) });
            0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
        };
        luminance(a).max(luminance(b)) / luminance(a).min(luminance(b))
    }

    #[test]
    fn text_is_legible_on_every_ground_in_both_themes() {
        use Hue::*;
        for dark in [false, true] {
            for hue in [Blue, Green, Ochre, Orange, Red, Violet, Magenta, Teal, Slate] {
                for ground in [Ink::Paper, Ink::Panel, Ink::Card, Ink::Tint(hue)] {
                    for ink in [Ink::Text, Ink::Muted, Ink::Solid(hue)] {
                        assert!(
                            contrast(ink.rgb(dark), ground.rgb(dark)) >= 4.2,
                            "{ink:?} on {ground:?}, dark: {dark}"
                        );
                    }
                }
            }
        }
    }
}
