//! Fractions in lowest terms: FLINT's `fmpq`.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::Integer;

/// A rational number in lowest terms, with a positive denominator.
///
/// References have the operators `+`, `-`, `*` and `/`; the last panics on a zero divisor.
///
/// ```
/// # use montes_arith::Rational;
/// let half = Rational::new(3.into(), (-6).into()).unwrap();
/// assert_eq!((&half * &half).to_string(), "1/4");
/// ```
// It is laid out as an `fmpq`, and is always in the canonical form that FLINT requires of one.
#[repr(C)]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// The fraction `numerator / denominator`, or `None` if the denominator is zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Option<Rational> {
        let mut fraction = (!denominator.is_zero()).then_some(Rational { numerator, denominator })?;
        // SAFETY: both parts are initialised, and the denominator is not zero.
        unsafe { flint::fmpq_canonicalise(fraction.raw_mut()) };
        Some(fraction)
    }

    /// The fraction a/b ≡ `residue` with 2a² and 2b² below `modulus > 2`, if there is one.
    pub(crate) fn from_residue(residue: &Integer, modulus: &Integer) -> Option<Rational> {
        assert!(*modulus > 2, "the modulus is too small");
        let (mut fraction, residue) = (Rational::from(0), crate::NumberTheory::modulo(residue, modulus));
        // SAFETY: live numbers, and the residue is in [0, modulus). A result that is returned is canonical.
        let exists =
            unsafe { flint::fmpq_reconstruct_fmpz(fraction.raw_mut(), residue.raw(), modulus.raw()) };
        (exists != 0).then_some(fraction)
    }

    fn raw(&self) -> *const flint::fmpq {
        crate::caches::free_at_thread_exit();
        std::ptr::from_ref(self).cast()
    }

    fn raw_mut(&mut self) -> *mut flint::fmpq {
        crate::caches::free_at_thread_exit();
        std::ptr::from_mut(self).cast()
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(value: T) -> Rational {
        Rational { numerator: value.into(), denominator: Integer::ONE }
    }
}

macro_rules! operators {
    ($($Trait:ident $method:ident $function:ident $divides:literal),*) => {$(
        impl $Trait for &Rational {
            type Output = Rational;
            fn $method(self, other: &Rational) -> Rational {
                assert!(!($divides && other.is_zero()), "division by zero");
                let mut result = Rational::from(0);
                // SAFETY: all three are canonical, and a divisor is not zero.
                unsafe { flint::$function(result.raw_mut(), self.raw(), other.raw()) };
                result
            }
        }
    )*};
}

operators!(Add add fmpq_add false, Sub sub fmpq_sub false, Mul mul fmpq_mul false, Div div fmpq_div true);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        // SAFETY: both are canonical.
        unsafe { flint::fmpq_cmp(self.raw(), other.raw()) }.cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return fmt::Display::fmt(&self.numerator, out);
        }
        // `pad` would take a precision for a length, and cut digits off.
        let magnitude = format!("{}/{}", self.numerator.abs(), self.denominator);
        out.pad_integral(!self.numerator.is_negative(), "", &magnitude)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
