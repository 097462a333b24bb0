//! Freeing FLINT's caches when their thread ends.
//!
//! FLINT keeps spare integers, tables of primes and FFT buffers for each thread, from 200 kB up, and
//! frees them only when that thread asks.

struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        // SAFETY: no call into FLINT is under way on this thread. A block of integers is freed only
        // with its last member, so live integers stay valid, and a later call starts new caches.
        unsafe { flint::flint_cleanup() }
    }
}

thread_local! {
    static CACHES: Caches = const { Caches };
}

/// Has this thread's caches freed when it ends.
///
/// Lending FLINT a polynomial, or an integer to write to, does this. A call that may allocate and is
/// given neither does it itself.
#[inline]
pub(crate) fn free_at_thread_exit() {
    // This fails only in a destructor that runs after ours.
    _ = CACHES.try_with(|_| ());
}
