//! This module divides the machine zone into its small rooms, to serve what stands before them.
//!
//! It goes from left to right, and at each place keeps the best few ways to have come so far.

use std::sync::Arc;

use super::memo::Memo;
use super::row::{Row, overlap, rect, rounded};
use super::space::{self, Space};
use super::tiles::{Tiles, Use};
use crate::layout::Rect;
use crate::layout::tolerance::EQUAL;

/// These are in feet. Walls stand about this far apart at the least.
const STEP: f64 = 2.0;
const WIDEST: f64 = 16.0;
/// A room is not tried at a size that suits it worse.
const WORST_MISFIT: f64 = 2.6;
/// Each foot of an open room's front that is walled off costs this much.
const BLIND_COST: f64 = 0.3;
/// Each foot between the kitchen and the private end costs this much, so that the living room gets the light end.
const KITCHEN_PULL: f64 = 0.04;
/// Ways differ in kind by their kitchen, their entry and their baths.
const KINDS: usize = 16;
const MOST_BATHS: u8 = 3;
/// A room is not tried where it is worth less than this, nor a way followed that is this far behind its like.
const WORST_WORTH: f64 = -5.0;
const MARGIN: f64 = 4.0;

/// A way is a division from the start up to some place.
#[derive(Clone, Copy)]
struct Way {
    merit: f64,
    counts: [u8; Use::ALL.len()],
    /// This is the use of its last room, and the place where that starts.
    last: Option<(Use, u16)>,
    /// Whether that room is to get its door from the next.
    is_waiting: bool,
    /// This is the position of the way that it continues, among those that ended where its last room starts.
    earlier: u8,
}

impl Way {
    fn kind(&self) -> usize {
        let count = |purpose: Use| usize::from(self.counts[purpose as usize]);
        count(Use::Kitchen).min(1)
            + 2 * count(Use::Entry).min(1)
            + 4 * count(Use::Bath).min(MOST_BATHS.into())
    }

    /// The next room may open off a kitchen or an entry, or may have to serve the last, so those ways are kept apart.
    fn slot(&self) -> usize {
        let is_host = matches!(self.last, Some((Use::Kitchen | Use::Entry, _)));
        3 * self.kind() + if self.is_waiting { 2 } else { usize::from(is_host) }
    }
}

/// These are the best ways that end at one place.
struct Ways([Option<Way>; 3 * KINDS]);

impl Ways {
    fn offer(&mut self, way: Way) {
        let slot = &mut self.0[way.slot()];
        if slot.as_ref().is_none_or(|known| known.merit < way.merit) {
            *slot = Some(way);
        }
    }

    /// Returns those that are worth following, each with its position.
    fn promising(&self) -> Vec<(u8, Way)> {
        let mut best = [f64::MIN; KINDS];
        let all = (0..).zip(&self.0).filter_map(|(position, way)| Some((position, (*way)?)));
        all.clone()
            .filter(|(_, way)| !way.is_waiting)
            .for_each(|(_, way)| best[way.kind()] = best[way.kind()].max(way.merit));
        all.filter(|(_, way)| {
            way.merit >= best[way.kind()] - MARGIN / if way.is_waiting { 4.0 } else { 2.0 }
        })
        .collect()
    }
}

/// A division is some rooms, each with its use and where it starts and ends, and their merit.
pub type Division = (f64, Vec<(Use, [f64; 2])>);

/// Many plans ask the same of their machine zone. What is known is measured from its start.
pub type KnownMachines = Memo<Vec<i32>, Division>;

/// A task is all that the divisions depend on, measured from the start of the machine zone.
struct Task {
    depth: f64,
    /// These are where a wall may stand, each with whether a run of machines ends there.
    places: Vec<(f64, bool)>,
    /// These are the spaces along the spine.
    front: Vec<(Use, [f64; 2])>,
    counts: [u8; Use::ALL.len()],
    /// This is where the great room meets the private end.
    inner_end: f64,
}

