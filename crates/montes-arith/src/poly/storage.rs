//! Lists of coefficients.

use smallvec::SmallVec;

use crate::Integer;

/// Room for a quartic without a heap allocation.
pub(crate) type Coefficients = SmallVec<[Integer; 5]>;

#[inline]
pub(crate) fn zeros(count: usize) -> Coefficients {
    let mut zeros = Coefficients::with_capacity(count);
    // SAFETY: there is room for `count` integers, and the integer 0 is all zero bits.
    unsafe {
        zeros.as_mut_ptr().write_bytes(0, count);
        zeros.set_len(count);
    }
    zeros
}
