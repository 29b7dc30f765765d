//! This module designs the houses of many plans on all cores, and counts them as they pass.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::designer::Designer;
use super::result::{Counts, Design};
use crate::base::{Proceed, Progress, Result};
use crate::plan::{Library, Plan};

/// So many houses are in memory at once.
const BATCH: usize = 96;

/// A survey holds the figures of the plans that have passed.
#[derive(Debug, Clone, Default)]
pub struct Survey {
    pub plans: usize,
    pub counts: Counts,
    pub houses: usize,
    /// These count the houses by twice their floors, by their bedrooms, and by their hundreds of square feet.
    pub floors: BTreeMap<u8, usize>,
    pub bedrooms: BTreeMap<usize, usize>,
    pub areas: BTreeMap<usize, usize>,
    /// This has the position in the library of the first house of each likeness.
    firsts: FxHashMap<u64, u32>,
}

/// This is one plan that has passed.
pub struct Passed<T> {
    pub plan: Plan,
    pub design: Design,
    /// This is the position in the library of an earlier plan, whose house this one nearly repeats.
    pub like: Option<usize>,
    /// This is what was made of the design, on any core.
    pub made: T,
}

impl Survey {
    pub fn distinct(&self) -> usize {
        self.firsts.len()
    }

    /// Designs the plans at some positions of a library, and hands each to `take` in their order.
    pub fn add<T: Send>(
        &mut self,
        designer: &Designer,
        (library, plans): (&Library, impl ExactSizeIterator<Item = usize>),
        make: impl Fn(&Design) -> T + Sync,
        mut take: impl FnMut(Passed<T>) -> Result<()>,
        proceed: Proceed<'_>,
    ) -> Result<()> {
        let (total, mut plans) = (self.plans + plans.len(), plans.peekable());
        while plans.peek().is_some() {
            let progress = Progress { doing: "Designing houses", done: self.plans, total };
            let design = |index: usize| {
                let plan = library.plan(index);
                let design = proceed(progress).map(|()| designer.design(&plan, None))?;
                Ok((index, Passed { plan, made: make(&design), design, like: None }))
            };
            let batch: Result<Vec<_>> = Vec::from_iter(plans.by_ref().take(BATCH))
                .into_par_iter()
                .with_max_len(1)
                .map(design)
                .collect();
            for (index, passed) in batch? {
                take(Passed { like: self.count(index, &passed.design), ..passed })?;
            }
        }
        Ok(())
    }

    fn count(&mut self, index: usize, Design { house, counts, .. }: &Design) -> Option<usize> {
        self.plans += 1;
        self.counts.totems += counts.totems;
        self.counts.forms += counts.forms;
        self.counts.rooms += counts.rooms;
        let house = house.as_ref().ok()?;
        self.houses += 1;
        *self.floors.entry((house.section.main().floors * 2.0) as u8).or_default() += 1;
        *self.bedrooms.entry(house.bedrooms).or_default() += 1;
        *self.areas.entry(house.area as usize / 100).or_default() += 1;
        Some(*self.firsts.entry(house.likeness).or_insert(index as u32) as usize)
            .filter(|&first| first != index)
    }
}
