//! Lower bounds on the order of a Galois group, from the degrees of the factors modulo primes.

use montes_arith::{Integer, NumberTheory};

/// What the cycles of some elements prove about the order of a group that is transitive on each of its orbits.
pub(super) struct OrderBound {
    divisor: Integer,
    least: Integer,
}

impl OrderBound {
    pub(super) fn new() -> OrderBound {
        OrderBound { divisor: Integer::ONE, least: Integer::ONE }
    }

    /// The order is at least this.
    pub(super) fn value(&self) -> &Integer {
        (&self.divisor).max(&self.least)
    }

    /// Takes in an element with these `cycles` on one orbit of m points.
    pub(super) fn add(&mut self, cycles: &[usize]) {
        let m: usize = cycles.iter().sum();
        let order = cycles.iter().fold(Integer::ONE, |lcm, &length| lcm.lcm(&length.into()));
        for &length in cycles {
            // The power `length` of the element lies in the stabiliser of a point.
            self.divisor = self.divisor.lcm(&(&order / length as i64 * m as i64));
        }
        for q in (2..=m).filter(|&q| order.modulo_word(q as u64) == 0 && Integer::from(q).is_probable_prime())
        {
            // This power has the order q. Any base meets each conjugate of its support, so it has m/`moved` points or
            // more, and each after the first at least doubles the order.
            let power = &order / q as i64;
            let moved: usize = cycles.iter().filter(|&&length| power.modulo_word(length as u64) != 0).sum();
            let mut least = Integer::from(2).pow(m.div_ceil(moved) as u64 - 1) * m as i64;
            // A long cycle of prime length makes the group primitive, and then it holds Aₘ (Jordan).
            if m < 2 * q && q + 3 <= m {
                least = (3..=m).map(Integer::from).product();
            }
            self.least = least.max(self.least.clone());
        }
    }
}
