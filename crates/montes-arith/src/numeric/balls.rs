//! Complex numbers with error bounds, in FLINT's ball arithmetic.

use super::Binary;
use super::extended::Extended;
use crate::{IntPoly, Integer, caches};

/// A complex number with error bounds on both parts.
#[repr(transparent)]
pub(super) struct Ball(pub(super) flint::acb_struct);

type Operation = unsafe extern "C" fn(flint::acb_ptr, flint::acb_srcptr, flint::acb_srcptr, i64);

impl Ball {
    pub(super) fn build(fill: impl FnOnce(&mut flint::acb_struct)) -> Ball {
        caches::free_at_thread_exit();
        // All zeros is what `acb_init` writes.
        let mut ball = Ball(Default::default());
        fill(&mut ball.0);
        ball
    }

    pub(super) fn zero() -> Ball {
        Ball::build(|_| ())
    }

    pub(super) fn exact(integer: &Integer) -> Ball {
        // SAFETY: live numbers.
        Ball::build(|out| unsafe { flint::acb_set_fmpz(out, integer.raw()) })
    }

    pub(super) fn combine(&self, operation: Operation, other: &Ball, precision: i64) -> Ball {
        // SAFETY: live numbers and a positive precision. A quotient by 0 is the whole plane.
        Ball::build(|out| unsafe { operation(out, &self.0, &other.0, precision) })
    }

    pub(super) fn midpoint(&self) -> Ball {
        // SAFETY: live numbers.
        Ball::build(|out| unsafe { flint::acb_get_mid(out, &self.0) })
    }

    pub(super) fn conjugate(&self) -> Ball {
        // SAFETY: live numbers.
        Ball::build(|out| unsafe { flint::acb_conj(out, &self.0) })
    }

    pub(super) fn value_of(&self, poly: &IntPoly, precision: i64) -> Ball {
        // SAFETY: live arguments and a positive precision.
        Ball::build(|out| unsafe {
            flint::arb_fmpz_poly_evaluate_acb(out, poly.view().raw(), &self.0, precision)
        })
    }

    /// The coefficients of F(z + x), where z is this number and F has the given `coefficients`.
    pub(super) fn taylor_coefficients(&self, coefficients: &[Ball], precision: i64) -> Vec<Ball> {
        let mut shifted = coefficients.to_vec();
        let (poly, length) = (shifted.as_mut_ptr().cast(), shifted.len() as i64);
        // SAFETY: a `Ball` is an `acb`, and the list has that length.
        unsafe { flint::_acb_poly_taylor_shift(poly, &self.0, length, precision) };
        shifted
    }

    /// The midpoint, to the precision of doubles.
    pub(super) fn rounded(&self) -> Extended {
        let exponent = self.exponent();
        // SAFETY: live numbers.
        let scaled = Ball::build(|out| unsafe { flint::acb_mul_2exp_si(out, &self.0, -exponent) });
        // SAFETY: a live number.
        let double =
            |part: &flint::arb_struct| unsafe { flint::arf_get_d(&part.mid, flint::arf_rnd_t_ARF_RND_NEAR) };
        Extended::new(double(&scaled.0.real), double(&scaled.0.imag), exponent)
    }

    /// Sets the imaginary part to exactly 0.
    pub(super) fn make_real(&mut self) {
        // SAFETY: a live number.
        unsafe { flint::arb_zero(&mut self.0.imag) }
    }

    pub(super) fn is_finite(&self) -> bool {
        // SAFETY: a live number.
        unsafe { flint::acb_is_finite(&self.0) != 0 }
    }

    pub(super) fn is_above_axis(&self) -> bool {
        // SAFETY: a live number.
        unsafe { flint::arb_is_positive(&self.0.imag) != 0 }
    }

    pub(super) fn meets_axis(&self) -> bool {
        // SAFETY: a live number.
        unsafe { flint::arb_contains_zero(&self.0.imag) != 0 }
    }

    /// The number of binary digits that are known, relative to the modulus.
    pub(super) fn accuracy(&self) -> i64 {
        // SAFETY: a live number.
        unsafe { flint::acb_rel_accuracy_bits(&self.0) }.clamp(-1 << 40, 1 << 40)
    }

    /// An exponent k for which the parts of the midpoint are below 2ᵏ.
    pub(super) fn exponent(&self) -> i64 {
        // SAFETY: live numbers.
        let of = |part: &flint::arb_struct| unsafe { flint::arf_abs_bound_lt_2exp_si(&part.mid) };
        of(&self.0.real).max(of(&self.0.imag)).clamp(-1 << 40, 1 << 40)
    }

    /// Adds `times`·max |`by`| to the radii of the real and imaginary parts.
    pub(super) fn widen(&mut self, by: &Ball, times: u64) {
        let mut storage = flint::mag_struct::default();
        let radius = &raw mut storage;
        // SAFETY: live numbers; the result may alias the operand. All zeros is an initialised `mag`, which is freed once.
        unsafe {
            flint::acb_get_mag(radius, &by.0);
            flint::mag_mul_ui(radius, radius, times);
            flint::acb_add_error_mag(&mut self.0, radius);
            flint::mag_clear(radius);
        }
    }

