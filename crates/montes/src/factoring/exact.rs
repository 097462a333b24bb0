//! Exact arithmetic over K, by which every answer is verified. Products are reduced as seldom as can be.

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use crate::error::check_size;
use crate::{Element, NumberField, Polynomial, Result};

/// Elements as polynomials in the root of the monic model, over one denominator.
#[derive(Clone)]
struct Cleared {
    numerators: Vec<IntPoly>,
    denominator: Integer,
}

impl Cleared {
    fn new(elements: &[Element]) -> Cleared {
        let denominator = elements.iter().fold(Integer::ONE, |lcm, c| lcm.lcm(c.value().denominator()));
        Cleared {
            numerators: elements.iter().map(|c| c.value().numerator_over(&denominator)).collect(),
            denominator,
        }
    }

    fn push(&mut self, element: &Element) {
        let common = self.denominator.lcm(element.value().denominator());
        if common != self.denominator {
            let growth = common.div_exact(&self.denominator);
            self.numerators.iter_mut().for_each(|numerator| *numerator = &*numerator * &growth);
        }
        self.numerators.push(element.value().numerator_over(&common));
        self.denominator = common;
    }

    fn longest(&self) -> usize {
        self.numerators.iter().map(|numerator| numerator.degree() + 1).max().unwrap_or(1)
    }

    /// Kronecker's substitution: numerator i starts at the power i·`stride`.
    fn packed(&self, stride: usize) -> IntPoly {
        IntPoly::new(self.numerators.iter().flat_map(|c| (0..stride).map(|k| c.coefficient(k).clone())))
    }
}

fn reduced(field: &NumberField, numerator: IntPoly, denominator: Integer) -> Result<Element> {
    checkpoint()?;
    let numerator = if numerator.degree() < field.degree() {
        numerator
    } else {
        numerator.div_rem(field.model().monic()).1
    };
    Ok(field.wrap(RatPoly::new(numerator, denominator)))
}

/// The product of two polynomials other than zero.
fn multiply(a: &[Element], b: &[Element]) -> Result<Vec<Element>> {
    let (field, length) = (a[0].field(), a.len() + b.len() - 1);
    let (a, b) = (Cleared::new(a), Cleared::new(b));
    let (stride, denominator) = (a.longest() + b.longest() - 1, &a.denominator * &b.denominator);
    let (a, b) = (a.packed(stride), b.packed(stride));
    check_size(
        (length * stride) as f64 * (a.max_bits() + b.max_bits()) as f64 / 4.0,
        "the product of the factors",
    )?;
    let mut product = (&a * &b).into_coefficients().into_iter();
    (0..length)
        .map(|_| reduced(field, IntPoly::new(product.by_ref().take(stride)), denominator.clone()))
        .collect()
}

/// The product of one polynomial or more, in a balanced tree.
pub(crate) fn product(factors: &[Vec<Element>]) -> Result<Vec<Element>> {
    report("verifying factors", 0, None)?;
    match factors.split_at(factors.len() / 2) {
        ([], [only]) => Ok(only.clone()),
        (left, right) => multiply(&product(left)?, &product(right)?),
    }
}

/// The quotient by a monic polynomial of no higher degree, if it is exact.
pub(crate) fn quotient(dividend: &[Element], divisor: &[Element]) -> Result<Option<Vec<Element>>> {
    let (field, degree) = (divisor[0].field(), divisor.len() - 1);
    let (cleared, mut known, mut quotient) = (Cleared::new(divisor), Cleared::new(&[]), Vec::new());
    for c in dividend[degree..].iter().rev() {
        let pairs = known.numerators.iter().rev().zip(cleared.numerators[..degree].iter().rev());
        let sum = pairs.fold(IntPoly::zero(), |sum, (a, b)| sum + &(a * b));
        let next = c - &reduced(field, sum, &known.denominator * &cleared.denominator)?;
        known.push(&next);
        quotient.push(next);
    }
    quotient.reverse();
    // The higher coefficients of the product are right by construction.
    let lower = multiply(&quotient[..degree.min(quotient.len())], &divisor[..degree])?;
    Ok((lower[..degree] == dividend[..degree]).then_some(quotient))
}

/// The monic multiple of a polynomial other than zero.
pub(crate) fn monic(poly: &[Element]) -> Result<Vec<Element>> {
    let leading = &poly[poly.len() - 1];
    if *leading == leading.field().rational(1) {
        return Ok(poly.to_vec());
    }
    let inverse = leading.inverse()?;
    poly.iter().map(|c| checkpoint().map_err(Into::into).and_then(|()| c.checked_mul(&inverse))).collect()
}

/// The first powers of an element, at which polynomials over Q are evaluated (Paterson and Stockmeyer).
pub(crate) struct Powers {
    babies: Cleared,
    giant: Element,
}

impl Powers {
    /// For polynomials with about so many `terms` in all.
    pub(crate) fn new(element: &Element, terms: usize) -> Result<Powers> {
        let (mut babies, mut giant) = (vec![element.field().rational(1)], element.clone());
        while babies.len().pow(2) < terms {
            checkpoint()?;
            let next = giant.checked_mul(element)?;
            babies.push(std::mem::replace(&mut giant, next));
        }
        Ok(Powers { babies: Cleared::new(&babies), giant })
    }

    pub(crate) fn evaluate(&self, poly: &Polynomial) -> Result<Element> {
        let (field, babies) = (self.giant.field(), &self.babies);
        let (mut value, denominator) = (field.rational(0), &babies.denominator * poly.denominator());
        for chunk in poly.numerator().chunks(babies.numerators.len()).rev() {
            let mut sum = vec![Integer::ZERO; field.degree()];
            for (c, power) in chunk.iter().zip(&babies.numerators).filter(|(c, _)| !c.is_zero()) {
                sum.iter_mut().zip(power.coefficients()).for_each(|(total, entry)| total.add_mul(c, entry));
            }
            value = &value.checked_mul(&self.giant)? + &reduced(field, sum.into(), denominator.clone())?;
        }
        Ok(value)
    }
}

/// Whether `poly` is 0 at `element`.
pub(crate) fn is_root(poly: &IntPoly, element: &Element) -> Result<bool> {
    Ok(Powers::new(element, poly.degree())?.evaluate(&poly.clone().into())?.is_zero())
}
