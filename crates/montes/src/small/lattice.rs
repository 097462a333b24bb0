//! Triangular bases in words: gathered at one prime, glued, and brought to Hermite form.

use montes_arith::word::MAX_DEGREE;
use montes_arith::{IntPoly, RatPoly};

use super::residue::{MODULUS_LIMIT, Ring};
use crate::Polynomial;

/// The coefficients of 1, θ, …, θⁿ⁻¹.
pub(super) type Vector = [u32; MAX_DEGREE];

/// An order that contains Z\[θ\]. Element i is θⁱ plus the first i entries of row i, over
/// denominator i.
#[derive(Clone)]
pub(crate) struct Lattice {
    degree: usize,
    rows: [Vector; MAX_DEGREE],
    denominators: Vector,
}

impl Lattice {
    /// Z\[θ\].
    pub(super) fn new(degree: usize) -> Lattice {
        Lattice { degree, rows: Default::default(), denominators: [1; MAX_DEGREE] }
    }

    /// The order that Z\[θ\] and these elements span. Each is a numerator over a power of p.
    ///
    /// It is `None` if they span no order, since some row has no monic numerator.
    pub(super) fn spanned(degree: usize, p: u32, elements: &[(Vector, u32)]) -> Option<Lattice> {
        let common = elements.iter().map(|&(_, denominator)| denominator).max()?;
        let ring = Ring::new(common);
        // Over the common denominator, row i has the leading coefficient `pivots[i]`, a power of p.
        let (mut rows, mut pivots) = ([Vector::default(); MAX_DEGREE], [common; MAX_DEGREE]);
        for (numerator, denominator) in elements {
            let (mut vector, scale) = (*numerator, common / denominator);
            vector[..degree].iter_mut().for_each(|c| *c = ring.mul_add(*c, scale, 0));
            for i in (0..degree).rev() {
                let mut leading = std::mem::take(&mut vector[i]);
                if !leading.is_multiple_of(pivots[i]) {
                    let mut pivot = pivots[i] / p;
                    while !leading.is_multiple_of(pivot) {
                        pivot /= p;
                    }
                    let inverse = ring.invert(leading / pivot);
                    vector[..i].iter_mut().for_each(|c| *c = ring.mul_add(*c, inverse, 0));
                    std::mem::swap(&mut vector, &mut rows[i]);
                    leading = std::mem::replace(&mut pivots[i], pivot);
                }
                if leading != 0 {
                    let factor = common - leading / pivots[i];
                    (0..i).for_each(|j| vector[j] = ring.mul_add(factor, rows[i][j], vector[j]));
                }
            }
        }
        for i in 0..degree {
            for c in &mut rows[i][..i] {
                *c = c.is_multiple_of(pivots[i]).then(|| *c / pivots[i])?;
            }
        }
        Some(Lattice { degree, rows, denominators: pivots.map(|pivot| common / pivot) })
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The index of Z\[θ\]. Its square divides the discriminant, so it fits.
    pub(super) fn index(&self) -> u64 {
        self.denominators[..self.degree].iter().map(|&denominator| u64::from(denominator)).product()
    }

    /// Adds an order of coprime index, by the Chinese remainder theorem, unless a denominator would
    /// grow too large.
    pub(super) fn glue(&mut self, other: &Lattice) -> Option<()> {
        for i in (1..self.degree).filter(|&i| other.denominators[i] > 1) {
            let (ours, theirs) = (self.denominators[i], other.denominators[i]);
            self.denominators[i] =
                ours.checked_mul(theirs).filter(|&both| u64::from(both) < MODULUS_LIMIT)?;
            if ours == 1 {
                self.rows[i] = other.rows[i];
                continue;
            }
            let ring = Ring::new(theirs);
            let inverse = ring.invert(ring.reduce(ours.into()));
            for (c, &target) in self.rows[i][..i].iter_mut().zip(&other.rows[i]) {
                *c += ours * ring.mul_add(ring.signed(i64::from(target) - i64::from(*c)), inverse, 0);
            }
        }
        Some(())
    }

    /// Brings the rows to Hermite form: entry j of row i falls below dᵢ/dⱼ.
    pub(super) fn reduce(&mut self) {
        let Lattice { degree, rows, denominators } = self;
        for i in 2..*degree {
            for j in (1..i).rev().take_while(|&j| denominators[j] > 1) {
                let (ring, bound) = (Ring::new(denominators[i]), denominators[i] / denominators[j]);
                let excess = rows[i][j] - rows[i][j] % bound;
                rows[i][j] -= excess;
                (0..j).for_each(|k| rows[i][k] = ring.mul_add(ring.neg(excess), rows[j][k], rows[i][k]));
            }
        }
    }

    /// Element i of the basis, if there are so many.
    #[inline]
    pub(crate) fn element(&self, i: usize) -> Option<Polynomial> {
        (i < self.degree).then(|| {
            let numerator = IntPoly::new((0..i + 1).map(|j| if j < i { self.rows[i][j] } else { 1 }));
            Polynomial(RatPoly::new(numerator, self.denominators[i].into()))
        })
    }
}
