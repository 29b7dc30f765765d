//! This module puts a section's roofs over a row.

use super::functions::bump;
use super::row::{Row, rect};
use super::tiles::Sizes;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Point, Rect, Side, Sided};
use crate::plan::section::{ROOF_THICKNESS, Section, Zone};

/// A plane is one slope of a roof.
#[derive(Debug, Clone, Copy)]
pub struct Plane {
    /// This is the floor that it covers, and the next has its overhangs too.
    pub over: Rect,
    pub whole: Rect,
    zone: Zone,
    /// The zone lies to this side of a line.
    side: Side,
    line: f64,
    /// This is where the plane starts and ends, out from that line.
    reach: [f64; 2],
}

/// These are all the planes of a house.
pub struct Roofs(pub Vec<Plane>);

impl Plane {
    /// Returns the height of its underside, as if it went on for ever.
    pub fn height(&self, at: Point) -> f64 {
        let out = (if self.side.is_end() { at.y } else { at.x } - self.line) * self.side.sign();
        let ([near, far], [first, second]) =
            (self.reach, self.reach.map(|out| self.zone.height(out)));
        first + (second - first) * (out - near) / (far - near)
    }

    pub fn top(&self, at: Point) -> f64 {
        self.height(at) + ROOF_THICKNESS * (self.zone.pitch / 12.0).hypot(1.0)
    }
}

impl Roofs {
    pub fn new(row: &Row, section: &Section, bumps: [bool; 2], sizes: &Sizes) -> Self {
        let main = rect([0.0, row.length()], [-row.depth(), 0.0]);
        let [machine, room, bay] = section.0;
        let bumps = [(0, Side::Left), (1, Side::Right)].into_iter().filter(|&(end, _)| bumps[end]);
        let bumps = bumps.map(|(end, side)| {
            (bump(row, end), side, Zone { depth: bump(row, end).width(), ..machine })
        });
        let volumes = [(main, Side::Front, room)]
            .into_iter()
            .chain(row.runs(0).map(|run| (run, Side::Back, machine)))
            .chain(row.runs(2).map(|run| (run, Side::Front, bay)))
            .chain(bumps);
        let planes = volumes.flat_map(|(volume, side, zone)| {
            let (line, is_main) = (volume.edge(side.opposite()), volume == main);
            let overhang = sizes.overhang * if is_main { 1.0 } else { 0.8 };
            let between = move |area: Rect, [near, far]: [f64; 2]| {
                area.with_edge(side, line + side.sign() * far)
                    .with_edge(side.opposite(), line + side.sign() * near)
            };
            zone.planes().into_iter().map(move |reach @ [near, far]| {
                let wide = if side.is_end() {
                    volume.inflate(overhang, 0.0)
                } else {
                    volume.inflate(0.0, overhang)
                };
                let before = if is_main && near == 0.0 { overhang } else { 0.0 };
                let beyond = if far == zone.depth { overhang } else { 0.0 };
                Plane {
                    over: between(volume, reach),
                    whole: between(wide, [near - before, far + beyond]),
                    zone,
                    side,
                    line,
                    reach,
                }
            })
        });
        Self(planes.collect())
    }

    pub fn over(&self, at: Point) -> Option<&Plane> {
        self.0.iter().find(|plane| plane.over.inflate(EQUAL, EQUAL).contains(at))
    }

    /// Returns the height of the highest roof within some distance of a point.
    pub fn highest_near(&self, at: Point, distance: f64) -> f64 {
        let around = Rect::new(at, at).inflate(distance, distance);
        let tops = self.0.iter().filter_map(|plane| {
            plane
                .over
                .intersection(&around)
                .map(|near| plane.top(near.min).max(plane.top(near.max)))
        });
        tops.fold(0.0, f64::max)
    }
}
