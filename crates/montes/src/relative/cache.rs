//! What all extensions of one ground field share.

use montes_arith::monitor::checkpoint;
use montes_arith::sync::Cache;
use montes_arith::{IntPoly, Integer, NumberTheory, WordPoly};
use montes_om::{LocalRings, ResidueRing};

use crate::om::Attempt;

/// Below this prime, too many polynomials have a repeated factor.
const FIRST_PRIME: u64 = 11;

#[derive(Default)]
pub(crate) struct GroundCache {
    pub(super) rings: LocalRings,
    points: Cache<Vec<Point>>,
}

/// A prime ideal of degree 1, as a simple root of the ground field's model modulo p.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) p: u64,
    pub(super) root: u64,
}

impl GroundCache {
    /// The point of this number, in a list with at most one for each prime. Those before it must have been
    /// asked for.
    pub(super) fn point(&self, model: &IntPoly, number: usize) -> Attempt<Point> {
        let mut p = {
            let known = self.points.lock();
            if let Some(&point) = known.get(number) {
                return Ok(point);
            }
            known.last().map_or(FIRST_PRIME, |last| last.p + 2)
        };
        loop {
            checkpoint()?;
            if let Some(root) = Integer::from(p).is_probable_prime().then(|| simple_root(model, p)).flatten()
            {
                let mut known = self.points.lock();
                if known.len() == number {
                    known.push(Point { p, root });
                }
                return Ok(Point { p, root });
            }
            p += 2;
        }
    }
}

/// The least simple root of a monic polynomial modulo the prime `p`.
fn simple_root(monic: &IntPoly, p: u64) -> Option<u64> {
    let ring = ResidueRing::finite(&p.into(), monic.modulo(&p.into()), false);
    let frobenius = ring.times_power(IntPoly::one(), &IntPoly::x(), p) - &IntPoly::x();
    let linear = WordPoly::new(monic, p).gcd(&WordPoly::new(&frobenius, p)).factor();
    let (roots, derivative) = (linear.iter().map(|(factor, _)| -factor.coefficient(0)), monic.derivative());
    roots.filter(|root| derivative.evaluate(root).modulo_word(p) != 0).map(|root| root.modulo_word(p)).min()
}
