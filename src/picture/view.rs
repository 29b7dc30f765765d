//! This module draws a building in three dimensions: from any side, whole or cut open.

use geo::orient::Direction;
use geo::{Area, Orient, Polygon, Simplify, unary_union};
use lyon_algorithms::geom::euclid::default::Box3D;

use super::depth_order::{DepthOrder, Patch, Plane};
use super::{Frame, Hue, Ink, Pen, Picture, Point, point};
use crate::model::elements::{Element, Kind};
use crate::model::solid::{self, Face, Material, Prism, Vector, edges};

/// Thinner lines are painted far more quickly.
const EDGE: Pen = Pen::solid(0.7);
/// The ground reaches this far past the building, in feet.
const MARGIN: f64 = 4.0;

/// A view holds the solids of a building, ready to be drawn from any side.
#[derive(Debug)]
pub struct View {
    order: DepthOrder,
    /// A section has the bounds of the whole building, so that it lines up with the elevations.
    pub bounds: Box3D<f64>,
}

/// The cut says what is taken away.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cut {
    Nothing,
    /// The roofs go, and all that is higher than this.
    Above(f64),
    /// All goes that has a lower x.
    Before(f64),
}

/// A camera is far off. Its angles are in degrees: around from the front towards the right, and up from the ground.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Camera {
    pub turn: f64,
    pub tilt: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { turn: -32.0, tilt: 22.0 }
    }
}

impl Camera {
    pub fn level(turn: f64) -> Self {
        Self { turn, tilt: 0.0 }
    }

    /// Returns the directions to the right of the picture, to its top, and towards the eye.
    fn axes(self) -> [Vector; 3] {
        let ((sine, cosine), (rise, run)) =
            (self.turn.to_radians().sin_cos(), self.tilt.to_radians().sin_cos());
        let (right, eye) =
            (Vector::new(cosine, sine, 0.0), Vector::new(sine * run, -cosine * run, rise));
        [right, eye.cross(right), eye]
    }
}

impl View {
    pub fn new(elements: &[Element], cut: Cut) -> Self {
        let corners = elements
            .iter()
            .flat_map(Element::solids)
            .flat_map(Prism::faces)
            .flat_map(|face| face.rings)
            .flatten();
        let plane = match cut {
            Cut::Nothing => None,
            Cut::Above(height) => {
                Some(Plane { normal: Vector::new(0.0, 0.0, 1.0), distance: height })
            }
            Cut::Before(x) => Some(Plane { normal: Vector::new(-1.0, 0.0, 0.0), distance: -x }),
        };
        let is_seen = |element: &&Element| match (cut, &element.kind) {
            (Cut::Nothing, Kind::Wall { is_outer } | Kind::Door { is_outer, .. }) => *is_outer,
            (Cut::Nothing, Kind::Floor) => element.storey == 0,
            (Cut::Nothing, Kind::Stair | Kind::Furniture) => false,
            (Cut::Above(height), Kind::Roof) => element
                .body
                .iter()
                .flat_map(Prism::faces)
                .flat_map(|face| face.rings)
                .flatten()
                .all(|at| at.z < height),
            (Cut::Above(_), Kind::Door { is_outer, .. }) => *is_outer,
            _ => true,
        };
        let mut patches = Vec::new();
        for element in elements.iter().filter(is_seen) {
            for solid in element.solids() {
                let faces = solid.faces();
                // The narrow sides of frames and leaves would only blacken them.
                let shown = if matches!(element.kind, Kind::Window { .. } | Kind::Door { .. }) {
                    2
                } else {
                    faces.len()
                };
                let own = faces[..shown]
                    .iter()
                    .map(|face| Patch::new(face.clone(), Some(solid.material)));
                patches.extend(own.filter_map(|patch| {
                    plane.map_or(Some(patch.clone()), |plane| patch.behind(&plane))
                }));
                let inside = matches!(
                    element.kind,
                    Kind::Furniture | Kind::Window { .. } | Kind::Door { .. } | Kind::Stair
                )
                .then_some(solid.material);
                patches.extend(
                    plane
                        .and_then(|plane| cut_face(&faces, &plane))
                        .map(|face| Patch::new(face, inside)),
                );
            }
        }
        let mut bounds = Box3D::from_points(corners);
        if let Cut::Above(height) = cut {
            bounds.max.z = height;
        }
        Self { order: DepthOrder::new(joined(patches)), bounds }
    }

