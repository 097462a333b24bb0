//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parametrisation.
//!
//! The curves form one fixed sequence with growing bounds, so a number of curves says exactly
//! what work was done.

use std::ops::Range;

use super::ring::{Ring, Wide, Word, Words};
use super::strip::product_tree;
use crate::monitor::{self, Interrupted};
use crate::primes::Primes;
use crate::sync::Once;
use crate::{Integer, NumberTheory, Stopped, parallel};

/// From this much work on, about half a millisecond, a curve is worth handing to another thread.
const SHARED_WORK: u64 = 400_000;

/// The bound of stage one, and the number of curves that use it. The last level has no end.
const LEVELS: [(u64, u64); 14] = [
    (45, 1),
    (85, 2),
    (150, 4),
    (300, 6),
    (600, 8),
    (1_200, 12),
    (2_500, 20),
    (5_000, 30),
    (11_000, 80),
    (50_000, 300),
    (250_000, 700),
    (1_000_000, 1_800),
    (3_000_000, 5_000),
    (11_000_000, u64::MAX),
];

/// The level of a curve in the sequence.
fn level(mut curve: u64) -> usize {
    let mut level = 0;
    while curve >= LEVELS[level].1 {
        (curve, level) = (curve - LEVELS[level].1, level + 1);
    }
    level
}

/// About how many multiplications modulo n a curve takes.
pub(super) fn multiplications(curve: u64) -> u64 {
    19 * LEVELS[level(curve)].0 + 300
}

/// The work of one multiplication modulo `n`. A unit is about one product of two words.
pub(super) fn multiplication_work(n: &Integer) -> u64 {
    match n.bits() / 64 + 1 {
        words @ ..=32 => words * words + 2 * words,
        words => 6 * words * words.isqrt(),
    }
}

/// What the curves of one level share.
struct Plan {
    /// The bits of the product of the prime powers up to the first bound, from the top.
    scalar: Vec<bool>,
    /// Stage two writes a prime as m·stride ± j.
    stride: u64,
    /// The j: the numbers below half the stride that are prime to it.
    offsets: Vec<u64>,
    /// For each m from 1 on, the positions in `offsets` that give a prime.
    pairs: Vec<Vec<u8>>,
}

impl Plan {
    fn of(level: usize) -> &'static Plan {
        static PLANS: [Once<Plan>; LEVELS.len()] = [const { Once::new() }; LEVELS.len()];
        PLANS[level].get_or_init(|| Plan::new(LEVELS[level].0))
    }

    fn new(bound: u64) -> Plan {
        let (stride, second_bound) = match bound {
            ..200 => (60, 25 * bound),
            200..4_000 => (210, 40 * bound),
            _ => (2310, 60 * bound),
        };
        let coprime = |j: &u64| [2, 3, 5, 7, 11].iter().all(|p| stride % p != 0 || !j.is_multiple_of(*p));
        let offsets: Vec<u64> = (1..stride / 2).filter(coprime).collect();
        let mut positions = vec![0; stride as usize / 2];
        (0..).zip(&offsets).for_each(|(position, &j)| positions[j as usize] = position);
        let mut pairs = vec![Vec::new(); (second_bound / stride) as usize];
        let mut powers = Vec::new();
        for prime in Primes::up_to(pairs.len() as u64 * stride + stride / 2) {
            if prime <= bound {
                powers.push(Integer::from(prime.pow(bound.ilog(prime))));
            } else {
                let m = (prime + stride / 2) / stride;
                let (row, position) =
                    (&mut pairs[m as usize - 1], positions[prime.abs_diff(m * stride) as usize]);
                if prime < m * stride || !row.contains(&position) {
                    row.push(position);
                }
            }
        }
        let mut scalar = product_tree(powers)[0][0].digits(1, |bit| bit == 1);
        scalar.reverse();
        Plan { scalar, stride, offsets, pairs }
    }
}

/// A point (X : Z), known up to sign.
type Point<R> = (<R as Ring>::Element, <R as Ring>::Element);

/// The curve B·y² = x³ + A·x² + x.
struct Curve<'a, R: Ring> {
    ring: &'a R,
    /// (A + 2)/4.
    a24: R::Element,
    interruptible: bool,
}

impl<'a, R: Ring> Curve<'a, R> {
    /// A curve whose order is a multiple of 12, and the abscissa of a point on it.
    fn suyama(ring: &'a R, sigma: u64, interruptible: bool) -> Result<(Self, R::Element), Stopped> {
        let cube = |a: &R::Element| ring.mul(&ring.mul(a, a), a);
        let (u, v) = (ring.element(sigma * sigma - 5), ring.element(4 * sigma));
        let (x, z) = (cube(&u), cube(&v));
        let numerator = ring.mul(&cube(&ring.sub(&v, &u)), &ring.element(3 * sigma * sigma + 4 * sigma - 15));
        let denominator = ring.mul(&x, &ring.element(64 * sigma));
        let inverse = ring.invert(&ring.mul(&denominator, &z)).map_err(Stopped::Divisor)?;
        let a24 = ring.mul(&ring.mul(&numerator, &z), &inverse);
        Ok((Curve { ring, a24, interruptible }, ring.mul(&ring.mul(&x, &denominator), &inverse)))
    }

