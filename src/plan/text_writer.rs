//! This module holds what the writers of all text formats share.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::{Library, Plan, Tray};
use crate::base::{Proceed, Progress};

/// Past this many, the spellings are forgotten and made again.
const MOST_SPELLINGS: usize = 100_000;

/// Each plan in turn, with progress.
pub fn plans<'a>(
    library: &'a Library,
    proceed: Proceed<'a>,
) -> impl Iterator<Item = io::Result<Plan>> {
    (0..library.len()).map(move |done| {
        proceed(Progress { doing: "Writing plans", done, total: library.len() })
            .map_err(io::Error::other)?;
        Ok(library.plan(done))
    })
}

/// This remembers the text for each tray, since plans repeat a few trays many times. A million
/// plans repeat a few hundred of them.
pub struct Spellings<F> {
    spell: F,
    known: FxHashMap<Tray, String>,
}

impl<F: Fn(&Tray) -> io::Result<String>> Spellings<F> {
    pub fn new(spell: F) -> Self {
        Self { spell, known: FxHashMap::default() }
    }

    pub fn write(&mut self, out: &mut dyn Write, trays: &[Tray], between: &str) -> io::Result<()> {
        if self.known.len() > MOST_SPELLINGS {
            self.known.clear();
        }
        for (position, tray) in trays.iter().enumerate() {
            if !self.known.contains_key(tray) {
                self.known.insert(tray.clone(), (self.spell)(tray)?);
            }
            out.write_all(if position == 0 { b"" } else { between.as_bytes() })?;
            out.write_all(self.known[tray].as_bytes())?;
        }
        Ok(())
    }
}
