//! Sixteen prime fields at once.

use crate::Integer;
use crate::vectors::{Doubles, ROUNDER, WIDTH};

/// The primes of one vector.
pub(super) type Batch = [u32; WIDTH];

/// Every prime is below this. Then three products of residues add up to less than 0.85·2⁵³.
pub(super) const PRIME_LIMIT: u32 = 3 << 25;

/// How many digits of an integer are added up before a reduction.
const BLOCK: usize = 16;

/// The fields of a [`Batch`] of odd primes. A *residue* is at most (p + 1)/2 in absolute value, and
/// a multiple of p is 0.
#[derive(Clone, Copy)]
pub(super) struct Fields<V> {
    negated: V,
    reciprocals: V,
}

impl<V: Doubles> Fields<V> {
    #[inline(always)]
    pub(super) fn new(primes: &Batch) -> Self {
        let (mut negated, mut reciprocals) = ([0.0; WIDTH], [0.0; WIDTH]);
        for lane in 0..WIDTH {
            (negated[lane], reciprocals[lane]) = (-f64::from(primes[lane]), 1.0 / f64::from(primes[lane]));
        }
        Fields { negated: V::new(negated), reciprocals: V::new(reciprocals) }
    }

    /// The residue of an integer below 0.9·2⁵³ and below 2⁴⁰·p.
    #[inline(always)]
    pub(super) fn reduce(&self, value: V) -> V {
        let rounder = V::splat(ROUNDER);
        value.mul_add(self.reciprocals, rounder).sub(rounder).mul_add(self.negated, value)
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: V, b: V) -> V {
        self.reduce(a.mul(b))
    }

    /// The product `factor · base^exponent`.
    #[inline(always)]
    pub(super) fn times_power(&self, mut factor: V, mut base: V, mut exponent: usize) -> V {
        while exponent > 1 {
            if exponent & 1 == 1 {
                factor = self.mul(factor, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        if exponent == 1 { self.mul(factor, base) } else { factor }
    }

    /// The inverse by Fermat's theorem, or 0 for 0.
    #[inline(always)]
    pub(super) fn inverse(&self, primes: &Batch, mut value: V) -> V {
        let one = V::splat(1.0);
        let mut power = one;
        for bit in 0..=PRIME_LIMIT.ilog2() {
            let mut is_set = [0.0; WIDTH];
            for lane in 0..WIDTH {
                is_set[lane] = f64::from(((primes[lane] - 2) >> bit & 1) as i32);
            }
            power = self.mul(power, V::new(is_set).mul_add(value.sub(one), one));
            value = self.mul(value, value);
        }
        power
    }

    /// The table by which [`Fields::residue`] reads digits of this many bits.
    #[inline(always)]
    pub(super) fn radix_powers(&self, digit_bits: u32) -> [V; BLOCK + 1] {
        let mut powers = [V::splat(1.0); BLOCK + 1];
        powers[1] = self.reduce(V::splat((1u64 << digit_bits) as f64));
        for i in 2..=BLOCK {
            powers[i] = self.mul(powers[i / 2], powers[i - i / 2]);
        }
        powers
    }

    /// The residue of the integer with these [`digits`]. A digit times a prime must be below 2⁴⁹.
    #[inline(always)]
    pub(super) fn residue(&self, digits: &[f64], powers: &[V; BLOCK + 1]) -> V {
        let (blocks, top) = digits.as_chunks::<BLOCK>();
        let mut total = V::splat(0.0);
        for (&digit, &power) in top.iter().zip(powers) {
            total = V::splat(digit).mul_add(power, total);
        }
        for block in blocks.iter().rev() {
            let (mut even, mut odd) = (V::splat(block[0]), V::splat(block[1]).mul(powers[1]));
            for i in (2..BLOCK).step_by(2) {
                even = V::splat(block[i]).mul_add(powers[i], even);
                odd = V::splat(block[i + 1]).mul_add(powers[i + 1], odd);
            }
            total = self.reduce(total).mul_add(powers[BLOCK], even.add(odd));
        }
        self.reduce(total)
    }
}

/// The digits of `number` in base `2^bits` from the lowest up, each with the sign of the number.
pub(super) fn digits(number: &Integer, bits: u32) -> Vec<f64> {
    number.digits(bits as usize, |digit| digit as f64)
}

/// Residues as they are stored.
pub(super) type Packed = [i32; WIDTH];

#[inline(always)]
pub(super) fn pack<V: Doubles>(residues: V) -> Packed {
    // After this sum the low bits of the mantissa are the integer in two's complement.
    let (shifted, mut packed) = (residues.add(V::splat(ROUNDER)).array(), [0; WIDTH]);
    for lane in 0..WIDTH {
        packed[lane] = shifted[lane].to_bits() as i32;
    }
    packed
}

#[inline(always)]
pub(super) fn unpack<V: Doubles>(packed: &Packed) -> V {
    let mut lanes = [0.0; WIDTH];
    for lane in 0..WIDTH {
        lanes[lane] = f64::from(packed[lane]);
    }
    V::new(lanes)
}
