//! Rings of integers, discriminants and prime ideals of number fields, by Newton polygons of higher
//! order: the OM algorithm of Guàrdia, Montes and Nart.
//!
//! ```
//! use montes::{Form, NumberField, Prime};
//!
//! let field = NumberField::new("x^4 + 72*x + 27".parse()?)?;
//! let order = field.maximal_order()?.complete()?;
//! assert_eq!(order.discriminant()?, -61776);
//!
//! let basis = order.basis(Form::Hermite)?.collect::<montes::Result<Vec<_>>>()?;
//! assert_eq!(basis[2].to_string(), "1/6*x^2 + 1/2");
//!
//! let above = field.primes_above(&Prime::new(3)?)?;
//! assert_eq!(above.iter().map(|p| p.ramification_index() * p.residue_degree()).sum::<usize>(), 4);
//! # Ok::<(), montes::Error>(())
//! ```
//!
//! | For | Start at |
//! |---|---|
//! | the ring of integers and the discriminant | [`NumberField::maximal_order`] |
//! | the same at a few primes, in any degree | [`NumberField::order_maximal_at`], [`NumberField::discriminant_valuation`] |
//! | prime ideals, valuations and residues | [`NumberField::primes_above`] |
//! | how many primes split, and the zeta function | [`NumberField::splitting_types`], [`NumberField::zeta_coefficients`] |
//! | elements and fractional ideals | [`NumberField::element`], [`NumberField::ideal`] |
//! | extensions of a number field, and composita | [`NumberField::extension`], [`RelativePolynomial::absolute_fields`] |
//! | factors over Q_p | [`Polynomial::padic_factors`] |
//! | p-adic fields: slopes, isomorphism, all of a degree | [`LocalField`], [`PrimeIdeal::completion`], [`LocalFields`] |
//! | power bases and common index divisors | [`NumberField::monogenity`] |
//! | a small polynomial, or the LMFDB's | [`NumberField::reduced_polynomial`], [`NumberField::canonical_polynomial`] |
//! | factors and roots over a number field | [`RelativePolynomial::factor`], [`NumberField::roots`] |
//! | isomorphisms, automorphisms and subfields | [`NumberField::embeddings_of`], [`NumberField::automorphisms`], [`NumberField::subfields`] |
//! | splitting fields and Galois groups | [`SplittingField`] |
//! | the derivation, with its polygons | [`NumberField::explain`] |
//! | the table of cases of a family | [`Family::cases`] |
//! | the formulas of one paper | [`Method`], [`NumberField::method_report`] |
//! | curves over finite fields: genus, places, Riemann–Roch spaces | [`FunctionField`] |
//! | a proof that another program can check | [`Order::certificate`] |
//!
//! # Conventions
//!
//! θ is a root of the polynomial as given, and prints as x. F is the primitive integer multiple of
//! that polynomial. An *index* is that of the *equation order*, which has discriminant disc F and
//! is Z\[θ\] when F is monic. So disc F = index² · d_K.
//!
//! The basis of an order and the generator of a prime ideal come as a [`Polynomial`] in θ, ready to
//! be written out. [`NumberField::element`] turns one into an [`Element`] to compute with.
//!
//! # Conditional answers
//!
//! A function that has to factor an integer returns an [`Answer`], which is conditional if a
//! composite resisted the [`Effort`]. Any other result rests only on each [`Prime`] being prime.
//!
//! # Errors
//!
//! Bad arguments and results above 256 MB are an [`Error`]. Only operators and [`Integer::pow`]
//! panic. Beside the errors that it lists, any function may return [`Error::Interrupted`] or
//! [`Error::Internal`], and one that takes elements or ideals [`Error::DifferentFields`].
//! FLINT ends the process if memory runs out.
//!
//! # Threads and interruption
//!
//! Every type is `Send` and `Sync`. The work on one large field is spread over the current rayon
//! pool, and no result depends on the number of threads. A [`Monitor`] gives the work inside it a
//! deadline, cancellation and reports of [`Progress`]. An interrupted field can be asked again.
//!
//! ```
//! use montes::{Error, Monitor, NumberField, Prime};
//! use std::time::{Duration, Instant};
//!
//! let (field, two) = (NumberField::new("x^12 + 4*x^6 + 16*x^3 + 64".parse()?)?, Prime::new(2)?);
//! let monitor = Monitor::new()
//!     .deadline(Instant::now() + Duration::from_secs(60))
//!     .on_progress(|step| eprintln!("{}: {} of {:?}", step.stage, step.done, step.total));
//! monitor.cancel();
//! assert_eq!(monitor.run(|| field.primes_above(&two)), Err(Error::Interrupted));
//! assert_eq!(field.index_valuation(&two)?, 27);
//! # Ok::<(), montes::Error>(())
//! ```
//!
//! # Stability
//!
//! A program written against one release compiles with every later one. The wording of messages, a
//! triangular basis and the choice of generators may change. Items hidden from these pages are internal.

#![warn(unreachable_pub, unnameable_types, missing_debug_implementations)]

mod basis;
mod element;
mod equation;
mod explain;
mod factoring;
mod field;
mod forms;
mod galois;
mod ideal;
mod isomorphism;
mod maximal;
mod methods;
mod monogenic;
mod om;
mod options;
mod order;
mod polygon;
mod reduction;
mod relative;
mod shortcuts;
mod small;
mod splitting;

use montes_arith::parallel;
use montes_core::error;

pub use basis::Basis;
pub use element::Element;
pub use field::NumberField;
pub use galois::{SplittingField, Subfield, Subfields};
pub use ideal::{Ideal, PrimeIdeal, ResidueField};
pub use methods::{MethodReport, OreReport, TrinomialBasis, TrinomialSplitting};
pub use monogenic::{Monogenity, Verdict};
pub use montes_arith::monitor::{Monitor, Progress};
pub use montes_arith::{Integer, ParseIntegerError, Rational, TryFromIntegerError};
pub use montes_cases::{
    Case, CaseMember, CaseOptions, Cases, Congruence, DiscriminantCondition, FactorCondition, Family,
    LastElement,
};
pub use montes_core::{
    Answer, Conditional, Effort, Error, Explanation, ExplanationFormat, Form, Method, PadicFactor,
    Polynomial, Prime, Result,
};
pub use montes_curves::{
    Code, Differential, Divisor, Expansion, Function, FunctionField, GeneratorMatrix, GroundPolynomial,
    GroundPrime, Place, RationalFunctionField, Residue,
};
pub use montes_expr::ParseError;
pub use montes_padic::{LocalFamily, LocalField, LocalFieldIter, LocalFields, ResidualPolynomial};
pub use options::Options;
pub use order::{GeneratedOrder, Order};
pub use reduction::Reduction;
pub use relative::{
    AbsoluteField, Extension, PseudoElement, RelativeElement, RelativeOrder, RelativePolynomial,
    RelativePrime, RelativeResidueField,
};
pub use splitting::{SplittingType, SplittingTypes};

// The crate's README is a link to docs/library.md.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Manual;
