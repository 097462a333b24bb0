//! First approximations to the complex roots of a polynomial, however unequal or clustered they are.
//!
//! Aberth's iteration runs at the precision of doubles, from the circles that the Newton polygon of the absolute
//! values gives (Bini, "Numerical computation of polynomial zeros by means of Aberth's method"). It would need about m
//! steps for each binary digit that a cluster of m roots shares. So the origin is moved to the centre of such a cluster,
//! which Newton's method finds as a simple root of the derivative of order m − 1, and the iteration starts again there.
//!
//! Nothing here is proved: [`Roots`](super::Roots) certifies the result.

use std::f64::consts::TAU;

use super::balls::Ball;
use super::extended::Extended;
use crate::IntPoly;
use crate::monitor::{Interrupted, checkpoint, report};

/// The most sweeps of Aberth's iteration about one origin. A cluster is reached in about 20.
const SWEEPS: usize = 100;

/// The most steps of Newton's method towards one centre. Each should double the correct digits.
const CENTRE_STEPS: usize = 24;

/// Discs around approximate roots of a polynomial.
pub(super) struct Approximations<'a> {
    poly: &'a IntPoly,
    coefficients: Vec<Ball>,
    /// One disc for each root.
    pub(super) discs: Vec<Ball>,
    /// The highest working precision so far. It covers the cancellation in a value of the polynomial at a cluster.
    pub(super) precision: i64,
}

impl Approximations<'_> {
    /// Approximates the roots of a squarefree polynomial F with F(0) ≠ 0.
    pub(super) fn new(poly: &IntPoly) -> Result<Approximations<'_>, Interrupted> {
        let coefficients: Vec<Ball> = poly.coefficients().iter().map(Ball::exact).collect();
        let rounded: Vec<Extended> = coefficients.iter().map(Ball::rounded).collect();
        let discs = vec![Ball::zero(); poly.degree()];
        let mut roots = Approximations { poly, coefficients, discs, precision: 128 };
        roots.resolve(&Vec::from_iter(0..poly.degree()), None, &rounded)?;
        Ok(roots)
    }

    /// Replaces the discs of a `cluster`, given the `taylor` coefficients of F at its `centre`, or at 0 on the
    /// first level.
    ///
    /// Below the first level the recursion is on proper subsets, so it has fewer than 2n calls.
    fn resolve(
        &mut self,
        cluster: &[usize],
        centre: Option<Ball>,
        taylor: &[Extended],
    ) -> Result<(), Interrupted> {
        let (is_first_level, centre) = (centre.is_none(), centre.unwrap_or_else(Ball::zero));
        let offset = |disc: &Ball| disc.combine(flint::acb_sub, &centre, 64).rounded();
        let mut points: Vec<Extended> = self.discs.iter().map(offset).collect();
        for (&i, start) in cluster.iter().zip(starting_points(&taylor[..=cluster.len()])) {
            points[i] = start;
        }
        let mut parts = self.locate(cluster, &centre, &mut points, &|z| evaluate(taylor, z))?;
        if parts.len() == 1 && !is_first_level {
            // The origin is central, so the cluster is not tight: doubles cannot evaluate F between its roots.
            let (poly, derivative, precision) = (self.poly, self.poly.derivative(), self.precision);
            let in_balls = |z: Extended| {
                let point = centre.combine(flint::acb_add, &Ball::from(z), precision).midpoint();
                let (ball, derivative) =
                    (point.value_of(poly, precision), point.value_of(&derivative, precision).rounded());
                let value = ball.rounded();
                let error = (derivative * z * Extended::new(1.0, 0.0, -48)).modulus()
                    + value.modulus() * Extended::new(1.0, 0.0, -ball.accuracy().max(0));
                Evaluation { value, derivative, error }
            };
            parts = self.locate(cluster, &centre, &mut points, &in_balls)?;
        }
        for part in
            parts.iter().filter(|part| part.len() > 1 && (part.len() < cluster.len() || is_first_level))
        {
            let (centre, taylor) = self.centre_of(part)?;
            self.resolve(part, Some(centre), &taylor)?;
        }
        Ok(())
    }

    /// Runs Aberth's iteration on the `points` of a `cluster`, which are offsets from `centre`, and stores their discs. The
    /// answer is the connected components of those discs.
    fn locate(
        &mut self,
        cluster: &[usize],
        centre: &Ball,
        points: &mut [Extended],
        at: &dyn Fn(Extended) -> Evaluation,
    ) -> Result<Vec<Vec<usize>>, Interrupted> {
        aberth(at, points, cluster)?;
        let (n, mut radii) = (points.len(), vec![Extended::ZERO; points.len()]);
        for &i in cluster {
            // By Gerschgorin's theorem a connected union of m discs of radius n·|F(zᵢ)/(aₙ·∏_{j≠i} (zᵢ − zⱼ))| holds m
            // roots. Twice that radius leaves room for Newton's method.
            let Evaluation { value, error, .. } = at(points[i]);
            let others = points[..i].iter().chain(&points[i + 1..]);
            let product =
                others.fold(self.coefficients[n].rounded(), |product, &other| product * (points[i] - other));
            radii[i] = (value.modulus() + error) * Extended::new(n as f64, 0.0, 1) / product.modulus();
            self.discs[i] = centre.combine(flint::acb_add, &Ball::from(points[i]), self.precision).midpoint();
            self.discs[i].widen(&Ball::from(radii[i]), 1);
        }
        let meet =
            |i: usize, j: usize| (points[i] - points[j]).log_modulus() <= (radii[i] + radii[j]).log_modulus();
        let mut components: Vec<Vec<usize>> = Vec::new();
        for &i in cluster {
            let touched = components.extract_if(.., |component| component.iter().any(|&j| meet(i, j)));
            let joined = touched.flatten().chain([i]).collect();
            components.push(joined);
        }
        Ok(components)
    }

    /// A point c that is near the mean of the roots in a `cluster`, compared with their distances, and the
    /// coefficients tₖ of F(c + x).
    fn centre_of(&mut self, cluster: &[usize]) -> Result<(Ball, Vec<Extended>), Interrupted> {
        let (n, m) = (self.discs.len() as i64, cluster.len());
        let (mut precision, count) = (128 + 2 * n, Ball::exact(&m.into()));
        let add = |sum: Ball, &i: &usize| sum.combine(flint::acb_add, &self.discs[i], self.precision);
        let sum = cluster.iter().fold(Ball::zero(), add);
        let mut centre = sum.combine(flint::acb_div, &count, self.precision).midpoint();
        if cluster.iter().any(|&i| self.discs[i].meets_axis()) {
            centre.make_real();
        }
        let mut steps = 0;
        loop {
            steps += 1;
            // The arithmetic is exact at some precision, so this loop ends.
            let shifted = loop {
                checkpoint()?;
                let shifted = centre.taylor_coefficients(&self.coefficients, precision);
                if shifted[0].accuracy() >= 64 + 2 * n {
                    break shifted;
                }
                precision += precision / 2;
            };
            let taylor: Vec<Extended> = shifted.iter().map(Ball::rounded).collect();
            let slope = shifted[m].combine(flint::acb_mul, &count, precision).midpoint();
            let step = shifted[m - 1].midpoint().combine(flint::acb_div, &slope, precision);
            // This is about the distance from c to the farthest root of the cluster.
            let log_radius = (0..m - 1)
                .map(|k| (taylor[k].log_modulus() - taylor[m].log_modulus()) / (m - k) as f64)
                .fold(f64::MIN, f64::max);
            let is_central = (step.exponent() as f64) < log_radius - (4.0 * m as f64).log2();
            if is_central || !step.is_finite() || steps == CENTRE_STEPS {
                self.precision = self.precision.max(precision);
                return Ok((centre, taylor));
            }
            let known = (centre.exponent() - step.exponent()).clamp(0, precision);
            centre = centre.combine(flint::acb_sub, &step, 2 * known + 64).midpoint();
        }
    }
}

