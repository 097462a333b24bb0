//! Triangular bases of modules over the order of a monic polynomial.

use std::sync::Arc;

use super::ring::{Euclidean, shifted};
use crate::base::{LocalBase, Polynomial};
use crate::maxmin::MaxMin;
use crate::obstacle::{Attempt, Obstacle};
use crate::tree::Tree;

/// A module over the order A\[y\] of a monic polynomial, which meets the ground field in A.
///
/// Its basis has rows `gᵢ/dᵢ` with gᵢ monic of degree i, `d₀ = 1`, and each denominator dividing
/// the next. The quotient `sᵢ = dᵢ/dᵢ₋₁` is the *rise* at row i, and a row whose rise is not 1 is a
/// *step*. Any other row is y times the one before, so only the steps have numerators of their own.
#[derive(Clone)]
pub struct Staircase<A: Euclidean> {
    denominators: Denominators<A>,
    /// Only those of row 0 and of the rows with dᵢ ≠ dᵢ₋₁ are ever read.
    numerators: Vec<Numerator<A>>,
}

/// The denominators dᵢ of a triangular basis, with their *rises* dᵢ/dᵢ₋₁.
#[derive(Clone)]
pub struct Denominators<A> {
    values: Vec<A>,
    rises: Vec<A>,
}

/// The numerator gᵢ of a row with dᵢ ≠ dᵢ₋₁, or the way to compute gᵢ when it is first read.
#[derive(Clone)]
pub(super) enum Numerator<A: Euclidean> {
    Known(A::Poly),
    /// The product gₐ·gᵢ₋ₐ, for this a. The denominator grows at both of those rows too.
    Product(usize),
    /// The quotient of this polynomial by the power of y that leaves the row's degree.
    Quotient(Arc<A::Poly>),
}

impl<A: Euclidean> Denominators<A> {
    /// The denominators with these quotients dᵢ/dᵢ₋₁, of which the first is 1.
    pub(super) fn from_rises(rises: Vec<A>) -> Self {
        let mut values: Vec<A> = Vec::with_capacity(rises.len());
        for rise in &rises {
            values.push(values.last().map_or_else(|| rise.clone(), |before| before.times(rise)));
        }
        Denominators { values, rises }
    }

    /// The number of rows.
    pub fn degree(&self) -> usize {
        self.values.len()
    }

    /// The denominator dᵢ.
    pub fn at(&self, row: usize) -> &A {
        &self.values[row]
    }

    /// The rise `dᵢ/dᵢ₋₁`, and 1 for row 0.
    pub fn rise(&self, row: usize) -> &A {
        &self.rises[row]
    }

    /// Whether the denominator grows at `row`.
    pub fn is_step(&self, row: usize) -> bool {
        !self.rises[row].is_one()
    }

    /// The number of rows whose denominator is 1. They come first.
    pub fn trivial_rows(&self) -> usize {
        self.values.partition_point(A::is_one)
    }
}

impl<A: Euclidean> Staircase<A> {
    /// The module with these denominators and numerators. Only a row whose denominator grows needs a numerator.
    pub fn new(rows: impl IntoIterator<Item = (A, Option<A::Poly>)>) -> Attempt<Self> {
        let (mut rises, mut numerators, mut before) = (Vec::new(), Vec::new(), None);
        for (row, (denominator, numerator)) in rows.into_iter().enumerate() {
            let (rise, remainder) = denominator.div_mod(&before.unwrap_or_else(|| denominator.one()));
            let fits = |g: &A::Poly| row > 0 && is_monic::<A>(g, row) && remainder.is_zero();
            numerators.push(Numerator::Known(match numerator.filter(fits) {
                _ if rise.is_one() && remainder.is_zero() => A::polynomial(vec![rise.clone()]),
                Some(numerator) => A::shortened(numerator, &denominator),
                None => return Err(Obstacle::fault("a basis is not triangular")),
            }));
            rises.push(rise);
            before = Some(denominator);
        }
        Ok(Staircase::from_rises(rises, numerators))
    }

