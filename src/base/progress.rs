//! This module lets long work say where it is, and be told to stop.

use super::Result;

/// Progress says what is being done, and how much of it is finished.
#[derive(Debug, Clone, Copy, Default)]
pub struct Progress {
    pub doing: &'static str,
    pub done: usize,
    pub total: usize,
}

/// This is called between the steps of long work, from any thread. The work stops if it fails.
pub type Proceed<'a> = &'a (dyn Fn(Progress) -> Result<()> + Sync);

/// For work that nothing watches.
pub const ALWAYS: Proceed<'static> = &|_| Ok(());
