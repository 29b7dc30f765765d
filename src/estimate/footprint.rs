//! This module squares an outline up into a set of cells in a grid of its own walls.
//!
//! A slanting or curved wall adds the lines of the box around it, and the cells that it half covers
//! are counted in. So a bay or a turret becomes the rectangle that holds it.

use super::outline::{Frame, Outline, edges};
use crate::base::Problem;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Layout, Point, Rect, Side, Sided};

/// A wall that is off square by more than this, as a slope, is slanting.
const SLANT: f64 = 0.27;
/// A cell of which this share is inside the outline belongs to the footprint.
const COVERED: f64 = 0.35;
/// Lines within this many walls' thickness of each other are one.
const SAME_LINE: f64 = 1.5;
const MOST_CELLS: usize = 10_000;

/// A footprint is an outline whose walls all run along x or y.
#[derive(Debug, Clone)]
pub struct Footprint {
    /// Its blocks are the cells, each run of them as one.
    pub shell: Layout,
    /// The cells within its bounds that it lacks.
    pub gaps: Vec<Rect>,
    pub walls: Vec<(Side, Rect)>,
    pub bounds: Rect,
}

impl Footprint {
    /// The outline is in a frame, and `wall` is how thick a wall is.
    pub fn of(outline: &Outline, wall: f64) -> Result<Self, Problem> {
        let [across, along] =
            [Side::Front, Side::Left].map(|side| lines(&outline.corners, side, wall));
        if across.len() * along.len() > MOST_CELLS {
            return Err(Problem::new("the outline has too many steps to be squared up"));
        }
        let (mut shell, mut gaps) = (Layout::default(), Vec::new());
        for y in along.windows(2) {
            let cell = |x: &[f64]| {
                let cell = Rect::new(Point::new(x[0], y[0]), Point::new(x[1], y[1]));
                (cell, outline.overlap(&cell) > COVERED * cell.area())
            };
            for run in Vec::from_iter(across.windows(2).map(cell)).chunk_by(|a, b| a.1 == b.1) {
                let list = if run[0].1 { &mut shell.blocks } else { &mut gaps };
                list.push(run[0].0.union(&run[run.len() - 1].0));
            }
        }
        if shell.blocks.is_empty() {
            return Err(Problem::new("the outline is too thin to be squared up"));
        }
        Ok(Self { walls: shell.facades(), bounds: shell.bounds(), shell, gaps })
    }

    /// In a frame that is turned like this one, and starts at the footprint's corner. With that frame, and the outline in it.
    pub fn framed(
        outline: &Outline,
        frame: Frame,
        wall: f64,
    ) -> Result<(Frame, Outline, Self), Problem> {
        let frame = frame.moved(Self::of(&outline.within(frame), wall)?.bounds.min.to_vector());
        let local = outline.within(frame);
        let footprint = Self::of(&local, wall)?;
        Ok((frame, local, footprint))
    }

    /// The share of a rectangle that lies inside.
    pub fn share_of(&self, rect: &Rect) -> f64 {
        self.shell.blocks.iter().map(|cell| cell.overlap(rect)).sum::<f64>() / rect.area()
    }

    /// Where the walls lie that run parallel to this side.
    pub fn axes(&self, side: Side) -> impl Iterator<Item = f64> {
        let parallel = self.walls.iter().filter(move |(other, _)| other.is_end() == side.is_end());
        parallel.map(|(side, wall)| wall.edge(*side))
    }

    /// Anticlockwise, from the first.
    pub fn ring(&self) -> Vec<(Side, Rect)> {
        let ends = |&(side, wall): &(Side, Rect)| match side {
            Side::Front | Side::Right => [wall.min, wall.max],
            Side::Back | Side::Left => [wall.max, wall.min],
        };
        let next = |wall: &(Side, Rect)| {
            let follows = |other: &(Side, Rect)| ends(other)[0].distance_to(ends(wall)[1]) < EQUAL;
            self.walls.iter().copied().find(follows).filter(|next| *next != self.walls[0])
        };
        std::iter::successors(self.walls.first().copied(), next).take(self.walls.len()).collect()
    }
}

/// The places along a side at which walls run away from it.
fn lines(corners: &[Point], side: Side, wall: f64) -> Vec<f64> {
    let edges: Vec<[Point; 2]> = edges(corners).map(|edge| [edge.from, edge.to]).collect();
    let extent = |[from, to]: &[Point; 2], side: Side| (side.along(*to) - side.along(*from)).abs();
    let is_square =
        |edge: &[Point; 2], side: Side| extent(edge, side) <= SLANT * extent(edge, side.ends()[0]);
    let is_slanting =
        |edge: &[Point; 2]| !is_square(edge, side) && !is_square(edge, side.ends()[0]);
    let square = edges.iter().filter(|edge| is_square(edge, side));
    let mut votes: Vec<(f64, f64)> =
        square.map(|[from, to]| (side.along(from.lerp(*to, 0.5)), from.distance_to(*to))).collect();
    // Starting at a square wall keeps each slanting stretch in one piece.
    let (before, after) =
        edges.split_at(edges.iter().position(|edge| !is_slanting(edge)).unwrap_or(0));
    for stretch in
        [after, before].concat().split(|edge| !is_slanting(edge)).filter(|run| !run.is_empty())
    {
        let around = Rect::from_points(stretch.as_flattened());
        votes.extend(side.ends().map(|end| (around.edge(end), EQUAL)));
    }
    votes.sort_by(|a, b| a.0.total_cmp(&b.0));
    votes.dedup_by(|(at, weight), (mean, total)| {
        let is_same = *at - *mean < (SAME_LINE * wall).max(EQUAL);
        if is_same {
            *total += *weight;
            *mean += (*at - *mean) * *weight / *total;
        }
        is_same
    });
    votes.into_iter().map(|(at, _)| at).collect()
}
