//! The Montes (OM) algorithm, after Guàrdia, Montes and Nart, "Higher Newton polygons and integral
//! bases".
//!
//! The valuation is normalised by v(p) = 1. A [`Type`] of ramification E keeps its values as
//! integers, in units of 1/E.
//!
//! The same code runs modulo a composite N as if it were prime. Residual polynomials are then split
//! into squarefree instead of irreducible factors, so the residue fields become products of fields
//! and a leaf of the tree stands for a bundle of prime ideals with the same polygons. When an
//! inverse fails, an [`Obstacle`] splits N or the factor that is to blame. A prime is treated the
//! same way wherever only the order is wanted, which saves factoring.

mod base;
mod different;
mod grow;
mod leaf;
mod lifting;
mod partial;
mod polygon;
mod residue;
mod tree;
mod types;

use montes_arith::monitor::Interrupted;
use montes_arith::{Integer, NotAUnit};

pub(crate) use base::Base;
pub(crate) use leaf::Leaf;
pub(crate) use lifting::{Approximation, Divider};
pub(crate) use polygon::{Side, Value};
pub(crate) use residue::{from_constants, to_constants};
pub(crate) use tree::{Branch, Detail, Edge, Node, Tree, descend};
pub(crate) use types::{InitialForm, Type};

use crate::Error;

/// Why the engine cannot go on as it is.
#[derive(Debug, Clone)]
pub(crate) enum Obstacle {
    /// A proper divisor of the modulus.
    Divisor(Integer),
    /// A proper monic factor of the polynomial that defines the residue ring of this depth.
    Factor { depth: usize, factor: Vec<residue::Residue> },
    /// Nothing that splitting would cure.
    Error(Error),
}

/// The result of a step of the engine.
pub(crate) type Attempt<T> = Result<T, Obstacle>;

impl From<Error> for Obstacle {
    fn from(error: Error) -> Obstacle {
        Obstacle::Error(error)
    }
}

impl From<Interrupted> for Obstacle {
    fn from(_: Interrupted) -> Obstacle {
        Obstacle::Error(Error::Interrupted)
    }
}

impl From<NotAUnit> for Obstacle {
    fn from(NotAUnit(divisor): NotAUnit) -> Obstacle {
        Obstacle::Divisor(divisor)
    }
}

/// For work modulo a prime, where nothing can split.
impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Error {
        match obstacle {
            Obstacle::Error(error) => error,
            _ => Error::internal("a zero divisor in a residue field"),
        }
    }
}
