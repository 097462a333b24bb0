//! Factoring integers with a bounded amount of work.

use flint3_sys as flint;

use crate::monitor::{self, Interrupted};
use crate::{Integer, NumberTheory};

/// How much work a [`Splitter`] may do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Budget {
    /// Only what is immediate.
    Quick,
    /// Every composite of up to 60 digits, and a few seconds' work on larger ones.
    Normal,
    /// Whatever it takes.
    Unlimited,
}

/// The small prime factors of `n ≠ 0` in ascending order with their exponents, and the positive
/// cofactor.
///
/// The cofactor has no prime factor up to `at_least`, which is at most 2²². It is 1 or above 2⁶⁴.
pub fn trial_divide(n: &Integer, at_least: u64) -> (Vec<(u64, u64)>, Integer) {
    assert!(!n.is_zero() && at_least <= 1 << 22, "cannot trial-divide that");
    let (mut found, mut rest, mut prime) = (Vec::new(), n.abs(), 2);
    while prime <= at_least.max(1 << 12) && rest.bits() > 64 {
        if rest.modulo_word(prime) == 0 {
            let (exponent, quotient) = rest.remove(&prime.into());
            found.push((prime, exponent));
            rest = quotient;
        }
        // SAFETY: there is a larger prime in the word.
        prime = unsafe { flint::n_nextprime(prime, 1) };
    }
    if let Ok(word) = u64::try_from(&rest) {
        let mut factors = flint::n_factor_t::default();
        // SAFETY: the list is empty and the word is not zero.
        unsafe { flint::n_factor(&mut factors, word, 1) };
        found.extend((0..factors.num as usize).map(|i| (factors.p[i], factors.exp[i] as u64)));
        found.sort_unstable();
        rest = Integer::ONE;
    }
    (found, rest)
}

/// Splits the composites of one field, within one budget.
#[derive(Debug)]
pub struct Splitter {
    budget: Budget,
}

impl Splitter {
    /// A splitter that has done no work yet.
    pub fn new(budget: Budget) -> Splitter {
        Splitter { budget }
    }

    /// Two or more proper factors whose product is `n`, or `None` when the budget is spent.
    ///
    /// `n` is composite, no perfect power, and a divisor of a cofactor from [`trial_divide`].
    pub fn split(&mut self, n: &Integer) -> Result<Option<Vec<Integer>>, Interrupted> {
        monitor::checkpoint()?;
        let bits = match self.budget {
            Budget::Quick if n.bits() > 100 => 20,
            Budget::Normal if n.bits() > 200 => 40,
            _ => n.bits() as i64,
        };
        let mut found = flint::fmpz_factor_struct::default();
        // SAFETY: the list is initialised, read within its length and freed once.
        let factors: Vec<Integer> = unsafe {
            flint::fmpz_factor_init(&mut found);
            if bits == n.bits() as i64 {
                flint::fmpz_factor(&mut found, n.raw());
            } else {
                flint::fmpz_factor_smooth(&mut found, n.raw(), bits, 0);
            }
            let factors = (0..found.num as usize)
                .map(|i| (*found.p.add(i).cast::<Integer>()).pow(*found.exp.add(i)))
                .collect();
            flint::fmpz_factor_clear(&mut found);
            factors
        };
        Ok((factors.len() > 1).then_some(factors))
    }
}
