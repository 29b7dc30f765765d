//! This module describes a storey as it is drawn in plan: solid walls and thin lines, in feet. Walls
//! that it lists must run along x or y.

use std::f64::consts::{FRAC_PI_2, TAU};

use geo::{Coord, Polygon};

use super::parts::HEAD;
use super::{Opening, OpeningKind, Storey, Wall, bounds, symbols};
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
    Furniture,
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

/// A plan does not show a window that lies above the heads of the doors.
fn is_cut(opening: &Opening) -> bool {
    opening.sill < HEAD
}

impl Drafting {
    pub fn of(storey: &Storey) -> Self {
        let mut drafting = Self::default();
        storey.walls.iter().for_each(|wall| drafting.wall(wall, &storey.openings));
        drafting.chimneys.extend(storey.chimneys.iter().map(bounds));
        if storey.is_drawn() && storey.walls.is_empty() {
            drafting.masonry = storey.masonry().0;
            storey
                .openings
                .iter()
                .for_each(|opening| drafting.opening_at_any_angle(opening, storey));
        } else {
            storey
                .openings
                .iter()
                .filter(|opening| is_cut(opening))
                .for_each(|opening| drafting.opening(opening));
        }
        storey.stairs.iter().for_each(|stair| drafting.stair(&bounds(stair)));
        storey.flights.iter().chain(&storey.wells).for_each(|treads| drafting.flight(treads));
        let symbols = storey.furniture.iter().flat_map(symbols::lines);
        drafting.lines.extend(
            symbols.map(|line| (Line::Furniture, line.iter().map(|at| at.x_y().into()).collect())),
        );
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
        for part in stretch.without(
            wall.openings
                .iter()
                .map(|&index| &openings[index])
                .filter(|opening| is_cut(opening))
                .map(|opening| bounds(&opening.axis)),
        ) {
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

    /// An arrow leads up the treads.
    fn flight(&mut self, treads: &[Polygon]) {
        let treads = Vec::from_iter(treads.iter().map(bounds));
        self.lines.extend(treads.iter().map(|tread| (Line::Stair, ring(tread))));
        // On a landing, the way turns in line with the flights.
        let way =
            (0..treads.len()).flat_map(|step| match (step.checked_sub(1), treads.get(step + 1)) {
                (Some(last), Some(next)) if treads[step].area() > 2.0 * next.area() => {
                    [treads[last], *next]
                        .map(|near| Point::new(near.center().x, treads[step].center().y))
                        .to_vec()
                }
                _ => vec![treads[step].center()],
            });
        let way = Vec::from_iter(way);
        if let [.., before, tip] = way[..]
            && let Some(back) = (before - tip).try_normalize()
        {
            let barb = |sign: f64| {
                tip + back * 0.7 + Point::new(-back.y, back.x).to_vector() * 0.35 * sign
            };
            self.lines
                .extend([(Line::Stair, way), (Line::Stair, vec![barb(1.0), tip, barb(-1.0)])]);
        }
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
