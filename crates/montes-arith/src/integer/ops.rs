//! The operators of [`Integer`]. Each stays in the machine word when both operands do.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use super::Integer;

macro_rules! operator {
    ($Op:ident $op:ident, $OpAssign:ident $op_assign:ident, $word:ident, $flint:path, divides: $divides:literal) => {
        impl $Op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: &Integer) -> Integer {
                if let Some(value) = self.small().zip(other.small()).and_then(|(a, b)| a.$word(b)) {
                    return Integer::from(value);
                }
                assert!(!($divides && other.is_zero()), "division by zero");
                // SAFETY: all three are live integers, and a divisor is not zero.
                Integer::build(|out| unsafe { $flint(out, self.raw(), other.raw()) })
            }
        }

        impl $OpAssign<&Integer> for Integer {
            #[inline]
            fn $op_assign(&mut self, other: &Integer) {
                if self.small().is_some() {
                    *self = $Op::$op(&*self, other);
                    return;
                }
                assert!(!($divides && other.is_zero()), "division by zero");
                let this = self.raw_mut();
                // SAFETY: as above; FLINT's integer functions let the result alias an operand.
                unsafe { $flint(this, this, other.raw()) }
            }
        }

        impl $OpAssign<Integer> for Integer {
            #[inline]
            fn $op_assign(&mut self, other: Integer) {
                $OpAssign::$op_assign(self, &other);
            }
        }

        impl $OpAssign<i64> for Integer {
            #[inline]
            fn $op_assign(&mut self, other: i64) {
                $OpAssign::$op_assign(self, &Integer::from(other));
            }
        }

        impl $Op<Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: Integer) -> Integer {
                $Op::$op(self, &other)
            }
        }

        impl $Op<i64> for &Integer {
            type Output = Integer;
            #[inline]
            fn $op(self, other: i64) -> Integer {
                $Op::$op(self, &Integer::from(other))
            }
        }

        operator!(@by_value $Op $op, $OpAssign $op_assign, Integer, &Integer, i64);
    };
    (@by_value $Op:ident $op:ident, $OpAssign:ident $op_assign:ident, $($Right:ty),*) => {$(
        impl $Op<$Right> for Integer {
            type Output = Integer;
            #[inline]
            fn $op(mut self, other: $Right) -> Integer {
                $OpAssign::$op_assign(&mut self, other);
                self
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, checked_add, flint::fmpz_add, divides: false);
operator!(Sub sub, SubAssign sub_assign, checked_sub, flint::fmpz_sub, divides: false);
operator!(Mul mul, MulAssign mul_assign, checked_mul, flint::fmpz_mul, divides: false);
operator!(Div div, DivAssign div_assign, checked_div, flint::fmpz_tdiv_q, divides: true);
operator!(Rem rem, RemAssign rem_assign, checked_rem, truncated_remainder, divides: true);

/// # Safety
/// All three point to live integers, and `divisor` is not zero.
unsafe fn truncated_remainder(
    out: *mut flint::fmpz,
    dividend: *const flint::fmpz,
    divisor: *const flint::fmpz,
) {
    let mut quotient = Integer::ZERO;
    // SAFETY: the caller's promise; the quotient and the remainder are distinct.
    unsafe { flint::fmpz_tdiv_qr(quotient.raw_mut(), out, dividend, divisor) }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(mut self) -> Integer {
        if let Some(value) = self.small() {
            return Integer(-value);
        }
        let this = self.raw_mut();
        // SAFETY: a live integer, which may be negated in place.
        unsafe { flint::fmpz_neg(this, this) };
        self
    }
}

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Sum for Integer {
    fn sum<I: Iterator<Item = Integer>>(terms: I) -> Integer {
        terms.fold(Integer::ZERO, |sum, term| sum + term)
    }
}

impl Product for Integer {
    fn product<I: Iterator<Item = Integer>>(factors: I) -> Integer {
        factors.fold(Integer::ONE, |product, factor| product * factor)
    }
}
