//! Factoring over a small field F_q = F_p\[t\]/(T) by the method of Cantor and Zassenhaus, in doubles.
//!
//! With k = deg T, a polynomial over F_q is one list, in which tʲ·xⁱ has the place (2k − 1)·i + j. So the
//! product of two lists over F_p is their product over F_p\[t\] (Kronecker's substitution).

use super::WordPoly;
use super::small_field::{Poly, SmallField, add_multiple, trim};
use crate::factor::Random;
use crate::operators::power;
use crate::vectors::in_vectors;
use crate::{IntPoly, NumberTheory};

/// F_q, for a prime that suits [`SmallField`]. The degree of a polynomial times k must suit that too.
pub(super) struct SmallExtension {
    p: u64,
    field: SmallField,
    /// The polynomial T.
    defining: Poly,
    /// Its degree k.
    rank: usize,
    /// The 2k − 1 places of one coefficient.
    stride: usize,
}

impl SmallExtension {
    /// The field of a monic `defining` polynomial that is irreducible modulo `p`.
    pub(super) fn new(p: u64, defining: &IntPoly) -> SmallExtension {
        let (field, rank) = (SmallField::new(p), defining.degree());
        let words: Vec<u64> = defining.coefficients().iter().map(|c| c.modulo_word(p)).collect();
        SmallExtension { p, field, defining: field.poly(&words), rank, stride: 2 * rank - 1 }
    }

    /// The polynomial with these ascending coefficients, each of degree below k.
    pub(super) fn poly(&self, coefficients: &[IntPoly]) -> Poly {
        let mut words = vec![0; coefficients.len() * self.stride];
        for (places, element) in words.chunks_mut(self.stride).zip(coefficients) {
            places
                .iter_mut()
                .zip(element.coefficients())
                .for_each(|(place, c)| *place = c.modulo_word(self.p));
        }
        let mut poly = self.field.poly(&words);
        trim(&mut poly);
        poly
    }

    /// The inverse of [`SmallExtension::poly`], with integers in `[0, p)`.
    pub(super) fn coefficients(&self, poly: &[f64]) -> Vec<IntPoly> {
        poly.chunks(self.stride).map(|element| IntPoly::new(self.field.words(element))).collect()
    }

    fn degree(&self, poly: &[f64]) -> usize {
        poly.len().saturating_sub(1) / self.stride
    }

    fn x(&self) -> Poly {
        self.poly(&[IntPoly::zero(), IntPoly::one()])
    }

    /// Reduces one coefficient modulo T and p.
    #[inline(always)]
    fn reduce_element(&self, element: &mut [f64]) {
        for top in (self.rank..element.len()).rev() {
            let quotient = self.field.reduce(std::mem::take(&mut element[top]));
            add_multiple(&mut element[top - self.rank..top], -quotient, &self.defining);
        }
        self.field.reduce_all(element);
    }

    /// Replaces `dividend`, whose coefficients need not be reduced, by its remainder. Returns the quotient.
    #[inline(always)]
    fn divide(&self, dividend: &mut Poly, monic: &[f64]) -> Poly {
        if self.rank == 1 {
            return self.field.divide(dividend, monic);
        }
        let lower = &monic[..monic.len() - 1];
        dividend.resize(dividend.len().next_multiple_of(self.stride), 0.0);
        for start in (0..dividend.len()).step_by(self.stride).rev() {
            let (below, above) = dividend.split_at_mut(start);
            self.reduce_element(&mut above[..self.stride]);
            if let Some(shift) = start.checked_sub(lower.len()) {
                for (j, &c) in above[..self.rank].iter().enumerate() {
                    add_multiple(&mut below[shift + j..], -c, lower);
                }
            }
        }
        let mut quotient = dividend.split_off(lower.len().min(dividend.len()));
        trim(dividend);
        trim(&mut quotient);
        quotient
    }

    /// The quotient and the remainder by a monic polynomial of positive degree.
    fn div_rem(&self, mut dividend: Poly, monic: &[f64]) -> (Poly, Poly) {
        let quotient = in_vectors!(self.divide(&mut dividend, monic));
        (quotient, dividend)
    }

    fn mul_rem(&self, a: &[f64], b: &[f64], monic: &[f64]) -> Poly {
        let mut product = vec![0.0; (a.len() + b.len()).saturating_sub(1)];
        in_vectors!({
            for (i, &c) in a.iter().enumerate() {
                if c != 0.0 {
                    add_multiple(&mut product[i..], c, b);
                }
            }
        });
        self.div_rem(product, monic).1
    }

    fn pow_rem(&self, base: &Poly, exponent: u64, monic: &[f64]) -> Poly {
        power(base, exponent, |a, b| self.mul_rem(a, b, monic))
    }

