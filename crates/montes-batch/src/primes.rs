//! Lists and ranges of primes, as users write them.

use std::ops::RangeInclusive;

use montes::{Integer, Prime};
use montes_arith::{NumberTheory, primes_in};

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

/// A range such as `2..80`, whose ends need not be primes themselves.
struct Range {
    first: Integer,
    last: Integer,
    /// What a message calls it.
    name: String,
}

impl Range {
    fn new(option: &str, first: &str, last: &str) -> Result<Range, Stop> {
        let name = format!("{option}: the range {}..{}", first.trim(), last.trim());
        if first.trim().is_empty() || last.trim().is_empty() {
            return Err(Stop::Refused(format!("{name} needs both its ends, as in 2..80")));
        }
        // `2...80` would end at 0.8.
        let last = last.trim_start_matches(['.', '=']);
        Ok(Range { first: integer(option, first)?.max(2.into()), last: integer(option, last)?, name })
    }

    fn primes(&self) -> Result<Vec<Prime>, Stop> {
        let Range { first, last, name } = self;
        let most = (MAX_RANGE / last.bits().div_ceil(64).max(1).pow(2)).max(1);
        let length =
            u64::try_from(&(last - first + 1).max(Integer::ZERO)).ok().filter(|length| *length <= most);
        let too_long =
            || Stop::Refused(format!("{name} is too long: at this size it may have {most} numbers"));
        let numbers = (0..length.ok_or_else(too_long)?).map(|offset| Integer::from(offset) + first);
        let primes: Vec<Prime> = numbers.filter(Integer::is_probable_prime).map(Prime::tested).collect();
        if primes.is_empty() { Err(Stop::Refused(format!("{name} holds no prime"))) } else { Ok(primes) }
    }

    /// The range in machine words, if it fits them and holds a prime.
    fn words(&self) -> Option<RangeInclusive<u64>> {
        let words = u64::try_from(&self.first).ok()?..=u64::try_from(&self.last).ok()?;
        primes_in(words.clone()).next().map(|_| words)
    }
}

/// The primes of some lists, ascending and each once, without the ranges that `is_taken` keeps for itself.
fn listed(
    option: &str,
    lists: &[String],
    mut is_taken: impl FnMut(&Range) -> bool,
) -> Result<Vec<Prime>, Stop> {
    let mut primes = Vec::new();
    for list in lists.iter().map(|list| list.trim()) {
        let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
        for text in list.split(',') {
            match text.split_once("..").map(|(first, last)| Range::new(option, first, last)).transpose()? {
                Some(range) if is_taken(&range) => {}
                Some(range) => primes.extend(range.primes()?),
                None => primes.push(prime(option, text)?),
            }
        }
    }
    primes.sort();
    primes.dedup();
    Ok(primes)
}

/// The primes of some lists such as `2,3`, `[2, 3]` or `2..80`, ascending and each once, unless there is no list.
pub fn primes(option: &str, lists: &[String]) -> Result<Option<Vec<Prime>>, Stop> {
    Ok((!lists.is_empty()).then_some(listed(option, lists, |_| false)?))
}

/// The same primes without a list of them, so that a range below 2⁶⁴ may have any length.
pub struct PrimeRanges {
    /// Disjoint and ascending.
    pub words: Vec<RangeInclusive<u64>>,
    /// The primes above 2⁶⁴, ascending.
    pub larger: Vec<Prime>,
}

impl PrimeRanges {
    /// Reads the `lists` that `option` was given.
    pub fn new(option: &str, lists: &[String]) -> Result<PrimeRanges, Stop> {
        let mut words = Vec::new();
        let mut larger =
            listed(option, lists, |range| range.words().map(|range| words.push(range)).is_some())?;
        larger.retain(|p| u64::try_from(p.value()).map(|p| words.push(p..=p)).is_err());
        words.sort_by_key(|range| *range.start());
        words.dedup_by(|next, kept| {
            let overlaps = next.start() <= kept.end();
            if overlaps {
                *kept = *kept.start()..=*kept.end().max(next.end());
            }
            overlaps
        });
        Ok(PrimeRanges { words, larger })
    }
}
