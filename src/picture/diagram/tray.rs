//! This module draws a tray in a rule: the same upright slice as in a plan, with signs for what is
//! left open.

use super::faces::NOTE;
use crate::base::words::spoken;
use crate::picture::{Align, Frame, Ink, Pen, Picture, Point, Type, Vector, frame, point, vector};
use crate::plan::{Choice, Feature, Field, Measure, TRAYS, Unit};
use crate::rule::{Bounds, Pattern, Test};

/// The height of every leaf, labels included, so that the zones of a row line up.
pub const HEIGHT: f32 = 132.0;
pub const TOP: f32 = 6.0;
pub const BOTTOM: f32 = TOP + ZONE_HEIGHTS[0] + ZONE_HEIGHTS[1] + ZONE_HEIGHTS[2];

const ZONE_HEIGHTS: [f32; 3] = [21.0, 54.0, 15.0];
const PIXELS_PER_FOOT: f32 = 7.5;
const ANY_WIDTH: f32 = 56.0;
const BADGE: f32 = 6.5;
const SMALL: Type = Type::medium(9.5);

/// A glyph is the drawing of one `tray` block.
pub struct Glyph<'a> {
    pattern: &'a Pattern,
    unit: Unit,
    width: f32,
    caption: String,
    /// The width of the block, which has to hold the labels too.
    pub room: f32,
}

impl<'a> Glyph<'a> {
    pub fn new(pattern: &'a Pattern, unit: Unit) -> Self {
        let width = match pattern.bounds(Measure::WIDTH) {
            Some(Bounds::Exactly(width)) => {
                (width.to_f32() * unit.feet() * PIXELS_PER_FOOT).clamp(30.0, 130.0).round()
            }
            _ => ANY_WIDTH,
        };
        let caption = pattern
            .bounds(Measure::WIDTH)
            .map_or("any width".to_owned(), |bounds| dimension(bounds, Measure::WIDTH, unit));
        let undrawn = pattern.tests().iter().filter(|test| !is_drawn(test.field()));
        let caption =
            undrawn.fold(caption, |caption, &test| format!("{caption}, {}", worded(test, unit)));
        let depths = Feature::ZONES.into_iter().filter_map(|(_, depth)| pattern.bounds(depth));
        let widest = depths
            .map(|depth| SMALL.width(&dimension(depth, Measure::DEPTH, unit)) + 6.0)
            .fold(NOTE.width(&caption), f32::max);
        // An even number keeps the slice on whole pixels.
        let margin = ((widest + 4.0 - width).max(0.0) / 2.0).ceil() + 1.0;
        Self { pattern, unit, width, caption, room: width + 2.0 * margin }
    }

    pub fn zones(&self) -> [(Feature, Frame); 3] {
        let mut top = TOP;
        std::array::from_fn(|zone| {
            let area = frame((self.room - self.width) / 2.0, top, self.width, ZONE_HEIGHTS[zone]);
            top = area.max.y;
            (Feature::ZONES[zone].0, area)
        })
    }

