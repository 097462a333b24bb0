//! What a field keeps for the arithmetic of its elements and ideals.

use std::sync::atomic::AtomicU64;

use montes_arith::Integer;
use montes_arith::sync::Once;

use crate::ideal::PrimeTables;
use crate::order::HermiteBasis;

/// Above this degree, a field keeps no tables with n² entries.
pub(crate) const TABULATED_DEGREE: usize = 128;

#[derive(Default)]
pub(crate) struct ArithmeticCache {
    /// The traces of 1, y, …, y²ⁿ⁻², for the root y of the monic model.
    pub(super) power_sums: Once<Vec<Integer>>,
    /// The basis of the maximal order that was found, or `None` if it is too long to keep.
    pub(crate) ring: Once<Option<HermiteBasis>>,
    /// The calls that would have used that basis before it was made.
    pub(crate) requests: AtomicU64,
    pub(crate) primes: PrimeTables,
}
