//! Polynomials in x over F_q\[t\].

use std::ops::{AddAssign, Mul, Neg, SubAssign};

use super::{Fq, FqPoly};
use crate::operators::{power, sums_from_assignments};

/// A product of factors that both have this many terms is made by Kronecker's substitution, unless they
/// are sparse.
const KRONECKER_TERMS: usize = 8;

/// A polynomial in x over F_q\[t\]. The default is zero.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BiPoly(Vec<FqPoly>);

impl BiPoly {
    /// The polynomial with these ascending coefficients.
    pub fn new(coefficients: impl IntoIterator<Item = FqPoly>) -> BiPoly {
        let mut coefficients: Vec<FqPoly> = coefficients.into_iter().collect();
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        BiPoly(coefficients)
    }

    /// The polynomial of degree 0, or zero.
    pub fn constant(value: FqPoly) -> BiPoly {
        BiPoly::new([value])
    }

    /// The polynomial `x^degree`.
    pub fn monomial(field: &Fq, degree: usize) -> BiPoly {
        BiPoly::constant(field.one()).shift_up(degree)
    }

    /// The ascending coefficients. The last is not zero.
    pub fn coefficients(&self) -> &[FqPoly] {
        &self.0
    }

    /// The same, by value.
    pub fn into_coefficients(self) -> Vec<FqPoly> {
        self.0
    }

    /// The terms that are not zero, each with its exponent.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &FqPoly)> + Clone {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    /// The leading coefficient. Panics for zero.
    pub fn leading(&self) -> &FqPoly {
        self.0.last().expect("zero has no leading coefficient")
    }

    /// The degree in x, and 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The degree in t, and 0 for zero.
    pub fn height(&self) -> usize {
        self.0.iter().map(FqPoly::degree).max().unwrap_or(0)
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.0.last().is_some_and(FqPoly::is_one)
    }

    /// Changes each coefficient that is not zero.
    pub fn map(&self, mut change: impl FnMut(&FqPoly) -> FqPoly) -> BiPoly {
        BiPoly::new(self.0.iter().map(|c| if c.is_zero() { c.clone() } else { change(c) }))
    }

    /// The product with `x^shift`.
    pub fn shift_up(&self, shift: usize) -> BiPoly {
        let zeros = self.0.iter().take(1).flat_map(|c| (0..shift).map(|_| c.field().zero()));
        BiPoly(zeros.chain(self.0.iter().cloned()).collect())
    }

    /// The quotient by a divisor of its content.
    pub fn div_exact(&self, divisor: &FqPoly) -> BiPoly {
        self.map(|c| c.div_exact(divisor))
    }

    /// The monic gcd of `start` and the coefficients.
    pub fn content_with(&self, start: &FqPoly) -> FqPoly {
        self.terms().rev().fold(start.monic(), |content, (_, c)| content.gcd(c))
    }

    /// The multiple whose content is 1 and whose leading coefficient is monic. Panics for zero.
    pub fn primitive_part(&self) -> BiPoly {
        self.div_exact(&(&self.content_with(self.leading()) * &self.leading().leading()))
    }

    /// The least exponent of `prime` in a coefficient, or `None` for zero.
    pub fn valuation(&self, prime: &FqPoly) -> Option<u64> {
        let mut least = None;
        for (_, c) in self.terms().rev() {
            least = c.valuation(prime).into_iter().chain(least).min();
            if least == Some(0) {
                break;
            }
        }
        least
    }

    /// The derivative in x.
    pub fn derivative(&self) -> BiPoly {
        let term = |(i, c): (usize, &FqPoly)| {
            if c.is_zero() { c.clone() } else { c * &c.field().integer(&i.into()) }
        };
        BiPoly::new(self.0.iter().enumerate().skip(1).map(term))
    }

    /// The polynomial at `factor · x`.
    pub fn scale_variable(&self, factor: &FqPoly) -> BiPoly {
        let (mut scaled, mut power, mut exponent) = (self.clone(), factor.field().one(), 0);
        for (i, c) in self.terms().filter(|_| !factor.is_one()) {
            (power, exponent) = (&power * &factor.pow((i - exponent) as u64), i);
            scaled.0[i] = c * &power;
        }
        BiPoly::new(scaled.0)
    }

    /// The power of a polynomial that is not zero.
    pub fn pow(&self, exponent: u64) -> BiPoly {
        match exponent {
            0 => BiPoly::monomial(self.leading().field(), 0),
            _ => power(self, exponent, |a, b| a * b),
        }
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, divisor: &BiPoly) -> (BiPoly, BiPoly) {
        assert!(divisor.is_monic(), "not monic");
        self.divide_by(divisor, usize::MAX, |_| ())
    }

