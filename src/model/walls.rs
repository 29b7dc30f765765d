//! This module finds the single walls of a storey that gives only its rooms. Lengths are in feet.

use geo::{Coord, Distance, Euclidean, Line, LinesIter, Point, Vector2DOps};

use super::parts::{HEAD, polygon};
use super::{Opening, OpeningKind, Roof, Storey, Wall, bounds};
use crate::layout::tolerance::{INNER_WALL, OUTER_WALL, THICKEST_WALL};
use crate::plan::floors::geometry::{beside, length, middle};

/// Lines that lie no further apart are one, and a shorter piece is none.
const NEAR: f64 = 0.03;
/// The wall over an opening without a door starts this far above a door's head.
const OVER_A_DOOR: f64 = 0.5;

/// Returns how far along a line a point lies, and how far to its left.
pub(super) fn locate(line: Line, at: Coord) -> (f64, f64) {
    let along = line.delta().try_normalize().unwrap_or_default();
    ((at - line.start).dot_product(along), (at - line.start).dot_product(along.left()))
}

pub(super) fn at(line: Line, along: f64) -> Coord {
    line.start + line.delta().try_normalize().unwrap_or_default() * along
}

/// Returns the stretch of a line, even past its ends, that another runs beside within some reach.
fn shadow(line: Line, other: Line, reach: f64) -> Option<[f64; 2]> {
    let [(start, near), (end, far)] = [other.start, other.end].map(|end| locate(line, end));
    (near.abs().max(far.abs()) <= reach && (near - far).abs() <= 0.2 * (start - end).abs())
        .then(|| [start.min(end), start.max(end)])
}

/// Returns the parts of a line that none of the others runs beside.
fn without(line: Line, others: impl IntoIterator<Item = Line>, reach: f64) -> Vec<Line> {
    let mut taken =
        Vec::from_iter(others.into_iter().filter_map(|other| shadow(line, other, reach)));
    taken.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (mut parts, mut start) = (Vec::new(), 0.0_f64);
    for [from, to] in taken.into_iter().chain([[length(line); 2]]) {
        let end = from.min(length(line));
        parts.extend((end > start + NEAR).then(|| Line::new(at(line, start), at(line, end))));
        start = start.max(to);
    }
    parts
}

/// Makes one wall of those that continue one another across at most a gap.
fn joined(walls: impl IntoIterator<Item = Wall>, gap: f64) -> Vec<Wall> {
    let mut all: Vec<Wall> = Vec::new();
    for mut new in walls {
        while let Some((position, [from, to])) =
            all.iter().enumerate().find_map(|(position, old)| {
                let span = shadow(new.axis, old.axis, NEAR)
                    .filter(|_| (old.thickness - new.thickness).abs() < NEAR)?;
                (span[0] <= length(new.axis) + gap && span[1] >= -gap).then_some((position, span))
            })
        {
            new.is_outer |= all.remove(position).is_outer;
            new.axis =
                Line::new(at(new.axis, from.min(0.0)), at(new.axis, to.max(length(new.axis))));
        }
        all.push(new);
    }
    all
}

fn wall(axis: Line, thickness: f64, is_outer: bool) -> Wall {
    Wall { axis, thickness, is_outer, openings: Vec::new() }
}

impl Storey {
    /// Returns the walls between its rooms, and those around them, which stand so far out from their edges.
    fn loose_walls(&self, gap: f64, outward: f64) -> [Vec<Wall>; 2] {
        let (floors, mut inner) = (Vec::from_iter(self.floors()), Vec::new());
        let (around, mut shared) = (
            Vec::from_iter(floors.iter().map(|floor| bounds(*floor).inflate(gap, gap))),
            vec![Vec::new(); floors.len()],
        );
        for [a, b] in (0..floors.len())
            .flat_map(|b| (0..b).map(move |a| [a, b]))
            .filter(|&[a, b]| around[a].intersects(&around[b]))
        {
            for axis in beside(floors[a], floors[b], gap) {
                let apart = 2.0 * Euclidean.distance(&Point(middle(axis)), floors[a]);
                inner.extend(
                    (!self.is_net || apart > 0.1)
                        .then(|| wall(axis, if self.is_net { apart } else { INNER_WALL }, false)),
                );
                [a, b].into_iter().for_each(|room| shared[room].push(axis));
            }
        }
        let edges = floors.iter().zip(&shared).flat_map(|(floor, shared)| {
            floor
                .lines_iter()
                .flat_map(|edge| without(edge, shared.iter().copied(), gap / 2.0 + NEAR))
        });
        let outer = edges.filter(|&edge| !self.is_net || length(edge) > gap).map(|edge| {
            let shift = edge.delta().try_normalize().unwrap_or_default().right() * outward;
            wall(Line::new(edge.start + shift, edge.end + shift), OUTER_WALL, true)
        });
        [inner, outer.collect()]
    }

