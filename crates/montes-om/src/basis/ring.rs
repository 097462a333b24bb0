//! What a global basis needs from its ground ring.

use montes_arith::{IntPoly, Integer, Modulus, NumberTheory};

use crate::base::Polynomial;

/// An element of a Euclidean ring A with a canonical remainder, such as Z or F_q\[t\].
///
/// Every divisor and modulus is *normalised*: positive in Z, monic in F_q\[t\].
pub trait Euclidean: Clone + PartialEq + Send + Sync + 'static {
    /// A\[y\].
    type Poly: Polynomial;

    /// The 0 of this element's ring.
    fn zero(&self) -> Self;

    /// The 1 of this element's ring.
    fn one(&self) -> Self;

    /// Whether this is 0.
    fn is_zero(&self) -> bool;

    /// Whether this is 1.
    fn is_one(&self) -> bool;

    /// The number of digits, in any base.
    fn length(&self) -> u64;

    /// The difference.
    fn minus(&self, other: &Self) -> Self;

    /// The product.
    fn times(&self, other: &Self) -> Self;

    /// The power, with 1 for the exponent 0.
    fn pow(&self, exponent: u64) -> Self;

    /// Subtracts `a·b` in place.
    fn sub_mul(&mut self, a: &Self, b: &Self);

    /// The quotient and the canonical remainder: in `[0, divisor)`, or of lower degree.
    fn div_mod(&self, divisor: &Self) -> (Self, Self);

    /// The inverse modulo `modulus`, if there is one.
    fn inverse_mod(&self, modulus: &Self) -> Option<Self>;

    /// The ascending coefficients, up to the last that is not zero.
    fn coefficients(poly: &Self::Poly) -> &[Self];

    /// The ascending coefficients, without a copy.
    fn into_coefficients(poly: Self::Poly) -> Vec<Self>;

    /// The polynomial with these ascending coefficients.
    fn polynomial(coefficients: Vec<Self>) -> Self::Poly;

    /// The quotient by a known divisor.
    fn div_exact(&self, divisor: &Self) -> Self {
        self.div_mod(divisor).0
    }

    /// The canonical remainder.
    fn modulo(&self, modulus: &Self) -> Self {
        self.div_mod(modulus).1
    }

    /// A polynomial that is congruent to the monic `poly` modulo `modulus ≠ 1`, and monic with
    /// coefficients no longer than that.
    fn shortened(poly: Self::Poly, modulus: &Self) -> Self::Poly {
        Self::polynomial(Self::coefficients(&poly).iter().map(|c| c.modulo(modulus)).collect())
    }
}

/// The polynomial with these ascending `coefficients`, of which there is at least one, times `y^shift`.
pub(super) fn shifted<A: Euclidean>(coefficients: &[A], shift: usize) -> A::Poly {
    let zeros = std::iter::repeat_n(coefficients[0].zero(), shift);
    A::polynomial(zeros.chain(coefficients.iter().cloned()).collect())
}

impl Euclidean for Integer {
    type Poly = IntPoly;

    #[inline]
    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    #[inline]
    fn one(&self) -> Integer {
        Integer::ONE
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    #[inline]
    fn is_one(&self) -> bool {
        self.is_one()
    }

    #[inline]
    fn length(&self) -> u64 {
        self.bits()
    }

    #[inline]
    fn minus(&self, other: &Integer) -> Integer {
        self - other
    }

    #[inline]
    fn times(&self, other: &Integer) -> Integer {
        self * other
    }

    #[inline]
    fn pow(&self, exponent: u64) -> Integer {
        self.pow(exponent)
    }

    #[inline]
    fn sub_mul(&mut self, a: &Integer, b: &Integer) {
        NumberTheory::sub_mul(self, a, b);
    }

    #[inline]
    fn div_mod(&self, divisor: &Integer) -> (Integer, Integer) {
        NumberTheory::div_mod(self, divisor)
    }

    #[inline]
    fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        NumberTheory::inverse_mod(self, modulus)
    }

    #[inline]
    fn coefficients(poly: &IntPoly) -> &[Integer] {
        poly.coefficients()
    }

    #[inline]
    fn into_coefficients(poly: IntPoly) -> Vec<Integer> {
        poly.into_coefficients()
    }

    #[inline]
    fn polynomial(coefficients: Vec<Integer>) -> IntPoly {
        coefficients.into()
    }

    #[inline]
    fn div_exact(&self, divisor: &Integer) -> Integer {
        NumberTheory::div_exact(self, divisor)
    }

    #[inline]
    fn modulo(&self, modulus: &Integer) -> Integer {
        NumberTheory::modulo(self, modulus)
    }

    // A small negative coefficient stays small.
    fn shortened(poly: IntPoly, modulus: &Integer) -> IntPoly {
        Modulus::new(modulus.clone()).reduce_owned(poly)
    }
}
