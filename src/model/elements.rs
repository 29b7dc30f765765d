//! This module lists the solid parts of a building, which IFC, glTF and every view are made from.
//!
//! What a source leaves out is assumed: storeys of 9 feet, the heights of openings, and a flat roof.

use geo::{
    Area, BooleanOps, Coord, Line, MapCoords, MultiPolygon, Polygon, Simplify, Vector2DOps,
    unary_union,
};

use super::masonry::grown;
use super::parts::polygon;
use super::solid::{Material, Prism, Vector, level};
use super::wall_solids::{along, panel, span};
use super::walls::locate;
use super::{Model, Opening, OpeningKind, Roof, Storey, Wall, bounds, symbols};
use crate::base::words::{capitalised, spoken};
use crate::layout::Sided;
use crate::layout::tolerance::{FLOOR, OUTER_WALL};
use crate::plan::floors::geometry::{length, middle};
use crate::plan::section::ROOF_THICKNESS;

/// These are in feet.
const LEAF: f64 = 0.16;
const FRAME: f64 = 0.16;
const PANE: f64 = 2.4;
const STEPS: usize = 13;

/// An element is one part of a building.
#[derive(Debug, Clone)]
pub struct Element {
    pub kind: Kind,
    pub name: String,
    /// This is the position of its storey.
    pub storey: usize,
    /// It is measured from the start of this line, and along it.
    pub axis: Line,
    pub body: Vec<Prism>,
    /// This is what is left of a wall between its openings.
    pub pierced: Option<Vec<Prism>>,
}

/// The kind says what an element is. Any position in it is that of an earlier element.
#[derive(Debug, Clone, PartialEq)]
pub enum Kind {
    /// This has the room's use, and its area.
    Space(Option<String>, f64),
    Wall {
        is_outer: bool,
    },
    Opening {
        wall: usize,
    },
    /// Its size is its width and its height.
    Door {
        opening: usize,
        size: [f64; 2],
        is_outer: bool,
        is_left_hung: bool,
    },
    Window {
        opening: usize,
        size: [f64; 2],
    },
    Floor,
    Roof,
    Stair,
    Chimney,
    Furniture,
}

impl Element {
    /// Returns what can be seen of it.
    pub fn solids(&self) -> &[Prism] {
        match self.kind {
            Kind::Space(..) | Kind::Opening { .. } => &[],
            _ => self.pierced.as_ref().unwrap_or(&self.body),
        }
    }
}

/// The builder adds the elements of one storey after another.
struct Builder<'a> {
    model: &'a Model,
    storey: usize,
    elements: Vec<Element>,
}

impl Model {
    pub fn elements(&self) -> Vec<Element> {
        let mut builder = Builder { model: self, storey: 0, elements: Vec::new() };
        for (position, storey) in self.storeys.iter().map(Storey::with_walls).enumerate() {
            builder.storey = position;
            builder.spaces(&storey);
            (0..storey.walls.len()).for_each(|wall| builder.wall(&storey, wall));
            builder.floors(&storey);
            builder.fittings(&storey);
        }
        for roof in &self.roofs {
            builder.storey = self
                .storeys
                .iter()
                .rposition(|storey| storey.bounds().overlaps(&roof.over))
                .unwrap_or(0);
            builder.add(Kind::Roof, "Roof", vec![slope(roof)]);
        }
        builder.elements
    }
}

