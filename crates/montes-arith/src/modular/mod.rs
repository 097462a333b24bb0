//! Arithmetic in (Z/m)\[x\], for any modulus m > 1.

mod division;
mod factor;
mod narrow;
mod small_extension;
mod small_field;
#[cfg(test)]
mod tests;
mod word;

use narrow::{SHORT, Word, polynomial};

use crate::monitor::Interrupted;
use crate::operators::power;
use crate::{IntPoly, Integer, NumberTheory};

pub use word::WordPoly;

/// An inverse modulo m does not exist. The integer is the gcd with m, so above 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NotAUnit(pub Integer);

/// Why work modulo a number that may be composite did not finish.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Stopped {
    /// An element is no unit, and has this gcd with the modulus.
    Divisor(Integer),
    /// The monitor asked for a stop.
    Interrupted,
}

impl From<NotAUnit> for Stopped {
    fn from(NotAUnit(divisor): NotAUnit) -> Stopped {
        Stopped::Divisor(divisor)
    }
}

impl From<Interrupted> for Stopped {
    fn from(_: Interrupted) -> Stopped {
        Stopped::Interrupted
    }
}

/// A modulus m > 1, prime or not.
///
/// Functions take any integers. They return *short* residues, in `(-m, m)`: a small negative
/// coefficient stays small, and a multiple of m is 0. Below 2⁶² residues are never negative and the
/// work is done in machine words.
#[derive(Clone)]
pub struct Modulus {
    value: Integer,
    word: Option<Word>,
    /// The exponent, if m is a power of 2 beyond a word.
    shift: Option<u64>,
}

impl Modulus {
    /// Panics unless `value > 1`.
    pub fn new(value: Integer) -> Modulus {
        assert!(value > 1, "a modulus is above 1");
        let word = value.small().map(|n| Word::new(n as u64));
        let twos = if word.is_some() { None } else { value.valuation(&2.into()) };
        let shift = twos.filter(|&twos| twos + 1 == value.bits());
        Modulus { value, word, shift }
    }

    /// The modulus itself.
    #[inline]
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// Replaces an integer by its short residue.
    #[inline]
    pub fn shorten(&self, integer: &mut Integer) {
        if let Some(word) = self.word {
            *integer = integer.modulo_word(word.n).into();
        } else if integer.small().is_none() {
            let this = integer.raw_mut();
            // SAFETY: live integers, the modulus is not zero, and the result may alias the operand.
            unsafe {
                if let Some(shift) = self.shift {
                    flint::fmpz_tdiv_r_2exp(this, this, shift);
                } else if flint::fmpz_cmpabs(this, self.value.raw()) >= 0 {
                    flint::fmpz_fdiv_r(this, this, self.value.raw());
                }
            }
        }
    }

    /// The polynomial with short coefficients.
    pub fn reduce(&self, poly: &IntPoly) -> IntPoly {
        match self.word {
            Some(word) => poly.map(|c| c.modulo_word(word.n).into()),
            None => self.reduce_owned(poly.clone()),
        }
    }

    /// [`Modulus::reduce`] without a copy.
    pub fn reduce_owned(&self, poly: IntPoly) -> IntPoly {
        let mut coefficients = poly.into_storage();
        coefficients.iter_mut().for_each(|c| self.shorten(c));
        IntPoly::trimmed(coefficients)
    }

    /// The product.
    pub fn mul(&self, a: &IntPoly, b: &IntPoly) -> IntPoly {
        let Some(word) = self.word else {
            return self.reduce_owned(a * b);
        };
        if a.is_zero() || b.is_zero() {
            return IntPoly::zero();
        }
        polynomial(&word.product(&word.words(a), &word.words(b)))
    }

    /// The product of many, in a balanced tree. A single factor is returned as it is.
    pub fn product(&self, factors: &[IntPoly]) -> IntPoly {
        match factors.split_at(factors.len() / 2) {
            ([], []) => IntPoly::one(),
            ([], [only]) => only.clone(),
            (left, right) => self.mul(&self.product(left), &self.product(right)),
        }
    }

    /// The product, reduced modulo a monic polynomial.
    pub fn mul_rem(&self, a: &IntPoly, b: &IntPoly, divisor: &IntPoly) -> IntPoly {
        match self.word {
            Some(word) if divisor.is_monic() && divisor.degree() <= SHORT && !a.is_zero() && !b.is_zero() => {
                let mut work = word.product(&word.words(a), &word.words(b));
                word.divide(&mut work, &word.divisor(divisor));
                polynomial(&work[..divisor.degree().min(work.len())])
            }
            _ => self.div_rem(&self.mul(a, b), divisor).1,
        }
    }

    /// The power `base^exponent`.
    pub fn pow(&self, base: &IntPoly, exponent: usize) -> IntPoly {
        match exponent {
            0 => IntPoly::one(),
            _ => power(&self.reduce(base), exponent as u64, |a, b| self.mul(a, b)),
        }
    }

    /// The monic multiple of a polynomial whose leading coefficient is a unit.
    pub fn monic(&self, poly: &IntPoly) -> Result<IntPoly, NotAUnit> {
        if poly.is_monic() {
            return Ok(self.reduce(poly));
        }
        let scale = self.inverse(&poly.leading().modulo(&self.value))?;
        let lower = poly.coefficients()[..poly.degree()].iter().map(|c| c.modulo(&self.value) * &scale);
        Ok(self.reduce_owned(IntPoly::new(lower.chain([Integer::ONE]))))
    }

    /// The inverse of an integer.
    pub fn inverse(&self, integer: &Integer) -> Result<Integer, NotAUnit> {
        integer.inverse_mod(&self.value).ok_or_else(|| NotAUnit(integer.gcd(&self.value)))
    }
}
