//! A layout as a draughtsman sees it: solid walls and thin lines, in feet.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::tolerance::{EQUAL, HEARTH, INNER_WALL, OUTER_WALL, TREAD, VENT};
use super::{FixtureKind, Layout, Point, Rect, Side, Sided};

const STEPS_IN_A_SWING: u8 = 10;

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

#[derive(Default)]
pub struct Drafting {
    /// Centred on the rooms' edges.
    pub walls: Vec<Rect>,
    /// The wall under each window.
    pub sills: Vec<Rect>,
    pub chimneys: Vec<Rect>,
    /// Those of each stair, from its foot.
    pub treads: Vec<Vec<Rect>>,
    pub lines: Vec<(Line, Vec<Point>)>,
}

pub fn corners(rect: &Rect) -> [Point; 4] {
    [rect.min, Point::new(rect.max.x, rect.min.y), rect.max, Point::new(rect.min.x, rect.max.y)]
}

fn ring(rect: &Rect) -> Vec<Point> {
    corners(rect).into_iter().chain([rect.min]).collect()
}

fn thick(wall: &Rect, thickness: f64) -> Rect {
    let half = thickness / 2.0;
    if wall.width() > wall.height() { wall.inflate(0.0, half) } else { wall.inflate(half, 0.0) }
}

impl Drafting {
    pub fn of(layout: &Layout) -> Self {
        let mut drafting = Self::default();
        let pierced =
            layout.fixtures.iter().filter(|it| it.kind != FixtureKind::Fireplace).map(|it| it.wall);
        let gaps: Vec<Rect> = pierced.chain(layout.openings.iter().map(|it| it.wall)).collect();
        let outer = layout.outer_walls().into_iter().map(|(_, wall)| (wall, OUTER_WALL));
        let inner = layout.inner_walls().into_iter().map(|([a, b], wall)| {
            let is_party_wall =
                layout.dwellings.iter().any(|it| it.rooms.contains(&a) != it.rooms.contains(&b));
            (wall, if is_party_wall { OUTER_WALL } else { INNER_WALL })
        });
        for (wall, thickness) in outer.chain(inner) {
            // At its own ends a wall runs on to fill the corner. At a gap it stops short.
            let on =
                |end: f64, own: f64| if (end - own).abs() < EQUAL { thickness / 2.0 } else { 0.0 };
            drafting.walls.extend(wall.without(gaps.iter().copied()).iter().map(|part| {
                let (span, whole) = (part.span(), wall.span());
                let span =
                    span.start - on(span.start, whole.start)..span.end + on(span.end, whole.end);
                thick(&part.with_span(span), thickness)
            }));
        }
        for fixture in &layout.fixtures {
            drafting.fixture(layout, fixture.kind, fixture.wall, fixture.side);
        }
        for opening in &layout.openings {
            match (&*layout.rooms_at(&opening.wall), opening.has_door) {
                (&[a, b], true) => {
                    // Into the larger room, where it is less in the way.
                    let is_first =
                        layout.rooms[a].rect.area() > layout.rooms[b].rect.area() + EQUAL;
                    let shared =
                        if is_first { layout.shared_wall(a, b) } else { layout.shared_wall(b, a) };
                    shared
                        .into_iter()
                        .for_each(|(side, _)| drafting.door(layout, opening.wall, side));
                }
                _ => drafting.lines.push((Line::Opening, vec![opening.wall.min, opening.wall.max])),
            }
        }
        layout.stairs.iter().for_each(|stair| drafting.stair(stair));
        for &vent in &layout.vents {
            let around = |step: u8| {
                let (sine, cosine) =
                    (TAU * f64::from(step) / f64::from(STEPS_IN_A_SWING)).sin_cos();
                Point::new(vent.x + VENT * cosine, vent.y + VENT * sine)
            };
            drafting.lines.push((Line::Vent, (0..=STEPS_IN_A_SWING).map(around).collect()));
        }
        drafting
    }

    fn fixture(&mut self, layout: &Layout, kind: FixtureKind, wall: Rect, side: Side) {
        match kind {
            FixtureKind::FrontDoor | FixtureKind::Door => self.door(layout, wall, side),
            FixtureKind::Window => {
                let sill = thick(&wall, OUTER_WALL);
                self.lines.extend([
                    (Line::Window, ring(&sill)),
                    (Line::Window, vec![wall.min, wall.max]),
                ]);
                self.sills.push(sill);
            }
            FixtureKind::Fireplace => {
                let breast = wall.strip(side, HEARTH);
                let firebox = breast.strip(side.opposite(), HEARTH / 2.0);
                let (span, cheek) = (wall.span(), wall.length() / 5.0);
                let [start, end] = side.ends();
                let firebox =
                    firebox.with_edge(start, span.start + cheek).with_edge(end, span.end - cheek);
                self.lines.push((Line::Fireplace, ring(&firebox)));
                self.chimneys.push(breast);
            }
        }
    }

    /// It swings into the room whose `side` it is in, and is hinged towards the nearer corner.
    fn door(&mut self, layout: &Layout, wall: Rect, side: Side) {
        let inward = -side.outward() * wall.length();
        let inside = wall.translate(inward / 4.0);
        let centre = layout
            .rooms_at(&inside)
            .first()
            .map_or(wall.center(), |&it| layout.rooms[it].rect.center());
        let is_min_outer = wall.min.distance_to(centre) > wall.max.distance_to(centre) + EQUAL;
        let (hinge, latch) = if is_min_outer { (wall.min, wall.max) } else { (wall.max, wall.min) };
        let swing = (0..=STEPS_IN_A_SWING).map(|step| {
            let (sine, cosine) =
                (FRAC_PI_2 * f64::from(step) / f64::from(STEPS_IN_A_SWING)).sin_cos();
            hinge + (latch - hinge) * cosine + inward * sine
        });
        self.lines.push((Line::Door, swing.chain([hinge]).collect()));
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
