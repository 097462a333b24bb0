//! The options of a field.

use crate::shortcuts::Shortcuts;
use crate::{Effort, Method, Prime};

/// The settings of a [`NumberField`](crate::NumberField).
///
/// ```
/// use montes::{Effort, Integer, Method, NumberField, Options, Prime};
/// let known = Prime::new(Integer::from(10).pow(59) + 19)?;
/// let options = Options::new().effort(Effort::Quick).method(Method::MaxMin).known_primes([known]);
/// let field = NumberField::with_options("x^2 - (10^59 + 19)*(10^60 + 7)".parse()?, &options)?;
/// assert_eq!(field.discriminant_factors()?.complete()?.len(), 2);
/// assert_eq!(("quick".parse()?, Method::MaxMin.to_string().as_str()), (Effort::Quick, "maxmin"));
/// # Ok::<(), montes::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    pub(crate) effort: Effort,
    pub(crate) method: Method,
    pub(crate) known_primes: Vec<Prime>,
    pub(crate) allow_reducible: bool,
    /// Whether any order will do, so that the search for a maximal one factors even less than under `Effort::Quick`.
    pub(crate) least_factoring: bool,
    /// Whether the polynomial is irreducible by construction. `allow_reducible` then only skips the proof.
    pub(crate) is_irreducible: bool,
    pub(crate) shortcuts: Shortcuts,
}

impl Options {
    /// The defaults.
    pub fn new() -> Options {
        Options::default()
    }

    /// How hard to try to factor discriminants and norms.
    pub fn effort(self, effort: Effort) -> Options {
        Options { effort, ..self }
    }

    /// How bases and discriminants are computed.
    pub fn method(self, method: Method) -> Options {
        Options { method, ..self }
    }

    /// Primes to divide out before any factoring. One that divides nothing does no harm.
    ///
    /// They are also tried first in the proof of irreducibility, which is free when the polynomial
    /// is irreducible over Q_p for one of them.
    pub fn known_primes(self, primes: impl IntoIterator<Item = Prime>) -> Options {
        Options { known_primes: primes.into_iter().collect(), ..self }
    }

    /// Whether to take any squarefree polynomial f, and work in the étale algebra Q\[x\]/(f).
    pub fn allow_reducible(self, allow_reducible: bool) -> Options {
        Options { allow_reducible, ..self }
    }
}
