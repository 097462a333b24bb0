//! A basis of a finite ideal that is reduced against an ideal at infinity, as in Hess's algorithm for
//! Riemann–Roch spaces.
//!
//! The ideal at infinity has a Hermite basis `eⱼ = hⱼ / u^μⱼ` in u = 1/t and `Y = y/t^C`. A basis of the finite
//! ideal is reduced if the matrix of its coordinates on the eⱼ is in weak Popov form.

use std::sync::Arc;

use montes_arith::fq::{BiPoly, FqPoly};
use montes_arith::monitor::checkpoint;

use crate::Result;
use crate::error::{check_size, ensure};
use crate::fraction::Fraction;
use crate::linear::{interleaved_weak_popov, weak_popov};

/// From this degree n on, the reduction works on interleaved rows, and starts from the reduced basis of the
/// maximal order where it can.
pub(crate) const LARGE_DEGREE: usize = 16;

/// The most memory that interleaved rows may take, with room for an ideal that is larger by degree n.
const MOST_INTERLEAVED_BITS: f64 = (1u64 << 32) as f64;

/// The basis eⱼ at infinity. On the monomials `t^μₖ·Yᵏ` it is a triangular matrix over F_q\[t\] with ones on its
/// diagonal.
struct InfiniteBasis {
    /// The eⱼ, in u and Y.
    local: Vec<Fraction>,
    /// The rows of that matrix, without its diagonal.
    triangular: Vec<BiPoly>,
    /// `t^power·yᵏ` is `t^shifts[k]` times monomial k.
    power: usize,
    shifts: Vec<usize>,
}

impl InfiniteBasis {
    /// From the Hermite basis `local`, in u and Y = y/t^`weight`.
    fn new(local: Vec<Fraction>, weight: usize) -> InfiniteBasis {
        let (n, exponent) = (local.len(), |k: usize| local[k].denominator.degree());
        let power = (0..n).map(|k| exponent(k).saturating_sub(weight * k)).max().unwrap_or(0);
        let shifts = (0..n).map(|k| power + weight * k - exponent(k)).collect();
        let row = |j: usize| {
            BiPoly::new(
                (0..j).map(|k| local[j].numerator.coefficients()[k].reverse(exponent(j) - exponent(k))),
            )
        };
        InfiniteBasis { triangular: (0..n).map(row).collect(), local, power, shifts }
    }

    /// The coordinates on the eⱼ of `t^power` times a polynomial in t and y.
    fn coordinates(&self, poly: &BiPoly) -> Vec<FqPoly> {
        let mut row = vec![poly.leading().field().zero(); self.local.len()];
        poly.terms().for_each(|(k, c)| row[k] = c.shift_up(self.shifts[k]));
        for j in (1..=poly.degree()).rev() {
            let (lower, rest) = row.split_at_mut(j);
            self.triangular[j].terms().for_each(|(k, entry)| lower[k].sub_mul(&rest[0], entry));
        }
        row
    }

    /// The inverse of [`InfiniteBasis::coordinates`].
    fn polynomial(&self, coordinates: &[FqPoly]) -> Result<BiPoly> {
        let mut row = coordinates.to_vec();
        for (coordinate, entries) in coordinates.iter().zip(&self.triangular).filter(|(c, _)| !c.is_zero()) {
            entries.terms().for_each(|(k, entry)| row[k] += &(coordinate * entry));
        }
        let entries = || row.iter().zip(&self.shifts);
        ensure(
            entries().all(|(entry, &shift)| entry.order().is_none_or(|order| order >= shift)),
            "a reduced basis left its ideal",
        )?;
        Ok(BiPoly::new(entries().map(|(entry, &shift)| entry.shift_down(shift))))
    }

