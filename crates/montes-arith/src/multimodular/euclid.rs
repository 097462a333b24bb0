//! The subresultants of f and f′ modulo sixteen primes, by Euclid's algorithm without inverses.
//!
//! Let r₀ = f, r₁ = f′, r₂, … be the remainders over a field, with degrees nᵢ and leading
//! coefficients ρᵢ. By the fundamental theorem on subresultants, that of index k = nⱼ is ±σⱼ·rⱼ/ρⱼ,
//! where σ₁ = ρ₁ and σⱼ = σⱼ₋₁·(ρⱼρⱼ₋₁)^(nⱼ₋₁ − nⱼ). The sign is −1 to the sum of (nᵢ₋₁ − k)(nᵢ − k)
//! for 0 < i < j. At any other index the principal coefficient is 0.

use super::fields::{Batch, Fields, Packed, pack};
use crate::vectors::{Doubles, Kernel};

/// The width of the digits in which [`Euclid`] takes the coefficients.
pub(super) const DIGIT_BITS: u32 = 22;

/// One run of the algorithm.
pub(super) struct Euclid<'a> {
    /// The digits of each coefficient of f, whose degree is at least 2 and below every prime.
    pub(super) coefficients: &'a [Vec<f64>],
    pub(super) primes: &'a Batch,
    /// The highest index that is wanted.
    pub(super) highest: usize,
}

/// What a run found.
pub(super) struct Images {
    /// The lanes that it holds for. In the others some degree fell further than in these.
    pub(super) lanes: u16,
    /// The wanted subresultants whose principal coefficients are not 0.
    pub(super) subresultants: Vec<Image>,
}

/// A subresultant over the leading coefficient of f: `coefficients · numerator / denominator`.
pub(super) struct Image {
    pub(super) coefficients: Vec<Packed>,
    pub(super) numerator: Packed,
    pub(super) denominator: Packed,
}

/// A pseudo-remainder, which is `scale` times the remainder.
struct Scaled<V> {
    terms: Vec<V>,
    scale: V,
}

impl Kernel for Euclid<'_> {
    type Output = Images;

    #[inline(always)]
    fn run<V: Doubles>(self) -> Images {
        let (fields, one) = (Fields::<V>::new(self.primes), V::splat(1.0));
        let (powers, n) = (fields.radix_powers(DIGIT_BITS), self.coefficients.len() - 1);
        let mut dividend = Scaled { terms: Vec::with_capacity(n + 1), scale: one };
        let mut divisor = Scaled { terms: Vec::with_capacity(n), scale: one };
        for digits in self.coefficients {
            dividend.terms.push(fields.residue(digits, &powers));
        }
        for i in 1..=n {
            divisor.terms.push(fields.mul(dividend.terms[i], V::splat(i as f64)));
        }
        let mut images = Images { lanes: dividend.terms[n].support(), subresultants: Vec::new() };
        // σ over the leading coefficient of f, and the exponent of its sign for an even and an odd k.
        let (mut numerator, mut denominator, mut signs) = (V::splat(n as f64), one, [0, 0]);
        while divisor.terms.len() > 1 {
            let (high, low) = (dividend.terms.len() - 1, divisor.terms.len() - 1);
            let leading = divisor.terms[low];
            signs = [signs[0] ^ (high & low & 1), signs[1] ^ (!high & !low & 1)];
            pseudo_remainder(&fields, &mut dividend.terms, &divisor.terms);
            dividend.scale = fields.times_power(dividend.scale, leading, high - low + 1);
            std::mem::swap(&mut dividend, &mut divisor);

            let mut degree = low - 1;
            while divisor.terms[degree].support() & images.lanes == 0 {
                if degree == 0 {
                    return images;
                }
                degree -= 1;
            }
            divisor.terms.truncate(degree + 1);
            let next = divisor.terms[degree];
            images.lanes &= next.support();
            numerator = fields.times_power(numerator, fields.mul(leading, next), low - degree);
            let scales = fields.mul(dividend.scale, divisor.scale);
            denominator = fields.times_power(denominator, scales, low - degree);
            if degree <= self.highest {
                let mut coefficients = Vec::with_capacity(degree + 1);
                for &term in &divisor.terms {
                    coefficients.push(pack(term));
                }
                images.subresultants.push(Image {
                    coefficients,
                    numerator: pack(numerator.mul(V::splat([1.0, -1.0][signs[degree % 2]]))),
                    denominator: pack(fields.mul(denominator, next)),
                });
            }
        }
        images
    }
}

/// Replaces `dividend` by the remainder of `c^(δ + 1)·dividend`, where c leads the `divisor` and
/// δ > 0 is the difference of the degrees.
#[inline(always)]
fn pseudo_remainder<V: Doubles>(fields: &Fields<V>, dividend: &mut Vec<V>, divisor: &[V]) {
    let (low, zero) = (divisor.len() - 1, V::splat(0.0));
    let (leading, lower) = (divisor[low], &divisor[..low]);
    // Only the top `low + 1` terms are kept up to date. Those below still lack this factor.
    let mut owed = V::splat(1.0);
    for top in (low + 2..dividend.len()).rev() {
        let (quotient, window) = (zero.sub(dividend[top]), &mut dividend[top - low..top]);
        window[0] = fields.mul(window[0], owed);
        for (term, &c) in window.iter_mut().zip(lower) {
            *term = fields.reduce(term.mul_add(leading, quotient.mul(c)));
        }
        owed = fields.mul(owed, leading);
    }
    if dividend.len() > low + 2 {
        (dividend[0], dividend[1]) = (fields.mul(dividend[0], owed), fields.mul(dividend[1], owed));
    }
    // The last two terms of the quotient, which as a rule are all of it, take one pass.
    let (top, second) = (dividend[low + 1], dividend[low]);
    let (square, linear) = (fields.mul(leading, leading), zero.sub(fields.mul(leading, top)));
    let constant = fields.reduce(top.mul(lower[low - 1]).sub(leading.mul(second)));
    dividend.truncate(low);
    let mut previous = zero;
    for (term, &c) in dividend.iter_mut().zip(lower) {
        *term = fields.reduce(term.mul_add(square, c.mul_add(constant, previous.mul(linear))));
        previous = c;
    }
}
