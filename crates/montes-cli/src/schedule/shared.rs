//! What the supervisor and the workers share.

use std::sync::atomic::AtomicU64;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::board::Board;
use crate::job::Job;
use crate::outcome::Stop;
use crate::progress::Stage;
use crate::source::Source;

pub struct Shared {
    pub job: Job,
    pub source: Mutex<Source>,
    pub board: Mutex<Board>,
    /// Signalled when the output advances or records are handed back.
    pub changed: Condvar,
    pub ended: Condvar,
    /// The supervisor's ticks: a clock that costs one load to read.
    pub ticks: AtomicU64,
    pub stage: Option<Stage>,
}

/// A panic ends the run by itself, so a poisoned lock only has to let the others leave.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    pub fn stop(&self, stop: Stop) {
        let mut board = lock(&self.board);
        board.end(Err(stop));
        self.announce(&board);
    }

    pub fn announce(&self, board: &Board) {
        self.changed.notify_all();
        if board.has_ended() {
            self.ended.notify_all();
        }
    }
}
