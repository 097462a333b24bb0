//! F_q\[t\] at an irreducible polynomial.

use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqModulus, FqPoly};

use crate::base::{LocalBase, Polynomial, Precision};
use crate::basis::Euclidean;
use crate::obstacle::Attempt;
use crate::residue::{Residue, ResidueRing};

/// The completion of F_q\[t\] at a prime P. It is quickest at P = t, where a remainder is a truncation.
pub struct FqLocal {
    prime: FqPoly,
    is_variable: bool,
    /// F_q\[t\]/P as an extension of F_q, which converts to and from its flat form.
    tower: Arc<ResidueRing>,
    residues: Arc<ResidueRing>,
}

impl FqLocal {
    /// The base at a monic irreducible polynomial.
    pub fn new(prime: &FqPoly) -> Attempt<Arc<FqLocal>> {
        let (p, modulus) = (prime.field().characteristic(), prime.field().modulus());
        let tower = ResidueRing::finite(p, modulus.clone(), true).extend(&coordinates(prime))?.0;
        let residues = ResidueRing::finite(p, tower.defining().clone(), true);
        let is_variable = *prime == prime.field().variable();
        Ok(Arc::new(FqLocal { prime: prime.clone(), is_variable, tower, residues }))
    }

    /// P.
    pub fn prime(&self) -> &FqPoly {
        &self.prime
    }

    fn residue(&self, element: &FqPoly) -> Residue {
        match self.prime.degree() {
            _ if element.is_zero() => Residue::zero(),
            _ if self.is_variable => element.coordinates(0),
            1 => element.modulo(&self.prime).coordinates(0),
            _ if self.prime.field().degree() == 1 => element.modulo(&self.prime).lift(),
            _ => self.tower.join(&coordinates(&element.modulo(&self.prime))),
        }
    }

    /// The polynomial of degree below that of P with this residue.
    pub fn representative(&self, residue: &Residue) -> FqPoly {
        let field = self.prime.field();
        match self.prime.degree() {
            _ if residue.is_zero() => field.zero(),
            1 => field.element(residue),
            _ if field.degree() == 1 => field.polynomial(residue),
            _ => field.with_coefficients(self.tower.split(residue).iter().map(|part| field.element(part))),
        }
    }
}

fn coordinates(poly: &FqPoly) -> Vec<Residue> {
    (0..poly.length()).map(|i| poly.coordinates(i)).collect()
}

impl LocalBase for FqLocal {
    type Poly = BiPoly;
    type Precision = FqModulus;

    fn residues(&self) -> &Arc<ResidueRing> {
        &self.residues
    }

    fn precision(&self, digits: u64) -> FqModulus {
        FqModulus::new(self.prime.pow(digits.max(1)))
    }

    fn word_digits(&self) -> u64 {
        let free = if *self.prime.field().order() == 2 { 64 } else { 4 };
        free / self.prime.degree() as u64
    }

    fn natural(&self, number: usize) -> BiPoly {
        BiPoly::constant(self.prime.field().integer(&number.into()))
    }

    fn valuation(&self, poly: &BiPoly) -> Option<u64> {
        poly.valuation(&self.prime)
    }

    fn shift(&self, poly: &BiPoly, digits: i64) -> BiPoly {
        let count = digits.unsigned_abs();
        match (self.is_variable, digits > 0) {
            (true, true) => poly.map(|c| c.shift_up(count as usize)),
            (true, false) => poly.map(|c| c.shift_down(count as usize)),
            (false, true) => poly * &self.prime.pow(count),
            (false, false) => poly.div_exact(&self.prime.pow(count)),
        }
    }

    fn reduce(&self, poly: &BiPoly) -> Vec<Residue> {
        let mut residues: Vec<Residue> = poly.coefficients().iter().map(|c| self.residue(c)).collect();
        residues.truncate(residues.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        residues
    }

    fn lift(&self, coefficients: &[Residue]) -> BiPoly {
        BiPoly::new(coefficients.iter().map(|residue| self.representative(residue)))
    }
}

impl Polynomial for BiPoly {
    fn degree(&self) -> usize {
        self.degree()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn times(&self, other: &BiPoly) -> BiPoly {
        self * other
    }

    fn pow(&self, exponent: u64) -> BiPoly {
        self.pow(exponent)
    }

    fn derivative(&self) -> BiPoly {
        self.derivative()
    }

    fn is_large(&self) -> bool {
        self.degree().pow(2) * (self.height() / 16 + 1) > 4_000
    }
}

impl Precision<BiPoly> for FqModulus {
    fn reduce(&self, poly: BiPoly) -> BiPoly {
        self.reduce_owned(poly)
    }

    fn mul(&self, a: &BiPoly, b: &BiPoly) -> BiPoly {
        self.mul(a, b)
    }

    fn div_rem(&self, dividend: &BiPoly, divisor: &BiPoly) -> (BiPoly, BiPoly) {
        self.div_rem(dividend, divisor)
    }

    fn expand(&self, poly: &BiPoly, key: &BiPoly, count: usize) -> Vec<BiPoly> {
        self.expand(poly, key, count)
    }
}

impl Euclidean for FqPoly {
    type Poly = BiPoly;

    fn zero(&self) -> FqPoly {
        self.field().zero()
    }

    fn one(&self) -> FqPoly {
        self.field().one()
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    fn is_one(&self) -> bool {
        self.is_one()
    }

    fn length(&self) -> u64 {
        self.length() as u64
    }

    fn minus(&self, other: &FqPoly) -> FqPoly {
        self - other
    }

    fn times(&self, other: &FqPoly) -> FqPoly {
        self * other
    }

    fn pow(&self, exponent: u64) -> FqPoly {
        self.pow(exponent)
    }

    fn sub_mul(&mut self, a: &FqPoly, b: &FqPoly) {
        self.sub_mul(a, b);
    }

    fn div_mod(&self, divisor: &FqPoly) -> (FqPoly, FqPoly) {
        self.div_rem(divisor)
    }

    fn div_exact(&self, divisor: &FqPoly) -> FqPoly {
        self.div_exact(divisor)
    }

    fn inverse_mod(&self, modulus: &FqPoly) -> Option<FqPoly> {
        self.inverse_mod(modulus)
    }

    fn coefficients(poly: &BiPoly) -> &[FqPoly] {
        poly.coefficients()
    }

    fn into_coefficients(poly: BiPoly) -> Vec<FqPoly> {
        poly.into_coefficients()
    }

    fn polynomial(coefficients: Vec<FqPoly>) -> BiPoly {
        BiPoly::new(coefficients)
    }
}
