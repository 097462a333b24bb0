//! The tree of types of a polynomial at a prime: the result of the algorithm, and its record.

use std::sync::Arc;

use montes_arith::IntPoly;

use super::polygon::Side;
use super::residue::{Factor, Residue};
use super::types::Type;
use super::{Attempt, Base, Leaf, grow, leaf};
use crate::error::ensure;

/// How finely the tree must branch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// Enough for the index and a basis: a leaf may be a bundle of prime ideals.
    Order,
    /// One prime ideal at each leaf. The base must be a prime.
    Primes,
}

/// The OM tree of a monic squarefree polynomial.
pub(crate) struct Tree {
    pub(crate) base: Arc<Base>,
    pub(crate) polynomial: Arc<IntPoly>,
    /// One branch for each factor modulo p.
    pub(crate) branches: Vec<Branch>,
    /// The ends of the branches, depth first.
    pub(crate) leaves: Vec<Leaf>,
    /// The valuation of the index of the polynomial, by the theorem of the index.
    pub(crate) index: u64,
}

/// A factor of a residual polynomial, and what became of it.
pub(crate) struct Branch {
    pub(crate) factor: Factor,
    /// `None` for a simple factor, which is a leaf.
    pub(crate) node: Option<Box<Node>>,
}

/// One Newton polygon: that of the polynomial with respect to a representative of a type.
pub(crate) struct Node {
    /// The same as the parent's when the key is a refinement.
    pub(crate) type_: Arc<Type>,
    pub(crate) key: Arc<IntPoly>,
    /// On this branch the key has a value above this many units, so every side is steeper.
    pub(crate) cut: i64,
    /// From left to right, so from the steepest.
    pub(crate) edges: Vec<Edge>,
    /// What this polygon adds to the index.
    pub(crate) index: u64,
    /// The number of p-adic digits of the expansion that decided it.
    pub(crate) digits: u64,
    /// Whether the key comes from Newton's step, and not from a plain refinement.
    pub(crate) accelerated: bool,
}

/// A side of a polygon, with the branches that start from it.
pub(crate) struct Edge {
    /// With ordinates in the units of the node's type.
    pub(crate) side: Side,
    /// Monic. Empty for a side from abscissa 0 to 1: there the key already approximates a factor,
    /// so the side is a leaf, and its height may be only a lower bound.
    pub(crate) residual: Vec<Residue>,
    pub(crate) branches: Vec<Branch>,
}

/// Runs one step down the tree, on a new stack if this one is nearly full. A tree can be as deep as
/// the degree, because a wild branch may need that many refinements.
pub(crate) fn descend<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, step)
}

impl Drop for Node {
    /// Without recursion, for the reason that [`descend`] gives.
    fn drop(&mut self) {
        let mut edges = std::mem::take(&mut self.edges);
        while let Some(edge) = edges.pop() {
            edge.branches
                .into_iter()
                .filter_map(|branch| branch.node)
                .for_each(|mut node| edges.append(&mut node.edges));
        }
    }
}

impl Tree {
    /// Runs the algorithm. `polynomial` must be monic and squarefree.
    pub(crate) fn new(base: Arc<Base>, polynomial: Arc<IntPoly>, detail: Detail) -> Attempt<Tree> {
        let branches = grow::branches(&base, &polynomial, detail)?;
        let mut tree = Tree { base, polynomial, branches, leaves: Vec::new(), index: 0 };
        (tree.leaves, tree.index) = leaf::collect(&tree.base, &tree.branches)?;
        let degrees: usize = tree.leaves.iter().map(Leaf::degree).sum();
        ensure(degrees == tree.polynomial.degree(), "the local degrees do not add up to the degree")?;
        Ok(tree)
    }

    /// Whether each leaf is one prime ideal.
    pub(crate) fn separates_primes(&self) -> bool {
        self.leaves.iter().all(|leaf| leaf.is_prime_ideal)
    }

    /// The sum of (e - 1)·f: the valuation of the field discriminant if no leaf is wild.
    pub(crate) fn tame_discriminant(&self) -> u64 {
        self.leaves.iter().map(|leaf| ((leaf.e - 1) * leaf.f) as u64).sum()
    }
}
