//! Arithmetic in (F_q\[t\]/m)\[x\].

use super::bivariate::divide_in_place;
use super::{BiPoly, FqPoly};

/// From this length on, a stored reciprocal pays.
const RECIPROCAL: usize = 32;

/// A monic modulus m in F_q\[t\] that is not 1. Functions take any polynomials, and return reduced ones.
#[derive(Clone)]
pub struct FqModulus {
    value: FqPoly,
    /// For Barrett's reduction by a long m, with quotients up to its own degree.
    reciprocal: Option<FqPoly>,
    /// The exponent, if m is a power of t.
    shift: Option<usize>,
}

impl FqModulus {
    /// Panics if `value` is constant.
    pub fn new(value: FqPoly) -> FqModulus {
        let degree = value.degree();
        assert!(degree > 0, "a modulus is not constant");
        let shift = value.order().filter(|&order| order == degree);
        let pays = shift.is_none() && value.length() >= RECIPROCAL && !value.field().is_binary();
        FqModulus { reciprocal: pays.then(|| value.reciprocal(degree)), value, shift }
    }

    /// The modulus itself.
    pub fn value(&self) -> &FqPoly {
        &self.value
    }

    /// How many coefficients of a product matter.
    fn length(&self) -> usize {
        self.shift.unwrap_or(usize::MAX)
    }

    /// The remainder of an element of F_q\[t\].
    pub fn remainder(&self, element: &FqPoly) -> FqPoly {
        let degree = self.value.degree();
        match (self.shift, &self.reciprocal, element.degree().checked_sub(degree)) {
            (Some(shift), ..) => element.truncated(shift),
            (_, Some(reciprocal), Some(reach)) if reach <= degree => {
                element.divide_with(&self.value, &reciprocal.shift_down(degree - reach)).1
            }
            _ => element.modulo(&self.value),
        }
    }

    fn shorten(&self, element: &mut FqPoly) {
        if element.length() > self.value().degree() {
            *element = self.remainder(element);
        }
    }

    /// The polynomial with reduced coefficients.
    pub fn reduce(&self, poly: &BiPoly) -> BiPoly {
        poly.map(|c| self.remainder(c))
    }

    /// [`FqModulus::reduce`] without a copy.
    pub fn reduce_owned(&self, poly: BiPoly) -> BiPoly {
        let mut coefficients = poly.into_coefficients();
        coefficients.iter_mut().for_each(|c| self.shorten(c));
        BiPoly::new(coefficients)
    }

    /// The product.
    pub fn mul(&self, a: &BiPoly, b: &BiPoly) -> BiPoly {
        self.reduce_owned(self.reduce(a).mul_low(&self.reduce(b), self.length()))
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, dividend: &BiPoly, divisor: &BiPoly) -> (BiPoly, BiPoly) {
        assert!(divisor.is_monic(), "not monic");
        let (quotient, remainder) =
            self.reduce(dividend).divide_by(&self.reduce(divisor), self.length(), |c| self.shorten(c));
        (quotient, self.reduce_owned(remainder))
    }

    /// The first `count` coefficients of the expansion of `poly` in a monic `key` that is not 1.
    pub fn expand(&self, poly: &BiPoly, key: &BiPoly, count: usize) -> Vec<BiPoly> {
        assert!(key.is_monic() && key.degree() > 0, "not a key");
        let (key, degree) = (self.reduce(key), key.degree());
        let is_monomial = key.terms().count() == 1;
        let read = poly.coefficients().iter().take(if is_monomial { count * degree } else { usize::MAX });
        let mut work: Vec<FqPoly> = read.map(|c| self.remainder(c)).collect();
        for start in (0..work.len()).step_by(degree).take(if is_monomial { 0 } else { count }) {
            divide_in_place(&mut work[start..], &key, self.length(), |c| self.shorten(c));
        }
        let mut work = work.into_iter();
        (0..count).map(|_| self.reduce_owned(BiPoly::new(work.by_ref().take(degree)))).collect()
    }

    /// The remainder of `dividend` times a power of the leading coefficient of `divisor`. Both are
    /// reduced, and the divisor is not zero.
    pub fn pseudo_remainder(&self, dividend: &BiPoly, divisor: &BiPoly) -> BiPoly {
        let (degree, leading) = (divisor.degree(), divisor.leading());
        let (mut work, mut scale) = (dividend.coefficients().to_vec(), leading.field().one());
        // Only the coefficients that a step changes are scaled; the next one catches up as it joins them.
        while work.len() > degree
            && let Some(top) = work.pop()
        {
            let start = work.len() - degree;
            for (i, (entry, c)) in work[start..].iter_mut().zip(divisor.coefficients()).enumerate() {
                if i == 0 {
                    scale = self.remainder(&(&scale * leading));
                }
                *entry = &*entry * if i == 0 { &scale } else { leading };
                entry.sub_mul(&top, c);
                self.shorten(entry);
            }
        }
        BiPoly::new(work)
    }
}
