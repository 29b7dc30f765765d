//! This module handles ctrl-C, a hang-up and other requests to end. None of them leaves a temporary
//! file.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crate::base::temporary;

pub const STATUS_WHEN_STOPPED: u8 = 130;

static HAS_COME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static IS_LEFT: AtomicBool = AtomicBool::new(false);

pub fn was_received() -> bool {
    HAS_COME.load(Ordering::Relaxed)
}

/// From here on the first signal only sets [`was_received`], and the command stops by itself.
pub fn leave_to_command() {
    IS_LEFT.store(true, Ordering::Relaxed);
}

/// Windows calls the handler on a thread of its own, where it is free to do any work.
#[cfg(windows)]
#[expect(unsafe_code, reason = "the standard library has no such call")]
pub fn handle() {
    use windows_sys::Win32::System::Console::{
        CTRL_BREAK_EVENT, CTRL_C_EVENT, SetConsoleCtrlHandler,
    };

    extern "system" fn handler(event: u32) -> i32 {
        let is_first = !HAS_COME.swap(true, Ordering::Relaxed);
        // After any other event, such as closing the console, the process has only seconds left.
        if is_first
            && IS_LEFT.load(Ordering::Relaxed)
            && matches!(event, CTRL_C_EVENT | CTRL_BREAK_EVENT)
        {
            return 1;
        }
        temporary::remove_all(|| std::process::exit(STATUS_WHEN_STOPPED.into()))
    }

    // SAFETY: the handler is a plain function, which may be called on any thread at any time.
    unsafe { SetConsoleCtrlHandler(Some(handler), 1) };
}

/// If the handlers cannot be set, a signal ends the program as the system sees fit.
#[cfg(unix)]
pub fn handle() {
    use std::time::Duration;
    use std::{process, thread};

    use signal_hook::consts::{SIGHUP, SIGXFSZ, TERM_SIGNALS};
    use signal_hook::flag;
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// After a hang-up there is nobody to send a second signal.
    const GRACE: Duration = Duration::from_secs(3);

    // With a handler, a write past the limit on a file's size is an error like a full disk.
    let _ = flag::register(SIGXFSZ, Arc::default());
    let hang_up = Some(SIGHUP).filter(|&signal| !is_ignored(signal));
    let ending = Vec::from_iter(TERM_SIGNALS.iter().copied().chain(hang_up));
    let Ok(mut signals) = Signals::new(&ending) else { return };
    // The flag is set at once, so that a Prolog that the same signal kills is not taken for failed.
    ending.iter().for_each(|&signal| drop(flag::register(signal, HAS_COME.clone())));
    thread::spawn(move || {
        let mut signals = signals.forever();
        let (first, is_left) = (signals.next(), IS_LEFT.load(Ordering::Relaxed));
        match first {
            Some(SIGHUP) if is_left => thread::sleep(GRACE),
            Some(_) if is_left => drop(signals.next()),
            Some(signal) => drop(temporary::remove_all(|| emulate_default_handler(signal))),
            None => return,
        }
        temporary::remove_all(|| process::exit(STATUS_WHEN_STOPPED.into()))
    });
}

/// `nohup` has the program ignore a hang-up, and a handler would undo that.
#[cfg(unix)]
#[expect(unsafe_code, reason = "no safe crate tells how a signal is handled")]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}
