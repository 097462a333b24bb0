//! Caches that threads share, and that still work in a forked child.
//!
//! A child has only the thread that forked. With `OnceLock` or `Mutex`, it waits for ever for what
//! another thread was doing at that moment. Nothing here waits for ever.

use std::sync::{Mutex, MutexGuard, TryLockError};
use std::time::{Duration, Instant};

use once_cell::race::OnceBox;

/// A value that is set once. Threads that find it missing each compute it, and the first to finish wins.
pub struct Once<T>(OnceBox<T>);

impl<T> Once<T> {
    /// One without a value.
    pub const fn new() -> Once<T> {
        Once(OnceBox::new())
    }

    /// The value, if there is one.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// The value, which `compute` gives if there is none.
    #[inline]
    pub fn get_or_init(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(|| Box::new(compute()))
    }

    /// The same for a `compute` that may fail, which leaves it without a value.
    #[inline]
    pub fn get_or_try_init<E>(&self, compute: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        self.0.get_or_try_init(|| compute().map(Box::new))
    }
}

impl<T> Default for Once<T> {
    fn default() -> Once<T> {
        Once::new()
    }
}

impl<T> From<T> for Once<T> {
    fn from(value: T) -> Once<T> {
        Once(OnceBox::with_value(Box::new(value)))
    }
}

/// A lock that is held for this long is taken to belong to a thread that is gone.
const PATIENCE: Duration = Duration::from_millis(200);

/// Results that can be computed again, behind a lock that is only held to look one up or store it.
///
/// If the lock does not come free, the cache starts again empty.
#[derive(Default)]
pub struct Cache<T> {
    content: Mutex<T>,
    successor: Once<Cache<T>>,
}

impl<T: Default> Cache<T> {
    /// The content, for a moment.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        let mut since = None;
        loop {
            if let Some(successor) = self.successor.get() {
                return successor.lock();
            }
            match self.content.try_lock() {
                Ok(content) => return content,
                Err(TryLockError::Poisoned(content)) => return content.into_inner(),
                Err(TryLockError::WouldBlock) => std::thread::yield_now(),
            }
            if since.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                self.successor.get_or_init(Cache::default);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_computed_while_another_computation_of_it_is_unfinished() {
        let once = Once::new();
        assert_eq!(*once.get_or_init(|| once.get_or_init(|| 1) + 1), 1);
    }

    #[test]
    fn a_lock_that_is_never_released_leaves_an_empty_cache_that_works() {
        let cache = Cache::<Vec<u8>>::default();
        cache.lock().push(1);
        assert_eq!(*cache.lock(), [1]);
        std::mem::forget(cache.lock());
        cache.lock().push(2);
        assert_eq!(*cache.lock(), [2]);
    }
}
