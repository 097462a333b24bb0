//! Polynomials over a prime field whose elements fit a machine word.

use crate::{IntPoly, NumberTheory, caches};

/// A polynomial over F_p, for a prime p below 2⁶⁴.
pub struct WordPoly(flint::nmod_poly_struct);

/// FLINT's list of factors, which frees itself.
struct Factors(flint::nmod_poly_factor_struct);

impl WordPoly {
    /// The reduction of `poly` modulo `prime`, which the caller knows to be prime.
    pub fn new(poly: &IntPoly, prime: u64) -> WordPoly {
        assert!(prime > 1, "not a prime");
        // A `WordPoly` is not `Send`, so this covers all that is done with it.
        caches::free_at_thread_exit();
        let coefficients = poly.coefficients();
        let mut raw = flint::nmod_poly_struct::default();
        // SAFETY: the modulus is not zero, and there is room for every coefficient written.
        unsafe {
            flint::nmod_poly_init2(&mut raw, prime, coefficients.len() as i64);
            for (i, coefficient) in coefficients.iter().enumerate() {
                raw.coeffs.add(i).write(coefficient.modulo_word(prime));
            }
            raw.length = coefficients.len() as i64;
            flint::_nmod_poly_normalise(&mut raw);
        }
        WordPoly(raw)
    }

    fn zero_like(&self) -> WordPoly {
        WordPoly::new(&IntPoly::zero(), self.0.mod_.n)
    }

    /// The polynomial with coefficients in `[0, p)`.
    pub fn lift(&self) -> IntPoly {
        lift(&self.0)
    }

    /// Whether no irreducible factor is repeated. Zero is not squarefree.
    pub fn is_squarefree(&self) -> bool {
        // SAFETY: a live polynomial over a field.
        self.0.length > 0 && unsafe { flint::nmod_poly_is_squarefree(&self.0) != 0 }
    }

    /// The monic gcd. Both must be over the same field.
    pub fn gcd(&self, other: &WordPoly) -> WordPoly {
        assert_eq!(self.0.mod_.n, other.0.mod_.n, "different fields");
        let mut gcd = self.zero_like();
        // SAFETY: live polynomials over one field.
        unsafe { flint::nmod_poly_gcd(&mut gcd.0, &self.0, &other.0) };
        gcd
    }

    /// The inverse modulo a polynomial of higher degree over the same field, if there is one.
    pub fn inverse_mod(&self, modulus: &WordPoly) -> Option<WordPoly> {
        assert!(self.0.mod_.n == modulus.0.mod_.n && modulus.0.length > self.0.length.max(1), "not reduced");
        let mut inverse = self.zero_like();
        // SAFETY: live polynomials over one field; the modulus has positive degree.
        let exists =
            self.0.length > 0 && unsafe { flint::nmod_poly_invmod(&mut inverse.0, &self.0, &modulus.0) != 0 };
        exists.then_some(inverse)
    }

    /// The monic irreducible factors with their multiplicities, in no fixed order.
    pub fn factor(&self) -> Vec<(IntPoly, usize)> {
        Factors::of(self, |factors, monic| {
            // SAFETY: `Factors::of` passes an empty list and a monic polynomial of positive degree.
            unsafe { flint::nmod_poly_factor(factors, monic) };
        })
    }

    /// Coprime squarefree monic factors with their multiplicities, in no fixed order.
    pub fn squarefree_factors(&self) -> Vec<(IntPoly, usize)> {
        // SAFETY: as in `factor`.
        Factors::of(self, |factors, monic| unsafe { flint::nmod_poly_factor_squarefree(factors, monic) })
    }

    /// The degrees of the irreducible factors, or `None` if a factor is repeated.
    pub fn factor_degrees(&self) -> Option<Vec<usize>> {
        if !self.is_squarefree() {
            return None;
        }
        let mut degrees = vec![0i64; self.0.length as usize];
        let products = Factors::of(self, |factors, monic| {
            // SAFETY: as in `factor`; it is squarefree, and there is room for a degree per factor.
            unsafe { flint::nmod_poly_factor_distinct_deg(factors, monic, &degrees.as_mut_ptr()) }
        });
        let repeated = |((product, _), &d): (&(IntPoly, usize), &i64)| {
            std::iter::repeat_n(d as usize, product.degree() / d as usize)
        };
        Some(products.iter().zip(&degrees).flat_map(repeated).collect())
    }
}

fn lift(poly: &flint::nmod_poly_struct) -> IntPoly {
    // SAFETY: a live polynomial has `length` coefficients.
    IntPoly::new((0..poly.length as usize).map(|i| unsafe { *poly.coeffs.add(i) }))
}

impl Drop for WordPoly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and not used again.
        unsafe { flint::nmod_poly_clear(&mut self.0) }
    }
}

impl Factors {
    /// What `split` finds in the monic multiple of `poly`; nothing for a constant.
    fn of(
        poly: &WordPoly,
        split: impl FnOnce(*mut flint::nmod_poly_factor_struct, *const flint::nmod_poly_struct),
    ) -> Vec<(IntPoly, usize)> {
        if poly.0.length < 2 {
            return Vec::new();
        }
        let (mut factors, mut monic) = (Factors(Default::default()), poly.zero_like());
        // SAFETY: the polynomial is live and not zero, over a field.
        unsafe {
            flint::nmod_poly_factor_init(&mut factors.0);
            flint::nmod_poly_make_monic(&mut monic.0, &poly.0);
        }
        split(&mut factors.0, &monic.0);
        // SAFETY: the list holds `num` polynomials and exponents.
        let entry = |i| unsafe { (lift(&*factors.0.p.add(i)), *factors.0.exp.add(i) as usize) };
        (0..factors.0.num as usize).map(entry).collect()
    }
}

impl Drop for Factors {
    fn drop(&mut self) {
        // SAFETY: the list is initialised, and not used again.
        unsafe { flint::nmod_poly_factor_clear(&mut self.0) }
    }
}
