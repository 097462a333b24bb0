//! Stopping a long computation, and watching its progress.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// The computation was cancelled or ran past its deadline.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Interrupted;

/// How far a long step has come.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// A few words on the step, for people. The wording may change between releases.
    pub stage: &'a str,
    /// The units of work done.
    pub done: u64,
    /// The units of work in all, where that is known.
    pub total: Option<u64>,
}

type Listener = dyn Fn(Progress<'_>) + Send + Sync;

/// Stops and watches the computations that [`Monitor::run`] encloses.
///
/// A computation looks at its monitor between steps, so it stops soon but not at once: a single
/// call into FLINT runs to its end. Clones share one cancellation.
#[derive(Clone, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    listener: Option<Arc<Listener>>,
}

thread_local! {
    static CURRENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

impl Monitor {
    /// A monitor with no deadline and no listener.
    pub fn new() -> Monitor {
        Monitor::default()
    }

    /// Stops computations that are still running at `deadline`.
    #[must_use]
    pub fn deadline(self, deadline: Instant) -> Monitor {
        Monitor { deadline: Some(deadline), ..self }
    }

    /// Calls `listener` as long steps advance, on whichever thread does the work.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Monitor {
        Monitor { listener: Some(Arc::new(listener)), ..self }
    }

    /// Stops the computations under this monitor and its clones, from any thread.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` under this monitor.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        under(Some(self.clone()), work)
    }
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Monitor")
            .field("cancelled", &self.cancelled)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

/// This thread's monitor, to hand to [`under`] on another thread.
pub fn current() -> Option<Monitor> {
    CURRENT.with_borrow(Clone::clone)
}

/// Runs `work` under `monitor`, then restores the one before, also on a panic.
pub fn under<T>(monitor: Option<Monitor>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Monitor>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }
    let _restore = Restore(CURRENT.replace(monitor));
    work()
}

/// Fails if this thread's monitor asks for a stop.
pub fn checkpoint() -> Result<(), Interrupted> {
    let stop = CURRENT.with_borrow(|monitor| {
        monitor.as_ref().is_some_and(|monitor| {
            monitor.cancelled.load(Ordering::Relaxed)
                || monitor.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        })
    });
    if stop { Err(Interrupted) } else { Ok(()) }
}

/// Tells this thread's monitor how far a step has come, and is a [`checkpoint`].
pub fn report(stage: &str, done: u64, total: Option<u64>) -> Result<(), Interrupted> {
    if let Some(listener) = CURRENT.with_borrow(|monitor| monitor.as_ref()?.listener.clone()) {
        listener(Progress { stage, done, total });
    }
    checkpoint()
}
