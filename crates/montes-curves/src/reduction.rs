//! A basis of a finite ideal that is reduced against an ideal at infinity, as in Hess's algorithm for
//! Riemann–Roch spaces.

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor::checkpoint;

use crate::Result;
use crate::error::ensure;
use crate::fraction::Fraction;
use crate::linear::{row_degree, weak_popov};

/// A basis wᵢ over F_q\[t\] for which `wᵢ / t^degrees[i]` is a basis at infinity.
///
/// With the ideal at infinity on the rows `hⱼ / u^μⱼ` in u = 1/t and `Y = y/t^C`, everything is measured in the
/// monomials `t^μₖ·Yᵏ`. On these, that basis is a triangular matrix over F_q\[t\] with ones on its diagonal.
pub(crate) struct ReducedBasis {
    /// Ascending.
    pub(crate) degrees: Vec<i64>,
    /// The coordinates of the wᵢ on the basis at infinity, times `denominator` and a power of t.
    coordinates: Vec<Vec<FqPoly>>,
    denominator: FqPoly,
    /// That triangular matrix, without its diagonal.
    infinite: Vec<BiPoly>,
    /// yᵏ times that power of t is `t^shifts[k]` times monomial k.
    shifts: Vec<usize>,
}

impl ReducedBasis {
    /// From the two Hermite bases, of which the `infinite` one is in u and Y. C is the `weight`.
    pub(crate) fn new(finite: &[Fraction], infinite: &[Fraction], weight: usize) -> Result<ReducedBasis> {
        let n = finite.len();
        let exponents: Vec<usize> = infinite.iter().map(|row| row.denominator.degree()).collect();
        let power = (0..n).map(|k| exponents[k].saturating_sub(weight * k)).max().unwrap_or(0);
        let shifts: Vec<usize> = (0..n).map(|k| power + weight * k - exponents[k]).collect();
        let in_monomials = |j: usize| {
            BiPoly::new(
                (0..j).map(|k| infinite[j].numerator.coefficients()[k].reverse(exponents[j] - exponents[k])),
            )
        };
        let infinite: Vec<BiPoly> = (0..n).map(in_monomials).collect();
        let denominator = finite[n - 1].denominator.clone();
        let mut rows: Vec<Vec<FqPoly>> = Vec::with_capacity(n);
        for element in finite {
            checkpoint()?;
            let (cofactor, mut row) =
                (denominator.div_exact(&element.denominator), vec![denominator.field().zero(); n]);
            element.numerator.terms().for_each(|(k, c)| row[k] = (c * &cofactor).shift_up(shifts[k]));
            for j in (1..=element.numerator.degree()).rev() {
                let (lower, rest) = row.split_at_mut(j);
                infinite[j].terms().for_each(|(k, entry)| lower[k].sub_mul(&rest[0], entry));
            }
            // The powers of y have poles of high order at infinity. In the Hermite form of these coordinates no
            // entry is longer than the diagonal, and that leaves little to the slow steps of `weak_popov`.
            for (j, above) in rows.iter().enumerate().rev() {
                if row[j].length() >= above[j].length() {
                    checkpoint()?;
                    let quotient = row[j].div_rem(&above[j]).0;
                    row.iter_mut()
                        .zip(&above[..=j])
                        .for_each(|(entry, above)| entry.sub_mul(&quotient, above));
                }
            }
            rows.push(row);
        }
        let mut coordinates = weak_popov(rows)?;
        coordinates.sort_by_cached_key(|row| row_degree(row));
        let degrees =
            coordinates.iter().map(|row| row_degree(row) as i64 - (denominator.degree() + power) as i64);
        Ok(ReducedBasis { degrees: degrees.collect(), coordinates, denominator, infinite, shifts })
    }

    /// wᵢ, in t and y.
    pub(crate) fn element(&self, i: usize) -> Result<Fraction> {
        checkpoint()?;
        let mut row = self.coordinates[i].clone();
        for (coordinate, entries) in self.coordinates[i].iter().zip(&self.infinite) {
            entries.terms().for_each(|(k, entry)| row[k] += &(coordinate * entry));
        }
        let entries = || row.iter().zip(&self.shifts);
        let is_exact = entries().all(|(entry, &shift)| entry.order().is_none_or(|order| order >= shift));
        ensure(is_exact, "a reduced basis left its ideal")?;
        let numerator = BiPoly::new(entries().map(|(entry, &shift)| entry.shift_down(shift)));
        Ok(Fraction::new(numerator.div_exact(&numerator.leading().leading()), self.denominator.clone()))
    }
}
