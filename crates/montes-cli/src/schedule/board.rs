//! Who works on which records, and the answers that wait for their turn.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::Instant;

use montes::Monitor;

use crate::outcome::{Stop, Tally};
use crate::sink::{Piece, Sink};
use crate::source::Chunk;

/// For each thread, the bytes of answers that may wait behind a slow field.
const BACKLOG_BYTES: usize = 2 << 20;

/// The `current` of a worker that is between records.
pub const IDLE: u64 = u64::MAX;

/// Some records of a chunk, by their positions in the whole input.
#[derive(Clone)]
pub struct Task {
    pub chunk: Arc<Chunk>,
    pub range: Range<u64>,
}

impl Task {
    pub fn part(&self, range: Range<u64>) -> Task {
        Task { chunk: Arc::clone(&self.chunk), range }
    }
}

/// What a worker shows without a lock, on a cache line of its own.
#[repr(align(128))]
pub struct Worker {
    /// The position of the record in hand.
    pub current: AtomicU64,
    pub monitor: Monitor,
    #[cfg(target_os = "linux")]
    thread: rustix::process::Pid,
}

impl Worker {
    /// The calling thread as a worker.
    pub fn new(monitor: Monitor) -> Worker {
        Worker {
            current: AtomicU64::new(IDLE),
            monitor,
            #[cfg(target_os = "linux")]
            thread: rustix::thread::gettid(),
        }
    }

    /// Asks it to stop. Until it can, it gives way, or it would make other fields time out.
    pub fn write_off(&self) {
        #[cfg(target_os = "linux")]
        rustix::process::setpriority_process(Some(self.thread), 19).ok();
        self.monitor.cancel();
    }
}

/// A worker that has not been written off.
pub struct Desk {
    pub worker: Arc<Worker>,
    pub task: Option<Task>,
    /// The record that the supervisor last saw in its hand, and since when.
    pub seen: (u64, Instant),
}

pub struct Board {
    pub desks: Vec<Desk>,
    /// Gone once the run has ended.
    sink: Option<Sink>,
    outcome: Option<Result<Tally, Stop>>,
    /// The position of the first record that is not yet written.
    head: u64,
    /// The position after the last record, and the error if the input ended in one.
    end: Option<(u64, Option<Stop>)>,
    handed_back: BTreeMap<u64, Task>,
    waiting: BTreeMap<u64, Piece>,
    backlog: usize,
    backlog_limit: usize,
}

impl Board {
    pub fn new(sink: Sink, end: Option<u64>, threads: usize) -> Board {
        Board {
            desks: Vec::new(),
            head: sink.tally().records,
            sink: Some(sink),
            outcome: None,
            end: end.map(|end| (end, None)),
            handed_back: BTreeMap::new(),
            waiting: BTreeMap::new(),
            backlog: 0,
            backlog_limit: BACKLOG_BYTES * threads,
        }
    }

    pub fn has_ended(&self) -> bool {
        self.sink.is_none()
    }

    pub fn end(&mut self, outcome: Result<Tally, Stop>) {
        if self.sink.take().is_some() {
            self.outcome = Some(outcome);
            self.desks.drain(..).for_each(|desk| desk.worker.monitor.cancel());
        }
    }

    pub fn take_outcome(&mut self) -> Option<Result<Tally, Stop>> {
        self.outcome.take()
    }

    pub fn show_progress(&mut self) {
        if let Some(sink) = &mut self.sink {
            sink.show_progress();
        }
    }

    /// `None` once the worker is written off or the run has ended.
    pub fn desk(&mut self, worker: &Arc<Worker>) -> Option<&mut Desk> {
        self.desks.iter_mut().find(|desk| Arc::ptr_eq(&desk.worker, worker))
    }

    pub fn is_head(&self, position: u64) -> bool {
        self.head == position
    }

    pub fn has_room(&self) -> bool {
        self.backlog < self.backlog_limit
    }

    /// Whether some records are handed back, or may yet be.
    pub fn may_hand_back(&self) -> bool {
        let is_divisible = |task: &Task| task.range.end - task.range.start > 1;
        !self.handed_back.is_empty()
            || self.desks.iter().filter_map(|desk| desk.task.as_ref()).any(is_divisible)
    }

    pub fn hand_back(&mut self, task: Task) {
        if !task.range.is_empty() {
            self.handed_back.insert(task.range.start, task);
        }
    }

    /// At most `count` of the first records that were handed back.
    pub fn take_handed_back(&mut self, count: u64) -> Option<Task> {
        let (&start, _) = self.handed_back.first_key_value()?;
        if !self.has_room() && !self.is_head(start) {
            return None;
        }
        let task = self.handed_back.remove(&start)?;
        let middle = task.range.end.min(start + count);
        self.hand_back(task.part(middle..task.range.end));
        Some(task.part(start..middle))
    }

    /// Notes that the input ends before `position`.
    pub fn end_input(&mut self, position: u64, error: Option<Stop>) {
        self.end.get_or_insert((position, error));
        self.settle(Ok(()));
    }

    /// Writes the start of a long answer that is at the head.
    pub fn write_part(&mut self, bytes: &[u8]) {
        if let Some(Err(stop)) = self.sink.as_mut().map(|sink| sink.write(bytes)) {
            self.end(Err(stop));
        }
    }

    /// Takes the answers from position `start` on, and leaves `piece` empty with its buffer.
    pub fn deliver(&mut self, start: u64, piece: &mut Piece) {
        if self.is_head(start) {
            let written = self.write(piece);
            piece.clear();
            self.settle(written);
        } else {
            let piece = piece.take();
            self.backlog += piece.weight();
            self.waiting.insert(start, piece);
        }
    }

    fn write(&mut self, piece: &mut Piece) -> Result<(), Stop> {
        self.head += piece.tally.records;
        self.sink.as_mut().map_or(Ok(()), |sink| sink.commit(piece))
    }

    /// Writes the answers whose turn has come, and ends the run after the last or on an error.
    fn settle(&mut self, mut written: Result<(), Stop>) {
        while written.is_ok()
            && let Some(mut piece) = self.waiting.remove(&self.head)
        {
            self.backlog -= piece.weight();
            written = self.write(&mut piece);
        }
        if let Err(stop) = written {
            self.end(Err(stop));
        } else if let (Some((end, error)), Some(sink)) = (&mut self.end, &mut self.sink)
            && *end == self.head
        {
            let outcome = error.take().map_or_else(|| sink.finish(), Err);
            self.end(outcome);
        }
    }
}
