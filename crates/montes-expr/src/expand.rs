//! Exact expansion of an expression that is known to be within the limits.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly, Rational, monitor};

use crate::algebra::{Algebra, Outcome};
use crate::literal::Literal;
use crate::sequence::Sequence;

pub(crate) const DIVISION_BY_ZERO: &str = "division by zero";

pub(crate) enum Sparse {
    /// A coefficient, which may be zero, and a degree.
    Term(Rational, isize),
    Sum(Sum),
}

/// ±x^shift times nonzero terms, so that a step of a Horner form costs no more than its new term.
#[derive(Clone, Default)]
pub(crate) struct Sum {
    terms: BTreeMap<isize, Rational>,
    shift: isize,
    negated: bool,
}

impl Sum {
    fn insert(&mut self, coefficient: Rational, degree: isize) {
        if coefficient.is_zero() {
            return;
        }
        let coefficient = if self.negated { -&coefficient } else { coefficient };
        match self.terms.entry(degree - self.shift) {
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(mut place) => match place.get() + &coefficient {
                total if total.is_zero() => drop(place.remove()),
                total => *place.get_mut() = total,
            },
        }
    }

    fn into_terms(self) -> impl Iterator<Item = (Rational, isize)> {
        let Sum { terms, shift, negated } = self;
        terms.into_iter().map(move |(degree, c)| (if negated { -&c } else { c }, degree + shift))
    }

    /// The distance from the lowest degree to the highest.
    fn span(&self) -> usize {
        let mut degrees = self.terms.keys();
        degrees.next().zip(degrees.next_back()).map_or(0, |(low, high)| high.abs_diff(*low))
    }

    /// The polynomial as x^low times a dense one with a constant term.
    fn into_dense(self) -> (RatPoly, isize) {
        let low = self.terms.keys().next().map_or(0, |degree| degree + self.shift);
        let denominator = self.terms.values().fold(Integer::ONE, |lcm, c| lcm.lcm(c.denominator()));
        let mut numerators = vec![Integer::ZERO; self.span() + 1];
        for (c, degree) in self.into_terms() {
            numerators[degree.abs_diff(low)] = c.numerator() * denominator.div_exact(c.denominator());
        }
        (RatPoly::new(numerators.into(), denominator), low)
    }

    fn into_sparse(self) -> Sparse {
        if self.terms.len() > 1 {
            return Sparse::Sum(self);
        }
        let (coefficient, degree) = self.into_terms().next().unwrap_or((0.into(), 0));
        Sparse::Term(coefficient, degree)
    }
}

impl Sparse {
    fn from_dense(numerator: IntPoly, denominator: &Integer, low: isize) -> Sparse {
        let mut sum = Sum::default();
        for (c, degree) in numerator.into_coefficients().into_iter().zip(low..) {
            sum.insert(Rational::new(c, denominator.clone()).expect("a denominator is not zero"), degree);
        }
        sum.into_sparse()
    }

    fn into_sum(self) -> Sum {
        match self {
            Sparse::Sum(sum) => sum,
            Sparse::Term(coefficient, degree) => {
                let mut sum = Sum::default();
                sum.insert(coefficient, degree);
                sum
            }
        }
    }

    pub(crate) fn into_polynomial(self) -> RatPoly {
        match self.into_sum().into_dense() {
            (dense, 0) => dense,
            (dense, low) => {
                RatPoly::new(dense.numerator().shift_up(low as usize), dense.denominator().clone())
            }
        }
    }

    /// The value of an exponent, which the bounds have shown to be an integer.
    fn integer(&self) -> Outcome<&Integer> {
        match self {
            Sparse::Term(value, 0) if value.denominator().is_one() => Ok(value.numerator()),
            _ => Err("expected an integer".into()),
        }
    }
}

/// Whether `value` is −1, if it is ±1.
fn unit_sign(value: &Rational) -> Option<bool> {
    (value.numerator().bits() == 1 && value.denominator().is_one()).then(|| value.numerator().is_negative())
}

pub(crate) fn factorial(n: u32) -> Integer {
    fn product(low: u64, high: u64) -> Integer {
        let middle = low.midpoint(high);
        if high - low < 8 {
            (low..high).map(Integer::from).product()
        } else {
            product(low, middle) * product(middle, high)
        }
    }
    product(1, u64::from(n) + 1)
}

