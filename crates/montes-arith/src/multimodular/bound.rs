//! How long a discriminant can be.

use crate::{IntPoly, NumberTheory};

/// A bound on the binary digits of disc f, and of each coefficient of a subresultant of f and f′
/// over the leading coefficient a of f. The degree n is positive.
///
/// Let Mⱼ be |a| times the j largest of the numbers max(1, |root|). By Sylvester's sums, such a
/// subresultant is a sum of squared Vandermonde determinants of roots. Scale their rows and columns
/// until no entry exceeds 1; then Hadamard's inequality gives nⁿ·(M₁ ⋯ Mₙ₋₁)². For roots of one
/// size that is the square root of what it gives on Sylvester's matrix.
///
/// Landau's inequality for f(Rx) says that Mⱼ ≤ Rʲ⁻ⁿ·‖f(Rx)‖₂ for R ≥ 1. The best R bounds Mⱼ by
/// √terms times the least concave and rising majorant of the coefficients from the top down.
pub(super) fn subresultant_bits(f: &IntPoly) -> u64 {
    let terms = f.coefficients().iter().rev().enumerate().filter(|(_, c)| !c.is_zero());
    let points: Vec<Point> = terms.map(|(x, c)| Point { x: x as f64, y: c.abs().log2() }).collect();
    let peak = points.iter().map(|point| point.y).fold(0.0, f64::max);
    let norm = peak + points.iter().map(|point| (2.0 * (point.y - peak)).exp2()).sum::<f64>().log2() / 2.0;
    let spread = (points.len() as f64).log2() / 2.0;

    let mut hull: Vec<Point> = Vec::new();
    for point in points {
        while matches!(hull[..], [.., before, last] if before.towards(point, last.x) >= last.y) {
            hull.pop();
        }
        hull.push(point);
        if point.y == peak {
            break;
        }
    }
    let majorant = |x: f64| match hull.partition_point(|vertex| vertex.x < x) {
        next if next < hull.len() => hull[next - 1].towards(hull[next], x),
        _ => peak,
    };
    let n = f.degree() as f64;
    let products: f64 = (1..f.degree()).map(|j| norm.min(majorant(j as f64) + spread)).sum();
    // The margins cover the rounding.
    ((n * n.log2() + 2.0 * products) * (1.0 + 1e-9)) as u64 + 2
}

/// The logarithm `y` of the coefficient that is `x` places below the top.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

impl Point {
    /// The ordinate at `x` of the line from this point to `other`.
    fn towards(self, other: Point, x: f64) -> f64 {
        self.y + (other.y - self.y) * (x - self.x) / (other.x - self.x)
    }
}
