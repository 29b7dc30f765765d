//! This module makes the layouts that a grammar starts from: blocks with their doors, windows and
//! chimneys.

use super::division::Division;
use super::profile::Profile;
use crate::estimate::outline::left_out;
use crate::layout::tolerance::EQUAL;
use crate::layout::{Fixture, FixtureKind, Layout, Mark, Side};

const LESS_LIKELY_SIDE: f64 = 0.02;
const TIE_BREAK: f64 = 0.0002;

/// One start, or one for each side that an unknown front door could be on. Each has its cost.
pub(super) fn starts(division: &Division, profile: &Profile, marks: &[Mark]) -> Vec<(f64, Layout)> {
    let mut start = Layout { blocks: division.blocks.clone(), ..Layout::default() };
    let marks = marks.iter().map(|mark| Mark { at: mark.at - division.origin, ..*mark });
    let lost = start.place(marks);
    start.assumed.extend(left_out(lost));

    let in_front = |fixture: &Fixture, kind| {
        fixture.kind == kind && fixture.side == Side::Front && fixture.wall.min.y < EQUAL
    };
    let windows =
        start.fixtures.iter().filter(|fixture| in_front(fixture, FixtureKind::Window)).count();
    start.bays = if windows == 0 { 0 } else { windows + 1 };
    start.assumed.extend((windows == 0).then(|| {
        "No front windows are known, so the size of the front room decides on a hallway.".to_owned()
    }));
    if start.front_door().is_some() {
        return vec![(0.0, start)];
    } else if let Some(door) =
        start.fixtures.iter_mut().find(|fixture| in_front(fixture, FixtureKind::Door))
    {
        door.kind = FixtureKind::FrontDoor;
        return vec![(0.0, start)];
    }

    let (likelier, reason) = door_side(&start, profile);
    let with_door = |side: Side| {
        let mut start = start.clone();
        start.place([Mark::front_door(&start.blocks[0], side)]);
        let (cost, place) = match likelier {
            Some(likelier) if likelier == side => (0.0, reason.to_owned()),
            Some(_) => (LESS_LIKELY_SIDE, format!("not {reason}, though that is more usual")),
            None => (
                if profile.lean == Some(side) { TIE_BREAK } else { 0.0 },
                "at one side, and nothing shows which".to_owned(),
            ),
        };
        start.assumed.push(format!("The front door is {place}."));
        (cost, start)
    };
    [Side::Left, Side::Right].map(with_door).into()
}

fn door_side(start: &Layout, profile: &Profile) -> (Option<Side>, &'static str) {
    let lesser =
        |measure: &dyn Fn(Side) -> f64| Side::towards(measure(Side::Left) - measure(Side::Right));
    let middle = start.blocks[0].center().x;
    let is_on = |fixture: &Fixture, side: Side| {
        (fixture.wall.center().x - middle) * side.outward().x > EQUAL
    };
    let in_front =
        |fixture: &&Fixture| fixture.kind == FixtureKind::Fireplace || fixture.wall.max.y < EQUAL;
    match lesser(&|side| {
        start.fixtures.iter().filter(in_front).filter(|fixture| is_on(fixture, side)).count() as f64
    }) {
        Some(side) => (Some(side), "across from the chimneys and front windows"),
        None => (lesser(&|side| profile.crookedness(side)), "on the straighter side"),
    }
}
