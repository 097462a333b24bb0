//! Sieving one polynomial, and factoring the values that stand out.

use std::ops::Range;

use super::base::FactorBase;
use super::family::Family;
use super::relations::{Relation, Relations, SIGN_COLUMN, TWO_COLUMN, column};
use crate::{Integer, NumberTheory};

/// The bytes after the interval, which take the additions that fall outside it.
const SPILL: usize = 64;

/// Primes of the base with the same rounded logarithm and the same number of sure hits.
struct Run {
    places: Range<usize>,
    logarithm: u8,
    /// ⌊length/p⌋: each root hits the interval so often, or once more.
    hits: u32,
}

/// The sieve array, and what stays the same from one polynomial to the next.
pub(super) struct Interval {
    bytes: Vec<u8>,
    runs: Vec<Run>,
    /// Each byte starts at this, so that a candidate is a byte that reaches 128.
    start: u8,
    /// ⌊(2³² − 1)/p⌋: p divides m exactly when m/p modulo 2³² is at most this.
    quotient_limits: Vec<u32>,
    large_prime_bound: u64,
    /// For each prime, whether it divides the value in hand.
    divides: Vec<u8>,
}

impl Interval {
    pub(super) fn new(base: &FactorBase) -> Interval {
        let (size, largest) = (base.primes.len(), u64::from(base.primes[base.primes.len() - 1]));
        let large_prime_bound = largest * largest.min(60);
        // The smallest primes cost most and tell least, so the threshold allows for them instead.
        let skipped = (size / 20).clamp(4, 30);
        let value_bits =
            base.number.log2() / 2.0 + f64::from(base.length).log2() - if base.odd_only { 2.5 } else { 1.5 };
        let slack = (base.number.bits() as f64 / 8.0 - 5.5).min(17.0);
        let threshold = value_bits - (large_prime_bound as f64).log2() - slack;
        let scale = (100.0 / threshold).min(2.0);
        let mut runs: Vec<Run> = Vec::new();
        for (place, &prime) in base.primes.iter().enumerate().skip(skipped) {
            let weight = if base.roots[place] == 0 { scale / 2.0 } else { scale };
            let (logarithm, hits) = ((f64::from(prime).log2() * weight).round() as u8, base.length / prime);
            match runs.last_mut() {
                Some(run) if (run.logarithm, run.hits) == (logarithm, hits) => run.places.end += 1,
                _ => runs.push(Run { places: place..place + 1, logarithm, hits }),
            }
        }
        Interval {
            bytes: vec![0; base.length as usize + SPILL],
            runs,
            start: 128 - (threshold * scale) as u8,
            quotient_limits: base.primes.iter().map(|prime| u32::MAX / prime).collect(),
            large_prime_bound,
            divides: vec![0; size],
        }
    }

    /// Adds the relations of the family's current polynomial.
    #[inline(always)]
    pub(super) fn search(&mut self, base: &FactorBase, family: &Family, relations: &mut Relations) {
        self.sieve(base, family);
        for start in (0..base.length as usize).step_by(64) {
            if self.bytes[start..start + 64].iter().fold(0, |all, byte| all | byte) < 128 {
                continue;
            }
            for position in start..start + 64 {
                if self.bytes[position] >= 128 {
                    self.mark_divisors(base, family, position as u32);
                    relations.extend(self.relation(base, family, position as u32));
                }
            }
        }
    }

