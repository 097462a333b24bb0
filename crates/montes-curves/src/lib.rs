//! Function fields of curves over finite fields: bases, places, Riemann–Roch spaces, differentials, codes,
//! zeta functions and divisor classes.
//!
//! Throughout, θ is the given root, F its primitive polynomial over F_q\[t\], of degree n, and y = bθ the root of the
//! *monic model* g, which `model` makes. `fibre` runs the OM algorithm on g at one prime, `singular` tells which
//! primes need that, and `curve` keeps all three. The public types are views of a curve.

#![warn(unreachable_pub, unnameable_types, missing_debug_implementations)]

mod branch;
mod classes;
mod closure;
mod code;
mod counting;
mod curve;
mod derivation;
mod differential;
mod divisor;
mod expansion;
mod fibre;
mod field;
mod fraction;
mod function;
mod genus;
mod ground;
mod ideal;
mod irreducible;
mod lattice;
mod linear;
mod model;
mod place;
mod points;
mod prime;
mod projective;
mod reading;
mod reduction;
mod residue;
mod riemann_roch;
mod singular;
mod spelling;
mod sums;
mod text;
mod tower;
mod zeta;

use montes_arith::Integer;
use montes_core::{Error, Explanation, Polynomial, Result, error};

pub use code::{Code, GeneratorMatrix};
pub use differential::Differential;
pub use divisor::Divisor;
pub use expansion::Expansion;
pub use field::FunctionField;
pub use function::Function;
pub use ground::{GroundPolynomial, RationalFunctionField};
pub use place::Place;
pub use prime::GroundPrime;
pub use residue::Residue;
