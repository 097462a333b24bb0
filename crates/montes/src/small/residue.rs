//! Polynomials of low degree modulo a number below 2³¹, in arrays of a fixed size.
//!
//! Coefficients are listed from the leading one down, so that division works in place.

/// Every modulus is below this, so that two products of residues add up in a word.
pub(super) const MODULUS_LIMIT: u32 = 1 << 31;

/// The most divisors of one degree that factoring tries.
const MOST_TRIALS: u32 = 512;

/// A monic polynomial of degree below `L`.
#[derive(Clone, Copy)]
pub(super) struct Monic<const L: usize> {
    /// The first `degree + 1` are its coefficients.
    pub(super) terms: [u32; L],
    pub(super) degree: usize,
}

impl<const L: usize> Monic<L> {
    /// The power of x of this degree.
    pub(super) fn power(degree: usize) -> Self {
        Monic { terms: std::array::from_fn(|i| u32::from(i == 0)), degree }
    }

    /// The coefficients after the leading one.
    #[inline]
    pub(super) fn lower(&self) -> &[u32] {
        &self.terms[1..=self.degree]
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

    /// a·b + c.
    #[inline]
    pub(super) fn mul_add(self, a: u32, b: u32, c: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b) + u64::from(c))
    }

    /// c − a·b, for a residue a.
    #[inline]
    pub(super) fn mul_sub(self, a: u32, b: u32, c: u32) -> u32 {
        self.mul_add(self.modulus - a, b, c)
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

    /// Divides by the monic polynomial with these `lower` coefficients. The remainder is left in
    /// the last `lower.len()` terms, and the quotient before them.
    #[inline(always)]
    pub(super) fn divide(self, terms: &mut [u32], lower: &[u32]) {
        for i in 0..terms.len().saturating_sub(lower.len()) {
            for (j, &c) in lower.iter().enumerate() {
                terms[i + 1 + j] = self.mul_sub(c, terms[i], terms[i + 1 + j]);
            }
        }
    }

    /// The monic gcd of f and f′, whose irreducible factors are the repeated factors of f. The
    /// modulus is prime, and `f` has zeros after its `degree + 1` coefficients.
    ///
    /// These are Bernstein and Yang's division steps, which need no inverse and no branch.
    #[inline(always)]
    pub(super) fn repeated_part<const L: usize>(self, mut f: [u32; L], degree: usize) -> Monic<L> {
        let mut g = [0; L];
        for i in 0..degree {
            g[i] = self.mul_add((degree - i) as u32, f[i], 0);
        }
        let mut gap = 1i32;
        for _ in 1..2 * degree {
            let swap = (gap > 0) & (g[0] != 0);
            let (scale, factor, mask) =
                (u64::from(f[0]), u64::from(self.modulus - g[0]), u32::from(swap).wrapping_neg());
            let mut next = [0; L];
            for i in 1..L {
                next[i - 1] = self.reduce(scale * u64::from(g[i]) + factor * u64::from(f[i]));
            }
            for i in 0..L {
                f[i] ^= (f[i] ^ g[i]) & mask;
            }
            (g, gap) = (next, 1 + if swap { -gap } else { gap });
        }
        let inverse = self.invert(f[0]);
        for c in &mut f {
            *c = self.mul_add(*c, inverse, 0);
        }
        Monic { terms: f, degree: gap as usize / 2 }
    }

    /// Takes every power of one irreducible factor out of `rest`, which is not constant, and
    /// returns that factor. It is `None` if there would be too many divisors to try.
    #[inline]
    pub(super) fn take_factor<const L: usize>(self, rest: &mut Monic<L>) -> Option<Monic<L>> {
        for degree in 1..=rest.degree / 2 {
            let mut divisor = Monic::<L>::power(degree);
            for _ in 0..self.modulus.checked_pow(degree as u32).filter(|&count| count <= MOST_TRIALS)? {
                let found = match divisor.lower() {
                    &[c] => self.remove(rest, &[c]),
                    lower => self.remove(rest, lower),
                };
                if found {
                    return Some(divisor);
                }
                for digit in &mut divisor.terms[1..=degree] {
                    *digit = if *digit + 1 < self.modulus { *digit + 1 } else { 0 };
                    if *digit != 0 {
                        break;
                    }
                }
            }
        }
        Some(std::mem::replace(rest, Monic::power(0)))
    }

    /// Divides by the highest power of the divisor that leaves no remainder. Returns whether its exponent is positive.
    #[inline(always)]
    fn remove<const L: usize>(self, rest: &mut Monic<L>, lower: &[u32]) -> bool {
        let before = rest.degree;
        while let Some(degree) = rest.degree.checked_sub(lower.len()) {
            // The terms past the remainder do not affect it, and a fixed length is quicker.
            let mut terms = rest.terms;
            self.divide(if lower.len() == 1 { &mut terms } else { &mut terms[..=rest.degree] }, lower);
            if terms[degree + 1..][..lower.len()].iter().any(|&c| c != 0) {
                break;
            }
            *rest = Monic { terms, degree };
        }
        rest.degree < before
    }
}
