//! This module turns a layout of rectangles into a storey, and an estimate into a building. Both
//! are in feet.

use geo::{Line, LineString, Polygon};

use super::parts::{HEAD, STOREY_FEET, coord, polygon};
use super::{Model, Opening, OpeningKind, Room, Storey, Wall, bounds};
use crate::estimate::Estimate;
use crate::layout::grammar::Grammar;
use crate::layout::tolerance::{EQUAL, INNER_WALL, OUTER_WALL};
use crate::layout::{self, Fixture, FixtureKind, Layout, Point, Rect, Side, Sided};

const WINDOW_SILL: f64 = 2.0;

impl Model {
    pub fn of_estimate(estimate: &Estimate, grammar: &Grammar) -> Self {
        let storey = |estimate: &Estimate| {
            Storey::of_layout(&estimate.layout, grammar).with_survey(&estimate.outline)
        };
        Self::of_storeys(estimate.storeys().map(storey))
    }
}

impl Storey {
    /// The grammar gives the rooms their names.
    pub fn of_layout(layout: &Layout, grammar: &Grammar) -> Self {
        let room = |(index, layout::Room { label, rect }): (usize, &layout::Room)| Room {
            name: grammar.name(label).to_owned(),
            label: label.clone(),
            purpose: None,
            outline: polygon(*rect),
            height: STOREY_FEET,
            apartment: layout
                .dwellings
                .iter()
                .find(|dwelling| dwelling.rooms.contains(&index))
                .map(|dwelling| dwelling.name.clone()),
            zone: None,
        };
        let outer = layout.fixtures.iter().map(|fixture| of_fixture(layout, fixture));
        let openings =
            Vec::from_iter(outer.chain(layout.openings.iter().map(|way| of_way(layout, way))));
        let blocks = layout.blocks.iter().filter(|_| layout.rooms.is_empty());
        Self {
            height: STOREY_FEET,
            rooms: layout.rooms.iter().enumerate().map(room).collect(),
            undivided: blocks.copied().map(polygon).collect(),
            walls: walls(layout, &openings),
            openings,
            stairs: layout.stairs.iter().copied().map(polygon).collect(),
            vents: layout.vents.iter().copied().map(coord).collect(),
            ..Self::default()
        }
    }

    pub fn with_survey(self, outline: &[Point]) -> Self {
        let ring = LineString::from_iter(outline.iter().copied().map(coord));
        Self { surveyed: Some(Polygon::new(ring, Vec::new())), ..self }
    }
}

fn axis(stretch: Rect) -> Line {
    Line::new(coord(stretch.min), coord(stretch.max))
}

fn walls(layout: &Layout, openings: &[Opening]) -> Vec<Wall> {
    let outer = layout.outer_walls().into_iter().map(|(_, stretch)| (stretch, OUTER_WALL, true));
    let inner = layout.inner_walls().into_iter().map(|([a, b], stretch)| {
        let mut dwellings = layout.dwellings.iter();
        let is_party_wall =
            dwellings.any(|dwelling| dwelling.rooms.contains(&a) != dwelling.rooms.contains(&b));
        (stretch, if is_party_wall { OUTER_WALL } else { INNER_WALL }, false)
    });
    let wall = |(stretch, thickness, is_outer): (Rect, f64, bool)| {
        let pierces = |&index: &usize| {
            let gap = bounds(&openings[index].axis);
            openings[index].kind != OpeningKind::Fireplace
                && stretch.inflate(EQUAL, EQUAL).intersects(&gap.inflate(EQUAL, EQUAL))
                && stretch.without([gap]) != [stretch]
        };
        Wall {
            axis: axis(stretch),
            thickness,
            is_outer,
            openings: (0..openings.len()).filter(pierces).collect(),
        }
    };
    outer.chain(inner).map(wall).collect()
}

/// `side` is that of the room which the opening belongs to.
fn plain(kind: OpeningKind, stretch: Rect, side: Side) -> Opening {
    Opening {
        kind,
        axis: axis(stretch),
        inward: (-side.outward()).to_tuple().into(),
        sill: 0.0,
        head: HEAD,
    }
}

fn of_fixture(layout: &Layout, &Fixture { kind, wall, side }: &Fixture) -> Opening {
    match kind {
        FixtureKind::FrontDoor => door(layout, OpeningKind::FrontDoor, wall, side),
        FixtureKind::Door => door(layout, OpeningKind::OuterDoor, wall, side),
        FixtureKind::Window => {
            Opening { sill: WINDOW_SILL, ..plain(OpeningKind::Window, wall, side) }
        }
        FixtureKind::Fireplace => plain(OpeningKind::Fireplace, wall, side),
    }
}

/// A door between two rooms swings into the larger, where it is less in the way.
fn of_way(layout: &Layout, way: &layout::Opening) -> Opening {
    let shared = <[usize; 2]>::try_from(layout.rooms_at(&way.wall)).ok().and_then(|[a, b]| {
        let is_first_larger = layout.rooms[a].rect.area() > layout.rooms[b].rect.area() + EQUAL;
        if is_first_larger { layout.shared_wall(a, b) } else { layout.shared_wall(b, a) }
    });
    match shared {
        Some((side, _)) if way.has_door => door(layout, OpeningKind::InnerDoor, way.wall, side),
        _ if way.wall.width() > way.wall.height() => plain(OpeningKind::Gap, way.wall, Side::Front),
        _ => plain(OpeningKind::Gap, way.wall, Side::Left),
    }
}

/// A door is hinged towards the nearer corner of its room.
fn door(layout: &Layout, kind: OpeningKind, stretch: Rect, side: Side) -> Opening {
    let inside = stretch.translate(-side.outward() * stretch.length() / 4.0);
    let room = layout.rooms_at(&inside).first().map(|&room| layout.rooms[room].rect);
    let centre = room.unwrap_or(stretch).center();
    let is_hinged_at_min =
        stretch.min.distance_to(centre) > stretch.max.distance_to(centre) + EQUAL;
    let [hinge, latch] =
        if is_hinged_at_min { [stretch.min, stretch.max] } else { [stretch.max, stretch.min] };
    Opening { axis: Line::new(coord(hinge), coord(latch)), ..plain(kind, stretch, side) }
}
