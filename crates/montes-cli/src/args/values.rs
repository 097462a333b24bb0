//! The values of options that are more than a word.

use std::num::NonZeroU16;
use std::time::Duration;

use montes::Prime;

use crate::outcome::Stop;

const MAX_JOBS: u16 = 1024;
/// A test of a larger number for primality would take minutes, before any timeout applies.
const MAX_PRIME_BITS: u64 = 1 << 16;

pub fn jobs(text: &str) -> Result<NonZeroU16, String> {
    let jobs = text.parse::<NonZeroU16>().ok().filter(|jobs| jobs.get() <= MAX_JOBS);
    jobs.ok_or_else(|| format!("give a whole number from 1 to {MAX_JOBS}"))
}

pub fn precision(text: &str) -> Result<u64, &'static str> {
    text.parse().ok().filter(|digits| *digits > 0).ok_or("give a positive number of p-adic digits")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds > 0.0);
    let duration = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or("give a positive number of seconds")
}

/// The prime expression that `option` was given.
pub fn prime(option: &str, text: &str) -> Result<Prime, Stop> {
    let number =
        montes_expr::parse_integer(text).map_err(|error| Stop::Refused(format!("{option}: {error:#}")))?;
    if number.bits() > MAX_PRIME_BITS {
        return Err(Stop::Refused(format!("{option}: a prime may have at most {MAX_PRIME_BITS} bits")));
    }
    Prime::new(number).map_err(|error| Stop::Refused(format!("{option}: {error}")))
}

/// The primes of some lists such as `2,3` or `[2, 3]`, ascending and each once, unless there is no list.
pub fn primes(option: &str, lists: &[String]) -> Result<Option<Vec<Prime>>, Stop> {
    let mut primes = Vec::new();
    for list in lists.iter().map(|list| list.trim()) {
        let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
        for text in list.split(',') {
            primes.push(prime(option, text)?);
        }
    }
    primes.sort();
    primes.dedup();
    Ok((!lists.is_empty()).then_some(primes))
}
