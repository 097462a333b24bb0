//! Resultants, gcds and factors over Z.

use super::IntPoly;
use crate::Integer;
use crate::integer::has_room_for;

impl IntPoly {
    /// Hadamard's bound on the binary digits of the resultant with `other`, rounded up freely.
    pub(crate) fn resultant_bits(&self, other: &IntPoly) -> u64 {
        let rows = |f: &IntPoly, count: usize| {
            let norm_bits = f.max_bits() + u64::from((f.degree() + 1).ilog2()) / 2 + 1;
            norm_bits.saturating_mul(count as u64)
        };
        rows(self, other.degree()).saturating_add(rows(other, self.degree()))
    }

    /// Panics where FLINT would abort. It starts a resultant by computing the square of the bound.
    pub(super) fn check_resultant(&self, other: &IntPoly) {
        assert!(has_room_for(self.resultant_bits(other).saturating_mul(2)), "the resultant is too large");
    }

    /// The discriminant: 1 in degree 1, and 0 for a constant.
    pub fn discriminant(&self) -> Integer {
        if let (deflated, step @ 2..) = self.deflated() {
            return deflated.inflated_discriminant(step, deflated.discriminant());
        }
        self.check_resultant(self);
        // SAFETY: the argument is a live polynomial.
        Integer::build(|out| unsafe { flint::fmpz_poly_discriminant(out, self.view().raw()) })
    }

    /// The g and the largest k for which this is g(xᵏ). For a constant, k is 1.
    pub fn deflated(&self) -> (IntPoly, usize) {
        // SAFETY: the argument is a live polynomial.
        let step = unsafe { flint::fmpz_poly_deflation(self.view().raw()) }.max(1) as usize;
        (IntPoly::new(self.0.iter().step_by(step).cloned()), step)
    }

    /// The polynomial `self(x^step)`, for a positive `step`.
    pub fn inflated(&self, step: usize) -> IntPoly {
        let term = |i: usize| {
            if i.is_multiple_of(step) { self.coefficient(i / step).clone() } else { Integer::ZERO }
        };
        IntPoly::new((0..=self.degree() * step).map(term))
    }

    /// The discriminant of `self(x^step)`, given that of this polynomial.
    pub fn inflated_discriminant(&self, step: usize, discriminant: Integer) -> Integer {
        if step == 1 {
            return discriminant;
        }
        // For f = g(xᵏ), Res(f, f') = kⁿ · Res(f, x)ᵏ⁻¹ · Res(g, g')ᵏ.
        let (m, k) = (self.degree() as u64, step as u64);
        let (n, ends) = (m * k, self.leading() * self.coefficient(0));
        let magnitude = Integer::from(k).pow(n) * ends.pow(k - 1) * discriminant.pow(k);
        if (n / 2 + n * (k - 1) + m / 2 * k) % 2 == 1 { -magnitude } else { magnitude }
    }

    /// The m for which this is the m-th cyclotomic polynomial, if there is one.
    pub fn cyclotomic_order(&self) -> Option<u64> {
        // SAFETY: the argument is a live polynomial.
        Some(unsafe { flint::fmpz_poly_is_cyclotomic(self.view().raw()) }).filter(|&m| m != 0)
    }

    /// The resultant; 0 if either polynomial is.
    pub fn resultant(&self, other: &IntPoly) -> Integer {
        self.check_resultant(other);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn discriminant_of_a_polynomial_in_a_power_of_x() {
        for g in
            [&[7, -3][..], &[0, 2, 5], &[-5, 1, 2], &[3, 0, -1, 4], &[-2, 1, 1, 6, 1], &[2, 1, 0, 0, 1, -3]]
        {
            for k in 2..=7 {
                let f = IntPoly::new(g.iter().copied()).compose(&IntPoly::one().shift_up(k));
                assert_eq!(f.discriminant(), f.translate(&Integer::ONE).discriminant(), "{f}");
            }
        }
    }
}
