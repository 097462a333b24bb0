//! The lists of factors: complete, and prime where they say so.

use montes_arith::monitor::{checkpoint, report};
use montes_arith::{Integer, NumberTheory};

use crate::error::{Claim, Result, abridged, require};
use crate::file::Power;
use crate::limits::{self, PRIME_BITS, PROOF_BITS};

/// Checks that the powers are coprime and that their product is `±number`, which is not zero.
pub(crate) fn check_product<'a>(
    number: &Integer,
    name: &str,
    powers: impl Iterator<Item = &'a Power>,
) -> Result<()> {
    let mut rest = number.abs();
    for Power { base, exponent } in powers {
        checkpoint()?;
        let (found, cofactor) = rest.remove(base);
        require(found == *exponent, Claim::Factors, || {
            format!("{} has exponent {found} in the {name}, not {exponent}", abridged(base))
        })?;
        let common = cofactor.gcd(base);
        require(common.is_one(), Claim::Factors, || {
            format!("{} shares the factor {} with the rest of the {name}", abridged(base), abridged(&common))
        })?;
        rest = cofactor;
    }
    require(rest.is_one(), Claim::Factors, || {
        format!("the factor {} of the {name} is missing", abridged(&rest))
    })
}

/// Proves the primes prime, and returns those that are too large for more than Baillie–PSW.
pub(crate) fn check_primes(primes: &[Power]) -> Result<Vec<Integer>> {
    let mut probable = Vec::new();
    for (done, Power { base, .. }) in primes.iter().enumerate() {
        report("proving primes", done as u64, Some(primes.len() as u64))?;
        limits::check_prime(base)?;
        let passes = if base.bits() <= PROOF_BITS {
            base.is_proved_prime()
        } else {
            probable.push(base.clone());
            base.is_probable_prime()
        };
        require(passes, Claim::Primality, || format!("{} is not a prime", abridged(base)))?;
    }
    Ok(probable)
}

/// Checks that the condition on each composite is neither plainly false nor plainly true.
///
/// The verdict is right without this, so numbers on which it would take long are passed over.
pub(crate) fn check_composites(composites: &[Power]) -> Result<()> {
    for Power { base, .. } in composites.iter().filter(|power| power.base.bits() <= PRIME_BITS) {
        checkpoint()?;
        require(base.perfect_power().1 == 1, Claim::Factors, || {
            format!("the unfactored {} is a perfect power, so not squarefree", abridged(base))
        })?;
        require(!base.is_probable_prime(), Claim::Primality, || {
            format!("the unfactored {} is a probable prime", abridged(base))
        })?;
    }
    Ok(())
}
