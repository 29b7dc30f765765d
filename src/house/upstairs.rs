//! This module divides the upper floor, which is free of the trays' joints.

use super::row::{Row, rect};
use super::space::{self, Space};
use super::stair::Stair;
use super::tiles::{Tiles, Use};
use super::wing::{KnownWings, Slot, SlotKind, Wing, extended};
use crate::layout::tolerance::EQUAL;

/// These are the widths, in feet, at which a core beside the stair is tried.
const CORES: [f64; 3] = [0.0, 6.0, 8.0];
const NARROWEST_ROOM: f64 = 8.0;
const WIDEST_ROOM: f64 = 18.0;

/// Returns the best division for each number of bedrooms and baths, the best first.
pub fn divisions(
    row: &Row,
    stair: &Stair,
    tiles: &Tiles,
    known: &KnownWings,
) -> Vec<(f64, Vec<Space>)> {
    let own = |purpose, out: [f64; 2]| Space::new(purpose, 1, rect(stair.span, [-out[1], -out[0]]));
    let mut middle =
        vec![own(Use::Passage, [0.0, stair.head]), own(Use::Stair, [stair.head, stair.end])];
    middle.extend(
        (stair.end < row.depth() - EQUAL).then(|| own(Use::Closet, [stair.end, row.depth()])),
    );
    let [left, right] = [(0, -1.0), (1, 1.0)].map(|(end, direction)| {
        let wing = Wing {
            tiles,
            storey: 1,
            depth: row.depth(),
            passage: stair.head,
            stair_end: stair.end,
        };
        let cuts = slots((stair.upper[end] - stair.span[end]).abs());
        let all = cuts
            .iter()
            .flat_map(|slots| wing.divisions(slots, [stair.span[end], direction], known));
        space::best_of_each(all.map(|rated| (rated.merit, rated)).collect(), |rated| {
            kind(&rated.spaces)
        })
    });
    let pairs = left.iter().flat_map(|left| right.iter().map(move |right| (left, right)));
    let whole = pairs.filter_map(|((_, left), (_, right))| {
        let spaces = extended(&extended(&middle, &left.spaces), &right.spaces);
        // A closet behind the stair opens off a room beside it.
        let has_door = |closet: &Space| {
            let needs = tiles.needs(closet.purpose);
            spaces.iter().any(|host| needs.access(host.purpose, closet.contact(host)).is_some())
        };
        let is_sound = kind(&spaces)[0] > 0 && middle.get(2).is_none_or(has_door);
        is_sound.then_some((space::merit(&spaces, tiles)? - left.cost - right.cost, spaces))
    });
    space::best_of_each(whole.collect(), |spaces| kind(spaces))
}

fn kind(spaces: &[Space]) -> [usize; 2] {
    [Use::Bedroom, Use::Bath].map(|purpose| space::count(spaces, purpose))
}

/// Returns the ways to cut a wing into a core, if any, and rooms of about equal width.
fn slots(length: f64) -> Vec<Vec<Slot>> {
    if length < NARROWEST_ROOM {
        return vec![Vec::from_iter(
            (length > EQUAL).then_some(Slot { span: [0.0, length], kind: SlotKind::Private }),
        )];
    }
    let cuts = CORES.into_iter().flat_map(|core| {
        let rest = length - core;
        let fewest = (rest / WIDEST_ROOM).ceil().max(1.0) as u32;
        (fewest..=fewest + 1).filter(move |&rooms| rest / f64::from(rooms) >= NARROWEST_ROOM).map(
            move |rooms| {
                let wall = |room: u32| {
                    if room == rooms {
                        length
                    } else {
                        core + (rest * f64::from(room) / f64::from(rooms)).floor()
                    }
                };
                let core =
                    (core > 0.0).then_some(Slot { span: [0.0, core], kind: SlotKind::Dense });
                core.into_iter()
                    .chain((0..rooms).map(|room| Slot {
                        span: [wall(room), wall(room + 1)],
                        kind: SlotKind::Private,
                    }))
                    .collect()
            },
        )
    });
    cuts.collect()
}
