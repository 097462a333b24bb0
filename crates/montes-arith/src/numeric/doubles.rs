//! The Horner basis in doubles, with error bounds.

use super::{Binary, Matrix};
use crate::{IntPoly, caches};

/// Bounds the relative error of a complex product and sum, with that of a rounded coefficient.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// Up to this degree a plain loop finds the roots several times as quickly as FLINT's vector code.
const LOW_DEGREE: usize = 12;

/// The coordinates of some elements, one in each row.
#[derive(Clone)]
pub struct Approximation<R> {
    /// The number of real embeddings.
    pub real: usize,
    /// The coordinates.
    pub rows: Matrix<R>,
    /// A bound on the error of every coordinate in a row.
    pub errors: Vec<R>,
}

/// A disc in the complex plane.
#[derive(Clone, Copy, Default)]
struct Disc {
    re: f64,
    im: f64,
    radius: f64,
}

impl Disc {
    fn at(re: f64) -> Disc {
        Disc { re, ..Disc::default() }
    }

    #[inline]
    fn modulus(self) -> f64 {
        (self.re * self.re + self.im * self.im).sqrt()
    }

    /// The disc that holds `self·factor + term`. The modulus of the factor's centre is given.
    #[inline]
    fn mul_add(self, factor: Disc, modulus: f64, term: Disc) -> Disc {
        let own = self.re.abs() + self.im.abs();
        let rounding = ROUNDING * (own * modulus + term.re.abs() + term.im.abs());
        Disc {
            re: self.re * factor.re - self.im * factor.im + term.re,
            im: self.re * factor.im + self.im * factor.re + term.im,
            radius: self.radius * (modulus + factor.radius) + own * factor.radius + term.radius + rounding,
        }
    }

    /// The inverse of a disc that is far from 0.
    fn inverse(self) -> Disc {
        let (modulus, square) = (self.modulus(), self.re * self.re + self.im * self.im);
        let radius = self.radius / (modulus * (modulus - self.radius)) + ROUNDING / modulus;
        Disc { re: self.re / square, im: -self.im / square, radius }
    }

    fn is_apart_from(self, other: Disc) -> bool {
        (self.re - other.re).abs().max((self.im - other.im).abs()) > 2.0 * (self.radius + other.radius)
    }
}

/// The Horner basis of a squarefree polynomial without the root 0, if doubles can isolate its roots.
pub fn horner_basis_in_doubles(poly: &IntPoly) -> Option<Approximation<f64>> {
    let n = poly.degree();
    (n > 1 && poly.max_bits() <= 100 && !poly.coefficient(0).is_zero()).then_some(())?;
    let coefficients: Vec<f64> = poly.coefficients().iter().map(|c| c.to_double(0)).collect();
    let quick = if n <= LOW_DEGREE { isolate(&coefficients, aberth(&coefficients)) } else { None };
    let roots = quick.or_else(|| isolate(&coefficients, durand_kerner(&coefficients)))?;
    let (mut rows, mut errors) = (Matrix::from_fn(n, n, |_, _| 1.0), vec![0.0; n]);
    let mut column = 0;
    for &root in &roots {
        let width = if root.im == 0.0 { 1 } else { 2 };
        let mut store = |k: usize, value: Disc| {
            rows[k][column + width - 1] = value.re - value.im;
            rows[k][column] = value.re + value.im;
            // A factor √2 is for the two parts, and the rest for the rounding of the bound itself.
            errors[k] =
                f64::max(errors[k], 1.5 * value.radius + f64::EPSILON * (value.re.abs() + value.im.abs()));
        };
        let modulus = root.modulus();
        if modulus <= 1.0 {
            let mut value = Disc::at(coefficients[n]);
            for k in 1..n {
                value = value.mul_add(root, modulus, Disc::at(coefficients[n - k]));
                store(k, value);
            }
        } else {
            let (inverse, mut value) = (root.inverse(), Disc::default());
            for k in (1..n).rev() {
                let difference = Disc { re: value.re - coefficients[n - k - 1], ..value };
                let radius = value.radius + f64::EPSILON * coefficients[n - k - 1].abs();
                value = Disc { radius, ..difference }.mul_add(inverse, modulus.recip(), Disc::default());
                store(k, value);
            }
        }
        column += width;
    }
    Some(Approximation { real: 2 * roots.len() - n, rows, errors })
}