/// Returns the best division of each kind, and where they are measured from. The ground floor has these `spaces` already.
pub fn divisions(
    row: &Row,
    spaces: &[Space],
    tiles: &Tiles,
    known: &KnownMachines,
) -> (Arc<[Division]>, f64) {
    let mut places = places(row, spaces);
    let [start, end] = [places.first(), places.last()].map(|place| place.map_or(0.0, |&(x, _)| x));
    let within = |x: f64| rounded(x.clamp(start, end) - start);
    places.iter_mut().for_each(|(x, _)| *x = within(*x));
    let parts =
        spaces.iter().flat_map(|space| space.parts.iter().map(|part| (space.purpose, part)));
    let front = parts
        .filter(|(_, part)| part.max.y > -EQUAL)
        .map(|(purpose, part)| (purpose, [part.min.x, part.max.x].map(within)));
    let count = |purpose: Use| {
        if tiles.needs(purpose).machine { space::count(spaces, purpose) as u8 } else { 0 }
    };
    let front = front.filter(|(_, span)| span[1] > span[0]).collect();
    let task = Task {
        depth: row.depths[0].unwrap_or_default(),
        places,
        front,
        counts: Use::ALL.map(count),
        inner_end: within(row.great_span()[1]),
    };
    let ends = task.places.iter().map(|&(x, is_end)| if is_end { -x } else { x });
    let front =
        task.front.iter().flat_map(|&(purpose, [from, to])| [f64::from(purpose as u8), from, to]);
    let key = [task.depth, task.inner_end, task.places.len() as f64]
        .into_iter()
        .chain(task.counts.map(f64::from))
        .chain(ends)
        .chain(front);
    (
        known.get(key.map(|number| (number * 1e3).round() as i32).collect(), || {
            search(&task, tiles)
        }),
        start,
    )
}

