//! What can go wrong.

use std::fmt::Display;

use montes_arith::NumberTheory;
use montes_arith::monitor::Interrupted;
use montes_om::Obstacle;

use crate::{Integer, Method, ParseError, Polynomial};

/// The result of a fallible function of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a computation gave no answer. The messages are for people, and their wording may change.
///
/// ```
/// use montes::{Error, NumberField};
/// let Err(Error::Reducible { factor, repeated, .. }) = NumberField::new("x^3 + 2*x^2 + x + 2".parse()?) else {
///     panic!("-2 is a root");
/// };
/// assert!(!repeated && ["x + 2", "x^2 + 1"].contains(&factor.to_string().as_str()));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text is no polynomial. This lets `?` follow `parse()`.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// The polynomial is zero or a constant.
    #[error("{} defines no field: the degree must be at least 1", if *zero { "zero" } else { "a constant" })]
    #[non_exhaustive]
    Constant {
        /// Whether it is zero.
        zero: bool,
    },
    /// The polynomial has a proper factor over Q.
    #[error("the polynomial is {} factor {}", if *repeated { "not squarefree: it has the repeated" } else { "reducible: it has the" }, abridged(factor))]
    #[non_exhaustive]
    Reducible {
        /// An irreducible factor.
        factor: Polynomial,
        /// Whether its square divides the polynomial, which no option allows.
        repeated: bool,
    },
    /// The polynomial of a curve has a proper factor over F_q(t).
    #[error("the polynomial is reducible: it has the factor {}", abridged(factor))]
    #[non_exhaustive]
    ReducibleCurve {
        /// The text of a proper factor.
        factor: String,
    },
    /// The polynomial of a curve is one in the p-th power of its variable.
    #[error(
        "the polynomial is inseparable, since its derivative in {root} is zero: exchange the two variables {root} and {variable}"
    )]
    #[non_exhaustive]
    Inseparable {
        /// The name of that variable.
        root: String,
        /// The name of the ground field's.
        variable: String,
    },
    /// A relative polynomial has a proper factor over its ground field.
    #[error("the polynomial is reducible over the ground field: it has the {}factor {text}", if *repeated { "repeated " } else { "" })]
    #[non_exhaustive]
    ReducibleOverGround {
        /// The ascending coefficients of a monic irreducible factor, in the root of the ground field.
        factor: Vec<Polynomial>,
        /// That factor as a formula, abridged if it is long.
        text: String,
        /// Whether its square divides the polynomial.
        repeated: bool,
    },
    /// A number given as a prime is not one.
    #[error("{} is not a prime{}", abridged(number), divisor.as_ref().map(|d| format!(": it is divisible by {d}")).unwrap_or_default())]
    #[non_exhaustive]
    NotPrime {
        /// The number.
        number: Integer,
        /// A proper divisor, where one was easy to find.
        divisor: Option<Integer>,
    },
    /// A complete answer was asked for, but composites were left unfactored.
    #[error("the answer is conditional: could not factor {}", composites.iter().map(abridged).collect::<Vec<_>>().join(", "))]
    #[non_exhaustive]
    Unfactored {
        /// The composites, ascending.
        composites: Vec<Integer>,
    },
    /// The named method does not cover this polynomial or prime.
    #[error("the method '{method}' does not apply: {reason}")]
    #[non_exhaustive]
    OutOfRange {
        /// The method.
        method: Method,
        /// What it needs.
        reason: String,
    },
    /// A division by zero, or by a zero divisor of an étale algebra.
    #[error("division by {}", if *zero { "zero" } else { "a zero divisor: the element shares a factor with the polynomial" })]
    #[non_exhaustive]
    NotInvertible {
        /// Whether the divisor is zero.
        zero: bool,
    },
    /// Elements or ideals of two different fields were combined.
    #[error("the operands belong to different fields")]
    DifferentFields,
    /// An argument breaks the contract of the function.
    #[error("{reason}")]
    #[non_exhaustive]
    InvalidArgument {
        /// Which argument, and how.
        reason: String,
    },
    /// The work would need more than the documented limits allow.
    #[error("{reason}")]
    #[non_exhaustive]
    TooLarge {
        /// Which limit.
        reason: String,
    },
    /// A [`Monitor`](montes_arith::monitor::Monitor) was cancelled, or its deadline passed.
    #[error("the computation was interrupted")]
    Interrupted,
    /// One of montes' checks on its own work failed. This is a fault in montes.
    #[error("internal fault, please report it: {check}")]
    #[non_exhaustive]
    Internal {
        /// The check.
        check: String,
    },
}