    /// The exchange of eⱼ for `element`, which is in u and Y, monic of degree j, and has a larger denominator.
    fn exchange(&self, element: &Fraction, stride: usize) -> Exchange {
        let (j, one) = (element.numerator.degree(), element.denominator.field().one());
        let exponent = |k: usize| self.local[k].denominator.degree();
        let (gain, mut rest) =
            (element.denominator.degree() - exponent(j), element.numerator.coefficients().to_vec());
        for k in (1..=j).rev() {
            let top = rest[k].truncated(element.denominator.degree());
            rest[..k]
                .iter_mut()
                .zip(self.local[k].numerator.coefficients())
                .for_each(|(entry, c)| entry.sub_mul(&top, c));
        }
        let weights =
            (0..j).map(|k| rest[k].shift_down(exponent(j) - exponent(k)).truncated(gain).reverse(gain));
        let weights: Vec<_> = weights.chain([one.shift_up(gain) - &one]).collect();
        Exchange { column: j, gain, weights: one.field().interleaved(&weights, stride) }
    }
}

/// The change of the basis at infinity from eⱼ to `t^δ·(eⱼ + Σ cₖ(u)·eₖ)`, with k < j. The new coordinates, times
/// t^δ, of a row x are `t^δ·x − xⱼ·weights`.
#[derive(Clone)]
struct Exchange {
    /// j.
    column: usize,
    /// δ.
    gain: usize,
    /// The interleaved row of the t^δ·cₖ(1/t), with t^δ − 1 in column j.
    weights: FqPoly,
}

impl Exchange {
    /// xⱼ·weights. The change keeps xⱼ.
    fn correction(&self, row: &FqPoly, stride: usize) -> FqPoly {
        &row.field().interleaved(&[row.decimated(self.column, stride)], stride) * &self.weights
    }
}

/// A basis wᵢ over F_q\[t\] for which `wᵢ / t^degrees[i]` is a basis at infinity.
pub(crate) struct ReducedBasis {
    /// Ascending.
    pub(crate) degrees: Vec<i64>,
    /// The coordinates xⱼ of `denominator`·wᵢ. With a `stride`, a row is the one polynomial Σ tʲ·xⱼ(t^stride).
    rows: Vec<Vec<FqPoly>>,
    stride: Option<usize>,
    denominator: FqPoly,
    infinite: Arc<InfiniteBasis>,
    /// The changes that were made to `infinite`, in their order.
    exchanges: Vec<Exchange>,
}

/// The weak Popov form of interleaved rows, as [`ReducedBasis`] keeps them.
fn reduce_interleaved(rows: Vec<FqPoly>, stride: usize) -> Result<Vec<Vec<FqPoly>>> {
    Ok(interleaved_weak_popov(rows, stride)?.into_iter().map(|row| vec![row]).collect())
}

impl ReducedBasis {
    /// Reduces a triangular basis of the `finite` ideal, in t and y, against the Hermite basis of the `infinite`
    /// one, in u and Y. C is the `weight`.
    pub(crate) fn new(finite: &[Fraction], infinite: Vec<Fraction>, weight: usize) -> Result<ReducedBasis> {
        let (n, infinite) = (finite.len(), Arc::new(InfiniteBasis::new(infinite, weight)));
        let denominator = finite[n - 1].denominator.clone();
        let (field, mut rows, mut words) = (denominator.field().clone(), Vec::<Vec<FqPoly>>::new(), 0);
        let bits = if *field.order() == 2 { 1.0 } else { 64.0 * field.words_per_element() as f64 };
        for element in finite {
            checkpoint()?;
            let mut row =
                infinite.coordinates(&(&element.numerator * &denominator.div_exact(&element.denominator)));
            // The powers of y have poles of high order at infinity. In the Hermite form of the coordinates no
            // entry is longer than the diagonal, and that leaves less to the steps of the weak Popov form.
            for (j, above) in rows.iter().enumerate().rev() {
                if row[j].length() >= above[j].length() {
                    checkpoint()?;
                    let quotient = row[j].div_rem(&above[j]).0;
                    row.iter_mut()
                        .zip(&above[..=j])
                        .for_each(|(entry, above)| entry.sub_mul(&quotient, above));
                }
            }
            words += row.iter().map(FqPoly::length).sum::<usize>();
            check_size(words as f64 * bits / 4.0, "a quarter of the matrix of the basis")?;
            rows.push(row);
        }
        // An interleaved row is as long as if all its entries were the longest, so a sparse matrix stays as it is.
        let longest = |row: &Vec<FqPoly>| row.iter().map(FqPoly::length).max().unwrap_or(0);
        let dense = n * rows.iter().map(longest).sum::<usize>();
        let pays = n >= LARGE_DEGREE
            && dense <= 64 * words
            && (dense + n.pow(3)) as f64 * bits <= MOST_INTERLEAVED_BITS;
        // Whole words of packed coefficients are the quickest to add.
        let stride = pays.then(|| if *field.order() == 2 { n.next_multiple_of(64) } else { n });
        let rows = match stride {
            Some(stride) => reduce_interleaved(
                rows.into_iter().map(|row| field.interleaved(&row, stride)).collect(),
                stride,
            )?,
            None => weak_popov(rows)?,
        };
        ReducedBasis { degrees: Vec::new(), rows, stride, denominator, infinite, exchanges: Vec::new() }
            .sorted()
    }