    /// The number (Re + Im) + (Re − Im)·i, whose parts are the coordinates at an embedding and at its conjugate.
    pub(super) fn sum_and_difference(&self, precision: i64) -> Ball {
        // SAFETY: live numbers and a positive precision.
        Ball::build(|out| unsafe {
            flint::arb_add(&mut out.real, &self.0.real, &self.0.imag, precision);
            flint::arb_sub(&mut out.imag, &self.0.real, &self.0.imag, precision);
        })
    }

    /// Re + Im and Re − Im in units of 2^−`bits`, if they are known to within 2 units.
    pub(super) fn coordinates(&self, bits: i64, precision: i64) -> Option<[Integer; 2]> {
        let both = self.sum_and_difference(precision);
        Some([fixed_point(&both.0.real, bits)?, fixed_point(&both.0.imag, bits)?])
    }
}

/// A real ball in units of 2^−`bits`, if it is known to within 2 units.
pub(super) fn fixed_point(ball: &flint::arb_struct, bits: i64) -> Option<Integer> {
    // SAFETY: live numbers, and the midpoint is finite where it is read.
    unsafe {
        (flint::arb_is_finite(ball) != 0 && flint::mag_cmp_2exp_si(&ball.rad, -bits) < 0)
            .then(|| Integer::build(|out| _ = flint::arf_get_fmpz_fixed_si(out, &ball.mid, -bits)))
    }
}

impl From<Extended> for Ball {
    fn from(z: Extended) -> Ball {
        // SAFETY: a live number; the result may alias the operand.
        Ball::build(|out| unsafe {
            let out = &raw mut *out;
            flint::acb_set_d_d(out, z.re, z.im);
            flint::acb_mul_2exp_si(out, out, z.exponent);
        })
    }
}

impl Clone for Ball {
    fn clone(&self) -> Ball {
        // SAFETY: live numbers.
        Ball::build(|out| unsafe { flint::acb_set(out, &self.0) })
    }
}

impl Drop for Ball {
    fn drop(&mut self) {
        // SAFETY: the number is initialised, and not used again.
        unsafe { flint::acb_clear(&mut self.0) }
    }
}

/// Whether `poly` is proved to have no root within `radius` of `centre`. Both are in units of 2^−`bits`.
pub fn has_no_root_near(poly: &IntPoly, centre: &Integer, radius: u64, bits: u64) -> bool {
    let (mut ball, precision) = (Ball::exact(centre), centre.bits() as i64 + 64);
    ball.widen(&Ball::exact(&Integer::ONE), radius);
    let unit = Ball::exact(&Integer::ONE.shifted(bits as i64));
    let value = ball.combine(flint::acb_div, &unit, precision).value_of(poly, precision);
    // SAFETY: a live number.
    unsafe { flint::acb_contains_zero(&value.0) == 0 }
}

/// The characteristic polynomial of an algebraic integer, if its `coordinates` decide it. They are in
/// units of 2^−`bits`, each within 2 units, and the first `real` of them belong to real embeddings.
pub fn polynomial_with_coordinates(coordinates: &[Integer], real: usize, bits: u64) -> Option<IntPoly> {
    let (n, exponent) = (coordinates.len(), -(bits as i64));
    assert!(real <= n && (n - real).is_multiple_of(2), "no signature");
    // From the coordinates u and v of a conjugate pair, the parts are (u ± v)/2.
    let conjugate = |u: &Integer, v: &Integer| {
        let (sum, difference) = (u + v, u - v);
        // SAFETY: live numbers; the result may alias the operand.
        Ball::build(|out| unsafe {
            let both = &raw mut *out;
            flint::acb_set_fmpz_fmpz(both, sum.raw(), difference.raw());
            flint::acb_mul_2exp_si(both, both, exponent - 1);
            flint::arb_add_error_2exp_si(&mut out.real, exponent + 1);
            flint::arb_add_error_2exp_si(&mut out.imag, exponent + 1);
        })
    };
    let reals: Vec<Ball> = coordinates[..real].iter().map(|u| conjugate(u, u)).collect();
    let pairs: Vec<Ball> = coordinates[real..].chunks(2).map(|pair| conjugate(&pair[0], &pair[1])).collect();
    // These copies own nothing: they are only read, while `reals` lives.
    // SAFETY: an `arb` is plain data, and is not freed when it is dropped.
    let parts: Vec<flint::arb_struct> =
        reals.iter().map(|ball| unsafe { std::ptr::read(&ball.0.real) }).collect();
    let mut coefficients = vec![Integer::ZERO; n + 1];
    // SAFETY: the product has room for n + 1 coefficients and is freed once. The lists of roots have the
    // stated lengths.
    let is_decided = unsafe {
        let product = flint::_arb_vec_init(n as i64 + 1);
        let (complex, precision) = (pairs.as_ptr().cast(), bits as i64 + 32);
        flint::_arb_poly_product_roots_complex(
            product,
            parts.as_ptr(),
            real as i64,
            complex,
            pairs.len() as i64,
            precision,
        );
        let mut places = coefficients.iter_mut().enumerate();
        let is_decided =
            places.all(|(i, out)| flint::arb_get_unique_fmpz(out.raw_mut(), product.add(i)) != 0);
        flint::_arb_vec_clear(product, n as i64 + 1);
        is_decided
    };
    is_decided.then(|| coefficients.into())
}