/// One point for each root of the polynomial with these `coefficients`: for a side of the upper convex hull of
/// the (k, log |aₖ|) with slope −λ and length ℓ, there are ℓ points on the circle of radius 2^λ.
fn starting_points(coefficients: &[Extended]) -> Vec<Extended> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for (k, height) in coefficients.iter().enumerate().map(|(k, a)| (k as f64, a.log_modulus())) {
        while let [.., (i, left), (j, middle)] = hull[..]
            && (middle - left) * (k - i) <= (height - left + 1e-3) * (j - i)
        {
            hull.pop();
        }
        hull.push((k, height));
    }
    let on_circle = |ends: &[(f64, f64)]| {
        let (first, length, fall) = (ends[0].0, ends[1].0 - ends[0].0, ends[0].1 - ends[1].1);
        // The turn keeps the points off any axis of symmetry.
        let angle = move |k: usize| TAU * k as f64 / length + 2.4 * first + 0.7;
        (0..length as usize).map(move |k| Extended::polar(fall / length, angle(k)))
    };
    hull.windows(2).flat_map(on_circle).collect()
}

/// A polynomial at a point.
struct Evaluation {
    value: Extended,
    derivative: Extended,
    /// About the rounding error of the value.
    error: Extended,
}

/// Horner's rule.
fn evaluate(coefficients: &[Extended], point: Extended) -> Evaluation {
    let ([mut value, mut derivative, mut majorant], modulus) = ([Extended::ZERO; 3], point.modulus());
    for &coefficient in coefficients.iter().rev() {
        derivative = derivative * point + value;
        value = value * point + coefficient;
        majorant = majorant * modulus + coefficient.modulus();
    }
    Evaluation {
        value,
        derivative,
        error: majorant * Extended::new(coefficients.len() as f64 + 4.0, 0.0, -52),
    }
}

/// Moves the `points` with the indices in `moving` until the polynomial, which `at` evaluates, vanishes there up to rounding.
fn aberth(
    at: &dyn Fn(Extended) -> Evaluation,
    points: &mut [Extended],
    moving: &[usize],
) -> Result<(), Interrupted> {
    let mut moving = moving.to_vec();
    for sweep in 0..SWEEPS {
        report("complex roots", sweep as u64, None)?;
        moving.retain(|&i| {
            let (z, Evaluation { value, derivative, error }) = (points[i], at(points[i]));
            let goes_on = value.log_modulus() > error.log_modulus();
            if goes_on {
                let poles =
                    points.iter().fold(Extended::ZERO, |sum, &other| sum + Extended::ONE / (z - other));
                points[i] = z - value / (derivative - value * poles);
            }
            goes_on
        });
        if moving.is_empty() {
            break;
        }
    }
    Ok(())
}