impl Builder<'_> {
    fn add(&mut self, kind: Kind, name: &str, body: Vec<Prism>) -> &mut Element {
        let axis = Line::new((0.0, 0.0), (1.0, 0.0));
        self.elements.push_mut(Element {
            kind,
            name: name.to_owned(),
            storey: self.storey,
            axis,
            body,
            pierced: None,
        })
    }

    fn spaces(&mut self, storey: &Storey) {
        for room in &storey.rooms {
            let over = self.model.roofs.iter().filter_map(|roof| {
                Some((roof, roof.over.intersection(&room.bounds().inflate(-0.01, -0.01))?))
            });
            let roofs = over.flat_map(|(roof, floor)| {
                [floor.min, floor.max].map(|corner| roof.height_at(corner.to_tuple().into()))
            });
            let top = roofs
                .fold(storey.elevation + room.height - FLOOR, f64::min)
                .max(storey.elevation + 1.5);
            let kind = Kind::Space(room.purpose.clone(), room.outline.unsigned_area());
            self.add(
                kind,
                &room.name,
                vec![Prism::flat(&room.outline, [storey.elevation, top], Material::Air)],
            );
        }
    }

    fn wall(&mut self, storey: &Storey, index: usize) {
        let (wall, position) = (&storey.walls[index], self.elements.len());
        let profile = self.model.profile(self.storey, wall, span(&storey.walls, index));
        let (name, material) = if wall.is_outer {
            ("Outer wall", Material::Siding)
        } else {
            ("Inner wall", Material::Plaster)
        };
        let solid =
            |profile: &Polygon| Prism::upright(wall.axis, profile, wall.thickness, material);
        self.add(Kind::Wall { is_outer: wall.is_outer }, name, vec![solid(&profile)]).axis =
            wall.axis;
        let openings = wall
            .openings
            .iter()
            .map(|&opening| &storey.openings[opening])
            .filter(|opening| length(opening.axis) > 0.5);
        let holes =
            Vec::from_iter(openings.map(|opening| self.opening(storey, (wall, position), opening)));
        let left = profile.difference(&unary_union(&holes));
        self.elements[position].pierced = Some(left.simplify(1e-4).iter().map(solid).collect());
    }

    /// Returns the hole that it makes in its wall's profile.
    fn opening(
        &mut self,
        storey: &Storey,
        (wall, position): (&Wall, usize),
        opening: &Opening,
    ) -> Polygon {
        let (span, heights) = (
            along(wall.axis, opening.axis),
            [opening.sill, opening.head].map(|height| storey.elevation + height),
        );
        let hole =
            panel(span, [heights[0] - if opening.sill > 0.0 { 0.0 } else { 0.01 }, heights[1]]);
        // A reader finds the rooms from the middle of the cut, so that lies on their edge.
        let aside = if storey.is_net { 0.0 } else { locate(wall.axis, middle(opening.axis)).1 };
        let shift = wall.axis.delta().try_normalize().unwrap_or_default().left() * aside;
        let cut = Prism::upright(
            Line::new(wall.axis.start + shift, wall.axis.end + shift),
            &hole,
            wall.thickness + 2.0 * aside.abs() + 0.1,
            Material::Air,
        );
        let (void, size) = (self.elements.len(), [span[1] - span[0], heights[1] - heights[0]]);
        self.add(Kind::Opening { wall: position }, "Opening", vec![cut]).axis = wall.axis;
        // An opening that runs across the joint of two walls is filled in the one that has its middle.
        if !(0.0..length(wall.axis)).contains(&span[0].midpoint(span[1])) {
            return hole;
        }
        let sheet = |profile: &Polygon, thickness, material| {
            Prism::upright(wall.axis, profile, thickness, material)
        };
        // A door's own x runs so that it swings towards its y.
        let is_left_hung = opening.axis.delta().left().dot_product(opening.inward) > 0.0;
        let axis = if is_left_hung {
            opening.axis
        } else {
            Line::new(opening.axis.end, opening.axis.start)
        };
        let (kind, name, body) = match opening.kind {
            OpeningKind::Gap | OpeningKind::Fireplace => return hole,
            OpeningKind::Window => {
                let glass = sheet(&panel(span, heights), FRAME / 4.0, Material::Glass);
                (
                    Kind::Window { opening: void, size },
                    "Window",
                    vec![sheet(&frame(span, heights), 2.0 * FRAME, Material::Trim), glass],
                )
            }
            door => {
                let (name, material) = match door {
                    OpeningKind::FrontDoor => ("Front door", Material::Door),
                    OpeningKind::OuterDoor => ("Outer door", Material::Door),
                    _ => ("Door", Material::Timber),
                };
                let kind = Kind::Door {
                    opening: void,
                    size,
                    is_outer: door != OpeningKind::InnerDoor,
                    is_left_hung,
                };
                (kind, name, vec![sheet(&panel(span, heights), LEAF, material)])
            }
        };
        self.add(kind, name, body).axis = axis;
        hole
    }

    fn floors(&mut self, storey: &Storey) {
        let (below, above) = (
            self.storey.checked_sub(1).map(|below| &self.model.storeys[below]),
            self.model.storeys.get(self.storey + 1),
        );
        // The lowest floor runs out under its walls, and the others lie within them.
        let out = if storey.is_net {
            OUTER_WALL
        } else if self.model.storeys[self.storey].walls.is_empty() {
            0.0
        } else {
            OUTER_WALL / 2.0
        };
        let whole = |storey: &Storey| {
            grown(&grown(&unary_union(storey.floors()), OUTER_WALL), out - OUTER_WALL)
        };
        let wells = below
            .into_iter()
            .flat_map(flights)
            .map(|treads| polygon(bounds(&MultiPolygon::new(treads))));
        let floor = if below.is_some() {
            grown(&whole(storey), -OUTER_WALL).difference(&unary_union(&Vec::from_iter(wells)))
        } else {
            whole(storey)
        };
        let slabs = |shape: MultiPolygon, heights, material| {
            Vec::from_iter(
                shape
                    .simplify(1e-3)
                    .iter()
                    .filter(|part| part.unsigned_area() > 1.0)
                    .map(|part| Prism::flat(part, heights, material)),
            )
        };
        for slab in slabs(floor, [storey.elevation - FLOOR, storey.elevation], Material::Floor) {
            self.add(Kind::Floor, "Floor", vec![slab]);
        }
        if !self.model.is_whole_house() {
            let top = storey.elevation + storey.height;
            let open = above.map_or(whole(storey), |above| whole(storey).difference(&whole(above)));
            for slab in slabs(open, [top, top + ROOF_THICKNESS], Material::Roofing) {
                self.add(Kind::Roof, "Roof, assumed flat", vec![slab]);
            }
        }
    }

    fn fittings(&mut self, storey: &Storey) {
        let (base, leads_up) =
            (storey.elevation, self.storey + 1 < self.model.storeys.len() || self.storey == 0);
        for treads in flights(storey).filter(|_| leads_up) {
            let rise = storey.height / (treads.len() + 1) as f64;
            let step = |(step, tread): (usize, &Polygon)| {
                Prism::flat(
                    tread,
                    [step.saturating_sub(1), step + 1].map(|steps| base + rise * steps as f64),
                    Material::Timber,
                )
            };
            self.add(Kind::Stair, "Stair", treads.iter().enumerate().map(step).collect());
        }
        let highest = &self.model.storeys[self.model.storeys.len() - 1];
        let top = storey
            .chimney_top
            .map_or(highest.elevation + highest.height + 3.0, |top| base + top.max(1.0));
        for chimney in &storey.chimneys {
            self.add(
                Kind::Chimney,
                "Chimney",
                vec![Prism::flat(chimney, [base - FLOOR, top], Material::Brick)],
            );
        }
        for piece in &storey.furniture {
            let material = symbols::material(&piece.kind);
            let boxes = symbols::masses(piece).into_iter().map(|(outline, heights)| {
                Prism::flat(&outline, heights.map(|height| base + height), material)
            });
            self.add(Kind::Furniture, &capitalised(&spoken(&piece.kind)), boxes.collect());
        }
    }
}

