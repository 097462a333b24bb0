//! The φ-adic expansion of a polynomial, and what is read off it: its polygon and residual polynomials.

use montes_arith::monitor::checkpoint;
use montes_arith::parallel;

use crate::base::{LocalBase, Polynomial, Precision};
use crate::obstacle::Attempt;
use crate::polygon::{PrincipalPolygon, Side};
use crate::residue::Residue;
use crate::types::{InitialForm, Type};

/// The first terms of the φ-adic expansion `f = Σ aᵢφⁱ`, with `deg aᵢ < deg φ` (\[GMN\], Definition 3.1).
/// φ is a representative of a type, whose valuation measures the aᵢ.
pub struct Expansion<'a, B: LocalBase> {
    type_: &'a Type<B>,
    /// a₀ to a_ℓ, modulo `p^digits`.
    pub coefficients: Vec<B::Poly>,
    /// Their initial forms; `None` where the value is beyond the precision.
    forms: Vec<Option<InitialForm>>,
    /// The principal polygon. If its first side ends at abscissa 1, the height of that side may be only a
    /// lower bound.
    pub polygon: PrincipalPolygon,
    /// The precision that decided the polygon.
    pub digits: u64,
}

impl<'a, B: LocalBase> Expansion<'a, B> {
    /// Expands `f` in `key` as far as the term of exponent `length`. It starts with this many `digits`,
    /// which must exceed the value of that last coefficient, and doubles them until the polygon is decided.
    pub fn new(type_: &'a Type<B>, f: &B::Poly, key: &B::Poly, length: usize, digits: u64) -> Attempt<Self> {
        checkpoint()?;
        let coefficients = type_.base.precision(digits).expand(f, key, length + 1);
        let unknown = digits as i64 * type_.ramification;
        let measure = |a| checkpoint().map(|()| type_.initial_form(a).filter(|form| form.value < unknown));
        let forms =
            parallel::try_map(key.degree() > 8 && f.is_large(), coefficients.iter().collect(), measure)?;
        let polygon =
            PrincipalPolygon::new(forms.iter().map(|form| form.as_ref().map_or(unknown, |a| a.value)));
        // However high the first point is, it changes nothing once the second is a vertex.
        if forms[0].is_none() && polygon.sides[0].end() > 1 {
            return Expansion::new(type_, f, key, length, 2 * digits);
        }
        Ok(Expansion { type_, coefficients, forms, polygon, digits })
    }

    /// The residual polynomial R_λ(f)(y) of a side, made monic. Its coefficient j is the residue of the
    /// aᵢ at the j-th lattice point of the side, or zero if aᵢ lies above it.
    ///
    /// By the theorem of the residual polynomial (\[HN\], Theorem 3.7), its factorisation into powers of
    /// irreducible polynomials splits the factor of f that belongs to the side.
    pub fn residual_polynomial(&self, side: Side) -> Attempt<Vec<Residue>> {
        let residue = |(x, y): (usize, i64)| match &self.forms[x] {
            Some(form) if form.value == y => self.type_.residue(form),
            _ => Residue::zero(),
        };
        let residual = self.type_.ring.monic(side.points().map(residue).collect())?;
        // In a product of fields, the left end must remain a vertex in each of them.
        self.type_.ring.inverse(&residual[0])?;
        Ok(residual)
    }
}
