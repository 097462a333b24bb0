//! Work on long integers through their residues modulo many primes, sixteen at a time in the lanes
//! of a vector.

mod bezout;
mod bound;
mod chinese;
mod divisors;
mod euclid;
mod fields;
mod primes;
mod subresultants;
#[cfg(test)]
mod tests;
mod traces;

pub(crate) use bezout::Bezout;
pub(crate) use divisors::divisors_among;
pub use subresultants::Subresultants;
pub use traces::RootCounter;
