//! A list of plans, stored compactly: a million plans repeat a few hundred trays.

use rustc_hash::FxHashMap;

use super::length::Total;
use super::{MAX_TRAYS, Measure, Tray};

/// A position in [`Library::distinct_trays`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct TrayId(u32);

impl TrayId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Default)]
pub struct Library {
    distinct: Vec<Tray>,
    known: FxHashMap<Tray, TrayId>,
    /// Every plan's trays, end to end.
    trays: Vec<TrayId>,
    /// Every plan's id, end to end.
    ids: String,
    /// Where each plan stops in `trays` and in `ids`.
    ends: Vec<(usize, usize)>,
}

impl Library {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn distinct_trays(&self) -> &[Tray] {
        &self.distinct
    }

    pub fn intern(&mut self, tray: Tray) -> TrayId {
        *self.known.entry(tray).or_insert_with(|| {
            self.distinct.push(tray);
            TrayId(self.distinct.len() as u32 - 1)
        })
    }

    /// Adds a plan of 1 to [`MAX_TRAYS`] trays, which this library has interned.
    pub fn push(&mut self, id: &str, trays: &[TrayId]) {
        assert!((1..=MAX_TRAYS).contains(&trays.len()), "callers check the number of trays");
        self.trays.extend_from_slice(trays);
        self.ids.push_str(id);
        self.ends.push((self.trays.len(), self.ids.len()));
    }

    pub fn plan(&self, index: usize) -> Plan<'_> {
        let start = index.checked_sub(1).map_or((0, 0), |before| self.ends[before]);
        let end = self.ends[index];
        Plan {
            id: &self.ids[start.1..end.1],
            tray_ids: &self.trays[start.0..end.0],
            distinct: &self.distinct,
        }
    }

    pub fn plans(&self) -> impl Iterator<Item = Plan<'_>> {
        (0..self.len()).map(|index| self.plan(index))
    }
}

/// A row of trays in a library.
#[derive(Debug, Clone, Copy)]
pub struct Plan<'a> {
    pub id: &'a str,
    pub tray_ids: &'a [TrayId],
    distinct: &'a [Tray],
}

impl<'a> Plan<'a> {
    pub fn len(self) -> usize {
        self.tray_ids.len()
    }

    pub fn tray(self, position: usize) -> &'a Tray {
        &self.distinct[self.tray_ids[position].index()]
    }

    pub fn trays(self) -> impl Iterator<Item = &'a Tray> {
        (0..self.len()).map(move |position| self.tray(position))
    }

    /// The length of the house: the widths of its trays together.
    pub fn extent(self) -> Total {
        self.trays().map(|tray| tray[Measure::Width]).collect()
    }
}
