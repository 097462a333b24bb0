//! Random polynomials with deep trees, and norms by elimination.

use montes_arith::IntPoly;
use montes_om::{LocalBase, Polynomial, Precision, Residue};
use montes_testkit::Rng;

/// The digits of the elimination. A polynomial whose discriminant needs more is drawn again.
pub const DIGITS: u64 = 80;

pub fn residue(rng: &mut Rng, ring: &montes_om::ResidueRing) -> Residue {
    IntPoly::new((0..ring.dimension()).map(|_| rng.below(ring.modulus().value())))
}

/// A polynomial of degree below `length`, with two digits.
pub fn polynomial<B: LocalBase>(rng: &mut Rng, base: &B, length: usize) -> B::Poly {
    let mut digit = || base.lift(&(0..length).map(|_| residue(rng, base.residues())).collect::<Vec<_>>());
    digit() + &base.shift(&digit(), 1)
}

/// A monic polynomial of degree up to 12. It is made of powers and products of the ones before it, each
/// time disturbed by a multiple of a higher power of p.
pub fn tower<B: LocalBase>(rng: &mut Rng, base: &B) -> B::Poly {
    let degree = rng.pick(&[1, 1, 1, 2]);
    let mut keys = vec![base.x().pow(degree as u64) + &polynomial(rng, base, degree)];
    let mut digits = 0;
    for _ in 0..rng.size(1..=5) {
        let last = &keys[keys.len() - 1];
        let next = match rng.one_in(3) {
            true => last.times(&rng.pick(&keys)),
            false => last.pow(rng.pick(&[1, 2, 2, 3, 4, 7])),
        };
        if next.degree() <= 12 {
            digits += rng.range(1..=5);
            let (length, x_power) = (rng.size(1..=next.degree()), rng.size(0..=1));
            let noise = polynomial(rng, base, length);
            let noise =
                if length + x_power <= next.degree() && x_power > 0 { noise.times(&base.x()) } else { noise };
            keys.push(next + &base.shift(&noise, digits));
        }
    }
    keys.swap_remove(keys.len() - 1)
}

/// The valuation of the resultant of the monic `f` and `g`: that of the determinant of multiplication by
/// g modulo f. `None` if an elementary divisor is beyond the precision.
pub fn norm_valuation<B: LocalBase>(base: &B, f: &B::Poly, g: &B::Poly) -> Option<u64> {
    let (precision, n, x) = (base.precision(DIGITS), f.degree(), base.x());
    let multiples =
        std::iter::successors(Some(precision.div_rem(g, f).1), |row| Some(precision.mul_rem(row, &x, f)));
    let mut rows: Vec<_> = multiples.take(n).collect();
    let mut total = 0;
    while !rows.is_empty() {
        let valuations: Option<Vec<u64>> =
            rows.iter().map(|row| base.valuation(row).filter(|&v| v < DIGITS)).collect();
        let (least, at) = valuations?.into_iter().zip(0..).min()?;
        let pivot_row = rows.swap_remove(at);
        let entries = precision.expand(&pivot_row, &x, n);
        let column = entries.iter().position(|entry| base.valuation(entry) == Some(least))?;
        let divided = |entry: &B::Poly| base.shift(entry, -(least as i64));
        for row in &mut rows {
            let weight = divided(&precision.expand(row, &x, n)[column]);
            *row = precision.reduce(row.times(&divided(&entries[column])) - &pivot_row.times(&weight));
        }
        total += least;
    }
    Some(total)
}
