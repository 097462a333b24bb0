//! The engine of `montes-om`, over Z.

pub(crate) use montes_om::{
    Attempt, Detail, LocalBase, LocalElement, MaxMin, Obstacle, Zp as Base, descend, from_constants,
};

pub(crate) type Branch = montes_om::Branch<Base>;
pub(crate) type Edge = montes_om::Edge<Base>;
pub(crate) type Node = montes_om::Node<Base>;
pub(crate) type Place = montes_om::Place<Base>;
pub(crate) type Tree = montes_om::Tree<Base>;