    /// Whether its rows are interleaved, as [`ReducedBasis::enlarged`] needs them.
    pub(crate) fn can_be_enlarged(&self) -> bool {
        self.stride.is_some()
    }

    /// The reduced basis of larger ideals. The finite one is spanned by this basis and the `finite` elements,
    /// which are in t and y and have denominators that divide `factor` times this one. At infinity, each of the
    /// `infinite` elements takes the place of the eⱼ of its degree in Y.
    pub(crate) fn enlarged(
        &self,
        finite: &[Fraction],
        factor: &FqPoly,
        infinite: &[Fraction],
    ) -> Result<ReducedBasis> {
        let (field, stride, denominator) =
            (factor.field(), self.stride.expect("the caller checked it"), &self.denominator * factor);
        let spread = field.interleaved(std::slice::from_ref(factor), stride);
        let added = finite.iter().map(|element| {
            let numerator = &element.numerator * &denominator.div_exact(&element.denominator);
            field.interleaved(&self.infinite.coordinates(&numerator), stride)
        });
        let mut rows: Vec<FqPoly> = self.rows.iter().map(|row| &row[0] * &spread).chain(added).collect();
        // From the last column down, so that each exchange is written on the original eₖ.
        let exchanges: Vec<_> =
            infinite.iter().rev().map(|element| self.infinite.exchange(element, stride)).collect();
        for exchange in &exchanges {
            checkpoint()?;
            rows.iter_mut().for_each(|row| {
                *row = row.shift_up(exchange.gain * stride) - &exchange.correction(row, stride)
            });
        }
        let (rows, infinite) = (reduce_interleaved(rows, stride)?, self.infinite.clone());
        let stride = self.stride;
        ReducedBasis { degrees: Vec::new(), rows, stride, denominator, infinite, exchanges }.sorted()
    }

    /// Sorts the rows by degree, and fills in the degrees.
    fn sorted(mut self) -> Result<ReducedBasis> {
        ensure(self.rows.len() == self.infinite.local.len(), "a basis is not linearly independent")?;
        let gains: usize = self.exchanges.iter().map(|exchange| exchange.gain).sum();
        let offset = (self.denominator.degree() + self.infinite.power + gains) as i64;
        let stride = self.stride.unwrap_or(1);
        let degree =
            |row: &Vec<FqPoly>| (row.iter().map(FqPoly::degree).max().unwrap_or(0) / stride) as i64 - offset;
        self.rows.sort_by_cached_key(degree);
        self.degrees = self.rows.iter().map(degree).collect();
        Ok(self)
    }

    /// wᵢ, in t and y.
    pub(crate) fn element(&self, i: usize) -> Result<Fraction> {
        checkpoint()?;
        let mut coordinates = self.rows[i].clone();
        if let Some(stride) = self.stride {
            let row = self.exchanges.iter().rev().fold(coordinates.remove(0), |row, exchange| {
                (exchange.correction(&row, stride) + &row).shift_down(exchange.gain * stride)
            });
            coordinates = (0..self.rows.len()).map(|j| row.decimated(j, stride)).collect();
        }
        let numerator = self.infinite.polynomial(&coordinates)?;
        Ok(Fraction::new(numerator.div_exact(&numerator.leading().leading()), self.denominator.clone()))
    }
}
