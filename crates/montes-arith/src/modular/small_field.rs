//! Polynomials of moderate degree over a small prime field, in doubles.
//!
//! The loops vectorise, and Euclid's algorithm takes no inverse until its end. Every function is
//! inlined, so that [`in_vectors`] compiles it for the processor.

use crate::vectors::{ROUNDER, in_vectors};

/// The primes are below this. Then 2¹¹ products of residues add up exactly.
pub(super) const PRIME_LIMIT: u64 = 1 << 21;

/// The highest degree. Above it FLINT's subquadratic algorithms catch up.
pub(super) const MAX_DEGREE: usize = 600;

/// Ascending residues of least absolute value, the last of which is not zero.
pub(super) type Poly = Vec<f64>;

/// The product of the irreducible factors of one degree.
pub(super) struct EqualDegree {
    pub(super) product: Poly,
    pub(super) degree: usize,
}

/// F_p, for a prime below [`PRIME_LIMIT`].
#[derive(Clone, Copy)]
pub(super) struct SmallField {
    p: f64,
    reciprocal: f64,
}

#[inline(always)]
pub(super) fn trim(poly: &mut Poly) {
    while poly.pop_if(|top| *top == 0.0).is_some() {}
}

/// Adds `factor · row` to `sum`.
#[inline(always)]
pub(super) fn add_multiple(sum: &mut [f64], factor: f64, row: &[f64]) {
    for (total, &c) in sum.iter_mut().zip(row) {
        *total += factor * c;
    }
}

impl SmallField {
    pub(super) fn new(p: u64) -> SmallField {
        SmallField { p: p as f64, reciprocal: 1.0 / p as f64 }
    }

    #[inline(always)]
    pub(super) fn reduce(self, value: f64) -> f64 {
        value - (value * self.reciprocal + ROUNDER - ROUNDER) * self.p
    }

    #[inline(always)]
    pub(super) fn reduce_all(self, values: &mut [f64]) {
        for value in values {
            *value = self.reduce(*value);
        }
    }

    /// The polynomial with these ascending residues, the last of which is not zero.
    pub(super) fn poly(self, words: &[u64]) -> Poly {
        words.iter().map(|&word| self.reduce(f64::from(word as i32))).collect()
    }

    /// The coefficients in `[0, p)`.
    pub(super) fn words(self, poly: &[f64]) -> impl Iterator<Item = u64> {
        poly.iter().map(move |&c| u64::from((if c < 0.0 { c + self.p } else { c }) as u32))
    }

    #[inline(always)]
    fn make_monic(self, poly: &mut [f64]) {
        let Some(&(mut square)) = poly.last().filter(|&&leading| leading != 1.0) else { return };
        let (mut inverse, mut exponent) = (1.0, self.p as u32 - 2);
        while exponent > 0 {
            if exponent & 1 == 1 {
                inverse = self.reduce(inverse * square);
            }
            (square, exponent) = (self.reduce(square * square), exponent >> 1);
        }
        for c in poly {
            *c = self.reduce(*c * inverse);
        }
    }

    /// Replaces `dividend` by its remainder by a monic polynomial, and returns the quotient.
    #[inline(always)]
    pub(super) fn divide(self, dividend: &mut Poly, monic: &[f64]) -> Poly {
        let degree = monic.len() - 1;
        for top in (degree..dividend.len()).rev() {
            let quotient = self.reduce(dividend[top]);
            dividend[top] = quotient;
            add_multiple(&mut dividend[top - degree..top], -quotient, monic);
        }
        let quotient = dividend.split_off(degree.min(dividend.len()));
        self.reduce_all(dividend);
        trim(dividend);
        quotient
    }

    /// The quotient by a monic divisor.
    fn quotient(self, mut dividend: Poly, monic: &[f64]) -> Poly {
        if monic.len() == 1 {
            return dividend;
        }
        in_vectors!(self.divide(&mut dividend, monic))
    }

    /// The monic gcd.
    pub(super) fn gcd(self, a: Poly, b: Poly) -> Poly {
        in_vectors!(self.euclid(a, b))
    }

    #[inline(always)]
    fn euclid(self, mut a: Poly, mut b: Poly) -> Poly {
        while b.len() > 1 {
            let (low, leading) = (b.len() - 1, b[b.len() - 1]);
            if a.len() == low + 2 {
                // The usual step, in one pass: a becomes leading²·a − (linear·x + constant)·b.
                let (square, linear) = (self.reduce(leading * leading), self.reduce(leading * a[low + 1]));
                let constant = self.reduce(leading * a[low] - a[low + 1] * b[low - 1]);
                a.truncate(low);
                a[0] = self.reduce(square * a[0] - constant * b[0]);
                for ((term, &same), &lower) in a[1..].iter_mut().zip(&b[1..]).zip(&b) {
                    *term = self.reduce(square * *term - constant * same - linear * lower);
                }
                trim(&mut a);
            } else if a.len() > low {
                self.make_monic(&mut b);
                self.divide(&mut a, &b);
            }
            std::mem::swap(&mut a, &mut b);
        }
        let mut gcd = if b.is_empty() { a } else { vec![1.0] };
        self.make_monic(&mut gcd);
        gcd
    }

