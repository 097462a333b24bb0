//! Resultants, gcds and factors over Z.

use flint3_sys as flint;

use super::IntPoly;
use crate::Integer;

impl IntPoly {
    /// The discriminant: 1 in degree 1, and 0 for a constant.
    pub fn discriminant(&self) -> Integer {
        // SAFETY: the argument is a live polynomial.
        Integer::build(|out| unsafe { flint::fmpz_poly_discriminant(out, self.view().raw()) })
    }

    /// The resultant; 0 if either polynomial is.
    pub fn resultant(&self, other: &IntPoly) -> Integer {
        // SAFETY: the arguments are live polynomials.
        Integer::build(|out| unsafe {
            flint::fmpz_poly_resultant(out, self.view().raw(), other.view().raw())
        })
    }

    /// The greatest common divisor in Z\[x\], with a positive leading coefficient.
    pub fn gcd(&self, other: &IntPoly) -> IntPoly {
        // SAFETY: the arguments are live polynomials and the result is initialised.
        IntPoly::build(|out| unsafe { flint::fmpz_poly_gcd(out, self.view().raw(), other.view().raw()) })
    }

    /// The irreducible factors of positive degree with their multiplicities, smallest first.
    pub fn factor(&self) -> Vec<(IntPoly, usize)> {
        let mut found = flint::fmpz_poly_factor_struct::default();
        // SAFETY: `found` is initialised before use and freed once; in between FLINT leaves `num`
        // polynomials and exponents in it.
        let mut factors: Vec<_> = unsafe {
            flint::fmpz_poly_factor_init(&mut found);
            flint::fmpz_poly_factor(&mut found, self.view().raw());
            let factors = (0..found.num as usize)
                .map(|i| (&*found.p.add(i), *found.exp.add(i)))
                .map(|(factor, exponent)| (IntPoly::take(factor.coeffs, factor.length), exponent as usize))
                .collect();
            flint::fmpz_poly_factor_clear(&mut found);
            factors
        };
        factors.sort_by(|(a, _), (b, _)| (a.degree(), a).cmp(&(b.degree(), b)));
        factors
    }
}
