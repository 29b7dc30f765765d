//! This module has work that runs off the window's thread, and results that are kept until their
//! inputs change.

use std::ops::Deref;
use std::sync::{Arc, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

use iced::futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use iced::futures::channel::oneshot;
use iced::futures::{StreamExt, stream};
use iced::task::Handle;
use iced::{Subscription, Task};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::base::{Error, Problem, Proceed, Progress, Result, disk, panic};

/// Enough for walks over the deepest rule.
const STACK_BYTES: usize = 16 << 20;

/// These are the ends of the channel that carries panics to the window.
type Failures = (UnboundedSender<Error>, Mutex<Option<UnboundedReceiver<Error>>>);

static FAILURES: LazyLock<Failures> = LazyLock::new(|| {
    let (sender, receiver) = mpsc::unbounded();
    (sender, Mutex::new(Some(receiver)))
});

/// Reports the work that has panicked, whoever started it.
pub fn failures() -> Subscription<Error> {
    Subscription::run(|| {
        let receiver = FAILURES.1.lock().ok().and_then(|mut receiver| receiver.take());
        stream::iter(receiver).flatten()
    })
}

/// Runs work on a thread of its own. The work is told to stop when its task is dropped.
///
/// A panic goes to [`failures`], and the task then gives nothing. Work that the window waits for
/// therefore catches its own, so that the wait ends.
pub fn spawn<T: Send + 'static>(work: impl FnOnce(Proceed<'_>) -> T + Send + 'static) -> Task<T> {
    let report = |error: Error| drop(FAILURES.0.unbounded_send(error));
    let (sender, receiver) = oneshot::channel();
    let run = move || {
        let proceed: Proceed<'_> = &|_| {
            if sender.is_canceled() { Err(Problem::new("stopped").into()) } else { Ok(()) }
        };
        match panic::catch(|| Ok(work(proceed))) {
            Ok(result) => drop(sender.send(result)),
            Err(error) => report(error),
        }
    };
    if let Err(cause) = thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        report(Problem::new(format!("no thread can start: {}", disk::reason(&cause))).into());
    }
    Task::future(async { receiver.await.ok() }).and_then(Task::done)
}

/// Runs long work on a pool of its own. On the common one, it would hold up the counts and the gallery.
pub fn aside<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<ThreadPool> = LazyLock::new(|| {
        let threads = (rayon::current_num_threads() / 2).max(1);
        ThreadPoolBuilder::new().num_threads(threads).build().expect("the system starts a thread")
    });
    POOL.install(work)
}

/// Waits, and fails if the work is no longer wanted by then.
pub fn pause(milliseconds: u64, proceed: Proceed<'_>) -> Result<()> {
    thread::sleep(Duration::from_millis(milliseconds));
    proceed(Progress::default())
}

/// A job is work of which only the newest is wanted. The key stands for its inputs.
pub struct Job<K>(Option<(K, Handle)>);

impl<K> Default for Job<K> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq> Job<K> {
    pub fn key(&self) -> Option<&K> {
        self.0.as_ref().map(|(key, _)| key)
    }

    /// Starts the work and stops the last, unless that had the same key.
    pub fn ensure<T: Send + 'static>(
        &mut self,
        key: K,
        work: impl FnOnce(Proceed<'_>) -> T + Send + 'static,
    ) -> Task<T> {
        if self.key() == Some(&key) {
            return Task::none();
        }
        let (task, handle) = spawn(work).abortable();
        self.0 = Some((key, handle.abort_on_drop()));
        task
    }

    pub fn stop(&mut self) {
        self.0 = None;
    }
}

/// A memo is a value that is worked out again only when its key changes.
pub struct Memo<K, V> {
    key: Option<K>,
    value: V,
}

impl<K, V: Default> Default for Memo<K, V> {
    fn default() -> Self {
        Self { key: None, value: V::default() }
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    /// Returns whether the key has changed.
    pub fn refresh(&mut self, key: K, value: impl FnOnce() -> V) -> bool {
        let changed = self.key.as_ref() != Some(&key);
        if changed {
            *self = Self { key: Some(key), value: value() };
        }
        changed
    }
}

impl<K, V> Deref for Memo<K, V> {
    type Target = V;

    fn deref(&self) -> &V {
        &self.value
    }
}

/// This key is equal only to the very same allocation, which is quick to tell.
#[derive(Debug)]
pub struct Same<T: ?Sized>(pub Arc<T>);

impl<T: ?Sized> Same<T> {
    pub fn of(shared: &Arc<T>) -> Self {
        Self(shared.clone())
    }
}

impl<T: ?Sized> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self::of(&self.0)
    }
}

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
