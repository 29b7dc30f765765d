//! A row of trays, drawn to scale.

use std::ops::Range;

use super::paint::sharp;
use super::{Frame, Ink, Pen, Picture, frame, point};
use crate::plan::{Choice, Feature, Measure, Plan, Tray, Unit};

/// Small plans share this scale, so that they can be compared at a glance.
const PIXELS_PER_FOOT: f32 = 2.9;

/// Room under the trays for the bar that shows the public end.
const BAR_SPACE: f32 = 10.0;

/// A plan fitted into an area.
pub struct TrayFloor<'a> {
    plan: &'a Plan,
    scale: f32,
    /// Where each tray starts, and where the last ends.
    walls: Vec<f32>,
    /// The line between the machine zone and the room zone.
    spine: f32,
    /// From the back of the deepest machine zone to the front of the deepest bay.
    depth: Range<f32>,
}

impl<'a> TrayFloor<'a> {
    pub fn new(plan: &'a Plan, area: Frame, unit: Unit) -> Self {
        Self::at_most(PIXELS_PER_FOOT * unit.feet(), plan, area)
    }

    pub fn large(plan: &'a Plan, area: Frame, unit: Unit) -> Self {
        Self::at_most(8.0 * PIXELS_PER_FOOT * unit.feet(), plan, area)
    }

    fn at_most(scale: f32, plan: &'a Plan, area: Frame) -> Self {
        let deepest = |reach: fn(&Tray) -> f32| plan.trays.iter().map(reach).fold(0.0, f32::max);
        let back = deepest(|tray| depth(tray, 0));
        let front = deepest(|tray| depth(tray, 1) + depth(tray, 2));
        let length: f32 = plan.trays.iter().map(|tray| tray[Measure::Width].to_f32()).sum();
        let scale = scale
            .min(area.width() / length)
            .min((area.height() - BAR_SPACE) / (back + front).max(f32::EPSILON));

        let left = area.center().x - length * scale / 2.0;
        let ends = plan.trays.iter().scan(left, |x, tray| {
            *x += tray[Measure::Width].to_f32() * scale;
            Some(*x)
        });
        let spine = area.center().y - (BAR_SPACE + (front - back) * scale) / 2.0;
        let walls = [left].into_iter().chain(ends).collect();
        Self { plan, scale, walls, spine, depth: spine - back * scale..spine + front * scale }
    }

    /// The area of a run of trays, over the whole depth of the plan.
    pub fn area(&self, trays: Range<usize>) -> Frame {
        Frame::new(
            point(self.walls[trays.start], self.depth.start),
            point(self.walls[trays.end], self.depth.end),
        )
    }

    /// The area of each run of adjacent trays that are chosen.
    pub fn runs(&self, chosen: &[bool]) -> Vec<Frame> {
        let mut start = 0;
        let groups = chosen.chunk_by(|a, b| a == b).filter_map(|group| {
            start += group.len();
            group[0].then(|| self.area(start - group.len()..start))
        });
        groups.collect()
    }

    /// The areas of a tray's zones, from back to front.
    pub fn zones(&self, position: usize) -> [Frame; 3] {
        let (tray, left) = (&self.plan.trays[position], self.walls[position]);
        let mut top = self.spine - depth(tray, 0) * self.scale;
        std::array::from_fn(|zone| {
            let area =
                frame(left, top, self.walls[position + 1] - left, depth(tray, zone) * self.scale);
            top = area.max.y;
            area
        })
    }

    pub fn draw(&self, picture: &mut Picture) {
        for (position, tray) in self.plan.trays.iter().enumerate() {
            for ((zone, _), area) in Feature::ZONES.into_iter().zip(self.zones(position)) {
                let in_room = |feature, choice| zone == Feature::Room && tray[feature] == choice;
                let (fill, on_fill) = match tray[zone] {
                    Choice::Empty => continue,
                    Choice::Dense if in_room(Feature::GreatRoom, Choice::Yes) => {
                        (Ink::Text, Ink::GreatRoom)
                    }
                    Choice::Dense => (Ink::Text, Ink::Faint),
                    _ if in_room(Feature::GreatRoom, Choice::Yes) => (Ink::GreatRoom, Ink::Muted),
                    _ => (Ink::Card, Ink::Muted),
                };
                picture.card(sharp(area), 0.0, fill, Ink::Text);
                if tray[zone] == Choice::Dense
                    && position > 0
                    && self.plan.trays[position - 1][zone] == Choice::Dense
                {
                    let wall = sharp(area);
                    picture.line(
                        &[wall.min, point(wall.min.x, wall.max.y)],
                        Ink::Muted,
                        Pen::solid(1.0),
                    );
                }
                if on_fill == Ink::GreatRoom {
                    picture.outline(sharp(area).inflate(-2.0, -2.0), 0.0, on_fill, Pen::solid(1.0));
                }
                if in_room(Feature::Height, Choice::Double) {
                    picture.cross(sharp(area), on_fill, Pen::solid(0.8));
                }
            }
        }
        let public: Vec<bool> =
            self.plan.trays.iter().map(|tray| tray[Feature::Public] == Choice::Yes).collect();
        for run in self.runs(&public) {
            picture.fill(
                frame(run.min.x, run.max.y + BAR_SPACE - 3.0, run.width(), 3.0).round(),
                0.0,
                Ink::Public,
            );
        }
    }
}

fn depth(tray: &Tray, zone: usize) -> f32 {
    tray.depths()[zone].to_f32()
}
