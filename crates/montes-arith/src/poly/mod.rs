//! Polynomials in one variable over Z and Q.

mod algebra;
mod hermite;
mod inverse;
mod ops;
mod quotient;
mod rational;
pub(crate) mod raw;
mod storage;
mod text;

use crate::{Integer, NumberTheory};

pub use rational::RatPoly;
pub(crate) use storage::Coefficients;

static ZERO: Integer = Integer::ZERO;

/// A polynomial over Z: ascending coefficients, the last of which is not zero.
///
/// The derived order compares coefficients from the constant term up. It serves only to sort
/// reproducibly.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IntPoly(Coefficients);

impl Clone for IntPoly {
    #[inline]
    fn clone(&self) -> IntPoly {
        self.map(Integer::clone)
    }
}

impl IntPoly {
    /// The polynomial with these ascending coefficients.
    #[inline]
    pub fn new<T: Into<Integer>>(coefficients: impl IntoIterator<Item = T>) -> IntPoly {
        IntPoly::trimmed(coefficients.into_iter().map(Into::into).collect())
    }

    #[inline]
    pub(crate) fn trimmed(mut coefficients: Coefficients) -> IntPoly {
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        IntPoly(coefficients)
    }

    /// The polynomial 0.
    #[inline]
    pub fn zero() -> IntPoly {
        IntPoly::default()
    }

    /// The polynomial 1.
    pub fn one() -> IntPoly {
        IntPoly::constant(Integer::ONE)
    }

    /// The polynomial x.
    pub fn x() -> IntPoly {
        IntPoly::new([0, 1])
    }

    /// A constant polynomial.
    #[inline]
    pub fn constant(value: Integer) -> IntPoly {
        let length = usize::from(!value.is_zero());
        let buffer = [value, Integer::ZERO, Integer::ZERO, Integer::ZERO, Integer::ZERO];
        IntPoly(Coefficients::from_buf_and_len(buffer, length))
    }

    /// The ascending coefficients, without trailing zeros.
    #[inline]
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// The ascending coefficients, without trailing zeros.
    pub fn into_coefficients(self) -> Vec<Integer> {
        self.0.into_vec()
    }

    pub(crate) fn into_storage(self) -> Coefficients {
        self.0
    }

    /// The coefficient of `x^i`.
    #[inline]
    pub fn coefficient(&self, i: usize) -> &Integer {
        self.0.get(i).unwrap_or(&ZERO)
    }

    /// The leading coefficient; 0 for the zero polynomial.
    #[inline]
    pub fn leading(&self) -> &Integer {
        self.0.last().unwrap_or(&ZERO)
    }

    /// The degree; 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.len() == 1 && self.is_monic()
    }

    /// Whether the leading coefficient is 1.
    #[inline]
    pub fn is_monic(&self) -> bool {
        self.leading().is_one()
    }

    /// The number of binary digits of the largest coefficient.
    pub fn max_bits(&self) -> u64 {
        let (mut words, mut longest) = (0, 0);
        for c in &self.0 {
            match c.small() {
                Some(word) => words |= word.unsigned_abs(),
                None => longest = longest.max(c.bits()),
            }
        }
        longest.max((64 - words.leading_zeros()).into())
    }

    /// The polynomial with `change` applied to each coefficient.
    #[inline]
    pub fn map(&self, change: impl FnMut(&Integer) -> Integer) -> IntPoly {
        let mut changed = storage::zeros(self.0.len());
        changed.iter_mut().zip(self.0.iter().map(change)).for_each(|(place, new)| *place = new);
        IntPoly::trimmed(changed)
    }

    /// The product with `x^k`.
    pub fn shift_up(&self, k: usize) -> IntPoly {
        IntPoly::new(std::iter::repeat_n(Integer::ZERO, k).chain(self.0.iter().cloned()))
    }

    /// The quotient by a known divisor of every coefficient.
    pub fn div_exact(&self, divisor: &Integer) -> IntPoly {
        if divisor.is_one() { self.clone() } else { self.map(|c| c.div_exact(divisor)) }
    }

    /// Each coefficient brought into `[0, modulus)`.
    pub fn modulo(&self, modulus: &Integer) -> IntPoly {
        self.map(|c| c.modulo(modulus))
    }

    /// The gcd of `start` and the coefficients.
    pub fn content_with(&self, start: &Integer) -> Integer {
        let mut gcd = start.abs();
        for coefficient in self.0.iter().rev() {
            if gcd.is_one() {
                break;
            }
            // As a rule the gcd soon stops falling, and a test of divisibility costs less than a gcd.
            if !coefficient.is_multiple_of(&gcd) {
                gcd = gcd.gcd(coefficient);
            }
        }
        gcd
    }

    /// The quotient by the content, with a positive leading coefficient.
    pub fn primitive_part(&self) -> IntPoly {
        if self.is_monic() || self.is_zero() {
            return self.clone();
        }
        let content = self.content_with(&Integer::ZERO);
        self.div_exact(&if self.leading().is_negative() { -content } else { content })
    }

    /// The largest k with `base^k` dividing every coefficient, or `None` for zero.
    pub fn valuation(&self, base: &Integer) -> Option<u64> {
        let (leading, lower) = self.0.split_last()?;
        let mut least = leading.valuation(base)?;
        if *base == 2 {
            return lower.iter().filter_map(|c| c.valuation(base)).chain([least]).min();
        }
        // A test of divisibility is much cheaper than a valuation.
        let mut power = None;
        for coefficient in lower.iter().rev() {
            if least > 0 && !coefficient.is_multiple_of(power.get_or_insert_with(|| base.pow(least))) {
                (least, power) = (coefficient.valuation(base)?, None);
            }
        }
        Some(least)
    }

    /// The derivative.
    pub fn derivative(&self) -> IntPoly {
        IntPoly::new(self.0.iter().enumerate().skip(1).map(|(i, c)| c * i as i64))
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: &Integer) -> Integer {
        self.0.iter().rev().fold(Integer::ZERO, |value, c| value * point + c)
    }

    /// The polynomial `self(factor·x)`.
    pub fn scale_variable(&self, factor: &Integer) -> IntPoly {
        let mut power = Integer::ONE;
        self.map(|c| {
            let scaled = c * &power;
            power *= factor;
            scaled
        })
    }

    /// The polynomial `factor^degree · self(x / factor)`, whose roots are `factor` times these.
    pub fn scale_roots(&self, factor: &Integer) -> IntPoly {
        let mut coefficients = self.0.clone();
        let mut power = Integer::ONE;
        for coefficient in coefficients.iter_mut().rev().skip(1) {
            power *= factor;
            *coefficient *= &power;
        }
        IntPoly::trimmed(coefficients)
    }
}

impl From<Vec<Integer>> for IntPoly {
    fn from(coefficients: Vec<Integer>) -> IntPoly {
        IntPoly::trimmed(coefficients.into())
    }
}
