//! The triangular basis of an order at one prime, or at one composite that behaves like a prime.

use std::sync::Arc;

use super::plan::factor_rows;
use super::ring::Euclidean;
use super::staircase::{Numerator, Staircase, is_monic, uniformiser};
use crate::base::{LocalBase, Polynomial};
use crate::maxmin::MaxMin;
use crate::obstacle::{Attempt, ensure};
use crate::tree::Tree;

/// Rows `gᵢ / p^νᵢ` that span a ring, with gᵢ monic of degree i.
///
/// Only the generator rows, which are usually few, come from the tree. The others are products of these.
#[derive(Clone)]
pub struct LocalBasis<A: Euclidean> {
    p: A,
    exponents: Vec<u64>,
    numerators: Vec<Numerator<A>>,
}

impl<A: Euclidean> LocalBasis<A> {
    /// The basis of the order that is maximal at the base of `tree`, by MaxMin.
    ///
    /// Let the tree's polynomial be that of y = aθ, where θ is a root of a polynomial with leading
    /// coefficient a. Then `scale_exponent` is v(a), or 0 if nothing is known of θ. A row whose exponent
    /// is that of the [equation order](LocalBasis::equation_order) is taken from there, and costs no lifting.
    pub fn from_tree<B: LocalBase<Poly = A::Poly>>(tree: &Tree<B>, scale_exponent: u64) -> Attempt<Self> {
        let basis = MaxMin::of_order(tree)?;
        let exponents = basis.exponents();
        let factors = factor_rows(exponents.len(), &[&exponents]);
        let is_new = |row: usize| exponents[row] > equation_exponent(row) * scale_exponent;
        let generators = basis.numerators(|row| factors[row].is_none() && is_new(row))?;
        let numerator = |(generator, factor)| match (generator, factor) {
            (Some(generator), _) => Numerator::Known(generator),
            (None, Some(factor)) => Numerator::Product(factor),
            (None, None) => Numerator::Quotient(tree.polynomial.clone()),
        };
        let numerators = generators.into_iter().zip(factors).map(numerator).collect();
        LocalBasis::new(uniformiser::<A, B>(&tree.base), exponents, numerators)
    }

    /// The basis with these rows, each a numerator and the exponent of p in its denominator. They must span a ring.
    pub fn from_rows(p: &A, rows: Vec<(A::Poly, u64)>) -> Attempt<Self> {
        let triangular = rows.iter().enumerate().all(|(degree, (row, _))| is_monic::<A>(row, degree));
        ensure(triangular, "a local basis is not triangular")?;
        let (numerators, exponents) =
            rows.into_iter().map(|(numerator, exponent)| (Numerator::Known(numerator), exponent)).unzip();
        LocalBasis::new(p.clone(), exponents, numerators)
    }

    /// The order that A\[y\] and `generator / p^exponent` span, where y is a root of `model`. The generator
    /// is monic and has at least half of the model's degree, and its multiples by powers of y are the last rows.
    pub fn from_generator(p: &A, model: &Arc<A::Poly>, generator: A::Poly, exponent: u64) -> Attempt<Self> {
        let first = generator.degree();
        ensure(is_monic::<A>(&generator, first) && first < model.degree(), "a generator is no row")?;
        let exponents: Vec<u64> =
            (0..model.degree()).map(|row| if row < first { 0 } else { exponent }).collect();
        let plain = |factor: Option<usize>| {
            factor.map_or_else(|| Numerator::Quotient(model.clone()), Numerator::Product)
        };
        let mut numerators: Vec<_> =
            factor_rows(exponents.len(), &[&exponents]).into_iter().map(plain).collect();
        numerators[first] = Numerator::Known(generator);
        LocalBasis::new(p.clone(), exponents, numerators)
    }

    /// The equation order of a polynomial that is not monic, at the primes of `part`, a factor of
    /// the leading coefficient a that is prime to the rest of it. Its row `aθⁱ + aₙ₋₁θⁱ⁻¹ + … + aₙ₋ᵢ`
    /// is the quotient of the monic `model` by `yⁿ⁻ⁱ`, over `aⁱ⁻¹`.
    pub fn equation_order(model: &Arc<A::Poly>, part: &A) -> Self {
        let exponents = (0..model.degree()).map(equation_exponent).collect();
        let numerators = vec![Numerator::Quotient(model.clone()); model.degree()];
        LocalBasis { p: part.clone(), exponents, numerators }
    }

    fn new(p: A, exponents: Vec<u64>, numerators: Vec<Numerator<A>>) -> Attempt<Self> {
        let rise = exponents.first() == Some(&0) && exponents.is_sorted();
        ensure(rise, "the denominators of a basis do not rise")?;
        Ok(LocalBasis { p, exponents, numerators })
    }

    /// The prime.
    pub fn p(&self) -> &A {
        &self.p
    }

    /// The exponents νᵢ. Their sum is the valuation of the index of A\[y\].
    pub fn exponents(&self) -> &[u64] {
        &self.exponents
    }

    /// The same order as a module over A\[y\], to be glued to those at other primes.
    pub fn into_staircase(self) -> Staircase<A> {
        let rise = |row: usize| self.p.pow(self.exponents[row] - self.exponents[row.saturating_sub(1)]);
        Staircase::from_rises((0..self.exponents.len()).map(rise).collect(), self.numerators)
    }
}

/// The exponent of the leading coefficient a in the denominator of this `row` of the [equation order](LocalBasis::equation_order).
pub fn equation_exponent(row: usize) -> u64 {
    (row as u64).saturating_sub(1)
}
