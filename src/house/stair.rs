//! This module shapes the stair, and the passage that it arrives in.

use super::row::{Row, rect};
use super::tiles::Sizes;
use crate::layout::tolerance::{EQUAL, INNER_WALL, OUTER_WALL};
use crate::layout::{Rect, Side, Sided};
use crate::plan::section::Zone;

/// Less floor than this, between a stair and the front wall, goes to its landing.
const LEAST_SPARE: f64 = 3.4;
/// A tray that is wider than its stair by less is all stair.
const LEAST_REST: f64 = 3.5;

/// A stair crosses the room zone. It turns at a landing, or runs straight from a foot beside the great room.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stair {
    pub span: [f64; 2],
    /// Its top step is this far from the spine, which is the depth of the passage upstairs.
    pub head: f64,
    /// Its space ends this far from the spine.
    pub end: f64,
    /// A straight stair is entered from this side.
    pub foot: Option<Side>,
    /// The upper floor runs from here to there.
    pub upper: [f64; 2],
    /// Whether it stands to the right of the great room.
    pub is_right: bool,
}

/// Returns the depth of a passage that has headroom over its whole width.
pub fn passage_depth(sizes: &Sizes, upstairs_in: Option<&Zone>) -> Option<f64> {
    let clear_from = |zone: &Zone| {
        let lack = sizes.storey + sizes.headroom - zone.height(0.0);
        let run = if lack > 0.0 { lack * 12.0 / zone.pitch } else { 0.0 };
        let far = run + sizes.passage + OUTER_WALL;
        [run, far]
            .iter()
            .all(|&out| zone.height(out) >= sizes.storey + sizes.headroom - EQUAL)
            .then_some(run)
    };
    let low = upstairs_in.map_or(Some(0.0), clear_from)?;
    Some(((low.max(OUTER_WALL / 2.0) + sizes.passage + OUTER_WALL / 2.0) * 4.0).ceil() / 4.0)
}

fn treads(sizes: &Sizes) -> usize {
    (sizes.storey / sizes.riser - 1e-6).ceil() as usize - 1
}

impl Stair {
    /// Returns the stair that a tray has room for. A narrow tray takes what it lacks from the great room.
    pub fn new(row: &Row, tray: usize, zone: &Zone, sizes: &Sizes) -> Option<Self> {
        let (own, depth, head) = (row.trays[tray], row.depth(), passage_depth(sizes, Some(zone))?);
        let (is_great, is_right) = (row.great.contains(&tray), tray + 1 >= row.great.end);
        let is_beside = is_great || tray == row.great.end || tray + 1 == row.great.start;
        let run =
            |treads: usize| head + treads as f64 * sizes.tread + sizes.stair + OUTER_WALL / 2.0;
        let is_straight =
            is_beside && run(treads(sizes)) + INNER_WALL <= depth && (is_great || !own.is_dense);
        let width = if is_straight { sizes.stair + 1.0 } else { 2.0 * sizes.stair + 1.0 };
        let end = if is_straight { depth } else { run(treads(sizes) / 2) };
        if own.is_double || end > depth || !is_beside && own.width() < width {
            return None;
        }
        // Its side towards the great room comes first.
        let ([near, far], sign) =
            if is_right { (own.span, 1.0) } else { ([own.span[1], own.span[0]], -1.0) };
        let ends = match own.width() - width {
            rest if is_great || rest < 0.0 => [far - sign * width, far],
            ..LEAST_REST => [near, far],
            _ => [near, near + sign * width],
        };
        let span = [ends[0].min(ends[1]), ends[0].max(ends[1])];
        let single = row
            .trays
            .chunk_by(|a, b| a.is_double == b.is_double)
            .map(|run| [run[0].span[0], run[run.len() - 1].span[1]]);
        let upper = single
            .into_iter()
            .find(|run| run[0] <= span[0] + EQUAL && span[1] <= run[1] + EQUAL)
            .filter(|&run| !row.is_double(run))?;
        Some(Self {
            span,
            head,
            end: if depth - end < LEAST_SPARE { depth } else { (end * 4.0).ceil() / 4.0 },
            foot: is_straight.then_some(if is_right { Side::Left } else { Side::Right }),
            upper,
            is_right,
        })
    }

    /// Returns the stretch of wall through which it is entered on a storey, from a passage of some depth.
    pub fn way_in(&self, storey: i16, passage: f64, sizes: &Sizes) -> Rect {
        match (self.foot, storey) {
            (Some(side), 0) => {
                let lowest = self.head + treads(sizes) as f64 * sizes.tread;
                rect(self.span, [-self.end + OUTER_WALL / 2.0, -lowest]).strip(side, 0.0)
            }
            _ => rect(self.span, [if storey == 0 { -passage } else { -self.head }; 2]),
        }
    }

    /// Returns its treads from the foot up.
    pub fn treads(&self, sizes: &Sizes) -> Vec<Rect> {
        let ([left, right], all) =
            ([self.span[0] + OUTER_WALL / 2.0, self.span[1] - OUTER_WALL / 2.0], treads(sizes));
        let out = |step: usize| -self.head - step as f64 * sizes.tread;
        let flight = |span: [f64; 2], steps: std::ops::Range<usize>| {
            steps.map(move |step| rect(span, [out(step + 1), out(step)]))
        };
        if self.foot.is_some() {
            return flight([left, right], 0..all).rev().collect();
        }
        let (middle, upper) = (left.midpoint(right), all / 2);
        let [near, far] = if self.is_right {
            [[left, middle], [middle, right]]
        } else {
            [[middle, right], [left, middle]]
        };
        let landing = rect([left, right], [-self.end + OUTER_WALL / 2.0, out(upper)]);
        flight(near, 2 * upper + 1 - all..upper)
            .chain([landing])
            .chain(flight(far, 0..upper).rev())
            .collect()
    }
}
