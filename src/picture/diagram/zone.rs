//! This module draws a zone of a section in a rule: a box under its roof, with what is asked of it in a few words.

use super::faces::NOTE;
use super::tray::dimension;
use crate::picture::{Align, Frame, Hue, Ink, Pen, Picture, Type, point};
use crate::plan::{Choice, Feature, Measure, Unit};
use crate::rule::{Pattern, Test};

const SMALL: Type = Type::regular(10.5);
const LINE: f32 = 13.0;
const ROOF: f32 = 24.0;

/// A glyph is the drawing of one `zone` block.
pub struct Glyph<'a> {
    pattern: &'a Pattern,
    lines: Vec<String>,
}

impl<'a> Glyph<'a> {
    pub fn new(pattern: &'a Pattern, unit: Unit) -> Self {
        let said = |test: &Test| match *test {
            Test::Is(Feature::ROOF, roof) => Some(roof.word().to_owned()),
            Test::Is(..) => None,
            Test::Within(measure, bounds) => {
                Some(format!("{} {}", measure.0.name, dimension(bounds, measure, unit)))
            }
        };
        Self { pattern, lines: pattern.tests().iter().filter_map(said).collect() }
    }

    pub fn width(&self) -> f32 {
        self.lines.iter().map(|line| SMALL.width(line) + 26.0).fold(92.0, f32::max).ceil()
    }

    pub fn draw(&self, picture: &mut Picture, area: Frame) {
        let (kind, roof) = (self.pattern.choice(Feature::KIND), self.pattern.choice(Feature::ROOF));
        let (top, eaves) = (area.min.y, area.min.y + ROOF);
        // The machine zone is the first, and its shed falls to the left.
        let is_machine = kind == Some(Feature::KIND.choices()[0]);
        let heights = match roof {
            Some(Choice::GABLE) => [eaves, top, eaves],
            Some(Choice::SHED) if is_machine => [eaves, top.midpoint(eaves), top],
            Some(Choice::SHED) => [top, top.midpoint(eaves), eaves],
            _ => [top.midpoint(eaves); 3],
        };
        let [left, middle, right] =
            [0, 1, 2].map(|at| point([area.min.x, area.center().x, area.max.x][at], heights[at]));
        let walls = [right, area.max, point(area.min.x, area.max.y), left];
        let fill = kind.map_or(Ink::AnyFill, |_| {
            if is_machine { Ink::Tint(Hue::Teal) } else { Ink::GreatRoom }
        });
        picture.solid(&[&walls[..], &[middle]].concat(), fill);
        picture.line(&walls, if kind.is_some() { Ink::Text } else { Ink::Muted }, Pen::solid(1.3));
        let is_open = roof.is_none() && self.pattern.bounds(Measure::PITCH).is_none();
        picture.line(
            &[left, middle, right],
            if is_open { Ink::Muted } else { Ink::Text },
            if roof.is_none() { Pen::dashed(1.3) } else { Pen::solid(2.6) },
        );
        let first = eaves.midpoint(area.max.y) - (self.lines.len() as f32 - 1.0) * LINE / 2.0;
        for (index, line) in self.lines.iter().enumerate() {
            picture.label(
                &**line,
                point(area.center().x, first + index as f32 * LINE),
                Align::Centre,
                SMALL,
                Ink::Text,
            );
        }
        let caption = format!("{} zone", kind.map_or("any", Choice::word));
        picture.label(
            caption,
            point(area.center().x, area.max.y + 13.0),
            Align::Centre,
            NOTE,
            if kind.is_some() { Ink::Text } else { Ink::Muted },
        );
    }
}
