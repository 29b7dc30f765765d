//! This module makes a first guess for the solver: the fullest row of units along each outer wall,
//! taken alone.
//!
//! Units are put down from the start of the wall, each as early as its pipes and the one before allow.

use std::collections::BTreeMap;

use super::places::{Place, SLACK};
use crate::layout::{Side, Sided};

/// Of the rows that put a unit down within this many feet of each other, only the best goes on.
const GRAIN: f64 = 0.25;

/// A row is known by its last unit.
#[derive(Clone, Copy, Default)]
struct Row {
    place: usize,
    before: Option<usize>,
    /// Along the wall.
    end: f64,
    /// The wall, the pipes and the floor that it takes, and how little its pipes are off centre.
    worth: [i64; 4],
}

/// By their positions. Those of the longer rows come first.
pub fn first_guess(places: &[Place<'_>]) -> Vec<usize> {
    let mut walls: BTreeMap<(Side, i64), Vec<usize>> = BTreeMap::new();
    for (index, place) in places.iter().enumerate() {
        walls.entry((place.side, (place.wall / GRAIN).round() as i64)).or_default().push(index);
    }
    let mut rows =
        Vec::from_iter(walls.into_iter().map(|((side, _), along)| fullest(places, along, side)));
    rows.sort_by_key(|(worth, _)| std::cmp::Reverse(*worth));
    rows.into_iter().flat_map(|(_, row)| row).collect()
}

fn fullest(places: &[Place<'_>], mut along: Vec<usize>, side: Side) -> ([i64; 4], Vec<usize>) {
    let [first, last] = side.ends();
    along.sort_by(|&a, &b| places[a].range.edge(first).total_cmp(&places[b].range.edge(first)));
    let mut rows = vec![Row { end: f64::MIN, ..Row::default() }];
    for index in along {
        let place = &places[index];
        let length = place.unit.bounds().reach(first);
        let area: f64 = place.unit.rooms.iter().map(|room| room.rect.area()).sum();
        let mut best: BTreeMap<i64, Row> = BTreeMap::new();
        for (before, row) in rows
            .iter()
            .enumerate()
            .filter(|(_, earlier)| earlier.end < place.range.edge(last) + SLACK[1])
        {
            let start = row.end.max(place.range.edge(first));
            let is_new =
                |pipe: &&usize| row.before.is_none() || !places[row.place].pipes.contains(pipe);
            let gains = [
                length * 10.0,
                place.pipes.iter().filter(is_new).count() as f64,
                area,
                -100.0 * (start - side.along(place.ideal)).abs(),
            ];
            let worth = std::array::from_fn(|it| row.worth[it] + gains[it].round() as i64);
            let longer = Row { place: index, before: Some(before), end: start + length, worth };
            let known = best.entry((start / GRAIN).round() as i64).or_insert(longer);
            *known = if worth > known.worth { longer } else { *known };
        }
        rows.extend(best.into_values());
    }
    let best = rows.iter().max_by_key(|row| row.worth);
    let units = std::iter::successors(best, |row| Some(&rows[row.before?]))
        .filter(|row| row.before.is_some());
    (best.map_or([0; 4], |row| row.worth), units.map(|row| row.place).collect())
}
