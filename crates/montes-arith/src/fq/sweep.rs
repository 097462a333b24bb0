//! Going through the elements of a finite field, its extensions and its polynomials.

use super::field::TABLES;
use super::{Fq, FqPoly};
use crate::IntPoly;

impl Fq {
    /// The element whose coordinates are the digits of `number` in base p.
    pub fn element_numbered(&self, mut number: u64) -> FqPoly {
        let p = u64::try_from(self.characteristic()).unwrap_or(u64::MAX);
        let digit = |_| {
            let digit = number % p;
            number /= p;
            digit
        };
        self.element(&IntPoly::new((0..self.degree()).map(digit)))
    }

    /// The monic polynomials of this degree, in ascending order. Only the first 2⁶⁴ can be reached.
    pub fn monic_polynomials(&self, degree: usize) -> impl Iterator<Item = FqPoly> + '_ {
        let q = u64::try_from(self.order()).unwrap_or(u64::MAX);
        (0..q.saturating_pow(degree as u32)).map(move |number| {
            let digit = |i: usize| self.element_numbered(number / q.saturating_pow(i as u32) % q);
            self.with_coefficients((0..degree).map(digit).chain([self.one()]))
        })
    }

    /// The monic irreducible polynomials in ascending order, from this degree on.
    pub fn irreducible_polynomials(&self, least_degree: usize) -> impl Iterator<Item = FqPoly> + '_ {
        (least_degree..).flat_map(|degree| self.monic_polynomials(degree)).filter(FqPoly::is_irreducible)
    }

    /// The extension of this degree, if FLINT has its Conway polynomial.
    pub fn extension(&self, degree: usize) -> Option<FqExtension> {
        if degree == 1 {
            return Some(FqExtension { field: self.clone(), root: self.element(&IntPoly::x()) });
        }
        let modulus = Fq::conway_polynomial(self.characteristic(), self.degree() * degree)?;
        let field = Fq::with_tables(self.characteristic(), &modulus, TABLES);
        let root = -field.polynomial(self.modulus()).factor().first()?.0.coefficient(0);
        Some(FqExtension { field, root })
    }
}

/// A finite field with an embedding of a smaller one.
pub struct FqExtension {
    field: Fq,
    /// The image of z.
    root: FqPoly,
}

impl FqExtension {
    /// The field of the constant `root`, with the embedding that sends z to it.
    pub fn new(root: FqPoly) -> FqExtension {
        FqExtension { field: root.field().clone(), root }
    }

    /// The larger field.
    pub fn field(&self) -> &Fq {
        &self.field
    }

    /// The image of a polynomial over the smaller field.
    pub fn embed(&self, poly: &FqPoly) -> FqPoly {
        if *poly.field() == self.field {
            return poly.clone();
        }
        let image = |i| self.field.polynomial(&poly.coordinates(i)).evaluate(&self.root);
        self.field.with_coefficients((0..poly.length()).map(image))
    }
}
