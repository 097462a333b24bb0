//! Every public item with its signature. A line that stops compiling here breaks users' programs.
//!
//! Add lines for a new item. Never change or remove one.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use montes_testkit::implements;
use montes_verify::{
    Claim, Error, Integer, Maximality, Monitor, ParseIntegerError, Progress, TryFromIntegerError, Verified,
    verify,
};

implements!(Claim: Send + Sync + Unpin + Debug + Clone + Copy + PartialEq + Eq + Hash + Display);
const _: [Claim; 10] = [
    Claim::Format,
    Claim::Polynomial,
    Claim::Irreducibility,
    Claim::Basis,
    Claim::Ring,
    Claim::Index,
    Claim::Discriminant,
    Claim::Factors,
    Claim::Primality,
    Claim::Maximality,
];

implements!(Error: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + std::error::Error);

implements!(Maximality: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq);

implements!(Verified: Send + Sync + Unpin + Debug + Clone + PartialEq + Eq + Display);
const _: fn(&Verified) -> &str = Verified::polynomial;
const _: fn(&Verified) -> usize = Verified::degree;
const _: fn(&Verified) -> bool = Verified::is_irreducible;
const _: fn(&Verified) -> &Integer = Verified::discriminant;
const _: fn(&Verified) -> &Integer = Verified::index;
const _: fn(&Verified) -> &Maximality = Verified::maximality;
const _: fn(&Verified) -> &[Integer] = Verified::probable_primes;

fn _verify(certificate: impl AsRef<[u8]>) -> Result<Verified, Error> {
    verify(certificate)
}

const _: Maximality = Maximality::Complete;
const _: [fn(Vec<Integer>) -> Maximality; 2] = [Maximality::Conditional, Maximality::Local];

const _: Error = Error::Interrupted;
fn _errors(error: Error) -> Option<(Option<Claim>, String)> {
    match error {
        Error::Rejected { claim, reason, .. } => Some((Some(claim), reason)),
        Error::TooLarge { reason, .. } => Some((None, reason)),
        _ => None,
    }
}

// The contract of the crate `montes` has the members of these.
implements!((Integer, ParseIntegerError, TryFromIntegerError, Monitor, Progress<'static>): Send + Sync + Debug);