    /// Returns the width and the height, in feet, of what a camera sees.
    pub fn size(&self, camera: Camera) -> [f32; 2] {
        let [right, up, _] = camera.axes();
        [right, up].map(|axis| axis.abs().dot(self.bounds.size().to_vector()) as f32)
    }

    /// Returns the pixels for a foot at which it stays within an area, however it is turned.
    pub fn turning_scale(&self, tilt: f64, area: Frame) -> f32 {
        let (size, (rise, run)) = (self.bounds.size(), tilt.to_radians().sin_cos());
        let across = size.width.hypot(size.height) + MARGIN;
        (area.width() / across as f32)
            .min(area.height() / (0.9 * across * rise + 0.9 * size.depth * run) as f32)
            .max(0.01)
    }

    /// Returns where a point is drawn, if the middle of the building is at the `centre`.
    pub fn projection(
        &self,
        camera: Camera,
        centre: Point,
        scale: f32,
    ) -> impl Fn(solid::Point) -> Point + Copy + use<> {
        let ([right, up, _], middle) = (camera.axes(), self.bounds.center());
        move |at| {
            point(
                centre.x + (at - middle).dot(right) as f32 * scale,
                centre.y - (at - middle).dot(up) as f32 * scale,
            )
        }
    }

    pub fn draw(&self, picture: &mut Picture, camera: Camera, centre: Point, scale: f32) {
        let ([right, _, eye], place) = (camera.axes(), self.projection(camera, centre, scale));
        let Box3D { min, max } = self.bounds.inflate(MARGIN / 2.0, MARGIN / 2.0, 0.0);
        let ground = [(min.x, min.y), (max.x, min.y), (max.x, max.y), (min.x, max.y)]
            .map(|(x, y)| place((x, y, min.z).into()));
        picture.solid(&ground, Ink::Tint(Hue::Green));
        // The sun stays over the viewer's left shoulder.
        let sun = (eye - right * 0.55 + Vector::new(0.0, 0.0, 0.8)).normalize();
        for mut patches in self.order.seen_from(eye) {
            patches.sort_by_key(|patch| patch.material);
            for same in patches.chunk_by(|a, b| a.material == b.material) {
                let light = (76.0 + 30.0 * same[0].face.normal.dot(sun)).clamp(64.0, 100.0) as u8;
                let ink = same[0].material.map_or(Ink::Cut, |material| Ink::Lit(material, light));
                let rings = same.iter().flat_map(|patch| &patch.face.rings);
                picture.rings(
                    rings.map(|ring| ring.iter().copied().map(place).collect()),
                    ink,
                    None,
                );
                // Two parts of a face would let what is behind show through their seam.
                let seams = Vec::from_iter(
                    same.iter()
                        .filter(|patch| patch.is_part)
                        .flat_map(|patch| seams(patch))
                        .map(|ends| ends.map(place)),
                );
                if !seams.is_empty() {
                    picture.strokes(
                        seams,
                        ink,
                        Pen::solid(if camera.tilt == 0.0 { 1.4 } else { 1.0 }),
                    );
                }
            }
            if !patches.is_empty() {
                picture.strokes(
                    patches.iter().flat_map(|patch| &patch.edges).map(|ends| ends.map(place)),
                    Ink::Edge,
                    EDGE,
                );
            }
        }
        if camera.tilt == 0.0 {
            let line = Frame::from_points(ground);
            picture.line(&[line.min, line.max], Ink::Text, Pen::solid(2.0));
        }
    }
}

