//! The polynomials: for a product A of primes of the base, all B with B² ≡ kn mod A.
//!
//! Position i of the interval stands for u = step·(i − length/2) + B, where the step is A, or 2A
//! if only odd u are wanted. Then A divides u² − kn.

use std::collections::{HashMap, HashSet};

use super::base::FactorBase;
use crate::factor::Random;
use crate::integer::word::inverse_mod;
use crate::vectors::in_vectors;
use crate::{Integer, NumberTheory};

/// The source of the leading coefficients A.
pub(super) struct Leaders {
    /// log₂ of the A that makes the values smallest.
    target: f64,
    /// The number of primes in A.
    count: usize,
    /// The primes are drawn from this many places of the base on either side of the ideal one.
    spread: usize,
    random: Random,
    used: HashSet<Vec<usize>>,
    /// For the prime q at a place of the base, 2³²/q modulo every prime; 0 modulo q.
    reciprocals: HashMap<usize, Vec<u32>>,
}

impl Leaders {
    pub(super) fn new(base: &FactorBase) -> Leaders {
        let reach = f64::from(base.length) / if base.odd_only { 1.0 } else { 2.0 };
        let target = (base.number.log2() + 1.0) / 2.0 - reach.log2();
        let largest = f64::from(base.primes[base.primes.len() / 2].min(3000));
        let count = ((target / largest.log2()).ceil() as usize).max(3);
        let (used, reciprocals) = Default::default();
        Leaders { target, count, spread: 6, random: Random::default(), used, reciprocals }
    }

    /// The places in the base of the primes of a new A, in ascending order.
    fn choose(&mut self, base: &FactorBase) -> Option<Vec<usize>> {
        let last = base.primes.len() - 1;
        let place_of = |bits: f64| {
            let size = bits.exp2() as u32;
            base.primes.partition_point(|&prime| prime < size).min(last)
        };
        let centre = place_of(self.target / self.count as f64);
        while self.spread < 4 * last {
            let (low, high) = (centre.saturating_sub(self.spread), (centre + self.spread).min(last));
            for _ in 0..2 * self.count {
                let draw = |_| low + self.random.word() as usize % (high - low + 1);
                let mut places: Vec<usize> = (1..self.count).map(draw).collect();
                let bits: f64 = places.iter().map(|&place| f64::from(base.primes[place]).log2()).sum();
                places.push(place_of(self.target - bits));
                places.sort_unstable();
                let usable =
                    places.is_sorted_by(|a, b| a < b) && places.iter().all(|&at| base.roots[at] != 0);
                if usable && self.used.insert(places.clone()) {
                    return Some(places);
                }
            }
            self.spread += 1;
        }
        None
    }

    fn reciprocals(&mut self, base: &FactorBase, place: usize) -> &[u32] {
        let q = u64::from(base.primes[place]);
        self.reciprocals.entry(place).or_insert_with(|| {
            let reciprocal = |p| ((inverse_mod(q % p, p).unwrap_or(0) << 32) % p) as u32;
            base.primes.iter().map(|&p| reciprocal(p.into())).collect()
        })
    }
}

/// a·b/2³² modulo p, for b < p.
#[inline(always)]
fn montgomery(a: u32, b: u32, p: u32, inverse: u32) -> u32 {
    let product = u64::from(a) * u64::from(b);
    let multiple = u64::from((product as u32).wrapping_mul(inverse)) * u64::from(p);
    subtract((product >> 32) as u32, (multiple >> 32) as u32, p)
}

/// a − b modulo p, for a < p and b ≤ p.
#[inline(always)]
fn subtract(a: u32, b: u32, p: u32) -> u32 {
    let difference = a.wrapping_sub(b);
    difference.min(difference.wrapping_add(p))
}

/// The 2^(s−1) polynomials of one A with s primes, of which one is current.
pub(super) struct Family {
    /// The places in the base of the primes of A.
    pub(super) places: Vec<usize>,
    pub(super) leader: Integer,
    /// For each prime p, the two positions below p at which p divides u² − kn. They mean nothing
    /// for the primes of A.
    pub(super) positions: [Vec<u32>; 2],
    step: Integer,
    middle: Integer,
    /// B is a signed sum of one term for each prime of A: twice the term, and that over the step
    /// modulo every prime.
    terms: Vec<(Integer, Vec<u32>)>,
    index: u32,
}

impl Family {
    pub(super) fn new(base: &FactorBase, leaders: &mut Leaders) -> Option<Family> {
        let places = leaders.choose(base)?;
        let leader: Integer = places.iter().map(|&place| Integer::from(base.primes[place])).product();
        let size = base.primes.len();
        let (primes, inverses) = (&base.primes[..size], &base.inverses[..size]);
        // Modulo each prime: √(kn)/A, and −B/A.
        let (mut radius, mut centre) = (base.roots[..size].to_vec(), vec![0; size]);
        let (mut middle, mut terms) = (Integer::ZERO, Vec::new());
        for &place in &places {
            let q = u64::from(primes[place]);
            let cofactor = &leader / q as i64;
            let digit =
                (u64::from(base.roots[place]) * inverse_mod(cofactor.modulo_word(q), q).ok()? % q) as u32;
            let (reciprocals, mut shifts) = (&leaders.reciprocals(base, place)[..size], vec![0; size]);
            in_vectors!({
                for i in 0..size {
                    let p = primes[i];
                    let ratio = montgomery(digit, reciprocals[i], p, inverses[i]);
                    radius[i] = montgomery(radius[i], reciprocals[i], p, inverses[i]);
                    centre[i] = subtract(centre[i], ratio, p);
                    shifts[i] = if base.odd_only { ratio } else { subtract(ratio, p - ratio, p) };
                }
            });
            let term = cofactor * i64::from(digit);
            middle += &term;
            terms.push((term * 2, shifts));
        }
        let make_odd = base.odd_only && middle.modulo_word(2) == 0;
        if make_odd {
            middle += &leader;
        }
        let positions = [false, true].map(|negative| {
            let position = |((&p, &radius), &centre): ((&u32, &u32), &u32)| {
                let x = subtract(centre, if negative { radius } else { p - radius }, p);
                let x = subtract(x, make_odd.into(), p);
                let x = if base.odd_only { (x + (x & 1) * p) / 2 } else { x };
                (x + base.length / 2) % p
            };
            primes.iter().zip(&radius).zip(&centre).map(position).collect()
        });
        let step = &leader * (1 + i64::from(base.odd_only));
        Some(Family { places, leader, positions, step, middle, terms, index: 0 })
    }

    /// The u at a position of the interval.
    pub(super) fn root_at(&self, base: &FactorBase, position: u32) -> Integer {
        &self.step * (i64::from(position) - i64::from(base.length / 2)) + &self.middle
    }

    /// Moves to the next polynomial, if there is one, by changing one sign in B (a Gray code).
    pub(super) fn advance(&mut self, base: &FactorBase) -> bool {
        self.index += 1;
        let changed = self.index.trailing_zeros();
        if changed as usize + 1 == self.terms.len() {
            return false;
        }
        let (term, shifts) = &self.terms[changed as usize];
        let lower = self.index >> (changed + 1) & 1 == 0;
        self.middle = if lower { &self.middle - term } else { &self.middle + term };
        in_vectors!({
            for positions in &mut self.positions {
                for ((position, &shift), &p) in positions.iter_mut().zip(shifts).zip(&base.primes) {
                    *position = subtract(*position, if lower { p - shift } else { shift }, p);
                }
            }
        });
        true
    }
}
