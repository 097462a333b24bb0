//! Small polynomials of a field, from the short elements of an order.
//!
//! [`lattice`] reduces the order for T2, [`search`] finds its shortest generators, and [`ties`] chooses
//! among their polynomials. Elements have the real coordinates of [`montes_arith::numeric`].

mod dual;
mod enumeration;
mod horner;
mod lattice;
mod moduli;
mod search;
mod space;
mod subfields;
mod ties;

use montes_arith::numeric::{horner_basis_in_doubles, real_root_count};
use montes_arith::{IntPoly, RatPoly};

pub(crate) use enumeration::short_vectors;
pub(crate) use lattice::Lattice;
use search::Aim;
use ties::{Candidate, Choice};

use crate::{Answer, Effort, Element, NumberField, Options, Order, Polynomial, Result};

/// A monic integral polynomial of a field, with one of its roots.
///
/// ```
/// let field = montes::NumberField::new("x^2 - 45".parse()?)?;
/// let reduced = field.canonical_polynomial()?.complete()?;
/// assert_eq!(reduced.polynomial().to_string(), "x^2 - x - 1");
/// assert_eq!(reduced.root().minimal_polynomial()?, *reduced.polynomial());
/// assert_eq!(reduced.signature(), (2, 0));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reduction {
    polynomial: Polynomial,
    root: Element,
    real: usize,
    assumes_tie: bool,
}

impl Reduction {
    /// The polynomial.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// A root of it in the field that was reduced.
    pub fn root(&self) -> &Element {
        &self.root
    }

    /// As [`NumberField::signature`].
    pub fn signature(&self) -> (usize, usize) {
        (self.real, (self.polynomial.degree() - self.real) / 2)
    }

    /// Whether a [canonical](NumberField::canonical_polynomial) polynomial rests on a tie that was not proved.
    ///
    /// The T2 of several polynomials then agree to over 1024 binary digits, and were taken to be equal. The
    /// polynomial defines the field in any case. This is false up to degree 10, for totally real fields, and
    /// for [`NumberField::reduced_polynomial`].
    pub fn assumes_tie(&self) -> bool {
        self.assumes_tie
    }
}

impl NumberField {
    /// The numbers (r₁, r₂) of real embeddings and of pairs of complex ones.
    ///
    /// ```
    /// assert_eq!(montes::NumberField::new("x^5 - 2".parse()?)?.signature(), (1, 2));
    /// # Ok::<(), montes::Error>(())
    /// ```
    pub fn signature(&self) -> (usize, usize) {
        let quick = horner_basis_in_doubles(self.primitive()).map(|basis| basis.real);
        let real = quick.unwrap_or_else(|| real_root_count(self.primitive()));
        (real, (self.degree() - real) / 2)
    }

    /// A small polynomial of this field, found quickly and without factoring.
    ///
    /// T2, the sum of the squared absolute values of the roots, is no larger than that of aθ, where a is
    /// the leading coefficient of F. The result is often the [canonical](NumberField::canonical_polynomial)
    /// polynomial, but it may depend on the one that was given and may change between releases.
    ///
    /// ```
    /// let field = montes::NumberField::new("x^3 - 6*x^2 - 528*x + 98332".parse()?)?;
    /// assert_eq!(field.reduced_polynomial()?.polynomial().to_string(), "x^3 - 60");
    /// # Ok::<(), montes::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Reducible`](crate::Error::Reducible) for an étale algebra that is no field.
    pub fn reduced_polynomial(&self) -> Result<Reduction> {
        self.check_is_field()?;
        if let Some(reduction) = self.reduction_at_sight()? {
            return Ok(reduction);
        }
        let options = Options {
            effort: Effort::Quick,
            allow_reducible: true,
            least_factoring: true,
            ..self.options().clone()
        };
        let (order, _) =
            NumberField::with_options(self.polynomial().clone(), &options)?.maximal_order()?.into_parts();
        self.reduce_in(&order, Aim::Short)
    }

