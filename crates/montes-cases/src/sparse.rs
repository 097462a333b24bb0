//! Polynomials over Z in several letters.
//!
//! A family is short and its discriminant may not be, so every product is charged to a [`Budget`].

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use montes_arith::monitor::checkpoint;
use montes_arith::{IntPoly, NumberTheory};

use crate::error::ensure;
use crate::{Error, Integer, Result};

/// The exponent of each letter.
pub(crate) type Monomial = Vec<u64>;

/// How many more products of two short terms a computation may take before it is refused.
pub(crate) struct Budget {
    left: u64,
    purpose: &'static str,
}

impl Budget {
    /// About a second of work, for the `purpose` that a refusal names.
    pub(crate) fn new(purpose: &'static str) -> Budget {
        Budget { left: 1 << 23, purpose }
    }

    pub(crate) fn spend(&mut self, products: u64) -> Result<()> {
        checkpoint()?;
        let refusal = || Error::too_large(format!("{} is too large for a table", self.purpose));
        self.left = self.left.checked_sub(products).ok_or_else(refusal)?;
        Ok(())
    }
}

/// A polynomial over Z, as its non-zero terms in lexicographic order.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Sparse(BTreeMap<Monomial, Integer>);

impl Sparse {
    pub(crate) fn term(monomial: Monomial, coefficient: Integer) -> Sparse {
        let mut term = Sparse::default();
        term.add_term(monomial, coefficient);
        term
    }

    pub(crate) fn constant(letters: usize, value: impl Into<Integer>) -> Sparse {
        Sparse::term(vec![0; letters], value.into())
    }

    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Integer)> + ExactSizeIterator {
        self.0.iter()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The value, if no letter occurs.
    pub(crate) fn as_constant(&self) -> Option<Integer> {
        let is_constant = self.0.keys().flatten().all(|&exponent| exponent == 0);
        is_constant.then(|| self.0.values().cloned().sum())
    }

    pub(crate) fn add_term(&mut self, monomial: Monomial, coefficient: Integer) {
        match self.0.entry(monomial) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(place) => drop(place.insert(coefficient)),
            Entry::Occupied(mut place) => {
                *place.get_mut() += coefficient;
                if place.get().is_zero() {
                    place.remove();
                }
            }
        }
    }

    pub(crate) fn negated(&self) -> Sparse {
        Sparse(self.terms().map(|(monomial, coefficient)| (monomial.clone(), -coefficient)).collect())
    }

    /// Adds `left·right`.
    pub(crate) fn add_product(&mut self, left: &Sparse, right: &Sparse, budget: &mut Budget) -> Result<()> {
        let size = |poly: &Sparse| poly.0.values().map(|c| 1 + c.bits() / 1024).sum::<u64>();
        budget.spend(size(left).saturating_mul(size(right)))?;
        for (m, a) in left.terms() {
            for (n, b) in right.terms() {
                self.add_term(m.iter().zip(n).map(|(i, j)| i + j).collect(), a * b);
            }
        }
        Ok(())
    }

    pub(crate) fn times(&self, other: &Sparse, budget: &mut Budget) -> Result<Sparse> {
        let mut product = Sparse::default();
        product.add_product(self, other, budget)?;
        Ok(product)
    }

    /// The quotient by `divisor`, which must divide exactly.
    pub(crate) fn over(mut self, divisor: &Sparse, budget: &mut Budget) -> Result<Sparse> {
        let (bottom, leading) =
            divisor.terms().next_back().ok_or_else(|| Error::internal("division by zero"))?;
        let mut quotient = Sparse::default();
        while let Some((top, coefficient)) = self.0.last_key_value() {
            let divides = top.iter().zip(bottom).all(|(i, j)| i >= j) && coefficient.is_multiple_of(leading);
            ensure(divides, "a division of polynomials is not exact")?;
            let monomial: Monomial = top.iter().zip(bottom).map(|(i, j)| i - j).collect();
            let coefficient = coefficient.div_exact(leading);
            self.add_product(&Sparse::term(monomial.clone(), -&coefficient), divisor, budget)?;
            quotient.add_term(monomial, coefficient);
        }
        Ok(quotient)
    }

    /// The value, where `power(i, k)` is the k-th power of the value of letter i.
    pub(crate) fn evaluate<P: std::borrow::Borrow<Integer>>(
        &self,
        power: impl Fn(usize, u64) -> P,
    ) -> Integer {
        let term = |(monomial, coefficient): (&Monomial, &Integer)| {
            let factors = monomial.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
            factors.fold(coefficient.clone(), |product, (i, &exponent)| product * power(i, exponent).borrow())
        };
        self.terms().map(term).sum()
    }

    /// The polynomial in the letter at `place`, when every other letter is `others`.
    pub(crate) fn in_one_letter(&self, place: usize, others: &Integer) -> IntPoly {
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in self.terms() {
            let degree = monomial[place] as usize;
            coefficients.resize(coefficients.len().max(degree + 1), Integer::ZERO);
            coefficients[degree] += coefficient * others.pow(monomial.iter().sum::<u64>() - monomial[place]);
        }
        coefficients.into()
    }

    pub(crate) fn at(&self, values: &[Integer]) -> Integer {
        self.evaluate(|i, exponent| values[i].pow(exponent))
    }
}
