//! The residual polynomials of the ramification polygon.

use std::fmt;

use montes_arith::sum::Style;
use montes_arith::{IntPoly, Integer, NumberTheory};
use montes_core::{Polynomial, Result};
use montes_om::{Detail, Residue};

use crate::additive::Digits;
use crate::polygon::{Index, Polygon};
use crate::tame::{gcd, orbit};
use crate::unramified::Unramified;

/// The residual polynomial of a side of the ramification polygon, from
/// [`LocalField::residual_polynomials`](crate::LocalField::residual_polynomials). It prints in z, with its
/// coefficients in a root t of the [unramified polynomial](crate::LocalField::unramified_polynomial).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ResidualPolynomial {
    coefficients: Vec<Polynomial>,
    inertia: usize,
    text: String,
}

impl ResidualPolynomial {
    fn new(coefficients: Vec<Residue>, inertia: usize) -> ResidualPolynomial {
        let in_t = |c: &Residue| c.to_string().replace('x', "t");
        let text = Style::INFIX.sum(coefficients.iter().map(in_t).enumerate().rev(), "z");
        ResidualPolynomial { coefficients: coefficients.into_iter().map(Into::into).collect(), inertia, text }
    }

    /// The coefficients from the constant term up, each a polynomial in t with coefficients in `[0, p)`.
    pub fn coefficients(&self) -> &[Polynomial] {
        &self.coefficients
    }

    /// The associated inertia: the least common multiple of the degrees of the irreducible factors.
    pub fn associated_inertia(&self) -> usize {
        self.inertia
    }

    #[doc(hidden)]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The polynomials of the sides of `polygon`, from left to right, for a φ with these `digits`.
    pub(crate) fn of_sides(polygon: &Polygon, digits: Digits, field: &Unramified) -> Result<Vec<Self>> {
        let (Index { p, w, .. }, mut sides) = (polygon.index, Vec::new());
        if polygon.index.tame() > 1 {
            sides.push(ResidualPolynomial::of_flat_side(polygon.index, field));
        }
        let mut left = w;
        for ram in &polygon.rams {
            let (right, denominator) = (left - ram.times, ram.denominator(p));
            let spacing = denominator / gcd(ram.numerator, denominator);
            let place = |a: u32| (p.pow(a) - p.pow(right)) / spacing;
            let mut coefficients = vec![Residue::zero(); place(left) + 1];
            for point in polygon.points.iter().filter(|point| (right..=left).contains(&point.a)) {
                coefficients[place(point.a)] = digits.leading_term(point, 0, field);
            }
            let factors =
                field.residues.factor(&field.residues.monic(coefficients.clone())?, Detail::Primes)?;
            let inertia =
                factors.iter().fold(1, |lcm, factor| lcm / gcd(lcm, factor.degree()) * factor.degree());
            sides.push(ResidualPolynomial::new(coefficients, inertia));
            left = right;
        }
        Ok(sides)
    }

    /// ((z + 1)^ε − 1)/z at z^(pʷ), which splits where the ε-th roots of unity lie.
    fn of_flat_side(index: Index, field: &Unramified) -> ResidualPolynomial {
        let (tame, p) = (index.tame(), field.p());
        let power = field.residues.modulus().pow(&IntPoly::new([1, 1]), tame);
        let spread =
            IntPoly::new(power.coefficients()[1..].iter().map(|c| c.modulo(p))).inflated(index.e / tame);
        let q: Integer = field.units() + 1;
        ResidualPolynomial::new(montes_om::to_constants(&spread), orbit(&q, tame, 1).count())
    }
}

impl fmt::Display for ResidualPolynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.text)
    }
}
