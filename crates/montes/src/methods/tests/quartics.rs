//! Seeded quartics that are rich in high powers of a prime.

use montes_arith::IntPoly;
use montes_testkit::Rng;

use crate::Integer;

/// A small multiple of `p^k`, for a k in `least..=least + spread`; now and then zero.
fn multiple(rng: &mut Rng, p: &Integer, least: i64, spread: i64) -> Integer {
    let cofactor = rng.range(-40..=40);
    let cofactor = if *p == 2 && cofactor != 0 { cofactor | 1 } else { cofactor };
    p.pow(rng.range(least..=least + spread) as u64) * cofactor
}

/// A polynomial of degree below `length`, whose coefficients have valuations from `least` up.
fn noise(rng: &mut Rng, p: &Integer, length: usize, least: i64, spread: i64) -> IntPoly {
    IntPoly::new((0..length).map(|_| multiple(rng, p, least, spread)))
}

/// x⁴ + `cubic`·x³ + ax² + bx + c, with a polygon of any shape.
fn sloping(rng: &mut Rng, p: &Integer, cubic: i64) -> IntPoly {
    let slope = rng.range(0..=4);
    let mut coefficient = |distance: i64| multiple(rng, p, distance * slope / 2, 2);
    IntPoly::new([coefficient(4), coefficient(3), coefficient(2), cubic.into(), 1.into()])
}

/// A quartic near the square of a quadratic.
fn near_square(rng: &mut Rng, p: &Integer) -> IntPoly {
    let (linear, constant) = match rng.range(0..=3) {
        0 => (0.into(), multiple(rng, p, 1, 0)),
        1 => (2.into(), multiple(rng, p, 1, 0)),
        2 => (1.into(), multiple(rng, p, 0, 1)),
        _ => (multiple(rng, p, 0, 2), multiple(rng, p, 0, 2)),
    };
    let depth = rng.range(1..=8);
    IntPoly::new([constant, linear, 1.into()]).pow(2) + &noise(rng, p, 2, depth, 2)
}

/// A quartic with one side of slope −1/2, at 0 or at 1.
fn half_slope(rng: &mut Rng, p: &Integer) -> IntPoly {
    let (square, shift) = (p * p, rng.range(0..=1));
    let [c, b, a] =
        [multiple(rng, p, 0, 0), multiple(rng, p, 1, 2), multiple(rng, p, 0, 1)].map(|k| k * &square);
    IntPoly::new([c, b, a, (4 * shift).into(), 1.into()]).translate(&(-shift).into())
}

/// A quartic whose roots lie in clusters.
fn clustered(rng: &mut Rng, p: &Integer) -> IntPoly {
    let (mut product, mut root) = (IntPoly::one(), Integer::from(0));
    for _ in 0..4 {
        let spread = rng.pick(&[1, 3, 8]);
        root += multiple(rng, p, 0, spread);
        product = &product * &IntPoly::new([-&root, 1.into()]);
    }
    let depth = rng.range(1..=16);
    product + &noise(rng, p, 3, depth, 3)
}

/// A squarefree monic quartic, which may be reducible and may have a term in x³.
pub(in crate::methods) fn rich_quartic(rng: &mut Rng, p: &Integer) -> IntPoly {
    let draw = |rng: &mut Rng| match rng.range(0..=7) {
        0 => sloping(rng, p, 0),
        1 | 2 => {
            let cubic = rng.pick(&[1, 2, 4, 4, 12, 20]);
            sloping(rng, p, cubic).translate(&rng.range(-4..=4).into())
        }
        3 | 4 => near_square(rng, p),
        5 => clustered(rng, p),
        6 => half_slope(rng, p),
        _ => near_square(rng, p).scale_roots(&p.pow(rng.size(0..=2) as u64)).translate(&rng.integer(6)),
    };
    rng.until(draw, |f| !f.discriminant().is_zero())
}
