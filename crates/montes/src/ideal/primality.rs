//! Whether an ideal is prime, without factoring its norm.

use montes_arith::monitor::checkpoint;
use montes_arith::{Integer, NumberTheory};

use super::span::Span;
use crate::{Prime, Result};

/// Whether `ideal` is prime. A prime ideal is integral and its norm is a power of a prime p. Its factors above p then decide.
///
/// By Gauss's lemma the norm of (g₀, …, gₖ) is the content of the polynomial N(g₀ + g₁t + … + gₖtᵏ), of
/// degree at most d = nk. At the primes above d, that is the gcd of its values at t = 0, …, d. Fewer values
/// give a multiple of the norm, which is enough as soon as only one such prime is left in it.
pub(super) fn is_prime(ideal: Span<'_>) -> Result<bool> {
    let Span { field, generators } = ideal;
    for generator in generators {
        if !generator.is_integral()? {
            return Ok(false);
        }
    }
    let degree = field.degree() * (generators.len() - 1);
    let value = |t: usize| ideal.combination(t as u64);
    let mut multiple = Integer::ZERO;
    for element in generators.iter().cloned().map(Ok).chain((1..=degree).map(value)) {
        checkpoint()?;
        let smaller = multiple.gcd(element?.norm()?.numerator());
        if smaller != multiple
            && let Some(primes) = primes_of(&smaller, degree)
        {
            return Ok(matches!(ideal.factors_above(&primes)?[..], [(_, 1)]));
        }
        multiple = smaller;
    }
    Ok(false)
}

/// The primes of `number > 0`, unless two of them are above `bound`.
fn primes_of(number: &Integer, bound: usize) -> Option<Vec<Prime>> {
    let (mut primes, mut rest) = (Vec::new(), number.clone());
    for p in 2..=bound as u64 {
        if rest.modulo_word(p) == 0 {
            rest = rest.remove(&p.into()).1;
            primes.push(Prime::tested(p.into()));
        }
    }
    if !rest.is_one() {
        primes.push(Prime::tested(Some(rest.perfect_power().0).filter(Integer::is_probable_prime)?));
    }
    Some(primes)
}
