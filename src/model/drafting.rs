//! This module describes a storey as it is drawn in plan: solid walls and thin lines, in feet. Walls
//! that it lists must run along x or y.

use std::f64::consts::{FRAC_PI_2, TAU};

use geo::{Coord, Polygon};

use super::{Opening, OpeningKind, Storey, Wall, bounds};
use crate::layout::tolerance::{EQUAL, HEARTH, OUTER_WALL, TREAD, VENT};
use crate::layout::{Point, Rect, Side, Sided};

const STEPS_IN_A_SWING: u8 = 10;

/// This says what a thin line stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    Door,
    /// Where a wall has been opened.
    Opening,
    Window,
    Stair,
    Fireplace,
    Vent,
}

/// A drafting holds the shapes that every drawing of a storey is made from.
#[derive(Default)]
pub struct Drafting {
    /// These are the parts of the walls between their openings.
    pub walls: Vec<Rect>,
    /// This is all the wall of a storey that lists none.
    pub masonry: Vec<Polygon>,
    /// This is the wall under each window, with its height.
    pub sills: Vec<(Rect, f64)>,
    pub chimneys: Vec<Rect>,
    /// These are each stair's treads, from its foot.
    pub treads: Vec<Vec<Rect>>,
    pub lines: Vec<(Line, Vec<Point>)>,
}

pub fn rect_corners(rect: &Rect) -> [Point; 4] {
    [rect.min, Point::new(rect.max.x, rect.min.y), rect.max, Point::new(rect.min.x, rect.max.y)]
}

fn ring(rect: &Rect) -> Vec<Point> {
    rect_corners(rect).into_iter().chain([rect.min]).collect()
}

fn thick(wall: &Rect, thickness: f64) -> Rect {
    let half = thickness / 2.0;
    if wall.width() > wall.height() { wall.inflate(0.0, half) } else { wall.inflate(half, 0.0) }
}

impl Drafting {
    pub fn of(storey: &Storey) -> Self {
        let mut drafting = Self::default();
        storey.walls.iter().for_each(|wall| drafting.wall(wall, &storey.openings));
        if storey.is_drawn() {
            drafting.masonry = storey.masonry().0;
            drafting.chimneys.extend(storey.chimneys.iter().map(bounds));
            storey
                .openings
                .iter()
                .for_each(|opening| drafting.opening_at_any_angle(opening, storey));
        } else {
            storey.openings.iter().for_each(|opening| drafting.opening(opening));
        }
        storey.stairs.iter().for_each(|stair| drafting.stair(&bounds(stair)));
        for vent in &storey.vents {
            let around = |step: u8| {
                let (sine, cosine) =
                    (TAU * f64::from(step) / f64::from(STEPS_IN_A_SWING)).sin_cos();
                Point::new(vent.x + VENT * cosine, vent.y + VENT * sine)
            };
            drafting.lines.push((Line::Vent, (0..=STEPS_IN_A_SWING).map(around).collect()));
        }
        drafting
    }

    /// At its own ends a wall runs on to fill the corner. At an opening it stops short.
    fn wall(&mut self, wall: &Wall, openings: &[Opening]) {
        let (stretch, whole) = (bounds(&wall.axis), bounds(&wall.axis).span());
        let overrun =
            |end: f64, own: f64| if (end - own).abs() < EQUAL { wall.thickness / 2.0 } else { 0.0 };
        for part in
            stretch.without(wall.openings.iter().map(|&index| bounds(&openings[index].axis)))
        {
            let span = part.span();
            let span = span.start - overrun(span.start, whole.start)
                ..span.end + overrun(span.end, whole.end);
            self.walls.push(thick(&part.with_span(span), wall.thickness));
        }
    }

    fn opening(&mut self, opening: &Opening) {
        let stretch = bounds(&opening.axis);
        match opening.kind {
            OpeningKind::FrontDoor | OpeningKind::OuterDoor | OpeningKind::InnerDoor => {
                self.door(opening)
            }
            OpeningKind::Gap => self.lines.push((Line::Opening, vec![stretch.min, stretch.max])),
            OpeningKind::Window => {
                let sill = thick(&stretch, OUTER_WALL);
                self.lines.extend([
                    (Line::Window, ring(&sill)),
                    (Line::Window, vec![stretch.min, stretch.max]),
                ]);
                self.sills.push((sill, opening.sill));
            }
            OpeningKind::Fireplace => {
                let faces_in = |side: &Side| (-side.outward()).to_tuple() == opening.inward.x_y();
                self.fireplace(
                    stretch,
                    Side::ALL.into_iter().find(faces_in).unwrap_or(Side::Front),
                );
            }
        }
    }

    fn opening_at_any_angle(&mut self, opening: &Opening, storey: &Storey) {
        let points =
            |coords: &[Coord]| Vec::from_iter(coords.iter().map(|at| Point::from(at.x_y())));
        let [a, b, c, d] = storey.through(opening, false);
        match opening.kind {
            OpeningKind::Window => self.lines.extend([
                (Line::Window, points(&[a, b, c, d, a])),
                (Line::Window, points(&[(a + d) / 2.0, (b + c) / 2.0])),
            ]),
            OpeningKind::Gap | OpeningKind::Fireplace => {
                self.lines.push((Line::Opening, points(&[opening.axis.start, opening.axis.end])))
            }
            OpeningKind::FrontDoor | OpeningKind::OuterDoor | OpeningKind::InnerDoor => {
                self.door(opening)
            }
        }
    }

    fn fireplace(&mut self, stretch: Rect, side: Side) {
        let breast = stretch.strip(side, HEARTH);
        let firebox = breast.strip(side.opposite(), HEARTH / 2.0);
        let (span, cheek) = (stretch.span(), stretch.length() / 5.0);
        let [start, end] = side.ends();
        let firebox = firebox.with_edge(start, span.start + cheek).with_edge(end, span.end - cheek);
        self.lines.push((Line::Fireplace, ring(&firebox)));
        self.chimneys.push(breast);
    }

    fn door(&mut self, door: &Opening) {
        let (hinge, inward) = (door.axis.start, door.inward * door.axis.dx().hypot(door.axis.dy()));
        let swing = (0..=STEPS_IN_A_SWING).map(|step| {
            let (sine, cosine) =
                (FRAC_PI_2 * f64::from(step) / f64::from(STEPS_IN_A_SWING)).sin_cos();
            hinge + door.axis.delta() * cosine + inward * sine
        });
        self.lines.push((Line::Door, swing.chain([hinge]).map(|at| at.x_y().into()).collect()));
    }

    fn stair(&mut self, stair: &Rect) {
        let (start, count) =
            (stair.span().start, (stair.length() / TREAD).round().clamp(1.0, 30.0));
        let at = |step: u8| start + stair.length() * f64::from(step) / count;
        let treads: Vec<Rect> =
            (0..count as u8).map(|step| stair.with_span(at(step)..at(step + 1))).collect();
        self.lines.extend(treads.iter().map(|tread| (Line::Stair, ring(tread))));
        self.treads.push(treads);
    }
}
