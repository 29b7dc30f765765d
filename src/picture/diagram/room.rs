//! This module draws a room in a rule: a box of walls with its name, and what is asked of it in a
//! few words.

use super::faces::{NAME, NOTE};
use super::tray::{BOTTOM, TOP, dimension};
use crate::base::words;
use crate::base::words::spoken;
use crate::layout::Side;
use crate::picture::{Align, Frame, Ink, Pen, Picture, Point, Type, frame, point, vector};
use crate::plan::{Choice, Feature, Field, Link, Measure, Unit};
use crate::rule::{Pattern, Test};

const SMALL: Type = Type::regular(10.5);
const LINE: f32 = 13.0;
/// More things than this are written two to a line.
const MOST_LINES: usize = 4;

/// A glyph is the drawing of one `room` block.
pub struct Glyph<'a> {
    pattern: &'a Pattern,
    name: String,
    lines: Vec<String>,
    caption: String,
}

impl<'a> Glyph<'a> {
    pub fn new(pattern: &'a Pattern, unit: Unit) -> Self {
        let said = |test: &Test| match *test {
            Test::Within(Measure::WIDTH, _) => None,
            Test::Within(Measure::DEPTH, bounds) => {
                Some(format!("{} deep", dimension(bounds, Measure::DEPTH, unit)))
            }
            Test::Within(measure, bounds) => Some(dimension(bounds, measure, unit)),
            Test::Is(feature, choice) => {
                let denial = match feature {
                    _ if choice == Choice::YES => "",
                    _ if feature.0.side.is_some() => "not ",
                    _ => "no ",
                };
                Some(format!("{denial}{}", spoken(Field::Feature(feature).word())))
            }
        };
        let storeys = pattern
            .storeys
            .in_words()
            .map(|words| words.trim_start_matches("on ").trim_start_matches("the ").to_owned());
        let said: Vec<String> = pattern.tests().iter().filter_map(said).chain(storeys).collect();
        let lines = said
            .chunks(said.len().div_ceil(MOST_LINES).max(1))
            .map(|words| words.join(", "))
            .collect();
        let name = NAME.fit(
            &words::capitalised(&spoken(pattern.label.as_deref().unwrap_or("any room"))),
            150.0,
        );
        let width = pattern
            .bounds(Measure::WIDTH)
            .map(|bounds| format!("{} wide", dimension(bounds, Measure::WIDTH, unit)));
        Self { pattern, name, lines, caption: width.unwrap_or("any width".to_owned()) }
    }

    pub fn width(&self) -> f32 {
        let widest =
            self.lines.iter().map(|line| SMALL.width(line)).fold(NAME.width(&self.name), f32::max);
        (widest.max(NOTE.width(&self.caption)) + 28.0).max(88.0).ceil()
    }

    pub fn draw(&self, picture: &mut Picture, area: Frame) {
        let is_named = self.pattern.label.is_some();
        picture.fill(area, 0.0, if is_named { Ink::Card } else { Ink::AnyFill });
        picture.outline(area, 0.0, if is_named { Ink::Text } else { Ink::Muted }, Pen::solid(1.3));
        // As in a plan, the front is at the foot, and an outermost wall is thick.
        for side in Side::ALL
            .into_iter()
            .filter(|&side| self.pattern.choice(Feature::at(side)) == Some(Choice::YES))
        {
            let ends = match side {
                Side::Front => [point(area.min.x, area.max.y), area.max],
                Side::Back => [area.min, point(area.max.x, area.min.y)],
                Side::Left => [area.min, point(area.min.x, area.max.y)],
                Side::Right => [point(area.max.x, area.min.y), area.max],
            };
            picture.fill(Frame::from_points(ends).inflate(2.0, 2.0), 0.0, Ink::Text);
        }
        let top = area.center().y - self.lines.len() as f32 * LINE / 2.0;
        let at = |y: f32| point(area.center().x, y);
        picture.label(
            &*self.name,
            at(top),
            Align::Centre,
            NAME,
            if is_named { Ink::Text } else { Ink::Muted },
        );
        for (index, line) in self.lines.iter().enumerate() {
            picture.label(
                &**line,
                at(top + 3.0 + (index + 1) as f32 * LINE),
                Align::Centre,
                SMALL,
                Ink::Text,
            );
        }
        let ink =
            if self.pattern.bounds(Measure::WIDTH).is_some() { Ink::Text } else { Ink::Muted };
        picture.label(&*self.caption, at(area.max.y + 13.0), Align::Centre, NOTE, ink);
    }
}

/// Draws what joins two rooms: a solid wall, or a wall with a door that swings open.
pub fn joint(picture: &mut Picture, link: Link, centre: Point, ink: Ink) {
    const LEAF: f32 = 22.0;
    let (top, height) = (centre.y - (BOTTOM - TOP) / 2.0, BOTTOM - TOP);
    if link == Link::Walls {
        return picture.fill(frame(centre.x - 7.0, top, 14.0, height), 0.0, ink);
    }
    let (x, jamb) = (centre.x - 12.0, (height - LEAF) / 2.0);
    [top, top + height - jamb]
        .into_iter()
        .for_each(|y| picture.fill(frame(x - 3.0, y, 6.0, jamb), 0.0, ink));
    let hinge = point(x, top + jamb);
    let swing =
        (0..=8_u8).map(|step| (std::f32::consts::FRAC_PI_2 * f32::from(step) / 8.0).sin_cos());
    picture.line(
        &Vec::from_iter(swing.map(|(sine, cosine)| hinge + vector(sine, cosine) * LEAF)),
        ink,
        Pen::solid(1.0),
    );
    picture.line(&[hinge, hinge + vector(LEAF, 0.0)], ink, Pen::solid(2.0));
}
