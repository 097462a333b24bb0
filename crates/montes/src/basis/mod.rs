//! Triangular bases over Z. The plain algorithm is [`montes_om::basis`]; here are the accelerations, and the
//! basis as callers read it.
//!
//! | Where | What is done | File |
//! |---|---|---|
//! | the rows are many, dense and long | they are reduced by Horner's rule over blocks | `blocks.rs` |
//! | their denominators have many primes | a row is glued and reduced in one pass | `successor.rs`, `congruence.rs` |
//! | the polynomial is not monic, and the index is small | the rows are made in θ, not in y = aθ | `unscaled.rs` |

mod blocks;
mod congruence;
mod reducer;
mod stream;
mod successor;
mod unscaled;

use montes_arith::Integer;

pub(crate) use montes_core::model::Model;
pub(crate) use reducer::hermite_form;
pub use stream::Basis;

pub(crate) type LocalBasis = montes_om::basis::LocalBasis<Integer>;
pub(crate) type Staircase = montes_om::basis::Staircase<Integer>;
type Denominators = montes_om::basis::Denominators<Integer>;
type Hermite = montes_om::basis::Hermite<Integer>;
type BasisElement = montes_om::basis::BasisElement<Integer>;
