//! This module describes an outline as thin slices from its front to its back.

use std::ops::Range;

use crate::estimate::outline::{edges, share_of_union};
use crate::layout::tolerance::{EQUAL, SLIVER, SMALLEST_STEP, STEP_RUN, THICKEST_SLICE};
use crate::layout::{Point, Rect, Side, Sided};

const MOST_BREAKS: usize = 8;

/// A profile gives the width of an outline at each depth.
pub struct Profile {
    /// Without the slivers at the two ends.
    pub slices: Vec<Rect>,
    pub has_slivers: bool,
    /// It says nothing of the house, but breaks a tie between the sides in a way that a mirror reverses.
    pub lean: Option<Side>,
    area: f64,
}

impl Profile {
    pub fn of(corners: &[Point], area: f64) -> Self {
        let mut levels: Vec<f64> = corners.iter().map(|corner| corner.y).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup_by(|a, b| (*a - *b).abs() < EQUAL);
        let slices = levels.windows(2).flat_map(|band| {
            // An even number of them puts a boundary at the middle of a slanting end wall.
            let count = 2.0 * ((band[1] - band[0] - EQUAL) / THICKEST_SLICE / 2.0).ceil().max(1.0);
            let level = move |step: u32| band[0] + (band[1] - band[0]) * f64::from(step) / count;
            (0..count as u32).filter_map(move |step| slice(corners, level(step)..level(step + 1)))
        });
        let mut slices: Vec<Rect> = slices.collect();
        let mut dropped = 0.0;
        for _ in [Side::Front, Side::Back] {
            let is_sliver = |&at: &usize| {
                let gap = |slice: &Rect| {
                    (slice.center().y - slices[at].center().y).abs()
                        - (slice.height() - slices[at].height()) / 2.0
                };
                let widest = slices[at..]
                    .iter()
                    .take_while(|slice| gap(slice) < SLIVER)
                    .map(Rect::width)
                    .fold(0.0, f64::max);
                slices[at].width() < (widest / 2.0).max(SLIVER) - EQUAL
            };
            let slivers = (0..slices.len()).take_while(is_sliver).count();
            dropped += slices.drain(..slivers).map(|slice| slice.area()).sum::<f64>();
            slices.reverse();
        }
        let lean = Side::towards(corners.iter().map(|corner| corner.x * corner.y).sum());
        Self { slices, has_slivers: dropped > 1.0, lean, area }
    }

    pub fn depth(&self) -> Range<f64> {
        self.slices.first().map_or(0.0, |slice| slice.min.y)
            ..self.slices.last().map_or(0.0, |slice| slice.max.y)
    }

    /// The mean widths of its first and last quarters.
    pub fn end_widths(&self) -> [f64; 2] {
        let whole = self.slices.iter().fold(Rect::zero(), |all, slice| all.union(slice));
        let quarter = (whole.height() / 4.0).max(EQUAL);
        [Side::Front, Side::Back].map(|side| self.overlap(&whole.strip(side, quarter)) / quarter)
    }

    /// The slices before which the side walls step most, in order.
    pub fn breaks(&self) -> Vec<usize> {
        let at = |y: f64| {
            self.slices
                [self.slices.partition_point(|slice| slice.max.y < y).min(self.slices.len() - 1)]
        };
        let step = |[a, b]: [Rect; 2]| (a.min.x - b.min.x).abs().max((a.max.x - b.max.x).abs());
        let steps = (1..self.slices.len()).map(|index| {
            let y = self.slices[index].min.y;
            (
                index,
                step([at(y - STEP_RUN), at(y + STEP_RUN)]),
                step([self.slices[index - 1], self.slices[index]]),
            )
        });
        let mut steps: Vec<_> =
            steps.filter(|(_, near, _)| *near > SMALLEST_STEP - EQUAL).collect();
        steps.sort_by_key(|&(_, near, sharp)| -((near + sharp) / EQUAL).round() as i64);
        let mut breaks: Vec<usize> =
            steps.into_iter().take(MOST_BREAKS).map(|(index, ..)| index).collect();
        breaks.sort_unstable();
        breaks
    }

    /// The rectangle that fits some of the slices best.
    pub fn block(&self, slices: Range<usize>) -> Rect {
        let slices = &self.slices[slices];
        let [left, right] = [Side::Left, Side::Right].map(|side| median(slices, side));
        Rect::new(
            Point::new(left, slices[0].min.y),
            Point::new(right, slices[slices.len() - 1].max.y),
        )
    }

    /// How far blocks that lie apart overlap the outline, as a share of their union.
    pub fn fit(&self, blocks: &[Rect]) -> f64 {
        share_of_union(self.area, blocks, |block| self.overlap(block))
    }

    /// The area between a side wall and a straight line.
    pub fn crookedness(&self, side: Side) -> f64 {
        let line = median(&self.slices, side);
        self.slices.iter().map(|slice| (slice.edge(side) - line).abs() * slice.height()).sum()
    }

    fn overlap(&self, rect: &Rect) -> f64 {
        self.slices.iter().map(|slice| slice.overlap(rect)).sum()
    }
}

/// Where the outline is in several parts, the widest.
fn slice(corners: &[Point], band: Range<f64>) -> Option<Rect> {
    let y = band.start.midpoint(band.end);
    let crossing = edges(corners).filter(|edge| (edge.from.y < y) != (edge.to.y < y));
    let mut walls: Vec<f64> = crossing.map(|edge| edge.solve_x_for_y(y)).collect();
    walls.sort_by(f64::total_cmp);
    let [left, right] =
        *walls.as_chunks().0.iter().max_by(|[a, b], [c, d]| (b - a).total_cmp(&(d - c)))?;
    Some(Rect::new(Point::new(left, band.start), Point::new(right, band.end)))
}

/// By depth. It is taken from both ends, so that a mirror image has the mirrored answer.
fn median(slices: &[Rect], side: Side) -> f64 {
    let mut walls: Vec<(f64, f64)> =
        slices.iter().map(|slice| (slice.edge(side), slice.height())).collect();
    walls.sort_by(|a, b| a.0.total_cmp(&b.0));
    let half = walls.iter().map(|(_, depth)| depth).sum::<f64>() / 2.0 - EQUAL;
    let halfway = |walls: &mut dyn Iterator<Item = &(f64, f64)>| {
        let mut passed = 0.0;
        walls
            .filter(|(_, depth)| {
                passed += depth;
                passed >= half
            })
            .map(|&(x, _)| x)
            .next()
            .unwrap_or_default()
    };
    halfway(&mut walls.iter()).midpoint(halfway(&mut walls.iter().rev()))
}