// Constructors for montes' own crates, to which the variants are not exhaustive.
#[doc(hidden)]
impl Error {
    pub fn constant(zero: bool) -> Error {
        Error::Constant { zero }
    }

    pub fn reducible(factor: Polynomial, repeated: bool) -> Error {
        Error::Reducible { factor, repeated }
    }

    pub fn reducible_curve(factor: String) -> Error {
        Error::ReducibleCurve { factor }
    }

    pub fn inseparable(root: String, variable: String) -> Error {
        Error::Inseparable { root, variable }
    }

    pub fn reducible_over_ground(factor: Vec<Polynomial>, text: String, repeated: bool) -> Error {
        Error::ReducibleOverGround { factor, text, repeated }
    }

    pub fn unfactored(composites: Vec<Integer>) -> Error {
        Error::Unfactored { composites }
    }

    pub fn out_of_range(method: Method, reason: impl Into<String>) -> Error {
        Error::OutOfRange { method, reason: reason.into() }
    }

    pub fn not_invertible(zero: bool) -> Error {
        Error::NotInvertible { zero }
    }

    pub fn invalid(reason: impl Into<String>) -> Error {
        Error::InvalidArgument { reason: reason.into() }
    }

    pub fn too_large(reason: impl Into<String>) -> Error {
        Error::TooLarge { reason: reason.into() }
    }

    pub fn internal(check: impl Into<String>) -> Error {
        Error::Internal { check: check.into() }
    }
}

/// For work modulo a prime, where nothing can split.
#[doc(hidden)]
impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Error {
        match obstacle {
            Obstacle::Interrupted => Error::Interrupted,
            Obstacle::Fault(check) => Error::internal(check),
            Obstacle::Divisor(_) | Obstacle::Factor { .. } => {
                Error::internal("a zero divisor in a residue field")
            }
        }
    }
}

/// For work between steps of the engine, which only an interruption or a failed check can stop.
#[doc(hidden)]
impl From<Error> for Obstacle {
    fn from(error: Error) -> Obstacle {
        match error {
            Error::Interrupted => Obstacle::Interrupted,
            Error::Internal { check } => Obstacle::Fault(check),
            other => Obstacle::Fault(other.to_string()),
        }
    }
}

#[doc(hidden)]
impl From<Interrupted> for Error {
    fn from(_: Interrupted) -> Error {
        Error::Interrupted
    }
}

#[doc(hidden)]
impl From<montes_arith::fq::NoResultant> for Error {
    fn from(cause: montes_arith::fq::NoResultant) -> Error {
        match cause {
            montes_arith::fq::NoResultant::Interrupted => Error::Interrupted,
            montes_arith::fq::NoResultant::TooLarge(reason) => Error::TooLarge { reason },
        }
    }
}

/// Checks an invariant, in release builds too.
#[inline]
pub fn ensure(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::internal(otherwise)) }
}

/// The inverse of what must be a unit, with that invariant checked as by [`ensure`].
pub fn invert(unit: &Integer, modulus: &Integer, otherwise: &str) -> Result<Integer> {
    unit.inverse_mod(modulus).ok_or_else(|| Error::internal(otherwise))
}

/// The most binary digits that one result may have: 256 MB.
const MOST_BITS: f64 = (1u64 << 31) as f64;

/// Refuses a result of about this many binary digits if it is too large.
pub fn check_size(bits: f64, what: &str) -> Result<()> {
    if bits > MOST_BITS {
        return Err(Error::TooLarge { reason: format!("{what} would take over 256 MB") });
    }
    Ok(())
}

/// The ASCII text of `item`, with its middle left out if it would swamp a message.
pub fn abridged(item: &impl Display) -> String {
    let text = item.to_string();
    match (text.get(..120), text.get(text.len().saturating_sub(60)..)) {
        (Some(head), Some(tail)) if text.len() > 300 => format!("{head}…{tail}"),
        _ => text,
    }
}
