//! The rows of a global triangular basis, made from local ones, one after the other.
//!
//! Row i is y times row i - 1 at every prime whose denominator does not grow there, so only the
//! others are glued. In an order, whenever `dᵢ = dₐ·dᵢ₋ₐ` the product of rows a and i - a serves as
//! row i, and nothing is glued at all.

use std::ops::Range;

use montes_arith::monitor;

use super::glue::{BasisElement, glue};
use super::hermite::Hermite;
use super::local::LocalBasis;
use super::plan::factor_rows;
use super::ring::{Euclidean, shifted};
use super::staircase::{Denominators, Staircase};
use crate::base::Polynomial;
use crate::obstacle::Attempt;

/// The rows of a triangular basis, by rising degree. An error ends them.
///
/// Each is made when it is asked for, and is kept only while a later one is made from it.
pub struct Rows<A: Euclidean, H = Hermite<A>> {
    /// The module at each of some coprime moduli.
    parts: Vec<Staircase<A>>,
    denominators: Denominators<A>,
    recipes: Vec<Recipe>,
    /// For each row, the last later row that is computed from it, or 0.
    last_use: Vec<usize>,
    kept: Vec<Option<A::Poly>>,
    /// How many rows were made.
    made: usize,
    /// Rows made and not yet asked for, the next one last.
    ready: Vec<A::Poly>,
    /// `None` for a basis that need only be triangular.
    reduction: Option<H>,
}

/// How a row is made.
#[derive(Clone, Copy, PartialEq)]
enum Recipe {
    /// The denominator is 1.
    PowerOfY,
    /// The denominator is that of the row before.
    Shift,
    /// Row i is the product of rows a and i − a, for this a.
    Product(usize),
    /// By the Chinese remainder theorem, from y times the row before and the local rows whose denominator grows here.
    Glue,
}

/// A way to bring the rows to Hermite form. [`Hermite`] is the plain one, and the methods that have
/// a default are for accelerations.
pub trait Reduction<A: Euclidean> {
    /// Brings the next rows to Hermite form.
    fn reduce(&mut self, numerators: Vec<A::Poly>, denominators: &Denominators<A>) -> Vec<A::Poly>;

    /// The most rows, from `_first` on, that [`Reduction::reduce`] takes at once.
    fn batch(&self, _first: usize) -> usize {
        1
    }

    /// The first few of `_rows`, which all need gluing and follow `_previous`, in Hermite form.
    /// None, unless there is a quicker way than to glue and to reduce in turn.
    fn successors(
        &mut self,
        _previous: &A::Poly,
        _rows: Range<usize>,
        _parts: &mut [Staircase<A>],
        _denominators: &Denominators<A>,
    ) -> Attempt<Vec<A::Poly>> {
        Ok(Vec::new())
    }
}

impl<A: Euclidean> Reduction<A> for Hermite<A> {
    fn reduce(&mut self, numerators: Vec<A::Poly>, denominators: &Denominators<A>) -> Vec<A::Poly> {
        let push = |numerator: A::Poly| {
            let denominator = denominators.at(numerator.degree());
            self.push(numerator, denominator)
        };
        numerators.into_iter().map(push).collect()
    }
}

impl Recipe {
    /// The earlier rows that `row` is made from.
    fn inputs(self, row: usize) -> impl Iterator<Item = usize> {
        let inputs = match self {
            Recipe::PowerOfY => [None, None],
            Recipe::Shift | Recipe::Glue => [Some(row - 1), None],
            Recipe::Product(factor) => [Some(factor), Some(row - factor)],
        };
        inputs.into_iter().flatten()
    }
}

impl<A: Euclidean, H: Reduction<A>> Rows<A, H> {
    /// The order that has these local bases, at coprime moduli, and elsewhere is A\[y\].
    pub fn of_order(one: &A, degree: usize, locals: Vec<LocalBasis<A>>, reduction: Option<H>) -> Self {
        let factors = factor_rows(degree, &locals.iter().map(LocalBasis::exponents).collect::<Vec<_>>());
        Rows::new(one, locals.into_iter().map(LocalBasis::into_staircase).collect(), &factors, reduction)
    }

    /// The sum of A\[y\] and of modules whose denominators are coprime.
    pub fn of_module(one: &A, degree: usize, parts: Vec<Staircase<A>>, reduction: Option<H>) -> Self {
        Rows::new(one, parts, &vec![None; degree], reduction)
    }

