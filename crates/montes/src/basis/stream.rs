//! A basis as callers read it.

use montes_arith::{Integer, NumberTheory};
use montes_om::basis::Rows;

use super::reducer::Reducer;
use super::unscaled::UnscaledRows;
use super::{BasisElement, LocalBasis, Model};
use crate::shortcuts::{Shortcut, Shortcuts};
use crate::small::Lattice;
use crate::{Error, Form, Polynomial, Result};

/// The elements of a basis, as polynomials in θ, by rising degree.
///
/// Each is computed when it is asked for, so a basis of gigabytes can be written out as it comes.
/// After an error, which only an interruption or an internal fault causes, the iterator ends.
///
/// ```
/// use montes::{Form, NumberField};
/// let order = NumberField::new("x^2 - 5".parse()?)?.maximal_order()?.complete()?;
/// let basis = order.basis(Form::Hermite)?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(basis[1].to_string(), "1/2*x + 1/2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Basis(Source);

enum Source {
    /// The whole basis, and the degree of the next element.
    Small(Lattice, usize),
    Stream(Box<Stream>),
    Listed(std::vec::IntoIter<Polynomial>),
}

struct Stream {
    rows: Maker,
    /// Whether each row is given out. A stem leaves out those that are y times the one before.
    listed: Vec<bool>,
    next: usize,
}

/// The variable in which the rows are made.
enum Maker {
    Scaled(Rows<Integer, Reducer>, Model),
    Unscaled(UnscaledRows),
}

impl Basis {
    /// The basis of the order that has these local bases, and elsewhere is the equation order.
    pub(crate) fn new(model: &Model, mut locals: Vec<LocalBasis>, form: Form, shortcuts: Shortcuts) -> Basis {
        let degree = model.degree();
        let untouched = locals.iter().fold(model.scale().clone(), |rest, local| rest.remove(local.p()).1);
        let rest = (!untouched.is_one()).then(|| LocalBasis::equation_order(model.monic(), &untouched));
        let is_step = |row: usize| {
            locals.iter().chain(&rest).any(|local| local.exponents()[row] > local.exponents()[row - 1])
        };
        let listed = (0..degree).map(|row| form != Form::Stem || row == 0 || is_step(row)).collect();
        let rows = if shortcuts.takes(Shortcut::NonMonicRows, || UnscaledRows::suits(model, &locals)) {
            Maker::Unscaled(UnscaledRows::new(model, locals))
        } else {
            locals.extend(rest);
            let reducer = (form != Form::Triangular).then(|| Reducer::new(shortcuts));
            Maker::Scaled(Rows::of_order(&Integer::ONE, degree, locals, reducer), model.clone())
        };
        Basis(Source::Stream(Box::new(Stream { rows, listed, next: 0 })))
    }

    /// The basis of a small field. It is in Hermite form, and so triangular too.
    pub(crate) fn small(lattice: Lattice) -> Basis {
        Basis(Source::Small(lattice, 0))
    }

    pub(crate) fn listed(elements: Vec<Polynomial>) -> Basis {
        Basis(Source::Listed(elements.into_iter()))
    }
}

impl Iterator for Basis {
    type Item = Result<Polynomial>;

    #[inline]
    fn next(&mut self) -> Option<Result<Polynomial>> {
        match &mut self.0 {
            Source::Small(lattice, next) => lattice.element(*next).inspect(|_| *next += 1).map(Ok),
            Source::Stream(stream) => stream.next_listed(),
            Source::Listed(elements) => elements.next().map(Ok),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Source::Small(lattice, next) => (lattice.degree() - next, Some(lattice.degree() - next)),
            Source::Stream(stream) => (0, Some(stream.listed.len() - stream.next)),
            Source::Listed(elements) => elements.size_hint(),
        }
    }
}

impl Stream {
    fn make_row(&mut self) -> Result<Polynomial> {
        self.next += 1;
        match &mut self.rows {
            Maker::Scaled(rows, model) => {
                let row = rows.next().ok_or_else(|| Error::internal("a row past the last"))?;
                let BasisElement { numerator, denominator } = row?;
                Ok(model.in_theta(numerator, denominator))
            }
            Maker::Unscaled(rows) => rows.next_row().map(Polynomial::from),
        }
    }

    fn next_listed(&mut self) -> Option<Result<Polynomial>> {
        let skipped = self.listed[self.next..].iter().position(|&listed| listed)?;
        let row = (0..skipped).try_for_each(|_| self.make_row().map(drop)).and_then(|()| self.make_row());
        Some(row.inspect_err(|_| self.next = self.listed.len()))
    }
}

impl std::iter::FusedIterator for Basis {}

impl std::fmt::Debug for Basis {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Basis").finish_non_exhaustive()
    }
}
