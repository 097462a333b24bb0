//! The values of options that are more than a word.

use std::num::NonZeroU16;
use std::time::Duration;

const MAX_JOBS: u16 = 1024;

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
