//! Polynomials over a prime field whose elements fit a machine word.

use std::cell::Cell;

use super::small_extension::SmallExtension;
use super::small_field::{self, EqualDegree, SmallField};
use crate::{IntPoly, Integer, NumberTheory, caches};

/// Up to this prime, p steps cost less than FLINT takes to raise x to the power p.
const STEPPING_LIMIT: u64 = 2000;

/// A polynomial over F_p, for a prime p below 2⁶⁴. Small cases are done by [`SmallField`].
pub struct WordPoly(flint::nmod_poly_struct);

impl WordPoly {
    /// The reduction of `poly` modulo `prime`. Panics if that is no prime, where FLINT would abort later.
    pub fn new(poly: &IntPoly, prime: u64) -> WordPoly {
        // Many polynomials in a row have one prime, which is tested once.
        thread_local!(static TESTED: Cell<u64> = const { Cell::new(2) });
        assert!(TESTED.get() == prime || Integer::from(prime).is_probable_prime(), "not a prime");
        TESTED.set(prime);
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

    /// What `fill` writes to a polynomial over the same field, which starts as zero.
    fn build(&self, fill: impl FnOnce(*mut flint::nmod_poly_struct)) -> WordPoly {
        let mut result = WordPoly::new(&IntPoly::zero(), self.0.mod_.n);
        fill(&mut result.0);
        result
    }

    /// Its field and itself in doubles, if both are small and it is not zero.
    fn in_doubles(&self) -> Option<(SmallField, small_field::Poly)> {
        let (p, length) = (self.0.mod_.n, self.0.length as usize);
        (p < small_field::PRIME_LIMIT && (1..=small_field::MAX_DEGREE + 1).contains(&length)).then(|| {
            // SAFETY: a live polynomial has `length` coefficients, and here there are some.
            let words = unsafe { std::slice::from_raw_parts(self.0.coeffs, length) };
            let field = SmallField::new(p);
            (field, field.poly(words))
        })
    }

    /// The same, if the prime is small enough to step through and the degree is positive.
    fn in_tiny_field(&self) -> Option<(SmallField, small_field::Poly)> {
        (self.0.mod_.n <= STEPPING_LIMIT.min(40 * self.0.length as u64) && self.0.length > 1)
            .then(|| self.in_doubles())?
    }

    /// The polynomial with coefficients in `[0, p)`.
    pub fn lift(&self) -> IntPoly {
        lift(&self.0)
    }

    /// Whether no irreducible factor is repeated. Zero is not squarefree.
    pub fn is_squarefree(&self) -> bool {
        self.repeated_part().is_one()
    }

    /// The monic gcd with the derivative, with coefficients in `[0, p)`.
    pub fn repeated_part(&self) -> IntPoly {
        if let Some((field, poly)) = self.in_doubles() {
            let derivative = field.derivative(&poly);
            return IntPoly::new(field.words(&field.gcd(poly, derivative)));
        }
        // SAFETY: live polynomials over one field.
        self.gcd(&self.build(|out| unsafe { flint::nmod_poly_derivative(out, &self.0) })).lift()
    }

    /// The monic gcd. Both must be over the same field.
    pub fn gcd(&self, other: &WordPoly) -> WordPoly {
        assert_eq!(self.0.mod_.n, other.0.mod_.n, "different fields");
        // SAFETY: live polynomials over one field.
        self.build(|out| unsafe { flint::nmod_poly_gcd(out, &self.0, &other.0) })
    }

    /// The inverse modulo a polynomial of higher degree over the same field, if there is one.
    pub fn inverse_mod(&self, modulus: &WordPoly) -> Option<WordPoly> {
        assert!(self.0.mod_.n == modulus.0.mod_.n && modulus.0.length > self.0.length.max(1), "not reduced");
        let mut inverse = self.build(|_| ());
        // SAFETY: live polynomials over one field; the modulus has positive degree.
        let exists =
            self.0.length > 0 && unsafe { flint::nmod_poly_invmod(&mut inverse.0, &self.0, &modulus.0) != 0 };
        exists.then_some(inverse)
    }

    /// The monic irreducible factors with their multiplicities, in no fixed order.
    pub fn factor(&self) -> Vec<(IntPoly, usize)> {
        let Some((field, poly)) = self.in_tiny_field() else { return self.factor_by_flint() };
        let (lifted, mut factors) = (|poly: &[f64]| IntPoly::new(field.words(poly)), Vec::new());
        for (part, multiplicity) in field.squarefree_factors(poly) {
            for EqualDegree { product, degree } in field.distinct_degrees(part, usize::MAX) {
                if degree + 1 == product.len() {
                    factors.push((lifted(&product), multiplicity));
                } else if degree == 1 {
                    factors.extend(
                        field.roots(&product).iter().map(|root| (lifted(&[-root, 1.0]), multiplicity)),
                    );
                } else {
                    let prime_field = SmallExtension::new(self.0.mod_.n, &IntPoly::x());
                    let parts = prime_field.equal_degree_factors(product, degree);
                    factors.extend(parts.iter().map(|part| (lifted(part), multiplicity)));
                }
            }
        }
        factors
    }

    /// The roots in F_p, if the field and the degree are small enough to try every element.
    pub fn roots_by_trial(&self) -> Option<Vec<u64>> {
        let (field, poly) = self.in_doubles().filter(|_| self.0.mod_.n <= 4 * STEPPING_LIMIT)?;
        Some(field.words(&field.roots(&poly)).collect())
    }

    pub(super) fn factor_by_flint(&self) -> Vec<(IntPoly, usize)> {
        self.split_by(|factors, monic| {
            // SAFETY: `split_by` passes an empty list and a monic polynomial of positive degree.
            unsafe { flint::nmod_poly_factor(factors, monic) };
        })
    }

    /// Coprime squarefree monic factors with their multiplicities, in no fixed order.
    pub fn squarefree_factors(&self) -> Vec<(IntPoly, usize)> {
        if let Some((field, poly)) = self.in_doubles() {
            let factors = field.squarefree_factors(poly).into_iter();
            return factors
                .map(|(part, multiplicity)| (IntPoly::new(field.words(&part)), multiplicity))
                .collect();
        }
        // SAFETY: as in `factor_by_flint`.
        self.split_by(|factors, monic| unsafe { flint::nmod_poly_factor_squarefree(factors, monic) })
    }

    /// The degrees of the irreducible factors, or `None` if a factor is repeated.
    pub fn factor_degrees(&self) -> Option<Vec<usize>> {
        self.factor_degrees_up_to(usize::MAX)
    }

    /// The same, but the factors of a degree above `highest` may be counted together as one.
    pub fn factor_degrees_up_to(&self, highest: usize) -> Option<Vec<usize>> {
        if !self.is_squarefree() {
            return None;
        }
        if let Some((field, poly)) = self.in_tiny_field() {
            let repeated =
                |EqualDegree { product, degree }| std::iter::repeat_n(degree, (product.len() - 1) / degree);
            return Some(field.distinct_degrees(poly, highest).into_iter().flat_map(repeated).collect());
        }
        if highest.saturating_mul(highest) < self.0.length as usize / 2 {
            return Some(self.low_degrees(highest));
        }
        let mut degrees = vec![0i64; self.0.length as usize];
        let products = self.split_by(|factors, monic| {
            // SAFETY: as in `factor_by_flint`; it is squarefree, and there is room for a degree per factor.
            unsafe { flint::nmod_poly_factor_distinct_deg(factors, monic, &degrees.as_mut_ptr()) }
        });
        let repeated = |((product, _), &d): (&(IntPoly, usize), &i64)| {
            std::iter::repeat_n(d as usize, product.degree() / d as usize)
        };
        Some(products.iter().zip(&degrees).flat_map(repeated).collect())
    }

    /// The degrees up to `highest` of the factors of a squarefree polynomial of higher degree, and the
    /// sum of the others. gcd(f, x^(pᵏ) − x) has the factors whose degrees divide k.
    fn low_degrees(&self, highest: usize) -> Vec<usize> {
        let (p, mut degrees) = (self.0.mod_.n, Vec::new());
        let [x, mut power] = [(); 2].map(|()| WordPoly::new(&IntPoly::x(), p));
        for k in 1..=highest {
            // SAFETY: distinct live polynomials over one field, and the modulus is not zero.
            power = self.build(|out| unsafe { flint::nmod_poly_powmod_ui_binexp(out, &power.0, p, &self.0) });
            // SAFETY: live polynomials over one field.
            let difference = self.build(|out| unsafe { flint::nmod_poly_sub(out, &power.0, &x.0) });
            let known: usize = degrees.iter().filter(|&&degree| k % degree == 0).sum();
            degrees.extend(std::iter::repeat_n(k, (self.gcd(&difference).0.length as usize - 1 - known) / k));
        }
        let rest = self.0.length as usize - 1 - degrees.iter().sum::<usize>();
        degrees.extend((rest > 0).then_some(rest));
        degrees
    }

    /// What `split` puts in an empty list, given the monic multiple; nothing for a constant.
    fn split_by(
        &self,
        split: impl FnOnce(*mut flint::nmod_poly_factor_struct, *const flint::nmod_poly_struct),
    ) -> Vec<(IntPoly, usize)> {
        if self.0.length < 2 {
            return Vec::new();
        }
        let mut list = flint::nmod_poly_factor_struct::default();
        // SAFETY: the polynomial is live and not zero, over a field. The list is initialised before use and
        // freed once; in between it holds `num` polynomials and exponents.
        unsafe {
            flint::nmod_poly_factor_init(&mut list);
            split(&mut list, &self.build(|out| flint::nmod_poly_make_monic(out, &self.0)).0);
            let factors =
                (0..list.num as usize).map(|i| (lift(&*list.p.add(i)), *list.exp.add(i) as usize)).collect();
            flint::nmod_poly_factor_clear(&mut list);
            factors
        }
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
