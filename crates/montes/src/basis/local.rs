//! The triangular basis of an order at one prime, or at one composite that behaves like a prime.

use std::sync::Arc;

use montes_arith::{IntPoly, Integer, Modulus};

use super::plan::factor_rows;
use crate::Result;
use crate::error::ensure;

/// Rows `gᵢ / p^νᵢ` with gᵢ monic of degree i. Only the generator rows are stored.
pub(crate) struct LocalBasis {
    p: Integer,
    exponents: Vec<u64>,
    rows: Vec<Row>,
}

pub(super) enum Row {
    Generator(IntPoly),
    /// The product of this row and its complement.
    Product(usize),
    /// The top coefficients of this polynomial, and a zero. It is no factor of a product.
    Top(Arc<IntPoly>),
}

impl LocalBasis {
    /// The basis with these rows, each a numerator and the exponent of p below it. They must span a ring.
    pub(crate) fn from_rows(p: &Integer, rows: Vec<(IntPoly, u64)>) -> Result<LocalBasis> {
        let triangular = rows.iter().enumerate().all(|(i, (row, _))| row.is_monic() && row.degree() == i);
        ensure(triangular, "a local basis is not triangular")?;
        let (numerators, exponents): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let plan = factor_rows(exponents.len(), &[&exponents]);
        let row = |(numerator, factor): (IntPoly, Option<usize>)| {
            factor.map_or(Row::Generator(numerator), Row::Product)
        };
        LocalBasis::new(p, exponents, numerators.into_iter().zip(plan).map(row).collect())
    }

    pub(super) fn new(p: &Integer, exponents: Vec<u64>, rows: Vec<Row>) -> Result<LocalBasis> {
        ensure(
            exponents.first() == Some(&0) && exponents.is_sorted(),
            "the denominators of a basis do not rise",
        )?;
        Ok(LocalBasis { p: p.clone(), exponents, rows })
    }

    /// The equation order of a polynomial that is not monic, at the primes of `part`, a factor of
    /// the leading coefficient a that is prime to the rest of it. Its rows `aθⁱ + aₙ₋₁θⁱ⁻¹ + …` are
    /// the top coefficients of the monic `model` over `a^(i-1)`.
    pub(crate) fn equation_order(model: &Arc<IntPoly>, part: &Integer) -> Result<LocalBasis> {
        let n = model.degree();
        let rows =
            [Row::Generator(IntPoly::one())].into_iter().chain((1..n).map(|_| Row::Top(model.clone())));
        LocalBasis::new(part, (0..n as u64).map(|i| i.saturating_sub(1)).collect(), rows.collect())
    }

    /// The prime.
    pub(crate) fn p(&self) -> &Integer {
        &self.p
    }

    /// The exponents νᵢ. Their sum is the valuation of the index of the monic model.
    pub(crate) fn exponents(&self) -> &[u64] {
        &self.exponents
    }

    /// The numerator of row i. `known` has a place for each row, and keeps the products made so far;
    /// that of row 0 is scratch space.
    pub(crate) fn numerator<'a>(&'a self, i: usize, known: &'a mut [Option<IntPoly>]) -> &'a IntPoly {
        if let Row::Top(model) = &self.rows[i] {
            let top = model.coefficients()[model.degree() - i + 1..].iter().cloned();
            return known[0].insert(IntPoly::new([Integer::ZERO].into_iter().chain(top)));
        }
        let mut chain = Vec::new();
        let mut next = i;
        while let (Row::Product(a), None) = (&self.rows[next], &known[next]) {
            chain.push((next, *a));
            next -= a;
        }
        for (row, a) in chain.into_iter().rev() {
            let product = self.stored(a, known) * self.stored(row - a, known);
            known[row] = Some(shortened(product, &self.p.pow(self.exponents[row])));
        }
        self.stored(i, known)
    }

    fn stored<'a>(&'a self, i: usize, known: &'a [Option<IntPoly>]) -> &'a IntPoly {
        match (&self.rows[i], &known[i]) {
            (Row::Generator(numerator), _) | (_, Some(numerator)) => numerator,
            (Row::Product(_) | Row::Top(_), None) => unreachable!("a product is made before it is read"),
        }
    }
}

/// A monic `numerator` with its other coefficients brought below `denominator` in absolute value.
pub(super) fn shortened(numerator: IntPoly, denominator: &Integer) -> IntPoly {
    if denominator.is_one() {
        return IntPoly::one().shift_up(numerator.degree());
    }
    Modulus::new(denominator.clone()).reduce_owned(numerator)
}