    fn checkpoint(&self) -> Result<(), Stopped> {
        if self.interruptible { monitor::checkpoint().map_err(|_| Stopped::Interrupted) } else { Ok(()) }
    }

    #[inline(always)]
    fn double(&self, (x, z): &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (sum, difference) = (ring.add(x, z), ring.sub(x, z));
        let (sum, difference) = (ring.mul(&sum, &sum), ring.mul(&difference, &difference));
        let cross = ring.sub(&sum, &difference);
        (ring.mul(&sum, &difference), ring.mul(&cross, &ring.add(&difference, &ring.mul(&self.a24, &cross))))
    }

    /// P + Q, but for the factors that P − Q contributes.
    #[inline(always)]
    fn unscaled_sum(&self, p: &Point<R>, q: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let u = ring.mul(&ring.sub(&p.0, &p.1), &ring.add(&q.0, &q.1));
        let v = ring.mul(&ring.add(&p.0, &p.1), &ring.sub(&q.0, &q.1));
        let (sum, difference) = (ring.add(&u, &v), ring.sub(&u, &v));
        (ring.mul(&sum, &sum), ring.mul(&difference, &difference))
    }

    fn sum(&self, p: &Point<R>, q: &Point<R>, difference: &Point<R>) -> Point<R> {
        let (x, z) = self.unscaled_sum(p, q);
        (self.ring.mul(&x, &difference.1), self.ring.mul(&z, &difference.0))
    }

    /// Montgomery's ladder: the multiple of (x : 1) by the number with these bits.
    fn multiple(&self, x: &R::Element, bits: &[bool]) -> Result<Point<R>, Stopped> {
        let start = (x.clone(), self.ring.element(1));
        let mut pair = [start.clone(), self.double(&start)];
        for chunk in bits[1..].chunks(32) {
            self.checkpoint()?;
            for &bit in chunk {
                let (sum_x, sum_z) = self.unscaled_sum(&pair[0], &pair[1]);
                pair[usize::from(bit)] = self.double(&pair[usize::from(bit)]);
                pair[usize::from(!bit)] = (sum_x, self.ring.mul(&sum_z, x));
            }
        }
        let [multiple, _] = pair;
        Ok(multiple)
    }

    /// The abscissas X/Z, with one inversion.
    fn abscissas(&self, points: &[Point<R>]) -> Result<Vec<R::Element>, Stopped> {
        let ring = self.ring;
        let (mut abscissas, mut product) = (Vec::with_capacity(points.len()), ring.element(1));
        for (x, z) in points {
            abscissas.push(ring.mul(x, &product));
            product = ring.mul(&product, z);
        }
        let mut inverse = ring.invert(&product).map_err(Stopped::Divisor)?;
        for (abscissa, (_, z)) in abscissas.iter_mut().zip(points).rev() {
            *abscissa = ring.mul(abscissa, &inverse);
            inverse = ring.mul(&inverse, z);
        }
        Ok(abscissas)
    }

    /// Looks for a prime q = m·stride ± j with q·P = 0 modulo a factor: then the points
    /// m·stride·P and j·P have the same abscissa.
    fn second_stage(&self, point: Point<R>, plan: &Plan) -> Result<(), Stopped> {
        let ring = self.ring;
        let mut points = Vec::with_capacity(plan.offsets.len() + plan.pairs.len());
        let twice = self.double(&point);
        let (mut previous, mut current) = (point.clone(), point);
        for j in (1..plan.stride / 2).step_by(2) {
            if plan.offsets.get(points.len()) == Some(&j) {
                points.push(current.clone());
            }
            let next = self.sum(&current, &twice, &previous);
            previous = std::mem::replace(&mut current, next);
        }
        // The loop ends at the first odd number from half the stride on.
        let giant =
            if plan.stride % 4 == 2 { self.double(&current) } else { self.sum(&current, &previous, &twice) };
        points.extend([giant.clone(), self.double(&giant)]);
        for _ in 2..plan.pairs.len() {
            points.push(self.sum(&points[points.len() - 1], &giant, &points[points.len() - 2]));
        }
        let abscissas = self.abscissas(&points)?;
        let (babies, giants) = abscissas.split_at(plan.offsets.len());
        // Two products, so that one multiplication need not wait for the last.
        let mut products = (ring.element(1), ring.element(1));
        for (giant, row) in giants.iter().zip(&plan.pairs) {
            self.checkpoint()?;
            for &position in row {
                products =
                    (products.1, ring.mul(&products.0, &ring.sub(giant, &babies[usize::from(position)])));
            }
        }
        ring.invert(&ring.mul(&products.0, &products.1)).map(drop).map_err(Stopped::Divisor)
    }
}

