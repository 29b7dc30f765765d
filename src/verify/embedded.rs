//! This module runs SWI-Prolog inside this process, through the `swipl` crate.

use std::io;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use swipl::prelude::{Context, Engine};

use super::questions::path;
use super::run::{Files, Running};
use super::system::Dialect;
use crate::prolog::term::{Term, atom, compound};

static IS_READY: LazyLock<bool> = LazyLock::new(|| {
    let source = atom(include_str!("embedded.pl"));
    succeeds(&format!("open_string({source}, In), load_files(user:planwright, [stream(In)])"))
});

/// This is a thread of Prolog's, by its alias.
pub struct Thread(Term);

impl Thread {
    pub fn start(files: &Files) -> io::Result<Self> {
        static STARTED: AtomicUsize = AtomicUsize::new(0);
        let alias = atom(format!("planwright_{}", STARTED.fetch_add(1, Ordering::Relaxed)));
        let paths = [&files.driver, &files.questions, &files.answers, &files.log];
        let arguments = [alias.clone()].into_iter().chain(paths.map(|it| path(it, Dialect::Swi)));
        let has_started = *IS_READY && succeeds(&compound("pw_start", arguments).to_string());
        if has_started { Ok(Self(alias)) } else { Err(io::Error::other("it does not start")) }
    }

    fn tell(&self, predicate: &str) -> bool {
        succeeds(&compound(predicate, [self.0.clone()]).to_string())
    }
}

impl Running for Thread {
    fn has_ended(&mut self) -> bool {
        !self.tell("pw_is_running")
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.tell("pw_stop");
    }
}

fn succeeds(goal: &str) -> bool {
    let engine = Engine::new();
    let context: Context<'_, _> = engine.activate().into();
    let outcome = context.term_from_string(goal).and_then(|goal| context.call_term_once(&goal));
    context.clear_exception();
    outcome.is_ok()
}
