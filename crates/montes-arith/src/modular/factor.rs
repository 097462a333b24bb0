//! Factoring over F_p and its extensions, for a prime p of any size.

use super::small_extension::SmallExtension;
use super::small_field::PRIME_LIMIT;
use super::{Modulus, WordPoly};
use crate::IntPoly;
use crate::fq::{Fq, FqPoly};

/// Up to this degree of a polynomial times that of its field, it is factored with schoolbook products.
const SHORT_OVER_EXTENSION: usize = 96;

impl Modulus {
    /// The monic irreducible factors with their multiplicities, by degree and then in a fixed
    /// order, with coefficients in `[0, p)`. The modulus must be prime.
    pub fn factor(&self, poly: &IntPoly) -> Vec<(IntPoly, usize)> {
        let mut factors = match self.word {
            Some(word) => WordPoly::new(poly, word.n).factor(),
            None => {
                let factors =
                    Fq::with_tables(&self.value, &IntPoly::x(), 0).polynomial(poly).unsorted_factors();
                factors.iter().map(|(factor, times)| (factor.lift(), *times)).collect()
            }
        };
        factors.sort_by(|(a, _), (b, _)| (a.degree(), a).cmp(&(b.degree(), b)));
        factors
    }

    /// Like [`Modulus::factor`], over the field F_p\[t\]/(`defining`).
    ///
    /// `poly` and the factors are lists of ascending coefficients, each a polynomial in t of degree
    /// below `defining`, which must be monic and irreducible. `poly` must be monic.
    pub fn factor_over(&self, defining: &IntPoly, poly: &[IntPoly]) -> Vec<(Vec<IntPoly>, usize)> {
        assert!(poly.len() > 1 && poly[poly.len() - 1].is_one(), "not monic");
        let is_short = defining.degree() * (poly.len() - 1) <= SHORT_OVER_EXTENSION;
        let mut factors: Vec<(Vec<IntPoly>, usize)> =
            match self.word.filter(|word| word.n < PRIME_LIMIT && is_short) {
                Some(word) => {
                    let field = SmallExtension::new(word.n, defining);
                    let factors = field.factor(field.poly(poly)).into_iter();
                    factors.map(|(factor, times)| (field.coefficients(&factor), times)).collect()
                }
                None => self.factor_over_by_flint(defining, poly),
            };
        factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        factors
    }

    pub(super) fn factor_over_by_flint(
        &self,
        defining: &IntPoly,
        poly: &[IntPoly],
    ) -> Vec<(Vec<IntPoly>, usize)> {
        // One factorisation does not pay for tables of logarithms.
        let field = Fq::with_tables(&self.value, defining, 0);
        let lifted = |(factor, times): (FqPoly, usize)| {
            ((0..factor.length()).map(|i| factor.coordinates(i)).collect(), times)
        };
        field.with_coordinates(poly).unsorted_factors().into_iter().map(lifted).collect()
    }
}