/// The caller bounds the result, so that only 0 and ±1 have exponents beyond a word.
pub(crate) fn power_of(base: &Rational, exponent: &Integer) -> Outcome<Rational> {
    let trivial = base.numerator().bits() <= 1 && base.denominator().is_one() && !exponent.is_zero();
    let count = if trivial { Ok(2 - exponent.modulo_word(2)) } else { u64::try_from(&exponent.abs()) };
    let count = count.map_err(|_| "the exponent is too large")?;
    let (above, below) = (base.numerator().pow(count), base.denominator().pow(count));
    match (exponent.is_negative(), below.is_one()) {
        (false, true) => Some(above.into()),
        (false, false) => Rational::new(above, below),
        (true, _) => Rational::new(below, above),
    }
    .ok_or_else(|| DIVISION_BY_ZERO.into())
}

fn checkpoint() -> Outcome<()> {
    monitor::checkpoint().map_err(|_| "interrupted while expanding the polynomial".into())
}

fn product(left: Sum, right: Sum) -> Outcome<Sparse> {
    checkpoint()?;
    if left.terms.len() * right.terms.len() > 2 * (left.span() + right.span() + 1) {
        let ((a, low_a), (b, low_b)) = (left.into_dense(), right.into_dense());
        let denominator = a.denominator() * b.denominator();
        return Ok(Sparse::from_dense(a.numerator() * b.numerator(), &denominator, low_a + low_b));
    }
    let right: Vec<_> = right.into_terms().collect();
    let mut sum = Sum::default();
    for (a, i) in left.into_terms() {
        right.iter().for_each(|(b, j)| sum.insert(&a * b, i + j));
    }
    Ok(sum.into_sparse())
}

/// The quotient of a division that must leave no remainder, as in `(x^5 - 1)/(x - 1)`.
fn quotient(dividend: Sum, divisor: Sum) -> Outcome<Sparse> {
    const INEXACT: &str = "this division leaves a remainder: the result is not a polynomial";
    checkpoint()?;
    if dividend.terms.is_empty() {
        return Ok(dividend.into_sparse());
    }
    let ((above, low_above), (below, low_below)) = (dividend.into_dense(), divisor.into_dense());
    let (f, g) = (above.numerator(), below.numerator());
    if low_above < low_below || f.degree() < g.degree() {
        return Err(INEXACT.into());
    }
    // With the roots multiplied by its leading coefficient, the divisor is monic.
    let lead = g.leading();
    let (scaled, remainder) = f.scale_roots(lead).div_rem(&g.scale_roots(lead).div_exact(lead));
    if !remainder.is_zero() {
        return Err(INEXACT.into());
    }
    let denominator = lead.pow((f.degree() - g.degree() + 1) as u64) * above.denominator();
    Ok(Sparse::from_dense(
        &scaled.scale_variable(lead) * below.denominator(),
        &denominator,
        low_above - low_below,
    ))
}

fn power_of_sum(base: Sum, exponent: u64) -> Outcome<Sparse> {
    checkpoint()?;
    // A dense power would give every gap the room of the largest coefficient.
    let terms = base.terms.len() as f64;
    if terms > 2.0 && terms.powf(exponent as f64) < base.span() as f64 * exponent as f64 {
        return (0..exponent)
            .try_fold(Sparse::Term(1.into(), 0), |power, _| product(power.into_sum(), base.clone()));
    }
    // A polynomial in x^stride is raised as one in x.
    let low = base.terms.keys().next().copied().unwrap_or(0);
    let stride = base.terms.keys().fold(Integer::ZERO, |gcd, degree| gcd.gcd(&degree.abs_diff(low).into()));
    let stride = usize::try_from(&stride).unwrap_or(1).max(1);
    let (dense, low) = base.into_dense();
    let packed = IntPoly::new(dense.numerator().coefficients().iter().step_by(stride).cloned());
    let mut power =
        Sparse::from_dense(packed.pow(exponent), &dense.denominator().pow(exponent), 0).into_sum();
    power.terms = power.terms.into_iter().map(|(degree, c)| (degree * stride as isize, c)).collect();
    power.shift = low * exponent as isize;
    Ok(power.into_sparse())
}

/// Expands an expression at these values of its parameters.
pub(crate) struct Expander<'p>(pub(crate) &'p [Integer]);

