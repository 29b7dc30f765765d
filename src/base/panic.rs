//! This module turns a panic into an error that can be shown.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::{Problem, Result};

const LEAD: &str = "Planwright has a fault: ";

thread_local!(static IS_EXPECTED: Cell<bool> = const { Cell::new(false) });

/// A panic in the work is a fault of the program. Its place is still printed, for a report.
pub fn catch<T, E: From<Problem>>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let problem = Problem::new(format!("{LEAD}{}", message(&*payload)));
        Err(problem.hint("please report it, with what you were doing").into())
    })
}

/// The panic's own message, if the problem is one that [`catch`] made.
#[cfg(feature = "editor")]
pub fn cause(problem: &Problem) -> Option<String> {
    problem.message.strip_prefix(LEAD).map(str::to_owned)
}

/// For another crate's code that panics where it should return an error. Gives the panic's message.
pub fn expected<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let before = IS_EXPECTED.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_EXPECTED.set(before);
    result.map_err(|payload| message(&*payload).to_owned())
}

/// Keeps [`expected`] panics off standard error. The hook is the whole process's, so only the
/// program calls this, and the library never does.
pub fn hide_expected() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_EXPECTED.get() {
            usual(panic);
        }
    }));
}

fn message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("its cause is not known")
}
