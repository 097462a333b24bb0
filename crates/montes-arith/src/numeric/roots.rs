//! The roots of a polynomial to any accuracy.

use super::balls::Ball;
use super::{Binary, Matrix};
use crate::monitor::{Interrupted, checkpoint, report};
use crate::{IntPoly, Integer};

/// The steps of Durand and Kerner between two looks at the monitor.
const STEPS: i64 = 32;

/// The isolated roots of a squarefree polynomial of degree at least 2 that has no rational root.
#[derive(Clone)]
pub struct Roots {
    poly: IntPoly,
    /// The real roots, then those above the real axis.
    balls: Vec<Ball>,
    /// All roots as the method of Durand and Kerner last had them, and its next precision.
    guesses: Option<Vec<Ball>>,
    precision: i64,
}

impl Roots {
    /// Isolates the roots.
    pub fn new(poly: &IntPoly) -> Result<Roots, Interrupted> {
        assert!(poly.degree() > 1 && !poly.coefficient(0).is_zero(), "a root is rational");
        let mut roots = Roots { poly: poly.clone(), balls: Vec::new(), guesses: None, precision: 53 };
        roots.refine(30)?;
        Ok(roots)
    }

    /// The number of real roots.
    pub fn real(&self) -> usize {
        2 * self.balls.len() - self.poly.degree()
    }

    /// About the most binary digits before the point in the dual of the Horner basis, which is θᵏ/F′(θ).
    pub fn dual_bits(&self) -> i64 {
        let n = self.poly.degree() as i64;
        let conjugates: Vec<Ball> = self.balls[self.real()..].iter().map(Ball::conjugate).collect();
        let bits = |(i, root): (usize, &Ball)| {
            let (mut quotient, is_large) = (Ball::exact(self.poly.leading()), root.exponent() > 0);
            for (_, other) in self.balls.iter().chain(&conjugates).enumerate().filter(|&(j, _)| j != i) {
                quotient = quotient.combine(flint::acb_mul, &root.combine(flint::acb_sub, other, 64), 64);
            }
            (if is_large { (n - 1) * root.exponent() } else { 0 }) - quotient.exponent()
        };
        self.balls.iter().enumerate().map(bits).max().unwrap_or(0)
    }

    /// The coordinates of the Horner basis in units of 2^−`bits`, each within 2 units.
    ///
    /// Two calls may list the embeddings in different orders.
    pub fn horner_basis(&mut self, bits: u64) -> Result<Matrix<Integer>, Interrupted> {
        let coefficients: Vec<Ball> = self.poly.coefficients().iter().map(Ball::exact).collect();
        let (n, size) = (self.poly.degree(), self.poly.max_bits() as i64);
        self.coordinates(bits as i64, size, &|root, precision| {
            let (one, mut values) = (Ball::exact(&Integer::ONE), Vec::with_capacity(n));
            if root.exponent() <= 0 {
                for k in 1..n {
                    let product =
                        values.last().unwrap_or(&coefficients[n]).combine(flint::acb_mul, root, precision);
                    values.push(product.combine(flint::acb_add, &coefficients[n - k], precision));
                }
            } else {
                let (inverse, zero) =
                    (one.combine(flint::acb_div, root, precision), Ball::exact(&Integer::ZERO));
                for coefficient in &coefficients[..n - 1] {
                    let difference =
                        values.last().unwrap_or(&zero).combine(flint::acb_sub, coefficient, precision);
                    values.push(difference.combine(flint::acb_mul, &inverse, precision));
                }
                values.reverse();
            }
            values.insert(0, one);
            values
        })
    }

    /// The same for the elements θⁿ⁻¹⁻ᵏ/F′(θ). Under the trace, those with k > 0 are dual to the ωₖ.
    pub fn dual_basis(&mut self, bits: u64) -> Result<Matrix<Integer>, Interrupted> {
        let (n, derivative) = (self.poly.degree(), self.poly.derivative());
        self.coordinates(bits as i64, self.dual_bits().max(0), &|root, precision| {
            let first = Ball::exact(&Integer::ONE).combine(
                flint::acb_div,
                &root.value_of(&derivative, precision),
                precision,
            );
            let next = |value: &Ball| Some(value.combine(flint::acb_mul, root, precision));
            let mut values: Vec<Ball> = std::iter::successors(Some(first), next).take(n).collect();
            values.reverse();
            values
        })
    }