/// Small discs around the real roots, and then around those of positive imaginary part.
///
/// The disc of radius n·|F(z)/F′(z)| around z holds a root. If n such discs are disjoint then each
/// holds one, which is real if the centre is.
fn isolate(coefficients: &[f64], guesses: Vec<[f64; 2]>) -> Option<Vec<Disc>> {
    let n = coefficients.len() - 1;
    let mut roots = Vec::with_capacity(n);
    for [re, im] in guesses {
        let im = if im.abs() < 1e-9 * re.abs() { 0.0 } else { im };
        if im >= 0.0 {
            roots.push(enclose(coefficients, Disc { re, im, radius: 0.0 })?);
        }
    }
    roots.sort_unstable_by(|a, b| a.im.total_cmp(&b.im).then(a.re.total_cmp(&b.re)));
    let count: usize = roots.iter().map(|root| if root.im == 0.0 { 1 } else { 2 }).sum();
    let is_alone = |(i, root): (usize, &Disc)| {
        (root.im == 0.0 || root.im > 2.0 * root.radius)
            && roots[..i].iter().all(|other| root.is_apart_from(*other))
    };
    (count == n && roots.iter().enumerate().all(is_alone)).then_some(roots)
}

/// The disc around `point` that holds a root, if it is small.
fn enclose(coefficients: &[f64], point: Disc) -> Option<Disc> {
    let (modulus, mut value, mut slope) = (point.modulus(), Disc::default(), Disc::default());
    for &coefficient in coefficients.iter().rev() {
        slope = slope.mul_add(point, modulus, value);
        value = value.mul_add(point, modulus, Disc::at(coefficient));
    }
    let least_slope = slope.modulus() - 2.0 * slope.radius;
    let radius = 1.01 * (coefficients.len() - 1) as f64 * (value.modulus() + value.radius) / least_slope;
    (least_slope.is_finite() && least_slope > 0.0 && radius < 1e-6 * modulus)
        .then_some(Disc { radius, ..point })
}

/// The real and imaginary parts of approximate roots by Aberth's method, from points on a spiral.
fn aberth(coefficients: &[f64]) -> Vec<[f64; 2]> {
    let times = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c];
    let plus = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a + c, b + d];
    let minus = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a - c, b - d];
    let norm = |[a, b]: [f64; 2]| a * a + b * b;
    let inverse = |z: [f64; 2]| [z[0] / norm(z), -z[1] / norm(z)];
    let n = coefficients.len() - 1;
    let radius = (coefficients[0] / coefficients[n]).abs().powf(1.0 / n as f64);
    // Each point is the one before, turned by about the golden angle and a little further out.
    let spiral = std::iter::successors(Some([0.8 * radius, 0.3 * radius]), |&z| Some(times(z, [-0.77, 0.7])));
    let mut roots = Vec::with_capacity(n);
    roots.extend(spiral.take(n));
    for _ in 0..50 {
        let mut is_still = true;
        for i in 0..n {
            let (z, mut value, mut slope) = (roots[i], [coefficients[n], 0.0], [0.0; 2]);
            for &coefficient in coefficients[..n].iter().rev() {
                slope = plus(times(slope, z), value);
                value = plus(times(value, z), [coefficient, 0.0]);
            }
            let others = roots[..i].iter().chain(&roots[i + 1..]);
            let repulsion = others.fold([0.0; 2], |sum, &other| plus(sum, inverse(minus(z, other))));
            let step = times(value, inverse(minus(slope, times(value, repulsion))));
            roots[i] = minus(z, step);
            is_still &= norm(step) < 1e-16 * norm(z);
        }
        if is_still {
            break;
        }
    }
    roots
}

/// The real and imaginary parts of approximate roots by FLINT's method of Durand and Kerner, which also copes with roots of very different sizes.
fn durand_kerner(coefficients: &[f64]) -> Vec<[f64; 2]> {
    caches::free_at_thread_exit();
    let complex: Vec<[f64; 2]> = coefficients.iter().map(|&c| [c, 0.0]).collect();
    let mut roots = vec![[0.0; 2]; coefficients.len()];
    // SAFETY: both arrays hold a pair for each coefficient, as FLINT's manual asks, and no start is given.
    unsafe {
        let (out, length) = (roots.as_mut_ptr().cast(), coefficients.len() as i64);
        flint::cd_poly_find_roots(out, complex.as_ptr().cast(), std::ptr::null(), length, 150, 1e-12);
    }
    roots.pop();
    roots
}
