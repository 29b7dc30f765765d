//! This module shows a progress bar for long commands, and stops them cleanly on Ctrl-C.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::signals;
use crate::base::{Problem, Proceed, Progress, Result};

/// Work that is done sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(250);

/// This shows the progress of a command, and tells it when to stop. The bar is drawn on standard
/// error, and only if that is a terminal.
pub struct ProgressDisplay {
    bar: ProgressBar,
    start: Instant,
}

impl ProgressDisplay {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template("{msg} [{bar:30}] {percent}%")
            .expect("the template is valid");
        Self {
            bar: ProgressBar::no_length().with_style(style.progress_chars("=> ")),
            start: Instant::now(),
        }
    }

    /// The bar is gone again when this returns, so that nothing is printed over it.
    pub fn during<T>(&self, work: impl FnOnce(Proceed<'_>) -> Result<T>) -> Result<T> {
        let is_shown = !self.bar.is_hidden();
        let result = work(&|progress| {
            if is_shown && self.start.elapsed() > PATIENCE {
                self.show(progress);
            }
            if signals::was_received() { Err(Problem::new("stopped").into()) } else { Ok(()) }
        });
        self.bar.finish_and_clear();
        result
    }

    fn show(&self, Progress { doing, done, total }: Progress) {
        if self.bar.is_finished()
            || self.bar.message() != doing
            || self.bar.length() != Some(total as u64)
        {
            self.bar.reset();
            self.bar.set_length(total as u64);
            self.bar.set_message(doing);
        }
        self.bar.set_position(done as u64);
    }
}
