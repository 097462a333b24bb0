//! Finite extensions of Q_p: their invariants, a canonical polynomial for each, and lists of them.
//!
//! A field L has the ramification index e = ε·pʷ with p ∤ ε, and the residue degree f. Its unramified subfield
//! has the ring of integers U = Z_p\[t\]/(ν), and L is given by an Eisenstein polynomial φ over U with the root π.
//! The *digit of level* e·j + i of φ is the coefficient of pʲ·xⁱ, a term of that value at π.
//!
//! | Step | File |
//! |---|---|
//! | ν, and the residue field | `unramified.rs` |
//! | from a leaf of the OM tree to a polynomial over Z_p in Eisenstein form | `leaf.rs` |
//! | from that form to φ, and back | `form.rs`, on the arithmetic of `words.rs` |
//! | the ramification polygon, and the role that it gives to each digit | `polygon.rs` |
//! | the first digit of φ, which is all that a tame field has | `tame.rs` |
//! | the other digits, by Monge's reduction | `monge.rs`, `additive.rs` |
//! | the families of one degree, their labels, and the fields in them | `label.rs`, `counting.rs`, `listing.rs` |
//! | roots and images, by the engine over the field | `roots.rs` |

#![warn(unreachable_pub, unnameable_types, missing_debug_implementations)]

mod additive;
mod counting;
mod family;
mod field;
mod form;
mod label;
mod leaf;
mod listing;
mod monge;
mod polygon;
mod request;
mod residual;
mod roots;
mod tame;
mod unramified;
mod words;

pub use family::LocalFamily;
pub use field::LocalField;
pub use listing::LocalFieldIter;
pub use request::LocalFields;
pub use residual::ResidualPolynomial;
