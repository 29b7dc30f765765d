//! A plan as plain boxes, in an axonometric view from the front right.

use super::{Frame, Ink, Pen, Picture, Point, extruded, point};
use crate::plan::{Choice, Feature, Measure, Plan, Unit};

/// Plans state no heights, so this is only for the picture.
const STOREY_FEET: f32 = 9.0;

/// Along the house, from its back to its front, and up.
type Corner = [f32; 3];

pub struct Mass {
    pub low: Corner,
    pub high: Corner,
    /// Of the roof, the front and the side.
    pub inks: [Ink; 3],
}

pub fn massing(picture: &mut Picture, plan: &Plan, area: Frame, unit: Unit) {
    if let Some(rooms) = &plan.rooms {
        return extruded(picture, rooms.layout(), area);
    }
    let edge = |ink| if ink == Ink::Text { Ink::Muted } else { Ink::Text };
    draw_masses(picture, &masses(plan, unit), area, edge);
}

/// `edge` gives the ink around a face.
pub fn draw_masses(picture: &mut Picture, masses: &[Mass], area: Frame, edge: fn(Ink) -> Ink) {
    let outline = Frame::from_points(masses.iter().flat_map(Mass::faces).flatten().map(project));
    let scale = (area.width() / outline.width()).min(area.height() / outline.height());
    let place = |corner: Corner| area.center() + (project(corner) - outline.center()) * scale;
    for mass in masses {
        for (face, ink) in
            mass.faces().into_iter().zip(mass.inks).take(if mass.high[2] > 0.0 { 3 } else { 1 })
        {
            let [a, b, c, d] = face.map(place);
            picture.solid(&[a, b, c, d], ink);
            picture.line(&[a, b, c, d, a], edge(ink), Pen::solid(0.8));
        }
    }
}

/// In an order in which nothing hides what comes after it: from left to right, then back to front.
fn masses(plan: &Plan, unit: Unit) -> Vec<Mass> {
    let (mut masses, mut left) = (Vec::new(), 0.0);
    for tray in &plan.trays {
        let (right, depths) =
            (left + tray[Measure::Width].to_f32(), tray.depths().map(|depth| depth.to_f32()));
        let mut back = -depths[0];
        for ((zone, _), depth) in
            Feature::ZONES.into_iter().zip(depths).filter(|&(_, depth)| depth > 0.0)
        {
            let in_room =
                |feature: Feature, choice: Choice| zone == Feature::Room && tray[feature] == choice;
            let storeys = if in_room(Feature::Height, Choice::Double) { 2.0 } else { 1.0 };
            let inks = match tray[zone] {
                Choice::Dense => [Ink::Muted, Ink::Text, Ink::Text],
                _ if in_room(Feature::GreatRoom, Choice::Yes) => {
                    [Ink::GreatRoom, Ink::GreatRoom, Ink::AnyFill]
                }
                _ => [Ink::Card, Ink::Panel, Ink::AnyFill],
            };
            masses.push(Mass {
                low: [left, back, 0.0],
                high: [right, back + depth, storeys * STOREY_FEET / unit.feet()],
                inks,
            });
            back += depth;
        }
        left = right;
    }
    masses
}

fn project([along, forward, up]: Corner) -> Point {
    point(0.94 * along - 0.62 * forward, 0.2 * along + 0.46 * forward - 0.86 * up)
}

impl Mass {
    fn faces(&self) -> [[Corner; 4]; 3] {
        let ([left, back, ground], [right, front, roof]) = (self.low, self.high);
        [
            [[left, back, roof], [right, back, roof], [right, front, roof], [left, front, roof]],
            [
                [left, front, ground],
                [right, front, ground],
                [right, front, roof],
                [left, front, roof],
            ],
            [
                [right, back, ground],
                [right, front, ground],
                [right, front, roof],
                [right, back, roof],
            ],
        ]
    }
}