    /// The squared absolute values of all roots in units of 2^−`bits`, each within 2 units.
    pub fn squared_moduli(&mut self, bits: u64) -> Result<Vec<Integer>, Interrupted> {
        let largest = self.balls.iter().map(Ball::exponent).fold(0, i64::max);
        let mut accuracy = bits as i64 + 2 * largest + 32;
        loop {
            self.refine(accuracy)?;
            let square = |root: &Ball| {
                let product = root.combine(flint::acb_mul, &root.conjugate(), accuracy);
                product.coordinates(bits as i64, accuracy).map(|[square, _]| square)
            };
            if let Some(mut squares) = self.balls.iter().map(square).collect::<Option<Vec<Integer>>>() {
                squares.extend_from_within(self.real()..);
                return Ok(squares);
            }
            accuracy *= 2;
        }
    }

    /// Their sum T2 in the same units, within 2 units.
    pub fn t2(&mut self, bits: u64) -> Result<Integer, Interrupted> {
        let guard = self.poly.degree().ilog2() + 2;
        let squares = self.squared_moduli(bits + u64::from(guard))?;
        Ok(squares.iter().fold(Integer::ZERO, |sum, square| sum + square).shifted(-i64::from(guard)))
    }

    /// The coordinates of n elements with about `size` binary digits before the point, from their `values` at a root.
    fn coordinates(
        &mut self,
        bits: i64,
        size: i64,
        values: &dyn Fn(&Ball, i64) -> Vec<Ball>,
    ) -> Result<Matrix<Integer>, Interrupted> {
        let n = self.poly.degree();
        let mut accuracy = bits + size + 2 * n as i64 + 32;
        'attempt: loop {
            self.refine(accuracy)?;
            let (mut basis, mut column) = (Matrix::zero(n, n), 0);
            for (i, root) in self.balls.iter().enumerate() {
                checkpoint()?;
                let width = if i < self.real() { 1 } else { 2 };
                for (k, value) in values(root, accuracy).iter().enumerate() {
                    let Some(mut pair) = value.coordinates(bits, accuracy) else {
                        accuracy *= 2;
                        continue 'attempt;
                    };
                    basis[k][column..][..width].swap_with_slice(&mut pair[..width]);
                }
                column += width;
            }
            return Ok(basis);
        }
    }

    fn refine(&mut self, accuracy: i64) -> Result<(), Interrupted> {
        while !self.polish(accuracy)? {
            self.isolate()?;
        }
        Ok(())
    }

    /// Runs the method of Durand and Kerner at the next precision. If that seems to part the roots, they
    /// are sorted into `balls` for [`Roots::polish`] to confirm.
    fn isolate(&mut self) -> Result<(), Interrupted> {
        let (n, precision) = (self.poly.degree(), self.precision);
        self.precision = (2 * precision).max(128);
        self.balls.clear();
        let coefficients: Vec<Ball> = self.poly.coefficients().iter().map(Ball::exact).collect();
        for _ in 0..(precision / STEPS).max(1) {
            report("complex roots", precision as u64, None)?;
            let mut found: Vec<Ball> = (0..n).map(|_| Ball::build(|_| ())).collect();
            let start = self.guesses.as_ref().map_or(std::ptr::null(), |guesses| guesses.as_ptr().cast());
            // SAFETY: a `Ball` is an `acb`. There are n + 1 coefficients, n results, and n finite starting
            // points or none.
            let isolated = unsafe {
                let (out, poly) = (found.as_mut_ptr().cast(), coefficients.as_ptr().cast());
                flint::_acb_poly_find_roots(out, poly, start, n as i64 + 1, STEPS, precision)
            };
            let midpoints: Vec<Ball> = found.iter().map(Ball::midpoint).collect();
            // A failure in doubles leaves nothing to go on from, and neither do two equal points.
            let is_new = |i: usize| {
                // SAFETY: live numbers.
                midpoints[..i].iter().all(|other| unsafe { flint::acb_equal(&other.0, &midpoints[i].0) } == 0)
            };
            let is_usable = (precision > 53 || isolated == n as i64)
                && (0..n).all(|i| midpoints[i].is_finite() && is_new(i));
            self.guesses = is_usable.then_some(midpoints);
            if isolated == n as i64 {
                let (mut real, complex): (Vec<Ball>, Vec<Ball>) =
                    found.into_iter().partition(Ball::meets_axis);
                // SAFETY: live numbers.
                real.iter_mut().for_each(|root| unsafe { flint::arb_zero(&mut root.0.imag) });
                let count = real.len();
                self.balls =
                    real.into_iter().chain(complex.into_iter().filter(Ball::is_above_axis)).collect();
                if 2 * self.balls.len() != n + count {
                    self.balls.clear();
                }
                break;
            }
        }
        Ok(())
    }

    /// Whether Newton's method gave disjoint balls of this accuracy. Each then holds exactly one root,
    /// which is real if the midpoint is.
    fn polish(&mut self, accuracy: i64) -> Result<bool, Interrupted> {
        if self.balls.is_empty() {
            return Ok(false);
        }
        let derivative = self.poly.derivative();
        for i in 0..self.balls.len() {
            match self.newton(&self.balls[i], &derivative, accuracy)? {
                Some(ball) => self.balls[i] = ball,
                None => return Ok(false),
            }
        }
        let is_alone = |i: usize| {
            self.balls[..i]
                .iter()
                // SAFETY: live numbers.
                .all(|other| unsafe { flint::acb_overlaps(&other.0, &self.balls[i].0) } == 0)
        };
        Ok((0..self.balls.len()).all(is_alone) && self.balls[self.real()..].iter().all(Ball::is_above_axis))
    }

    /// A ball of this accuracy that holds the disc of radius n·|F(z)/F′(z)| around its midpoint z, and so
    /// a root. `None` if the iteration from `start` does not converge.
    fn newton(&self, start: &Ball, derivative: &IntPoly, accuracy: i64) -> Result<Option<Ball>, Interrupted> {
        let n = self.poly.degree() as i64;
        let (mut point, mut known, mut guard) =
            (start.midpoint(), start.accuracy().max(16), self.precision + n);
        // Two roots may be closer than the accuracy that is asked for.
        let accuracy = accuracy.max(known.min(self.precision));
        for _ in 0..64 {
            checkpoint()?;
            let precision = (2 * known).min(accuracy) + guard;
            let value = point.value_of(&self.poly, precision);
            let step = value.combine(flint::acb_div, &point.value_of(derivative, precision), precision);
            let mut ball = point.midpoint();
            ball.widen(&step, n as u64);
            if ball.accuracy() >= accuracy {
                return Ok(Some(ball));
            }
            if step.accuracy() < 4 && ball.accuracy() < precision - guard {
                guard *= 2;
            }
            if step.accuracy() >= 4 {
                known = (2 * ball.accuracy()).clamp(16, precision);
                point = point.combine(flint::acb_sub, &step, precision).midpoint();
            } else {
                known = known.max(ball.accuracy());
            }
            if guard > 64 * (self.precision + n) {
                break;
            }
        }
        Ok(None)
    }
}

/// The number of real roots of a squarefree polynomial.
pub fn real_root_count(poly: &IntPoly) -> usize {
    assert!(!poly.is_zero() && poly.gcd(&poly.derivative()).degree() == 0, "a root is repeated");
    // SAFETY: a live polynomial that is not zero and is squarefree. FLINT aborts on others.
    unsafe { flint::fmpz_poly_num_real_roots(poly.view().raw()) as usize }
}
