//! Maximality of the ring at a prime, or at the primes of a squarefree composite.

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, Modulus, NumberTheory, Stopped};

use crate::error::{Claim, Error, Result, abridged, require};
use crate::file::Power;
use crate::lattice::Lattice;
use crate::{dedekind, limits, multipliers};

pub(crate) fn check_at_prime(ring: &Lattice, discriminant: &Integer, prime: &Integer) -> Result<()> {
    // The discriminant is the maximal order's times the square of the ring's index in it.
    if discriminant.is_multiple_of(&(prime * prime)) { check(ring, prime) } else { Ok(()) }
}

/// Checks that the ring is maximal at every prime of a composite, if that is squarefree.
///
/// The power must be coprime to the rest of the discriminant.
pub(crate) fn check_if_squarefree(ring: &Lattice, composite: &Power) -> Result<()> {
    if composite.exponent == 1 {
        return Ok(());
    }
    // The least divisor that is left is prime.
    let mut rest = composite.base.clone();
    for p in (2..=ring.degree()).map(Integer::from) {
        if rest.is_multiple_of(&p) {
            rest = cofactor(&rest, &p)?;
            check(ring, &p)?;
        }
    }
    if rest.is_one() { Ok(()) } else { check(ring, &rest) }
}

/// Runs the test modulo m, which is a prime or has no prime factor up to the degree.
///
/// The test divides only by units, so for a squarefree m it is the test at each of its primes at
/// once. Where it meets a zero divisor, it starts again on the two parts of m.
fn check(ring: &Lattice, m: &Integer) -> Result<()> {
    let mut pending = vec![m.clone()];
    while let Some(m) = pending.pop() {
        checkpoint()?;
        let (modulus, denominator) = (Modulus::new(m.clone()), ring.denominator().part_made_of(&m));
        let outcome = if denominator.is_one() {
            limits::check_matrix(ring.degree().isqrt(), m.bits())?;
            dedekind::is_maximal(&ring.model, &modulus)
        } else {
            limits::check_matrix(ring.degree(), denominator.bits() + m.bits())?;
            multipliers::is_maximal(ring, &denominator, &modulus)
        };
        match outcome {
            Ok(maximal) => {
                require(maximal, Claim::Maximality, || format!("it is not maximal at {}", abridged(&m)))?
            }
            Err(Stopped::Divisor(divisor)) => pending.extend([cofactor(&m, &divisor)?, divisor]),
            Err(Stopped::Interrupted) => return Err(Error::Interrupted),
        }
    }
    Ok(())
}

/// The quotient by a divisor. A common factor of the two refutes the certificate's condition.
fn cofactor(m: &Integer, divisor: &Integer) -> Result<Integer> {
    let cofactor = m.div_exact(divisor);
    let common = cofactor.gcd(divisor);
    require(common.is_one(), Claim::Factors, || {
        format!("{} is not squarefree: the square of {} divides it", abridged(m), abridged(&common))
    })?;
    Ok(cofactor)
}