/// Runs one curve. Its divisor may be n itself.
fn run<R: Ring>(ring: &R, curve: u64, level: usize, interruptible: bool) -> Result<(), Stopped> {
    let plan = Plan::of(level);
    let (curve, x) = Curve::suyama(ring, 6 + curve % (1 << 30), interruptible)?;
    let point = curve.multiple(&x, &plan.scalar)?;
    ring.invert(&point.1).map_err(Stopped::Divisor)?;
    curve.second_stage(point, plan)
}

/// The proper divisor of `n` that one curve of the sequence finds.
fn proper_divisor(ring: &impl Ring, n: &Integer, curve: u64) -> Result<Option<Integer>, Interrupted> {
    for level in (0..=level(curve)).rev() {
        match run(ring, curve, level, true) {
            Err(Stopped::Interrupted) => return Err(Interrupted),
            Err(Stopped::Divisor(divisor)) if divisor != *n => return Ok(Some(divisor)),
            // All factors came at once; lower bounds may part them.
            Err(Stopped::Divisor(_)) => {}
            Ok(()) => break,
        }
    }
    Ok(None)
}

/// The first of these curves that finds a proper divisor of the odd number `n`, and that divisor.
pub(super) fn search(n: &Integer, curves: Range<u64>) -> Result<Option<(u64, Integer)>, Interrupted> {
    fn on(
        ring: impl Ring + Sync,
        n: &Integer,
        curves: Range<u64>,
    ) -> Result<Option<(u64, Integer)>, Interrupted> {
        let (total, mut next) = ((curves.end < u64::MAX).then_some(curves.end), curves.start);
        while next < curves.end {
            monitor::report("elliptic curves", next, total)?;
            // Each thread takes a curve, and the first in the sequence that succeeds counts.
            let is_long = multiplications(next) * multiplication_work(n) > SHARED_WORK;
            let width = if is_long { parallel::threads() as u64 } else { 1 };
            let round = next..curves.end.min(next + width);
            let divisors =
                parallel::try_map(is_long, round.clone().collect(), |curve| proper_divisor(&ring, n, curve))?;
            next = round.end;
            if let Some(found) = round.zip(divisors).find_map(|(curve, divisor)| Some((curve, divisor?))) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
    match n.bits() / 64 + 1 {
        ..=2 => on(Words::<2>::new(n), n, curves),
        3 => on(Words::<3>::new(n), n, curves),
        4 => on(Words::<4>::new(n), n, curves),
        5 => on(Words::<5>::new(n), n, curves),
        6 => on(Words::<6>::new(n), n, curves),
        7 | 8 => on(Words::<8>::new(n), n, curves),
        _ => on(Wide(n), n, curves),
    }
}

/// A proper divisor of a composite that is no perfect power and has no factor below 2¹⁶, with
/// bounds that stay at or below level `top`.
fn divisor(ring: &impl Ring, n: &Integer, mut top: usize) -> Integer {
    let mut curve = 0;
    loop {
        match run(ring, curve, level(curve).min(top), false) {
            Err(Stopped::Divisor(divisor)) if divisor != *n => return divisor,
            Err(_) => top = top.saturating_sub(1),
            Ok(()) => {}
        }
        curve += 1;
    }
}

/// A proper divisor of a composite word that is no perfect power and has no factor below 2¹⁶.
pub(super) fn word_divisor(n: u64) -> u64 {
    let top = (n.ilog2() as usize).saturating_sub(36) / 10;
    divisor(&Word::new(n), &n.into(), top).modulo_word(n)
}

/// The same for a number of up to about 90 bits.
pub(super) fn double_word_divisor(n: &Integer) -> Integer {
    divisor(&Words::<2>::new(n), n, 4)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(ring: &impl Ring, curve: u64) -> Option<Integer> {
        match run(ring, curve, curve as usize % 4, false) {
            Err(Stopped::Divisor(divisor)) => Some(divisor),
            _ => None,
        }
    }

    #[test]
    fn every_ring_finds_the_same_divisors_up_to_its_largest_modulus() {
        fn compare<R: Ring>(bits: u64, ring: impl Fn(&Integer) -> R) {
            let mut cofactor = (Integer::from(2).pow(bits) - 1) / 1_000_003;
            while !cofactor.is_probable_prime() {
                cofactor -= 1;
            }
            let n = cofactor * 1_000_003;
            let found: Vec<_> = (0..12).map(|curve| outcome(&ring(&n), curve)).collect();
            assert_eq!(found, (0..12).map(|curve| outcome(&Wide(&n), curve)).collect::<Vec<_>>());
            assert!(found.contains(&Some(1_000_003.into())));
        }
        compare(64, |n| Word::new(u64::try_from(n).unwrap()));
        compare(127, Words::<2>::new);
        compare(191, Words::<3>::new);
        compare(385, Words::<8>::new);
        compare(511, Words::<8>::new);
    }
}
