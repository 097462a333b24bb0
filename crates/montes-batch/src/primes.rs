//! Lists and ranges of primes, as users write them.

use montes::{Integer, Prime};
use montes_arith::NumberTheory;

use crate::policy::Stop;

/// A test of a larger number for primality would take minutes, before any timeout applies.
const MAX_PRIME_BITS: u64 = 1 << 16;
/// The most numbers of one word in a range of primes. Longer numbers count by the square of their length.
const MAX_RANGE: u64 = 10_000_000;

/// The integer expression that `option` was given, as a prime or as the end of a range.
fn integer(option: &str, text: &str) -> Result<Integer, Stop> {
    let number =
        montes_expr::parse_integer(text).map_err(|error| Stop::Refused(format!("{option}: {error:#}")))?;
    if number.bits() > MAX_PRIME_BITS {
        return Err(Stop::Refused(format!("{option}: a prime may have at most {MAX_PRIME_BITS} bits")));
    }
    Ok(number)
}

/// The prime expression that `option` was given.
pub fn prime(option: &str, text: &str) -> Result<Prime, Stop> {
    if text.contains("..") {
        return Err(Stop::Refused(format!("{option}: give one prime here, not a range")));
    }
    Prime::new(integer(option, text)?).map_err(|error| Stop::Refused(format!("{option}: {error}")))
}

/// The primes from `first` to `last`, which need not be primes themselves.
fn primes_between(option: &str, first: &str, last: &str) -> Result<Vec<Prime>, Stop> {
    let refused =
        |cause: &str| Stop::Refused(format!("{option}: the range {}..{} {cause}", first.trim(), last.trim()));
    if first.trim().is_empty() || last.trim().is_empty() {
        return Err(refused("needs both its ends, as in 2..80"));
    }
    // `2...80` would end at 0.8.
    let (first, last) =
        (integer(option, first)?.max(2.into()), integer(option, last.trim_start_matches(['.', '=']))?);
    let most = (MAX_RANGE / last.bits().div_ceil(64).max(1).pow(2)).max(1);
    let length = u64::try_from(&(last - &first + 1).max(Integer::ZERO)).ok().filter(|length| *length <= most);
    let length =
        length.ok_or_else(|| refused(&format!("is too long: at this size it may have {most} numbers")))?;
    let numbers = (0..length).map(|offset| Integer::from(offset) + &first).filter(Integer::is_probable_prime);
    let primes: Vec<Prime> = numbers.filter_map(|number| Prime::new(number).ok()).collect();
    if primes.is_empty() { Err(refused("holds no prime")) } else { Ok(primes) }
}

/// The primes of some lists such as `2,3`, `[2, 3]` or `2..80`, ascending and each once, unless there is no list.
pub fn primes(option: &str, lists: &[String]) -> Result<Option<Vec<Prime>>, Stop> {
    let mut primes = Vec::new();
    for list in lists.iter().map(|list| list.trim()) {
        let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
        for text in list.split(',') {
            match text.split_once("..") {
                Some((first, last)) => primes.extend(primes_between(option, first, last)?),
                None => primes.push(prime(option, text)?),
            }
        }
    }
    primes.sort();
    primes.dedup();
    Ok((!lists.is_empty()).then_some(primes))
}