    /// An opening as wide as the wall between two rooms takes all of that wall away.
    fn take_out_open_walls(&mut self, inner: &mut Vec<Wall>) {
        let spans = |opening: &Opening, wall: &Wall| {
            opening.kind == OpeningKind::Gap
                && without(wall.axis, [opening.axis], wall.thickness)
                    .iter()
                    .all(|&rest| length(rest) < 0.1)
        };
        let gone = Vec::from_iter(
            inner.extract_if(.., |wall| self.openings.iter().any(|opening| spans(opening, wall))),
        );
        self.openings.retain(|opening| {
            !gone
                .iter()
                .any(|wall| spans(opening, wall) && length(opening.axis) < length(wall.axis) + 0.1)
        });
    }

    fn set_walls(&mut self, mut walls: Vec<Wall>) {
        for (index, opening) in self.openings.iter().enumerate() {
            let holds = |wall: &&mut Wall| {
                shadow(wall.axis, opening.axis, THICKEST_WALL)
                    .is_some_and(|[from, to]| (0.0..length(wall.axis)).contains(&from.midpoint(to)))
            };
            let apart = |wall: &&mut Wall| locate(wall.axis, middle(opening.axis)).1.abs();
            walls
                .iter_mut()
                .filter(holds)
                .min_by(|a, b| apart(a).total_cmp(&apart(b)))
                .into_iter()
                .for_each(|wall| wall.openings.push(index));
        }
        self.walls = walls;
    }

    /// Returns a traced storey with walls where its drawings have masonry.
    pub(super) fn with_walls(&self) -> Self {
        let mut storey = self.clone();
        if self.walls.is_empty() {
            let [mut inner, outer] =
                self.loose_walls(THICKEST_WALL, if self.is_net { 0.5 } else { -0.5 } * OUTER_WALL);
            storey.take_out_open_walls(&mut inner);
            storey.set_walls(joined(
                outer.into_iter().chain(inner),
                if self.is_net { THICKEST_WALL } else { NEAR },
            ));
        }
        storey
    }

    /// The walls of a house stand on the edges of its rooms. Where one roof leans against another's wall, that
    /// wall goes through, over any opening.
    pub(super) fn add_house_walls(&mut self, roofs: &[Roof]) {
        let [inner, outer] = self.loose_walls(NEAR, 0.0);
        let pairs = (0..roofs.len())
            .flat_map(|b| (0..b).map(move |a| [&roofs[a], &roofs[b]]))
            .filter(|_| self.elevation < NEAR);
        let steps = pairs.flat_map(|[a, b]| {
            let joints = beside(&polygon(a.over), &polygon(b.over), NEAR);
            joints.into_iter().filter(|joint| {
                [joint.start, joint.end]
                    .iter()
                    .any(|&end| (a.height_at(end) - b.height_at(end)).abs() > NEAR)
            })
        });
        let bearing = Vec::from_iter(steps);
        let mouths = bearing
            .iter()
            .flat_map(|&axis| without(axis, inner.iter().map(|wall| wall.axis), NEAR));
        let mouths = Vec::from_iter(mouths.map(|axis| Opening {
            kind: OpeningKind::Gap,
            axis,
            inward: axis.delta().try_normalize().unwrap_or_default().left(),
            sill: 0.0,
            head: HEAD,
        }));
        let parts = inner.iter().flat_map(|own| without(own.axis, bearing.iter().copied(), NEAR));
        let mut inner = Vec::from_iter(parts.map(|axis| wall(axis, INNER_WALL, false)));
        self.take_out_open_walls(&mut inner);
        self.openings.extend(mouths);
        let bearing = bearing.into_iter().map(|axis| wall(axis, OUTER_WALL, true));
        let walls = joined(outer.into_iter().chain(bearing).chain(inner), NEAR);
        // An opening stops at the faces of the walls that meet its ends.
        for gap in self.openings.iter_mut().filter(|opening| opening.kind == OpeningKind::Gap) {
            let [start, end] = [gap.axis.start, gap.axis.end].map(|end| {
                let meets = |wall: &&Wall| {
                    shadow(wall.axis, gap.axis, NEAR).is_none()
                        && Euclidean.distance(&Point(end), &wall.axis) < NEAR
                };
                walls.iter().filter(meets).map(|wall| wall.thickness / 2.0).fold(0.0, f64::max)
            });
            gap.axis = Line::new(at(gap.axis, start), at(gap.axis, length(gap.axis) - end));
            gap.head = HEAD + OVER_A_DOOR;
        }
        self.set_walls(walls);
    }
}
