//! The engine of `montes-om`, over Z.

pub(crate) use montes_om::{
    Attempt, Detail, InitialForm, LocalBase, LocalElement, MaxMin, Obstacle, Zp as Base, descend,
    from_constants, to_constants,
};

use crate::Error;

pub(crate) type Approximation = montes_om::Approximation<Base>;
pub(crate) type Branch = montes_om::Branch<Base>;
pub(crate) type Edge = montes_om::Edge<Base>;
pub(crate) type Leaf = montes_om::Leaf<Base>;
pub(crate) type Node = montes_om::Node<Base>;
pub(crate) type Tree = montes_om::Tree<Base>;
pub(crate) type Type = montes_om::Type<Base>;

/// For work modulo a prime, where nothing can split.
#[doc(hidden)]
impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Error {
        match obstacle {
            Obstacle::Interrupted => Error::Interrupted,
            Obstacle::Fault(check) => Error::internal(check),
            Obstacle::Divisor(_) | Obstacle::Factor { .. } => {
                Error::internal("a zero divisor in a residue field")
            }
        }
    }
}

/// For work between steps of the engine, which only an interruption or a failed check can stop.
#[doc(hidden)]
impl From<Error> for Obstacle {
    fn from(error: Error) -> Obstacle {
        match error {
            Error::Interrupted => Obstacle::Interrupted,
            Error::Internal { check } => Obstacle::Fault(check),
            other => Obstacle::Fault(other.to_string()),
        }
    }
}
