//! Dividing work in two.

use std::convert::Infallible;

use crate::parallel;

/// The results of `task` on 0 and on 1, from two threads if it is `large`.
pub(super) fn both<T: Send>(large: bool, task: impl Fn(usize) -> T + Sync) -> [T; 2] {
    if !large {
        return [task(0), task(1)];
    }
    let Ok(results) = parallel::try_map(true, vec![0, 1], |half| Ok::<T, Infallible>(task(half)));
    results.try_into().unwrap_or_else(|_| unreachable!("two tasks have two results"))
}