    /// Adds the logarithm of each prime at the positions where it divides the value.
    #[inline(always)]
    fn sieve(&mut self, base: &FactorBase, family: &Family) {
        let length = base.length as usize;
        let bytes = &mut self.bytes[..length + SPILL];
        bytes.fill(self.start);
        for run in &self.runs {
            let mut add = |position: usize| {
                debug_assert!(position < bytes.len());
                // SAFETY: a root is below p, so its first ⌊length/p⌋ positions are below the length;
                // the last is clamped to the spill.
                let byte = unsafe { bytes.get_unchecked_mut(position) };
                *byte = byte.wrapping_add(run.logarithm);
            };
            let [first, second] = family.positions.each_ref().map(|all| &all[run.places.clone()]);
            let primes = base.primes[run.places.clone()].iter().zip(first).zip(second);
            for (i, ((&prime, &first), &second)) in primes.enumerate() {
                let (prime, mut first, mut second) = (prime as usize, first as usize, second as usize);
                for _ in 0..run.hits {
                    add(first);
                    add(second);
                    (first, second) = (first + prime, second + prime);
                }
                // No branch to mispredict, and no one byte that all misses wait for.
                add(first.min(length + 2 * i % SPILL));
                add(second.min(length + 2 * i % SPILL + 1));
            }
        }
    }

    #[inline(always)]
    fn mark_divisors(&mut self, base: &FactorBase, family: &Family, position: u32) {
        let roots = family.positions[0].iter().zip(&family.positions[1]);
        let primes = base.primes.iter().zip(&base.inverses).zip(&self.quotient_limits);
        for ((divides, (first, second)), ((prime, &inverse), &limit)) in
            self.divides.iter_mut().zip(roots).zip(primes)
        {
            let quotient = |root: &u32| (position + prime - root).wrapping_mul(inverse);
            *divides = u8::from(quotient(first).min(quotient(second)) <= limit);
        }
        family.places.iter().for_each(|&place| self.divides[place] = 1);
    }

    /// The relation at a position, if the marked primes leave at most one large prime.
    fn relation(&self, base: &FactorBase, family: &Family, position: u32) -> Option<Relation> {
        let root = family.root_at(base, position);
        let value = (&root * &root - &base.number).div_exact(&family.leader);
        let mut columns = Vec::with_capacity(40);
        columns.extend(family.places.iter().map(|&place| column(place)));
        columns.extend(value.is_negative().then_some(SIGN_COLUMN));
        let mut rest = Value::new(&value)?;
        columns.extend(std::iter::repeat_n(TWO_COLUMN, rest.remove_twos()));
        for (chunk, marks) in self.divides.chunks_exact(8).enumerate() {
            let mut marks = u64::from_le_bytes(marks.try_into().ok()?);
            while marks != 0 {
                let place = 8 * chunk + marks.trailing_zeros() as usize / 8;
                marks &= marks - 1;
                while rest.divide(base.primes[place], base.inverses[place]) {
                    columns.push(column(place));
                }
            }
        }
        let large_prime = rest.word().filter(|&rest| rest <= self.large_prime_bound)?;
        Some(Relation { root, columns, large_prime })
    }
}

/// The magnitude of a value, which is about half as long as n.
struct Value([u64; 3]);

impl Value {
    fn new(value: &Integer) -> Option<Value> {
        (1..=192).contains(&value.bits()).then(|| Value(value.to_words()))
    }

    fn word(&self) -> Option<u64> {
        (self.0[1..] == [0, 0]).then_some(self.0[0])
    }

    fn remove_twos(&mut self) -> usize {
        let mut count = 0;
        while self.0[0].is_multiple_of(2) {
            let [low, middle, high] = self.0;
            (self.0, count) = ([low >> 1 | middle << 63, middle >> 1 | high << 63, high >> 1], count + 1);
        }
        count
    }

    /// Divides by a prime, given with its inverse modulo 2³², if the division is exact.
    #[inline]
    fn divide(&mut self, prime: u32, inverse: u32) -> bool {
        let (prime, inverse) = (u64::from(prime), u64::from(inverse));
        let inverse = inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(inverse)));
        let (mut quotient, mut carry) = (self.0, 0);
        for word in &mut quotient {
            let (difference, borrow) = word.overflowing_sub(carry);
            *word = difference.wrapping_mul(inverse);
            carry = ((u128::from(*word) * u128::from(prime)) >> 64) as u64 + u64::from(borrow);
        }
        if carry == 0 {
            self.0 = quotient;
        }
        carry == 0
    }
}
