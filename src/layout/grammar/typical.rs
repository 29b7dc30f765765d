//! This module lists each distinct layout of a style, at its typical sizes.

use rustc_hash::FxHashSet;

use super::{Derivation, Grammar, Typical};
use crate::base::{Proceed, Result};
use crate::layout::{FixtureKind, Layout, Mark, Point, Rect, Side, Sided};

impl Grammar {
    /// They are derived once, and then kept.
    pub fn layouts(&self, proceed: Proceed<'_>) -> Result<&[Derivation]> {
        if let Some(known) = self.layouts.get() {
            return Ok(known);
        }
        let mut starts: Vec<Layout> = self.typical.iter().flat_map(starts).collect();
        starts.extend(starts.is_empty().then(Layout::default));
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        for start in starts {
            let derived = self.derive(start, proceed)?.derivations.into_iter();
            all.extend(derived.filter(|derivation| seen.insert(derivation.result().key())));
        }
        Ok(self.layouts.get_or_init(|| all.into()))
    }
}

/// With its blocks along either wall, and its door on either side.
fn starts(typical: &Typical) -> Vec<Layout> {
    let widest = typical.blocks.iter().map(|[width, _]| *width).fold(0.0, f64::max);
    let start = |(straight, door): (Side, Side)| {
        let blocks = typical.blocks.iter().scan(0.0, |back, &[width, depth]| {
            *back += depth;
            Some(
                Rect::new(Point::new(0.0, *back - depth), Point::new(widest, *back))
                    .strip(straight, width),
            )
        });
        let mut start =
            Layout { blocks: blocks.collect(), bays: typical.bays, ..Layout::default() };
        let (main, back) = (start.blocks[0], start.blocks[start.blocks.len() - 1]);
        let along = |bay: usize| {
            main.edge(door)
                - door.outward().x * main.width() * (bay as f64 + 0.5) / typical.bays as f64
        };
        let windows = (1..typical.bays).map(|bay| Mark::new(FixtureKind::Window, along(bay), 0.0));
        let others = [
            Mark::front_door(&main, door),
            Mark::new(
                FixtureKind::Fireplace,
                main.edge(door.opposite()),
                (main.height() / 3.0).min(6.0),
            ),
            Mark::new(FixtureKind::Fireplace, back.center().x, back.max.y),
            Mark::new(FixtureKind::Window, back.edge(straight.opposite()), back.max.y - 4.0),
        ];
        start.place(windows.chain(others));
        start
    };
    [Side::Left, Side::Right]
        .into_iter()
        .flat_map(|side| [(side, side), (side, side.opposite())])
        .map(start)
        .collect()
}
