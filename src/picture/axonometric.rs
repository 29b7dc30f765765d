//! This module draws boxes in an axonometric view from the front right.

use super::{Frame, Ink, Pen, Picture, Point, point};

/// A corner is measured along the house, from its back to its front, and up.
type Corner = [f32; 3];

/// A mass is a box, given by two opposite corners.
pub struct Mass {
    pub low: Corner,
    pub high: Corner,
    /// These are the inks of the roof, the front and the side.
    pub inks: [Ink; 3],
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