impl<'a> Algebra<'a> for Expander<'_> {
    type Value = Sparse;

    fn number(&mut self, literal: Literal<'a>) -> Outcome<Sparse> {
        Ok(Sparse::Term(literal.value(), 0))
    }

    fn monomial(&mut self, degree: usize) -> Outcome<Sparse> {
        Ok(Sparse::Term(1.into(), degree as isize))
    }

    fn parameter(&mut self, index: usize) -> Outcome<Sparse> {
        Ok(Sparse::Term(self.0[index].clone().into(), 0))
    }

    fn negate(&mut self, value: Sparse) -> Sparse {
        match value {
            Sparse::Term(coefficient, degree) => Sparse::Term(-&coefficient, degree),
            Sparse::Sum(sum) => Sparse::Sum(Sum { negated: !sum.negated, ..sum }),
        }
    }

    fn factorial(&mut self, value: Sparse) -> Outcome<Sparse> {
        let n = u32::try_from(value.integer()?).map_err(|error| error.to_string())?;
        Ok(Sparse::Term(factorial(n).into(), 0))
    }

    fn add(&mut self, left: Sparse, right: Sparse) -> Outcome<Sparse> {
        let mut sum;
        match (left, right) {
            (Sparse::Term(a, i), Sparse::Term(b, j)) if i == j => return Ok(Sparse::Term(&a + &b, i)),
            (Sparse::Term(c, degree), other) | (other, Sparse::Term(c, degree)) => {
                sum = other.into_sum();
                sum.insert(c, degree);
            }
            (Sparse::Sum(a), Sparse::Sum(b)) => {
                let shorter;
                (sum, shorter) = if a.terms.len() >= b.terms.len() { (a, b) } else { (b, a) };
                shorter.into_terms().for_each(|(c, degree)| sum.insert(c, degree));
            }
        }
        Ok(sum.into_sparse())
    }

    fn multiply(&mut self, left: Sparse, right: Sparse) -> Outcome<Sparse> {
        Ok(match (left, right) {
            (Sparse::Term(a, i), Sparse::Term(b, j)) if unit_sign(&b) == Some(false) => {
                Sparse::Term(a, i + j)
            }
            (Sparse::Term(a, i), Sparse::Term(b, j)) => Sparse::Term(&a * &b, i + j),
            (Sparse::Term(c, degree), Sparse::Sum(sum)) | (Sparse::Sum(sum), Sparse::Term(c, degree)) => {
                match unit_sign(&c) {
                    Some(minus) => {
                        Sparse::Sum(Sum { shift: sum.shift + degree, negated: sum.negated != minus, ..sum })
                    }
                    None => product(sum, Sparse::Term(c, degree).into_sum())?,
                }
            }
            (Sparse::Sum(a), Sparse::Sum(b)) => product(a, b)?,
        })
    }

    fn divide(&mut self, left: Sparse, right: Sparse) -> Outcome<Sparse> {
        match right {
            Sparse::Term(divisor, _) if divisor.is_zero() => Err(DIVISION_BY_ZERO.into()),
            Sparse::Term(divisor, 0) => self.multiply(left, Sparse::Term(&Rational::from(1) / &divisor, 0)),
            divisor => quotient(left.into_sum(), divisor.into_sum()),
        }
    }

    fn power(&mut self, base: Sparse, exponent: Sparse) -> Outcome<Sparse> {
        let exponent = exponent.integer()?;
        // The bounds keep the exponent small wherever the degree is positive.
        let count = u64::try_from(exponent).unwrap_or(0);
        match base {
            Sparse::Term(c, degree) if unit_sign(&c) == Some(false) => {
                Ok(Sparse::Term(c, degree * count as isize))
            }
            Sparse::Term(c, degree) => Ok(Sparse::Term(power_of(&c, exponent)?, degree * count as isize)),
            Sparse::Sum(sum) if count == 1 => Ok(Sparse::Sum(sum)),
            Sparse::Sum(sum) => power_of_sum(sum, count),
        }
    }

    fn named(&mut self, sequence: Sequence, index: Sparse, argument: Sparse) -> Outcome<Sparse> {
        checkpoint()?;
        let (outer, inner) = (sequence.polynomial(index.integer()?)?, argument.into_polynomial());
        // For f of degree n, f(g/d) is the polynomial with d times the roots of f, at g, over dⁿ.
        let numerator = outer.numerator().scale_roots(inner.denominator()).compose(inner.numerator());
        let denominator = inner.denominator().pow(outer.numerator().degree() as u64) * outer.denominator();
        Ok(Sparse::from_dense(numerator, &denominator, 0))
    }
}
