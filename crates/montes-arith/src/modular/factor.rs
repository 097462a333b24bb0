//! Factoring over F_p and its extensions, for a prime p of any size.

use super::{Context, Modulus, WordPoly};
use crate::IntPoly;

/// FLINT's names for its representations of F_q, with p in a word and of any size.
const FQ_NMOD: i32 = 2;
const FQ: i32 = 3;

impl Modulus {
    /// The monic irreducible factors with their multiplicities, by degree and then in a fixed
    /// order, with coefficients in `[0, p)`. The modulus must be prime.
    pub fn factor(&self, poly: &IntPoly) -> Vec<(IntPoly, usize)> {
        let mut factors = match self.word {
            Some(word) => WordPoly::new(poly, word.n).factor(),
            None => self.factor_large(&poly.modulo(&self.value)),
        };
        factors.sort_by(|(a, _), (b, _)| (a.degree(), a).cmp(&(b.degree(), b)));
        factors
    }

    fn factor_large(&self, reduced: &IntPoly) -> Vec<(IntPoly, usize)> {
        if reduced.degree() == 0 {
            return Vec::new();
        }
        let context = Context::new(self);
        let mut found = flint::fmpz_mod_poly_factor_struct::default();
        // SAFETY: the polynomial is reduced and not constant. `found` is initialised before use and
        // freed once; in between FLINT leaves `num` polynomials and exponents in it.
        unsafe {
            flint::fmpz_mod_poly_factor_init(&mut found, &context.0);
            flint::fmpz_mod_poly_factor(&mut found, reduced.view().raw().cast(), &context.0);
            let factors = (0..found.num as usize)
                .map(|i| (&*found.poly.add(i), *found.exp.add(i)))
                .map(|(factor, exponent)| (IntPoly::take(factor.coeffs, factor.length), exponent as usize))
                .collect();
            flint::fmpz_mod_poly_factor_clear(&mut found, &context.0);
            factors
        }
    }

    /// Like [`Modulus::factor`], over the field F_p\[t\]/(`defining`).
    ///
    /// `poly` and the factors are lists of ascending coefficients, each a polynomial in t of degree
    /// below `defining`, which must be monic and irreducible. `poly` must be monic.
    pub fn factor_over(&self, defining: &IntPoly, poly: &[IntPoly]) -> Vec<(Vec<IntPoly>, usize)> {
        assert!(defining.is_monic() && defining.degree() > 0, "not a field");
        assert!(poly.len() > 1 && poly[poly.len() - 1].is_one(), "not monic");
        let (mut context, defining) = (Context::new(self), defining.modulo(&self.value));
        let mut factors = Vec::new();
        // SAFETY: every object is initialised before use and freed once, before the field that it
        // belongs to. `defining` is reduced, and an `fmpz_mod_poly` is laid out as an `fmpz_poly`.
        unsafe {
            let mut field = flint::fq_default_ctx_struct::default();
            let kind = if self.word.is_some() { FQ_NMOD } else { FQ };
            flint::fq_default_ctx_init_modulus_type(
                &mut field,
                defining.view().raw().cast(),
                &mut context.0,
                c"t".as_ptr(),
                kind,
            );
            let (mut element, mut raw, mut found) = Default::default();
            flint::fq_default_init(&mut element, &field);
            flint::fq_default_poly_init(&mut raw, &field);
            flint::fq_default_poly_factor_init(&mut found, &field);
            for (i, coefficient) in poly.iter().enumerate() {
                flint::fq_default_set_fmpz_poly(&mut element, coefficient.view().raw(), &field);
                flint::fq_default_poly_set_coeff(&mut raw, i as i64, &element, &field);
            }
            flint::fq_default_poly_factor(&mut found, &mut element, &raw, &field);
            for k in 0..flint::fq_default_poly_factor_length(&mut found, &field) {
                flint::fq_default_poly_factor_get_poly(&mut raw, &found, k, &field);
                let coefficients = (0..flint::fq_default_poly_length(&raw, &field)).map(|i| {
                    flint::fq_default_poly_get_coeff(&mut element, &raw, i, &field);
                    IntPoly::build(|out| flint::fq_default_get_fmpz_poly(out, &element, &field))
                        .modulo(&self.value)
                });
                let coefficients: Vec<IntPoly> = coefficients.collect();
                factors
                    .push((coefficients, flint::fq_default_poly_factor_exp(&mut found, k, &field) as usize));
            }
            flint::fq_default_poly_factor_clear(&mut found, &field);
            flint::fq_default_poly_clear(&mut raw, &field);
            flint::fq_default_clear(&mut element, &field);
            flint::fq_default_ctx_clear(&mut field);
        }
        factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        factors
    }
}
