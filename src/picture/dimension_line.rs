//! This module draws dimension lines, and sets the type of their figures.

use super::{Align, Ink, Pen, Picture, Point, Type, vector};
use crate::plan::Unit;

pub const FIGURE: Type = Type::regular(11.0);
pub const TOTAL: Type = Type::medium(12.0);

/// Draws a dimension line with a tick at each end. Its figure is left out if it has no room.
pub fn measure(picture: &mut Picture, ends: [Point; 2], words: String, face: Type) {
    let ends = ends.map(|end| end.floor() + vector(0.5, 0.5));
    picture.line(&ends, Ink::Faint, Pen::solid(1.0));
    for end in ends {
        picture.line(
            &[end + vector(-3.0, 3.0), end + vector(3.0, -3.0)],
            Ink::Muted,
            Pen::solid(1.2),
        );
    }
    let middle = ends[0].lerp(ends[1], 0.5);
    if ends[0].x == ends[1].x {
        picture.label(words, middle + vector(6.0, 0.0), Align::Left, face, Ink::Text);
    } else if face.width(&words) < ends[1].x - ends[0].x {
        picture.label(words, middle - vector(0.0, 9.0), Align::Centre, face, Ink::Text);
    }
}

/// `12′6″` or `3.8 m`.
pub fn worded(feet: f64, unit: Unit) -> String {
    match (unit, (feet * 12.0).round() as i64) {
        (Unit::Metres, _) => unit.label(format!("{:.1}", unit.of_feet(feet))),
        (Unit::Feet, inches) if inches % 12 == 0 => unit.label(inches / 12),
        (Unit::Feet, inches) => format!("{}′{}″", inches / 12, inches % 12),
    }
}

pub fn worded_area(square_feet: f64, unit: Unit) -> String {
    unit.area(square_feet as f32 / unit.feet().powi(2))
}
