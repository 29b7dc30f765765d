//! This module draws the sign of each kind of block, and a few for controls. Paths need no font.

use super::{Frame, Hue, Ink, Pen, Picture, Point, vector};
use crate::plan::{Item, Link, Quantity};
use crate::rule::{Distance, Form};

/// These are lines on a grid from -6 to 6 each way.
pub type Strokes = &'static [&'static [(f32, f32)]];

pub const DOWN: Strokes = &[&[(-3.5, -1.5), (0.0, 2.0), (3.5, -1.5)]];
pub const RIGHT: Strokes = &[&[(-1.5, -3.5), (2.0, 0.0), (-1.5, 3.5)]];
pub const PLUS: Strokes = &[&[(-5.0, 0.0), (5.0, 0.0)], &[(0.0, -5.0), (0.0, 5.0)]];
const TICK: Strokes = &[&[(-3.5, 0.0), (-1.0, 2.8), (3.8, -2.8)]];

pub fn draw(picture: &mut Picture, strokes: Strokes, centre: Point, ink: Ink) {
    for stroke in strokes {
        let points: Vec<Point> = stroke.iter().map(|&(x, y)| centre + vector(x, y)).collect();
        picture.line(&points, ink, Pen::solid(1.6));
    }
}

pub fn block(picture: &mut Picture, form: &Form, centre: Point) {
    let ink = Ink::Solid(Hue::of(form));
    let strokes: Strokes = match form {
        Form::Hole => PLUS,
        Form::Item(pattern) if pattern.item == Item::Zone => {
            &[&[(-6.0, 6.0), (-6.0, -1.0), (0.0, -6.5), (6.0, -1.0), (6.0, 6.0), (-6.0, 6.0)]]
        }
        Form::Item(pattern) if pattern.item == Item::Room => &[&[
            (-1.0, 6.0),
            (-6.0, 6.0),
            (-6.0, -6.0),
            (6.0, -6.0),
            (6.0, 6.0),
            (3.5, 6.0),
            (3.5, 1.5),
        ]],
        Form::Along(_) => &[
            &[(-6.0, 0.5), (-6.0, -6.0), (6.0, -6.0), (6.0, 0.5)],
            &[(-6.5, 4.5), (6.0, 4.5)],
            &[(3.5, 2.0), (6.5, 4.5), (3.5, 7.0)],
        ],
        Form::Item(_) => &[
            &[(0.0, -7.0), (4.0, -7.0), (4.0, 7.0), (-4.0, 7.0), (-4.0, -7.0), (0.0, -7.0)],
            &[(-4.0, -3.0), (4.0, -3.0)],
            &[(-4.0, 4.0), (4.0, 4.0)],
        ],
        Form::Edge(_) => {
            return wall(
                picture,
                Frame::new(centre - vector(4.0, 7.0), centre + vector(4.0, 7.0)),
                ink,
            );
        }
        Form::Use(_) => &[&[(-6.0, 0.0), (5.5, 0.0)], &[(1.0, -4.5), (5.5, 0.0), (1.0, 4.5)]],
        Form::Neighbours => {
            &[&[(-4.5, -6.0), (-4.5, 6.0)], &[(0.0, -6.0), (0.0, 6.0)], &[(4.5, -6.0), (4.5, 6.0)]]
        }
        Form::Symmetric => &[
            &[(-6.0, -3.0), (5.5, -3.0)],
            &[(3.0, -6.0), (6.0, -3.0), (3.0, 0.0)],
            &[(6.0, 3.0), (-5.5, 3.0)],
            &[(-3.0, 0.0), (-6.0, 3.0), (-3.0, 6.0)],
        ],
        Form::All => &[&[(-4.5, 4.5), (0.0, -4.5), (4.5, 4.5)]],
        Form::Any => &[&[(-4.5, -4.5), (0.0, 4.5), (4.5, -4.5)]],
        Form::Not => &[&[(-5.0, -2.0), (5.0, -2.0), (5.0, 3.5)]],
        Form::Count(_) => &[
            &[(-1.3, -5.5), (-3.1, 5.5)],
            &[(3.1, -5.5), (1.3, 5.5)],
            &[(-4.8, -2.0), (5.5, -2.0)],
            &[(-5.5, 2.0), (4.8, 2.0)],
        ],
        Form::Total(Quantity::Length, _) => &[
            &[(-7.0, 0.0), (7.0, 0.0)],
            &[(-5.0, -5.0), (-5.0, 5.0)],
            &[(5.0, -5.0), (5.0, 5.0)],
            &[(-7.0, 2.0), (-3.0, -2.0)],
            &[(3.0, 2.0), (7.0, -2.0)],
        ],
        Form::Total(Quantity::Area | Quantity::ZoneArea(_), _) => &[
            &[(0.0, -5.5), (6.0, -5.5), (6.0, 5.5), (-6.0, 5.5), (-6.0, -5.5), (0.0, -5.5)],
            &[(-6.0, 1.5), (1.0, -5.5)],
            &[(-1.0, 5.5), (6.0, -1.5)],
        ],
        Form::Total(..) => &[&[(4.5, -5.5), (-4.5, -5.5), (0.5, 0.0), (-4.5, 5.5), (4.5, 5.5)]],
        Form::Share { .. } => &[
            &[(-5.0, 5.5), (5.0, -5.5)],
            &[(-4.0, -5.0), (-2.5, -3.5), (-4.0, -2.0), (-5.5, -3.5), (-4.0, -5.0)],
            &[(4.0, 2.0), (5.5, 3.5), (4.0, 5.0), (2.5, 3.5), (4.0, 2.0)],
        ],
        Form::Distance(Distance { link: Some(Link::Walls), .. }) => &[
            &[(0.0, -5.5), (7.0, -5.5), (7.0, 5.5), (-7.0, 5.5), (-7.0, -5.5), (0.0, -5.5)],
            &[(-0.6, -5.5), (-0.6, 5.5), (0.6, 5.5), (0.6, -5.5)],
        ],
        Form::Distance(distance) if distance.is_any_way() => &[
            &[(-6.5, 5.5), (-6.5, -3.0), (6.0, -3.0)],
            &[(3.0, -6.0), (6.0, -3.0), (3.0, 0.0)],
            &[(-2.0, 1.5), (2.0, 5.5)],
            &[(2.0, 1.5), (-2.0, 5.5)],
        ],
        Form::Distance(Distance { link: Some(Link::Doors), .. }) => &[&[
            (-7.5, 5.5),
            (-4.5, 5.5),
            (-4.5, -5.0),
            (-0.5, -4.2),
            (2.9, -1.9),
            (5.2, 1.5),
            (6.0, 5.5),
            (7.5, 5.5),
        ]],
        Form::Distance(_) => &[
            &[(-7.0, 0.0), (7.0, 0.0)],
            &[(-3.5, -3.5), (-7.0, 0.0), (-3.5, 3.5)],
            &[(3.5, -3.5), (7.0, 0.0), (3.5, 3.5)],
        ],
    };
    draw(picture, strokes, centre, ink);
}

pub fn tick_box(picture: &mut Picture, centre: Point, is_on: bool) {
    let area = Frame::new(centre, centre).inflate(7.0, 7.0);
    if is_on {
        picture.card(area, 3.5, Ink::Text, Ink::Text);
        draw(picture, TICK, centre, Ink::Card);
    } else {
        picture.fill(area, 3.5, Ink::Card);
        picture.outline(area, 3.5, Ink::Muted, Pen::solid(1.2));
    }
}

pub fn wall(picture: &mut Picture, area: Frame, ink: Ink) {
    picture.hatch(area, 3.5, ink);
    picture.outline(area, 0.0, ink, Pen::solid(1.6));
}
