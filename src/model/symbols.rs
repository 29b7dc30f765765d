//! This module gives the common kinds of furniture their usual look. Any other kind is a plain box.

use std::f64::consts::TAU;

use geo::{Coord, LineString, Polygon, Vector2DOps};

use super::Furniture;
use super::solid::Material;

/// These axes measure a piece in feet, along its back and out from it.
struct Axes {
    origin: Coord,
    along: Coord,
    width: f64,
    depth: f64,
}

impl Axes {
    /// Only a piece with four corners has them.
    fn of(piece: &Furniture) -> Option<Self> {
        let [origin, next, _, last, _] = piece.outline.exterior().0[..] else { return None };
        Some(Self {
            origin,
            along: (next - origin).try_normalize()?,
            width: (next - origin).magnitude(),
            depth: (last - origin).magnitude(),
        })
    }

    fn at(&self, x: f64, y: f64) -> Coord {
        self.origin + self.along * x + self.along.left() * y
    }

    fn rect(&self, [left, right]: [f64; 2], [back, front]: [f64; 2]) -> Vec<Coord> {
        [(left, back), (right, back), (right, front), (left, front), (left, back)]
            .map(|(x, y)| self.at(x, y))
            .into()
    }

    /// A `squareness` of 0 gives an ellipse, and one near 1 a rectangle with round corners.
    fn oval(
        &self,
        [left, right]: [f64; 2],
        [back, front]: [f64; 2],
        squareness: f64,
    ) -> Vec<Coord> {
        let bent = |unit: f64| unit.signum() * unit.abs().powf(1.0 - squareness) / 2.0 + 0.5;
        let point = |step: u8| {
            let (sine, cosine) = (TAU * (f64::from(step) + 0.5) / 20.0).sin_cos();
            self.at(left + (right - left) * bent(cosine), back + (front - back) * bent(sine))
        };
        (0..=20).map(point).collect()
    }
}

/// Returns the lines of a piece in plan, its outline first.
pub fn lines(piece: &Furniture) -> Vec<Vec<Coord>> {
    let outline = piece.outline.exterior().0.clone();
    let Some(axes @ Axes { width, depth, .. }) = Axes::of(piece) else { return vec![outline] };
    let (across, middle) = (|y: f64| vec![axes.at(0.0, y), axes.at(width, y)], width / 2.0);
    let inner = match &*piece.kind {
        "bed" => {
            let pillows = if width > 4.0 {
                vec![[0.3, middle - 0.1], [middle + 0.1, width - 0.3]]
            } else {
                vec![[0.4, width - 0.4]]
            };
            pillows
                .into_iter()
                .map(|span| axes.oval(span, [0.25, 1.45], 0.7))
                .chain([across(1.9)])
                .collect()
        }
        "sofa" | "armchair" => vec![
            [(0.45, depth), (0.45, 0.7), (width - 0.45, 0.7), (width - 0.45, depth)]
                .map(|(x, y)| axes.at(x, y))
                .into(),
        ],
        "chair" => vec![across(0.25)],
        "toilet" => {
            return vec![
                axes.rect([0.0, width], [0.0, 0.65]),
                axes.oval([0.15, width - 0.15], [0.65, depth], 0.15),
            ];
        }
        "tub" => vec![axes.oval([0.25, width - 0.25], [0.25, depth - 0.25], 0.55)],
        "basin" => vec![axes.oval([0.25, width - 0.25], [0.35, depth - 0.2], 0.1)],
        "sink" => vec![axes.oval([0.2, width - 0.2], [0.4, depth - 0.25], 0.7)],
        "shower" | "fridge" => vec![
            vec![axes.at(0.0, 0.0), axes.at(width, depth)],
            vec![axes.at(width, 0.0), axes.at(0.0, depth)],
        ],
        "range" => {
            let ring = |(x, y): (f64, f64)| {
                axes.oval(
                    [width * x - 0.33, width * x + 0.33],
                    [depth * y - 0.33, depth * y + 0.33],
                    0.0,
                )
            };
            [(0.28, 0.3), (0.72, 0.3), (0.28, 0.72), (0.72, 0.72)].map(ring).into()
        }
        "washer" | "dryer" => vec![axes.oval([0.4, width - 0.4], [0.5, depth - 0.4], 0.0)],
        "wardrobe" => vec![across(depth / 2.0)],
        "hearth" => vec![
            [(0.2, 1.0), (0.3, 0.25), (0.7, 0.25), (0.8, 1.0)]
                .map(|(x, y)| axes.at(width * x, depth * y))
                .into(),
        ],
        _ => Vec::new(),
    };
    [outline].into_iter().chain(inner).collect()
}

/// Returns the boxes that a piece is made of, each with its bottom and its top.
pub fn masses(piece: &Furniture) -> Vec<(Polygon, [f64; 2])> {
    let (whole, height) = (piece.outline.clone(), piece.height);
    let part = |axes: &Axes, out: [f64; 2]| {
        Polygon::new(LineString::from(axes.rect([0.0, axes.width], out)), Vec::new())
    };
    match (&*piece.kind, Axes::of(piece).filter(|axes| axes.depth > 1.0)) {
        ("sofa" | "armchair", Some(axes)) => vec![
            (part(&axes, [0.0, 0.7]), [0.0, height]),
            (part(&axes, [0.7, axes.depth]), [0.0, height * 0.55]),
        ],
        ("toilet", Some(axes)) => vec![
            (part(&axes, [0.0, 0.65]), [0.0, height * 1.7]),
            (part(&axes, [0.65, axes.depth]), [0.0, height]),
        ],
        _ => vec![(whole, [0.0, height])],
    }
}

pub fn material(kind: &str) -> Material {
    match kind {
        "hearth" => Material::Brick,
        "bed" | "sofa" | "armchair" => Material::Furnishing,
        "toilet" | "tub" | "basin" | "shower" | "sink" | "range" | "fridge" | "washer"
        | "dryer" | "counter" | "island" => Material::Trim,
        _ => Material::Timber,
    }
}