/// A stair of which only the place is known runs straight along it.
fn flights(storey: &Storey) -> impl Iterator<Item = Vec<Polygon>> {
    let straight = storey.stairs.iter().map(bounds).map(|place| {
        let at =
            move |step: usize| place.span().start + place.length() * step as f64 / STEPS as f64;
        (0..STEPS).map(|step| polygon(place.with_span(at(step)..at(step + 1)))).collect()
    });
    storey.flights.iter().cloned().chain(straight)
}

/// Returns the frame of a window, with a hole for each pane.
fn frame(span: [f64; 2], heights: [f64; 2]) -> Polygon {
    let (width, outer) = (span[1] - span[0] - FRAME, panel(span, heights));
    let panes = (width / PANE).round().clamp(1.0, 20.0);
    let bar = |pane: f64| span[0] + width * pane / panes;
    let hole = |pane: u8| {
        panel(
            [bar(pane.into()) + FRAME, bar(f64::from(pane) + 1.0)],
            [heights[0] + FRAME, heights[1] - FRAME],
        )
        .exterior()
        .clone()
    };
    Polygon::new(outer.exterior().clone(), (0..panes as u8).map(hole).collect())
}

fn slope(roof: &Roof) -> Prism {
    let up = roof.slope.try_normalize().unwrap_or((0.0, 1.0).into());
    let stretch = roof.slope.magnitude().hypot(1.0);
    Prism {
        origin: (0.0, 0.0, roof.height).into(),
        axes: [
            level(up.right()),
            (level(up) + Vector::new(0.0, 0.0, roof.slope.magnitude())) / stretch,
        ],
        profile: roof.outline.map_coords(|at| {
            Coord::from((at.dot_product(up.right()), at.dot_product(up) * stretch))
        }),
        sweep: Vector::new(0.0, 0.0, ROOF_THICKNESS * stretch),
        material: Material::Roofing,
    }
}
