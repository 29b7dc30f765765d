//! This module orders the faces of solids from the furthest to the nearest, for any direction of view.
//!
//! Planes cut the faces into a tree once. Each view is then a walk of that tree.

use crate::model::solid::{Face, Material, Point, Vector, edges};

/// A point that is nearer to a plane, in feet, lies in it.
const THIN: f64 = 1e-3;
/// So many of the largest faces are tried as the plane to cut along.
const TRIES: usize = 6;

/// A plane has the points at some distance along its normal.
#[derive(Debug, Clone, Copy)]
pub struct Plane {
    pub normal: Vector,
    pub distance: f64,
}

/// A patch is a face, or a part of one.
#[derive(Debug, Clone)]
pub struct Patch {
    pub face: Face,
    /// These are the edges of its solid, and not those along which it has been cut.
    pub edges: Vec<[Point; 2]>,
    /// A patch without one is the inside of a solid that has been cut open.
    pub material: Option<Material>,
    pub is_part: bool,
}

/// This is the tree. Its root comes first.
#[derive(Debug, Default)]
pub struct DepthOrder(Vec<Node>);

/// A node has the patches that lie in one plane, and the nodes before and behind it.
#[derive(Debug)]
struct Node {
    normal: Vector,
    patches: Vec<Patch>,
    sides: [Option<usize>; 2],
}

impl Plane {
    pub fn height(&self, at: Point) -> f64 {
        Some(at.to_vector().dot(self.normal) - self.distance)
            .filter(|height| height.abs() > THIN)
            .unwrap_or(0.0)
    }

    pub fn flipped(self) -> Self {
        Self { normal: -self.normal, distance: -self.distance }
    }

    /// Returns where a line that has an end on each side passes through it.
    pub fn crossing(&self, [a, b]: [Point; 2]) -> Point {
        a.lerp(b, self.height(a) / (self.height(a) - self.height(b)))
    }
}

impl Patch {
    pub fn new(face: Face, material: Option<Material>) -> Self {
        Self {
            edges: face.rings.iter().flat_map(|ring| edges(ring)).collect(),
            face,
            material,
            is_part: false,
        }
    }

    pub fn plane(&self) -> Plane {
        Plane {
            normal: self.face.normal,
            distance: self.face.rings[0][0].to_vector().dot(self.face.normal),
        }
    }

    fn size(&self) -> f64 {
        let twice: Vector = self
            .face
            .rings
            .iter()
            .flat_map(|ring| edges(ring))
            .map(|[a, b]| a.to_vector().cross(b.to_vector()))
            .sum();
        twice.length()
    }

    /// Returns whether any of it lies before a plane, and whether any lies behind.
    fn sides(&self, plane: &Plane) -> [bool; 2] {
        self.face
            .rings
            .iter()
            .flatten()
            .map(|&at| plane.height(at))
            .fold([false; 2], |[a, b], height| [a || height > 0.0, b || height < 0.0])
    }

    /// Returns the part of it that lies behind a plane.
    pub fn behind(&self, plane: &Plane) -> Option<Self> {
        match self.sides(plane) {
            [_, false] => return None,
            [false, _] => return Some(self.clone()),
            _ => {}
        }
        let clip = |ends @ [a, b]: [Point; 2]| match [a, b].map(|end| plane.height(end) > 0.0) {
            [true, true] => None,
            [false, false] => Some(ends),
            [true, false] => Some([plane.crossing(ends), b]),
            [false, true] => Some([a, plane.crossing(ends)]),
        };
        let ring = |ring: &Vec<Point>| {
            let mut corners = Vec::from_iter(edges(ring).filter_map(clip).flatten());
            corners.dedup();
            (corners.len() > 2).then_some(corners)
        };
        let face = Face {
            rings: self.face.rings.iter().filter_map(ring).collect(),
            normal: self.face.normal,
        };
        let edges = self.edges.iter().copied().filter_map(clip).filter(|[a, b]| a != b).collect();
        Some(Self { face, edges, material: self.material, is_part: true })
            .filter(|part| part.size() > THIN)
    }
}

impl DepthOrder {
    pub fn new(mut patches: Vec<Patch>) -> Self {
        patches.sort_by_cached_key(|patch| -(patch.size() * 1e3) as i64);
        let (mut nodes, mut waiting) =
            (Vec::<Node>::new(), vec![(None::<(usize, usize)>, patches)]);
        while let Some((parent, patches)) = waiting.pop() {
            let cuts = |plane: &Plane| {
                patches.iter().filter(|patch| patch.sides(plane) == [true; 2]).count()
            };
            let Some((first, plane)) = patches
                .iter()
                .take(TRIES)
                .map(Patch::plane)
                .enumerate()
                .min_by_key(|(_, plane)| cuts(plane))
            else {
                continue;
            };
            let (mut own, mut before, mut behind) = (Vec::new(), Vec::new(), Vec::new());
            for (position, patch) in patches.into_iter().enumerate() {
                match patch.sides(&plane) {
                    sides if sides == [false; 2] || position == first => own.push(patch),
                    [true, false] => before.push(patch),
                    [false, _] => behind.push(patch),
                    [true, true] => {
                        before.extend(patch.behind(&plane.flipped()));
                        behind.extend(patch.behind(&plane));
                    }
                }
            }
            let position = nodes.len();
            parent
                .into_iter()
                .for_each(|(parent, side)| nodes[parent].sides[side] = Some(position));
            nodes.push(Node { normal: plane.normal, patches: own, sides: [None; 2] });
            waiting.extend([(Some((position, 0)), before), (Some((position, 1)), behind)]);
        }
        Self(nodes)
    }

    /// Lists the patches that face an eye which lies far off in some direction, plane by plane from the furthest.
    pub fn seen_from(&self, eye: Vector) -> Vec<Vec<&Patch>> {
        let (mut planes, mut waiting) =
            (Vec::new(), Vec::from_iter((!self.0.is_empty()).then_some((0, false))));
        while let Some((position, is_due)) = waiting.pop() {
            let node = &self.0[position];
            if is_due {
                planes.push(Vec::from_iter(
                    node.patches.iter().filter(|patch| patch.face.normal.dot(eye) > 1e-4),
                ));
                continue;
            }
            let far = usize::from(node.normal.dot(eye) > 0.0);
            waiting.extend(node.sides[1 - far].map(|near| (near, false)));
            waiting.push((position, true));
            waiting.extend(node.sides[far].map(|far| (far, false)));
        }
        planes
    }
}
