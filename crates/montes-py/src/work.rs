//! Running the library without the GIL, so that Ctrl-C still stops it.
//!
//! Only the calling thread can run Python's signal handlers, and one call into FLINT may take
//! minutes. So long work goes to another thread while the caller waits and watches. That costs more
//! than all the work on a small field, which is therefore first tried on the spot.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use montes::Monitor;
use montes_batch::policy::panic_message;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Result};

/// Light work that takes longer than this starts again on another thread.
const TRIAL: Duration = Duration::from_millis(3);

/// The same for elements and ideals, whose arithmetic gains little from more threads.
pub const ARITHMETIC_TRIAL: Duration = Duration::from_millis(50);

/// The time between looks at the signals.
const PATIENCE: Duration = Duration::from_millis(20);

const STACK_BYTES: usize = 32 << 20;

/// Whether no single step on this polynomial is long.
pub fn is_light(polynomial: &montes::Polynomial) -> bool {
    let integers = polynomial.numerator().iter().chain([polynomial.denominator()]);
    let bits = integers.map(montes::Integer::bits).max().unwrap_or(0);
    let size = polynomial.degree() as u64 + 1;
    // The monic model has the leading coefficient to the power of the degree.
    let leading = polynomial.numerator().last().map_or(0, |a| a.bits() - 1);
    size.pow(2).saturating_mul((bits + size * leading) / 64 + 1) <= 1_000
}

/// Whether no single step of the arithmetic of elements is long, in this degree and with integers of so many bits.
pub fn is_moderate(degree: usize, bits: u64) -> bool {
    bits <= 20_000 && (degree as u64).pow(2) * (bits / 64 + 1) <= 400_000
}

/// The same for the elements with short coefficients in `field`.
pub fn is_moderate_field(field: &montes::NumberField) -> bool {
    is_moderate(field.degree(), field.rational(0).max_bits())
}

/// Runs `work`, which may be begun twice. It is `light` if all its arguments are.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    light: bool,
    work: impl Fn() -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    run_after_trial(py, light.then_some(TRIAL), work)
}

/// Runs `work` on the calling thread for the time `trial`, if there is one, and then anew on another thread.
fn run_after_trial<T: Send + 'static>(
    py: Python<'_>,
    trial: Option<Duration>,
    work: impl Fn() -> Result<T> + Send + Sync + 'static,
) -> Result<T> {
    if let Some(trial) = trial {
        match py.detach(|| Monitor::new().deadline(Instant::now() + trial).run(|| guarded(&work))) {
            Err(failure) if failure.is_interruption() => {}
            outcome => return outcome,
        }
    }
    watch(py, Threads::Many, Monitor::new(), work)
}

/// A step of the library on a value of type `V`, which another thread can take.
pub trait Work<V, T>: Fn(&V) -> montes::Result<T> + Send + Sync + 'static {}

impl<V, T, F: Fn(&V) -> montes::Result<T> + Send + Sync + 'static> Work<V, T> for F {}

/// A class of Python's that wraps a value of the library's.
pub trait Wrapper<V: Send + Sync + 'static> {
    /// How long light work may run on the calling thread.
    const TRIAL: Duration = TRIAL;

    /// A copy of the value for another thread, and whether it is light.
    fn subject(&self) -> (V, bool);

    /// Does `work` on the value. It is `light` if its other arguments are.
    fn ask<T: Send + 'static>(&self, py: Python<'_>, light: bool, work: impl Work<V, T>) -> Result<T> {
        let (value, is_light) = self.subject();
        run_after_trial(py, (light && is_light).then_some(Self::TRIAL), move || Ok(work(&value)?))
    }
}

/// Turns a panic into a failure.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|payload| Err(Failure::Panic(panic_message(&*payload))))
}

#[derive(Clone, Copy)]
pub enum Threads {
    One,
    Many,
}

/// Runs `work` on another thread. If a signal handler raises, the work is told to stop and left behind.
pub fn watch<T: Send + 'static>(
    py: Python<'_>,
    threads: Threads,
    monitor: Monitor,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let pool = Pools::lock(py).take(threads)?;
    let (sender, mut receiver) = channel();
    let watched = monitor.clone();
    pool.spawn(move || drop(sender.send(watched.run(|| guarded(work)))));
    let outcome = loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PATIENCE)) {
            Ok(outcome) => break Ok(outcome),
            Err(RecvTimeoutError::Timeout) => {}
            Err(lost) => break Err(PyRuntimeError::new_err(lost.to_string())),
        }
        if let Err(raised) = py.check_signals() {
            monitor.cancel();
            break Err(raised);
        }
    };
    Pools::lock(py).give_back(threads, outcome.is_ok().then_some(pool));
    outcome?
}

/// Each call has a pool to itself, so none waits for another. Pools are kept, and with them FLINT's caches.
struct Pools {
    process: u32,
    idle: [Vec<ThreadPool>; 2],
    busy: [usize; 2],
}

impl Pools {
    /// The GIL is held for as long as the lock, so no fork comes between.
    fn lock(_: Python<'_>) -> MutexGuard<'static, Pools> {
        static POOLS: Mutex<Pools> =
            Mutex::new(Pools { process: 0, idle: [Vec::new(), Vec::new()], busy: [0; 2] });
        let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        let process = std::process::id();
        if pools.process != process {
            // A forked child has the pools without their threads.
            let fresh = Pools { process, idle: Default::default(), busy: [0; 2] };
            std::mem::forget(std::mem::replace(&mut *pools, fresh));
        }
        pools
    }

    fn take(&mut self, threads: Threads) -> PyResult<ThreadPool> {
        let (idle, busy) = (&mut self.idle[threads as usize], &mut self.busy[threads as usize]);
        let size = match threads {
            Threads::One => 1,
            // Zero asks for rayon's default: RAYON_NUM_THREADS, or every core.
            Threads::Many if *busy == 0 => 0,
            Threads::Many => 1,
        };
        let pool = idle
            .pop()
            .map_or_else(|| ThreadPoolBuilder::new().num_threads(size).stack_size(STACK_BYTES).build(), Ok);
        let pool =
            pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start a thread: {error}")))?;
        *busy += 1;
        Ok(pool)
    }

    fn give_back(&mut self, threads: Threads, pool: Option<ThreadPool>) {
        let (idle, busy) = (&mut self.idle[threads as usize], &mut self.busy[threads as usize]);
        *busy = busy.saturating_sub(1);
        idle.extend(pool);
        idle.sort_by_key(ThreadPool::current_num_threads);
    }
}
