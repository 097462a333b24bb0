//! One thread's round: take records, answer them, deliver.

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use montes::Monitor;

use super::board::{Board, Desk, IDLE, Task, Worker};
use super::shared::{Shared, lock};
use crate::outcome::Stop;
use crate::sink::Piece;

/// How long a task should last.
const TASK_SECONDS: f64 = 1e-3;
const TASK_RECORDS: u64 = 1024;
/// A task that has produced this much is cut short.
const TASK_BYTES: usize = 1 << 20;

pub fn work(shared: &Shared) {
    let monitor = shared.stage.as_ref().map_or_else(Monitor::new, |stage| stage.monitor());
    let me = Arc::new(Worker::new(monitor));
    {
        let mut board = lock(&shared.board);
        if board.has_ended() {
            return;
        }
        board.desks.push(Desk { worker: Arc::clone(&me), task: None, seen: (IDLE, Instant::now()) });
    }
    me.monitor.run(|| {
        let mut piece = Piece::default();
        let (mut count, mut done) = (1, 0);
        while let Some(task) = take(shared, &me, count) {
            let started = Instant::now();
            let answered = answer(shared, &me, &task, &mut piece);
            let (records, seconds) = (piece.tally.records, started.elapsed().as_secs_f64());
            let mut board = lock(&shared.board);
            let Some(desk) = board.desk(&me) else { return };
            desk.task = None;
            match answered {
                Ok(()) => {
                    board.hand_back(task.part(task.range.start + records..task.range.end));
                    board.deliver(task.range.start, &mut piece);
                }
                Err(stop) => board.end(Err(stop)),
            }
            shared.announce(&board);
            // A few quick fields say little about the rest, so tasks grow slowly.
            done += records;
            count = ((records as f64 * TASK_SECONDS / seconds) as u64).min(done / 16).clamp(1, TASK_RECORDS);
        }
    });
}

/// The next task of at most `count` records, or `None` if there will be no more for this worker.
fn take(shared: &Shared, me: &Arc<Worker>, count: u64) -> Option<Task> {
    let mut board = lock(&shared.board);
    let mut exhausted = false;
    let task = loop {
        board.desk(me)?;
        if let Some(task) = board.take_handed_back(count) {
            break task;
        }
        if exhausted && !board.may_hand_back() {
            return None;
        }
        if exhausted || !board.has_room() {
            board = help_or_wait(shared, board);
            continue;
        }
        drop(board);
        let mut source = lock(&shared.source);
        let chunk = source.next_chunk(count);
        // Taken before the source is let go, so that whoever finds its end sees every task.
        board = lock(&shared.board);
        match chunk {
            Ok(Some(chunk)) => break Task { range: chunk.positions(), chunk: Arc::new(chunk) },
            end => {
                exhausted = true;
                board.end_input(source.position(), end.err());
                shared.announce(&board);
            }
        }
    };
    board.desk(me)?.task = Some(task.clone());
    Some(task)
}

/// Does a step of another thread's field if there is one, or waits a moment for news.
fn help_or_wait<'a>(shared: &'a Shared, board: MutexGuard<'a, Board>) -> MutexGuard<'a, Board> {
    drop(board);
    let helped = rayon::yield_now() == Some(rayon::Yield::Executed);
    let board = lock(&shared.board);
    if helped {
        return board;
    }
    shared.changed.wait_timeout(board, Duration::from_millis(1)).unwrap_or_else(PoisonError::into_inner).0
}

/// Answers the first records of `task`: all of them, unless they turn out slow or long.
fn answer(shared: &Shared, me: &Arc<Worker>, task: &Task, piece: &mut Piece) -> Result<(), Stop> {
    let mut spool = None;
    let mut drain = |bytes: &[u8]| {
        if shared.job.timeout.is_none() {
            return write_in_turn(shared, me, task.range.start, bytes);
        }
        // Nothing of a field may be written while it can still time out.
        if let Err(error) = spool_to(&mut spool, bytes) {
            shared.stop(Stop::writing(format_args!("a file in {}", std::env::temp_dir().display()), error));
        }
    };
    let first_tick = shared.ticks.load(Ordering::Relaxed);
    let mut answered = Ok(());
    for position in task.range.clone() {
        me.current.store(position, Ordering::Relaxed);
        answered = shared.job.answer(&task.chunk, position, piece, &mut drain);
        let is_slow = shared.ticks.load(Ordering::Relaxed) > first_tick + 1;
        if answered.is_err() || is_slow || piece.bytes.len() > TASK_BYTES {
            break;
        }
    }
    me.current.store(IDLE, Ordering::Relaxed);
    piece.spool = spool;
    answered
}

fn write_in_turn(shared: &Shared, me: &Arc<Worker>, start: u64, bytes: &[u8]) {
    let mut board = lock(&shared.board);
    while board.desk(me).is_some() && !board.is_head(start) {
        board = help_or_wait(shared, board);
    }
    board.write_part(bytes);
    shared.announce(&board);
}

/// Appends to a temporary file that has no name, and so goes away however the run ends.
fn spool_to(spool: &mut Option<File>, bytes: &[u8]) -> io::Result<()> {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    loop {
        if let Some(file) = spool {
            return file.write_all(bytes);
        }
        let name = format!("montes-{}-{}", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        let path = std::env::temp_dir().join(name);
        match File::options().read(true).write(true).create_new(true).mode(0o600).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            opened => {
                *spool = Some(opened?);
                fs::remove_file(path)?;
            }
        }
    }
}
