//! Why the engine stops short.

use montes_arith::monitor::Interrupted;
use montes_arith::{IntPoly, Integer, NotAUnit};

/// Why the engine cannot go on as it is.
///
/// Modulo a composite, residual polynomials are split into squarefree instead of irreducible factors.
/// The residue fields become products of fields, and a leaf stands for a *bundle* of prime ideals with
/// the same polygons. An inverse may then fail, which splits the composite or the factor that is to
/// blame. A prime is treated the same way wherever only the order is wanted, which saves factoring.
#[derive(Debug, Clone)]
pub enum Obstacle {
    /// A proper divisor of the characteristic of the residue ring.
    Divisor(Integer),
    /// A proper monic factor of the polynomial that defines a residue ring.
    Factor {
        /// The [depth](crate::ResidueRing::depth) of that ring. Only depth 0 reaches the caller, where
        /// it splits a composite base.
        depth: usize,
        /// Its ascending coefficients, in the ring below; at depth 0, in the prime field.
        factor: Vec<IntPoly>,
    },
    /// The monitor of the work stopped it.
    Interrupted,
    /// This check of the engine on its own work failed.
    Fault(String),
}

/// The result of a step of the engine.
pub type Attempt<T> = Result<T, Obstacle>;

impl Obstacle {
    pub(crate) fn fault(check: &str) -> Obstacle {
        Obstacle::Fault(check.into())
    }
}

/// Checks an invariant, in release builds too.
pub(crate) fn ensure(holds: bool, otherwise: &str) -> Attempt<()> {
    if holds { Ok(()) } else { Err(Obstacle::fault(otherwise)) }
}

impl From<Interrupted> for Obstacle {
    fn from(_: Interrupted) -> Obstacle {
        Obstacle::Interrupted
    }
}

impl From<NotAUnit> for Obstacle {
    fn from(NotAUnit(divisor): NotAUnit) -> Obstacle {
        Obstacle::Divisor(divisor)
    }
}
