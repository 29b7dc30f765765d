//! This module draws a section as a diagram: its three zones in their colours, under their roofs.

use super::dimension_line::FIGURE;
use super::{Align, Frame, Hue, Ink, Pen, Picture, Point, Scale, point, worded};
use crate::layout::Rect;
use crate::plan::section::Section;
use crate::plan::{Feature, Unit};

/// Sections share the scale at which this size, in feet, fills their area, so that they can be compared.
const USUAL: [f64; 2] = [30.0, 25.0];
/// An upper floor is drawn at this height.
const STOREY: f64 = 9.0;
const FILLS: [Ink; 3] = [Ink::Tint(Hue::Teal), Ink::GreatRoom, Ink::GreatRoom];

/// This is a section, fitted into an area. The machines are on the left.
pub struct SectionDiagram {
    section: Section,
    pub scale: Scale,
}

impl SectionDiagram {
    pub fn new(section: Section, area: Frame) -> Self {
        let width: f64 = section.0.iter().map(|zone| zone.depth).sum();
        let (spare, height) = (
            (USUAL[0] - width).max(0.0) / 2.0 + 1.0,
            section.0.iter().map(|zone| zone.ridge()).fold(USUAL[1], f64::max),
        );
        Self {
            section,
            scale: Scale::new(
                Rect::new((-spare, 0.0).into(), (width + spare, height).into()),
                area,
                f32::MAX,
            ),
        }
    }

    /// Returns a place on a zone's roof, so far out from its inner wall.
    fn roof(&self, zone: usize, out: f64) -> (f64, f64) {
        let [machine, room, _] = self.section.0;
        (
            [machine.depth - out, machine.depth + out, machine.depth + room.depth + out][zone],
            self.section.0[zone].height(out),
        )
    }

    pub fn area(&self, zone: usize) -> Frame {
        let own = self.section.0[zone];
        self.scale.frame(&Rect::from_points(
            [(self.roof(zone, 0.0).0, 0.0), (self.roof(zone, own.depth).0, own.ridge())]
                .map(crate::layout::Point::from),
        ))
    }

    pub fn draw(&self, picture: &mut Picture) {
        let place = |at: (f64, f64)| self.scale.place(at.into());
        let pen = Pen::solid((self.scale.pixels_per_foot * 0.4).clamp(1.0, 3.0));
        for (zone, own) in self.section.0.iter().enumerate() {
            let roof = [0.0, own.depth / 2.0, own.depth].map(|out| self.roof(zone, out));
            let outline: Vec<Point> = [(roof[0].0, 0.0)]
                .into_iter()
                .chain(roof)
                .chain([(roof[2].0, 0.0)])
                .map(place)
                .collect();
            picture.solid(&outline, FILLS[zone]);
            picture.line(&outline, Ink::Text, pen);
            if own.floors > 1.0 {
                picture.line(&[roof[0].0, roof[2].0].map(|x| place((x, STOREY))), Ink::Text, pen);
            }
        }
        let ground = self.area(0).union(&self.area(2)).inflate(self.scale.pixels_per_foot, 0.0);
        picture.line(
            &[point(ground.min.x, ground.max.y), ground.max],
            Ink::Text,
            Pen::solid(pen.width + 0.6),
        );
    }

    /// Writes each zone's depth under it, and its roof above it.
    pub fn label(&self, picture: &mut Picture, unit: Unit) {
        for (zone, (own, kind)) in self.section.0.iter().zip(Feature::KIND.choices()).enumerate() {
            let (area, align) = (self.area(zone), [Align::Right, Align::Centre, Align::Left][zone]);
            let x = [area.max.x - 4.0, area.center().x, area.min.x + 4.0][zone];
            picture.label(
                format!("{} {}", kind.word(), worded(own.depth, unit)),
                point(x, area.max.y + 12.0),
                align,
                FIGURE,
                Ink::Muted,
            );
            let ridge = if zone == 1 {
                format!(" · ridge {}", worded(own.ridge(), unit))
            } else {
                String::new()
            };
            picture.label(
                own.roof_words() + &ridge,
                point(x, area.min.y - 10.0),
                align,
                FIGURE,
                Ink::Muted,
            );
        }
    }
}
