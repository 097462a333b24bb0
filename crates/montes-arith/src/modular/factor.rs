//! Factoring over F_p and its extensions, for a prime p of any size.

use super::{Modulus, WordPoly};
use crate::IntPoly;
use crate::fq::{Fq, FqPoly};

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
        // One factorisation does not pay for tables of logarithms.
        let field = Fq::with_tables(&self.value, defining, 0);
        let lifted = |(factor, times): (FqPoly, usize)| {
            ((0..factor.length()).map(|i| factor.coordinates(i)).collect(), times)
        };
        let mut factors: Vec<(Vec<IntPoly>, usize)> =
            field.with_coordinates(poly).unsorted_factors().into_iter().map(lifted).collect();
        factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        factors
    }
}
