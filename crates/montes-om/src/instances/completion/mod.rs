//! The integers O_P of a finite extension of Q_p, as a base for the engine.
//!
//! The extension is the completion of a number field at a [`Place`](crate::Place). `ring` has its arithmetic,
//! `base` the polynomials over it, and `localization` the tree of one of those.
//!
//! # The contract on precision
//!
//! The other bases are exact. This one is O_P modulo p^N, for the number N of [`LocalRing::digits`].
//!
//! 1. Sums, products, remainders and multiples by a power of the uniformiser π are right modulo p^N.
//! 2. A quotient by πᵏ is right modulo p^N/πᵏ. The engine divides only what it has computed to more than k
//!    digits, so it asks for those first.
//! 3. So whatever the engine finds is true of the exact polynomial, provided that it never asks for p^N or
//!    more, through [`precision`](crate::LocalBase::precision) or [`has_digits`](crate::LocalBase::has_digits).
//! 4. Once it has asked, the base [is exhausted](Completion::is_exhausted) for good. Every result and every
//!    error since is void. [`Localization::compute`] then repeats the work with 2N digits.
//! 5. A class modulo πᵏ has many representatives, so a digit from the k-th on means nothing, and need not be zero.
//! 6. The main loop ends only if the polynomial is separable modulo p^N, so N must exceed the valuation of
//!    its discriminant.

mod base;
mod localization;
mod ring;

pub use base::{Completion, LocalPoly};
pub use localization::{Localization, Section};
pub use ring::{LocalRing, LocalRings};
