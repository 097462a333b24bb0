//! PARI as an oracle, and seeded generators of polynomials, for the tests of montes.
//!
//! This crate is internal. It shares no code with the OM engine.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `MONTES_GP` | the `gp` program; by default the one that `scripts/setup` installs |
//! | `MONTES_TEST_SCALE` | multiplies the number of cases of every random test; 1 by default |
//! | `MONTES_TEST_SEED` | the seed of every random test; 0 by default |

mod branching;
mod composite;
mod gp;
pub mod pari;
mod random;
mod residue;
pub mod surface;

pub use branching::{Branching, Shape};
pub use composite::HiddenIndex;
pub use gp::gp;
pub use random::{Rng, cases, is_irreducible, scaled};