    pub fn draw(&self, picture: &mut Picture, corner: Vector) {
        let zones =
            self.zones().map(|(zone, area)| (self.pattern.choice(zone), area.translate(corner)));
        // Stated fills go last, so that their outlines lie on top.
        for (_, area) in zones.iter().filter(|(fill, _)| fill.is_none()) {
            picture.card(*area, 0.0, Ink::AnyFill, Ink::Faint);
        }
        for (fill, area) in zones {
            match fill {
                None => {}
                Some(Choice::EMPTY) => {
                    picture.outline(area, 0.0, Ink::Muted, Pen::dotted(1.2));
                    picture.slash(area, Ink::Muted, Pen::solid(1.0));
                }
                Some(fill) => {
                    picture.fill(
                        area,
                        0.0,
                        if fill == Choice::DENSE { Ink::Dense } else { Ink::Card },
                    );
                    picture.outline(area, 0.0, Ink::Text, Pen::solid(1.3));
                }
            }
        }
        let (_, room) = zones[1];
        if !matches!(self.pattern.bounds(Measure::WIDTH), Some(Bounds::Exactly(_))) {
            for x in [room.min.x, room.max.x] {
                let side = [point(x, corner.y + TOP - 3.0), point(x, corner.y + BOTTOM + 3.0)];
                picture.line(&side, Ink::Paper, Pen::solid(1.6));
                picture.line(&side, Ink::Muted, Pen::dashed(1.6));
            }
        }
        self.signs(picture, room);
        for ((_, area), (zone, depth)) in zones.into_iter().zip(Feature::ZONES) {
            if let Some(bounds) = self.pattern.bounds(depth) {
                let y = if zone == Feature::ROOM { area.max.y - 8.5 } else { area.center().y };
                let label = picture.label(
                    dimension(bounds, depth, self.unit),
                    point(area.center().x, y),
                    Align::Centre,
                    SMALL,
                    Ink::Text,
                );
                picture.fill(label.inflate(2.5, -1.0), 3.0, Ink::Card);
            }
        }
        let ink =
            if self.pattern.bounds(Measure::WIDTH).is_some() { Ink::Text } else { Ink::Muted };
        picture.label(
            &*self.caption,
            point(room.center().x, corner.y + BOTTOM + 13.0),
            Align::Centre,
            NOTE,
            ink,
        );
    }

    /// Height, public end and great room, all shown on the room zone.
    fn signs(&self, picture: &mut Picture, room: Frame) {
        match self.pattern.choice(Feature::HEIGHT) {
            Some(Choice::DOUBLE) => picture.cross(room, Ink::Text, Pen::solid(1.0)),
            Some(_) => badge(picture, "1", room.center(), false),
            None => {}
        }
        let stated = Vec::from_iter(self.pattern.tests().iter().filter_map(|test| match test {
            Test::Is(feature, choice) => Some((feature.0.badge?, *choice == Choice::NO)),
            Test::Within(..) => None,
        }));
        let count = stated.len() as f32;
        for (index, (letter, struck)) in stated.into_iter().enumerate() {
            let x = room.center().x + (2.0 * index as f32 + 1.0 - count) * (BADGE + 0.5);
            badge(picture, letter, point(x, room.min.y + BADGE + 3.5), struck);
        }
    }
}

/// Returns whether the slice itself shows the field. Any other is written under it.
fn is_drawn(field: Field) -> bool {
    match field {
        Field::Measure(measure) => measure == Measure::WIDTH || TRAYS.zone_of(measure).is_some(),
        Field::Feature(feature) => {
            feature == Feature::HEIGHT || feature.0.depth.is_some() || feature.0.badge.is_some()
        }
    }
}

fn worded(test: Test, unit: Unit) -> String {
    let name = spoken(test.field().word());
    match test {
        Test::Is(_, Choice::YES) => name,
        Test::Is(_, Choice::NO) => format!("no {name}"),
        Test::Is(_, choice) => format!("{name} {}", spoken(choice.word())),
        Test::Within(measure, bounds) => format!("{name} {}", dimension(bounds, measure, unit)),
    }
}

fn badge(picture: &mut Picture, letter: &str, centre: Point, struck: bool) {
    let area = Frame::new(centre - vector(BADGE, BADGE), centre + vector(BADGE, BADGE));
    picture.card(area, BADGE, Ink::Card, Ink::Text);
    picture.label(letter, centre, Align::Centre, SMALL, Ink::Text);
    if struck {
        picture.slash(area, Ink::WRONG, Pen::solid(1.5));
    }
}

pub fn dimension(bounds: Bounds, measure: Measure, unit: Unit) -> String {
    match bounds {
        Bounds::Exactly(only) => measure.label(only, unit),
        Bounds::AtLeast(low) => format!("≥ {}", measure.label(low, unit)),
        Bounds::AtMost(high) => format!("≤ {}", measure.label(high, unit)),
        Bounds::Between(low, high) => format!("{low}–{}", measure.label(high, unit)),
    }
}
