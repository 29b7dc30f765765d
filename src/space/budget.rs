//! This module limits the work on decision diagrams, as some rules need more nodes than any
//! machine has.
//!
//! Work is measured in steps and not in seconds, so every machine gives up at the same point.

use std::cell::Cell;

use crate::base::{Proceed, Progress, Result};

/// Working out one node takes this many steps.
pub const STEPS_IN_A_NODE: usize = 3;
/// Among more nodes than this, which no processor's cache holds, it takes six times as many.
const CACHED_NODES: usize = 1 << 17;
/// Work looks whether it is still wanted when this bit of its steps changes.
const PAUSE_BIT: u32 = 18;
/// With more rules than this, they share what this many may use.
const FULL_SHARES: usize = 8;

/// The limits bound the work on one file.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// How many nodes one rule, or one question about rules, may make.
    pub nodes: usize,
    /// How many steps it may take, over all numbers of trays.
    pub steps: usize,
    /// How many plans stand for the space in estimates.
    pub sample: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nodes: 10_000_000, steps: 200_000_000, sample: 65_536 }
    }
}

impl Limits {
    /// These are for diagrams that are sure to be small, and that nothing could stand in for.
    pub const NONE: Self = Self { nodes: usize::MAX, steps: usize::MAX, sample: 0 };

    /// For each of this many rules, so that a long file is bounded as a whole.
    pub fn for_each_of(self, rules: usize) -> Self {
        let share = |whole: usize| whole.min(whole.saturating_mul(FULL_SHARES) / rules.max(1));
        Self { nodes: share(self.nodes), steps: share(self.steps), ..self }
    }
}

/// A budget counts the steps that diagrams take. It is spent at once when the work is no longer
/// wanted.
pub struct Budget<'a> {
    nodes: usize,
    steps: Cell<usize>,
    proceed: Proceed<'a>,
    progress: Cell<Progress>,
}

impl<'a> Budget<'a> {
    /// Runs work on a fresh budget. If it was told to stop, what it made of that is thrown away.
    pub fn spend<T>(
        limits: Limits,
        progress: Progress,
        proceed: Proceed<'a>,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        let budget = Self {
            nodes: limits.nodes,
            steps: limits.steps.into(),
            proceed,
            progress: progress.into(),
        };
        let result = work(&budget)?;
        budget.proceed().map(|()| result)
    }

    /// Fails if the work is no longer wanted.
    pub fn proceed(&self) -> Result<()> {
        (self.proceed)(self.progress.get())
    }

    /// The same, for work on other threads.
    pub fn watcher(&self) -> impl Fn(Progress) -> Result<()> + Sync + use<'a> {
        let (proceed, progress) = (self.proceed, self.progress.get());
        move |_| proceed(progress)
    }

    /// As [`Self::proceed`], with news of how far the work has come.
    pub fn reach(&self, done: usize, total: usize) -> Result<()> {
        self.progress.set(Progress { done, total, ..self.progress.get() });
        self.proceed()
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    /// Charges for one node among so many, and returns whether any steps are left.
    #[inline]
    pub fn take_step(&self, nodes: usize) -> bool {
        self.charge(STEPS_IN_A_NODE * if nodes > CACHED_NODES { 6 } else { 1 });
        !self.is_spent()
    }

    pub fn is_spent(&self) -> bool {
        self.steps.get() == 0
    }

    #[inline]
    pub fn charge(&self, steps: usize) {
        let before = self.steps.get();
        let after = before.saturating_sub(steps);
        let is_stopped = before >> PAUSE_BIT != after >> PAUSE_BIT && self.proceed().is_err();
        self.steps.set(if is_stopped { 0 } else { after });
    }
}
