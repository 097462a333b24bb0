//! The record that the main loop leaves: every polygon, with its sides and their factors.

use std::sync::Arc;

use crate::base::LocalBase;
use crate::polygon::Side;
use crate::residue::{Factor, Residue};
use crate::types::Type;

/// A factor of a residual polynomial, and what became of it.
pub struct Branch<B: LocalBase> {
    /// ψ, with its multiplicity.
    pub factor: Factor,
    /// `None` for a simple factor, which is a leaf.
    pub node: Option<Box<Node<B>>>,
}

/// One Newton polygon: that of the polynomial with respect to a representative of a type.
pub struct Node<B: LocalBase> {
    /// The type whose valuation gives the ordinates. After a refinement it is that of the parent node.
    pub type_: Arc<Type<B>>,
    /// The representative.
    pub key: Arc<B::Poly>,
    /// On this branch the key has a value above this many units, so every side is steeper.
    pub cut: i64,
    /// The sides from left to right, so from the steepest.
    pub edges: Vec<Edge<B>>,
    /// What this polygon adds to the index.
    pub index: u64,
    /// The number of p-adic digits of the expansion that decided it.
    pub digits: u64,
    /// Whether the key comes from Newton's step, and not from a plain refinement.
    pub accelerated: bool,
}

/// A side of a polygon, with the branches that start from it.
pub struct Edge<B: LocalBase> {
    /// The side, with ordinates in the units of the node's type.
    pub side: Side,
    /// The monic residual polynomial. Empty for a side from abscissa 0 to 1: there the key already approximates a factor,
    /// so the side is a leaf, and its height may be only a lower bound.
    pub residual: Vec<Residue>,
    /// One for each factor of the residual polynomial.
    pub branches: Vec<Branch<B>>,
}

/// Runs one step down the tree, on a new stack if this one is nearly full. A tree can be as deep as
/// the degree, because a wild branch may need that many refinements.
pub fn descend<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, step)
}

impl<B: LocalBase> Drop for Node<B> {
    /// Frees the subtree without recursion, since a tree can be as deep as the degree.
    fn drop(&mut self) {
        let mut edges = std::mem::take(&mut self.edges);
        while let Some(edge) = edges.pop() {
            let children = edge.branches.into_iter().filter_map(|branch| branch.node);
            children.for_each(|mut node| edges.append(&mut node.edges));
        }
    }
}
