//! The self-initialising quadratic sieve with one large prime, in memory.
//!
//! It collects numbers u for which u² − kn factors over a base of small primes, and multiplies
//! some of them to a congruence of squares modulo n.

mod base;
mod family;
mod interval;
mod nullspace;
mod relations;

use base::FactorBase;
use family::{Family, Leaders};
use interval::Interval;
use relations::Relations;

use crate::Integer;
use crate::monitor::{self, Interrupted};
use crate::vectors::in_vectors;

/// The most bits that the sieve takes: 90 digits, at which its matrix has about 100 MB.
pub(super) const LARGEST_BITS: u64 = 300;

/// The relations gathered beyond the size of the factor base. Each halves the chance of failure.
const SURPLUS: usize = 16;

/// By bits of n: the primes in the base, the base-2 logarithm of the interval's length, and the
/// base-2 logarithm of the work of the whole sieve.
const SIZES: [(u64, f64, f64, f64); 11] = [
    (64, 50.0, 12.0, 18.0),
    (80, 80.0, 13.0, 18.6),
    (100, 160.0, 14.0, 20.0),
    (120, 330.0, 15.0, 21.8),
    (140, 650.0, 15.0, 23.8),
    (160, 1_200.0, 15.0, 25.8),
    (180, 2_200.0, 15.0, 28.0),
    (200, 3_800.0, 16.0, 30.0),
    (230, 8_500.0, 17.0, 33.2),
    (265, 18_000.0, 18.0, 36.8),
    (LARGEST_BITS, 30_000.0, 18.0, 40.5),
];

/// The columns of [`SIZES`], interpolated.
fn sizes(bits: u64) -> [f64; 3] {
    let above = SIZES.partition_point(|row| row.0 < bits).clamp(1, SIZES.len() - 1);
    let (low, high) = (SIZES[above - 1], SIZES[above]);
    let weight = (bits - low.0) as f64 / (high.0 - low.0) as f64;
    [(low.1, high.1), (low.2, high.2), (low.3, high.3)].map(|(low, high)| low + weight * (high - low))
}

/// The expected work on a number of 64 to [`LARGEST_BITS`] bits, in the splitter's units.
pub(super) fn work(bits: u64) -> u64 {
    let logarithm = sizes(bits)[2];
    ((1u64 << logarithm as u32) as f64 * (1.0 + logarithm.fract())) as u64
}

/// Proper factors of an odd composite above 2⁶⁴ that is no perfect power, or `None` in the
/// unlikely case that the polynomials run out or all congruences are trivial.
pub(super) fn split(n: &Integer) -> Result<Option<Vec<Integer>>, Interrupted> {
    let [primes, length, _] = sizes(n.bits());
    let base = match FactorBase::new(n, (primes as usize).next_multiple_of(8), 1 << length.round() as u32) {
        Ok(base) => base,
        Err(prime) => return Ok(Some(vec![n / i64::from(prime), prime.into()])),
    };
    let (mut leaders, mut interval) = (Leaders::new(&base), Interval::new(&base));
    let mut relations = Relations::default();
    for attempt in 1..=4 {
        let wanted = base.primes.len() + attempt * SURPLUS;
        while relations.len() < wanted {
            let Some(mut family) = Family::new(&base, &mut leaders) else { return Ok(None) };
            loop {
                monitor::report("quadratic sieve", relations.len() as u64, Some(wanted as u64))?;
                in_vectors!(interval.search(&base, &family, &mut relations));
                if relations.len() >= wanted || !family.advance(&base) {
                    break;
                }
            }
        }
        let factors = relations.factors(n, &base)?;
        if factors.len() > 1 {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}
