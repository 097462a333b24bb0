//! The roots of a polynomial to any accuracy.

use super::balls::Ball;
use super::clusters::Approximations;
use super::dual::BallMatrix;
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
    /// The binary digits to which the `balls` are proved, or 0 while they are not.
    accuracy: i64,
    /// Approximations to all n roots, from which the method of Durand and Kerner goes on if the proof fails.
    guesses: Vec<Ball>,
    /// A working precision that is enough to part the roots, or else the next to try.
    precision: i64,
}

impl Roots {
    /// Isolates the roots.
    pub fn new(poly: &IntPoly) -> Result<Roots, Interrupted> {
        assert!(poly.degree() > 1 && !poly.coefficient(0).is_zero(), "a root is rational");
        let Approximations { discs, precision, .. } = Approximations::new(poly)?;
        let guesses = discs.iter().map(Ball::midpoint).collect();
        let mut roots =
            Roots { poly: poly.clone(), balls: up_to_conjugation(discs), accuracy: 0, guesses, precision };
        roots.refine(30)?;
        Ok(roots)
    }

    /// The number of real roots.
    pub fn real(&self) -> usize {
        2 * self.balls.len() - self.poly.degree()
    }

    /// For each k < n, about the binary digits before the point of the largest conjugate of ω*ₖ.
    ///
    /// Here ω*₀ = aₙθⁿ⁻¹/F′(θ) and ω*ₖ = θⁿ⁻¹⁻ᵏ/F′(θ) are the dual of the Horner basis under the trace.
    pub fn dual_lengths(&self) -> Vec<i64> {
        let n = self.poly.degree();
        let at_root =
            |i: usize| [&self.balls[i], &self.derivative_at(i, 64)].map(|z| z.rounded().log_modulus());
        let logarithms: Vec<[f64; 2]> = (0..self.balls.len()).map(at_root).collect();
        let length = |k: usize| {
            let sizes = logarithms.iter().map(|[root, derivative]| (n - 1 - k) as f64 * root - derivative);
            sizes.fold(f64::MIN, f64::max).ceil() as i64
                + if k == 0 { self.poly.leading().bits() as i64 } else { 0 }
        };
        (0..n).map(length).collect()
    }

    /// F′(θᵢ) = aₙ·∏_{j≠i} (θᵢ − θⱼ). The product suffers less cancellation than Horner's rule.
    fn derivative_at(&self, i: usize, precision: i64) -> Ball {
        let conjugates: Vec<Ball> = self.balls[self.real()..].iter().map(Ball::conjugate).collect();
        let others = self.balls[..i].iter().chain(&self.balls[i + 1..]).chain(&conjugates);
        others.fold(Ball::exact(self.poly.leading()), |product, other| {
            product.combine(
                flint::acb_mul,
                &self.balls[i].combine(flint::acb_sub, other, precision),
                precision,
            )
        })
    }