    pub(super) fn derivative(self, poly: &[f64]) -> Poly {
        let mut derivative =
            poly.iter().zip(0u32..).skip(1).map(|(c, i)| self.reduce(c * f64::from(i))).collect();
        trim(&mut derivative);
        derivative
    }

    /// The coprime squarefree monic factors of a polynomial other than zero, with their multiplicities.
    pub(super) fn squarefree_factors(self, mut poly: Poly) -> Vec<(Poly, usize)> {
        self.make_monic(&mut poly);
        let (mut factors, mut power) = (Vec::new(), 1);
        while poly.len() > 1 {
            let mut repeated = self.gcd(poly.clone(), self.derivative(&poly));
            // The factors whose multiplicity is prime to p and at least `multiplicity`.
            let (mut radical, mut multiplicity) = (self.quotient(poly, &repeated), 1);
            while radical.len() > 1 {
                let higher = self.gcd(repeated.clone(), radical.clone());
                if higher.len() < radical.len() {
                    factors.push((self.quotient(radical, &higher), multiplicity * power));
                }
                repeated = self.quotient(repeated, &higher);
                (radical, multiplicity) = (higher, multiplicity + 1);
            }
            // What is left is a p-th power.
            poly = repeated.into_iter().step_by(self.p as usize).collect();
            power *= self.p as usize;
        }
        factors
    }

    /// The distinct-degree factorisation of a squarefree polynomial of positive degree. The factors
    /// of a degree above `highest` may be left together, as if they were one. It takes p steps to start.
    pub(super) fn distinct_degrees(self, mut rest: Poly, highest: usize) -> Vec<EqualDegree> {
        self.make_monic(&mut rest);
        let (n, mut found) = (rest.len() - 1, Vec::new());
        let frobenius = in_vectors!(self.frobenius(&rest));
        // The class of x^(p^degree).
        let mut power = vec![0.0, 1.0];
        for degree in 1..=highest {
            if 2 * degree >= rest.len() {
                break;
            }
            let mut next = vec![0.0; n];
            in_vectors!(self.add_rows(&mut next, &power, &frobenius));
            power.clone_from(&next);
            next[1] = self.reduce(next[1] - 1.0);
            trim(&mut next);
            let product = self.gcd(rest.clone(), next);
            if product.len() > 1 {
                rest = self.quotient(rest, &product);
                found.push(EqualDegree { product, degree });
            }
        }
        found.extend((rest.len() > 1).then(|| EqualDegree { degree: rest.len() - 1, product: rest }));
        found
    }

    /// Adds these multiples of the rows of a matrix to `sum`, and reduces it.
    #[inline(always)]
    fn add_rows(self, sum: &mut [f64], factors: &[f64], matrix: &[f64]) {
        for (&factor, row) in factors.iter().zip(matrix.chunks_exact(sum.len())) {
            add_multiple(sum, factor, row);
        }
        self.reduce_all(sum);
    }

    /// The matrix whose row i is x^(p·i) modulo `monic`.
    #[inline(always)]
    fn frobenius(self, monic: &[f64]) -> Vec<f64> {
        let (n, p) = (monic.len() - 1, self.p as usize);
        // A product by xᵖ moves the low `kept` terms up, and takes the others to these powers of x.
        let (kept, mut overflow) = (n.saturating_sub(p), Vec::with_capacity(n * n.min(p)));
        let (mut power, mut next) = (vec![0.0; n], vec![0.0; n]);
        power[n - 1] = 1.0;
        for exponent in n..n + p {
            let top = power[n - 1];
            next[0] = self.reduce(-top * monic[0]);
            for ((term, &lower), &c) in next[1..].iter_mut().zip(&power).zip(&monic[1..]) {
                *term = self.reduce(lower - top * c);
            }
            std::mem::swap(&mut power, &mut next);
            if exponent >= p {
                overflow.extend_from_slice(&power);
            }
        }
        let mut matrix = vec![0.0; n * n];
        matrix[0] = 1.0;
        for i in 1..n {
            let (above, below) = matrix.split_at_mut(i * n);
            let (last, row) = (&above[(i - 1) * n..], &mut below[..n]);
            row[n - kept..].copy_from_slice(&last[..kept]);
            self.add_rows(row, &last[kept..], &overflow);
        }
        matrix
    }

    /// The roots, by trying every element.
    pub(super) fn roots(self, poly: &[f64]) -> Vec<f64> {
        let points: Vec<f64> = (0..self.p as u32).map(|point| self.reduce(point.into())).collect();
        let mut values = vec![0.0; points.len()];
        in_vectors!({
            for &c in poly.iter().rev() {
                for (value, &point) in values.iter_mut().zip(&points) {
                    *value = self.reduce(*value * point + c);
                }
            }
        });
        points.iter().zip(values).filter(|(_, value)| *value == 0.0).map(|(root, _)| *root).collect()
    }
}