/// Makes one patch of the walls that meet in a plane, so that their joints do not show.
fn joined(patches: Vec<Patch>) -> Vec<Patch> {
    let is_wall =
        |patch: &Patch| matches!(patch.material, None | Some(Material::Siding | Material::Plaster));
    let (mut walls, mut all): (Vec<Patch>, Vec<Patch>) = patches.into_iter().partition(is_wall);
    let key = |patch: &Patch| {
        let Plane { normal, distance } = patch.plane();
        (
            patch.material,
            [normal.x, normal.y, normal.z, distance].map(|number| (number * 500.0).round() as i64),
        )
    };
    walls.sort_by_cached_key(key);
    for same in walls.chunk_by(|a, b| key(a) == key(b)) {
        let (plane, [across, up]) = (same[0].plane(), same[0].face.axes());
        let flat = |patch: &Patch| {
            // Corners are put on a grid, so that walls which touch leave no crack.
            let snapped = |at: &solid::Point| {
                [across, up].map(|axis| (at.to_vector().dot(axis) * 1024.0).round() / 1024.0)
            };
            Vec::from_iter(
                patch
                    .face
                    .rings
                    .iter()
                    .map(|ring| Polygon::new(ring.iter().map(snapped).collect(), Vec::new())),
            )
        };
        let mut rings = Vec::from_iter(same.iter().flat_map(flat));
        // The first ring tells which way an outline runs.
        rings.sort_by(|a, b| b.signed_area().total_cmp(&a.signed_area()));
        let parts = unary_union(&rings)
            .simplify(1e-3)
            .into_iter()
            .filter(|part| part.unsigned_area() > 1e-3)
            .map(|part| {
                let part = part.orient(Direction::Default);
                let place = |edge: geo::Line| {
                    (plane.normal * plane.distance + across * edge.start.x + up * edge.start.y)
                        .to_point()
                };
                let rings = [part.exterior()]
                    .into_iter()
                    .chain(part.interiors())
                    .map(|ring| ring.lines().map(place).collect());
                Patch::new(Face { rings: rings.collect(), normal: plane.normal }, same[0].material)
            });
        all.extend(parts);
    }
    all
}

/// Returns the lines along which a patch has been cut. Where its outline and a hole were cut together, they
/// run over the same line in opposite ways, and only what is left counts.
fn seams(patch: &Patch) -> Vec<[solid::Point; 2]> {
    let mut cuts = Vec::from_iter(
        patch
            .face
            .rings
            .iter()
            .flat_map(|ring| edges(ring))
            .filter(|edge| edge[0] != edge[1] && !patch.edges.contains(edge)),
    );
    let mut seams = Vec::new();
    while let Some(&[from, to]) = cuts.first() {
        let along = (to - from).normalize();
        let is_in_line = |edge: &mut [solid::Point; 2]| {
            edge.iter().all(|&end| (end - from).cross(along).length() < 1e-4)
        };
        cuts.remove(0);
        let mut ends = Vec::from_iter(cuts.extract_if(.., is_in_line).flatten().chain([from, to]));
        ends.sort_by(|a, b| (*a - from).dot(along).total_cmp(&(*b - from).dot(along)));
        seams.extend_from_slice(ends.as_chunks().0);
    }
    seams
}

/// Returns the face that a plane lays bare in a solid.
fn cut_face(faces: &[Face], plane: &Plane) -> Option<Face> {
    let mut lines = Vec::new();
    for face in faces {
        let crosses = |ends: &[solid::Point; 2]| {
            (plane.height(ends[0]) >= 0.0) != (plane.height(ends[1]) >= 0.0)
        };
        let mut crossings = Vec::from_iter(
            face.rings
                .iter()
                .flat_map(|ring| edges(ring))
                .filter(crosses)
                .map(|ends| plane.crossing(ends)),
        );
        let along = plane.normal.cross(face.normal);
        crossings.sort_by(|a, b| a.to_vector().dot(along).total_cmp(&b.to_vector().dot(along)));
        lines.extend_from_slice(crossings.as_chunks::<2>().0);
    }
    let mut rings = Vec::new();
    while let Some([start, mut end]) = lines.pop() {
        let mut ring = vec![start];
        while let Some(next) = lines.iter().position(|[from, _]| from.distance_to(end) < 1e-5) {
            ring.push(end);
            end = lines.swap_remove(next)[1];
        }
        rings.extend((ring.len() > 2).then_some(ring));
    }
    (!rings.is_empty()).then_some(Face { rings, normal: plane.normal })
}
