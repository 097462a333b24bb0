//! The ring operations of [`IntPoly`].

use std::ops::{AddAssign, Mul, Neg, SubAssign};

use super::IntPoly;
use super::raw::{array, array_mut, zeros};
use crate::integer::has_room_for;
use crate::operators::sums_from_assignments;
use crate::{Integer, NumberTheory};

macro_rules! additive {
    ($OpAssign:ident $op_assign:ident) => {
        impl $OpAssign<&IntPoly> for IntPoly {
            fn $op_assign(&mut self, other: &IntPoly) {
                let mut sum = std::mem::take(&mut self.0);
                if sum.len() < other.0.len() {
                    sum.resize(other.0.len(), Integer::ZERO);
                }
                sum.iter_mut().zip(&other.0).for_each(|(a, b)| a.$op_assign(b));
                *self = IntPoly::trimmed(sum);
            }
        }
    };
}

additive!(AddAssign add_assign);
additive!(SubAssign sub_assign);
sums_from_assignments!(IntPoly);

impl Neg for &IntPoly {
    type Output = IntPoly;
    fn neg(self) -> IntPoly {
        self.map(|c| -c)
    }
}

// Hidden, or the public page of `Integer` would list it.
#[doc(hidden)]
impl Mul<&Integer> for &IntPoly {
    type Output = IntPoly;
    fn mul(self, factor: &Integer) -> IntPoly {
        self.map(|c| c * factor)
    }
}

impl Mul for &IntPoly {
    type Output = IntPoly;
    fn mul(self, other: &IntPoly) -> IntPoly {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return IntPoly::zero();
        }
        let mut product = zeros(long.0.len() + short.0.len() - 1);
        if schoolbook_wins(long, short) {
            for (i, a) in short.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
                product[i..].iter_mut().zip(&long.0).for_each(|(c, b)| c.add_mul(a, b));
            }
        } else {
            let (long_length, short_length) = (long.0.len() as i64, short.0.len() as i64);
            // SAFETY: the longer factor comes first, neither is empty, and the product has its own
            // array of the right length.
            unsafe {
                flint::_fmpz_poly_mul(
                    array_mut(&mut product),
                    array(&long.0),
                    long_length,
                    array(&short.0),
                    short_length,
                );
            }
        }
        IntPoly::trimmed(product)
    }
}

/// FLINT's fast products pad both factors to the same size, which loses when one is sparse or has
/// far smaller coefficients, as a key polynomial does.
fn schoolbook_wins(long: &IntPoly, short: &IntPoly) -> bool {
    let terms = short.0.iter().filter(|c| !c.is_zero()).count() as u64;
    if terms <= 3 {
        return true;
    }
    let (long_words, short_words) = (long.max_bits() / 64 + 1, short.max_bits() / 64 + 1);
    long_words > 4 * short_words && terms * (short_words + 30 / long_words) < 150
}

impl IntPoly {
    /// The power `self^exponent`. Panics if its list of coefficients, or one of them, cannot be
    /// allocated; the caller bounds the size of the whole.
    pub fn pow(&self, exponent: u64) -> IntPoly {
        let bits = (64 * self.degree() as u64).max(self.max_bits().saturating_sub(1));
        assert!(has_room_for(bits.saturating_mul(exponent)), "the power is too large");
        // SAFETY: the argument is a live polynomial and the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_pow(out, self.view().raw(), exponent) })
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, divisor: &IntPoly) -> (IntPoly, IntPoly) {
        assert!(divisor.is_monic(), "the divisor is not monic");
        let mut remainder = IntPoly::zero();
        let quotient = IntPoly::build(|quotient| {
            // SAFETY: the divisor is not zero, and the two results are initialised and distinct.
            remainder = IntPoly::build(|remainder| unsafe {
                flint::fmpz_poly_divrem(quotient, remainder, self.view().raw(), divisor.view().raw());
            });
        });
        (quotient, remainder)
    }

    /// The composition `self(inner(x))`.
    pub fn compose(&self, inner: &IntPoly) -> IntPoly {
        // SAFETY: the arguments are live polynomials and the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_compose(out, self.view().raw(), inner.view().raw()) })
    }

    /// The polynomial `self(x + shift)`.
    pub fn translate(&self, shift: &Integer) -> IntPoly {
        let (mut shifted, length) = (self.0.clone(), self.0.len() as i64);
        // SAFETY: the array holds the stated number of live integers.
        unsafe { flint::_fmpz_poly_taylor_shift(array_mut(&mut shifted), shift.raw(), length) };
        IntPoly::trimmed(shifted)
    }
}
