//! What the coefficients of a primitive polynomial say at sight about its factors over Z.
//!
//! These criteria read each coefficient a few times, so they suit any degree.

use montes_arith::factor::trial_divide;
use montes_arith::{IntPoly, Integer, NumberTheory};

use crate::polygon::{Polygon, Side};

/// Only so many primes of each end coefficient are tried.
const PRIMES_AT_AN_END: usize = 6;

/// Up to this many binary digits, what trial division leaves of a coefficient is tested for primality.
const TESTED_BITS: u64 = 1024;

/// What the leading and the constant coefficient of a polynomial show about its factors over Z.
pub(super) enum Evidence {
    Irreducible,
    /// For each of some primes, degrees of which that of any factor over Z is a partial sum (Dumas).
    Degrees(Vec<Vec<usize>>),
}

/// What the Newton polygons at the primes of the end coefficients of `f` (Dumas), and the sizes of its roots (Perron),
/// prove about the degrees of its factors.
pub(super) fn at_the_ends(f: &IntPoly) -> Evidence {
    let mut degrees = Vec::new();
    if f.coefficient(0).is_zero() {
        return Evidence::Degrees(degrees);
    }
    let reversed = IntPoly::new(f.coefficients().iter().rev().cloned());
    for f in [f, &reversed] {
        if has_one_large_root(f) {
            return Evidence::Irreducible;
        }
        for p in some_primes_of(f.coefficient(0)) {
            let sides = Polygon::principal(f.coefficients().iter().map(|c| c.valuation(&p))).sides;
            // Then one factor over Z has every root that p divides, and any other has a constant term prime to p.
            let is_one_factor = matches!(&sides[..], [side] if side.degree() == 1);
            if is_one_factor && roots_exceed(f, &f.coefficient(0).abs().remove(&p).1) {
                return Evidence::Irreducible;
            }
            let units = f.degree() - sides.iter().map(Side::length).sum::<usize>();
            // The denominator of a slope divides the degree of each factor over Q_p on that side.
            if sides.iter().any(|side| side.slope().1 > 1) {
                let parts = sides.iter().flat_map(|side| std::iter::repeat_n(side.slope().1, side.degree()));
                degrees.push(parts.chain(std::iter::repeat_n(1, units)).collect());
            }
        }
    }
    Evidence::Degrees(degrees)
}

fn some_primes_of(number: &Integer) -> Vec<Integer> {
    let (small, rest) = trial_divide(number, 0);
    let large = (rest.bits() <= TESTED_BITS && rest.is_probable_prime()).then_some(rest);
    large.into_iter().chain(small.into_iter().rev().map(|(p, _)| p.into())).take(PRIMES_AT_AN_END).collect()
}

/// Whether no factor of `f` of positive degree can have a constant term of at most `radius` ≥ 1.
///
/// That is so if every root exceeds the radius, which holds when the constant term outweighs all
/// the others on that circle. If it only equals them, a root on the circle gives each term the
/// same argument, so for f = g(xᵏ) it is a k-th root of ±radiusᵏ.
fn roots_exceed(f: &IntPoly, radius: &Integer) -> bool {
    let constant = f.coefficient(0).abs();
    if (radius.bits() - 1) * f.degree() as u64 >= constant.bits() {
        return false;
    }
    let others = f.map(Integer::abs).evaluate(radius) - &constant;
    let misses_the_circle = || {
        let (g, step) = f.deflated();
        let power = radius.pow(step as u64);
        !g.evaluate(&power).is_zero() && !g.evaluate(&-power).is_zero()
    };
    constant > others || constant == others && misses_the_circle()
}

/// Perron's criterion, for a₀ ≠ 0. If f is monic up to its sign and the next coefficient outweighs all the
/// others, then by Rouché's theorem all roots but one are below 1, and no factor can have only those.
fn has_one_large_root(f: &IntPoly) -> bool {
    let next = f.coefficient(f.degree() - 1).abs();
    f.leading().abs().is_one()
        && &next * 2 > f.coefficients().iter().fold(Integer::ZERO, |sum, c| sum + c.abs())
}

#[cfg(test)]
mod tests {
    use montes_testkit::cases;

    use super::*;

    fn passes(text: &str) -> bool {
        let f: crate::Polynomial = text.parse().unwrap();
        matches!(at_the_ends(f.rat_poly().numerator()), Evidence::Irreducible)
    }

    #[test]
    fn each_criterion_is_reached_and_stops_at_its_edge() {
        for f in [
            "x^10000 + x + 3",
            "3*x^9000 + x^8999 + 1",
            "x^100 + x + 2",
            "x^9 + x - 2*1009",
            "x^50 + 4*x^49 + x + 1",
        ] {
            assert!(passes(f), "{f}");
        }
        // The first two have the root −1, and the third the roots ±i.
        for f in ["x^101 + x + 2", "x^50 + 2*x^49 + 1", "x^6 + x^2 + 2", "x^4 + 4", "x^3 + x^2 + 4"] {
            assert!(!passes(f), "{f}");
        }
    }

    #[test]
    fn the_degree_of_a_factor_is_never_ruled_out() {
        let mut polygons = 0;
        for mut rng in cases("criteria on products", 4000) {
            let mut factor = || {
                let (degree, scale) = (rng.size(1..=4), rng.pick(&[1, 1, 2, 3, 4]));
                let middle: Vec<i64> = (1..degree).map(|_| scale * rng.pick(&[0, 0, 0, 1, -1, 7])).collect();
                let ends = [scale * rng.pick(&[1, -1, 1, 2, 5, 101]), rng.pick(&[1, 1, 1, 2, 9])];
                IntPoly::new([ends[0]].into_iter().chain(middle).chain([ends[1]])).primitive_part()
            };
            let (g, h) = (factor(), factor());
            let Evidence::Degrees(lists) = at_the_ends(&(&g * &h)) else { panic!("({g})·({h}) passed") };
            for degrees in lists {
                let sums = degrees.iter().fold(1u32, |sums, degree| sums | sums << degree);
                assert!(sums >> g.degree() & 1 == 1, "({g})·({h})");
                polygons += 1;
            }
        }
        assert!(polygons > 500, "{polygons}");
    }
}
