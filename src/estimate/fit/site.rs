//! This module holds an outline with its doors and windows on its squared walls.

use crate::estimate::footprint::Footprint;
use crate::estimate::outline::Outline;
use crate::layout::tolerance::{EQUAL, SLIVER};
use crate::layout::{Fixture, FixtureKind, Mark, Point, Sided};

/// A site is what a layout is fitted to.
pub struct Site {
    /// In a frame.
    pub outline: Outline,
    pub footprint: Footprint,
    /// The doors and windows, on the footprint's walls.
    pub openings: Vec<Fixture>,
    /// Those in the short sides of bays, which say nothing of where a room's middle is.
    pub(super) sidelights: Vec<Mark>,
    pub chimneys: Vec<Point>,
    pub(super) lost: usize,
}

pub(super) fn mark(fixture: &Fixture) -> Mark {
    Mark { kind: fixture.kind, at: fixture.wall.center(), width: Some(fixture.wall.length()) }
}

impl Site {
    pub fn new(outline: Outline, footprint: Footprint) -> Self {
        let (chimneys, marks): (Vec<Mark>, Vec<Mark>) =
            outline.marks.iter().partition(|mark| mark.kind == FixtureKind::Fireplace);
        let mut shell = footprint.shell.clone();
        let lost = shell.place(marks);
        let has_enough_hits = |fixture: &Fixture| {
            let mut walls = footprint.walls.iter().filter(|(side, _)| *side == fixture.side);
            fixture.kind == FixtureKind::FrontDoor
                || walls.any(|(_, wall)| {
                    wall.length() > SLIVER + 1.0 && wall.distance(fixture.wall.center()) < EQUAL
                })
        };
        let (openings, sidelights): (Vec<Fixture>, Vec<Fixture>) =
            shell.fixtures.into_iter().partition(has_enough_hits);
        let (sidelights, chimneys) = (
            sidelights.iter().map(mark).collect(),
            chimneys.iter().map(|chimney| chimney.at).collect(),
        );
        Self { outline, footprint, openings, sidelights, chimneys, lost }
    }
}
