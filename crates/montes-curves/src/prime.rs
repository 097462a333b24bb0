//! The primes of F_q(t).

use std::cmp::Ordering;
use std::fmt;

use montes_arith::fq::FqPoly;
use montes_expr::Formula;

use crate::error::abridged;
use crate::text::quoted;
use crate::{Error, Result};
use crate::{GroundPolynomial, RationalFunctionField, reading};

/// The most degree over F_p of the residue field of a prime that is read from a text.
const MOST_DEGREE: usize = 2000;

const INFINITY: [&str; 6] = ["infinity", "infty", "inf", "oo", "∞", "\\infty"];

/// A prime of F_q(t), apart from the names of its letters.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Site {
    /// Monic and irreducible.
    Finite(FqPoly),
    Infinity,
}

impl Site {
    pub(crate) fn degree(&self) -> usize {
        if let Site::Finite(prime) = self { prime.degree() } else { 1 }
    }
}

/// A prime of F_q(t): a monic irreducible polynomial, or infinity. They are ordered by degree and then by
/// coefficients, with infinity last.
///
/// ```
/// let ground: montes::RationalFunctionField = "GF(7)(t)".parse()?;
/// assert_eq!(ground.prime("3*t^2 + 3")?.to_string(), "t^2 + 1");
/// assert_eq!(ground.prime("oo")?, ground.infinity());
/// assert!(ground.prime("t^2 - 1").unwrap_err().to_string().ends_with("it has the factor t + 1"));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct GroundPrime {
    pub(crate) site: Site,
    pub(crate) ground: RationalFunctionField,
}

impl RationalFunctionField {
    /// Reads an irreducible polynomial, or `infinity`, `inf`, `oo`, `∞` or `1/t`.
    ///
    /// # Errors
    /// [`Error::Parse`], or [`Error::InvalidArgument`] if the text is no prime.
    pub fn prime(&self, text: &str) -> Result<GroundPrime> {
        let bare = text.trim_matches(|c: char| c.is_whitespace() || c == '(' || c == ')');
        if INFINITY.iter().any(|name| name.eq_ignore_ascii_case(bare)) && !self.letters().contains(&bare) {
            return Ok(self.infinity());
        }
        let refusal =
            |cause: &str| Error::invalid(format!("'{}' is not a prime of {self}: {cause}", quoted(text)));
        let (fraction, root) = reading::polynomial(self, Formula::new(text, None))?;
        let poly = match (fraction.numerator.coefficients(), root) {
            ([poly], None) if poly.degree() == 0 && fraction.denominator == self.constants().variable() => {
                return Ok(self.infinity());
            }
            ([poly], None) if poly.degree() > 0 && fraction.denominator.is_one() => poly.monic(),
            _ => {
                return Err(refusal(&format!(
                    "give an irreducible polynomial in {}, or infinity",
                    self.variable()
                )));
            }
        };
        if poly.degree() * self.constants().degree() > MOST_DEGREE {
            let reason =
                format!("a prime has a residue field of degree at most {MOST_DEGREE} over the prime field");
            return Err(Error::too_large(reason));
        }
        match poly.primes().swap_remove(0) {
            prime if prime == poly => Ok(self.prime_at(Site::Finite(prime))),
            factor => Err(refusal(&format!("it has the factor {}", abridged(&self.wrap(factor))))),
        }
    }

    /// The pole of t.
    pub fn infinity(&self) -> GroundPrime {
        self.prime_at(Site::Infinity)
    }

    pub(crate) fn prime_at(&self, site: Site) -> GroundPrime {
        GroundPrime { site, ground: self.clone() }
    }
}

impl GroundPrime {
    /// The degree over F_q, which is 1 for infinity.
    pub fn degree(&self) -> usize {
        self.site.degree()
    }

    /// The monic irreducible polynomial, or `None` for infinity.
    pub fn polynomial(&self) -> Option<GroundPolynomial> {
        if let Site::Finite(prime) = &self.site { Some(self.ground.wrap(prime.clone())) } else { None }
    }
}

impl Ord for GroundPrime {
    fn cmp(&self, other: &GroundPrime) -> Ordering {
        if self.ground == other.ground {
            self.site.cmp(&other.site)
        } else {
            self.ground.to_string().cmp(&other.ground.to_string())
        }
    }
}

impl PartialOrd for GroundPrime {
    fn partial_cmp(&self, other: &GroundPrime) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for GroundPrime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.polynomial() {
            Some(polynomial) => fmt::Display::fmt(&polynomial, out),
            None => out.pad(INFINITY[0]),
        }
    }
}

impl fmt::Debug for GroundPrime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
