//! How a derivation over Z shows its numbers.

use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_explain::record::{Poly, Scalar};
use montes_om::Zp;

use super::Shown;

/// An expansion is exact if all of it has about this many binary digits or fewer.
const EXACT_BITS: u64 = 1 << 16;

impl Shown for Zp {
    fn scalars(poly: &IntPoly) -> Poly {
        poly.coefficients().iter().cloned().map(Scalar::Integer).collect()
    }

    fn residue(&self, residue: &IntPoly) -> Scalar {
        Scalar::Integer(residue.coefficient(0).modulo(self.p()))
    }

    fn valued(&self, poly: &IntPoly, precision: Option<u64>) -> Vec<Option<(Scalar, u64)>> {
        let modulus = precision.map(|digits| self.power(digits));
        let valued = |c: Integer| c.valuation(self.p()).map(|valuation| (Scalar::Integer(c), valuation));
        let least = |c: &Integer| modulus.as_ref().map_or_else(|| c.clone(), |modulus| c.balanced(modulus));
        poly.coefficients().iter().map(least).map(valued).collect()
    }

    fn expands_briefly(poly: &IntPoly, key: &IntPoly) -> bool {
        let degree = poly.degree() as u64;
        // Each division by the key multiplies by about its coefficients.
        let growth = key.max_bits() * degree / key.degree() as u64;
        *key == IntPoly::x() || (poly.max_bits() + growth) * degree <= EXACT_BITS
    }

    fn digits(poly: &IntPoly, key: &IntPoly) -> Vec<IntPoly> {
        if *key == IntPoly::x() {
            return poly.coefficients().iter().cloned().map(IntPoly::constant).collect();
        }
        let (mut rest, mut digits) = (poly.clone(), Vec::new());
        while !rest.is_zero() {
            let (quotient, remainder) = rest.div_rem(key);
            digits.push(remainder);
            rest = quotient;
        }
        digits
    }
}
