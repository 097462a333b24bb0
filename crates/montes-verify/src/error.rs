//! Why a certificate was not verified.

use std::fmt::{self, Display};

use montes_arith::monitor::Interrupted;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a certificate was not verified. The messages are for people, and their wording may change.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A claim is false, or the file is no certificate.
    #[error("the claim '{claim}' ({}) fails: {reason}", claim.describe().1)]
    #[non_exhaustive]
    Rejected {
        /// The first claim that failed.
        claim: Claim,
        /// How it failed.
        reason: String,
    },
    /// The certificate is beyond the documented limits on size. Its claims may still be true.
    #[error("the certificate is too large to check: {reason}")]
    #[non_exhaustive]
    TooLarge {
        /// Which limit.
        reason: String,
    },
    /// A [`Monitor`](crate::Monitor) was cancelled, or its deadline passed.
    #[error("the verification was interrupted")]
    Interrupted,
}

#[doc(hidden)]
impl From<Interrupted> for Error {
    fn from(_: Interrupted) -> Error {
        Error::Interrupted
    }
}

/// One of the claims that a certificate makes. It prints as its name in lower case.
///
/// ```
/// use montes_verify::{Claim, Error, verify};
/// let Err(Error::Rejected { claim, .. }) = verify("x^2 + 1") else { panic!() };
/// assert_eq!((claim, claim.to_string().as_str()), (Claim::Format, "format"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Claim {
    /// The file is a certificate, of a version that this release reads.
    Format,
    /// The polynomial is primitive and not constant, with a positive leading coefficient.
    Polynomial,
    /// The polynomial is squarefree, and is irreducible exactly if the certificate says so.
    Irreducibility,
    /// The basis has one element of each degree, and is in Hermite form.
    Basis,
    /// The basis spans a ring that contains the equation order.
    Ring,
    /// The equation order has the stated index in that ring.
    Index,
    /// The ring has the stated discriminant.
    Discriminant,
    /// The listed powers are coprime and make up the discriminant, or in a local certificate the index.
    Factors,
    /// The numbers listed as primes are prime, and those listed as unfactored are not.
    Primality,
    /// The ring is maximal at the listed primes, and at the composites if those are squarefree.
    Maximality,
}

impl Claim {
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Claim::Format => ("format", "the file is a well-formed certificate"),
            Claim::Polynomial => ("polynomial", "the polynomial is primitive and not constant"),
            Claim::Irreducibility => {
                ("irreducibility", "the polynomial is irreducible or squarefree, as stated")
            }
            Claim::Basis => ("basis", "the basis is in Hermite form"),
            Claim::Ring => ("ring", "the basis spans a ring that contains the equation order"),
            Claim::Index => ("index", "the index is as stated"),
            Claim::Discriminant => ("discriminant", "the discriminant is as stated"),
            Claim::Factors => ("factors", "the list of factors is exact and complete"),
            Claim::Primality => ("primality", "the primes are prime and the composites composite"),
            Claim::Maximality => ("maximality", "the ring is maximal"),
        }
    }

    pub(crate) fn fails(self, reason: impl Into<String>) -> Error {
        Error::Rejected { claim: self, reason: reason.into() }
    }
}

impl Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.describe().0)
    }
}

/// Rejects `claim` unless `holds`.
pub(crate) fn require<S: Into<String>>(holds: bool, claim: Claim, reason: impl FnOnce() -> S) -> Result<()> {
    if holds { Ok(()) } else { Err(claim.fails(reason())) }
}

/// The text of `item` for a message: short, and with nothing that a terminal would act on.
pub(crate) fn abridged(item: &impl Display) -> String {
    let text = item.to_string();
    let printable = |c: char| if c == ' ' || c.is_ascii_graphic() { c } else { '?' };
    let length = text.chars().count();
    let kept = text.chars().map(printable).enumerate().filter_map(|(at, c)| match at {
        _ if length <= 250 || at < 80 || at >= length - 160 => Some(c),
        80 => Some('…'),
        _ => None,
    });
    kept.collect()
}