    /// The sum `poly + factor·other`, for a factor in F_p.
    fn plus(&self, mut poly: Poly, factor: f64, other: &[f64]) -> Poly {
        poly.resize(poly.len().max(other.len()), 0.0);
        add_multiple(&mut poly, factor, other);
        self.field.reduce_all(&mut poly);
        trim(&mut poly);
        poly
    }

    /// The monic multiple of a polynomial of positive degree.
    fn monic(&self, poly: &[f64]) -> Poly {
        let in_words = |element: &[f64]| WordPoly::new(&IntPoly::new(self.field.words(element)), self.p);
        let leading = &poly[self.degree(poly) * self.stride..];
        let inverse = in_words(leading).inverse_mod(&in_words(&self.defining)).expect("T is irreducible");
        let mut product = vec![0.0; poly.len() + self.rank];
        for (j, &c) in self.poly(&[inverse.lift()]).iter().enumerate() {
            add_multiple(&mut product[j..], c, poly);
        }
        product.chunks_mut(self.stride).for_each(|element| self.reduce_element(element));
        trim(&mut product);
        product
    }

    /// The monic gcd of a monic polynomial `a` and any `b`.
    fn gcd(&self, mut a: Poly, mut b: Poly) -> Poly {
        if self.rank == 1 {
            return self.field.gcd(a, b);
        }
        while self.degree(&b) > 0 {
            let divisor = self.monic(&b);
            b = self.div_rem(a, &divisor).1;
            a = divisor;
        }
        if b.is_empty() { a } else { vec![1.0] }
    }

    /// The monic irreducible factors of a monic polynomial, with their multiplicities, in no fixed order.
    pub(super) fn factor(&self, mut rest: Poly) -> Vec<(Poly, usize)> {
        let (x, mut factors, mut degree) = (self.x(), Vec::new(), 1);
        // Every factor of `rest` has at least this degree d, and `frobenius` is x^(q^(d − 1)) modulo `rest`.
        let mut frobenius = x.clone();
        while self.degree(&rest) >= 2 * degree {
            for _ in 0..self.rank {
                frobenius = self.pow_rem(&frobenius, self.p, &rest);
            }
            let product = self.gcd(rest.clone(), self.plus(frobenius.clone(), -1.0, &x));
            for factor in self.equal_degree_factors(product, degree) {
                let mut multiplicity = 0;
                while let (quotient, remainder) = self.div_rem(rest.clone(), &factor)
                    && remainder.is_empty()
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                factors.push((factor, multiplicity));
            }
            degree += 1;
        }
        factors.extend((self.degree(&rest) > 0).then_some((rest, 1)));
        factors
    }

    /// The factors of a monic `product` of distinct irreducible polynomials of this `degree`.
    ///
    /// The trace of a residue has a value in F_p at each factor. Where two of these values differ, a random
    /// shift makes just one of them a square other than 0 (for p = 2: makes it 1) about every second time.
    pub(super) fn equal_degree_factors(&self, product: Poly, degree: usize) -> Vec<Poly> {
        let (mut random, mut factors) = (Random::default(), Vec::new());
        let mut pending = vec![(product, Poly::new())];
        while let Some((product, trace)) = pending.pop() {
            if self.degree(&product) <= degree {
                factors.extend((self.degree(&product) > 0).then_some(product));
                continue;
            }
            let mut trace = self.div_rem(trace, &product).1;
            while trace.len() <= 1 {
                trace = self.random_trace(&product, degree, &mut random);
            }
            let shifted = self.plus(trace.clone(), (random.word() % self.p) as f64, &[1.0]);
            let character = self.pow_rem(&shifted, self.p / 2, &product);
            let part = self.gcd(product.clone(), self.plus(character, -1.0, &[1.0]));
            if self.degree(&part) == 0 {
                pending.push((product, trace));
            } else {
                pending.extend([(self.div_rem(product, &part).0, trace.clone()), (part, trace)]);
            }
        }
        factors
    }

    /// Σ a^(pⁱ) over i < k·`degree`, for a random residue a modulo `product`.
    fn random_trace(&self, product: &[f64], degree: usize, random: &mut Random) -> Poly {
        let coordinate =
            |place: usize| if place % self.stride < self.rank { random.word() % self.p } else { 0 };
        let mut conjugate = self.field.poly(&(0..product.len() - 1).map(coordinate).collect::<Vec<_>>());
        trim(&mut conjugate);
        let mut trace = conjugate.clone();
        for _ in 1..self.rank * degree {
            conjugate = self.pow_rem(&conjugate, self.p, product);
            trace = self.plus(trace, 1.0, &conjugate);
        }
        trace
    }
}
