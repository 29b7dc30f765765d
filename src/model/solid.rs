//! This module has the one kind of solid that every part of a building is made of: a flat shape, swept in a
//! straight line. Lengths are in feet, and z is up.

use geo::orient::Direction;
use geo::{Coord, Line, Orient, Polygon, Vector2DOps};
use lyon_algorithms::geom::euclid::default::{Point3D, Vector3D};

pub type Point = Point3D<f64>;
pub type Vector = Vector3D<f64>;

/// A prism is a profile in a plane, swept to the side of that plane from which it runs anticlockwise.
#[derive(Debug, Clone)]
pub struct Prism {
    pub origin: Point,
    /// These are the unit vectors of the profile's x and y.
    pub axes: [Vector; 2],
    pub profile: Polygon,
    pub sweep: Vector,
    pub material: Material,
}

/// A face is one flat side of a prism. Its outline runs anticlockwise from outside, and any holes follow.
#[derive(Debug, Clone)]
pub struct Face {
    pub rings: Vec<Vec<Point>>,
    pub normal: Vector,
}

/// The material gives a part its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Material {
    Siding,
    Plaster,
    Roofing,
    Glass,
    Trim,
    Door,
    Floor,
    Timber,
    Brick,
    Furnishing,
    Air,
}

impl Material {
    pub fn name(self) -> &'static str {
        [
            "Siding",
            "Plaster",
            "Roofing",
            "Glass",
            "Trim",
            "Door",
            "Floor",
            "Timber",
            "Brick",
            "Furnishing",
            "Air",
        ][self as usize]
    }

    pub fn rgb(self) -> [u8; 3] {
        let all: [u32; 11] = [
            0xF4EAD5, 0xF7F5F0, 0x868E99, 0xA9CADB, 0xFFFFFF, 0x5F8A8B, 0xE3D3B6, 0xD2B083,
            0xBC8068, 0xC9D3DE, 0xDDEBF2,
        ];
        let [_, rgb @ ..] = all[self as usize].to_be_bytes();
        rgb
    }

    pub fn opacity(self) -> f64 {
        match self {
            Self::Glass => 0.6,
            Self::Air => 0.2,
            _ => 1.0,
        }
    }
}

pub fn level(at: Coord) -> Vector {
    Vector::new(at.x, at.y, 0.0)
}

impl Prism {
    /// Makes one that stands on a shape in plan.
    pub fn flat(outline: &Polygon, [bottom, top]: [f64; 2], material: Material) -> Self {
        let axes = [Vector::new(1.0, 0.0, 0.0), Vector::new(0.0, 1.0, 0.0)];
        Self {
            origin: Point::new(0.0, 0.0, bottom),
            axes,
            profile: outline.orient(Direction::Default),
            sweep: Vector::new(0.0, 0.0, top - bottom),
            material,
        }
    }

    /// Makes one that is centred on a line in plan. Its profile is measured along that line, and up.
    pub fn upright(line: Line, profile: &Polygon, thickness: f64, material: Material) -> Self {
        let along = line.delta().try_normalize().unwrap_or((1.0, 0.0).into());
        Self {
            origin: level(line.start + along.left() * thickness / 2.0).to_point(),
            axes: [level(along), Vector::new(0.0, 0.0, 1.0)],
            profile: profile.orient(Direction::Default),
            sweep: level(along.right() * thickness),
            material,
        }
    }

    pub fn normal(&self) -> Vector {
        self.axes[0].cross(self.axes[1])
    }

    /// Returns its two ends, and then its sides.
    pub fn faces(&self) -> Vec<Face> {
        let rings = [self.profile.exterior()].into_iter().chain(self.profile.interiors());
        let place =
            |edge: Line| self.origin + self.axes[0] * edge.start.x + self.axes[1] * edge.start.y;
        let rings: Vec<Vec<Point>> = rings.map(|ring| ring.lines().map(place).collect()).collect();
        let start = Face {
            rings: rings.iter().map(|ring| ring.iter().rev().copied().collect()).collect(),
            normal: -self.normal(),
        };
        let end = Face {
            rings: rings
                .iter()
                .map(|ring| ring.iter().map(|&at| at + self.sweep).collect())
                .collect(),
            normal: self.normal(),
        };
        let sides = rings.iter().flat_map(|ring| edges(ring)).filter_map(|[a, b]| {
            Some(Face {
                normal: (b - a).cross(self.sweep).try_normalize()?,
                rings: vec![vec![a, b, b + self.sweep, a + self.sweep]],
            })
        });
        [start, end].into_iter().chain(sides).collect()
    }
}

impl Face {
    /// Returns two unit vectors in its plane, which turn anticlockwise from outside.
    pub fn axes(&self) -> [Vector; 2] {
        let other = if self.normal.z.abs() > 0.9 {
            Vector::new(1.0, 0.0, 0.0)
        } else {
            Vector::new(0.0, 0.0, 1.0)
        };
        let across = other.cross(self.normal).normalize();
        [across, self.normal.cross(across)]
    }
}

pub fn edges(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}
