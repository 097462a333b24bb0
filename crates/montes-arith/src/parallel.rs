//! Spreading the work on one large field over the current rayon pool.

use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;

use crate::{IntPoly, monitor};

static AVOIDS_GLOBAL_POOL: AtomicBool = AtomicBool::new(false);

/// From now on, a thread outside every pool works alone, and not through rayon's global pool. This is for
/// processes that may fork: the child has that pool without its threads.
pub fn avoid_global_pool() {
    AVOIDS_GLOBAL_POOL.store(true, Ordering::Relaxed);
}

/// How many threads may share the current work. If it is 1, rayon must not be called.
#[allow(clippy::disallowed_methods)]
pub fn threads() -> usize {
    let is_alone = AVOIDS_GLOBAL_POOL.load(Ordering::Relaxed) && rayon::current_thread_index().is_none();
    if is_alone { 1 } else { rayon::current_num_threads() }
}

/// Whether a pass over `poly` for each item takes long enough to pay for waking other threads.
pub fn is_large(poly: &IntPoly) -> bool {
    (poly.degree() as u64).pow(2) * (poly.max_bits() / 64 + 1) > 4_000
}

/// Maps `items` in order, on several threads if `large`. The first error in that order is the one
/// returned, so the outcome does not depend on the threads.
pub fn try_map<T: Send, U: Send, E: Send>(
    large: bool,
    items: Vec<T>,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    if !large || items.len() < 2 || threads() < 2 {
        return items.into_iter().map(work).collect();
    }
    let monitor = monitor::current();
    let results: Vec<_> =
        items.into_par_iter().map(|item| monitor::under(monitor.clone(), || work(item))).collect();
    results.into_iter().collect()
}

/// The results of `task` on 0 and on 1, from two threads if it is `large`.
pub(crate) fn both<T: Send>(large: bool, task: impl Fn(usize) -> T + Sync) -> [T; 2] {
    if !large {
        return [task(0), task(1)];
    }
    let Ok(results) = try_map(true, vec![0, 1], |half| Ok::<T, std::convert::Infallible>(task(half)));
    results.try_into().unwrap_or_else(|_| unreachable!("two tasks have two results"))
}
