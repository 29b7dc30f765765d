//! How long work says where it is, and is told to stop.

use super::Result;

#[derive(Debug, Clone, Copy, Default)]
pub struct Progress {
    pub doing: &'static str,
    pub done: usize,
    pub total: usize,
}

/// Called between the steps of long work, from any thread. The work stops if it fails.
pub type Proceed<'a> = &'a (dyn Fn(Progress) -> Result<()> + Sync);

/// For work that nothing watches.
pub const ALWAYS: Proceed<'static> = &|_| Ok(());
