//! A basis as callers read it.

use std::sync::Arc;

use montes_arith::monitor;

use super::LocalBasis;
use super::rows::Rows;
use crate::field::Model;
use crate::small::Lattice;
use crate::{Form, Polynomial, Result};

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
    Stream(Stream),
}

struct Stream {
    model: Model,
    rows: Rows,
    stem_only: bool,
    next: usize,
}

impl Basis {
    /// The basis of the order that has these local bases, and elsewhere is that of the monic model.
    pub(crate) fn new(model: &Model, locals: Vec<Arc<LocalBasis>>, form: Form) -> Basis {
        let rows = Rows::new(model.degree(), locals, form != Form::Triangular);
        Basis(Source::Stream(Stream { model: model.clone(), rows, stem_only: form == Form::Stem, next: 0 }))
    }

    /// The basis of a small field. It is in Hermite form, and so triangular too.
    pub(crate) fn small(lattice: Lattice) -> Basis {
        Basis(Source::Small(lattice, 0))
    }
}

impl Iterator for Basis {
    type Item = Result<Polynomial>;

    #[inline]
    fn next(&mut self) -> Option<Result<Polynomial>> {
        match &mut self.0 {
            Source::Small(lattice, next) => lattice.element(*next).inspect(|_| *next += 1).map(Ok),
            Source::Stream(stream) => stream.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Source::Small(lattice, next) => (lattice.degree() - next, Some(lattice.degree() - next)),
            Source::Stream(stream) => stream.size_hint(),
        }
    }
}

impl Stream {
    fn is_listed(&self, row: usize) -> bool {
        !self.stem_only || row == 0 || self.rows.denominators()[row] != self.rows.denominators()[row - 1]
    }
}

impl Iterator for Stream {
    type Item = Result<Polynomial>;

    fn next(&mut self) -> Option<Result<Polynomial>> {
        let degree = self.model.degree();
        let row = (self.next..degree).find(|&row| self.is_listed(row))?;
        let mut numerator = |row: usize| {
            monitor::report("basis", row as u64, Some(degree as u64))?;
            self.rows.numerator(row)
        };
        let result = (self.next..row)
            .try_for_each(|skipped| numerator(skipped).map(drop))
            .and_then(|()| numerator(row));
        self.next = if result.is_ok() { row + 1 } else { degree };
        Some(result.map(|numerator| self.model.in_theta(numerator, self.rows.denominators()[row].clone())))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.model.degree() - self.next))
    }
}

impl std::iter::FusedIterator for Basis {}

impl std::fmt::Debug for Basis {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Basis").finish_non_exhaustive()
    }
}