    /// The coordinates of the Horner basis in units of 2^−`bits`, each within 2 units.
    ///
    /// Two calls may list the embeddings in different orders.
    pub fn horner_basis(&mut self, bits: u64) -> Result<Matrix<Integer>, Interrupted> {
        let (n, bits) = (self.poly.degree(), bits as i64);
        let mut accuracy = bits + self.poly.max_bits() as i64 + 2 * n as i64 + 32;
        'attempt: loop {
            self.refine(accuracy)?;
            let (mut basis, mut column) = (Matrix::zero(n, n), 0);
            for (i, root) in self.balls.iter().enumerate() {
                checkpoint()?;
                let width = if i < self.real() { 1 } else { 2 };
                for (k, value) in horner_values(&self.poly, root, accuracy).iter().enumerate() {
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

    /// The coordinates of the basis bᵢ with ωₖ = Σᵢ `weights[i][k]`·bᵢ, in units of 2^−`bits` and each within 2 units.
    ///
    /// The matrix is regular, and about `guard` binary
    /// digits should be lost in inverting it.
    ///
    /// The dual basis is Σₖ `weights[i][k]`·ω*ₖ, so the exact inverse of the weights is not needed.
    pub fn basis_from_dual(
        &mut self,
        weights: &Matrix<Integer>,
        bits: u64,
        guard: u64,
    ) -> Result<Matrix<Integer>, Interrupted> {
        let (n, real, lengths) = (self.poly.degree(), self.real(), self.dual_lengths());
        let mut precision = (bits + guard) as i64 + 4 * n as i64 + 64;
        loop {
            self.refine(precision)?;
            let mut values = Vec::with_capacity(self.balls.len());
            for i in 0..self.balls.len() {
                checkpoint()?;
                values.push(self.dual_values(i, precision));
            }
            // Tr(αβ) pairs the coordinate of α at an embedding with that of β at the conjugate one. Both factors are
            // scaled so that the terms of a sum are of one size.
            let dual = BallMatrix::from_fn(n, |k, place, out| {
                let root = if place < real { place } else { (place + real) / 2 };
                let pair = values[root][k].sum_and_difference(precision);
                let part = if (place + real).is_multiple_of(2) { &pair.0.imag } else { &pair.0.real };
                // SAFETY: live numbers.
                unsafe { flint::arb_mul_2exp_si(out, part, -lengths[k]) }
            });
            // SAFETY: live numbers and a positive precision; the result may alias the operand.
            let weights = BallMatrix::from_fn(n, |i, k, out| unsafe {
                let out = &raw mut *out;
                flint::arb_set_round_fmpz(out, weights[i][k].raw(), precision);
                flint::arb_mul_2exp_si(out, out, lengths[k]);
            });
            if let Some(basis) = weights.dual_of_product(&dual, bits as i64, precision) {
                return Ok(basis);
            }
            precision *= 2;
        }
    }

    /// The values of all ω*ₖ at the root i.
    fn dual_values(&self, i: usize, precision: i64) -> Vec<Ball> {
        let last =
            Ball::exact(&Integer::ONE).combine(flint::acb_div, &self.derivative_at(i, precision), precision);
        let next = |value: &Ball| Some(value.combine(flint::acb_mul, &self.balls[i], precision));
        let mut values: Vec<Ball> =
            std::iter::successors(Some(last), next).take(self.poly.degree()).collect();
        values.reverse();
        values[0] = values[0].combine(flint::acb_mul, &Ball::exact(self.poly.leading()), precision);
        values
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

    /// T2 = Σ|θᵢ|² over all roots, in units of 2^−`bits` and within 2 units.
    pub fn t2(&mut self, bits: u64) -> Result<Integer, Interrupted> {
        let guard = self.poly.degree().ilog2() + 2;
        let squares = self.squared_moduli(bits + u64::from(guard))?;
        Ok(squares.iter().fold(Integer::ZERO, |sum, square| sum + square).shifted(-i64::from(guard)))
    }

    /// Proves the roots to this many binary digits, relative to their moduli.
    fn refine(&mut self, accuracy: i64) -> Result<(), Interrupted> {
        while self.accuracy < accuracy {
            if self.polish(accuracy)? {
                self.accuracy = accuracy;
            } else {
                self.durand_kerner()?;
            }
        }
        Ok(())
    }

    /// The fallback: runs the method of Durand and Kerner, and doubles the precision for the next time.
    /// If that seems to part the roots, they
    /// become the `balls` for [`Roots::polish`] to prove.
    fn durand_kerner(&mut self) -> Result<(), Interrupted> {
        let (n, precision) = (self.poly.degree(), self.precision);
        (self.precision, self.accuracy) = (2 * precision, 0);
        self.balls.clear();
        let coefficients: Vec<Ball> = self.poly.coefficients().iter().map(Ball::exact).collect();
        for _ in 0..precision / STEPS {
            report("complex roots", precision as u64, None)?;
            let is_new = |i: usize| {
                // SAFETY: live numbers.
                self.guesses[..i]
                    .iter()
                    .all(|other| unsafe { flint::acb_equal(&other.0, &self.guesses[i].0) } == 0)
            };
            let is_usable = (0..n).all(|i| self.guesses[i].is_finite() && is_new(i));
            let start = if is_usable { self.guesses.as_ptr().cast() } else { std::ptr::null() };
            let mut found = vec![Ball::zero(); n];
            // SAFETY: a `Ball` is an `acb`. There are n + 1 coefficients, n results, and n finite starting
            // points or none.
            let isolated = unsafe {
                let (out, poly) = (found.as_mut_ptr().cast(), coefficients.as_ptr().cast());
                flint::_acb_poly_find_roots(out, poly, start, n as i64 + 1, STEPS, precision)
            };
            self.guesses = found.iter().map(Ball::midpoint).collect();
            if isolated == n as i64 {
                self.balls = up_to_conjugation(found);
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
        let accuracy = accuracy.max((known + 8).min(self.precision));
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

/// Of discs around all roots, those that meet the real axis, made real, and then those above it. The list is empty if
/// the discs above are not as many as those below.
fn up_to_conjugation(discs: Vec<Ball>) -> Vec<Ball> {
    let (mut real, mut complex): (Vec<Ball>, Vec<Ball>) = discs.into_iter().partition(Ball::meets_axis);
    let count = complex.len();
    complex.retain(Ball::is_above_axis);
    real.iter_mut().for_each(Ball::make_real);
    if 2 * complex.len() == count { real.into_iter().chain(complex).collect() } else { Vec::new() }
}

/// The values of ω₀, …, ωₙ₋₁ at a `root`, by the recurrence that is stable there: upwards inside the unit circle, and
/// downwards outside.
fn horner_values(poly: &IntPoly, root: &Ball, precision: i64) -> Vec<Ball> {
    let coefficients: Vec<Ball> = poly.coefficients().iter().map(Ball::exact).collect();
    let (n, one, mut values) = (poly.degree(), Ball::exact(&Integer::ONE), Vec::new());
    if root.exponent() <= 0 {
        for k in 1..n {
            let product = values.last().unwrap_or(&coefficients[n]).combine(flint::acb_mul, root, precision);
            values.push(product.combine(flint::acb_add, &coefficients[n - k], precision));
        }
    } else {
        let (inverse, zero) = (one.combine(flint::acb_div, root, precision), Ball::zero());
        for coefficient in &coefficients[..n - 1] {
            let difference = values.last().unwrap_or(&zero).combine(flint::acb_sub, coefficient, precision);
            values.push(difference.combine(flint::acb_mul, &inverse, precision));
        }
        values.reverse();
    }
    values.insert(0, one);
    values
}

/// The number of real roots of a squarefree polynomial.
pub fn real_root_count(poly: &IntPoly) -> usize {
    assert!(!poly.is_zero() && poly.gcd(&poly.derivative()).degree() == 0, "a root is repeated");
    // SAFETY: a live polynomial that is not zero and is squarefree. FLINT aborts on others.
    unsafe { flint::fmpz_poly_num_real_roots(poly.view().raw()) as usize }
}
