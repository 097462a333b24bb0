//! Schoolbook operations on polynomials over a field of logarithms.
//!
//! FLINT's own make a call for each coefficient, and leave the schoolbook at lengths where it still wins.

use super::FqPoly;
use super::logarithms::Zech;

impl Zech<'_> {
    /// The first `length` coefficients of the product.
    pub(super) fn mul_low(self, a: &FqPoly, b: &FqPoly, length: usize) -> FqPoly {
        let (long, short) =
            if a.length() >= b.length() { (a.words(), b.words()) } else { (b.words(), a.words()) };
        a.field().fill_words(length, |product| {
            for (i, &unit) in short.iter().enumerate().take(length).filter(|(_, c)| **c != self.zero) {
                self.add_multiple(&mut product[i..], &long, unit);
            }
        })
    }

    /// The quotient and the remainder by a divisor that is not zero, and not longer.
    pub(super) fn div_rem(self, dividend: &FqPoly, divisor: &FqPoly) -> (FqPoly, FqPoly) {
        let (field, degree, divisor) = (dividend.field(), divisor.degree(), divisor.words());
        let mut work = dividend.words().into_owned();
        for top in (degree..work.len()).rev() {
            if work[top] != self.zero {
                work[top] = self.times(work[top], self.zero - divisor[degree]);
                let negative = self.times(work[top], self.minus_one);
                self.add_multiple(&mut work[top - degree..top], &divisor, negative);
            }
        }
        (field.with_words(&work[degree..]), field.with_words(&work[..degree]))
    }

    /// The polynomial at `t + unit`. In characteristic p, a power `(t + c)^(pᵏ)` has only two terms, so
    /// Horner's rule runs on blocks of pᵏ coefficients.
    pub(super) fn translate(self, poly: &FqPoly, mut unit: u64) -> FqPoly {
        let p = self.p as usize;
        poly.field().fill_words(poly.length(), |work| {
            work.copy_from_slice(&poly.words());
            for block in
                std::iter::successors(Some(1), |block| Some(block * p)).take_while(|&b| b < poly.length())
            {
                for group in work.chunks_mut(block * p) {
                    let count = group.len().div_ceil(block);
                    for upper in (1..count).flat_map(|lowest| (lowest..count).rev()) {
                        let (low, high) = group.split_at_mut(upper * block);
                        self.add_multiple(&mut low[(upper - 1) * block..], high, unit);
                    }
                }
                unit = unit * self.p % self.zero;
            }
        })
    }
}
