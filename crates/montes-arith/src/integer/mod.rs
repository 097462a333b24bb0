//! Integers of any size, held in one machine word while they are small.

mod convert;
mod ops;
mod theory;
mod valuation;
pub(crate) mod word;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::caches;

pub use convert::{ParseIntegerError, TryFromIntegerError};
pub use theory::{NumberTheory, dot};

/// The largest magnitude that FLINT stores in the word itself.
pub(crate) const SMALL_MAX: i64 = (1 << 62) - 1;

/// An integer of any size.
///
/// It has the usual operators, by value and by reference and with an `i64` on the right. `/` and
/// `%` round towards zero and panic on a zero divisor, as they do for Rust's own integers. Running
/// out of memory ends the process, as it does for a `Vec`.
///
/// ```
/// # use montes_arith::Integer;
/// let n = Integer::from(10).pow(30) + 57;
/// assert_eq!(n.to_string(), "1000000000000000000000000000057");
/// assert_eq!(&n % 1000, 57);
/// ```
// The word is a FLINT `fmpz`: the value itself, or a tagged pointer that this struct owns. FLINT is
// built with pthreads, so such a pointer may be read or freed on any thread.
#[repr(transparent)]
#[derive(Default)]
pub struct Integer(flint::fmpz);

impl Integer {
    /// The integer 0.
    pub const ZERO: Integer = Integer(0);
    /// The integer 1.
    pub const ONE: Integer = Integer(1);

    /// The value, if it is stored in the word itself.
    #[inline]
    pub(crate) fn small(&self) -> Option<i64> {
        (self.0 >> 62 != 1).then_some(self.0)
    }

    #[inline]
    pub(crate) fn raw(&self) -> *const flint::fmpz {
        &raw const self.0
    }

    #[inline]
    pub(crate) fn raw_mut(&mut self) -> *mut flint::fmpz {
        caches::free_at_thread_exit();
        &raw mut self.0
    }

    /// The integer that `fill` writes to an initialised `fmpz`.
    #[inline]
    pub(crate) fn build(fill: impl FnOnce(*mut flint::fmpz)) -> Integer {
        let mut result = Integer::ZERO;
        fill(result.raw_mut());
        result
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match self.small() {
            Some(value) => value < 0,
            // SAFETY: the argument is a live integer.
            None => unsafe { flint::fmpz_sgn(self.raw()) < 0 },
        }
    }

    /// The absolute value.
    #[inline]
    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of binary digits of the absolute value; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self.small() {
            Some(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            // SAFETY: the argument is a live integer.
            None => unsafe { flint::fmpz_bits(self.raw()) },
        }
    }

    /// The power `self^exponent`, with 0⁰ = 1.
    ///
    /// # Panics
    /// If the result is too large: above about 2³⁶ binary digits, or more than the system will allocate.
    pub fn pow(&self, exponent: u64) -> Integer {
        let word = self.small().zip(u32::try_from(exponent).ok());
        if let Some(power) = word.and_then(|(base, exponent)| base.checked_pow(exponent)) {
            return Integer::from(power);
        }
        let bits = self.bits();
        assert!(bits <= 1 || has_room_for(bits.saturating_mul(exponent)), "the power is too large");
        // SAFETY: both are live integers, and the result is within GMP's limit on sizes.
        Integer::build(|out| unsafe { flint::fmpz_pow_ui(out, self.raw(), exponent) })
    }

    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Integer) -> Integer {
        if self.is_one() || other.is_one() {
            return Integer::ONE;
        }
        // SAFETY: all three are live integers.
        Integer::build(|out| unsafe { flint::fmpz_gcd(out, self.raw(), other.raw()) })
    }
}

/// Whether a product of this many binary digits can be made. GMP aborts above 2³⁷ digits, and when an
/// allocation fails, so for a long one the system is asked first, scratch space included.
pub(crate) fn has_room_for(bits: u64) -> bool {
    let can_allocate = |bytes| {
        let mut probe = Vec::<u8>::new();
        // An allocation that nothing sees could be optimised away.
        std::hint::black_box(&mut probe).try_reserve_exact(bytes).is_ok()
            && std::hint::black_box(&probe).capacity() >= bytes
    };
    bits < 1 << 28 || bits <= 1 << 36 && can_allocate(4 * (bits / 8) as usize)
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            // SAFETY: this struct owns the pointer, and it is not used again.
            unsafe { flint::fmpz_clear(self.raw_mut()) }
        }
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Integer {
        match self.small() {
            Some(value) => Integer(value),
            // SAFETY: both are live integers.
            None => Integer::build(|out| unsafe { flint::fmpz_set(out, self.raw()) }),
        }
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => a.cmp(&b),
            // SAFETY: both are live integers.
            _ => unsafe { flint::fmpz_cmp(self.raw(), other.raw()) }.cmp(&0),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Integer) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.cmp(&Integer::from(*other)).is_eq()
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Integer::from(*other)))
    }
}

impl Hash for Integer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.small() {
            Some(value) => value.hash(state),
            None => self.to_signed_bytes_le().hash(state),
        }
    }
}
