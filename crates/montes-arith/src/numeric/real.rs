//! Floating-point numbers: doubles, and FLINT's of any precision.

use crate::{Integer, caches};

const NEAREST: flint::arf_rnd_t = flint::arf_rnd_t_ARF_RND_NEAR;

/// 2ᵏ, for −1022 ≤ k ≤ 1023.
#[inline(always)]
pub(crate) fn power_of_two(k: i64) -> f64 {
    f64::from_bits(((k + 1023) as u64) << 52)
}

/// Integers as fixed-point numbers.
pub trait Binary {
    /// The product with 2^`exponent`, rounded towards zero.
    fn shifted(&self, exponent: i64) -> Integer;
    /// The product with 2^`exponent`, within a relative error of 2⁻⁵² unless it is out of range.
    fn to_double(&self, exponent: i64) -> f64;
}

#[doc(hidden)]
impl Binary for Integer {
    fn shifted(&self, exponent: i64) -> Integer {
        // SAFETY: live integers.
        Integer::build(|out| unsafe {
            if exponent < 0 {
                flint::fmpz_tdiv_q_2exp(out, self.raw(), exponent.unsigned_abs());
            } else {
                flint::fmpz_mul_2exp(out, self.raw(), exponent.unsigned_abs());
            }
        })
    }

    #[inline]
    fn to_double(&self, exponent: i64) -> f64 {
        let mut own = 0;
        let mantissa = match self.small() {
            Some(value) => value as f64,
            // SAFETY: a live integer.
            None => unsafe { flint::fmpz_get_d_2exp(&mut own, self.raw()) },
        };
        let total = (own + exponent).clamp(-2000, 2000);
        mantissa * power_of_two(total / 2) * power_of_two(total - total / 2)
    }
}

/// Floating-point arithmetic in which each operation is rounded to the nearest.
pub trait Real: Clone + PartialOrd {
    /// The number itself.
    fn of(value: f64) -> Self;
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The quotient.
    fn over(&self, other: &Self) -> Self;
    /// The square root.
    fn square_root(&self) -> Self;
    /// The absolute value.
    fn magnitude(&self) -> Self;
    /// The nearest double.
    fn double(&self) -> f64;

    /// The product with a double.
    #[inline(always)]
    fn scaled(&self, factor: f64) -> Self {
        self.times(&Self::of(factor))
    }

    /// The sum of the products `a[i]·b[i]`.
    #[inline]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        a.iter().zip(b).fold(Self::of(0.0), |sum, (a, b)| sum.plus(&a.times(b)))
    }
}

impl Real for f64 {
    #[inline(always)]
    fn of(value: f64) -> f64 {
        value
    }
    #[inline(always)]
    fn plus(&self, other: &f64) -> f64 {
        self + other
    }
    #[inline(always)]
    fn minus(&self, other: &f64) -> f64 {
        self - other
    }
    #[inline(always)]
    fn times(&self, other: &f64) -> f64 {
        self * other
    }
    #[inline(always)]
    fn over(&self, other: &f64) -> f64 {
        self / other
    }
    #[inline(always)]
    fn square_root(&self) -> f64 {
        self.sqrt()
    }
    #[inline(always)]
    fn magnitude(&self) -> f64 {
        self.abs()
    }
    #[inline(always)]
    fn double(&self) -> f64 {
        *self
    }
}

/// A floating-point number with an unbounded exponent. A result has the greater precision of its operands.
pub struct Float {
    value: flint::arf_struct,
    precision: i64,
}

impl Float {
    /// The number `mantissa`·2^`exponent`, rounded to `precision` binary digits and at least 64.
    pub fn new(mantissa: &Integer, exponent: i64, precision: u64) -> Float {
        // SAFETY: live numbers and a positive precision; the result may alias the operand.
        Float::build(precision.max(64) as i64, |out, precision| unsafe {
            flint::arf_set_round_fmpz(out, mantissa.raw(), precision, NEAREST);
            flint::arf_mul_2exp_si(out, out, exponent);
        })
    }

    /// The nearest integer to a finite number.
    pub(super) fn nearest_integer(&self) -> Integer {
        // SAFETY: a live number.
        assert!(unsafe { flint::arf_is_finite(&self.value) } != 0, "not finite");
        // SAFETY: live numbers, and this one is finite.
        Integer::build(|out| _ = unsafe { flint::arf_get_fmpz(out, &self.value, NEAREST) })
    }

    fn build<T>(precision: i64, fill: impl FnOnce(*mut flint::arf_struct, i64) -> T) -> Float {
        caches::free_at_thread_exit();
        // All zeros is what `arf_init` writes.
        let mut result = Float { value: Default::default(), precision };
        fill(&mut result.value, precision);
        result
    }

    #[inline]
    fn combine(&self, other: &Float, operation: Operation) -> Float {
        // SAFETY: live numbers and a positive precision. An undefined result is a NaN.
        Float::build(self.precision.max(other.precision), |out, precision| unsafe {
            operation(out, &self.value, &other.value, precision, NEAREST)
        })
    }
}

type Operation =
    unsafe extern "C" fn(flint::arf_ptr, flint::arf_srcptr, flint::arf_srcptr, i64, flint::arf_rnd_t) -> i32;

impl Real for Float {
    fn of(value: f64) -> Float {
        // SAFETY: the result is a live number.
        Float::build(64, |out, _| unsafe { flint::arf_set_d(out, value) })
    }
    fn plus(&self, other: &Float) -> Float {
        self.combine(other, flint::arf_add)
    }
    fn minus(&self, other: &Float) -> Float {
        self.combine(other, flint::arf_sub)
    }
    fn times(&self, other: &Float) -> Float {
        // FLINT's `arf_mul` is a macro, which calls this unless it rounds down.
        self.combine(other, flint::arf_mul_rnd_any)
    }
    fn over(&self, other: &Float) -> Float {
        self.combine(other, flint::arf_div)
    }
    fn square_root(&self) -> Float {
        // SAFETY: as in `combine`.
        Float::build(self.precision, |out, precision| unsafe {
            flint::arf_sqrt(out, &self.value, precision, NEAREST)
        })
    }
    fn magnitude(&self) -> Float {
        // SAFETY: live numbers.
        Float::build(self.precision, |out, _| unsafe { flint::arf_abs(out, &self.value) })
    }
    fn double(&self) -> f64 {
        // SAFETY: a live number.
        unsafe { flint::arf_get_d(&self.value, NEAREST) }
    }
}

impl Clone for Float {
    fn clone(&self) -> Float {
        // SAFETY: live numbers.
        Float::build(self.precision, |out, _| unsafe { flint::arf_set(out, &self.value) })
    }
}

impl Drop for Float {
    fn drop(&mut self) {
        // SAFETY: the number is initialised, and not used again.
        unsafe { flint::arf_clear(&mut self.value) }
    }
}

impl PartialEq for Float {
    fn eq(&self, other: &Float) -> bool {
        self.partial_cmp(other).is_some_and(|order| order.is_eq())
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Float) -> Option<std::cmp::Ordering> {
        // SAFETY: live numbers.
        unsafe {
            let are_numbers = flint::arf_is_nan(&self.value) == 0 && flint::arf_is_nan(&other.value) == 0;
            are_numbers.then(|| flint::arf_cmp(&self.value, &other.value).cmp(&0))
        }
    }
}
