//! What a certificate was proved to say.

use std::fmt;

use montes_arith::Integer;

/// What was proved about the ring that a certificate's basis spans. It prints as a few lines for
/// people, whose wording may change. [`verify`](crate::verify) has an example.
#[derive(Debug, Clone, PartialEq, Eq)]
#[must_use = "the ring may be maximal only on a condition, or only at some primes"]
pub struct Verified {
    pub(crate) polynomial: String,
    pub(crate) degree: usize,
    pub(crate) irreducible: bool,
    pub(crate) discriminant: Integer,
    pub(crate) index: Integer,
    pub(crate) maximality: Maximality,
    pub(crate) probable_primes: Vec<Integer>,
}

/// How far the ring was proved to be maximal.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Maximality {
    /// It is the maximal order.
    Complete,
    /// It is the maximal order if these composites are squarefree, and in any case maximal at every
    /// prime that divides none of them. They ascend, and there is at least one.
    Conditional(Vec<Integer>),
    /// It is maximal at these primes, which ascend, and no other prime divides the index.
    Local(Vec<Integer>),
}

impl Verified {
    /// The polynomial that the certificate is about, in x: primitive, with a positive leading coefficient.
    pub fn polynomial(&self) -> &str {
        &self.polynomial
    }

    /// The degree of the polynomial.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Whether the polynomial defines a field. If not, it is squarefree and defines an étale algebra.
    pub fn is_irreducible(&self) -> bool {
        self.irreducible
    }

    /// The discriminant of the ring.
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// The index of the equation order in the ring.
    pub fn index(&self) -> &Integer {
        &self.index
    }

    /// How far the ring is maximal.
    pub fn maximality(&self) -> &Maximality {
        &self.maximality
    }

    /// The listed primes above 2¹⁰²⁴, ascending. They passed the Baillie–PSW test but were not
    /// proved prime, and [`Verified::maximality`] rests on their being so.
    pub fn probable_primes(&self) -> &[Integer] {
        &self.probable_primes
    }
}

impl fmt::Display for Verified {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list =
            |numbers: &[Integer]| numbers.iter().map(Integer::to_string).collect::<Vec<_>>().join(", ");
        let conditional = matches!(self.maximality, Maximality::Conditional(_));
        let heading = match (conditional, self.probable_primes.is_empty()) {
            (true, _) => "verified as conditional",
            (false, false) => "verified up to probable primes",
            (false, true) => "verified",
        };
        write!(out, "{heading}: the basis spans ")?;
        match &self.maximality {
            Maximality::Complete => out.write_str("the maximal order"),
            Maximality::Conditional(_) => {
                out.write_str("the maximal order if each unfactored number is squarefree")
            }
            Maximality::Local(primes) if primes.is_empty() => out.write_str("the equation order"),
            Maximality::Local(primes) => write!(out, "an order that is maximal at {}", list(primes)),
        }?;
        let kind = if self.irreducible { "irreducible" } else { "squarefree, reducible" };
        write!(out, "\npolynomial    {} ({kind})", self.polynomial)?;
        write!(out, "\ndiscriminant  {}\nindex         {}", self.discriminant, self.index)?;
        if let Maximality::Conditional(composites) = &self.maximality {
            write!(out, "\nunfactored    {}", list(composites))?;
        }
        if !self.probable_primes.is_empty() {
            write!(out, "\nonly probable {}", list(&self.probable_primes))?;
        }
        Ok(())
    }
}
