//! Sharing the records out among threads, and writing their answers in the order of the input.
//!
//! Workers take runs of records that last about a millisecond, so the clock and the locks cost
//! nothing per field. The calling thread only supervises: it starts workers once there is enough
//! to do, draws the progress bar and enforces the timeout. A call into FLINT cannot be interrupted,
//! so a worker that overruns is written off, and another takes over its records.

mod board;
mod shared;
mod worker;

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::job::Job;
use crate::outcome::{Stop, Tally};
use crate::policy::panic_message;
use crate::sink::{Piece, Sink};
use crate::source::Source;
use board::{Board, IDLE};
use shared::{Shared, lock};

const STACK_BYTES: usize = 32 << 20;
/// A run that is over within this time has started one thread only.
const SOLO: Duration = Duration::from_millis(1);
const TICK: Duration = Duration::from_millis(20);

/// Answers every record of `source` on at most `threads` threads.
pub fn run(job: Job, source: Source, sink: Sink, threads: usize) -> Result<Tally, Stop> {
    let timeout = job.timeout;
    // In a shared pool, a field that is stuck would hold up the threads that help it.
    let isolated = timeout.is_some() && job.batch;
    let shared = Arc::new(Shared {
        job,
        stage: sink.stage(),
        board: Mutex::new(Board::new(sink, source.known_end(), threads)),
        source: Mutex::new(source),
        changed: Condvar::new(),
        ended: Condvar::new(),
        ticks: AtomicU64::new(0),
    });
    let mut waiting = Vec::new();
    for _ in 0..if isolated { threads } else { 1 } {
        waiting.extend(shared.pool(if isolated { 1 } else { threads })?);
    }
    start(waiting.remove(0))?;
    let tick = timeout.map_or(TICK, |timeout| (timeout / 8).clamp(SOLO, TICK));
    let mut board = lock(&shared.board);
    loop {
        let pause = if waiting.is_empty() { tick } else { SOLO };
        let woken = shared.ended.wait_timeout_while(board, pause, |board| !board.has_ended());
        board = woken.unwrap_or_else(PoisonError::into_inner).0;
        if let Some(outcome) = board.take_outcome() {
            return outcome;
        }
        // If the system refuses more threads, those that run do all the work.
        waiting.drain(..).try_for_each(start).ok();
        shared.ticks.fetch_add(1, Ordering::Relaxed);
        if let Some(timeout) = timeout
            && let Err(stop) = shared.enforce(timeout, &mut board)
        {
            board.end(Err(stop));
        }
        board.show_progress();
    }
}

fn start(thread: ThreadBuilder) -> Result<(), Stop> {
    let started = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| thread.run());
    started.map(drop).map_err(|error| Stop::Failed(format!("cannot start a thread: {error}")))
}

impl Shared {
    /// The threads of a new pool, not yet started. Each works through records while there are any,
    /// and then helps with the fields of the others.
    fn pool(self: &Arc<Self>, size: usize) -> Result<Vec<ThreadBuilder>, Stop> {
        let mut threads = Vec::new();
        let (on_panic, for_workers) = (Arc::clone(self), Arc::clone(self));
        let pool = ThreadPoolBuilder::new()
            .num_threads(size)
            .panic_handler(move |payload| on_panic.stop(Stop::Failed(panic_message(&*payload))))
            .spawn_handler(|thread| {
                threads.push(thread);
                Ok(())
            })
            .build()
            .map_err(|error| Stop::Failed(error.to_string()))?;
        pool.spawn_broadcast(move |_| worker::work(&for_workers));
        Ok(threads)
    }

    /// Writes off each worker that has been at one record for longer than `timeout`.
    fn enforce(self: &Arc<Self>, timeout: Duration, board: &mut Board) -> Result<(), Stop> {
        let now = Instant::now();
        let mut overruns = Vec::new();
        board.desks.retain_mut(|desk| {
            let current = desk.worker.current.load(Ordering::Relaxed);
            if current == IDLE || current != desk.seen.0 {
                desk.seen = (current, now);
            } else if now - desk.seen.1 >= timeout {
                desk.worker.write_off();
                overruns.extend(desk.task.take().map(|task| (task, current)));
                return false;
            }
            true
        });
        for (task, current) in overruns {
            // The answers before it are lost with the worker, but they were quick.
            board.hand_back(task.part(task.range.start..current));
            board.hand_back(task.part(current + 1..task.range.end));
            let mut piece = Piece::default();
            self.job.time_out(&task.chunk, current, &mut piece)?;
            board.deliver(current, &mut piece);
            if !board.has_ended() {
                self.pool(1)?.into_iter().try_for_each(start)?;
            }
            self.announce(board);
        }
        Ok(())
    }
}
