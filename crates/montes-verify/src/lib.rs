//! Checks the certificates that `montes basis --certificate` writes.
//!
//! A certificate states a polynomial, a basis, its discriminant and the factors of that.
//! [`verify`] proves that the basis spans the maximal order. It uses no Newton polygon and shares
//! only integer and polynomial arithmetic with the `montes` crate. This crate's README describes
//! the format and each [`Claim`]. A certificate of version 1 is read by every later release.
//!
//! [`Integer`] and [`Monitor`] are the same types as in `montes`.

#![warn(unreachable_pub, unnameable_types, missing_debug_implementations)]

mod dedekind;
mod error;
mod factors;
mod file;
mod lattice;
mod limits;
mod maximal;
mod multipliers;
mod ring;
mod verdict;

use montes_arith::IntPoly;
use montes_arith::monitor::checkpoint;

pub use error::{Claim, Error};
pub use montes_arith::monitor::{Monitor, Progress};
pub use montes_arith::{Integer, ParseIntegerError, TryFromIntegerError};
pub use verdict::{Maximality, Verified};

use error::{Result, abridged, require};
use file::{Certificate, Scope};
use lattice::Lattice;

/// Proves every claim of a certificate, given as text or as the bytes of a file in UTF-8 or UTF-16.
///
/// What was proved may be conditional, or about some primes only: see [`Verified::maximality`].
/// An enclosing [`Monitor::run`] can stop the work.
///
/// # Errors
/// [`Error::Rejected`] names the first claim that fails. [`Error::TooLarge`] and
/// [`Error::Interrupted`] say nothing about the truth of the claims.
///
/// ```
/// use montes_verify::{Claim, Error, Maximality, verify};
///
/// // The ring of integers of Q(√5) has the basis 1, (1 + √5)/2.
/// let certificate = r#"{
///     "format": "montes-certificate", "version": 1,
///     "polynomial": ["-5", "0", "1"], "irreducible": true,
///     "discriminant": "5", "index": "2",
///     "primes": [{"p": "5", "exponent": 1}], "unfactored": [],
///     "basis": [{"numerator": ["1"], "denominator": "1"},
///               {"numerator": ["1", "1"], "denominator": "2"}]
/// }"#;
/// let verified = verify(certificate)?;
/// assert_eq!(*verified.maximality(), Maximality::Complete);
/// assert_eq!((verified.polynomial(), verified.degree()), ("x^2 - 5", 2));
/// assert!(*verified.discriminant() == 5 && *verified.index() == 2);
/// assert!(verified.is_irreducible() && verified.probable_primes().is_empty());
///
/// let forged = verify(certificate.replace(r#"["1", "1"]"#, r#"["0", "1"]"#));
/// assert!(matches!(forged, Err(Error::Rejected { claim: Claim::Ring, .. })));
/// # Ok::<(), Error>(())
/// ```
pub fn verify(certificate: impl AsRef<[u8]>) -> std::result::Result<Verified, Error> {
    let Certificate { polynomial, irreducible, discriminant, index, scope, basis } =
        file::read(certificate.as_ref())?;
    limits::check_field(&polynomial, &basis)?;
    check_polynomial(&polynomial)?;
    // The basis comes first, so that only a long file can ask for the factors of a high degree.
    let lattice = Lattice::new(&polynomial, &basis)?;
    check_irreducibility(&polynomial, irreducible)?;

    ring::check(&lattice, polynomial.leading())?;
    let true_index = lattice.index(polynomial.leading());
    require(index == true_index, Claim::Index, || format!("the basis has index {}", abridged(&true_index)))?;
    let true_discriminant = polynomial.discriminant() / (&index * &index);
    require(discriminant == true_discriminant, Claim::Discriminant, || {
        format!("the basis has discriminant {}", abridged(&true_discriminant))
    })?;

    let (primes, composites) = match &scope {
        Scope::Global { primes, unfactored } => {
            factors::check_product(&discriminant, "discriminant", primes.iter().chain(unfactored))?;
            (primes, unfactored.as_slice())
        }
        Scope::Local { primes } => {
            factors::check_product(&index, "index", primes.iter())?;
            (primes, [].as_slice())
        }
    };
    let probable_primes = factors::check_primes(primes)?;
    factors::check_composites(composites)?;
    primes.iter().try_for_each(|prime| maximal::check_at_prime(&lattice, &discriminant, &prime.base))?;
    composites.iter().try_for_each(|composite| maximal::check_if_squarefree(&lattice, composite))?;

    let bases = |powers: &[file::Power]| powers.iter().map(|power| power.base.clone()).collect();
    let maximality = match scope {
        Scope::Local { .. } => Maximality::Local(bases(primes)),
        Scope::Global { .. } if composites.is_empty() => Maximality::Complete,
        Scope::Global { .. } => Maximality::Conditional(bases(composites)),
    };
    let (degree, polynomial) = (polynomial.degree(), polynomial.to_string());
    Ok(Verified { polynomial, degree, irreducible, discriminant, index, maximality, probable_primes })
}

fn check_polynomial(polynomial: &IntPoly) -> Result<()> {
    require(polynomial.degree() > 0, Claim::Polynomial, || "it is a constant")?;
    require(
        *polynomial == polynomial.primitive_part(),
        Claim::Polynomial,
        || "its coefficients have a common factor, or the leading one is negative",
    )
}

fn check_irreducibility(polynomial: &IntPoly, irreducible: bool) -> Result<()> {
    checkpoint()?;
    let factors = polynomial.factor();
    if let Some((factor, _)) = factors.iter().find(|(_, multiplicity)| *multiplicity > 1) {
        return Err(Claim::Irreducibility.fails(format!("it has the repeated factor {}", abridged(factor))));
    }
    require(irreducible == (factors.len() == 1), Claim::Irreducibility, || match factors.as_slice() {
        [(factor, _), _, ..] => format!("it has the factor {}", abridged(factor)),
        _ => "it is irreducible, and the certificate says that it is not".to_owned(),
    })
}