    /// The polynomial by which the LMFDB knows this field, and which PARI's `polredabs` gives.
    ///
    /// Among the algebraic integers that generate the field, take those of least T2; among their
    /// polynomials xⁿ + a₁xⁿ⁻¹ + … + aₙ, those of least |disc|; and among those, the first in the
    /// lexicographic order of (|a₁|, a₁, …, |aₙ|, aₙ). The time can grow exponentially with the degree.
    ///
    /// A conditional answer is a polynomial of the field in any case, and the canonical one if the
    /// composites are squarefree. [`Reduction::assumes_tie`] tells of the one other assumption that it can
    /// rest on. [`Reduction`] has an example.
    ///
    /// # Errors
    /// As for [`NumberField::reduced_polynomial`].
    pub fn canonical_polynomial(&self) -> Result<Answer<Reduction>> {
        self.check_is_field()?;
        if let Some(reduction) = self.reduction_at_sight()? {
            return Ok(Answer::Complete(reduction));
        }
        let (order, unfactored) = self.maximal_order()?.into_parts();
        Ok(Answer::new(self.reduce_in(&order, Aim::Shortest)?, unfactored))
    }

    /// Refuses an étale algebra that is no field.
    pub(crate) fn check_is_field(&self) -> Result<()> {
        if self.options().allow_reducible && !self.options().is_irreducible {
            NumberField::new(self.polynomial().clone())?;
        }
        Ok(())
    }

    /// The canonical polynomial of Q, or of a root of unity: no other algebraic integer is as short.
    fn reduction_at_sight(&self) -> Result<Option<Reduction>> {
        if self.degree() == 1 {
            let (polynomial, root) = (IntPoly::x().into(), self.rational(0));
            return Ok(Some(Reduction { polynomial, root, real: 1, assumes_tie: false }));
        }
        self.primitive().cyclotomic_order().map(|_| self.reduction(self.own_candidate(), None)).transpose()
    }

    fn reduce_in(&self, order: &Order, aim: Aim) -> Result<Reduction> {
        let mut lattice = Lattice::new(order)?;
        let (found, real) = (search::generators(&mut lattice, aim)?, lattice.real());
        let Choice { best, assumes_tie } = ties::choose(&mut lattice, found.candidates, found.conjugates)?;
        if found.is_exhaustive && (aim == Aim::Shortest || !assumes_tie) {
            return Ok(Reduction { assumes_tie, ..self.reduction(best, Some(&lattice))? });
        }
        // The given polynomial stays, unless the one that was found is proved to be no worse.
        let conjugates = ties::conjugates_in_field(self.degree(), real, 1);
        let choice = ties::choose(&mut lattice, vec![best, self.own_candidate()], Some(conjugates))?;
        self.reduction(if choice.assumes_tie { self.own_candidate() } else { choice.best }, Some(&lattice))
    }

    /// The monic model, as a candidate for the reduced polynomial.
    fn own_candidate(&self) -> Candidate {
        Candidate::new(IntPoly::clone(self.model().monic()))
    }

    /// The polynomial of a `candidate` with its root. Only a cyclotomic field comes without a `lattice`.
    fn reduction(&self, candidate: Candidate, lattice: Option<&Lattice<'_>>) -> Result<Reduction> {
        let Candidate { polynomial, is_mirrored, vectors } = candidate;
        // Of several roots, θ is the one to be expected.
        let root = if polynomial == *self.primitive() {
            self.generator()
        } else {
            let alpha = match lattice.zip(vectors.first()) {
                Some((lattice, vector)) => lattice.element(vector)?,
                None => RatPoly::from(IntPoly::new([0.into(), self.model().scale().clone()])),
            };
            self.element(&if is_mirrored { -&alpha } else { alpha }.into())?
        };
        let real = lattice.map_or(0, Lattice::real);
        Ok(Reduction { polynomial: polynomial.into(), root, real, assumes_tie: false })
    }
}

/// A basis of `order` that starts with 1 and is LLL-reduced for T2.
pub(crate) fn lll_basis(order: &Order) -> Result<Vec<Polynomial>> {
    let n = order.field().degree();
    order.field().check_is_field()?;
    if n == 1 {
        return Ok(vec![IntPoly::one().into()]);
    }
    Ok(Lattice::new(order)?.basis()?.into_iter().map(Polynomial::from).collect())
}