    fn new(one: &A, parts: Vec<Staircase<A>>, factors: &[Option<usize>], reduction: Option<H>) -> Self {
        let degree = factors.len();
        let rise = |row| {
            let stepping = parts.iter().map(Staircase::stairs).filter(|stairs| stairs.is_step(row));
            stepping.fold(one.clone(), |rise, stairs| rise.times(stairs.rise(row)))
        };
        let denominators = Denominators::from_rises((0..degree).map(rise).collect());
        let recipe = |row: usize| match factors[row] {
            _ if denominators.at(row).is_one() => Recipe::PowerOfY,
            _ if !denominators.is_step(row) => Recipe::Shift,
            Some(factor) => Recipe::Product(factor),
            None => Recipe::Glue,
        };
        let recipes: Vec<Recipe> = (0..degree).map(recipe).collect();
        let mut last_use = vec![0; degree];
        for (row, recipe) in recipes.iter().enumerate() {
            recipe.inputs(row).for_each(|input| last_use[input] = row);
        }
        let kept = vec![None; degree];
        Rows { parts, denominators, recipes, last_use, kept, made: 0, ready: Vec::new(), reduction }
    }

    /// The next rows, as many as are best reduced together.
    fn batch(&mut self) -> Attempt<Vec<A::Poly>> {
        let (first, degree) = (self.made, self.recipes.len());
        monitor::report("basis", first as u64, Some(degree as u64))?;
        let is_glued = |row: &usize| self.recipes[*row] == Recipe::Glue;
        let glued = first..first + (first..degree).take_while(is_glued).count();
        if let Some(reduction) = self.reduction.as_mut().filter(|_| !glued.is_empty()) {
            let previous = self.kept[first - 1].as_ref().expect("an input is kept");
            let rows = reduction.successors(previous, glued, &mut self.parts, &self.denominators)?;
            if !rows.is_empty() {
                return Ok(rows);
            }
        }
        let limit = degree.min(first + self.reduction.as_ref().map_or(1, |reduction| reduction.batch(first)));
        let mut rows = Vec::new();
        for row in first..(first + 1..limit).find(is_glued).unwrap_or(limit) {
            let (numerator, denominator) = (self.numerator(row, &rows)?, self.denominators.at(row));
            let is_final = self.reduction.is_none() && !denominator.is_one();
            rows.push(if is_final { A::shortened(numerator, denominator) } else { numerator });
        }
        Ok(match &mut self.reduction {
            Some(reduction) => reduction.reduce(rows, &self.denominators),
            None => rows,
        })
    }

    /// A numerator for `row`, not reduced. The rows of its `batch` that come before it are given.
    fn numerator(&mut self, row: usize, batch: &[A::Poly]) -> Attempt<A::Poly> {
        let earlier = |row: usize| match row.checked_sub(self.made) {
            Some(place) => &batch[place],
            None => self.kept[row].as_ref().expect("an input is kept"),
        };
        let times_y = || shifted(A::coefficients(earlier(row - 1)), 1);
        Ok(match self.recipes[row] {
            Recipe::PowerOfY => shifted(&[self.denominators.at(0).clone()], row),
            Recipe::Shift => times_y(),
            Recipe::Product(factor) => earlier(factor).times(earlier(row - factor)),
            Recipe::Glue => {
                let (mut rows, mut resting) = (Vec::new(), self.denominators.at(row).clone());
                for part in self.parts.iter_mut().filter(|part| part.stairs().is_step(row)) {
                    let denominator = part.stairs().at(row).clone();
                    resting = resting.div_exact(&denominator);
                    rows.push(BasisElement { numerator: part.numerator(row), denominator });
                }
                rows.extend(
                    (!resting.is_one()).then(|| BasisElement { numerator: times_y(), denominator: resting }),
                );
                glue(rows)?.numerator
            }
        })
    }

    /// Keeps the rows of a batch that a later one needs, and drops those that none needs any more.
    fn accept(&mut self, mut batch: Vec<A::Poly>) {
        let end = self.made + batch.len();
        for (row, numerator) in (self.made..).zip(&batch) {
            for spent in self.recipes[row].inputs(row).filter(|&input| self.last_use[input] < end) {
                self.kept[spent] = None;
            }
            self.kept[row] = (self.last_use[row] >= end).then(|| numerator.clone());
        }
        batch.reverse();
        (self.made, self.ready) = (end, batch);
    }
}

impl<A: Euclidean, H: Reduction<A>> Iterator for Rows<A, H> {
    type Item = Attempt<BasisElement<A>>;

    fn next(&mut self) -> Option<Attempt<BasisElement<A>>> {
        if self.ready.is_empty() && self.made < self.recipes.len() {
            match self.batch() {
                Ok(batch) => self.accept(batch),
                Err(obstacle) => {
                    self.made = self.recipes.len();
                    return Some(Err(obstacle));
                }
            }
        }
        let numerator = self.ready.pop()?;
        Some(Ok(BasisElement { denominator: self.denominators.at(numerator.degree()).clone(), numerator }))
    }
}
