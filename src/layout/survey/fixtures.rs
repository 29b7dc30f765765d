//! Putting doors, windows and chimneys on the walls of the blocks.

use super::Mark;
use super::blocks::Division;
use super::profile::Profile;
use crate::base::words;
use crate::layout::building::FeatureKind;
use crate::layout::grammar::Typical;
use crate::layout::tolerance::{CHIMNEY_REACH, DOOR_OFFSET, EQUAL, REACH, USUAL_FIXTURE};
use crate::layout::{Fixture, FixtureKind, Layout, Point, Rect, Side, Sided};

const LESS_LIKELY_SIDE: f64 = 0.02;
const TIE_BREAK: f64 = 0.0002;

/// One start, or one for each side that an unknown front door could be on. Each has its cost.
pub(super) fn starts(division: &Division, profile: &Profile, marks: &[Mark]) -> Vec<(f64, Layout)> {
    let mut start = Layout { blocks: division.blocks.clone(), ..Layout::default() };
    let marks = marks.iter().map(|mark| Mark { at: mark.at - division.origin, ..*mark });
    let lost = place(&mut start, marks.filter(|mark| mark.kind != FeatureKind::Vent));
    start.assumed.extend((lost > 0).then(|| {
        format!("Left out, as too far from an outer wall: {}.", words::counted(lost, "feature"))
    }));

    let in_front =
        |it: &Fixture, kind| it.kind == kind && it.side == Side::Front && it.wall.min.y < EQUAL;
    let windows = start.fixtures.iter().filter(|it| in_front(it, FixtureKind::Window)).count();
    start.bays = if windows == 0 { 0 } else { windows + 1 };
    start.assumed.extend((windows == 0).then(|| {
        "No front windows are known, so the size of the front room decides on a hallway.".to_owned()
    }));
    if start.fixtures.iter().any(|it| it.kind == FixtureKind::FrontDoor) {
        return vec![(0.0, start)];
    } else if let Some(door) = start.fixtures.iter_mut().find(|it| in_front(it, FixtureKind::Door))
    {
        door.kind = FixtureKind::FrontDoor;
        return vec![(0.0, start)];
    }

    let (likelier, reason) = door_side(&start, profile);
    let with_door = |side: Side| {
        let mut start = start.clone();
        let door = front_door(&start.blocks[0], side);
        place(&mut start, [door]);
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
    let is_on = |it: &Fixture, side: Side| (it.wall.center().x - middle) * side.outward().x > EQUAL;
    let in_front = |it: &&Fixture| it.kind == FixtureKind::Fireplace || it.wall.max.y < EQUAL;
    match lesser(&|side| {
        start.fixtures.iter().filter(in_front).filter(|it| is_on(it, side)).count() as f64
    }) {
        Some(side) => (Some(side), "across from the chimneys and front windows"),
        None => (lesser(&|side| profile.crookedness(side)), "on the straighter side"),
    }
}

fn mark(kind: FeatureKind, x: f64, y: f64) -> Mark {
    Mark { kind, at: Point::new(x, y), width: None, is_front: false }
}

fn front_door(main: &Rect, side: Side) -> Mark {
    let x = main.edge(side) - side.outward().x * DOOR_OFFSET;
    Mark { is_front: true, ..mark(FeatureKind::Door, x, 0.0) }
}

/// Each goes to the nearest outer wall. Returns how many are near none.
fn place(start: &mut Layout, marks: impl IntoIterator<Item = Mark>) -> usize {
    let (mut walls, mut lost) = (start.outer_walls(), 0);
    // A side wall that runs on from block to block is one wall.
    walls.sort_by(|a, b| {
        (a.0, a.1.min.y).partial_cmp(&(b.0, b.1.min.y)).unwrap_or(std::cmp::Ordering::Equal)
    });
    walls.dedup_by(|next, (side, wall)| {
        let runs_on = next.0 == *side && next.1.min.distance_to(wall.max) < EQUAL;
        wall.max = if runs_on { next.1.max } else { wall.max };
        runs_on
    });
    for mark in marks {
        let (kind, reach) = match mark.kind {
            _ if mark.is_front => (FixtureKind::FrontDoor, f64::MAX),
            FeatureKind::Door => (FixtureKind::Door, REACH),
            FeatureKind::Window => (FixtureKind::Window, REACH),
            FeatureKind::Chimney | FeatureKind::Vent => (FixtureKind::Fireplace, CHIMNEY_REACH),
        };
        let distance = |wall: &Rect| mark.at.distance_to(mark.at.clamp(wall.min, wall.max));
        let fitting = walls
            .iter()
            .filter(|(_, wall)| distance(wall) <= reach && (!mark.is_front || wall.max.y < EQUAL));
        let Some(&(side, wall)) = fitting.min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)))
        else {
            lost += 1;
            continue;
        };
        let (half, span) = (
            mark.width.unwrap_or(USUAL_FIXTURE).clamp(0.5, wall.length().max(0.5)) / 2.0,
            wall.span(),
        );
        let centre = if side.is_end() { mark.at.x } else { mark.at.y }
            .max(span.start + half)
            .min(span.end - half);
        start.fixtures.push(Fixture {
            kind,
            wall: wall.with_span(centre - half..centre + half),
            side,
        });
    }
    lost
}

/// With its blocks along either wall, and its door on either side.
pub fn typical_starts(typical: &Typical) -> Vec<Layout> {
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
        let windows = (1..typical.bays).map(|bay| mark(FeatureKind::Window, along(bay), 0.0));
        let others = [
            front_door(&main, door),
            mark(FeatureKind::Chimney, main.edge(door.opposite()), (main.height() / 3.0).min(6.0)),
            mark(FeatureKind::Chimney, back.center().x, back.max.y),
            mark(FeatureKind::Window, back.edge(straight.opposite()), back.max.y - 4.0),
        ];
        place(&mut start, windows.chain(others));
        start
    };
    [Side::Left, Side::Right]
        .into_iter()
        .flat_map(|it| [(it, it), (it, it.opposite())])
        .map(start)
        .collect()
}
