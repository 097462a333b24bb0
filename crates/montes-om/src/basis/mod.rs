//! From local bases to a global one, over a [Euclidean ring](Euclidean) A.
//!
//! Row i of a triangular basis is a monic polynomial of degree i in the root y of a monic
//! polynomial, over a denominator dᵢ. Read the files in this order.
//!
//! | Notion | Here | File |
//! |---|---|---|
//! | a module with a triangular basis, and its steps | [`Staircase`] | `staircase.rs` |
//! | the rows of an order that are products of earlier ones | `factor_rows` | `plan.rs` |
//! | an order at one prime, read off its tree | [`LocalBasis`] | `local.rs` |
//! | gluing, by the Chinese remainder theorem | [`glue`] | `glue.rs` |
//! | the Hermite form | [`Hermite`] | `hermite.rs` |
//! | the global basis, row by row | [`Rows`] | `rows.rs` |
//!
//! ```
//! use std::sync::Arc;
//! use montes_arith::{IntPoly, Integer};
//! use montes_om::basis::{Hermite, LocalBasis, Rows};
//! use montes_om::{Attempt, Detail, Tree, Zp};
//!
//! // The root of y² - 45 is 3√5, so (3 + y)/6 is the golden ratio.
//! let f = Arc::new(IntPoly::new([-45, 0, 1]));
//! let at = |p: i64| LocalBasis::from_tree(&Tree::new(Zp::prime(&p.into()), f.clone(), Detail::Order)?, 0);
//! let rows = Rows::of_order(&Integer::ONE, 2, vec![at(2)?, at(3)?], Some(Hermite::default()));
//! let basis = rows.collect::<Attempt<Vec<_>>>()?;
//! assert_eq!((&basis[1].numerator, &basis[1].denominator), (&IntPoly::new([3, 1]), &6.into()));
//! # Ok::<(), montes_om::Obstacle>(())
//! ```

mod glue;
mod hermite;
mod local;
mod plan;
mod ring;
mod rows;
mod staircase;

pub use glue::{BasisElement, glue};
pub use hermite::Hermite;
pub use local::{LocalBasis, equation_exponent};
pub use ring::Euclidean;
pub use rows::{Reduction, Rows};
pub use staircase::{Denominators, Staircase};
