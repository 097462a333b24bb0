//! [`IntPoly`] as FLINT sees it.

use std::marker::PhantomData;

use super::IntPoly;
pub(crate) use super::storage::zeros;
use crate::{Integer, caches};

/// A polynomial lent to FLINT for reading.
pub(crate) struct View<'a>(flint::fmpz_poly_struct, PhantomData<&'a IntPoly>);

impl View<'_> {
    pub(crate) fn raw(&self) -> *const flint::fmpz_poly_struct {
        &self.0
    }
}

/// The integers as the `fmpz` array that they are.
pub(crate) fn array(integers: &[Integer]) -> *const flint::fmpz {
    caches::free_at_thread_exit();
    integers.as_ptr().cast()
}

/// The integers as the `fmpz` array that they are.
pub(crate) fn array_mut(integers: &mut [Integer]) -> *mut flint::fmpz {
    caches::free_at_thread_exit();
    integers.as_mut_ptr().cast()
}

impl IntPoly {
    pub(crate) fn view(&self) -> View<'_> {
        let length = self.0.len() as i64;
        let coeffs = array(&self.0).cast_mut();
        View(flint::fmpz_poly_struct { coeffs, alloc: length, length }, PhantomData)
    }

    /// The polynomial that `fill` writes to an initialised `fmpz_poly`.
    pub(crate) fn build(fill: impl FnOnce(*mut flint::fmpz_poly_struct)) -> IntPoly {
        caches::free_at_thread_exit();
        // All zeros is what `fmpz_poly_init` writes.
        let mut poly = flint::fmpz_poly_struct::default();
        fill(&mut poly);
        // SAFETY: FLINT left `length` live integers at `coeffs`, and the polynomial is freed once.
        unsafe {
            let result = IntPoly::take(poly.coeffs, poly.length);
            flint::fmpz_poly_clear(&mut poly);
            result
        }
    }

    /// Moves the coefficients out of an array of FLINT's, leaving zeros.
    ///
    /// # Safety
    /// `coefficients` points to `length` live integers that nothing else is using.
    pub(crate) unsafe fn take(coefficients: *mut flint::fmpz, length: i64) -> IntPoly {
        // SAFETY: the caller's promise; an `Integer` is an `fmpz`.
        let take = |i| unsafe { coefficients.cast::<Integer>().add(i).replace(Integer::ZERO) };
        IntPoly::new((0..length as usize).map(take))
    }
}

/// FLINT's context for a modulus of any size.
pub(crate) struct Context(pub(crate) flint::fmpz_mod_ctx_struct);

impl Context {
    pub(crate) fn new(modulus: &Integer) -> Context {
        assert!(*modulus > 0, "not a modulus");
        let mut raw = flint::fmpz_mod_ctx_struct::default();
        // SAFETY: the modulus is a live positive integer. The context holds no pointer to itself.
        unsafe { flint::fmpz_mod_ctx_init(&mut raw, modulus.raw()) };
        Context(raw)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the context is initialised, and not used again.
        unsafe { flint::fmpz_mod_ctx_clear(&mut self.0) }
    }
}