fn search(
    &Task { depth, ref places, ref front, counts, inner_end }: &Task,
    tiles: &Tiles,
) -> Vec<Division> {
    let uses = Vec::from_iter(Use::ALL.into_iter().filter(|&purpose| tiles.needs(purpose).machine));
    let side = Use::ALL.map(|own| Use::ALL.map(|host| tiles.needs(own).access(host, depth)));

    let mut ways = Vec::from_iter((0..places.len().max(1)).map(|_| Ways([None; _])));

    ways[0].offer(Way { merit: 0.0, counts, last: None, is_waiting: false, earlier: 0 });
    for start in 0..places.len().saturating_sub(1) {
        let so_far = ways[start].promising();
        if places[start].1 {
            let ended = so_far.iter().filter(|(_, way)| !way.is_waiting);
            ended.for_each(|&(earlier, way)| {
                ways[start + 1].offer(Way { last: None, earlier, ..way })
            });
            continue;
        }
        for end in (start + 1..places.len()).filter(|_| !so_far.is_empty()) {
            let span = [places[start].0, places[end].0];
            let (floor, into) = (rect(span, [0.0, depth]), &mut ways[end]);
            for &purpose in &uses {
                let (needs, sides) = (tiles.needs(purpose), &side[purpose as usize]);
                let Some(misfit) = needs
                    .misfit(purpose, &floor, floor.area())
                    .filter(|&misfit| misfit < WORST_MISFIT)
                else {
                    continue;
                };
                let pull = if purpose == Use::Kitchen {
                    KITCHEN_PULL * (inner_end - span[1]).abs()
                } else {
                    0.0
                };
                let from_front = front_cost(purpose, span, front, tiles);
                let may_wait = uses.iter().any(|&host| {
                    sides[host as usize]
                        .is_some_and(|cost| from_front.is_none_or(|front| cost < front))
                });
                for &(earlier, mut way) in &so_far {
                    let worth = needs.worth(way.counts[purpose as usize].into());
                    if worth < WORST_WORTH {
                        continue;
                    }
                    let last =
                        way.last.replace((purpose, start as u16)).map(|(last, _)| last as usize);
                    let cost = match (last, std::mem::take(&mut way.is_waiting)) {
                        (Some(last), true) => match (from_front, side[last][purpose as usize]) {
                            (Some(own), Some(theirs)) => Some(own + theirs),
                            _ => continue,
                        },
                        (last, _) => {
                            let cost = from_front
                                .into_iter()
                                .chain(last.and_then(|last| sides[last]))
                                .reduce(f64::min);
                            way.is_waiting = may_wait;
                            cost
                        }
                    };
                    way.counts[purpose as usize] = way.counts[purpose as usize].saturating_add(1);
                    (way.merit, way.earlier) = (way.merit + worth - misfit - pull, earlier);
                    if way.is_waiting {
                        into.offer(way);
                    }
                    if let Some(cost) = cost {
                        into.offer(Way { merit: way.merit - cost, is_waiting: false, ..way });
                    }
                }
            }
            if places[end].1 || span[1] - span[0] >= WIDEST - EQUAL {
                break;
            }
        }
    }
    let whole = ways[ways.len() - 1].0.iter().flatten().filter(|way| !way.is_waiting);
    let whole = space::best_of_each(whole.map(|way| (way.merit, *way)).collect(), Way::kind);
    let rooms = |mut way: Way| {
        let (mut rooms, mut place) = (Vec::new(), ways.len() - 1);
        while place > 0 {
            let start = way.last.map_or(place - 1, |(_, start)| start.into());
            rooms
                .extend(way.last.map(|(purpose, _)| (purpose, [places[start].0, places[place].0])));
            (place, way) = (
                start,
                ways[start].0[usize::from(way.earlier)]
                    .expect("a way is final once it is continued"),
            );
        }
        rooms
    };
    // The best of all is kept in any case, as it tells what is lacking.
    let is_useful = |(rank, (_, way)): &(usize, (f64, Way))| {
        *rank == 0
            || [Use::Kitchen, Use::Entry].iter().all(|&purpose| way.counts[purpose as usize] > 0)
    };
    whole
        .into_iter()
        .enumerate()
        .filter(is_useful)
        .map(|(_, (merit, way))| (merit, rooms(way)))
        .collect()
}

fn front_cost(
    purpose: Use,
    span: [f64; 2],
    front: &[(Use, [f64; 2])],
    tiles: &Tiles,
) -> Option<f64> {
    let cost = |&(host, theirs): &(Use, [f64; 2])| {
        let shared = Some(overlap(span, theirs)).filter(|&shared| shared > 0.0)?;
        let blind = if tiles.are_open(purpose, host) {
            BLIND_COST * (span[1] - span[0] - shared)
        } else {
            0.0
        };
        Some(tiles.needs(purpose).access(host, shared)? + blind)
    };
    front.iter().filter_map(cost).reduce(f64::min)
}

/// Returns where a wall may stand, each with whether a run of machines ends there.
fn places(row: &Row, spaces: &[Space]) -> Vec<(f64, bool)> {
    let mut places = Vec::new();
    for Rect { min, max } in row.runs(0) {
        let walls = spaces
            .iter()
            .flat_map(|space| &space.parts)
            .filter(|part| part.max.y > -EQUAL)
            .map(|part| part.min.x);
        let mut walls = Vec::from_iter(
            walls.filter(|&x| min.x + 1.0 < x && x < max.x - 1.0).chain([min.x, max.x]),
        );
        walls.sort_by(f64::total_cmp);
        for pair in walls.windows(2) {
            let steps = ((pair[1] - pair[0]) / STEP + 0.25).floor().max(1.0);
            // Odd feet go to the last step, so that most walls stand on the grid.
            places.extend((0..steps as usize).map(|step| (pair[0] + STEP * step as f64, false)));
        }
        places.push((max.x, true));
    }
    places
}