    /// Long division modulo `t^length`. `settle` turns a leading coefficient into one of the quotient.
    pub(super) fn divide_by(
        &self,
        divisor: &BiPoly,
        length: usize,
        settle: impl Fn(&mut FqPoly),
    ) -> (BiPoly, BiPoly) {
        let mut work = self.0.clone();
        divide_in_place(&mut work, divisor, length, settle);
        let quotient = work.split_off(divisor.degree().min(work.len()));
        (BiPoly::new(quotient), BiPoly::new(work))
    }

    /// The product modulo `t^length`.
    pub(super) fn mul_low(&self, other: &BiPoly, length: usize) -> BiPoly {
        let (Some(first), false) = (self.0.first(), other.is_zero()) else { return BiPoly::default() };
        let count = self.0.len() + other.degree();
        let terms = [self, other].map(|poly| poly.terms().count());
        if terms[0].min(terms[1]) >= KRONECKER_TERMS && terms[0] * terms[1] >= 2 * count {
            let (stride, mut product) = (self.height() + other.height() + 1, Vec::with_capacity(count));
            split(&joined(&self.0, stride) * &joined(&other.0, stride), stride, count, &mut product);
            product.iter_mut().filter(|c| c.length() > length).for_each(|c| *c = c.truncated(length));
            return BiPoly::new(product);
        }
        let mut product = vec![first.field().zero(); count];
        for (i, a) in self.terms() {
            other.terms().for_each(|(j, b)| product[i + j] += &a.mul_low(b, length));
        }
        BiPoly::new(product)
    }
}

/// Divides `work` by the monic `divisor` in x, with products modulo t^`length`. It leaves the remainder in the first
/// entries and the quotient after them. `settle` reduces each coefficient of the quotient before it is used.
pub(super) fn divide_in_place(
    work: &mut [FqPoly],
    divisor: &BiPoly,
    length: usize,
    settle: impl Fn(&mut FqPoly),
) {
    let degree = divisor.degree();
    let lower: Vec<_> = divisor.terms().filter(|&(i, _)| i < degree).collect();
    for top in (degree..work.len()).rev() {
        let (window, rest) = work.split_at_mut(top);
        settle(&mut rest[0]);
        if !rest[0].is_zero() {
            lower.iter().for_each(|&(i, c)| window[top - degree + i] -= &rest[0].mul_low(c, length));
        }
    }
}

/// The value at `x = t^stride`.
fn joined(coefficients: &[FqPoly], stride: usize) -> FqPoly {
    match coefficients.split_at(coefficients.len() / 2) {
        ([], only) => only[0].clone(),
        (low, high) => joined(high, stride).shift_up(low.len() * stride) + &joined(low, stride),
    }
}

/// Appends the `count` digits of `whole` in base `t^stride`.
fn split(whole: FqPoly, stride: usize, count: usize, digits: &mut Vec<FqPoly>) {
    if count == 1 {
        return digits.push(whole);
    }
    split(whole.truncated(count / 2 * stride), stride, count / 2, digits);
    split(whole.shift_down(count / 2 * stride), stride, count - count / 2, digits);
}

macro_rules! additive {
    ($OpAssign:ident $op_assign:ident) => {
        impl $OpAssign<&BiPoly> for BiPoly {
            fn $op_assign(&mut self, other: &BiPoly) {
                let mut sum = std::mem::take(&mut self.0);
                sum.extend(other.0.iter().skip(sum.len()).map(|c| c.field().zero()));
                other.terms().for_each(|(i, c)| sum[i].$op_assign(c));
                *self = BiPoly::new(sum);
            }
        }
    };
}

additive!(AddAssign add_assign);
additive!(SubAssign sub_assign);
sums_from_assignments!(BiPoly);

impl Neg for &BiPoly {
    type Output = BiPoly;
    fn neg(self) -> BiPoly {
        self.map(|c| -c)
    }
}

impl Mul<&FqPoly> for &BiPoly {
    type Output = BiPoly;
    fn mul(self, factor: &FqPoly) -> BiPoly {
        if factor.is_one() { self.clone() } else { self.map(|c| c * factor) }
    }
}

impl Mul for &BiPoly {
    type Output = BiPoly;
    fn mul(self, other: &BiPoly) -> BiPoly {
        self.mul_low(other, usize::MAX)
    }
}
