//! This module follows a diagram and a row of trays down together, to find the cheapest way from one to
//! a plan of the other. It allows one changed tray, then two, and so on, so an easy mend is found at once.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::plan::{Code, Difference, Tray};
use crate::space::diagram::{Id, NO_PLAN, Store};

/// An entry of the search takes the memory of so many plain nodes.
const PLAIN_NODES: usize = 4;

/// A search remembers what it has found, which stays true as plans are taken out.
pub struct Search<'a> {
    code: &'a Code,
    /// For each tray of the row, these are its [`Code::differences`].
    fields: Vec<Vec<(Range<usize>, Vec<u32>)>>,
    known: FxHashMap<State, Known>,
}

/// A state is a place in the diagram, and in the row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    node: Id,
    /// So many trays of the plan are still to be finished.
    left: u8,
    /// So many trays of the row are behind.
    used: u8,
    /// Within a tray, this is the tray of the row that it is to be like, and the next field.
    making: Option<Making>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Making {
    like: u8,
    field: u8,
    is_exact: bool,
}

/// A move costs something, and may give a field this rank.
type Move = (Difference, Option<u16>, State);

#[derive(Clone, Copy)]
enum Known {
    Cheapest(Difference),
    /// It takes more trays than this.
    Beyond(u32),
}

impl<'a> Search<'a> {
    pub fn new(row: &[Tray], code: &'a Code) -> Self {
        Self {
            code,
            fields: row.iter().map(|tray| code.differences(tray)).collect(),
            known: FxHashMap::default(),
        }
    }

    /// Returns the nearest plan and the place of its root. Each root comes with its number of trays.
    pub fn first(
        &mut self,
        store: &mut Store<'_>,
        roots: &[(usize, Id)],
    ) -> Option<(usize, Vec<Tray>)> {
        let starts = roots.iter().map(|&(trays, node)| State {
            node,
            left: trays as u8,
            used: 0,
            making: None,
        });
        let starts = Vec::from_iter(starts);
        let most = roots.iter().map(|root| root.0).max()?.max(self.fields.len()) as u32;
        let (mut cost, place) = (0..=most).find_map(|bound| {
            let costs = starts.iter().enumerate();
            costs
                .filter_map(|(place, &start)| Some((self.cheapest(store, start, bound)?, place)))
                .min()
        })?;

        let (mut state, mut bits) = (starts[place], Vec::new());
        while state.left > 0 {
            let (rank, next, rest) =
                self.moves(store, state).into_iter().find_map(|(own, rank, next)| {
                    let rest = self.cheapest(store, next, cost.trays.checked_sub(own.trays)?)?;
                    (own + rest == cost).then_some((rank, next, rest))
                })?;
            if let Some((rank, making)) = rank.zip(state.making) {
                let width = self.fields[0][usize::from(making.field)].0.len();
                bits.extend((0..width).map(|place| rank >> place & 1 == 1));
            }
            (state, cost) = (next, rest);
        }
        let trays = bits.chunks(self.code.bits()).map(|tray| self.code.decode(|bit| tray[bit]));
        (!store.is_spent()).then(|| (place, trays.collect()))
    }

    /// Returns the least cost from a state on, unless it takes more trays than the bound.
    fn cheapest(&mut self, store: &mut Store<'_>, state: State, bound: u32) -> Option<Difference> {
        let to_use = self.fields.len() as u32 - u32::from(state.used);
        let to_make = u32::from(state.left) - u32::from(state.making.is_some());
        if state.node == NO_PLAN || to_use.abs_diff(to_make) > bound {
            return None;
        } else if state.left == 0 {
            return Some(Difference { trays: to_use, points: to_use * Difference::REMOVED.points });
        }
        match self.known.get(&state) {
            Some(&Known::Cheapest(cost)) => return (cost.trays <= bound).then_some(cost),
            Some(&Known::Beyond(tried)) if tried >= bound => return None,
            _ => store.step(PLAIN_NODES * self.known.len()).then_some(())?,
        }
        let mut best: Option<Difference> = None;
        for (own, _, next) in self.moves(store, state) {
            let room = best.map_or(bound, |best| best.trays).checked_sub(own.trays);
            let cost =
                room.and_then(|room| self.cheapest(store, next, room)).map(|rest| own + rest);
            best = best.into_iter().chain(cost).min();
        }
        self.known.insert(state, best.map_or(Known::Beyond(bound), Known::Cheapest));
        best
    }

    fn moves(&self, store: &Store<'_>, state: State) -> Vec<Move> {
        let Some(making) = state.making else {
            let (used, last) = (state.used, self.fields.len() as u8 - 1);
            let make = |like, used, is_exact| State {
                used,
                making: Some(Making { like, field: 0, is_exact }),
                ..state
            };
            let of_next = [
                (Difference::default(), None, make(used, used + 1, true)),
                (Difference { trays: 1, points: 0 }, None, make(used, used + 1, false)),
                (Difference::REMOVED, None, State { used: used + 1, ..state }),
            ];
            // A new tray takes after its neighbour.
            let added = (Difference::ADDED, None, make(used.min(last), used, false));
            return of_next.into_iter().filter(|_| used <= last).chain([added]).collect();
        };
        let fields = &self.fields[usize::from(making.like)];
        let (bits, points) = &fields[usize::from(making.field)];
        let step = |(rank, &points): (usize, &u32)| {
            let node = bits.clone().enumerate().fold(state.node, |id, (place, bit)| {
                let level = (usize::from(state.left) * self.code.bits() - bit) as u32;
                store.nodes()[id as usize].links_at(level, id)[rank >> place & 1]
            });
            let next = match usize::from(making.field) + 1 == fields.len() {
                true => State { node, left: state.left - 1, making: None, ..state },
                false => State {
                    node,
                    making: Some(Making { field: making.field + 1, ..making }),
                    ..state
                },
            };
            (Difference { trays: 0, points }, Some(rank as u16), next)
        };
        points
            .iter()
            .enumerate()
            .filter(|(_, points)| **points == 0 || !making.is_exact)
            .map(step)
            .collect()
    }
}
