//! How a derivation over F_q\[t\] shows its polynomials.

use montes_arith::fq::{BiPoly, FqPoly, Names};
use montes_explain::record::{Poly, Scalar};
use montes_om::{FqLocal, Residue};

use super::Shown;

/// An expansion is exact if all of it has about this many coefficients or fewer.
const EXACT_COEFFICIENTS: usize = 1 << 13;

/// A polynomial in t, with the letters t and z.
pub fn scalar(value: &FqPoly) -> Scalar {
    Scalar::Function(value.text(Names::USUAL))
}

impl Shown for FqLocal {
    fn scalars(poly: &BiPoly) -> Poly {
        poly.coefficients().iter().map(scalar).collect()
    }

    fn residue(&self, residue: &Residue) -> Scalar {
        scalar(&self.representative(residue))
    }

    fn valued(&self, poly: &BiPoly, _: Option<u64>) -> Vec<Option<(Scalar, u64)>> {
        poly.coefficients().iter().map(|c| Some((scalar(c), c.valuation(self.prime())?))).collect()
    }

    fn expands_briefly(poly: &BiPoly, key: &BiPoly) -> bool {
        let growth = key.height() * poly.degree() / key.degree();
        (poly.height() + growth) * poly.degree() <= EXACT_COEFFICIENTS
    }

    fn digits(poly: &BiPoly, key: &BiPoly) -> Vec<BiPoly> {
        let next = |(rest, _): &(BiPoly, BiPoly)| (!rest.is_zero()).then(|| rest.div_rem(key));
        std::iter::successors(Some(poly.div_rem(key)), next).map(|(_, digit)| digit).collect()
    }
}
