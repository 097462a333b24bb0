//! Polynomials modulo a number below 2⁶², in lists of machine words.
//!
//! Each coefficient of a result is one sum of products, and is reduced once.

use smallvec::{SmallVec, smallvec};

use crate::poly::raw::zeros;
use crate::{IntPoly, Integer, NumberTheory, caches};

/// Ascending coefficients in `[0, n)`.
pub(super) type Words = SmallVec<[u64; 32]>;

/// With a factor or a divisor of up to this degree, the schoolbook method here beats FLINT's.
pub(super) const SHORT: usize = 24;

/// A modulus below 2⁶², with the precomputed inverse of FLINT's `nmod_t`.
#[derive(Clone, Copy)]
pub(super) struct Word {
    pub(super) n: u64,
    inverse: u64,
    norm: u32,
}

/// A term of a monic divisor, negated, that is `gap` places below the leading one.
struct Term {
    gap: usize,
    negated: u64,
}

/// A monic divisor without its zero terms.
pub(super) struct Divisor {
    degree: usize,
    terms: SmallVec<[Term; 16]>,
}

/// The polynomial with these ascending coefficients.
pub(super) fn polynomial(words: &[u64]) -> IntPoly {
    let length = words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    let mut coefficients = zeros(length);
    coefficients.iter_mut().zip(words).for_each(|(place, &word)| *place = word.into());
    IntPoly::trimmed(coefficients)
}

impl Word {
    pub(super) fn new(n: u64) -> Word {
        let norm = n.leading_zeros();
        let normalised = n << norm;
        let inverse =
            ((u128::from(!normalised) << 64 | u128::from(u64::MAX)) / u128::from(normalised)) as u64;
        Word { n, inverse, norm }
    }

    pub(super) fn raw(self) -> flint::nmod_t {
        flint::nmod_t { n: self.n, ninv: self.inverse, norm: self.norm.into() }
    }

    /// The residue of a number below 2⁶⁴·n, by Möller and Granlund's division by an invariant integer.
    #[inline(always)]
    fn reduce(self, value: u128) -> u64 {
        let (shifted, divisor) = (value << (self.norm & 63), self.n << self.norm);
        let estimate = (u128::from(self.inverse) * (shifted >> 64)).wrapping_add(shifted);
        let rest =
            (shifted as u64).wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        (if rest >= divisor { rest - divisor } else { rest }) >> self.norm
    }

    /// The residue of `start` plus the products of these pairs of residues.
    #[inline(always)]
    fn sum(self, start: u64, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (mut total, mut overflow) = (u128::from(start), 0u64);
        for (a, b) in pairs {
            let carry;
            (total, carry) = total.overflowing_add(u128::from(a) * u128::from(b));
            overflow += u64::from(carry);
        }
        if overflow > 0 || (total >> 64) as u64 >= self.n {
            let high = self.reduce(u128::from(overflow) << 64 | total >> 64);
            total = u128::from(high) << 64 | u128::from(total as u64);
        }
        self.reduce(total)
    }

    pub(super) fn words(self, poly: &IntPoly) -> Words {
        let mut words: Words = smallvec![0; poly.coefficients().len()];
        words.iter_mut().zip(poly.coefficients()).for_each(|(word, c)| *word = c.modulo_word(self.n));
        words
    }

    /// The product of two lists that are not empty.
    pub(super) fn product(self, a: &[u64], b: &[u64]) -> Words {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut product: Words = smallvec![0; a.len() + b.len() - 1];
        if b.len() > SHORT {
            caches::free_at_thread_exit();
            let (long, short) = (a.len() as i64, b.len() as i64);
            // SAFETY: both are reduced, the longer comes first, neither is empty, and the product has
            // its own array of the right length.
            unsafe {
                flint::_nmod_poly_mul(product.as_mut_ptr(), a.as_ptr(), long, b.as_ptr(), short, self.raw())
            };
            return product;
        }
        for (k, place) in product.iter_mut().enumerate() {
            let (from_a, from_b) = (&a[(k + 1).saturating_sub(b.len())..], &b[..b.len().min(k + 1)]);
            *place = self.sum(0, from_a.iter().copied().zip(from_b.iter().rev().copied()));
        }
        product
    }

    pub(super) fn divisor(self, monic: &IntPoly) -> Divisor {
        let term = |(gap, c): (usize, &Integer)| {
            let residue = c.modulo_word(self.n);
            (residue != 0).then(|| Term { gap, negated: self.n - residue })
        };
        let terms = monic.coefficients().iter().rev().enumerate().skip(1).filter_map(term).collect();
        Divisor { degree: monic.degree(), terms }
    }

    /// Leaves the remainder in the low `degree` places of `work`, and the quotient above.
    pub(super) fn divide(self, work: &mut [u64], Divisor { degree, terms }: &Divisor) {
        // The terms in `first..end` are those that meet a coefficient of the quotient.
        let (mut first, mut end, terms) = (0, 0, &terms[..]);
        if work.len() <= *degree {
            return;
        }
        for i in (0..work.len() - 1).rev() {
            end += usize::from(terms.get(end).is_some_and(|term| i + term.gap < work.len()));
            first += usize::from(terms.get(first).is_some_and(|term| i + term.gap < *degree));
            work[i] =
                self.sum(work[i], terms[first..end].iter().map(|term| (term.negated, work[i + term.gap])));
        }
    }

    /// The first `count` coefficients of the expansion in x − `root`, by Horner's rule on all at once.
    pub(super) fn taylor(self, words: &[u64], root: u64, count: usize) -> Words {
        // With this quotient (Shoup's) a product by the root needs no division.
        let ratio = ((u128::from(root) << 64) / u128::from(self.n)) as u64;
        let (mut terms, twice): (Words, _) = (smallvec![0; count], 2 * self.n);
        // The terms stay below 2n until the end.
        for (seen, &word) in words.iter().rev().enumerate() {
            let mut lower = word;
            for term in terms.iter_mut().take(seen + 1) {
                let quotient = ((u128::from(*term) * u128::from(ratio)) >> 64) as u64;
                let sum = term.wrapping_mul(root).wrapping_sub(quotient.wrapping_mul(self.n)) + lower;
                lower = std::mem::replace(term, sum.min(sum.wrapping_sub(twice)));
            }
        }
        terms.iter_mut().for_each(|term| *term = (*term).min(term.wrapping_sub(self.n)));
        terms
    }
}
