//! This module finds a plan whose id an earlier plan of the table has.

use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, RandomState};

use rustc_hash::FxHashMap;

/// These are the first rows of the plans so far, by their ids.
///
/// While the ids keep rising, as in `p9` and `p10`, none can repeat. They then wait in a list,
/// which is far quicker to fill than a map.
#[derive(Default)]
pub struct Starts {
    rising: Vec<Start>,
    /// These are their ids, end to end.
    ids: Vec<u8>,
    /// This has the hashes of the ids, which take less room.
    others: FxHashMap<u64, u32>,
    hasher: RandomState,
}

/// A start is the length of a plan's id, and its first row. The limits on a file keep both within 32 bits.
struct Start {
    length: u32,
    row: u32,
}

impl Starts {
    /// Returns an empty one that can be appended to this.
    pub fn fork(&self) -> Self {
        Self { hasher: self.hasher.clone(), ..Self::default() }
    }

    /// Notes a plan. Returns the first row of an earlier one with this id, if there is one.
    pub fn add(&mut self, id: &str, row: usize) -> Option<usize> {
        let (id, row) = (id.as_bytes(), row as u32);
        if self.rises_to(id) {
            self.ids.extend_from_slice(id);
            self.rising.push(Start { length: id.len() as u32, row });
            return None;
        }
        let hash = self.hasher.hash_one(id);
        match self.map().entry(hash) {
            Entry::Occupied(first) => Some(*first.get() as usize),
            Entry::Vacant(place) => {
                place.insert(row);
                None
            }
        }
    }

    /// Takes the plans of a fork that started after some rows, unless one repeats an id.
    pub fn append(&mut self, fork: &mut Self, rows: usize) -> bool {
        let (mut later, rows) = (std::mem::replace(fork, self.fork()), rows as u32);
        if later
            .rising
            .first()
            .is_some_and(|first| self.rises_to(&later.ids[..first.length as usize]))
        {
            self.ids.append(&mut later.ids);
            self.rising
                .extend(later.rising.iter().map(|start| Start { row: rows + start.row, ..*start }));
            return true;
        }
        let (all, later) = (self.map(), later.map());
        let are_new = later.keys().all(|hash| !all.contains_key(hash));
        all.extend(later.iter().filter(|_| are_new).map(|(&hash, &row)| (hash, rows + row)));
        are_new
    }

    fn rises_to(&self, id: &[u8]) -> bool {
        let last =
            self.rising.last().map(|last| &self.ids[self.ids.len() - last.length as usize..]);
        self.others.is_empty() && last.is_none_or(|last| (last.len(), last) < (id.len(), id))
    }

    /// Gives up the list.
    fn map(&mut self) -> &mut FxHashMap<u64, u32> {
        let (ids, mut start) = (std::mem::take(&mut self.ids), 0);
        for Start { length, row } in std::mem::take(&mut self.rising) {
            self.others.insert(self.hasher.hash_one(&ids[start..][..length as usize]), row);
            start += length as usize;
        }
        &mut self.others
    }
}
