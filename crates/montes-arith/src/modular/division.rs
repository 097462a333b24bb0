//! Division by a monic polynomial modulo m, and expansions in its powers.

use std::borrow::Cow;

use super::narrow::{SHORT, polynomial};
use super::{Modulus, NotAUnit};
use crate::poly::raw::{Context, array, array_mut, zeros};
use crate::{IntPoly, Integer, NumberTheory};

impl Modulus {
    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, dividend: &IntPoly, divisor: &IntPoly) -> (IntPoly, IntPoly) {
        assert!(divisor.is_monic(), "the divisor is not monic");
        let degree = divisor.degree();
        if dividend.is_zero() || dividend.degree() < degree {
            return (IntPoly::zero(), self.reduce(dividend));
        }
        let steps = dividend.degree() - degree + 1;
        if let Some(word) = self.word.filter(|_| steps.min(degree) <= SHORT) {
            let mut work = word.words(dividend);
            word.divide(&mut work, &word.divisor(divisor));
            return (polynomial(&work[degree..]), polynomial(&work[..degree]));
        }
        let divisor = self.reduce(divisor);
        if self.word.is_some() || !self.schoolbook_wins(steps.min(degree), &divisor) {
            return self.div_rem_by_flint(dividend, &divisor);
        }
        let mut remainder = dividend.clone().into_storage();
        self.divide_in_place(&mut remainder, &divisor);
        let quotient = IntPoly::new(remainder.drain(degree..));
        (self.reduce_owned(quotient), self.reduce_owned(IntPoly::trimmed(remainder)))
    }

    /// The monic gcd, by Euclid's algorithm; or the first leading coefficient on the way that is no unit.
    ///
    /// `checkpoint` is called at each step, and may end the work with its own error.
    pub fn gcd<E: From<NotAUnit>>(
        &self,
        a: &IntPoly,
        b: &IntPoly,
        checkpoint: impl Fn() -> Result<(), E>,
    ) -> Result<IntPoly, E> {
        let (mut dividend, mut divisor) = (self.reduce(a), self.reduce(b));
        if divisor.is_zero() {
            std::mem::swap(&mut dividend, &mut divisor);
        }
        while !divisor.is_zero() {
            checkpoint()?;
            let (scale, degree) = (self.inverse(divisor.leading())?, divisor.degree());
            let (mut work, lower) = (dividend.into_storage(), &divisor.coefficients()[..degree]);
            while work.len() > degree {
                let mut quotient = work.pop().unwrap_or_default() * &scale;
                self.shorten(&mut quotient);
                let start = work.len() - degree;
                work[start..].iter_mut().zip(lower).for_each(|(target, c)| target.sub_mul(&quotient, c));
            }
            let remainder = self.reduce_owned(IntPoly::trimmed(work));
            if remainder.is_zero() {
                return Ok(
                    self.reduce_owned(IntPoly::new(lower.iter().map(|c| c * &scale).chain([Integer::ONE])))
                );
            }
            (dividend, divisor) = (divisor, remainder);
        }
        Ok(IntPoly::zero())
    }

    /// The first `count` coefficients aᵢ of `poly = Σ aᵢ·keyⁱ`, each of degree below the monic `key`.
    pub fn expand(&self, poly: &IntPoly, key: &IntPoly, count: usize) -> Vec<IntPoly> {
        assert!(key.is_monic() && key.degree() > 0, "the key is not monic");
        let mut digits = Vec::with_capacity(count);
        self.expand_onto(Cow::Borrowed(poly), &self.reduce(key), count, &mut digits);
        digits
    }

    /// `key` is reduced.
    fn expand_onto(&self, poly: Cow<'_, IntPoly>, key: &IntPoly, count: usize, digits: &mut Vec<IntPoly>) {
        let (degree, end) = (key.degree(), digits.len() + count);
        let count = count.min(poly.degree() / degree + 1);
        // Halving pays only where several levels of it use fast division.
        if self.schoolbook_wins(count * degree / 8, key) && self.schoolbook_wins(degree, key) {
            self.expand_by_schoolbook(poly, key, count, digits);
        } else if count <= 3 {
            let mut rest = poly.into_owned();
            for _ in 0..count {
                let (quotient, digit) = self.div_rem(&rest, key);
                digits.push(digit);
                rest = quotient;
            }
        } else {
            let half = count / 2;
            let (high, low) = self.div_rem(&poly, &self.pow(key, half));
            self.expand_onto(Cow::Owned(low), key, half, digits);
            self.expand_onto(Cow::Owned(high), key, count - half, digits);
        }
        digits.resize(end, IntPoly::zero());
    }

    /// `count` is at most the number of coefficients that `poly` has.
    fn expand_by_schoolbook(
        &self,
        poly: Cow<'_, IntPoly>,
        key: &IntPoly,
        count: usize,
        digits: &mut Vec<IntPoly>,
    ) {
        let degree = key.degree();
        let starts = (0..count).map(|i| i * degree);
        match self.word {
            Some(word) if degree == 1 => {
                let terms = word.taylor(&word.words(&poly), (-key.coefficient(0)).modulo_word(word.n), count);
                digits.extend(terms.iter().map(|&term| IntPoly::constant(term.into())));
            }
            Some(word) => {
                let (mut work, divisor) = (word.words(&poly), word.divisor(key));
                for start in starts {
                    word.divide(&mut work[start..], &divisor);
                    digits.push(polynomial(&work[start..work.len().min(start + degree)]));
                }
            }
            None => {
                let mut work = poly.into_owned().into_storage();
                work.iter_mut().for_each(|c| self.shorten(c));
                for start in starts {
                    self.divide_in_place(&mut work[start..], key);
                    let digit = IntPoly::new(work[start..].iter_mut().take(degree).map(std::mem::take));
                    digits.push(self.reduce_owned(digit));
                }
            }
        }
    }

    /// Whether `rounds` products by a coefficient of `divisor` cost less, for each coefficient of
    /// the dividend, than a division by Newton's method. The constants are measured.
    fn schoolbook_wins(&self, rounds: usize, divisor: &IntPoly) -> bool {
        let terms = divisor.coefficients().iter().filter(|c| !c.is_zero());
        let words = self.value.bits() as usize / 64 + 1;
        let cost: usize = terms.map(|c| c.bits() as usize / 64 + 1 + 24 / words).sum();
        let leading = 1 + 24 / words;
        rounds <= 4 || rounds * (cost - leading) < 1000 * divisor.degree()
    }

    /// Leaves the remainder in the low `degree` places and the quotient above, not yet short.
    fn divide_in_place(&self, work: &mut [Integer], divisor: &IntPoly) {
        let degree = divisor.degree();
        let lower = &divisor.coefficients()[..degree];
        let slack = self.value.bits() + 64;
        for top in (degree..work.len()).rev() {
            let (below, rest) = work.split_at_mut(top);
            let (window, quotient) = (&mut below[top - degree..], &mut rest[0]);
            if quotient.is_zero() {
                continue;
            }
            if quotient.bits() > slack {
                self.shorten(quotient);
            }
            let terms = window.iter_mut().zip(lower).filter(|(_, c)| !c.is_zero());
            terms.for_each(|(target, c)| target.sub_mul(quotient, c));
        }
    }

    fn div_rem_by_flint(&self, dividend: &IntPoly, divisor: &IntPoly) -> (IntPoly, IntPoly) {
        let (a, b) = (dividend.modulo(&self.value), divisor.modulo(&self.value));
        if a.is_zero() || a.degree() < b.degree() {
            return (IntPoly::zero(), a);
        }
        let (a, b) = (a.coefficients(), b.coefficients());
        // FLINT's general division uses the whole length of the remainder as scratch space.
        let spare = if self.word.is_some() { b.len() - 1 } else { a.len() };
        let (mut quotient, mut remainder) = (zeros(a.len() - b.len() + 1), zeros(spare));
        let (q, r) = (array_mut(&mut quotient), array_mut(&mut remainder));
        let (a_length, b_length) = (a.len() as i64, b.len() as i64);
        // SAFETY: both are reduced, the divisor is monic and no longer than the dividend, and the
        // results have their own arrays of the right lengths. An integer in [0, 2^62) is its own machine
        // word, so reduced coefficients are the words that FLINT reads, and those it writes are integers.
        unsafe {
            match self.word {
                Some(word) => flint::_nmod_poly_divrem(
                    q.cast(),
                    r.cast(),
                    array(a).cast(),
                    a_length,
                    array(b).cast(),
                    b_length,
                    word.raw(),
                ),
                None => flint::_fmpz_mod_poly_divrem(
                    q,
                    r,
                    array(a),
                    a_length,
                    array(b),
                    b_length,
                    Integer::ONE.raw(),
                    &Context::new(&self.value).0,
                ),
            }
        }
        remainder.truncate(b.len() - 1);
        (IntPoly::trimmed(quotient), IntPoly::trimmed(remainder))
    }
}
