//! This module packs some thousands of plans, so that they no longer depend on a table of trays.

use super::packed::Packed;
use super::tray_table::{TrayId, TrayTable};

/// A part is packed when it has this many trays, so that 16 bits can number them.
pub const MOST_TRAYS: usize = 60_000;

/// A part holds some plans that follow each other. Its entries are the trays of the table that they use.
pub struct Part {
    pub rows: Vec<Rows>,
    pub entries: usize,
    /// These follow the fields of the schema.
    pub columns: Vec<Column>,
}

/// These are a part's plans with one number of trays.
pub struct Rows {
    pub trays: usize,
    pub plans: usize,
    pub entries: Entries,
}

/// These are the entries of some trays, plan after plan.
pub enum Entries {
    Listed(Box<[u16]>),
    /// Each tray has one of its own, from this one on.
    From(usize),
}

/// A column holds one field of all entries.
pub struct Column {
    pub values: Packed,
    /// For each entry, this has the position of its value.
    pub picks: Packed,
}

impl Part {
    /// For each number of trays, `plans` has those plans end to end.
    pub fn new(table: &TrayTable, plans: &[Vec<TrayId>]) -> Self {
        let mut entries = Numbering::new(table.len());
        let rows = plans.iter().enumerate().filter(|(_, plans)| !plans.is_empty());
        let rows = rows.map(|(trays, plans)| {
            let (first, mut numbers) = (entries.ids.len(), vec![0; plans.len()]);
            entries.number_all(plans.iter().map(|tray| tray.0), &mut numbers);
            let are_all_new = entries.ids.len() == first + plans.len();
            let entries =
                if are_all_new { Entries::From(first) } else { Entries::Listed(numbers.into()) };
            Rows { trays, plans: plans.len() / trays, entries }
        });
        let rows = rows.collect();
        let mut picks = vec![0; entries.ids.len()];
        let columns = table.fields.iter().enumerate().map(|(field, all)| {
            let mut used = Numbering::new(all.numbers.len());
            used.number_all(
                entries.ids.iter().map(|&tray| table.value(TrayId(tray), field).0),
                &mut picks,
            );
            let values = Vec::from_iter(used.ids.iter().map(|&id| all.numbers[id as usize]));
            Column {
                values: Packed::new(&values, values.iter().copied().max().unwrap_or(0)),
                picks: Packed::new(&picks, values.len() as u64 - 1),
            }
        });
        Self { rows, entries: entries.ids.len(), columns: columns.collect() }
    }
}

/// This numbers those of some ids that are used, in the order in which they come.
struct Numbering {
    numbers: Vec<u16>,
    ids: Vec<u32>,
}

impl Numbering {
    const UNUSED: u16 = u16::MAX;

    fn new(ids: usize) -> Self {
        Self { numbers: vec![Self::UNUSED; ids], ids: Vec::new() }
    }

    fn number_all(&mut self, ids: impl Iterator<Item = u32>, into: &mut [u16]) {
        let numbers = &mut self.numbers[..];
        for (into, id) in into.iter_mut().zip(ids) {
            let number = &mut numbers[id as usize];
            if *number == Self::UNUSED {
                *number = self.ids.len() as u16;
                self.ids.push(id);
            }
            *into = *number;
        }
    }
}
