//! Triangular bases in words: gathered at one prime, glued, and brought to Hermite form.

use montes_arith::word::{MAX_DEGREE, monic_over};
use montes_arith::{IntPoly, Integer, NumberTheory, RatPoly};

use super::residue::{MODULUS_LIMIT, Ring};
use crate::Polynomial;

/// The Z-module that Z\[θ\] and some elements with powers of p as denominators span, for a polynomial of `L` coefficients.
pub(super) struct Span<const L: usize> {
    p: u32,
    /// Element i is θⁱ/`pivots[i]`, plus the first i entries of row i over `denominators[i]`.
    rows: [[u32; L]; L],
    denominators: [u32; L],
    pivots: [u32; L],
}

impl<const L: usize> Span<L> {
    /// Z\[θ\].
    #[inline]
    pub(super) fn new(p: u32) -> Self {
        Span { p, rows: [[0; L]; L], denominators: [1; L], pivots: [1; L] }
    }

    /// Adds θ^shift·numerator(θ)/denominator. The numerator is monic, with descending coefficients.
    pub(super) fn insert(&mut self, numerator: &[u32], shift: usize, mut denominator: u32) {
        let mut vector = [0; L];
        vector[shift..]
            .iter_mut()
            .zip(numerator.iter().rev())
            .for_each(|(entry, c)| *entry = c % denominator);
        for i in (0..shift + numerator.len()).rev() {
            if vector[i] == 0 {
                continue;
            }
            let (mut unit, mut pivot) = (vector[i], denominator);
            while unit.is_multiple_of(self.p) {
                (unit, pivot) = (unit / self.p, pivot / self.p);
            }
            if pivot > self.pivots[i] {
                if unit > 1 {
                    let ring = Ring::new(denominator);
                    let inverse = ring.invert(unit);
                    vector[..i].iter_mut().for_each(|c| *c = ring.mul_add(*c, inverse, 0));
                }
                std::mem::swap(&mut vector, &mut self.rows[i]);
                std::mem::swap(&mut denominator, &mut self.denominators[i]);
                (unit, pivot) = (1, std::mem::replace(&mut self.pivots[i], pivot));
            }
            // What is left has the leading coefficient unit/pivot, which row i clears.
            let common = denominator.max(self.denominators[i]);
            let ring = Ring::new(common);
            let factor = ring.mul_add(unit * (self.pivots[i] / pivot), common / self.denominators[i], 0);
            if factor == 0 && denominator == 1 {
                return;
            }
            let scale = common / denominator;
            (0..i).for_each(|j| vector[j] = ring.mul_sub(factor, self.rows[i][j], vector[j] * scale));
            denominator = common;
        }
    }
}

/// An order that contains Z\[θ\], with a triangular basis of monic numerators.
#[derive(Clone)]
pub(crate) struct Lattice {
    degree: u32,
    /// The leading coefficient a of the given polynomial. The root of the monic model is a times the given root.
    scale: u32,
    /// The integer c, if the root of the model is the given root over c. Otherwise 1.
    pub(super) divisor: u32,
    /// Row i after row i − 1: its coefficients of 1, θ, …, θⁱ⁻¹, and then its denominator.
    entries: [u32; start(MAX_DEGREE)],
}

/// The position of the first entry of row i in the packed `entries`.
const fn start(i: usize) -> usize {
    i * (i + 1) / 2
}

impl Lattice {
    /// Z\[θ\].
    #[inline]
    pub(super) fn new(degree: usize, scale: u32) -> Lattice {
        let mut entries = [0; start(MAX_DEGREE)];
        (0..MAX_DEGREE).for_each(|i| entries[start(i) + i] = 1);
        Lattice { degree: degree as u32, scale, divisor: 1, entries }
    }

    #[inline]
    pub(crate) fn degree(&self) -> usize {
        self.degree as usize
    }

    #[inline]
    fn denominator(&self, i: usize) -> u32 {
        self.entries[start(i) + i]
    }

    /// The index of Z\[θ\]. Its square divides the discriminant, so it fits.
    #[inline]
    pub(crate) fn index(&self) -> u64 {
        (1..MAX_DEGREE).map(|i| u64::from(self.denominator(i))).product()
    }

    /// Adds an order of coprime index, by the Chinese remainder theorem. It is `None` if a
    /// denominator would grow too large, or if a row of `span` has no monic numerator, which shows that it is no order.
    pub(super) fn glue<const L: usize>(&mut self, span: &Span<L>) -> Option<()> {
        for i in (0..L - 1).filter(|&i| span.pivots[i] > 1) {
            let (ours, theirs) = (self.denominator(i), span.pivots[i]);
            let (ring, excess) = (Ring::new(theirs), span.denominators[i] / theirs);
            let inverse = ring.invert(ring.reduce(ours.into()));
            let (row, [denominator, ..]) = self.entries[start(i)..].split_at_mut(i) else { return None };
            *denominator = ours.checked_mul(theirs).filter(|&both| both < MODULUS_LIMIT)?;
            for (c, &scaled) in row.iter_mut().zip(&span.rows[i]) {
                let target = scaled.is_multiple_of(excess).then(|| scaled / excess)?;
                *c += ours * ring.mul_add(ring.signed(i64::from(target) - i64::from(*c)), inverse, 0);
            }
        }
        Some(())
    }

    /// Brings the rows to Hermite form: entry j of row i falls below dᵢ/dⱼ.
    #[inline]
    pub(super) fn reduce(&mut self) {
        for i in 2..self.degree() {
            for j in (1..i).rev() {
                if self.denominator(j) == 1 {
                    break;
                }
                let (ring, bound) =
                    (Ring::new(self.denominator(i)), self.denominator(i) / self.denominator(j));
                let (above, row) = self.entries.split_at_mut(start(i));
                let excess = row[j] - row[j] % bound;
                row[j] -= excess;
                (0..j).for_each(|k| row[k] = ring.mul_sub(excess, above[start(j) + k], row[k]));
            }
        }
    }

    /// Element i of the basis, in the root of the model.
    #[inline]
    fn row(&self, i: usize) -> RatPoly {
        monic_over(&self.entries[start(i)..][..i], self.denominator(i))
    }

    /// Each numerator with the exponent of `p` in its denominator, if the index is a power of `p`.
    pub(crate) fn rows_at(&self, p: &Integer) -> Vec<(IntPoly, u64)> {
        let rows = (0..self.degree()).map(|i| self.row(i));
        rows.map(|row| (row.numerator().clone(), row.denominator().remove(p).0)).collect()
    }

    /// Element i of the basis in the root that was given, or `None` past the last.
    #[inline]
    pub(crate) fn element(&self, i: usize) -> Option<Polynomial> {
        let element = (i < self.degree()).then(|| self.row(i))?;
        Some(Polynomial::from(match (self.scale, self.divisor) {
            (1, 1) => element,
            (1, divisor) => {
                let c = Integer::from(divisor);
                RatPoly::new(element.numerator().scale_roots(&c), c.pow(i as u64) * element.denominator())
            }
            (scale, _) => {
                RatPoly::new(element.numerator().scale_variable(&scale.into()), element.denominator().clone())
            }
        }))
    }
}
