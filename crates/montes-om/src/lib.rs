//! The OM algorithm, over any [local base](LocalBase): it factors a polynomial f over the completion,
//! and finds the index, the prime ideals and a basis of the integral closure. This crate is internal.
//!
//! # From the polynomial to a basis
//!
//! ```
//! use std::sync::Arc;
//! use montes_arith::{IntPoly, Integer};
//! use montes_om::basis::{Hermite, LocalBasis, Rows};
//! use montes_om::{Detail, MaxMin, Tree, Zp};
//!
//! // The example of [GMN], Section 4.4: x¹² + 4x⁶ + 16x³ + 64 at 2.
//! let f = IntPoly::new([64, 0, 0, 16, 0, 0, 4, 0, 0, 0, 0, 0, 1]);
//! let tree = Tree::new(Zp::prime(&2.into()), Arc::new(f), Detail::Primes)?;
//! assert_eq!(tree.index, 27);
//! assert!(tree.leaves.iter().map(|leaf| (leaf.e, leaf.f)).eq([(3, 2), (6, 1)]));
//!
//! let basis = MaxMin::of_order(&tree)?;
//! assert_eq!(basis.exponents(), [0, 0, 0, 1, 1, 2, 3, 3, 4, 4, 4, 5]);
//!
//! // The last element of the paper's stem is (θ¹¹ + 4θ⁵ + 16θ²)/2⁵. Here no factor had to be lifted.
//! let local = vec![LocalBasis::from_tree(&tree, 0)?];
//! let last = Rows::of_order(&Integer::ONE, 12, local, Some(Hermite::default())).last().unwrap()?;
//! assert_eq!(last.numerator, IntPoly::new([0, 0, 16, 0, 0, 4, 0, 0, 0, 0, 0, 1]));
//! assert_eq!(last.denominator, 32);
//! # Ok::<(), montes_om::Obstacle>(())
//! ```
//!
//! # The paper's notions
//!
//! Read the files in this order. `tests/by_hand.rs` has small examples, and the manual's page on
//! the algorithm has this one in full, with MaxMin's values row by row.
//!
//! | In \[GMN\] | Here | File |
//! |---|---|---|
//! | the main loop, which [`Tree::new`] starts | `Algorithm::main_loop` | `algorithm.rs` |
//! | a type t, with v_{r+1} | [`Type`], [`Type::value`] | `types/` |
//! | the φ-adic development | [`Expansion`] | `expansion.rs` |
//! | the principal polygon N⁻(f) | [`PrincipalPolygon`] | `polygon.rs` |
//! | the index of a polygon | [`PrincipalPolygon::index`] | `polygon.rs` |
//! | the residual polynomial R_λ(f) | [`Expansion::residual_polynomial`] | `expansion.rs` |
//! | the representative φ, here also called the *key* | [`Type::representative`] | `types/representative.rs` |
//! | refinement, and the cutting slope H | [`Task::refinement`], [`Task::cut`] | `task.rs` |
//! | a complete type | [`Leaf`] | `leaf.rs` |
//! | its p-adic factor f_t | [`Approximation`] | `lifting.rs` |
//! | its prime ideal, with valuation and residues | [`Place`] | `place.rs` |
//! | a triangular basis, but by MaxMin and not from quotients | [`MaxMin`] | `maxmin.rs` |
//! | gluing over the primes, and the Hermite form | [`basis`] | `basis/` |
//!
//! Two things are drawn otherwise than in the paper. It plots the values of the aᵢφⁱ, and the engine those
//! of the aᵢ, so a slope here is the value of φ at a root of f, and not its excess over [`Type::key_value`]. And
//! residues are normalised to be multiplicative, as [`Level`] says.
//!
//! # Sources
//!
//! The engine was written from the first. The others were not consulted, and are named to give credit.
//!
//! - \[GMN\] Guàrdia, Montes and Nart, "Higher Newton polygons and integral bases".
//! - \[HN\] The same authors, "Newton polygons of higher order in algebraic number theory", as \[GMN\] cites it.
//! - \[GNP\] Guàrdia, Nart and Pauli, "Single-factor lifting and factorization of polynomials over local fields".
//! - \[S\] Stainsby, "Triangular bases of integral closures".

mod acceleration;
mod algorithm;
mod base;
pub mod basis;
mod different;
mod divider;
mod elements;
mod expansion;
mod instances;
mod leaf;
mod lifting;
mod maxmin;
mod node;
mod obstacle;
mod place;
mod polygon;
mod residue;
mod task;
mod tree;
mod trees;
mod types;
mod value;

pub use base::{LocalBase, Polynomial, Precision};
pub use divider::Divider;
pub use elements::LocalElement;
pub use expansion::Expansion;
pub use instances::*;
pub use leaf::{FrameKey, Leaf};
pub use lifting::{Approximation, Separation};
pub use maxmin::MaxMin;
pub use node::{Branch, Edge, Node, descend};
pub use obstacle::{Attempt, Obstacle};
pub use place::Place;
pub use polygon::{PrincipalPolygon, Side};
pub use residue::{Detail, Factor, Residue, ResidueRing, Splitting, from_constants, to_constants};
pub use task::Task;
pub use tree::Tree;
pub use trees::Trees;
pub use types::{InitialForm, Level, Type};
pub use value::Value;
