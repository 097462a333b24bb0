//! Polynomials of low degree modulo a number below 2³¹, on the stack.

use montes_arith::word::MAX_DEGREE;

/// Every modulus is below this, so that two products of residues add up in a word.
pub(super) const MODULUS_LIMIT: u64 = 1 << 31;

/// Ascending residues. Those from `len` on are zero.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Poly {
    pub(super) terms: [u32; MAX_DEGREE + 1],
    pub(super) len: usize,
}

impl Poly {
    /// The polynomial with these residues, without trailing zeros.
    #[inline]
    pub(super) fn new(residues: impl IntoIterator<Item = u32>) -> Poly {
        let mut poly = Poly::default();
        for (i, residue) in residues.into_iter().enumerate() {
            poly.terms[i] = residue;
            poly.len = if residue != 0 { i + 1 } else { poly.len };
        }
        poly
    }

    #[inline]
    pub(super) fn terms(&self) -> &[u32] {
        &self.terms[..self.len]
    }

    /// The degree of a polynomial other than zero.
    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.len - 1
    }
}

/// Z/mZ, with Barrett's reduction.
#[derive(Clone, Copy)]
pub(super) struct Ring {
    pub(super) modulus: u32,
    reciprocal: u64,
}

impl Ring {
    #[inline]
    pub(super) fn new(modulus: u32) -> Ring {
        Ring { modulus, reciprocal: u64::MAX / u64::from(modulus) }
    }

    #[inline]
    pub(super) fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.modulus)) as u32;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// The residue of a number below 2⁶² in absolute value.
    #[inline]
    pub(super) fn signed(self, value: i64) -> u32 {
        let multiple = (self.reciprocal >> 1) * u64::from(self.modulus);
        self.reduce(multiple.wrapping_add_signed(value))
    }

    #[inline]
    pub(super) fn neg(self, a: u32) -> u32 {
        (self.modulus - a).min(a.wrapping_neg())
    }

    /// a·b + c, for numbers below 2³¹.
    #[inline]
    pub(super) fn mul_add(self, a: u32, b: u32, c: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b) + u64::from(c))
    }

    /// The inverse of a unit.
    #[inline]
    pub(super) fn invert(self, unit: u32) -> u32 {
        let (mut remainders, mut cofactors) = ((self.modulus, unit), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - i64::from(quotient) * cofactors.1);
        }
        self.signed(cofactors.1)
    }

    /// The quotient and the remainder by a monic polynomial of no higher degree.
    #[inline]
    pub(super) fn divide(self, dividend: &Poly, divisor: &Poly) -> (Poly, Poly) {
        let (degree, mut terms) = (divisor.degree(), dividend.terms);
        for top in (degree..dividend.len).rev() {
            let factor = self.modulus - terms[top];
            for j in 0..degree {
                terms[top - degree + j] = self.mul_add(factor, divisor.terms[j], terms[top - degree + j]);
            }
        }
        let (remainder, quotient) = terms[..dividend.len].split_at(degree);
        (Poly::new(quotient.iter().copied()), Poly::new(remainder.iter().copied()))
    }

    /// The monic gcd of f and f′, for a prime modulus and f ≠ 0. Its irreducible factors are the
    /// repeated factors of f.
    #[inline]
    pub(super) fn repeated_part(self, f: &Poly) -> Poly {
        let derivative = (1..f.len).map(|i| self.mul_add(i as u32, f.terms[i], 0));
        let (mut a, mut b) = (*f, Poly::new(derivative));
        while b.len > 1 {
            // Scaling a by the leading coefficient of b saves an inverse.
            let scale = u64::from(b.terms[b.degree()]);
            while a.len >= b.len {
                let (shift, factor) = (a.len - b.len, u64::from(self.modulus - a.terms[a.degree()]));
                let lower = |i: usize| i.checked_sub(shift).map_or(0, |j| u64::from(b.terms[j]));
                a = Poly::new(
                    (0..a.degree()).map(|i| self.reduce(scale * u64::from(a.terms[i]) + factor * lower(i))),
                );
            }
            (a, b) = (b, a);
        }
        let gcd = if b.len == 0 { a } else { b };
        let inverse = self.invert(gcd.terms[gcd.degree()]);
        Poly::new(gcd.terms().iter().map(|&c| self.mul_add(c, inverse, 0)))
    }

    /// Calls `visit` on each irreducible factor of a monic polynomial, for a prime modulus. It is
    /// `None` if `visit` is, or if there would be too many divisors to try.
    #[inline]
    pub(super) fn for_each_factor(
        self,
        mut rest: Poly,
        mut visit: impl FnMut(Poly) -> Option<()>,
    ) -> Option<()> {
        let mut degree = 1;
        while 2 * degree <= rest.degree() {
            let count = self.modulus.checked_pow(degree as u32).filter(|&count| count <= 512)?;
            let mut divisor = Poly { len: degree + 1, ..Poly::default() };
            divisor.terms[degree] = 1;
            for _ in 0..count {
                let before = rest.len;
                while rest.len >= divisor.len {
                    let (quotient, Poly { len: 0, .. }) = self.divide(&rest, &divisor) else { break };
                    rest = quotient;
                }
                if rest.len < before {
                    visit(divisor)?;
                }
                if rest.degree() < 2 * degree {
                    break;
                }
                for digit in &mut divisor.terms[..degree] {
                    *digit = if *digit + 1 < self.modulus { *digit + 1 } else { 0 };
                    if *digit != 0 {
                        break;
                    }
                }
            }
            degree += 1;
        }
        if rest.len > 1 { visit(rest) } else { Some(()) }
    }
}