    /// There is a rise and a numerator for each row. Those of row 0 are 1, and a step's numerator is monic.
    pub(super) fn from_rises(rises: Vec<A>, numerators: Vec<Numerator<A>>) -> Self {
        Staircase { denominators: Denominators::from_rises(rises), numerators }
    }

    /// The order A\[y\] itself.
    pub fn of_model(one: &A, degree: usize) -> Self {
        let constant = Numerator::Known(A::polynomial(vec![one.clone()]));
        Staircase::from_rises(vec![one.clone(); degree], vec![constant; degree])
    }

    /// The ideal at the prime of `tree` whose exponent at each leaf is minus its `depth`. No depth
    /// is negative, and one at least is below the leaf's ramification index.
    pub fn of_ideal<B: LocalBase<Poly = A::Poly>>(tree: &Tree<B>, depths: &[i64]) -> Attempt<Self> {
        let (basis, p) = (MaxMin::of_ideal(tree, depths.to_vec())?, uniformiser::<A, B>(&tree.base));
        let exponents = basis.exponents();
        let numerators = basis.numerators(|row| row > 0 && exponents[row] > exponents[row - 1])?;
        Staircase::new(exponents.into_iter().map(|exponent| p.pow(exponent)).zip(numerators))
    }

    /// The denominators dᵢ.
    pub fn denominators(&self) -> &[A] {
        &self.denominators.values
    }

    /// The denominators dᵢ with their quotients dᵢ/dᵢ₋₁.
    pub fn stairs(&self) -> &Denominators<A> {
        &self.denominators
    }

    /// The numerators and denominators of row 0 and the steps, which generate the module over A\[y\].
    ///
    /// # Panics
    /// For the staircase of a local basis, which makes its steps only as they are read.
    pub fn steps(&self) -> impl Iterator<Item = (&A::Poly, &A)> {
        let rows = (0..self.numerators.len()).filter(|&row| row == 0 || self.denominators.is_step(row));
        rows.map(|row| (self.known(row).expect("the steps were given"), self.denominators.at(row)))
    }

    /// The numerator gᵢ of any row.
    pub fn numerator(&mut self, row: usize) -> A::Poly {
        let step = (1..=row).rfind(|&step| self.denominators.is_step(step)).unwrap_or(0);
        shifted(A::coefficients(self.step(step)), row - step)
    }

    /// The numerator of row 0 or of a step. It is kept, with the factors that it was made from.
    fn step(&mut self, step: usize) -> &A::Poly {
        // A chain of products can be as long as the degree, so this does not recurse.
        let mut pending = if self.known(step).is_some() { Vec::new() } else { vec![step] };
        while let Some(row) = pending.pop() {
            let numerator = match &self.numerators[row] {
                Numerator::Known(_) => continue,
                Numerator::Quotient(poly) => {
                    A::polynomial(A::coefficients(poly)[poly.degree() - row..].to_vec())
                }
                &Numerator::Product(factor) => match self.known(factor).zip(self.known(row - factor)) {
                    Some((left, right)) => left.times(right),
                    None => {
                        pending.extend([row, factor, row - factor]);
                        continue;
                    }
                },
            };
            let numerator =
                if row == 0 { numerator } else { A::shortened(numerator, self.denominators.at(row)) };
            self.numerators[row] = Numerator::Known(numerator);
        }
        self.known(step).expect("the step was just made")
    }

    fn known(&self, row: usize) -> Option<&A::Poly> {
        if let Numerator::Known(numerator) = &self.numerators[row] { Some(numerator) } else { None }
    }
}

/// Whether `poly` is monic of this degree.
pub(super) fn is_monic<A: Euclidean>(poly: &A::Poly, degree: usize) -> bool {
    poly.degree() == degree && A::coefficients(poly).last().is_some_and(A::is_one)
}

/// The prime of `base`, as an element of A.
pub(super) fn uniformiser<A: Euclidean, B: LocalBase<Poly = A::Poly>>(base: &B) -> A {
    A::coefficients(&base.constant_power(1))[0].clone()
}
