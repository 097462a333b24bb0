//! Z at a prime.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus, parallel};

use crate::base::{LocalBase, Polynomial, Precision};
use crate::residue::{Residue, ResidueRing, from_constants, to_constants};

/// The ring Z_p, or the product of these over the primes of a composite.
pub struct Zp {
    residues: Arc<ResidueRing>,
    word_digits: u64,
}

impl Zp {
    /// The base at a prime.
    pub fn prime(p: &Integer) -> Arc<Zp> {
        Zp::new(p, true)
    }

    /// The base at a number that may be composite. Its primes must exceed the degree of the polynomial.
    pub fn composite(modulus: &Integer) -> Arc<Zp> {
        Zp::new(modulus, false)
    }

    fn new(p: &Integer, is_prime: bool) -> Arc<Zp> {
        let word_digits = u64::try_from(p).map_or(0, |p| ((1u64 << 62) - 1).ilog(p).into());
        Arc::new(Zp { residues: ResidueRing::integers(p, is_prime), word_digits })
    }

    /// The prime, or the composite that stands for it.
    pub fn p(&self) -> &Integer {
        self.residues.modulus().value()
    }

    /// The integer `p^digits`.
    pub fn power(&self, digits: u64) -> Integer {
        self.p().pow(digits)
    }
}

impl LocalBase for Zp {
    type Poly = IntPoly;
    type Precision = Modulus;

    fn residues(&self) -> &Arc<ResidueRing> {
        &self.residues
    }

    fn precision(&self, digits: u64) -> Modulus {
        Modulus::new(self.power(digits.max(1)))
    }

    fn cofactor_of_gcd(&self, f: &IntPoly, poly: &IntPoly) -> Option<IntPoly> {
        let common = f.gcd(poly);
        (common.degree() > 0).then(|| f.div_rem(&common).0)
    }

    fn word_digits(&self) -> u64 {
        self.word_digits
    }

    fn natural(&self, number: usize) -> IntPoly {
        IntPoly::constant(number.into())
    }

    fn valuation(&self, poly: &IntPoly) -> Option<u64> {
        poly.valuation(self.p())
    }

    fn shift(&self, poly: &IntPoly, digits: i64) -> IntPoly {
        let power = self.power(digits.unsigned_abs());
        if digits > 0 { poly * &power } else { poly.div_exact(&power) }
    }

    fn reduce(&self, poly: &IntPoly) -> Vec<Residue> {
        to_constants(&self.residues.modulus().reduce(poly))
    }

    fn lift(&self, coefficients: &[Residue]) -> IntPoly {
        from_constants(coefficients)
    }

    // Over Z/p a class is stored as that very polynomial.
    fn class(&self, poly: IntPoly, ring: &ResidueRing) -> Residue {
        ring.modulus().reduce_owned(poly)
    }

    fn lift_class(&self, class: &Residue, _: &ResidueRing) -> IntPoly {
        class.clone()
    }
}

impl Polynomial for IntPoly {
    #[inline]
    fn degree(&self) -> usize {
        self.degree()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn times(&self, other: &IntPoly) -> IntPoly {
        self * other
    }

    fn pow(&self, exponent: u64) -> IntPoly {
        self.pow(exponent)
    }

    fn derivative(&self) -> IntPoly {
        self.derivative()
    }

    fn is_large(&self) -> bool {
        parallel::is_large(self)
    }
}

// Each call goes to the inherent method of the same name, in `montes-arith`.
impl Precision<IntPoly> for Modulus {
    fn reduce(&self, poly: IntPoly) -> IntPoly {
        self.reduce_owned(poly)
    }

    fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        self.mul(a, b)
    }

    fn div_rem(&self, dividend: &IntPoly, divisor: &IntPoly) -> (IntPoly, IntPoly) {
        self.div_rem(dividend, divisor)
    }

    fn expand(&self, poly: &IntPoly, key: &IntPoly, count: usize) -> Vec<IntPoly> {
        self.expand(poly, key, count)
    }
}
